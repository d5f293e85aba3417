// The mathematical functions.
#include "runtime/languages/cfgs/library/library.h"

#include "runtime/values/number.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

static void check_number(Value value) {
    if (!value_is(value, CFGS_NUMBERS)) {
        cfgs_system_fault("A number is required, not %.*s.", TEXT_FORMAT(cfgs_host_name(value)));
    }
}

Value cfgs_absolute(Value number) {
    check_number(number);
    if (value_is(number, T_REAL)) {
        return (Value){number.tag, {.real = fabs(number.as.real)}};
    }
    if (cfgs_order_numbers(number, value_int32(0)) >= 0) {
        return number;
    }
    Value opposite = cfgs_negate(number);
    if (value_same(opposite, number) || (number.tag == TAG_INT16 && number.as.integer == INT16_MIN)) {
        cfgs_system_fault("Negating the minimum value of a twos complement number is invalid.");
    }
    return (Value){number.tag, opposite.as};
}

static inline int order_plain(Value left, Value right) {
    if (left.tag != TAG_FLOAT && right.tag != TAG_FLOAT) {
        return (left.as.integer > right.as.integer) - (left.as.integer < right.as.integer);
    }
    return (cfgs_plain_double(left) > cfgs_plain_double(right)) -
           (cfgs_plain_double(left) < cfgs_plain_double(right));
}

// Zero if either is NaN.
static inline int order(Value left, Value right) {
    if (value_is(left, CFGS_PLAIN) && value_is(right, CFGS_PLAIN)) {
        return order_plain(left, right);
    }
    check_number(left);
    check_number(right);
    return cfgs_is_nan(left) || cfgs_is_nan(right) ? 0 : cfgs_order_numbers(left, right);
}

Value cfgs_minimum(Value left, Value right) {
    return order(left, right) < 0 ? left : right;
}

Value cfgs_maximum(Value left, Value right) {
    return order(left, right) > 0 ? left : right;
}

Value cfgs_plain_minimum(Value left, Value right) {
    return order_plain(left, right) < 0 ? left : right;
}

Value cfgs_plain_maximum(Value left, Value right) {
    return order_plain(left, right) > 0 ? left : right;
}

enum { COMMON_LOGARITHM, SINE, COSINE, TANGENT };

// A built program can name only the runtime's own functions, and so reaches the C library's through this.
double cfgs_c_function(double real, int32_t which) {
    static double (*const functions[])(double) = {
        [COMMON_LOGARITHM] = log10, [SINE] = sin, [COSINE] = cos, [TANGENT] = tan};
    return functions[which](real);
}

double cfgs_logarithm(double real, Value base) {
    if (base.tag == TAG_ABSENT) {
        return log(real);
    }
    double radix = cfgs_as_double(base);
    return radix == 1 || (real != 1 && (radix == 0 || isinf(radix))) ? NAN : log(real) / log(radix);
}

double cfgs_round(double real, Value digits) {
    static const double always_whole = 1e16;
    int32_t count = digits.tag == TAG_ABSENT ? 0 : cfgs_as_int(digits);
    if (count < 0 || count > DBL_DIG) {
        cfgs_system_fault("Rounding digits must be between 0 and 15, inclusive. (Parameter 'digits')");
    }
    double scale = number_powers_of_ten[count];
    return fabs(real) < always_whole ? nearbyint(real * scale) / scale : real;
}

int32_t cfgs_sign(double real) {
    if (isnan(real)) {
        cfgs_system_fault("Function does not accept floating point Not-a-Number values.");
    }
    return (real > 0) - (real < 0);
}

// .NET seeds Knuth's subtractive generator by some 270 subtractions modulo 2^31 - 1. So its first draw is a
// linear function of the seed's size, whose coefficients are these.
static int64_t first_draw(int32_t seed) {
    enum { SLOPE = 1121899819, INTERCEPT = 1559595546 };
    int64_t size = seed == INT32_MIN ? INT32_MAX : abs(seed);
    return (INTERCEPT + (SLOPE * size)) % INT32_MAX;
}

int32_t cfgs_random(int32_t seed, int32_t low, int32_t high) {
    int64_t range = (int64_t)high - low;
    if (range < 0) {
        cfgs_system_fault("'minValue' cannot be greater than maxValue. (Parameter 'minValue')");
    }
    return (int32_t)(low + (int64_t)((double)first_draw(seed) * (1.0 / INT32_MAX) * (double)range));
}

