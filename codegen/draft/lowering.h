// What the files that lower IR to ops share.
#pragma once

#include "codegen/draft/ops.h"

// A scalar or a pair.
typedef struct {
    Input parts[2];
} Inputs;

// Values (lower_values.c)

// Of a scalar type. The parts of any type are one, two, or none for void.
unsigned bits_of(Draft *draft, LLVMTypeRef type);
unsigned part_count(Draft *draft, LLVMTypeRef type);
LLVMTypeRef part_type(LLVMTypeRef type, unsigned part);

static inline Input number_input(int64_t number) {
    return (Input){.number = number};
}

// Adds an op to the current block, and then inputs and results to the op.
Op *add_op(Draft *draft, Op op);
void add_input(Draft *draft, Op *op, Input input);
Input add_result(Draft *draft, Op *op, bool is_real);

// The results for a value of this type, or temps for one.
Inputs add_results(Draft *draft, Op *op, LLVMTypeRef type);
Inputs new_temps(Draft *draft, LLVMTypeRef type);

// An op with one input and one result.
Input unary(Draft *draft, Op op, Input input, bool is_real);
Input simplified(Draft *draft, Input input);

void define(Draft *draft, LLVMValueRef value, Inputs inputs);

// Whether an instruction is left for its only user to lower, which may fold it into its own.
bool is_waiting(Draft *draft, LLVMValueRef value);

// These are never loaded. The second and third take a scalar.
Inputs inputs_of(Draft *draft, LLVMValueRef value);
Input address_input(Draft *draft, LLVMValueRef value);
Input simple_input(Draft *draft, LLVMValueRef value);

// Simple, or loaded if it is a load that waits.
Input folded_input(Draft *draft, LLVMValueRef value);

// Calculations (lower_calculations.c)

Input calculate(Draft *draft, LLVMOpcode opcode, unsigned bits, Input left, Input right);
Input extend_sign(Draft *draft, Input input, unsigned bits);

// Keeps the lowest bits.
Input cut(Draft *draft, Input input, unsigned bits);

// These set the flags, and give the condition that then holds if the result is true.
Condition compare_integers(Draft *draft, LLVMIntPredicate predicate, unsigned bits, Input left, Input right);
Condition test_truth(Draft *draft, LLVMValueRef truth);

Input select_input(Draft *draft, Condition condition, Input yes, Input no);

Input displaced(Draft *draft, Input address, int64_t bytes);
Input loaded_from(Draft *draft, Input address, LLVMTypeRef type);
void store_input(Draft *draft, Input address, Input value, unsigned bits);

// Any instruction but a call, a phi or a terminator.
Inputs lower_calculation(Draft *draft, LLVMValueRef instruction);

// Calls (lower_calls.c)

// A call, an invoke or a remainder of doubles.
Inputs lower_call(Draft *draft, LLVMValueRef instruction);
