// The integer ways between doubles and digits, against the C library's.
#include "runtime/values/number.h"
#include "tests/generators/dice.h"

#include <criterion/criterion.h>
#include <float.h>
#include <stdio.h>
#include <string.h>

enum { ROUNDS = 100000, ROOM = 512 };

double quetzal_math_round_to(double number, int64_t decimals);

static double random_fraction(Dice *dice) {
    return ldexp(dice_roll(dice, 1 << 26) + ldexp(dice_roll(dice, 1 << 27), -27), -26);
}

// Of all sizes, with many ties and short decimals, and their neighbours.
static double random_double(Dice *dice) {
    double real;
    switch (dice_roll(dice, 7)) {
    case 0:
        real = ldexp(random_fraction(dice), dice_roll(dice, 2098) - 1074);
        break;
    case 1:
        real = ldexp(dice_one_in(dice, 2) ? 1 : dice_roll(dice, 4096), dice_roll(dice, 260) - 80);
        break;
    case 2:
        real = dice_roll(dice, 1000000) / number_powers_of_ten[dice_roll(dice, 9)];
        break;
    case 3:
        real = (dice_roll(dice, 1 << 30) * pow(10, dice_roll(dice, 7)) + 5) /
               number_powers_of_ten[dice_roll(dice, 7)];
        break;
    case 4:
        real = pow(10, dice_roll(dice, 80) - 25);
        break;
    default:
        real = ldexp(random_fraction(dice), dice_roll(dice, 160) - 70);
    }
    real = dice_one_in(dice, 4) ? nextafter(real, dice_one_in(dice, 2) ? 0 : DBL_MAX) : real;
    return dice_one_in(dice, 4) ? -real : real;
}

static void expect_as_printed(Digits digits, double real, int precision) {
    char expected[ROOM];
    snprintf(expected, ROOM, "%#.*e", precision - 1, real);
    char padded[ROOM];
    snprintf(padded, ROOM, "%s0000000000000000", digits.digits + 1);
    char got[2 * ROOM];
    snprintf(got, sizeof got, "%s%c.%.*se%+03d", digits.is_negative ? "-" : "", digits.digits[0],
             precision - 1, padded, digits.exponent);
    bool is_trimmed =
        digits.count <= precision && (digits.count == 1 || digits.digits[digits.count - 1] != '0');
    if (strcmp(got, expected) != 0 || !is_trimmed) {
        cr_assert_fail("%a gives %s, not %s", real, got, expected);
    }
}

static int fewest_digits(double real, bool is_single) {
    bool is_normal = is_single ? isnormal((float)real) : isnormal(real);
    int safe = is_single ? FLT_DIG : DBL_DIG;
    for (int precision = is_normal ? safe : 1;; precision++) {
        char printed[ROOM];
        snprintf(printed, ROOM, "%.*e", precision - 1, real);
        if ((is_single ? strtof(printed, NULL) : strtod(printed, NULL)) == real) {
            return precision;
        }
    }
}

static void expect_same(double got, double expected, const char *source) {
    if (got != expected || signbit(got) != signbit(expected)) {
        cr_assert_fail("%s gives %a, not %a", source, got, expected);
    }
}

Test(digits, significant_digits_are_those_of_printf) {
    Dice dice = {1};
    for (int i = 0; i < ROUNDS; i++) {
        double real = random_double(&dice);
        int precision = 1 + dice_roll(&dice, DBL_DECIMAL_DIG);
        expect_as_printed(number_rounded(real, precision), real, precision);
    }
}

Test(digits, the_shortest_are_the_first_that_read_back) {
    Dice dice = {2};
    for (int i = 0; i < ROUNDS; i++) {
        double real = random_double(&dice);
        expect_as_printed(number_shortest(real), real, fewest_digits(real, false));
        float single = fabs(real) < FLT_MAX ? (float)real : 0;
        expect_as_printed(number_shortest_float(single), single, fewest_digits(single, true));
    }
}