#define FROM_C(which) ROUTINE(READS, double, cfgs_c_function, double, int32_t), .variant = (which)

// clang-format off
#define EXTREME(function, on_plain, primitive)                                                               \
    ROUTINE(MAY_THROW, Value, function, Value, Value), CASES(                                                \
        {{T_INT32, T_INT32}, primitive},                                                                     \
        {{T_INT, T_INT}, primitive},                                                                         \
        {{T_FLOAT, T_FLOAT}, primitive},                                                                     \
        {{T_FLOAT, T_FLOAT}, .result = T_FLOAT},                                                             \
        {{CFGS_WHOLE, CFGS_WHOLE}, .result = CFGS_WHOLE},                                                    \
        {{CFGS_PLAIN, CFGS_PLAIN}, .routine = ROUTINE_OF(READS, Value, on_plain, Value, Value), CFGS_PLAIN})
// clang-format on

static const BuiltinRow rows[] = {
    BUILTIN("abs(x) -> number", "Without its sign, and of the same type.",
            ROUTINE(MAY_THROW, Value, cfgs_absolute, Value),
            CASES({{T_INT32}, PRIM_ABSOLUTE_CHECKED}, {{T_INT}, PRIM_ABSOLUTE_CHECKED},
                  {{T_FLOAT}, PRIM_ABSOLUTE}, {{T_INT32 | T_INT}, .result = T_NEVER})),
    BUILTIN("min(x, y) -> number", "The lesser.", EXTREME(cfgs_minimum, cfgs_plain_minimum, PRIM_MINIMUM)),
    BUILTIN("max(x, y) -> number", "The greater.", EXTREME(cfgs_maximum, cfgs_plain_maximum, PRIM_MAXIMUM)),
    BUILTIN("sign(x: Double)", "-1, 0 or 1.", ROUTINE(MAY_THROW, int32_t, cfgs_sign, double)),
    BUILTIN("floor(x: Double) -> Double", "Rounds down.", .cases = CASES({{T_FLOAT}, PRIM_FLOOR})),
    BUILTIN("ceil(x: Double) -> Double", "Rounds up.", .cases = CASES({{T_FLOAT}, PRIM_CEILING})),
    BUILTIN("trunc(x: Double) -> Double", "Drops the fraction.", .cases = CASES({{T_FLOAT}, PRIM_TRUNCATE})),
    BUILTIN("round(x: Double, decimals?)", "Rounds; a half goes to the even digit.",
            ROUTINE(MAY_THROW, double, cfgs_round, double, Value),
            CASES({{T_FLOAT, T_ABSENT}, PRIM_ROUND_TO_EVEN})),
    BUILTIN("sqrt(x: Double) -> Double", "The square root.", .cases = CASES({{T_FLOAT}, PRIM_SQUARE_ROOT})),
    BUILTIN("pow(x: Double, y: Double) -> Double", "x to the power y.",
            .cases = CASES({{T_FLOAT, T_FLOAT}, PRIM_POWER})),
    BUILTIN("log(x: Double, base?)", "The logarithm, by default the natural one.",
            ROUTINE(MAY_THROW, double, cfgs_logarithm, double, Value)),
    BUILTIN("log10(x: Double)", "The logarithm to base 10.", FROM_C(COMMON_LOGARITHM)),
    BUILTIN("sin(radians: Double)", "The sine.", FROM_C(SINE)),
    BUILTIN("cos(radians: Double)", "The cosine.", FROM_C(COSINE)),
    BUILTIN("tan(radians: Double)", "The tangent.", FROM_C(TANGENT)),
    BUILTIN("rand(seed: Int, low: Int, high: Int)", "The seed's first draw, from low up to but without high.",
            ROUTINE(MAY_THROW, int32_t, cfgs_random, int32_t, int32_t, int32_t)),
    BUILTIN("PI -> Double", "A circle's circumference over its diameter.", .constant = M_PI),
    BUILTIN("E -> Double", "The base of natural logarithms.", .constant = M_E),
    {NULL},
};

const BuiltinTable cfgs_math = {"", &cfgs_builtin_rules, rows};
