#include "runtime/library/number_format.h"

#include "runtime/library/cursor.h"
#include "runtime/library/exact.h"
#include "runtime/values/number.h"

#include <float.h>
#include <math.h>

enum { HEXADECIMAL_BITS = 4, LEAST_PLAIN_EXPONENT = -4 };

// A rounded number, in digits.
typedef struct {
    bool is_negative;
    Slice whole; // Empty for less than one.
    Slice decimals;
} Figures;

static Slice pad_digits(Slice digits, int64_t width) {
    Builder padded = {0};
    builder_add_repeated(&padded, SLICE("0"),
                         width > (int64_t)digits.length ? (size_t)width - digits.length : 0);
    builder_add(&padded, digits);
    return builder_slice(&padded);
}

// The size of the number times ten to the `power`, rounded; false if that takes more than 128 bits.
static bool round_quickly(Value number, int64_t power, Wide *size) {
    if (value_is(number, T_REAL | T_BIGINT)) {
        return number.tag != TAG_BIGINT && number_round_scaled(number.as.real, power, size);
    }
    Decimal decimal = decimal_parts(number);
    int64_t more = power - decimal.scale;
    if (more < -WIDE_GREATEST_POWER || more > WIDE_GREATEST_POWER) {
        return false;
    }
    if (more >= 0) {
        return !__builtin_mul_overflow(wide_size(decimal.coefficient), wide_powers_of_ten[more], size);
    }
    *size = wide_size(decimal_round(decimal, (int)power, ROUND_HALF_AWAY));
    return true;
}

static bool is_below_zero(Value number) {
    return number.tag == TAG_BIGINT ? big_sign(number.as.pointer) < 0 : decimal_parts(number).coefficient < 0;
}

// The number times ten to the `shift`. A double keeps its sign even if it rounds to zero.
static Figures round_figures(Value number, int64_t shift, int64_t decimals) {
    bool is_real = value_is(number, T_REAL);
    char room[NUMBER_WIDE_ROOM];
    Slice digits;
    Wide size;
    if (round_quickly(number, decimals + shift, &size)) {
        digits = number_write_wide(room, size);
    } else {
        Rounding rounding = is_real ? ROUND_HALF_TO_EVEN : ROUND_HALF_AWAY;
        digits = text_slice(
            big_text(big_absolute(exact_rescale(exact_of(number), decimals + shift, rounding)), 10));
    }
    bool is_zero = digits.bytes[0] == '0';
    digits = pad_digits(is_zero ? SLICE("") : digits, decimals);
    size_t point = digits.length - (size_t)decimals;
    return (Figures){is_real ? signbit(number.as.real) : !is_zero && is_below_zero(number),
                     slice_part(digits, 0, point), slice_part(digits, point, digits.length)};
}

// Moves digits from the front of `whole` to the output, until `left` remain.
static void add_whole_digits(Builder *output, Slice *whole, size_t left, bool groups_thousands) {
    if (!groups_thousands && whole->length > left) {
        builder_add(output, slice_take(whole, whole->length - left));
    }
    while (whole->length > left) {
        builder_add_byte(output, whole->bytes[0]);
        *whole = slice_part(*whole, 1, whole->length);
        if (whole->length > 0 && whole->length % 3 == 0) {
            builder_add_byte(output, ',');
        }
    }
}

static Slice without_last_zeros(Slice decimals, size_t kept) {
    while (decimals.length > kept && decimals.bytes[decimals.length - 1] == '0') {
        decimals.length--;
    }
    return decimals;
}

// Pictures

typedef struct {
    size_t whole_places;   // The `0` and `#` before the point,
    size_t whole_zeros;    // and how many of them always show.
    size_t decimal_places; // The same,
    size_t decimal_zeros;  // after the point.
    int64_t shift;         // The power of ten that `%`, and commas just before the point, ask for.
    bool groups_thousands;
} Picture;

static bool is_place(char byte) {
    return byte == '0' || byte == '#';
}

static Picture measure_picture(Slice spec) {
    Picture picture = {0};
    bool is_in_fraction = false;
    int64_t pending_commas = 0;
    for (size_t i = 0; i < spec.length; i++) {
        char byte = spec.bytes[i];
        if (is_place(byte) && is_in_fraction) {
            picture.decimal_places++;
            picture.decimal_zeros = byte == '0' ? picture.decimal_places : picture.decimal_zeros;
        } else if (is_place(byte)) {
            picture.whole_places++;
            picture.whole_zeros += byte == '0' || picture.whole_zeros > 0;
            picture.groups_thousands |= pending_commas > 0;
            pending_commas = 0;
        }
        pending_commas += byte == ',' && !is_in_fraction && picture.whole_places > 0;
        is_in_fraction |= byte == '.';
        picture.shift += byte == '%' ? 2 : 0;
    }
    picture.shift -= 3 * pending_commas;
    return picture;
}

