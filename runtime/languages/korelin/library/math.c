// The `math` module.
#include "runtime/languages/korelin/library/library.h"

#include "runtime/languages/korelin/conversions.h"
#include "runtime/languages/korelin/errors.h"
#include "runtime/languages/korelin/operators.h"
#include "runtime/languages/korelin/printing.h"
#include "runtime/library/numbers/random.h"
#include "runtime/values/number.h"

#include <math.h>

Value korelin_math_abs(Value number) {
    if (number.tag == TAG_FLOAT) {
        return value_float(fabs(number.as.real));
    }
    return number.as.integer < 0 ? korelin_negate(number) : number;
}

Value korelin_math_max(Value left, Value right) {
    if (left.tag == TAG_INT && right.tag == TAG_INT) {
        return left.as.integer > right.as.integer ? left : right;
    }
    return value_float(fmaximum_num(korelin_real(left), korelin_real(right)));
}

Value korelin_math_min(Value left, Value right) {
    if (left.tag == TAG_INT && right.tag == TAG_INT) {
        return left.as.integer < right.as.integer ? left : right;
    }
    return value_float(fminimum_num(korelin_real(left), korelin_real(right)));
}

Value korelin_math_pow(Value base, Value exponent) {
    if (base.tag != TAG_INT || exponent.tag != TAG_INT) {
        return value_float(number_real_power(korelin_real(base), korelin_real(exponent)));
    }
    uint64_t count = (uint64_t)exponent.as.integer;
    if (exponent.as.integer >= 0) {
        return value_int(number_power(base.as.integer, count));
    }
    // A true power of 2 or more has the reciprocal 0, even where the wrapped one would be 0 itself.
    bool is_large = base.as.integer < -1 || base.as.integer > 1;
    return is_large ? value_int(0)
                    : korelin_divide(value_int(1), value_int(number_power(base.as.integer, -count)));
}

double korelin_math_sqrt(double number) {
    if (number < 0) {
        korelin_raise(KORELIN_ILLEGAL_ARGUMENT, TEXT("The square root of a negative number"));
    }
    return sqrt(number);
}

int64_t korelin_truncate(double real) {
    int64_t integer = 0;
    if (!number_truncate(real, &integer)) {
        korelin_fail(KORELIN_ILLEGAL_ARGUMENT, "%.*s does not fit an int",
                     TEXT_FORMAT(korelin_text(value_float(real))));
    }
    return integer;
}

int64_t korelin_math_round(Value number) {
    return number.tag == TAG_INT ? number.as.integer : korelin_truncate(round(number.as.real));
}

int64_t korelin_math_floor(Value number) {
    return number.tag == TAG_INT ? number.as.integer : korelin_truncate(floor(number.as.real));
}

int64_t korelin_math_ceil(Value number) {
    return number.tag == TAG_INT ? number.as.integer : korelin_truncate(ceil(number.as.real));
}

int64_t korelin_math_random(int64_t low, int64_t high) {
    if (low > high) {
        korelin_raise(KORELIN_ILLEGAL_ARGUMENT, TEXT("The range of 'math.random' is empty"));
    }
    return random_between(low, high);
}

#define ROUNDING(function, primitive)                                                                        \
    ROUTINE(MAY_THROW, int64_t, function, Value),                                                            \
        CASES({{T_INT}, PRIM_FIRST}, {{T_FLOAT}, primitive, .result = T_INT})

static const BuiltinRow rows[] = {
    BUILTIN("abs(x: int|float) -> int|float", "Without its sign.",
            ROUTINE(READS, Value, korelin_math_abs, Value),
            CASES({{T_INT}, PRIM_ABSOLUTE}, {{T_FLOAT}, PRIM_ABSOLUTE})),
    BUILTIN("max(x: int|float, y: int|float) -> int|float", "The greater; an int only if both are.",
            ROUTINE(READS, Value, korelin_math_max, Value, Value),
            CASES({{T_INT, T_INT}, PRIM_MAXIMUM}, {{KORELIN_NUMBER, KORELIN_NUMBER}, PRIM_MAXIMUM},
                  {{T_ALL}, .result = T_FLOAT})),
    BUILTIN("min(x: int|float, y: int|float) -> int|float", "The lesser; an int only if both are.",
            ROUTINE(READS, Value, korelin_math_min, Value, Value),
            CASES({{T_INT, T_INT}, PRIM_MINIMUM}, {{KORELIN_NUMBER, KORELIN_NUMBER}, PRIM_MINIMUM},
                  {{T_ALL}, .result = T_FLOAT})),
    BUILTIN("pow(x: int|float, y: int|float) -> int|float",
            "x to the power y; of two ints, an int that wraps.",
            ROUTINE(MAY_THROW, Value, korelin_math_pow, Value, Value),
            CASES({{T_INT, T_INT}, .result = T_INT}, {{KORELIN_NUMBER, KORELIN_NUMBER}, PRIM_POWER})),
    BUILTIN("sqrt(x: int|float) -> float", "The square root; raises for a negative number.",
            ROUTINE(RARE, double, korelin_math_sqrt, double),
            CASES({{KORELIN_NUMBER}, PRIM_SQUARE_ROOT_CHECKED}, {{T_ALL}, .result = T_NEVER})),
    BUILTIN("round(x: int|float) -> int", "The nearest int; a half goes away from zero.",
            ROUNDING(korelin_math_round, PRIM_ROUND_AWAY)),
    BUILTIN("floor(x: int|float) -> int", "Rounds down.", ROUNDING(korelin_math_floor, PRIM_FLOOR)),
    BUILTIN("ceil(x: int|float) -> int", "Rounds up.", ROUNDING(korelin_math_ceil, PRIM_CEILING)),
    BUILTIN("random(low: int, high: int) -> int", "Any int of the range, both ends included.",
            ROUTINE(MAY_THROW, int64_t, korelin_math_random, int64_t, int64_t)),
    BUILTIN("pi() -> float", "A circle's circumference over its diameter.", .constant = M_PI),
    {NULL},
};

const BuiltinTable korelin_math = {"math", &korelin_builtin_rules, rows};
