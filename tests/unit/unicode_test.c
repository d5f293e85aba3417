// Character classes, UTF-16 units, and regular expressions beyond ASCII.
#include "runtime/library/regex.h"
#include "runtime/library/texts.h"
#include "runtime/library/unicode.h"
#include "runtime/library/utf16.h"
#include "runtime/values/builder.h"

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

Test(unicode, empty_matches_advance_by_characters) {
    RegexSearch search = {regex_compile(TEXT("x*"), 0, &(RegexError){0}), text_from_string("éx")};
    static const size_t starts[] = {0, 2, 3};
    for (size_t i = 0; i < sizeof starts / sizeof *starts; i++) {
        cr_assert(regex_next(&search));
        cr_expect_eq(search.start, starts[i]);
    }
    cr_expect_not(regex_next(&search));
}

Test(unicode, a_search_gives_up_on_invalid_bytes) {
    RegexSearch search = {regex_compile(TEXT("a"), 0, &(RegexError){0}), text_from_string("\377a")};
    cr_expect_not(regex_next(&search));
    cr_expect(search.gave_up);
}

static Regex *compiled(Text *pattern) {
    return regex_compile(pattern, 0, &(RegexError){0});
}

Test(regex, a_pattern_is_compiled_once_for_each_set_of_options) {
    Regex *plain = compiled(TEXT("a+"));
    Regex *caseless = regex_compile(TEXT("a+"), REGEX_IGNORE_CASE, &(RegexError){0});
    cr_expect_eq(compiled(text_from_string("a+")), plain);
    cr_expect_not(regex_next(&(RegexSearch){plain, TEXT("A")}));
    cr_expect(regex_next(&(RegexSearch){caseless, TEXT("A")}));
}

Test(regex, more_patterns_than_are_kept_all_go_on_working) {
    enum { PATTERNS = 1100 };
    static Regex *patterns[PATTERNS];
    Text *padding = text_repeat(TEXT(" "), 5000); // Enough to earn machine code at once.
    for (int round = 0; round < 2; round++) {
        for (int i = 0; i < PATTERNS; i++) {
            patterns[i] = round == 0 ? compiled(text_format("(x)?<(%d)>", i)) : patterns[i];
            RegexSearch search = {patterns[i], text_concat(padding, text_format("<%d>", i))};
            cr_assert(regex_next(&search));
            cr_assert_null(regex_group(&search, 1));
            cr_assert(text_equal(regex_group(&search, 2), text_from_int(i)));
        }
    }
}

Test(regex, a_group_that_took_no_part_is_unset_after_another_match) {
    Text *padding = text_repeat(TEXT(" "), 5000);
    for (Text *const *subject = (Text *[]){TEXT("a"), text_concat(padding, TEXT("a")), NULL}; *subject;
         subject++) {
        cr_assert(regex_next(&(RegexSearch){compiled(TEXT("(a)(b)(c)")), TEXT("abc")}));
        RegexSearch search = {compiled(TEXT("(a)(b)?(c)?")), *subject};
        cr_assert(regex_next(&search));
        cr_expect(!regex_group(&search, 2) && !regex_group(&search, 3));
    }
}

Test(regex, deep_backtracking_gets_a_larger_stack) {
    Text *subject = text_repeat(TEXT("ab"), 100000);
    cr_expect(regex_next(&(RegexSearch){compiled(TEXT("^(a|b)*$")), subject}));
    cr_expect(regex_next(&(RegexSearch){compiled(TEXT("(*NO_JIT)^(a|b)*$")), subject}));
}

Test(regex, endless_backtracking_is_given_up) {
    RegexSearch search = {compiled(TEXT("^(a|aa)+$")), text_concat(text_repeat(TEXT("a"), 80), TEXT("b"))};
    cr_expect(!regex_next(&search) && search.gave_up);
}
