// Calling a routine from its description, as compiled code does.
//
// On x86-64 and AArch64, integers and pointers fill one row of registers in order, doubles fill another, and
// a callee ignores those that it has no parameter for. A Value is two integers. So a routine, whose
// parameters all fit in registers, can be called through one prototype for each kind of result.
#include "runtime/interface/routine.h"

#include <assert.h>

enum { INTEGER_REGISTERS = 6 };

Tags passing_tags(Passing passing) {
    static const Tags tags[PASS_SELECTOR + 1] = {
        [PASS_NOTHING] = T_NIL,   [PASS_VALUE] = T_ANY,         [PASS_BOOL] = T_BOOL,
        [PASS_INT] = T_INT,       [PASS_INT32] = T_INT32,       [PASS_FLOAT] = T_FLOAT,
        [PASS_TEXT] = T_TEXT,     [PASS_LIST] = T_LIST,         [PASS_MAP] = T_MAP,
        [PASS_OBJECT] = T_OBJECT, [PASS_FUNCTION] = T_FUNCTION, [PASS_CLASS] = T_CLASS,
        [PASS_THROWN] = T_THROWN, [PASS_SELECTOR] = T_NATIVE,
    };
    return tags[passing];
}

Tags passing_admits(Passing passing) {
    switch (passing) {
    case PASS_VALUE:
        return T_ALL;
    case PASS_INT:
    case PASS_INT32:
        return T_INTEGRAL;
    case PASS_FLOAT:
        return T_INTEGRAL | T_REAL;
    default:
        return passing_tags(passing);
    }
}

static void load_registers(const Routine *routine, Arguments operands, Arguments rest, int64_t *integer,
                           double *real) {
    for (size_t i = 0; i < ROUTINE_PARAMETERS && routine->parameters[i] != PASS_NOTHING; i++) {
        assert(i < operands.count);
        Value operand = operands.values[i];
        if (routine->parameters[i] == PASS_FLOAT) {
            *real++ = value_is(operand, T_REAL) ? operand.as.real : (double)operand.as.integer;
        } else if (routine->parameters[i] == PASS_ARGUMENTS) {
            *integer++ = (intptr_t)rest.values;
            *integer++ = (int64_t)rest.count;
        } else if (routine->parameters[i] == PASS_VALUE) {
            *integer++ = operand.tag;
            *integer++ = operand.as.integer;
        } else {
            *integer++ = operand.as.integer;
        }
    }
}

#define CALL(Result)                                                                                         \
    ((Result(*)(int64_t, int64_t, int64_t, int64_t, int64_t, int64_t, double, double, double, double,        \
                double, double))routine->address)(i[0], i[1], i[2], i[3], i[4], i[5], r[0], r[1], r[2],      \
                                                  r[3], r[4], r[5])

#ifdef __clang__
__attribute__((no_sanitize("function")))
#endif
Value routine_call(const Routine *routine, Arguments operands, Arguments rest) {
    int64_t i[INTEGER_REGISTERS] = {0};
    double r[ROUTINE_PARAMETERS] = {0};
    load_registers(routine, operands, rest, i, r);
    switch (routine->result) {
    case PASS_NOTHING:
        CALL(void);
        return value_nil();
    case PASS_VALUE:
        return CALL(Value);
    case PASS_BOOL:
        return value_bool(CALL(bool));
    case PASS_INT32:
        return value_int32(CALL(int32_t));
    case PASS_FLOAT:
        return value_float(CALL(double));
    default:
        return (Value){(Tag)__builtin_ctz(passing_tags(routine->result)), {.integer = CALL(int64_t)}};
    }
}
