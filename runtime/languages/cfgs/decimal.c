#include "runtime/languages/cfgs/decimal.h"

#include "runtime/languages/cfgs/errors.h"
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

static const CfgsBig *power_of_ten(int64_t exponent) {
    return cfgs_big_power(cfgs_big_from_int(10), (uint64_t)exponent);
}

const CfgsBig *cfgs_decimal_rescale(CfgsDecimal decimal, int64_t scale, CfgsRounding rounding) {
    if (scale == decimal.scale) {
        return decimal.coefficient;
    }
    if (scale > decimal.scale) {
        return cfgs_big_calculate(CFGS_MULTIPLY, decimal.coefficient, power_of_ten(scale - decimal.scale));
    }
    const CfgsBig *unit = power_of_ten(decimal.scale - scale);
    const CfgsBig *kept = cfgs_big_calculate(CFGS_DIVIDE, decimal.coefficient, unit);
    const CfgsBig *dropped = cfgs_big_calculate(CFGS_REMAINDER, decimal.coefficient, unit);
    int to_half = cfgs_big_compare(cfgs_big_shift_left(cfgs_big_absolute(dropped), 1), unit);
    bool rounds_up = to_half > 0 || (to_half == 0 && (rounding == CFGS_HALF_AWAY || cfgs_big_is_odd(kept)));
    return rounds_up && rounding != CFGS_TOWARD_ZERO
               ? cfgs_big_calculate(CFGS_ADD, kept, cfgs_big_from_int(cfgs_big_sign(dropped)))
               : kept;
}

Value cfgs_decimal_fit(CfgsDecimal decimal) {
    int64_t scale = decimal.scale < 0 ? 0 : decimal.scale;
    for (scale = scale < LARGEST_SCALE ? scale : LARGEST_SCALE; scale >= 0; scale--) {
        const CfgsBig *coefficient = cfgs_decimal_rescale(decimal, scale, CFGS_HALF_TO_EVEN);
        if (cfgs_big_bits(coefficient) <= COEFFICIENT_BITS) {
            CfgsDecimal *result = memory_allocate(sizeof(CfgsDecimal));
            *result = (CfgsDecimal){coefficient, scale};
            return (Value){TAG_DECIMAL, {.pointer = result}};
        }
    }
    return value_absent();
}

static _Noreturn void fault_overflow(void) {
    cfgs_system_fault("Value was either too large or too small for a Decimal.");
}

Value cfgs_decimal_value(CfgsDecimal decimal) {
    Value value = cfgs_decimal_fit(decimal);
    if (value.tag == TAG_ABSENT) {
        fault_overflow();
    }
    return value;
}

// Halving is multiplying by five, and moving the point.
static CfgsDecimal exact_double(double real) {
    int exponent;
    const CfgsBig *mantissa = cfgs_big_from_double(ldexp(frexp(real, &exponent), DBL_MANT_DIG));
    int64_t halvings = DBL_MANT_DIG - exponent;
    if (halvings <= 0) {
        return (CfgsDecimal){cfgs_big_shift_left(mantissa, -halvings), 0};
    }
    const CfgsBig *fives = cfgs_big_power(cfgs_big_from_int(5), (uint64_t)halvings);
    return (CfgsDecimal){cfgs_big_calculate(CFGS_MULTIPLY, mantissa, fives), halvings};
}

CfgsDecimal cfgs_decimal_exact(Value number) {
    switch (number.tag) {
    case TAG_DECIMAL:
        return *(const CfgsDecimal *)number.as.pointer;
    case TAG_BIGINT:
        return (CfgsDecimal){number.as.pointer, 0};
    case TAG_FLOAT:
    case TAG_FLOAT32:
        return exact_double(number.as.real);
    default:
        return (CfgsDecimal){cfgs_big_from_int(number.as.integer), 0};
    }
}

CfgsDecimal cfgs_decimal_nearest(Value number) {
    if (!value_is(number, T_REAL)) {
        return cfgs_decimal_exact(number);
    }
    if (!isfinite(number.as.real)) {
        fault_overflow();
    }
    Digits digits = number_rounded(number.as.real, number.tag == TAG_FLOAT ? DBL_DIG : SINGLE_DIGITS);
    const CfgsBig *magnitude = cfgs_big_parse((Slice){digits.digits, (size_t)digits.count}, 10);
    return (CfgsDecimal){digits.is_negative ? cfgs_big_negate(magnitude) : magnitude,
                         digits.count - 1 - digits.exponent};
}

