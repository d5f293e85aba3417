#include "runtime/library/numbers/number_format.h"

#include "runtime/library/numbers/exact.h"
#include "runtime/library/text/cursor.h"
#include "runtime/library/text/search.h"
#include "runtime/values/number.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

enum { LEAST_PLAIN_EXPONENT = -4 };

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

static int sign_of(Value number) {
    if (value_is(number, T_REAL)) {
        return (number.as.real > 0) - (number.as.real < 0);
    }
    if (number.tag == TAG_BIGINT) {
        return big_sign(number.as.pointer);
    }
    return (decimal_parts(number).coefficient > 0) - (decimal_parts(number).coefficient < 0);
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
    return (Figures){is_real ? signbit(number.as.real) : !is_zero && sign_of(number) < 0,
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

// Pictures

// One piece of a picture. Text has no sign; an exponent's is `E`, and that of per mille `m`.
typedef struct {
    char sign;
    Slice text;
} Mark;

static bool is_zero_digit(int32_t byte) {
    return byte == '0';
}

static Mark take_mark(Slice *spec) {
    Slice start = *spec;
    Slice first = slice_take(spec, slice_next_character(*spec, 0));
    char byte = first.bytes[0];
    if (byte == '\'' || byte == '"') {
        int64_t end = slice_find(*spec, first, 0);
        Mark quoted = {0, slice_take(spec, end < 0 ? spec->length : (size_t)end)};
        slice_accept_byte(spec, byte);
        return quoted;
    }
    if (byte == '\\') {
        return (Mark){0, slice_take(spec, spec->length > 0)};
    }
    Slice after = *spec;
    if (byte == 'E' || byte == 'e') {
        (void)(slice_accept_byte(&after, '+') || slice_accept_byte(&after, '-'));
        if (slice_take_while(&after, is_zero_digit).length > 0) {
            *spec = after;
            return (Mark){'E', slice_part(start, 0, start.length - after.length)};
        }
    }
    if (slice_equal(first, SLICE("\u2030"))) {
        return (Mark){'m', first};
    }
    return (Mark){(char)(byte && strchr("0#.,%;", byte) ? byte : 0), first};
}

enum { POSITIVE_SECTION, NEGATIVE_SECTION, ZERO_SECTION };

// The first serves for one that is missing or empty.
static Slice find_section(Slice spec, int wanted) {
    Slice rest = spec;
    Slice section = {rest.bytes, 0};
    for (int index = 0; rest.length > 0 && index <= wanted;) {
        if (take_mark(&rest).sign != ';') {
            section.length = (size_t)(rest.bytes - section.bytes);
        } else if (++index <= wanted) {
            section = (Slice){rest.bytes, 0};
        }
        section.length = rest.length == 0 && index < wanted ? 0 : section.length;
    }
    return section.length > 0 || wanted == POSITIVE_SECTION ? section : find_section(spec, POSITIVE_SECTION);
}

typedef struct {
    size_t whole_places;   // The `0` and `#` before the point,
    size_t whole_zeros;    // and how many of them always show.
    size_t decimal_places; // The same,
    size_t decimal_zeros;  // after the point.
    int64_t shift;         // The power of ten that `%`, per mille, and commas just before the point ask for.
    bool groups_thousands;
    bool has_exponent;
} Picture;

static bool is_place(Mark mark) {
    return mark.sign == '0' || mark.sign == '#';
}

static Picture measure_picture(Slice spec) {
    Picture picture = {0};
    bool is_in_fraction = false;
    int64_t pending_commas = 0;
    while (spec.length > 0) {
        Mark mark = take_mark(&spec);
        if (is_place(mark) && is_in_fraction) {
            picture.decimal_places++;
            picture.decimal_zeros = mark.sign == '0' ? picture.decimal_places : picture.decimal_zeros;
        } else if (is_place(mark)) {
            picture.whole_places++;
            picture.whole_zeros += mark.sign == '0' || picture.whole_zeros > 0;
            picture.groups_thousands |= pending_commas > 0;
            pending_commas = 0;
        }
        pending_commas += mark.sign == ',' && !is_in_fraction && picture.whole_places > 0;
        is_in_fraction |= mark.sign == '.';
        picture.has_exponent |= mark.sign == 'E';
        picture.shift += (mark.sign == '%' ? 2 : 0) + (mark.sign == 'm' ? 3 : 0);
    }
    picture.shift -= 3 * pending_commas;
    picture.whole_zeros = picture.has_exponent ? picture.whole_places : picture.whole_zeros;
    return picture;
}

static bool is_all_zeros(Figures figures) {
    return figures.whole.length == 0 && without_last_zeros(figures.decimals, 0).length == 0;
}

// With an exponent, the digits start at the picture's first place.
static Figures fit_figures(Value number, Picture picture, int64_t *exponent) {
    int64_t places = (int64_t)(picture.whole_places + picture.decimal_places);
    *exponent = 0;
    if (picture.has_exponent && places > 0 && sign_of(number) != 0) {
        *exponent = rounded_exponent(number, places - 1) + picture.shift + 1 - (int64_t)picture.whole_places;
    }
    return round_figures(number, picture.shift - *exponent, (int64_t)picture.decimal_places);
}

static void add_picture_exponent(Builder *output, Slice mark, int64_t exponent) {
    builder_add(output, slice_take(&mark, 1));
    bool shows_plus = slice_accept_byte(&mark, '+');
    slice_accept_byte(&mark, '-');
    builder_add_string(output, exponent < 0 ? "-" : (shows_plus ? "+" : ""));
    builder_add(output, pad_digits(text_slice(text_from_int(llabs(exponent))), (int64_t)mark.length));
}

static void fill_picture(Builder *output, Slice spec, Picture picture, Figures figures, int64_t exponent) {
    Slice whole = pad_digits(figures.whole, (int64_t)picture.whole_zeros);
    Slice decimals = without_last_zeros(figures.decimals, picture.decimal_zeros);
    for (bool is_in_fraction = false; spec.length > 0;) {
        Mark mark = take_mark(&spec);
        if (mark.sign == '.' && !is_in_fraction) {
            is_in_fraction = true;
            add_whole_digits(output, &whole, 0, picture.groups_thousands);
            builder_add_string(output, decimals.length > 0 ? "." : "");
        } else if (is_place(mark) && !is_in_fraction) {
            add_whole_digits(output, &whole, --picture.whole_places, picture.groups_thousands);
        } else if (is_place(mark)) {
            builder_add(output, slice_take(&decimals, decimals.length > 0));
        } else if (mark.sign == 'E' && picture.has_exponent) {
            add_picture_exponent(output, mark.text, exponent);
            picture.has_exponent = false;
        } else if (mark.sign != ',' && mark.sign != '.') {
            builder_add(output, mark.text);
        }
    }
}

// Only the first section shows a sign. A number that rounds to zero moves to the section for zero.
void format_picture(Builder *output, Value number, Slice spec) {
    int sign = sign_of(number);
    Slice section =
        find_section(spec, sign == 0 ? ZERO_SECTION : (sign < 0 ? NEGATIVE_SECTION : POSITIVE_SECTION));
    bool shows_sign = section.bytes == spec.bytes;
    Picture picture = measure_picture(section);
    int64_t exponent;
    Figures figures = fit_figures(number, picture, &exponent);
    if (is_all_zeros(figures)) {
        section = find_section(spec, ZERO_SECTION);
        picture = measure_picture(section);
        figures =
            (Figures){figures.is_negative, SLICE(""), pad_digits(SLICE(""), (int64_t)picture.decimal_places)};
    }
    Builder filled = {0};
    fill_picture(&filled, section, picture, figures, exponent);
    shows_sign &= figures.is_negative && section.bytes == spec.bytes && filled.length > 0;
    builder_add_string(output, shows_sign ? "-" : "");
    builder_add(output, builder_slice(&filled));
}

// Bases two and sixteen

// It takes the fewest digits that keep its sign.
static Slice big_complement(const Big *integer, int bits, int64_t width, bool is_upper) {
    const Big *magnitude = big_sign(integer) < 0 ? big_calculate(BIG_ADD, integer, big_from_int(1)) : integer;
    int64_t needed = ((int64_t)big_bits(magnitude) / bits) + 1;
    width = needed > width ? needed : width;
    if (big_sign(integer) < 0) {
        integer = big_calculate(BIG_ADD, integer, big_shift_left(big_from_int(1), width * bits));
    }
    return pad_digits(text_slice(big_text(integer, (is_upper ? -1 : 1) * (1 << bits))), width);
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

void format_bits(Builder *output, Value number, int bits, int64_t width, bool is_upper) {
    if (number.tag == TAG_BIGINT) {
        builder_add(output, big_complement(number.as.pointer, bits, width, is_upper));
        return;
    }
    const char *alphabet = is_upper ? "0123456789ABCDEF" : "0123456789abcdef";
    uint64_t pattern = complement(number);
    int used = (8 * (int)sizeof pattern) - __builtin_clzll(pattern | 1);
    int count = (used + bits - 1) / bits;
    if (width > count) {
        builder_add_repeated(output, SLICE("0"), (size_t)(width - count));
    }
    for (int shift = (count - 1) * bits; shift >= 0; shift -= bits) {
        builder_add_byte(output, alphabet[(pattern >> shift) & ((1U << bits) - 1)]);
    }
}
