// Regular expressions: the cache, the two matchers, and each dialect construct by construct.
#include "runtime/library/regex/regex.h"
#include "runtime/library/text/texts.h"
#include "runtime/library/text/utf16.h"
#include "runtime/values/builder.h"

#include <criterion/criterion.h>

Test(regex, empty_matches_advance_by_characters) {
    RegexSearch search = {regex_compile(&regex_java, TEXT("x*"), 0, &(RegexError){0}),
                          text_from_string("éx")};
    static const size_t starts[] = {0, 2, 3};
    for (size_t i = 0; i < sizeof starts / sizeof *starts; i++) {
        cr_assert(regex_next(&search));
        cr_expect_eq(search.start, starts[i]);
    }
    cr_expect_not(regex_next(&search));
}

Test(regex, a_search_gives_up_on_invalid_bytes) {
    RegexSearch search = {regex_compile(&regex_java, TEXT("a"), 0, &(RegexError){0}),
                          text_from_string("\377a")};
    cr_expect_not(regex_next(&search));
    cr_expect(search.gave_up);
}

Test(regex, a_match_may_be_held_to_the_start) {
    Text *const patterns[] = {TEXT("b|a+"), TEXT("b|(a)\\1*")}; // The second is Perl's.
    for (size_t i = 0; i < sizeof patterns / sizeof(Text *); i++) {
        Regex *regex =
            regex_compile(&regex_rust, patterns[i], REGEX_AT_START | REGEX_MULTILINE, &(RegexError){0});
        RegexSearch search = {regex, TEXT("aab")};
        cr_expect(regex_next(&search) && search.end == 2);
        cr_expect_not(regex_next(&(RegexSearch){regex, TEXT("-\naab")}));
    }
}

static Regex *compiled(Text *pattern) {
    return regex_compile(&regex_java, pattern, 0, &(RegexError){0});
}

Test(regex, a_pattern_is_compiled_once_for_each_set_of_options) {
    Regex *plain = compiled(TEXT("a+"));
    Regex *caseless = regex_compile(&regex_java, TEXT("a+"), REGEX_IGNORE_CASE, &(RegexError){0});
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
    cr_expect(regex_next(&(RegexSearch){compiled(TEXT("^(a|b)*\\1?$")), subject}));
}

Test(regex, endless_backtracking_is_given_up_if_nothing_else_can_search) {
    RegexSearch search = {compiled(TEXT("^(a|aa)+\\1$")), text_concat(text_repeat(TEXT("a"), 80), TEXT("b"))};
    cr_expect(!regex_next(&search) && search.gave_up);
}

// `expected` has each match in angle brackets, with its groups after commas and `~` for one that took no
// part. Or it is `!` and a part of the error.
typedef struct {
    const char *pattern;
    const char *subject;
    const char *expected;
} Example;

static const char *describe_matches(RegexSearch search) {
    Builder found = {0};
    while (regex_next(&search)) {
        for (uint32_t i = 0; i < regex_group_count(search.regex); i++) {
            const Text *group = regex_group(&search, i);
            builder_add_byte(&found, i == 0 ? '<' : ',');
            builder_add_text(&found, group ? group : TEXT("~"));
        }
        builder_add_byte(&found, '>');
    }
    return search.gave_up ? NULL : text_to_string(utf16_to_utf8(builder_text(&found), '?'));
}

static Text *encoded(const RegexDialect *dialect, const char *string) {
    return dialect == &regex_dotnet ? utf16_from_utf8(text_from_string(string)) : text_from_string(string);
}

// Often enough for machine code, and then by the linear matcher if that can do it.
static void check(const RegexDialect *dialect, unsigned options, const Example *example) {
    enum { ROUNDS = 130 };
    RegexError error = {0};
    Regex *regex = regex_compile(dialect, encoded(dialect, example->pattern), options, &error);
    if (!regex || example->expected[0] == '!') {
        const char *message = regex ? "no error" : text_to_string(error.message);
        cr_expect(example->expected[0] == '!' && strstr(message, example->expected + 1), "%s: %s",
                  example->pattern, message);
        return;
    }
    for (int round = 0; round <= ROUNDS; round++) {
        bool is_linear = round == ROUNDS;
        const char *found = describe_matches(
            (RegexSearch){regex, encoded(dialect, example->subject), .is_linear = is_linear});
        if (found ? strcmp(found, example->expected) != 0 : !is_linear) {
            cr_expect_fail("%s, round %d: %s", example->pattern, round, found ? found : "gave up");
            return;
        }
    }
}

#define CHECK_ALL(dialect, options, examples)                                                                \
    for (size_t i = 0; i < sizeof(examples) / sizeof *(examples); i++) {                                     \
        check(dialect, options, &(examples)[i]);                                                             \
    }