bool cfgs_decimal_parse(Slice text, CfgsDecimal *decimal) {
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
    decimal->coefficient = cfgs_big_parse(builder_slice(&digits), 10);
    return true;
}

static CfgsDecimal without_trailing_zeros(CfgsDecimal decimal, int64_t least_scale) {
    const CfgsBig *ten = cfgs_big_from_int(10);
    while (decimal.scale > least_scale && decimal.scale > 0 &&
           cfgs_big_sign(cfgs_big_calculate(CFGS_REMAINDER, decimal.coefficient, ten)) == 0) {
        decimal = (CfgsDecimal){cfgs_big_calculate(CFGS_DIVIDE, decimal.coefficient, ten), decimal.scale - 1};
    }
    return decimal;
}

// Finds one digit more than can be kept, and then one that says whether anything is left, to break ties.
static Value divide(CfgsDecimal left, CfgsDecimal right) {
    const CfgsBig *dividend = cfgs_decimal_rescale(left, right.scale + LARGEST_SCALE + 1, CFGS_TOWARD_ZERO);
    const CfgsBig *quotient = cfgs_big_calculate(CFGS_DIVIDE, dividend, right.coefficient);
    int left_over = cfgs_big_sign(cfgs_big_calculate(CFGS_REMAINDER, dividend, right.coefficient));
    quotient = cfgs_big_calculate(CFGS_ADD, cfgs_big_calculate(CFGS_MULTIPLY, quotient, power_of_ten(1)),
                                  cfgs_big_from_int(left_over * cfgs_big_sign(right.coefficient)));
    CfgsDecimal rounded = cfgs_decimal_exact(cfgs_decimal_value((CfgsDecimal){quotient, LARGEST_SCALE + 2}));
    return cfgs_decimal_value(without_trailing_zeros(rounded, left.scale - right.scale));
}

static CfgsDecimal calculate_aligned(CfgsArithmetic operation, CfgsDecimal left, CfgsDecimal right) {
    int64_t scale = left.scale > right.scale ? left.scale : right.scale;
    return (CfgsDecimal){cfgs_big_calculate(operation, cfgs_decimal_rescale(left, scale, CFGS_TOWARD_ZERO),
                                            cfgs_decimal_rescale(right, scale, CFGS_TOWARD_ZERO)),
                         scale};
}

Value cfgs_decimal_calculate(CfgsArithmetic operation, CfgsDecimal left, CfgsDecimal right) {
    if (operation == CFGS_DIVIDE) {
        return divide(left, right);
    }
    if (operation == CFGS_MULTIPLY) {
        const CfgsBig *product = cfgs_big_calculate(operation, left.coefficient, right.coefficient);
        return cfgs_decimal_value((CfgsDecimal){product, left.scale + right.scale});
    }
    return cfgs_decimal_value(calculate_aligned(operation, left, right));
}

int cfgs_decimal_compare(CfgsDecimal left, CfgsDecimal right) {
    return cfgs_big_sign(calculate_aligned(CFGS_SUBTRACT, left, right).coefficient);
}

double cfgs_decimal_to_double(CfgsDecimal decimal) {
    double real = 0;
    number_parse_float(text_slice(cfgs_decimal_text(decimal)), &real);
    return real;
}

Text *cfgs_decimal_text(CfgsDecimal decimal) {
    Slice digits = text_slice(cfgs_big_text(cfgs_big_absolute(decimal.coefficient), 10));
    size_t scale = (size_t)decimal.scale;
    size_t whole = digits.length > scale ? digits.length - scale : 0;
    Builder text = {0};
    builder_add_string(&text, cfgs_big_sign(decimal.coefficient) < 0 ? "-" : "");
    builder_add(&text, whole > 0 ? slice_part(digits, 0, whole) : SLICE("0"));
    builder_add_string(&text, scale > 0 ? "." : "");
    builder_add_repeated(&text, SLICE("0"), scale + whole - digits.length);
    builder_add(&text, slice_part(digits, whole, digits.length));
    return builder_text(&text);
}
