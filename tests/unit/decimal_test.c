// Decimals and number formats, as any language may use them.
#include "runtime/languages/cfgs/operators.h"
#include "runtime/library/numbers/exact.h"
#include "runtime/library/numbers/number_format.h"
#include "runtime/values/number.h"
#include "tests/generators/dice.h"

#include <criterion/criterion.h>
#include <string.h>

static Value calculate(const char *left, BigOperation operation, const char *right) {
    Value first;
    Value second;
    cr_assert(decimal_parse(slice_of(left), &first) && decimal_parse(slice_of(right), &second));
    return decimal_calculate(operation, first, second);
}

static const char *spelt(Value decimal) {
    return decimal.tag == TAG_ABSENT ? "too large" : text_to_string(decimal_text(decimal));
}

Test(decimal, a_result_keeps_its_scale_and_rounds_to_fit) {
    cr_expect_str_eq(spelt(calculate("0.10", BIG_ADD, "0.2")), "0.30");
    cr_expect_str_eq(spelt(calculate("-2", BIG_DIVIDE, "3")), "-0.6666666666666666666666666667");
}

Test(decimal, too_large_a_result_is_absent) {
    cr_expect(calculate("79228162514264337593543950335", BIG_ADD, "0").tag == TAG_DECIMAL);
    cr_expect(calculate("79228162514264337593543950335", BIG_ADD, "1").tag == TAG_ABSENT);
    cr_expect(calculate("1e20", BIG_MULTIPLY, "1e20").tag == TAG_ABSENT);
    cr_expect(calculate("1e20", BIG_DIVIDE, "1e-20").tag == TAG_ABSENT);
}

Test(decimal, a_tie_goes_to_even_in_a_double_and_away_in_a_decimal) {
    Builder output = {0};
    format_plain(&output, value_float(1234.125), (PlainForm){2, .groups_thousands = true});
    format_picture(&output, calculate("1234.125", BIG_ADD, "0"), SLICE(" 0.00"));
    cr_expect_str_eq(text_to_string(builder_text(&output)), "1,234.12 1234.13");
}

// The rest compares the arithmetic in 128 bits with the same in integers of any length.

enum { ROUNDS = 20000 };

// Runs of one digit make for ties, carries and quotients that end.
static Slice random_spelling(Dice *dice, int most_digits) {
    Builder text = {0};
    builder_add_string(&text, dice_one_in(dice, 3) ? "-" : "");
    if (dice_one_in(dice, 20)) {
        builder_add_string(&text, dice_one_in(dice, 2) ? "79228162514264337593543950335"
                                                       : "39614081257132168796771975168");
    } else {
        char usual = "0959"[dice_roll(dice, 4)];
        int oddness = dice_one_in(dice, 2) ? 1 : 12;
        for (int count = 1 + dice_roll(dice, dice_one_in(dice, 3) ? 3 : most_digits); count > 0; count--) {
            builder_add_byte(&text, (char)(dice_one_in(dice, oddness) ? '0' + dice_roll(dice, 10) : usual));
        }
    }
    builder_format(&text, "e%d", 2 - dice_roll(dice, dice_one_in(dice, 2) ? 6 : most_digits + 3));
    return builder_slice(&text);
}

static Value random_decimal(Dice *dice) {
    Value decimal = value_absent();
    while (decimal.tag == TAG_ABSENT) {
        decimal_parse(random_spelling(dice, 30), &decimal);
    }
    return decimal;
}

static const Big *at_scale(Exact exact, int64_t scale) {
    return exact_rescale(exact, scale, ROUND_TOWARD_ZERO);
}

// Finds one digit more than can be kept, and then one that says whether anything is left, to break ties.
static Value exact_quotient(Exact left, Exact right) {
    const Big *dividend = at_scale(left, right.scale + DECIMAL_SCALE_LIMIT + 1);
    const Big *digits = big_calculate(BIG_DIVIDE, dividend, right.coefficient);
    int left_over = big_sign(big_calculate(BIG_REMAINDER, dividend, right.coefficient));
    digits = big_calculate(BIG_ADD, at_scale((Exact){digits}, 1),
                           big_from_int(left_over * big_sign(right.coefficient)));
    Value rounded = exact_to_decimal((Exact){digits, DECIMAL_SCALE_LIMIT + 2});
    if (rounded.tag == TAG_ABSENT) {
        return rounded;
    }
    Decimal parts = decimal_parts(rounded);
    while (parts.scale > left.scale - right.scale && parts.scale > 0 && parts.coefficient % 10 == 0) {
        parts = (Decimal){parts.coefficient / 10, parts.scale - 1};
    }
    return decimal_fit(parts);
}

static Value exact_result(BigOperation operation, Exact left, Exact right) {
    if (operation == BIG_DIVIDE) {
        return exact_quotient(left, right);
    }
    if (operation == BIG_MULTIPLY) {
        return exact_to_decimal(
            (Exact){big_calculate(operation, left.coefficient, right.coefficient), left.scale + right.scale});
    }
    int64_t scale = left.scale > right.scale ? left.scale : right.scale;
    return exact_to_decimal(
        (Exact){big_calculate(operation, at_scale(left, scale), at_scale(right, scale)), scale});
}

