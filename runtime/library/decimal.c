#include "runtime/library/decimal.h"

#include "runtime/values/memory.h"
#include "runtime/values/number.h"

#include <float.h>
#include <math.h>

enum {
    COEFFICIENT_BITS = 96,
    LARGEST_SCALE = 28,
    SINGLE_DIGITS = 7,
    EXPONENT_LIMIT = 100000, // A written exponent past this changes nothing more.
};

static const Big *power_of_ten(int64_t exponent) {
    return big_power(big_from_int(10), (uint64_t)exponent);
}

const Big *decimal_rescale(Decimal decimal, int64_t scale, Rounding rounding) {
    if (scale == decimal.scale) {
        return decimal.coefficient;
    }
    if (scale > decimal.scale) {
        return big_calculate(BIG_MULTIPLY, decimal.coefficient, power_of_ten(scale - decimal.scale));
    }
    const Big *unit = power_of_ten(decimal.scale - scale);
    const Big *kept = big_calculate(BIG_DIVIDE, decimal.coefficient, unit);
    const Big *dropped = big_calculate(BIG_REMAINDER, decimal.coefficient, unit);
    int to_half = big_compare(big_shift_left(big_absolute(dropped), 1), unit);
    bool rounds_up = to_half > 0 || (to_half == 0 && (rounding == ROUND_HALF_AWAY || big_is_odd(kept)));
    return rounds_up && rounding != ROUND_TOWARD_ZERO
               ? big_calculate(BIG_ADD, kept, big_from_int(big_sign(dropped)))
               : kept;
}

Value decimal_fit(Decimal decimal) {
    int64_t scale = decimal.scale < 0 ? 0 : decimal.scale;
    for (scale = scale < LARGEST_SCALE ? scale : LARGEST_SCALE; scale >= 0; scale--) {
        const Big *coefficient = decimal_rescale(decimal, scale, ROUND_HALF_TO_EVEN);
        if (big_bits(coefficient) <= COEFFICIENT_BITS) {
            Decimal *result = memory_allocate(sizeof(Decimal));
            *result = (Decimal){coefficient, scale};
            return (Value){TAG_DECIMAL, {.pointer = result}};
        }
    }
    return value_absent();
}

// Halving is multiplying by five, and moving the point.
static Decimal exact_double(double real) {
    int exponent;
    const Big *mantissa = big_from_double(ldexp(frexp(real, &exponent), DBL_MANT_DIG));
    int64_t halvings = DBL_MANT_DIG - exponent;
    if (halvings <= 0) {
        return (Decimal){big_shift_left(mantissa, -halvings), 0};
    }
    const Big *fives = big_power(big_from_int(5), (uint64_t)halvings);
    return (Decimal){big_calculate(BIG_MULTIPLY, mantissa, fives), halvings};
}

Decimal decimal_exact(Value number) {
    switch (number.tag) {
    case TAG_DECIMAL:
        return *(const Decimal *)number.as.pointer;
    case TAG_BIGINT:
        return (Decimal){number.as.pointer, 0};
    case TAG_FLOAT:
    case TAG_FLOAT32:
        return exact_double(number.as.real);
    default:
        return (Decimal){big_from_int(number.as.integer), 0};
    }
}

Decimal decimal_nearest(Value number) {
    if (!value_is(number, T_REAL)) {
        return decimal_exact(number);
    }
    Digits digits = number_rounded(number.as.real, number.tag == TAG_FLOAT ? DBL_DIG : SINGLE_DIGITS);
    const Big *magnitude = big_parse((Slice){digits.digits, (size_t)digits.count}, 10);
    return (Decimal){digits.is_negative ? big_negate(magnitude) : magnitude,
                     digits.count - 1 - digits.exponent};
}

