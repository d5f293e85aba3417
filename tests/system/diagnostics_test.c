// How errors in the source are shown.
#include "tests/spellings/spelling.h"
#include "tests/support/expect.h"

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

SCRATCH_SUITE(diagnostics);

static size_t count_of(const char *text, const char *part) {
    size_t count = 0;
    for (text = strstr(text, part); text; text = strstr(text + 1, part)) {
        count++;
    }
    return count;
}

TEST_EACH_LANGUAGE(diagnostics, two_mistakes_give_two_errors) {
    const char *good = SPELL_LINE(spelling->print, "1");
    const char *bad = SPELL_LINE(spelling->print, "1 + * 2");
    const char *script = spelling_save(spelling, "two", format("%s%s%s%s%s", good, bad, good, bad, good));
    Outcome outcome = QUIPU(script);
    EXPECT_REFUSED(outcome, format("%s:2:", script), format("%s:4:", script));
    cr_expect(count_of(outcome.errors, script) == 2, "%s", outcome.errors);
}

TEST_EACH_LANGUAGE(diagnostics, an_unclosed_bracket_is_shown_where_it_opens) {
    const char *opening = SPELL(spelling->while_, "1 == 2", "{");
    const char *script =
        spelling_save(spelling, "open", format("\n%s\n%s\n", opening, SPELL(spelling->print, "1")));
    EXPECT_REFUSED(QUIPU(script), format("%s:2:%zu:", script, strlen(opening)), "never closed");
}

TEST_EACH_LANGUAGE(diagnostics, a_flood_of_errors_is_cut_short) {
    Outcome outcome =
        QUIPU(spelling_save(spelling, "flood", repeated(SPELL_LINE(spelling->print, "1 + * 2"), 100000)));
    EXPECT_REFUSED(outcome, "stopped after 50 errors");
    cr_expect(count_of(outcome.errors, "flood") == 50);
}

Test(diagnostics, a_misspelling_gets_a_suggestion) {
    file_put("name.aym", "yatiya jakhüwi total = 1; qillqa(totl);");
    file_put("name.qz", "entero total = 1 consola.mostrar(totl)");
    file_put("keyword.cfs", "var n = 0; whlie (n < 1) { n++; }");
    file_put("keyword.kri", "int f() { retrun 1; }");
    EXPECT_REFUSED(QUIPU("name.aym"), "AYM3002", "did you mean 'total'");
    EXPECT_REFUSED(QUIPU("name.qz"), "E0201", "did you mean 'total'");
    EXPECT_REFUSED(QUIPU("keyword.cfs"), "did you mean 'while'");
    EXPECT_REFUSED(QUIPU("keyword.kri"), "did you mean 'return'");
}

Test(diagnostics, the_caret_allows_for_tabs_and_wide_characters) {
    file_put("wide.aym", "\tqillqa(\"漢字\", x);");
    EXPECT_REFUSED(QUIPU("wide.aym"), "wide.aym:1:15: error: ",
                   "    1 |     qillqa(\"漢字\", x);\n"
                   "      |                    ^\n");
}

Test(diagnostics, the_source_cannot_send_commands_to_the_terminal) {
    file_put("escape.aym", "qillqa(\"\033[2J\", x);");
    file_put("import.aym", "apnaq(\"\033[2J\");");
    for (const char *const *script = WORDS("escape.aym", "import.aym"); *script; script++) {
        Outcome outcome = QUIPU(*script);
        EXPECT_REFUSED(outcome, "[2J");
        EXPECT_LACKS(outcome.errors, "\033");
    }
}

Test(diagnostics, json_is_for_editors) {
    file_put("say \"hi\".qz", "entero total = 1\nconsola.mostrar(totl)");
    file_put("good.qz", "");
    Outcome outcome = QUIPU("check", "--format", "json", "say \"hi\".qz");
    EXPECT(outcome, 2);
    EXPECT_HOLDS(outcome.output, "[{\"file\": \"say \\\"hi\\\".qz\", \"line\": 2, \"column\": 17, "
                                 "\"severity\": \"error\", \"code\": \"E0201\", \"message\": \"");
    EXPECT_HOLDS(outcome.output, "\"hint\": \"did you mean 'total'?\"}]\n");
    EXPECT_PRINTS(QUIPU("check", "--format", "json", "good.qz"), "[]\n");
}

static bool is_coloured_on_a_terminal(const char *setting) {
    int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    cr_assert(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    process_run((Command){WORDS("sh", "-c", "\"$0\" bad.aym 2>&1", QUIPU_EXECUTABLE),
                          WORDS("TERM=xterm", setting), .output_path = ptsname(terminal)});
    char shown[BUFSIZ] = {0};
    cr_assert(read(terminal, shown, sizeof shown - 1) > 0);
    close(terminal);
    return strchr(shown, '\033') != NULL;
}

Test(diagnostics, colour_is_for_terminals_that_want_it) {
    file_put("bad.aym", "qillqa(x);");
    cr_expect(is_coloured_on_a_terminal("NO_COLOR="));
    cr_expect(!is_coloured_on_a_terminal("NO_COLOR=1"));
    EXPECT_LACKS(QUIPU("bad.aym").errors, "\033");
}
