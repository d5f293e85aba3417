// Large programs just work, and absurd ones are refused, in every language and within 4 GB.
#include "tests/spellings/spelling.h"
#include "tests/support/expect.h"
#include "tests/support/modes.h"

#include <unistd.h>

enum { LONG = 2000, HUGE = 100000, ABSURD = 200000, IMPORT_DEPTH = 1000, SOURCE_SIZE = 32 << 20 };

SCRATCH_SUITE(limits);

static Outcome run_capped(const char *script) {
    return process_run(
        (Command){WORDS(QUIPU_EXECUTABLE, "run", "--no-cache", script), .address_space = (size_t)4 << 30});
}

// The lines may use the variable x, which is 1.
static Outcome run_lines(const Spelling *spelling, const char *name, const char *lines) {
    return run_capped(
        spelling_save(spelling, name, format("%s\n%s\n", SPELL(spelling->global, "x", "1"), lines)));
}

static const char *nested(const char *opening, const char *core, const char *closing, size_t depth) {
    return format("%s%s%s", repeated(opening, depth), core, repeated(closing, depth));
}

static const char *nested_ifs(const Spelling *spelling, size_t depth) {
    return nested(SPELL_LINE(spelling->if_, "x == 1", "{"), SPELL_LINE(spelling->print, "x"), "}\n", depth);
}

TEST_EACH_LANGUAGE(limits, absurd_nesting_is_refused) {
    const char *const *expressions =
        WORDS(nested("(", "x", ")", ABSURD), nested("(", "x", "", ABSURD), nested("[", "x", "]", ABSURD),
              nested("- ", "x", "", ABSURD), nested("!", "x", "", ABSURD), nested("", "x", " + x", ABSURD),
              nested("", "x", "[0]", ABSURD), nested("", "x", ".x", ABSURD), nested("x(", "x", ")", ABSURD));
    for (size_t i = 0; expressions[i]; i++) {
        EXPECT_REFUSED(
            run_lines(spelling, format("expression%zu", i), SPELL(spelling->print, expressions[i])),
            "nested more than");
    }
    EXPECT_REFUSED(run_lines(spelling, "blocks", nested("{", "", "}", ABSURD)), "nested more than");
    EXPECT_REFUSED(run_lines(spelling, "ifs", nested_ifs(spelling, ABSURD)), "nested more than");
}

TEST_EACH_LANGUAGE(limits, deep_nesting_works) {
    EXPECT_PRINTS(run_lines(spelling, "parentheses", SPELL(spelling->print, nested("(", "x", ")", LONG))),
                  "1\n");
    EXPECT_PRINTS(run_lines(spelling, "ifs", nested_ifs(spelling, LONG)), "1\n");
}

TEST_EACH_LANGUAGE(limits, a_long_sum_works) {
    EXPECT_PRINTS(run_lines(spelling, "sum", SPELL(spelling->print, nested("", "x", " + x", LONG - 1))),
                  format("%d\n", LONG));
}

TEST_EACH_LANGUAGE(limits, a_long_else_if_chain_works) {
    Writer chain;
    writer_open(&chain);
    for (int arm = 0; arm < LONG; arm++) {
        const char *block = spelling_block(SPELL(spelling->return_, format("%d", 2 * arm)));
        const char *test = SPELL(spelling->if_, format("n == %d", arm), block);
        fprintf(chain.stream, "%s ", arm == 0 ? test : SPELL(spelling->else_, test));
    }
    const char *function = SPELL(spelling->function, "twice", "n", spelling_block(writer_close(&chain)));
    EXPECT_PRINTS(
        run_lines(spelling, "chain",
                  format("%s\n%s", function, SPELL(spelling->print, format("twice(%d - x)", LONG)))),
        format("%d\n", 2 * (LONG - 1)));
}

TEST_EACH_LANGUAGE(limits, a_huge_literal_works) {
    for (const char *const *element = WORDS("7", "-7", "\"seven\"", "x", "[7]"); *element; element++) {
        const char *elements = nested("", *element, format(", %s", *element), HUGE - 1);
        EXPECT_PRINTS(run_lines(spelling, format("literal_%s", *element),
                                SPELL(spelling->print, SPELL(spelling->list_size, elements))),
                      format("%d\n", HUGE));
    }
}