Test(digits, fixed_decimals_are_those_of_printf) {
    Dice dice = {3};
    for (int i = 0; i < ROUNDS; i++) {
        double real = i == 0 ? -INFINITY : random_double(&dice);
        int decimals = dice_roll(&dice, dice_one_in(&dice, 4) ? 40 : 8);
        char expected[ROOM];
        snprintf(expected, ROOM, "%.*f", decimals, real);
        Builder got = {0};
        builder_add_fixed(&got, real, decimals);
        if (!slice_equal(builder_slice(&got), slice_of(expected))) {
            cr_assert_fail("%a does not give %s", real, expected);
        }
    }
}

Test(digits, reading_agrees_with_strtod) {
    Dice dice = {4};
    for (int i = 0; i < ROUNDS; i++) {
        double real = random_double(&dice);
        long double halfway = ((long double)real + nextafter(real, 0)) / 2;
        char text[ROOM];
        snprintf(text, ROOM, dice_one_in(&dice, 2) ? "%.*Le" : "%.*Lf", dice_roll(&dice, 42),
                 dice_one_in(&dice, 2) ? halfway : real);
        double read = NAN;
        number_parse_float(slice_of(text), &read);
        expect_same(read, strtod(text, NULL), text);
    }
}

// The last three bases wrap to 1 when they are squared once or a few times.
Test(digits, powers_are_repeated_products) {
    const int64_t bases[] = {0, 1, -1, 2, -3, 10, INT64_MAX, INT64_MIN + 1, (INT64_C(1) << 60) + 1};
    for (size_t i = 0; i < sizeof bases / sizeof *bases; i++) {
        uint64_t product = 1;
        for (uint64_t exponent = 0; exponent < 200; exponent++, product *= (uint64_t)bases[i]) {
            cr_assert_eq(number_power(bases[i], exponent), (int64_t)product);
        }
    }
}

Test(digits, remainders_agree_with_fmod) {
    static const double edges[] = {0, -0.0, 1, -1, 0x1p53, DBL_MIN, DBL_TRUE_MIN, DBL_MAX, INFINITY, NAN};
    Dice dice = {6};
    for (int i = 0; i < ROUNDS; i++) {
        double pair[2];
        for (size_t j = 0; j < 2; j++) {
            pair[j] = dice_one_in(&dice, 8) ? edges[dice_roll(&dice, sizeof edges / sizeof *edges)]
                                            : random_double(&dice);
        }
        pair[0] =
            dice_one_in(&dice, 4) ? ldexp(pair[1] * random_fraction(&dice), dice_roll(&dice, 90)) : pair[0];
        char source[ROOM];
        snprintf(source, ROOM, "%a %% %a", pair[0], pair[1]);
        double rest = number_real_remainder(pair[0], pair[1]);
        double expected = fmod(pair[0], pair[1]);
        if (!isnan(rest) || !isnan(expected)) {
            expect_same(rest, expected, source);
        }
    }
}

// Rounds the 15 digits that are shown, in a long double, which holds them and their ties exactly.
static double rounded_as_shown(double real, int decimals) {
    char text[ROOM];
    snprintf(text, ROOM, "%.14e", fabs(real));
    char *mark = strchr(text, 'e');
    int dropped = DBL_DIG - 1 - (int)strtol(mark + 1, NULL, 10) - decimals;
    if (dropped > 0) {
        *mark = 0;
        text[1] = text[0];
        long double kept = dropped > DBL_DIG ? 0 : strtold(text + 1, NULL) / number_powers_of_ten[dropped];
        snprintf(text, ROOM, "%.0Lfe-%d", kept, decimals);
    }
    return real == floor(real) ? real : copysign(strtod(text, NULL), real);
}

Test(digits, quetzal_rounds_the_digits_that_it_shows) {
    Dice dice = {5};
    for (int i = 0; i < ROUNDS; i++) {
        double real = random_double(&dice);
        int decimals = dice_roll(&dice, dice_one_in(&dice, 4) ? 30 : 6);
        char source[ROOM];
        snprintf(source, ROOM, "%a to %d", real, decimals);
        expect_same(quetzal_math_round_to(real, decimals), rounded_as_shown(real, decimals), source);
    }
}