bool decimal_parse(Slice text, Decimal *decimal) {
    if (text.length == 0 || number_float_prefix(text) != text.length) {
        return false;
    }
    Builder digits = {0};
    bool is_fraction = false;
    size_t end = 0;
    for (decimal->scale = 0; end < text.length && (text.bytes[end] | ' ') != 'e'; end++) {
        if (text.bytes[end] == '.') {
            is_fraction = true;
        } else {
            builder_add_byte(&digits, text.bytes[end]);
            decimal->scale += is_fraction;
        }
    }
    double exponent = 0;
    if (end < text.length && number_parse_float(slice_part(text, end + 1, text.length), &exponent)) {
        decimal->scale -= (int64_t)fmax(-EXPONENT_LIMIT, fmin(exponent, EXPONENT_LIMIT));
    }
    decimal->coefficient = big_parse(builder_slice(&digits), 10);
    return true;
}

static Decimal without_trailing_zeros(Decimal decimal, int64_t least_scale) {
    const Big *ten = big_from_int(10);
    while (decimal.scale > least_scale && decimal.scale > 0 &&
           big_sign(big_calculate(BIG_REMAINDER, decimal.coefficient, ten)) == 0) {
        decimal = (Decimal){big_calculate(BIG_DIVIDE, decimal.coefficient, ten), decimal.scale - 1};
    }
    return decimal;
}

// Finds one digit more than can be kept, and then one that says whether anything is left, to break ties.
static Value divide(Decimal left, Decimal right) {
    const Big *dividend = decimal_rescale(left, right.scale + LARGEST_SCALE + 1, ROUND_TOWARD_ZERO);
    const Big *quotient = big_calculate(BIG_DIVIDE, dividend, right.coefficient);
    int left_over = big_sign(big_calculate(BIG_REMAINDER, dividend, right.coefficient));
    quotient = big_calculate(BIG_ADD, big_calculate(BIG_MULTIPLY, quotient, power_of_ten(1)),
                             big_from_int(left_over * big_sign(right.coefficient)));
    Value rounded = decimal_fit((Decimal){quotient, LARGEST_SCALE + 2});
    return rounded.tag == TAG_ABSENT
               ? rounded
               : decimal_fit(without_trailing_zeros(decimal_exact(rounded), left.scale - right.scale));
}

static Decimal calculate_aligned(BigOperation operation, Decimal left, Decimal right) {
    int64_t scale = left.scale > right.scale ? left.scale : right.scale;
    return (Decimal){big_calculate(operation, decimal_rescale(left, scale, ROUND_TOWARD_ZERO),
                                   decimal_rescale(right, scale, ROUND_TOWARD_ZERO)),
                     scale};
}

Value decimal_calculate(BigOperation operation, Decimal left, Decimal right) {
    if (operation == BIG_DIVIDE) {
        return divide(left, right);
    }
    if (operation == BIG_MULTIPLY) {
        const Big *product = big_calculate(operation, left.coefficient, right.coefficient);
        return decimal_fit((Decimal){product, left.scale + right.scale});
    }
    return decimal_fit(calculate_aligned(operation, left, right));
}

int decimal_compare(Decimal left, Decimal right) {
    return big_sign(calculate_aligned(BIG_SUBTRACT, left, right).coefficient);
}

double decimal_to_double(Decimal decimal) {
    double real = 0;
    number_parse_float(text_slice(decimal_text(decimal)), &real);
    return real;
}

Text *decimal_text(Decimal decimal) {
    Slice digits = text_slice(big_text(big_absolute(decimal.coefficient), 10));
    size_t scale = (size_t)decimal.scale;
    size_t whole = digits.length > scale ? digits.length - scale : 0;
    Builder text = {0};
    builder_add_string(&text, big_sign(decimal.coefficient) < 0 ? "-" : "");
    builder_add(&text, whole > 0 ? slice_part(digits, 0, whole) : SLICE("0"));
    builder_add_string(&text, scale > 0 ? "." : "");
    builder_add_repeated(&text, SLICE("0"), scale + whole - digits.length);
    builder_add(&text, slice_part(digits, whole, digits.length));
    return builder_text(&text);
}
