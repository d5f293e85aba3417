// Exceptions at scale, and their traces. Small programs about the same are in conformance/unwinding/.
#include "tests/support/expect.h"
#include "tests/support/modes.h"

#include <stdio.h>

SCRATCH_SUITE(exceptions);

// A collection after every few allocations would scan a full stack many thousands of times.
static bool can_fill_the_stack(Mode mode) {
    return mode != MODE_FORCED_COLLECTIONS;
}

Test(exceptions, overflow_is_caught_again_and_again) {
    const char *expected = "PILA\nPILA\nPILA\nPILA\nEDGE PILA in a handler\nLAST 0 chiqa chiqa\n";
    for (Mode mode = 0; mode < MODE_COUNT; mode++) {
        if (can_fill_the_stack(mode)) {
            EXPECT_PRINTS(mode_run(mode, QUIPU_ROOT "/tests/system/fixtures/overflow.aym", NULL), expected);
        }
    }
}

Test(exceptions, an_uncaught_overflow_has_a_short_report) {
    file_put("endless.aym", "lurawi down(jakhüwi n): jakhüwi { kuttaya down(n + 1); }\ndown(0);\n");
    for (Mode mode = 0; mode < MODE_COUNT; mode++) {
        Outcome outcome = mode_run(mode, "endless.aym", NULL);
        EXPECT(outcome, 1, "",
               .mentions = WORDS("PILA", "more of the same call", "top level (endless.aym:2:"));
        cr_expect_lt(strlen(outcome.errors), 1000, "%s: %.2000s", mode_name(mode), outcome.errors);
    }
}

Test(exceptions, a_trace_is_the_same_in_every_mode) {
    file_put("trace.aym", "lurawi divide(jakhüwi n): jakhüwi { kuttaya 1 / n; }\n"
                          "lurawi tidy(jakhüwi n): jakhüwi {\n"
                          "  yant'aña { kuttaya divide(n); } tukuyawi { write(aru(n)); }\n"
                          "}\n"
                          "lurawi relay(t'aqa numbers) {\n"
                          "  yant'aña { map(numbers, &tidy); } katjaña(\"OTHER\", e) {}\n"
                          "}\n"
                          "relay([3, 2, 1, 0]);\n");
    for (Mode mode = 0; mode < MODE_COUNT; mode++) {
        Outcome outcome = mode_run(mode, "trace.aym", NULL);
        EXPECT(outcome, 1, "3210");
        cr_expect_str_eq(outcome.errors,
                         "Excepcion no manejada: DIVISION: division por cero\n"
                         "    1 | lurawi divide(jakhüwi n): jakhüwi { kuttaya 1 / n; }\n"
                         "      |                                               ^\n"
                         "  at divide (trace.aym:1:47)\n"
                         "  at tidy (trace.aym:3:22)\n"
                         "  at relay (trace.aym:6:14)\n"
                         "  at top level (trace.aym:8:1)\n",
                         "%s: %s", mode_name(mode), outcome.errors);
    }
}

// Once they are hot, one is inlined into the other, and each frame stands for two calls.
static void check_mutual_recursion(int depth, const char *calls) {
    file_put("mutual.kri", format("int step(int n, int z) { return walk(n - 1, z) + 1; }\n"
                                  "int walk(int n, int z) {\n"
                                  "    if (n == 0) { return 1 / z; }\n"
                                  "    return step(n, z) + 1;\n"
                                  "}\n"
                                  "for (var i = 0; i < 100000; i++) { walk(3, 1); }\n"
                                  "walk(%d, 0);\n",
                                  depth));
    for (Mode mode = 0; mode < MODE_COUNT; mode++) {
        EXPECT(mode_run(mode, "mutual.kri", NULL), 1, "",
               .mentions = WORDS(format("  at walk (mutual.kri:3:28)\n%s", calls)));
    }
}

Test(exceptions, a_trace_of_mutual_recursion_has_the_calls_in_order) {
    const char *step = "  at step (mutual.kri:1:33)\n";
    const char *round = format("%s  at walk (mutual.kri:4:12)\n", step);
    check_mutual_recursion(3, format("%s  at top level (mutual.kri:7:1)\n", repeated(round, 3)));
    check_mutual_recursion(500, format("%s%s  ... more calls\n", repeated(round, 31), step));
}

Test(exceptions, many_tasks_wait_in_a_finally_and_each_may_recurse_deeply) {
    file_put("tasks.cfs", "import \"CFGS.StandardLibrary.dll\";\n"
                          "func depth(n) { if (n == 0) { return 0; } return depth(n - 1) + 1; }\n"
                          "async func work(i) {\n"
                          "    try {\n"
                          "        try { throw i; } finally { yield; }\n"
                          "    } catch (e) {\n"
                          "        return e - i + 1 + depth(i % 10000 == 0 ? 10000 : 0);\n"
                          "    }\n"
                          "}\n"
                          "var tasks = [];\n"
                          "for (var i = 0; i < 100000; i++) { tasks.push(work(i)); }\n"
                          "var total = 0;\n"
                          "foreach (var result in await tasks) { total += result; }\n"
                          "print(total);\n");
    Command command = {WORDS(QUIPU_EXECUTABLE, "tasks.cfs"), .address_space = (size_t)4 << 30};
    EXPECT_PRINTS(process_run(command), "200000\n");
}

