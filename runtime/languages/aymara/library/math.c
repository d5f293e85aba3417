// Mathematics: C's functions on decimals, and a few on numbers.
#include "runtime/languages/aymara/library/library.h"

#include "runtime/values/number.h"

int64_t aymara_saturate(double decimal) {
    int64_t whole = 0;
    if (isnan(decimal) || number_truncate(decimal, &whole)) {
        return whole;
    }
    return decimal < 0 ? INT64_MIN : INT64_MAX;
}

int64_t aymara_nearest(double decimal) {
    if (!(fabs(decimal) < 0x1p63)) {
        return isinf(decimal) ? 0 : aymara_saturate(decimal);
    }
    int64_t whole = (int64_t)decimal;
    double fraction = decimal - (double)whole;
    return whole + (fraction >= 0.5) - (fraction <= -0.5);
}

// Those that have no inline code.
// clang-format off
#define FUNCTIONS(EACH) \
    EACH(sin, "The sine.") EACH(cos, "The cosine.") EACH(tan, "The tangent.") \
    EACH(asin, "The arc sine.") EACH(acos, "The arc cosine.") EACH(atan, "The arc tangent.") \
    EACH(exp, "e to the power x.") EACH(log, "The natural logarithm.") EACH(log10, "The logarithm to base ten.")
// clang-format on

#define DEFINE(name, help)                                                                                   \
    double aymara_##name(double decimal) {                                                                   \
        return name(decimal);                                                                                \
    }
FUNCTIONS(DEFINE)

static uint64_t magnitude(int64_t number) {
    return number < 0 ? 0 - (uint64_t)number : (uint64_t)number;
}

// It saturates: the least number shares 2^63 with itself and with zero.
int64_t aymara_common_divisor(int64_t left, int64_t right) {
    uint64_t divisor = magnitude(left);
    for (uint64_t rest = magnitude(right); rest != 0;) {
        uint64_t remainder = divisor % rest;
        divisor = rest;
        rest = remainder;
    }
    return divisor > INT64_MAX ? INT64_MAX : (int64_t)divisor;
}

int64_t aymara_clamp(int64_t number, int64_t least, int64_t greatest) {
    if (number < least) {
        return least;
    }
    return number > greatest ? greatest : number;
}

#define ROW(name, help)                                                                                      \
    BUILTIN(#name "(x: chikata) -> chikata", help, ROUTINE(READS, double, aymara_##name, double),            \
            .traits = AYMARA_CALCULATES),

static const BuiltinRow rows[] = {
    BUILTIN("pow(x: chikata, y: chikata) -> chikata", "x to the power y.",
            .cases = CASES({{T_FLOAT, T_FLOAT}, PRIM_POWER}), AYMARA_CALCULATES),
    BUILTIN("sqrt(x: chikata) -> chikata", "The square root.", .cases = CASES({{T_FLOAT}, PRIM_SQUARE_ROOT}),
            AYMARA_CALCULATES),
    BUILTIN("fabs(x: chikata) -> chikata", "The magnitude.", .cases = CASES({{T_FLOAT}, PRIM_ABSOLUTE}),
            AYMARA_CALCULATES),
    BUILTIN("floor(x: chikata) -> chikata", "Rounded down, as a number.",
            .cases = CASES({{T_FLOAT}, PRIM_FLOOR}), AYMARA_ROUNDS),
    BUILTIN("ceil(x: chikata) -> chikata", "Rounded up, as a number.",
            .cases = CASES({{T_FLOAT}, PRIM_CEILING}), AYMARA_ROUNDS),
    BUILTIN("round(x: chikata) -> chikata", "The nearest number; halves go away from zero.",
            .cases = CASES({{T_FLOAT}, PRIM_ROUND_AWAY}), AYMARA_ROUNDS),
    BUILTIN("jakhu_chani(x: jakhüwi) -> jakhüwi", "The magnitude.", .cases = CASES({{T_INT}, PRIM_ABSOLUTE}),
            AYMARA_ADDED),
    BUILTIN("jakhu_jiska(a: jakhüwi, b: jakhüwi) -> jakhüwi", "The lesser.",
            .cases = CASES({{T_INT, T_INT}, PRIM_MINIMUM}), AYMARA_ADDED),
    BUILTIN("jakhu_jacha(a: jakhüwi, b: jakhüwi) -> jakhüwi", "The greater.",
            .cases = CASES({{T_INT, T_INT}, PRIM_MAXIMUM}), AYMARA_ADDED),
    BUILTIN("jakhu_mcd(a: jakhüwi, b: jakhüwi) -> jakhüwi", "The greatest common divisor.",
            ROUTINE(READS, int64_t, aymara_common_divisor, int64_t, int64_t), .traits = AYMARA_ADDED),
    BUILTIN("jakhu_limita(x: jakhüwi, least: jakhüwi, greatest: jakhüwi) -> jakhüwi",
            "x, kept within the bounds.", ROUTINE(READS, int64_t, aymara_clamp, int64_t, int64_t, int64_t),
            .traits = AYMARA_ADDED),
    FUNCTIONS(ROW) // Each ends in a comma.
    {NULL},
};

const BuiltinTable aymara_math = {"", &aymara_builtin_rules, rows};
