// Decimals and number formats, as any language may use them.
#include "runtime/library/decimal.h"
#include "runtime/library/number_format.h"

#include <criterion/criterion.h>

static Value calculate(const char *left, BigOperation operation, const char *right) {
    Decimal first;
    Decimal second;
    cr_assert(decimal_parse(slice_of(left), &first) && decimal_parse(slice_of(right), &second));
    return decimal_calculate(operation, first, second);
}

static const char *spelt(Value decimal) {
    return text_to_string(decimal_text(decimal_exact(decimal)));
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