static long peak_after_catching(const char *count) {
    file_put("many.aym", format("yatiya t'aqa last = [\"\"];\n"
                                "lurawi fail(jakhüwi n) { pantja(\"number \" + aru(n)); }\n"
                                "lurawi relay(jakhüwi n) { yant'aña { fail(n); } tukuyawi { apsu(last); } }\n"
                                "kuti(yatiya jakhüwi i = 1; i <= %s; i++) {\n"
                                "  yant'aña { relay(i); } katjaña(e) { push(last, e.aru); }\n"
                                "}\n"
                                "qillqa(last[0]);\n",
                                count));
    Outcome outcome = QUIPU("run", "-O2", "many.aym");
    EXPECT_PRINTS(outcome, format("number %s\n", count));
    return outcome.peak_kilobytes;
}

Test(exceptions, twenty_million_leave_memory_flat) {
    enum { SLACK_KILOBYTES = 16 << 10 }; // Less than a byte for each.
    long few = peak_after_catching("1000000");
    cr_expect_lt(peak_after_catching("20000000"), few + SLACK_KILOBYTES);
}

static void expect_in_mode(Mode mode, const char *script, const char *output) {
    EXPECT_PRINTS(mode_run(mode, script, NULL), output);
}

// Each finally holds the next try, and each try returns.
static size_t listing_size_of_nest(size_t depth) {
    file_put("nest.aym",
             format("yatiya jakhüwi steps = 0;\n"
                    "lurawi step(): jakhüwi { steps++; kuttaya 100 / steps; }\n"
                    "lurawi nest(): jakhüwi {\n%s step();\n%s kuttaya 0; }\n"
                    "nest();\nqillqa(steps);\n",
                    repeated("yant'aña { kuttaya step(); } tukuyawi {\n", depth), repeated("}\n", depth)));
    for (Mode mode = 0; mode < MODE_COUNT; mode++) {
        expect_in_mode(mode, "nest.aym", format("%zu\n", depth + 1));
    }
    return strlen(REQUIRE(QUIPU_EXECUTABLE, "ir", "-O0", "nest.aym"));
}

Test(exceptions, code_grows_linearly_with_nested_finally) {
    cr_expect_lt(listing_size_of_nest(40), 3 * listing_size_of_nest(20));
}

// Each function becomes a module of its own, with its own unwind tables, while frames of the baseline and
// of earlier modules wait below it; and an exception then passes them all.
Test(exceptions, pass_through_many_jit_modules) {
    enum { FUNCTIONS = 120 };
    FILE *script = fopen("modules.aym", "we");
    cr_assert(script);
    (void)fputs("yatiya jakhüwi cleaned = 0;\n"
                "lurawi f0(jakhüwi n) { pantja(aru(n)); }\n",
                script);
    for (int i = 1; i <= FUNCTIONS; i++) {
        (void)fprintf(script,
                      "lurawi f%d(jakhüwi n) { yant'aña { map([n], &f%d); } tukuyawi { cleaned++; } }\n", i,
                      i - 1);
    }
    (void)fprintf(script,
                  "kuti(yatiya jakhüwi i = 0; i < 4; i++) {\n"
                  "  yant'aña { f%d(i); } katjaña(e) { qillqa(e.aru, cleaned / %d); }\n"
                  "}\n",
                  FUNCTIONS, FUNCTIONS);
    cr_assert_eq(fclose(script), 0);
    for (const char *const *unwinder = WORDS("QUIPU_UNWIND=", "QUIPU_UNWIND=system"); *unwinder; unwinder++) {
        Command command = {WORDS(QUIPU_EXECUTABLE, "modules.aym"), WORDS("QUIPU_EAGER=1", *unwinder)};
        EXPECT_PRINTS(process_run(command), "0 1\n1 2\n2 3\n3 4\n");
    }
}

Test(exceptions, jit_modules_reach_each_other_wherever_mappings_fall) {
    const char *source = QUIPU_ROOT "/tests/system/fixtures/scatter.c";
    REQUIRE("cc", "-shared", "-fPIC", source, "-o", "scatter.so");
    file_put("far.aym", "yatiya jakhüwi calls = 0;\n"
                        "lurawi fail() { calls++; pantja(\"far\"); }\n"
                        "kuti(yatiya jakhüwi i = 0; i < 3; i++) {\n"
                        "  yant'aña { fail(); } katjaña(e) { qillqa(e.aru, calls); }\n"
                        "}\n");
    Command command = {WORDS(QUIPU_EXECUTABLE, "far.aym"), WORDS("QUIPU_EAGER=1", "LD_PRELOAD=./scatter.so")};
    EXPECT(process_run(command), 0, "far 1\nfar 2\nfar 3\n", .mentions = WORDS("scattered"));
}
