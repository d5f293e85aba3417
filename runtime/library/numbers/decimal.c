#include "runtime/library/numbers/decimal.h"

#include "runtime/library/numbers/decimal_short.h"
#include "runtime/values/ascii.h"
#include "runtime/values/memory.h"
#include "runtime/values/number.h"

#include <float.h>

enum {
    SINGLE_DIGITS = 7,
    KEPT_BITS = DBL_MANT_DIG - 1, // Of a decimal that is made from a double.
    STRIDE = 9,                   // A coefficient with so many more digits still fits 127 bits.
};

// A result on its way to being rounded. One that `is_cut` had more digits, which were not all zero.
typedef struct {
    Wide size;
    int scale;
    bool is_negative;
    bool is_cut;
} Unrounded;

// A size of up to 192 bits.
typedef struct {
    Wide high;
    uint64_t low;
} Long;

static bool fits(Wide size) {
    return size >> DECIMAL_BITS == 0;
}

static inline Value packed(SignedWide coefficient, int scale) {
    Value small;
    if (coefficient == (int64_t)coefficient &&
        short_pack((ShortDecimal){(int64_t)coefficient, scale}, &small)) {
        return small;
    }
    Wide *payload = memory_allocate_bytes(sizeof(Wide));
    *payload = (Wide)coefficient << DECIMAL_SCALE_BITS | (unsigned)scale;
    return (Value){TAG_DECIMAL, {.pointer = payload}};
}

static Value packed_size(const Unrounded *number) {
    return packed(number->is_negative ? -(SignedWide)number->size : (SignedWide)number->size, number->scale);
}

// Without its last `count` digits, of which there is at least one; a tie goes to the even.
static Wide shortened(Unrounded number, int count) {
    if (count > WIDE_GREATEST_POWER) {
        return 0;
    }
    Wide rest;
    Wide kept = wide_divide(number.size, wide_powers_of_ten[count], &rest);
    return kept + wide_rounds_up(kept | number.is_cut, rest, wide_powers_of_ten[count]);
}

// A bit is worth a little more than 77/256 of a digit, so this is never too many.
static int digits_within(int bits) {
    return bits * 77 / 256;
}

// Drops the fewest digits that make it fit; false if that takes more than its decimals.
static bool round_to_fit(Unrounded *number) {
    int count = fits(number->size) ? 1 : digits_within(wide_bits(number->size) - DECIMAL_BITS - 1) + 1;
    count = number->scale - count > DECIMAL_SCALE_LIMIT ? number->scale - DECIMAL_SCALE_LIMIT : count;
    for (; count <= number->scale; count++) {
        Wide kept = shortened(*number, count);
        if (fits(kept)) {
            *number = (Unrounded){kept, number->scale - count, number->is_negative};
            return true;
        }
    }
    return false;
}

static inline bool make_fit(Unrounded *number) {
    return (fits(number->size) && number->scale <= DECIMAL_SCALE_LIMIT) || round_to_fit(number);
}

static inline Value finished(Unrounded number) {
    return make_fit(&number) ? packed_size(&number) : value_absent();
}

// A multiple of a power of ten is one of that power of two, which takes no division to see.
static void drop_zeros(Unrounded *number, int least_scale) {
    for (int count = 16; count > 0; count /= 2) {
        if (number->scale - count >= least_scale && (uint64_t)number->size % (UINT64_C(1) << count) == 0) {
            Wide rest;
            Wide kept = wide_divide(number->size, wide_powers_of_ten[count], &rest);
            number->size = rest == 0 ? kept : number->size;
            number->scale -= rest == 0 ? count : 0;
        }
    }
}

static Unrounded unrounded(Decimal decimal) {
    return (Unrounded){wide_size(decimal.coefficient), decimal.scale, decimal.coefficient < 0};
}

// The scale may be negative.
static Value fitted(Unrounded number) {
    for (; number.scale < 0 && fits(number.size); number.scale++) {
        number.size *= 10;
    }
    return finished(number);
}

Value decimal_fit(Decimal decimal) {
    return fitted(unrounded(decimal));
}

Value decimal_from_int(int64_t integer) {
    return packed(integer, 0);
}

Value decimal_reduce(Value decimal) {
    Unrounded number = unrounded(decimal_parts(decimal));
    drop_zeros(&number, 0);
    return packed_size(&number);
}

Decimal decimal_nearest(Value real) {
    Significant size = number_significant(real.as.real, real.tag == TAG_FLOAT ? DBL_DIG : SINGLE_DIGITS);
    return (Decimal){real.as.real < 0 ? -size.integer : size.integer, size.decimals};
}

