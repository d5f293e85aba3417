// Character classes and UTF-16 units.
#include "runtime/library/text/unicode.h"
#include "runtime/library/text/utf16.h"

#include <criterion/criterion.h>

Test(unicode, classes_hold_at_the_edges_of_ascii) {
    for (const char *sign = "@[`{/:"; *sign; sign++) {
        cr_expect(!unicode_is_letter(*sign) && !unicode_is_digit(*sign), "%c", *sign);
    }
    cr_expect(text_is_all_in(text_from_string("AZazéж"), CLASS_LETTER));
    cr_expect(text_is_all_in(text_from_string("09٣"), CLASS_DIGIT));
    cr_expect(!unicode_is_letter(UNICODE_INVALID) && !unicode_is_digit(UNICODE_INVALID));
}

Test(unicode, a_pair_is_two_units_and_half_of_one_is_replaced) {
    Text *original = text_from_string("a\U0001f600");
    Text *units = utf16_from_utf8(original);
    cr_expect_eq(units->characters, 3);
    cr_expect(text_equal(utf16_to_utf8(units, '?'), original));
    cr_expect_str_eq(text_to_string(utf16_to_utf8(text_between(units, 0, 2), '?')), "a?");
}
