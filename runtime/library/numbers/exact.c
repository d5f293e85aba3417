#include "runtime/library/numbers/exact.h"

#include "runtime/values/number.h"

#include <float.h>
#include <math.h>

enum { EXPONENT_LIMIT = 100000 }; // A written exponent past this changes nothing more.

static const Big *power_of_ten(int64_t exponent) {
    return big_power(big_from_int(10), (uint64_t)exponent);
}

const Big *exact_rescale(Exact exact, int64_t scale, Rounding rounding) {
    if (scale == exact.scale) {
        return exact.coefficient;
    }
    if (scale > exact.scale) {
        return big_calculate(BIG_MULTIPLY, exact.coefficient, power_of_ten(scale - exact.scale));
    }
    const Big *unit = power_of_ten(exact.scale - scale);
    const Big *kept = big_calculate(BIG_DIVIDE, exact.coefficient, unit);
    const Big *dropped = big_calculate(BIG_REMAINDER, exact.coefficient, unit);
    int to_half = big_compare(big_shift_left(big_absolute(dropped), 1), unit);
    bool rounds_up = to_half > 0 || (to_half == 0 && (rounding == ROUND_HALF_AWAY || big_is_odd(kept)));
    if (rounding == ROUND_FLOOR || rounding == ROUND_CEILING) {
        rounds_up = (big_sign(dropped) < 0) == (rounding == ROUND_FLOOR);
    }
    return rounds_up && rounding != ROUND_TOWARD_ZERO
               ? big_calculate(BIG_ADD, kept, big_from_int(big_sign(dropped)))
               : kept;
}

// Halving is multiplying by five, and moving the point.
static Exact exact_double(double real) {
    int exponent;
    const Big *mantissa = big_from_double(ldexp(frexp(real, &exponent), DBL_MANT_DIG));
    int64_t halvings = DBL_MANT_DIG - exponent;
    if (halvings <= 0) {
        return (Exact){big_shift_left(mantissa, -halvings), 0};
    }
    const Big *fives = big_power(big_from_int(5), (uint64_t)halvings);
    return (Exact){big_calculate(BIG_MULTIPLY, mantissa, fives), halvings};
}

Exact exact_of(Value number) {
    if (number.tag == TAG_BIGINT) {
        return (Exact){number.as.pointer, 0};
    }
    if (value_is(number, T_REAL)) {
        return exact_double(number.as.real);
    }
    Decimal decimal = decimal_parts(number);
    return (Exact){big_from_wide(decimal.coefficient), decimal.scale};
}

Exact exact_nearest(Value number) {
    if (!value_is(number, T_REAL)) {
        return exact_of(number);
    }
    Decimal nearest = decimal_nearest(number);
    return (Exact){big_from_wide(nearest.coefficient), nearest.scale};
}

Exact exact_parse(Slice text) {
    Builder digits = {0};
    bool is_fraction = false;
    int64_t scale = 0;
    size_t end = 0;
    for (; end < text.length && (text.bytes[end] | ' ') != 'e'; end++) {
        if (text.bytes[end] == '.') {
            is_fraction = true;
        } else {
            builder_add_byte(&digits, text.bytes[end]);
            scale += is_fraction;
        }
    }
    double exponent = 0;
    if (end < text.length && number_parse_float(slice_part(text, end + 1, text.length), &exponent)) {
        scale -= (int64_t)fmax(-EXPONENT_LIMIT, fmin(exponent, EXPONENT_LIMIT));
    }
    return (Exact){big_parse(builder_slice(&digits), 10), scale};
}

int exact_compare(Exact left, Exact right) {
    int64_t scale = left.scale > right.scale ? left.scale : right.scale;
    return big_compare(exact_rescale(left, scale, ROUND_TOWARD_ZERO),
                       exact_rescale(right, scale, ROUND_TOWARD_ZERO));
}

Value exact_to_decimal(Exact exact) {
    int64_t scale = exact.scale < 0 ? 0 : exact.scale;
    for (scale = scale < DECIMAL_SCALE_LIMIT ? scale : DECIMAL_SCALE_LIMIT; scale >= 0; scale--) {
        const Big *coefficient = exact_rescale(exact, scale, ROUND_HALF_TO_EVEN);
        if (big_bits(coefficient) <= DECIMAL_BITS) {
            return decimal_fit((Decimal){big_to_wide(coefficient), (int)scale});
        }
    }
    return value_absent();
}