// The size of a finite double, at the greatest scale at which it fits; a tie goes away from zero. A power of
// ten is one of five and a shift, and the mantissa times the former fits 128 bits.
static bool fit_double(double real, Unrounded *number) {
    int exponent;
    Wide mantissa = (uint64_t)ldexp(frexp(fabs(real), &exponent), DBL_MANT_DIG);
    int most = exponent <= DECIMAL_BITS ? digits_within(DECIMAL_BITS + 1 - exponent) + 1 : 0;
    for (int scale = most < DECIMAL_SCALE_LIMIT ? most : DECIMAL_SCALE_LIMIT; scale >= 0; scale--) {
        Wide size = mantissa * (wide_powers_of_ten[scale] >> scale);
        int shift = exponent - DBL_MANT_DIG + scale;
        if (wide_bits(size) + shift > DECIMAL_BITS) {
            continue;
        }
        if (shift < 0) {
            size = -shift < WIDE_BITS ? ((size >> (-shift - 1)) + 1) >> 1 : 0;
        }
        *number = (Unrounded){shift > 0 ? size << shift : size, scale, real < 0};
        if (fits(number->size)) {
            return true;
        }
    }
    return false;
}

// As decimal_from_double, with no division, for a double of everyday size that is not next to the threshold.
static bool fit_everyday_double(double real, Value *decimal) {
    enum { LEAST_EXPONENT = -8, FRACTION_BITS = 24, FOUR_NINTHS = (4 << FRACTION_BITS) / 9 };
    Binary size = number_binary(real, DBL_MANT_DIG);
    int exponent = size.exponent + DBL_MANT_DIG;
    if (exponent < LEAST_EXPONENT || exponent > KEPT_BITS) {
        return false;
    }
    for (int scale = digits_within(KEPT_BITS + 1 - exponent) + 1; scale >= 0; scale--) {
        Wide scaled = (Wide)size.mantissa * (uint64_t)(wide_powers_of_ten[scale] >> scale);
        int shift = size.exponent + scale + FRACTION_BITS;
        scaled = shift < 0 ? scaled >> -shift : scaled << shift;
        uint32_t fraction = (uint32_t)scaled % (1U << FRACTION_BITS);
        uint64_t kept = (uint64_t)(scaled >> FRACTION_BITS) + (fraction > FOUR_NINTHS);
        if (kept >> KEPT_BITS == 0) {
            for (; scale >= 4 && kept % 10000 == 0; scale -= 4) {
                kept /= 10000;
            }
            for (; scale > 0 && kept % 10 == 0; scale--) {
                kept /= 10;
            }
            *decimal = packed(real < 0 ? -(int64_t)kept : (int64_t)kept, scale);
            return fraction != FOUR_NINTHS;
        }
    }
    return false;
}

// The digits are rounded off one by one, ties away from zero. So the rest rounds up from 44...45, which is
// just over four ninths of a unit.
Value decimal_from_double(double real) {
    Value decimal;
    if (fit_everyday_double(real, &decimal)) {
        return decimal;
    }
    Unrounded number;
    if (!isfinite(real) || !fit_double(real, &number)) {
        return value_absent();
    }
    int surplus = wide_bits(number.size) - KEPT_BITS - 1;
    int count = surplus > 0 ? digits_within(surplus) : 0;
    Wide kept;
    for (count = count < number.scale ? count : number.scale;; count++) {
        Wide rest;
        kept = wide_divide(number.size, wide_powers_of_ten[count], &rest);
        kept += 9 * rest > 4 * wide_powers_of_ten[count];
        if (kept >> KEPT_BITS == 0 || count == number.scale) {
            break;
        }
    }
    number = (Unrounded){kept, number.scale - count, number.is_negative};
    drop_zeros(&number, 0);
    return packed_size(&number);
}