Test(regex, dotnet_sets) {
    static const Example examples[] = {
        {"[a-z-[aeiou]]+", "strength", "<str><ngth>"},
        {"[^a-c-[0-9-[5]]]", "a45x", "<5><x>"},
        {"[a-[b]c]", "", "!must come last"},
        {"[]a]+[^]]", "a]b", "<a]b>"},
        {"[\\w-.]+", "a-b.c d", "<a-b.c><d>"},
        {"[a-\\d]", "", "!cannot end in a class"},
        {"[z-a]", "", "!backwards"},
        {"[[:alpha:]]", "", "!POSIX"},
        {"[^\\W\\d]+", "é1_", "<é><_>"},
        {"\\d\\s\\w", "٣ ж", "<٣ ж>"},
        {"\\w", "²Ⅷ", ""},
        {"\\bé\\B.", "aéa éb", "<éb>"},
        {"\\p{IsCyrillic}\\P{IsBasicLatin}", "жé", "<жé>"},
        {"\\p{Greek}", "", "!'Greek' is unknown"},
        {"\\pL", "", "!braces"},
        {"(?i)\\p{Lu}[^k]σ", "aKσ axΣ axς", "<axΣ>"},
        {"^..$", "😀", "<😀>"},
        {"\\p{Cs}{2}", "a😀", "<😀>"},
        {"\\101\\x42\\u0043\\cJ\\<\\ [\\b]?", "ABC\n< ", "<ABC\n< >"},
        {"\\x{41}", "", "!too few digits"},
        {"\\h", "", "!'\\h' is not an escape"},
        {"\\Qa\\E", "", "!'\\Q' is not an escape"},
        {"\\_", "", "!not an escape"},
    };
    CHECK_ALL(&regex_dotnet, 0, examples)
}

Test(regex, dotnet_groups) {
    static const Example examples[] = {
        {"(?<x>a)(b)(?'y'c)(?<7>d)\\1\\2\\k<y>\\<7>", "abcdbacd", "<abcdbacd,b,a,c,d>"},
        {"(a)(?<1>b)", "ab", "<ab,b>"},
        {"(?:(?<m>a)|(?<m>b))+", "ba ab", "<ba,a><ab,b>"},
        {"(?:(?<q>a)|(?<q>b))-\\k<q>", "a-b b-b", "<b-b,b>"},
        {"(a)\\12", "a\n", "<a\n,a>"},
        {"(?<12>a)\\12", "aa", "<aa,a>"},
        {"(a)\\2", "", "!no group '2'"},
        {"(?n)(a)(?<x>b)", "ab", "<ab,b>"},
        {"(<)?a(?(1)>|!)", "<a> a! a>", "<<a>,<><a!,~>"},
        {"(?(ab)a|.b)", "ab cb", "<a><cb>"},
        {"(?(?<=a)b|c)", "abc", "<b><c>"},
        {"(?(1)a|b|c)()", "", "!two branches"},
        {"(?>a+)a", "aaa", ""},
        {"(?P<x>a)", "", "!no kind of group"},
        {"(?R)", "", "!no kind of group"},
        {"(*FAIL)", "", "!nothing to repeat"},
        {"(?<a>x)(?<b-a>y)", "", "!balancing groups"},
        {"(?<x>a(?<x>b))", "", "!groups of one name"},
        {"(?:(?<x>a)|(?<x>b))+\\k<x>", "", "!several groups"},
        {"(?<=(.){2})a", "", "!repeated group in a look-behind"},
        {"(?<=\\1(a))", "", "!reference from a look-behind"},
    };
    CHECK_ALL(&regex_dotnet, 0, examples)
}

Test(regex, dotnet_anchors_options_and_counts) {
    static const Example examples[] = {
        {"a$", "a\na\n", "<a>"},
        {"(?m)^", "a\n", "<><>"},
        {"\\Ga", "aaba", "<a><a>"},
        {"(?<=\\G..)", "abcde", "<><>"},
        {"a*", "baa", "<><aa><>"},
        {"(?<=\\$\\s*)\\d+", "$  12 34", "<12>"},
        {"(?<!a.*)b", "bab", "<b>"},
        {"(?<=a+)(b)\\1", "", "!variable length is not supported together with a back-reference"},
        {"(?x) a + ? [ ] # c", "aa ", "<aa >"},
        {"a(?#c)+", "aa", "<aa>"},
        {"(a(?i)b|c)d", "aBd Cd CD", "<aBd,aB><Cd,C>"},
        {"(?S-i+m:.)", "\n", "<\n>"},
        {"a{,2}b{", "a{,2}b{", "<a{,2}b{>"},
        {"^a{1,70000}$", "aaa", "<aaa>"},
        {"a{2,1}", "", "!backwards"},
        {"a{9999999999}", "", "!too large"},
        {"(?:a{70000}){70000}", "", "!too large"},
        {"(|a){0,2}b", "", "!prefers to match nothing"},
        {"a++", "", "!follows another"},
        {"(a*)*b", "aab", "<aab,>"},
    };
    CHECK_ALL(&regex_dotnet, 0, examples)
}

