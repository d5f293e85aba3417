// Mathematics: C's functions on doubles, between integers.
#include "runtime/languages/aymara/library/library.h"

#include <math.h>

// Halves go away from zero, and the result saturates; one that is not finite gives 0.
static int64_t nearest(double real) {
    if (!isfinite(real)) {
        return 0;
    }
    if (fabs(real) >= 0x1p63) {
        return real < 0 ? INT64_MIN : INT64_MAX;
    }
    int64_t whole = (int64_t)real;
    double fraction = real - (double)whole;
    return whole + (fraction >= 0.5) - (fraction <= -0.5);
}

// clang-format off
#define FUNCTIONS(EACH) \
    EACH(sin, "The sine") EACH(cos, "The cosine") EACH(tan, "The tangent") \
    EACH(asin, "The arc sine") EACH(acos, "The arc cosine") EACH(atan, "The arc tangent") \
    EACH(sqrt, "The square root") EACH(exp, "e to the power x") EACH(fabs, "The magnitude") \
    EACH(log, "The natural logarithm") EACH(log10, "The logarithm to base ten") \
    EACH(floor, "x itself") EACH(ceil, "x itself") EACH(round, "x itself")
// clang-format on

#define DEFINE(name, help)                                                                                   \
    int64_t aymara_##name(int64_t number) {                                                                  \
        return nearest(name((double)number));                                                                \
    }
FUNCTIONS(DEFINE)

int64_t aymara_pow(int64_t base, int64_t exponent) {
    return nearest(pow((double)base, (double)exponent));
}

#define ROW(name, help)                                                                                      \
    BUILTIN(#name "(x: jakhüwi) -> jakhüwi", help ", by way of a double.",                                   \
            ROUTINE(READS, int64_t, aymara_##name, int64_t)),

static const BuiltinRow rows[] = {
    BUILTIN("pow(x: jakhüwi, y: jakhüwi) -> jakhüwi", "x to the power y, by way of a double.",
            ROUTINE(READS, int64_t, aymara_pow, int64_t, int64_t)),
    FUNCTIONS(ROW) // Each ends in a comma.
    {NULL},
};

const BuiltinTable aymara_math = {"", &aymara_builtin_rules, rows};