// Of what number_parse_float accepts. It keeps more digits than can fit, and notes whether the rest are
// zeros.
static Unrounded read_number(Slice text) {
    enum { FAR = 2 * WIDE_GREATEST_POWER }; // A scale past this changes nothing more.
    Unrounded number = {.is_negative = text.bytes[0] == '-'};
    bool is_fraction = false;
    int64_t scale = 0;
    size_t end = 0;
    for (; end < text.length && (text.bytes[end] | ' ') != 'e'; end++) {
        char next = text.bytes[end];
        if (!is_ascii_digit(next)) {
            is_fraction = next == '.';
        } else if (number.size < wide_powers_of_ten[WIDE_GREATEST_POWER - 1]) {
            number.size = (number.size * 10) + (unsigned)(next - '0');
            scale += is_fraction;
        } else {
            number.is_cut |= next != '0';
            scale -= !is_fraction;
        }
    }
    double exponent = 0;
    if (end < text.length) {
        number_parse_float(slice_part(text, end + 1, text.length), &exponent);
    }
    number.scale = (int)fmax(-FAR, fmin((double)scale - exponent, FAR));
    return number;
}

static bool spells_number(Slice text) {
    return text.length > 0 && number_float_prefix(text) == text.length;
}

bool decimal_parse(Slice text, Value *decimal) {
    if (!spells_number(text)) {
        return false;
    }
    *decimal = fitted(read_number(text));
    return true;
}

bool decimal_parse_half_away(Slice text, Value *decimal) {
    if (!spells_number(text)) {
        return false;
    }
    Unrounded number = read_number(text);
    number.is_cut = true; // So a tie counts as more than a half.
    Value fit = fitted(number);
    *decimal = fit.tag == TAG_ABSENT ? fit : decimal_reduce(fit);
    return true;
}

// Always inline, since a Decimal that is passed in memory takes longer to read than to round.
__attribute__((always_inline)) static inline SignedWide rounded(Decimal decimal, int scale,
                                                                Rounding rounding) {
    if (scale == decimal.scale) {
        return decimal.coefficient;
    }
    Wide unit = wide_powers_of_ten[decimal.scale - scale];
    Wide rest;
    Wide kept = wide_divide(wide_size(decimal.coefficient), unit, &rest);
    bool is_negative = decimal.coefficient < 0;
    if (rounding == ROUND_HALF_TO_EVEN || rounding == ROUND_HALF_AWAY) {
        kept += wide_rounds_up(kept | (rounding == ROUND_HALF_AWAY), rest, unit);
    } else {
        kept += rest != 0 && rounding == (is_negative ? ROUND_FLOOR : ROUND_CEILING);
    }
    return is_negative ? -(SignedWide)kept : (SignedWide)kept;
}

SignedWide decimal_round(Decimal decimal, int scale, Rounding rounding) {
    return rounded(decimal, scale, rounding);
}

Value decimal_shorten(Value decimal, int64_t decimals, Rounding rounding) {
    Decimal parts = decimal_parts(decimal);
    int scale = decimals < parts.scale ? (int)decimals : parts.scale;
    return packed(rounded(parts, scale, rounding), scale);
}

bool decimal_to_int(Value decimal, Rounding rounding, int64_t *integer) {
    SignedWide whole = rounded(decimal_parts(decimal), 0, rounding);
    *integer = (int64_t)whole;
    return whole == *integer;
}

// Arithmetic

// Of two sizes that fit 96 bits.
static inline Long long_product(Wide left, Wide right) {
    Wide low = (Wide)(uint64_t)left * (uint64_t)right;
    Wide high = ((left >> WIDE_HALF) * right) + ((uint64_t)left * (right >> WIDE_HALF)) + (low >> WIDE_HALF);
    return (Long){high, (uint64_t)low};
}

// Cuts off digits until the size fits 127 bits. It is then still over 96, so rounding will drop another.
static inline Unrounded narrowed(Long size, int scale, bool is_negative) {
    bool is_cut = false;
    for (; size.high >> (WIDE_HALF - 1) != 0; scale -= STRIDE) {
        Wide rest;
        size.high = wide_divide(size.high, wide_powers_of_ten[STRIDE], &rest);
        size.low = (uint64_t)wide_divide(rest << WIDE_HALF | size.low, wide_powers_of_ten[STRIDE], &rest);
        is_cut |= rest != 0;
    }
    return (Unrounded){size.high << WIDE_HALF | size.low, scale, is_negative, is_cut};
}

static inline Unrounded product(Decimal left, Decimal right) {
    return narrowed(long_product(wide_size(left.coefficient), wide_size(right.coefficient)),
                    left.scale + right.scale, (left.coefficient < 0) != (right.coefficient < 0));
}