Test(regex, rust) {
    static const Example examples[] = {
        {"[a-z&&[^aeiou]]+", "strength", "<str><ngth>"},
        {"[\\w--\\d--_]+", "a1_é", "<a><é>"},
        {"[a-c~~b-d]", "abcd", "<a><d>"},
        {"[[:upper:][:^alnum:]]+", "aB-é1", "<B-é>"},
        {"[--a]+[]]", "-a]", "<-a]>"},
        {"[a&&b]", "ab", ""},
        {"[\\w-.]", "", "!invalid range"},
        {"\\w+", "हिन्दी ²", "<हिन्दी>"},
        {"\\p{Greek}\\p{Uppercase Letter}\\pN\\p{sc!=Latin}\\p{isAlphabetic}", "αB1жa", "<αB1жa>"},
        {"\\p{Age=6.0}", "", "!unknown property"},
        {"(?i)σ\\p{Lu}[^k]", "ςaK ςab", "<ςab>"},
        {"(?-u)\\w+\\b", "aé", "<a>"},
        {"(?-u).", "", "!unrecognized"},
        {"\\x41\\u0042\\U00000043\\x{1F600}\\u{e9}\\v?", "ABC😀é\n", "<ABC😀é>"},
        {"\\ud800", "", "!does not support"},
        {"\\<.|.\\b{end}", "abc", "<a><c>"},
        {"a$", "a\n", ""},
        {"(?m)^", "a\n", "<><>"},
        {"(?mR)^.+$", "a\r\nb", "<a><b>"},
        {"(?U)a+b+?", "aabb", "<aabb>"},
        {"(?x)[a b]{ 2 } \\  # c", "a ab ", "<ab >"},
        {"a*+a", "aa", "<aa>"},
        {"(?P<x.y>a)(b)(?<z>c)?", "ab", "<ab,a,b,~>"},
        {"(a*)+", "aa", "<aa,aa>"},
        {"\\d*", "12,3", "<12><3>"},
        {"(?<x>a)(?<x>b)", "", "!two named"},
    };
    CHECK_ALL(&regex_rust, REGEX_UNICODE_CLASSES, examples)
}

Test(regex, what_rust_refuses_may_be_perl) {
    static const Example examples[] = {
        {"(\\w)\\1(x)?", "aéé", "<éé,é,~>"},
        {"(?<=\\$)\\d+(?!%)", "$1% $23", "<23>"},
        {"(?>a+)a", "aa", ""},
        {"{{(\\w+)}}", "{{a}}", "<{{a}},a>"},
        {"a\\Z", "a\n", "<a>"},
        {"(?=a).$", "a\n", ""},
        {"\\¿\\Q?\\E\\h", "¿? ", "<¿? >"},
        {"\\((?:[^()]|(?0))*\\)", "(a(b))", "<(a(b))>"},
        {"(*NO_JIT)a", "a", "<a>"},
        {"(?=a)(", "", "!missing closing parenthesis"},
        {"\\C", "", "!disabled"},
    };
    CHECK_ALL(&regex_rust, REGEX_UNICODE_CLASSES, examples)
}

Test(regex, java) {
    static const Example examples[] = {
        {"[a-z&&[^aeiou]]+", "strength", "<str><ngth>"},
        {"[^a[0-9]]", "a1b", "<b>"},
        {"\\p{Alpha}\\p{IsGreek}\\p{InCyrillic}\\h\\R", "aαж \r\n", "<aαж \r\n>"},
        {"\\w+", "aé", "<a>"},
        {"(?U)\\w+", "aé", "<aé>"},
        {"(?i)aé", "AÉ Aé", "<Aé>"},
        {"(?iu)é", "É", "<É>"},
        {"\\0101\\u0042\\ud83d\\ude00", "AB😀", "<AB😀>"},
        {"\\Qa.\\E+", "a.. ab", "<a..>"},
        {"^.*$", "a\r\nb\n", "<a><b>"},
        {"(?<x>a)(b)\\11\\k<x>", "aba1a", "<aba1a,a,b>"},
        {"a*+a", "aa", ""},
        {"(?<=a{1,3})b", "aab", "<b>"},
        {"a{", "", "!a count must be"},
        {"(?<a_b>c)", "", "!a group's name"},
        {"\\p{javaLowerCase}", "", "!not supported"},
        {"\\X", "", "!not supported"},
    };
    CHECK_ALL(&regex_java, REGEX_MULTILINE, examples)
}

Test(regex, a_search_that_backtracking_cannot_finish_has_the_right_groups) {
    Text *subject = text_concat(text_repeat(TEXT("a"), 80), TEXT("!aab"));
    Regex *regex = regex_compile(&regex_rust, TEXT("(a|aa)+(b)"), 0, &(RegexError){0});
    cr_expect_str_eq(describe_matches((RegexSearch){regex, subject}), "<aab,a,b>");
}

Test(regex, deep_nesting_is_refused) {
    static const char *const units[] = {"(", "[", "[a-", "(?(", "*"};
    for (const RegexDialect *const *dialect =
             (const RegexDialect *[]){&regex_dotnet, &regex_rust, &regex_java, NULL};
         *dialect; dialect++) {
        for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
            Text *pattern = text_concat(TEXT("(a"), text_repeat(text_from_string(units[i]), 100000));
            cr_expect_null(regex_compile(*dialect, pattern, 0, &(RegexError){0}));
        }
    }
}
