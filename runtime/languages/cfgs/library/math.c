// The mathematical functions.
#include "runtime/languages/cfgs/conversions.h"
#include "runtime/languages/cfgs/errors.h"
#include "runtime/languages/cfgs/library/library.h"
#include "runtime/languages/cfgs/operators.h"
#include "runtime/languages/cfgs/printing.h"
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

// Zero if either is NaN.
static int order(Value left, Value right) {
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

int32_t cfgs_absolute_int(int32_t number) {
    return number == INT32_MIN ? (int32_t)cfgs_absolute(value_int32(number)).as.integer : abs(number);
}

int32_t cfgs_least_int(int32_t left, int32_t right) {
    return left < right ? left : right;
}

double cfgs_least_double(double left, double right) {
    return left < right ? left : right;
}

int32_t cfgs_greatest_int(int32_t left, int32_t right) {
    return left > right ? left : right;
}

double cfgs_greatest_double(double left, double right) {
    return left > right ? left : right;
}

double cfgs_floor(Value number) {
    return floor(cfgs_as_double(number));
}

double cfgs_ceiling(Value number) {
    return ceil(cfgs_as_double(number));
}

double cfgs_truncate(Value number) {
    return trunc(cfgs_as_double(number));
}

double cfgs_square_root(Value number) {
    return sqrt(cfgs_as_double(number));
}

double cfgs_sine(Value number) {
    return sin(cfgs_as_double(number));
}

double cfgs_cosine(Value number) {
    return cos(cfgs_as_double(number));
}

double cfgs_tangent(Value number) {
    return tan(cfgs_as_double(number));
}

double cfgs_logarithm(Value number, Value base) {
    double real = cfgs_as_double(number);
    if (base.tag == TAG_ABSENT) {
        return log(real);
    }
    double radix = cfgs_as_double(base);
    return radix == 1 || (real != 1 && (radix == 0 || isinf(radix))) ? NAN : log(real) / log(radix);
}

double cfgs_common_logarithm(Value number) {
    return log10(cfgs_as_double(number));
}

double cfgs_real_power(Value base, Value exponent) {
    double real = cfgs_as_double(base);
    return number_real_power(real, cfgs_as_double(exponent));
}

double cfgs_round(Value number, Value digits) {
    static const double always_whole = 1e16;
    double real = cfgs_as_double(number);
    int32_t count = cfgs_as_int(digits);
    if (count < 0 || count > DBL_DIG) {
        cfgs_system_fault("Rounding digits must be between 0 and 15, inclusive. (Parameter 'digits')");
    }
    double scale = pow(10, count);
    return fabs(real) < always_whole ? nearbyint(real * scale) / scale : real;
}

int32_t cfgs_sign(Value number) {
    double real = cfgs_as_double(number);
    if (isnan(real)) {
        cfgs_system_fault("Function does not accept floating point Not-a-Number values.");
    }
    return (real > 0) - (real < 0);
}

// Knuth's subtractive generator, as .NET seeds it.
enum { GENERATOR_SIZE = 55, GENERATOR_SEED = 161803398, GENERATOR_STRIDE = 21, GENERATOR_ROUNDS = 4 };

static int32_t wrapping_difference(int32_t left, int32_t right) {
    return (int32_t)((uint32_t)left - (uint32_t)right);
}

static int32_t not_negative(int32_t number) {
    return number < 0 ? number + INT32_MAX : number;
}

static void seed_generator(int32_t state[GENERATOR_SIZE + 1], int32_t seed) {
    int32_t previous = GENERATOR_SEED - (seed == INT32_MIN ? INT32_MAX : abs(seed));
    int32_t next = 1;
    state[GENERATOR_SIZE] = previous;
    for (int i = 1; i < GENERATOR_SIZE; i++) {
        int place = GENERATOR_STRIDE * i % GENERATOR_SIZE;
        state[place] = next;
        next = not_negative(wrapping_difference(previous, next));
        previous = state[place];
    }
    for (int round = 0; round < GENERATOR_ROUNDS; round++) {
        for (int i = 1; i <= GENERATOR_SIZE; i++) {
            state[i] = not_negative(wrapping_difference(state[i], state[1 + ((i + 30) % GENERATOR_SIZE)]));
        }
    }
}

int32_t cfgs_random(Value seed, Value low, Value high) {
    int32_t state[GENERATOR_SIZE + 1] = {0};
    seed_generator(state, cfgs_as_int(seed));
    int64_t least = cfgs_as_int(low);
    int64_t range = cfgs_as_int(high) - least;
    if (range < 0) {
        cfgs_system_fault("'minValue' cannot be greater than maxValue. (Parameter 'minValue')");
    }
    int32_t draw = wrapping_difference(state[1], state[1 + GENERATOR_STRIDE]);
    draw = not_negative(draw - (draw == INT32_MAX));
    return (int32_t)(least + (int64_t)(draw * (1.0 / INT32_MAX) * (double)range));
}