TEST_EACH_LANGUAGE(limits, a_long_script_works) {
    const char *lines = repeated(SPELL_LINE(spelling->assignment, "x", "x + 1"), HUGE - 1);
    EXPECT_PRINTS(run_lines(spelling, "long", format("%s%s", lines, SPELL(spelling->print, "x"))),
                  format("%d\n", HUGE));
}

// Module N offers fN, and imports module N - 1.
static const char *save_module(const Spelling *spelling, int number) {
    const char *name = format("f%d", number);
    const char *inner = format("f%d", number - 1);
    const char *import = number == 0 ? "" : SPELL(spelling->import, format("m%d", number - 1), inner);
    const char *body = SPELL(spelling->return_, number == 0 ? "n" : format("%s(n + 1)", inner));
    spelling_save(spelling, format("m%d", number),
                  format("%s\n%s\n%s\n", import, SPELL(spelling->function, name, "n", spelling_block(body)),
                         SPELL(spelling->export, name)));
    return format("%s\n%s\n", SPELL(spelling->import, format("m%d", number), name),
                  SPELL(spelling->print, format("%s(0)", name)));
}

// A language that loads its modules one after another needs no limit. Quail imports as it runs, and throws.
TEST_EACH_LANGUAGE(limits, a_long_chain_of_imports_works_or_names_the_limit) {
    const char *user = NULL;
    for (int number = 0; number <= LONG; number++) {
        user = save_module(spelling, number);
        if (number == IMPORT_DEPTH / 2) {
            EXPECT_PRINTS(run_capped(spelling_save(spelling, "deep", user)), format("%d\n", number));
        }
    }
    Outcome outcome = run_capped(spelling_save(spelling, "deeper", user));
    if (outcome.status == 0) {
        EXPECT_PRINTS(outcome, format("%d\n", LONG));
    } else {
        cr_expect(outcome.status <= 2, "%s: %d", outcome.command, outcome.status);
        EXPECT_HOLDS(outcome.errors,
                     spelling == &quail_spelling ? "StackOverflow" : format("%d", IMPORT_DEPTH));
        if (spelling == &quetzal_spelling) {
            EXPECT_HOLDS(outcome.errors, "E0301"); // E0303 is only for a cycle.
        }
    }
}

Test(limits, an_oversized_or_endless_source_is_refused) {
    file_put("large.aym", repeated(" ", SOURCE_SIZE + 1));
    cr_assert(symlink("/dev/zero", "endless.aym") == 0);
    EXPECT_REFUSED(run_capped("large.aym"), "32 MB");
    EXPECT_REFUSED(run_capped("endless.aym"), "32 MB");
}

Test(limits, runaway_macros_are_refused) {
    file_put("doubling.q", format("%sprint(x)", repeated("#:alias x x+x\n", 64)));
    file_put("copying.q", format("%sprint(x)", repeated("#:alias (x) $1$1$1$1\n", 64)));
    file_put("itself.q", "#:include itself.q\n");
    EXPECT_REFUSED(run_capped("doubling.q"), "doubling.q:");
    EXPECT_REFUSED(run_capped("copying.q"), "copying.q:");
    EXPECT_REFUSED(run_capped("itself.q"), "itself.q:");
}

// `descend` passes `width` values to a function, with a call between each two, before it calls itself.
static const char *save_wide_recursion(int width, int depth) {
    Writer parameters;
    writer_open(&parameters);
    for (int i = 0; i < width; i++) {
        fprintf(parameters.stream, "%sp%d", i > 0 ? ", " : "", i);
    }
    const char *script =
        format("var things = [0, \"text\"];\n"
               "func wide(%s) { return p0; }\n"
               "func descend(n) { return n == 0 ? 0 : 1 + wide(%s) + descend(n - 1); }\n"
               "try { print(descend(%d)); } catch (e) { print(\"overflow\"); }\n",
               writer_close(&parameters), nested("", "things[0]", ", things[0]", width - 1), depth);
    return spelling_save(&cfgs_spelling, "wide", script);
}

Test(limits, wide_calls_recurse_to_the_promised_depth) {
    const char *script = save_wide_recursion(250, 9999);
    for (Mode mode = 0; mode <= MODE_BUILT_IN_SHARES; mode++) {
        EXPECT_PRINTS(mode_run(mode, script, NULL), "9999\n");
    }
}

Test(limits, a_frame_of_megabytes_overflows_like_any_other) {
    EXPECT_PRINTS(run_capped(save_wide_recursion(60000, 1000000)), "overflow\n");
}