static inline Unrounded sum(Decimal left, Decimal right) {
    Decimal coarse = left.scale < right.scale ? left : right;
    Decimal fine = left.scale < right.scale ? right : left;
    Wide factor = wide_powers_of_ten[fine.scale - coarse.scale];
    if (factor >> (WIDE_BITS - DECIMAL_BITS - 2) == 0) {
        SignedWide total = (coarse.coefficient * (int64_t)factor) + fine.coefficient;
        return (Unrounded){wide_size(total), fine.scale, total < 0};
    }
    // In two's complement, with the sign of the coarse one taken out.
    bool is_negative = coarse.coefficient < 0;
    Long size = long_product(wide_size(coarse.coefficient), factor);
    SignedWide low = size.low + (is_negative ? -fine.coefficient : fine.coefficient);
    SignedWide high = (SignedWide)size.high + (low >> WIDE_HALF);
    size = (Long){(Wide)high, (uint64_t)low};
    if (high < 0) {
        size = (Long){(Wide)-high - (size.low != 0), -size.low};
    }
    return narrowed(size, fine.scale, is_negative != (high < 0));
}

static Decimal negated(Decimal decimal) {
    return (Decimal){-decimal.coefficient, decimal.scale};
}

// Long division, until nothing is left or there is a digit more than can be kept.
static Value quotient(Decimal left, Decimal right) {
    Wide divisor = wide_size(right.coefficient);
    Wide rest;
    Unrounded number = {wide_divide(wide_size(left.coefficient), divisor, &rest), left.scale - right.scale,
                        (left.coefficient < 0) != (right.coefficient < 0)};
    int least_scale = number.scale > 0 ? number.scale : 0;
    while ((rest != 0 || number.scale < 0) && fits(number.size) && number.scale <= DECIMAL_SCALE_LIMIT) {
        int stride = digits_within(WIDE_BITS - 1 - wide_bits(number.size | divisor));
        stride =
            number.scale + stride > DECIMAL_SCALE_LIMIT ? DECIMAL_SCALE_LIMIT + 1 - number.scale : stride;
        Wide factor = wide_powers_of_ten[stride];
        number.size = (number.size * factor) + wide_divide(rest * factor, divisor, &rest);
        number.scale += stride;
    }
    number.is_cut = rest != 0;
    if (!make_fit(&number)) {
        return value_absent();
    }
    drop_zeros(&number, least_scale);
    return packed_size(&number);
}

static Value remainder_of(Decimal left, Decimal right) {
    Unrounded rest = unrounded(left);
    Wide divisor = wide_size(right.coefficient);
    // A divisor that no longer fits is greater than the dividend already.
    for (int scale = right.scale; scale < left.scale && fits(divisor); scale++) {
        divisor *= 10;
    }
    wide_divide(rest.size, divisor, &rest.size);
    for (; rest.scale < right.scale; rest.scale++) {
        wide_divide(rest.size * 10, divisor, &rest.size);
    }
    return packed_size(&rest);
}

// Flattened, since the numbers that its steps hand on take longer to pass in memory than to work out.
__attribute__((noinline, flatten)) static Value calculate_at_length(BigOperation operation, Value left,
                                                                    Value right) {
    Decimal first = decimal_parts(left);
    Decimal second = decimal_parts(right);
    switch (operation) {
    case BIG_ADD:
    case BIG_SUBTRACT:
        return finished(sum(first, operation == BIG_ADD ? second : negated(second)));
    case BIG_MULTIPLY:
        return finished(product(first, second));
    case BIG_DIVIDE:
        return quotient(first, second);
    default:
        return remainder_of(first, second);
    }
}

Value decimal_calculate(BigOperation operation, Value left, Value right) {
    Value result;
    return short_calculate(operation, left, right, &result) ? result
                                                            : calculate_at_length(operation, left, right);
}

__attribute__((flatten)) int decimal_compare(Value left, Value right) {
    int order;
    if (short_compare(left, right, &order)) {
        return order;
    }
    Unrounded difference = sum(decimal_parts(left), negated(decimal_parts(right)));
    return (difference.size != 0) * (difference.is_negative ? -1 : 1);
}

double decimal_to_double(Value decimal) {
    Decimal parts = decimal_parts(decimal);
    return number_from_decimal(wide_size(parts.coefficient), -parts.scale) * (parts.coefficient < 0 ? -1 : 1);
}

Text *decimal_text(Value decimal) {
    Decimal parts = decimal_parts(decimal);
    char room[NUMBER_WIDE_ROOM];
    Builder text = {0};
    builder_add_string(&text, parts.coefficient < 0 ? "-" : "");
    builder_add_scaled(&text, number_write_wide(room, wide_size(parts.coefficient)), parts.scale);
    return builder_text(&text);
}
