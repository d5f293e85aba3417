// What the files of the primitives on numbers share. arithmetic.c chooses among them.
#pragma once

#include "codegen/emit/emitter.h"

enum { INT64_VALUE_BITS = 63 };

// Integers (integers.c)

// With one operand, `right` is `left` again.
LLVMValueRef integer_arithmetic(Emitter *emitter, const PrimitiveUse *use, LLVMValueRef left,
                                LLVMValueRef right);

// Of doubles that are known to be whole, with a result that is too: see analysis/primitives.c.
LLVMValueRef whole_arithmetic(Emitter *emitter, const PrimitiveUse *use);

// Doubles (doubles.c)

// With one operand, `right` is `left` again.
LLVMValueRef real_arithmetic(Emitter *emitter, const PrimitiveUse *use, LLVMValueRef left,
                             LLVMValueRef right);

// Gives an integer, which a double can hold, since it is less than the divisor.
LLVMValueRef natural_remainder(Emitter *emitter, const PrimitiveUse *use, LLVMBasicBlockRef otherwise);

LLVMValueRef constant_real(const Emitter *emitter, double real);
LLVMValueRef compare_reals(Emitter *emitter, LLVMRealPredicate predicate, LLVMValueRef left,
                           LLVMValueRef right);

// Only for functions whose result IEEE 754 fixes, so that it cannot depend on who computes it.
LLVMValueRef real_function(Emitter *emitter, const char *intrinsic, LLVMValueRef operand);

// Making numbers whole (rounding.c)

// Drops any fraction, and declines what the result's type cannot hold.
LLVMValueRef to_integer(Emitter *emitter, const PrimitiveUse *use, Operand operand);

LLVMValueRef round_real(Emitter *emitter, const PrimitiveUse *use);

static inline bool is_held_as_integer(Operand operand) {
    return type_is_whole(operand.type) || !(operand.type.tags & T_REAL);
}