Test(decimal, arithmetic_is_exact_and_then_rounded) {
    Dice dice = {1};
    for (int i = 0; i < ROUNDS; i++) {
        Value left = random_decimal(&dice);
        Value right = random_decimal(&dice);
        BigOperation last = decimal_parts(right).coefficient == 0 ? BIG_MULTIPLY : BIG_REMAINDER;
        for (BigOperation operation = BIG_ADD; operation <= last; operation++) {
            const char *got = spelt(decimal_calculate(operation, left, right));
            const char *expected = spelt(exact_result(operation, exact_of(left), exact_of(right)));
            if (strcmp(got, expected) != 0) {
                cr_assert_fail("%s, operation %d, %s: %s, not %s", spelt(left), operation, spelt(right), got,
                               expected);
            }
        }
        if (decimal_compare(left, right) != exact_compare(exact_of(left), exact_of(right))) {
            cr_assert_fail("%s and %s are in the wrong order", spelt(left), spelt(right));
        }
    }
}

Test(decimal, conversions_are_exact_and_then_rounded) {
    Dice dice = {2};
    for (int i = 0; i < ROUNDS; i++) {
        Slice text = random_spelling(&dice, 45);
        Value decimal = value_absent();
        decimal_parse(text, &decimal);
        bool is_right = strcmp(spelt(decimal), spelt(exact_to_decimal(exact_parse(text)))) == 0;
        if (is_right && decimal.tag == TAG_DECIMAL) {
            Decimal parts = decimal_parts(decimal);
            int scale = parts.scale - dice_roll(&dice, 32);
            Rounding rounding = (Rounding)dice_roll(&dice, ROUND_CEILING + 1);
            is_right = decimal_to_double(decimal) == strtod(spelt(decimal), NULL) &&
                       decimal_round(parts, scale, rounding) ==
                           big_to_wide(exact_rescale(exact_of(decimal), scale, rounding));
        }
        if (!is_right) {
            cr_assert_fail("%.*s", (int)text.length, text.bytes);
        }
    }
}

// At the greatest scale at which it fits, with ties away from zero; its coefficient is null if there is none.
static Exact fitted_half_away(Exact exact) {
    for (int scale = DECIMAL_SCALE_LIMIT; scale >= 0; scale--) {
        const Big *coefficient = exact_rescale(exact, scale, ROUND_HALF_AWAY);
        if (big_bits(coefficient) <= DECIMAL_BITS) {
            return (Exact){coefficient, scale};
        }
    }
    return (Exact){NULL};
}

static bool is_same(Value decimal, Exact exact) {
    return decimal.tag == TAG_ABSENT ? !exact.coefficient
                                     : exact.coefficient && exact_compare(exact_of(decimal), exact) == 0;
}

static Exact short_form(double real) {
    Exact form = fitted_half_away(exact_of(value_float(real)));
    while (form.scale > 0 && big_bits(form.coefficient) > 52) {
        form = (Exact){exact_rescale(form, form.scale - 1, ROUND_HALF_AWAY), form.scale - 1};
    }
    return form;
}

// Their digits are about to outgrow 52 bits, or they are roots, which have all theirs.
Test(decimal, doubles_of_every_size_keep_the_digits_that_fit) {
    Dice dice = {5};
    for (int i = 0; i < ROUNDS / 4; i++) {
        double real = dice_one_in(&dice, 2)
                          ? (0x1p52 + (dice_roll(&dice, 64) / 8.0) - 4) / pow(10, dice_roll(&dice, 22))
                          : -ldexp(sqrt(dice_roll(&dice, 5000)), dice_roll(&dice, 120) - 24);
        if (!is_same(decimal_from_double(real), short_form(real))) {
            cr_assert_fail("%a", real);
        }
    }
}

Test(decimal, texts_and_doubles_round_ties_away) {
    Dice dice = {4};
    for (int i = 0; i < ROUNDS / 4; i++) {
        Slice text = random_spelling(&dice, 45);
        Value decimal = value_absent();
        double real = 0;
        decimal_parse_half_away(text, &decimal);
        number_parse_float(text, &real);
        if (!is_same(decimal, fitted_half_away(exact_parse(text))) ||
            !is_same(decimal_from_double(real), short_form(real))) {
            cr_assert_fail("%.*s", (int)text.length, text.bytes);
        }
    }
}

// The number, or a neighbour, as any type that can hold it.
static Value random_form(Dice *dice, Slice text) {
    Value number = value_absent();
    double real = 0;
    number_parse_float(text, &real);
    switch (dice_roll(dice, 5)) {
    case 0:
        decimal_parse(text, &number);
        return number.tag == TAG_ABSENT ? value_float(real) : number;
    case 1:
        number = value_big(at_scale(exact_parse(text), 0));
        return big_to_int(number.as.pointer, &(int64_t){0})
                   ? value_int((int64_t)big_to_wide(number.as.pointer))
                   : number;
    case 2:
        return (Value){TAG_FLOAT32, {.real = (float)real}};
    default:
        return value_float(real * (1 + ((dice_roll(dice, 7) - 3) * 1e-15)));
    }
}

Test(decimal, numbers_of_two_types_are_equal_if_they_are_once_rounded) {
    Dice dice = {3};
    for (int i = 0; i < ROUNDS; i++) {
        Slice text = random_spelling(&dice, 32);
        Value left = random_form(&dice, text);
        Value right = random_form(&dice, text);
        if (cfgs_equal(left, right) != (exact_compare(exact_nearest(left), exact_nearest(right)) == 0)) {
            cr_assert_fail("%.*s, with tags %d and %d", (int)text.length, text.bytes, left.tag, right.tag);
        }
    }
}
