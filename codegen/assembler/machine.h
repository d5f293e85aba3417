// The few instructions that the assembler needs of a processor. Each function adds some to `code`.
//
// Arithmetic has one form, FIRST = FIRST op OPERAND, on whole registers. A double travels as its bits.
#pragma once

#include "codegen/jit/module.h"

#include <llvm-c/Core.h>

typedef enum {
    REGISTER_FIRST,  // These two also carry a function's result, and an exception with its selector.
    REGISTER_SECOND, // Arithmetic may destroy it.
    REGISTER_OPERAND,
    REGISTER_CALLEE,
    REGISTER_FRAME, // Locals lie below it.
    REGISTER_STACK,
    REGISTER_ARGUMENT, // The first of several. They may be any of the first three under another name.
} Register;

typedef struct {
    Register base;
    int32_t offset;
} Address;

typedef struct {
    unsigned integer_arguments; // How many come in registers.
    unsigned real_arguments;
    int32_t return_address; // Offsets from REGISTER_FRAME.
    int32_t stack_arguments;
    uint8_t return_column; // For unwinding: DWARF's number of the return address,
    Slice rules_on_entry;  // and its instructions for before and after machine_enter.
    Slice rules_in_frame;
} Machine;

extern const Machine machine;

// Moving data. `bits` is 1, 8, 16, 32 or 64.

void machine_set(Buffer *code, Register target, uint64_t value);
uint32_t machine_set_word(Buffer *code, Register target, uint64_t value); // Gives the offset of the word.
void machine_address(Buffer *code, Register target, Address address);
void machine_load(Buffer *code, Register target, Address address, unsigned bits, bool is_signed);
void machine_store(Buffer *code, Address address, Register source, unsigned bits);

// Between FIRST or SECOND and the register of a real argument. That of the first carries a result too.
void machine_to_real(Buffer *code, unsigned argument, Register source);
void machine_from_real(Buffer *code, Register target, unsigned argument);

// Calculating. The first three return false for what they cannot do.

bool machine_calculate(Buffer *code, LLVMOpcode opcode);
bool machine_calculate_checked(Buffer *code, LLVMOpcode opcode, unsigned bits); // SECOND: it overflowed.
bool machine_compare_reals(Buffer *code, LLVMRealPredicate predicate);
void machine_compare(Buffer *code, LLVMIntPredicate predicate);
void machine_magnitude(Buffer *code);
void machine_select(Buffer *code); // FIRST = SECOND ? FIRST : OPERAND

// Control. A jump gives a token, with which to aim it later; so does machine_enter, to size the frame.

uint32_t machine_jump(Buffer *code);
uint32_t machine_jump_if(Buffer *code, bool truth); // Of FIRST, which is 0 or 1.
void machine_aim(Buffer *code, uint32_t jump, uint32_t target);
uint32_t machine_enter(Buffer *code);
void machine_size_frame(Buffer *code, uint32_t entry, uint32_t size);
void machine_call(Buffer *code, bool is_variadic, unsigned real_arguments); // Of CALLEE.
void machine_return(Buffer *code);
void machine_trap(Buffer *code);