void format_picture(Builder *output, Value number, Slice spec) {
    Picture picture = measure_picture(spec);
    Figures figures = round_figures(number, picture.shift, (int64_t)picture.decimal_places);
    Slice whole = pad_digits(figures.whole, (int64_t)picture.whole_zeros);
    Slice decimals = without_last_zeros(figures.decimals, picture.decimal_zeros);
    builder_add_string(output, figures.is_negative ? "-" : "");
    bool is_in_fraction = false;
    for (size_t i = 0; i < spec.length; i++) {
        char byte = spec.bytes[i];
        if (byte == '.' && !is_in_fraction) {
            is_in_fraction = true;
            add_whole_digits(output, &whole, 0, picture.groups_thousands);
            builder_add_string(output, decimals.length > 0 ? "." : "");
        } else if (is_place(byte) && !is_in_fraction) {
            add_whole_digits(output, &whole, --picture.whole_places, picture.groups_thousands);
        } else if (is_place(byte) && decimals.length > 0) {
            builder_add_byte(output, decimals.bytes[0]);
            decimals = slice_part(decimals, 1, decimals.length);
        } else if (!is_place(byte) && byte != ',' && byte != '.') {
            builder_add_byte(output, byte);
        }
    }
}

// Standard formats

static void add_figures(Builder *output, Figures figures, int64_t width, bool groups_thousands) {
    width = width > 1 ? width : 1;
    Slice whole = (int64_t)figures.whole.length < width ? pad_digits(figures.whole, width) : figures.whole;
    builder_add_string(output, figures.is_negative ? "-" : "");
    add_whole_digits(output, &whole, 0, groups_thousands);
    builder_add_string(output, figures.decimals.length > 0 ? "." : "");
    builder_add(output, figures.decimals);
}

void format_plain(Builder *output, Value number, PlainForm form) {
    add_figures(output, round_figures(number, form.shift, form.decimals), form.whole_digits,
                form.groups_thousands);
}

// The power of ten of the first digit, once the number is rounded to so many after that one.
static int64_t rounded_exponent(Value number, int64_t decimals) {
    if (value_is(number, T_REAL) && decimals < DBL_DECIMAL_DIG) {
        return number_rounded(number.as.real, (int)decimals + 1).exponent;
    }
    Exact exact = exact_of(number);
    int64_t digit_count = big_text(big_absolute(exact.coefficient), 10)->length;
    int64_t exponent = big_sign(exact.coefficient) ? digit_count - 1 - exact.scale : 0;
    bool rounds_to_ten = round_figures(number, -exponent, decimals).whole.length > 1;
    return exponent + rounds_to_ten;
}

void format_scientific(Builder *output, Value number, int64_t decimals, char letter) {
    int64_t exponent = rounded_exponent(number, decimals);
    add_figures(output, round_figures(number, -exponent, decimals), 1, false);
    builder_add_exponent(output, letter, exponent, 3);
}

void format_general(Builder *output, Value number, int64_t digits, char exponent_letter) {
    int64_t exponent = rounded_exponent(number, digits - 1);
    bool is_plain = exponent >= LEAST_PLAIN_EXPONENT && exponent < digits;
    Figures figures = is_plain ? round_figures(number, 0, digits - 1 - exponent)
                               : round_figures(number, -exponent, digits - 1);
    figures.decimals = without_last_zeros(figures.decimals, 0);
    add_figures(output, figures, 1, false);
    if (!is_plain) {
        builder_add_exponent(output, exponent_letter, exponent, 2);
    }
}

// It takes the fewest digits that keep its sign.
static Slice big_hexadecimal(const Big *integer, int64_t width, bool is_upper) {
    const Big *magnitude = big_sign(integer) < 0 ? big_calculate(BIG_ADD, integer, big_from_int(1)) : integer;
    int64_t needed = (int64_t)(big_bits(magnitude) / HEXADECIMAL_BITS) + 1;
    width = needed > width ? needed : width;
    if (big_sign(integer) < 0) {
        integer = big_calculate(BIG_ADD, integer, big_shift_left(big_from_int(1), width * HEXADECIMAL_BITS));
    }
    return pad_digits(text_slice(big_text(integer, is_upper ? -16 : 16)), width);
}

static uint64_t complement(Value number) {
    switch (number.tag) {
    case TAG_INT:
        return (uint64_t)number.as.integer;
    case TAG_INT32:
        return (uint32_t)number.as.integer;
    default:
        return (uint16_t)number.as.integer;
    }
}

void format_hexadecimal(Builder *output, Value number, int64_t width, bool is_upper) {
    if (number.tag == TAG_BIGINT) {
        builder_add(output, big_hexadecimal(number.as.pointer, width, is_upper));
        return;
    }
    const char *alphabet = is_upper ? "0123456789ABCDEF" : "0123456789abcdef";
    char room[2 * sizeof(uint64_t)];
    size_t start = sizeof room;
    uint64_t rest = complement(number);
    do {
        room[--start] = alphabet[rest % 16];
        rest /= 16;
    } while (rest > 0);
    builder_add(output, pad_digits((Slice){room + start, sizeof room - start}, width));
}
