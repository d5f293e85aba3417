// Character classes, UTF-16 units, and regular expressions beyond ASCII.
#include "runtime/library/regex.h"
#include "runtime/library/unicode.h"
#include "runtime/library/utf16.h"

#include <criterion/criterion.h>

Test(unicode, classes_hold_at_the_edges_of_ascii) {
    for (const char *sign = "@[`{/:"; *sign; sign++) {
        cr_expect(!unicode_is_letter(*sign) && !unicode_is_digit(*sign), "%c", *sign);
    }
    cr_expect(text_all(text_from_string("AZazéж"), unicode_is_letter));
    cr_expect(text_all(text_from_string("09٣"), unicode_is_digit));
    cr_expect(!unicode_is_letter(UNICODE_INVALID) && !unicode_is_digit(UNICODE_INVALID));
}

Test(unicode, a_pair_is_two_units_and_half_of_one_is_replaced) {
    Text *original = text_from_string("a\U0001f600");
    Text *units = utf16_from_utf8(original);
    cr_expect_eq(units->characters, 3);
    cr_expect(text_equal(utf16_to_utf8(units, '?'), original));
    cr_expect_str_eq(text_to_string(utf16_to_utf8(text_between(units, 0, 2), '?')), "a?");
}

Test(unicode, empty_matches_advance_by_characters) {
    RegexSearch search = {regex_compile(SLICE("x*"), 0, &(RegexError){0}), SLICE("éx")};
    static const size_t starts[] = {0, 2, 3};
    for (size_t i = 0; i < sizeof starts / sizeof *starts; i++) {
        cr_assert(regex_next(&search));
        cr_expect_eq(search.start, starts[i]);
    }
    cr_expect_not(regex_next(&search));
}

Test(unicode, a_search_gives_up_on_invalid_bytes) {
    RegexSearch search = {regex_compile(SLICE("a"), 0, &(RegexError){0}), SLICE("\377a")};
    cr_expect_not(regex_next(&search));
    cr_expect(search.gave_up);
}
