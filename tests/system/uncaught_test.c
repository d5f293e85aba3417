// The report of an exception that nothing catches.
#include "tests/spellings/spelling.h"
#include "tests/support/expect.h"
#include "tests/support/modes.h"

#include <sys/stat.h>
#include <unistd.h>

SCRATCH_SUITE(uncaught);

// What comes before the mark, or everything. `*rest` moves past both, and is null at the end.
static const char *take_until(const char **rest, const char *mark) {
    const char *start = *rest ? *rest : "";
    const char *end = strstr(start, mark);
    *rest = end ? end + strlen(mark) : NULL;
    return end ? format("%.*s", (int)(end - start), start) : start;
}

// Each case in failures/ is "=== " and a file's name, its text, "---" and the whole report.
TEST_EACH_LANGUAGE(uncaught, everyday_mistakes_are_explained) {
    const char *rest =
        file_contents(format(QUIPU_ROOT "/tests/system/failures/%s.txt", spelling->name), NULL);
    take_until(&rest, "=== ");
    cr_assert(rest);
    while (rest) {
        const char *script = take_until(&rest, "\n");
        file_put(script, take_until(&rest, "---\n"));
        const char *report = take_until(&rest, "=== ");
        Outcome outcome = QUIPU("run", script);
        EXPECT(outcome, 1);
        cr_expect_str_eq(outcome.errors, report, "%s:\n%s", script, outcome.errors);
    }
}

static const char hot_script[] = "var scores = [7, 8, 9];\n"
                                 "int at(int i) { return 1 + scores[i]; }\n"
                                 "for (var i = 0; i < 100000; i++) { at(i / 33333); }\n";
static const char hot_headline[] = "hot.kri:2: IndexOutOfBoundsError: Index out of bounds\n";
static const char hot_excerpt[] = "    2 | int at(int i) { return 1 + scores[i]; }\n"
                                  "      |                                  ^\n";
static const char hot_rest[] = "  note: the index is 3, and the length of 'scores' is 3\n"
                               "  hint: indexes begin at 0, so the last is 2\n"
                               "  at at (hot.kri:2:34)\n"
                               "  at top level (hot.kri:3:36)\n";

static void expect_hot_report(Outcome outcome, bool has_excerpt) {
    cr_expect_str_eq(outcome.errors, format("%s%s%s", hot_headline, has_excerpt ? hot_excerpt : "", hot_rest),
                     "%s:\n%s", outcome.command, outcome.errors);
}

Test(uncaught, the_report_is_the_same_in_every_mode_and_from_the_cache) {
    file_put("hot.kri", hot_script);
    for (Mode mode = 0; mode < MODE_COUNT; mode++) {
        expect_hot_report(mode_run(mode, "hot.kri", NULL), true);
    }
    expect_hot_report(mode_run(MODE_BY_NEED, "hot.kri", NULL), true);
    expect_hot_report(mode_run(MODE_OPTIMISED, "hot.kri", NULL), true);
}

Test(uncaught, code_that_is_in_no_file_is_shown) {
    file_put("hot.kri", hot_script);
    EXPECT_HOLDS(QUIPU("run", "--lang", "korelin", "-e", hot_script).errors, hot_excerpt);
    Command piped = {WORDS(QUIPU_EXECUTABLE, "run", "--lang", "korelin", "-"), .input_path = "hot.kri"};
    EXPECT_HOLDS(process_run(piped).errors, hot_excerpt);
}

Test(uncaught, a_built_program_shows_only_a_source_that_is_unchanged) {
    file_put("hot.kri", hot_script);
    REQUIRE(QUIPU_EXECUTABLE, "build", "hot.kri", "-o", "hot");
    expect_hot_report(RUN("sh", "-c", "mkdir away && cd away && ../hot"), true);
    file_put("hot.kri", format("// A new first line.\n%s", hot_script));
    expect_hot_report(RUN("./hot"), false);
    cr_assert_eq(unlink("hot.kri"), 0);
    expect_hot_report(RUN("./hot"), false);
    cr_assert_eq(mkfifo("hot.kri", S_IRWXU), 0);
    expect_hot_report(RUN("./hot"), false);
}

Test(uncaught, the_caret_allows_for_how_the_file_was_saved) {
    static const char *const saved[][2] = {
        {"\xef\xbb\xbf#!/bin/quipu\r\n\tprint(\"漢\033\", -null)\r\n",
         "    2 |     print(\"漢?\", -null)\n      |                  ^\n"},
        {"print(\"\xf1\", -null)\n", "    1 | print(\"ñ\", -null)\n      |            ^\n"},
    };
    for (size_t i = 0; i < sizeof saved / sizeof *saved; i++) {
        file_put("saved.q", saved[i][0]);
        EXPECT_HOLDS(mode_run(MODE_BY_NEED, "saved.q", NULL).errors, saved[i][1]);
        EXPECT_HOLDS(mode_run(MODE_BUILT, "saved.q", NULL).errors, saved[i][1]);
    }
}

Test(uncaught, a_clue_stays_with_its_own_exception) {
    file_put("later.cfs", "try { print([1][5]); } catch (e) {}\nthrow \"boom\";\n");
    EXPECT_LACKS(QUIPU("later.cfs").errors, "note:");
    file_put("tidy.cfs",
             "var a = [1];\ntry { print(a[5]); } finally { a.push(2); try { print(a[7]); } catch (e) {} }\n");
    EXPECT_HOLDS(QUIPU("tidy.cfs").errors, "the index is 5, and the length of 'a' is 1\n");
}
