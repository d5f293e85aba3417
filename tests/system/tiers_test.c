// The JIT's tiers, as QUIPU_SHOW_HOT shows them. The results of bailing out are in conformance/tiers/.
#include "tests/support/expect.h"

#include <glob.h>
#include <sched.h>

SCRATCH_SUITE(tiers);

// `argument` may be null.
static Outcome run_showing(const char *script, const char *argument) {
    return process_run((Command){WORDS(QUIPU_EXECUTABLE, "run", script, argument),
                                 WORDS("QUIPU_WAIT=1", "QUIPU_SHOW_HOT=1")});
}

// Sums whole numbers or fractions, as its argument says. With "both", the whole numbers come first.
static void put_sums(void) {
    file_put("sums.cfs", "func total(items) {\n"
                         "    var sum = 0;\n"
                         "    for (var i = 0; i < 200000; i++) sum += items[i % 2] * items[i % 2];\n"
                         "    return sum;\n"
                         "}\n"
                         "if (cmdArgs()[0] != \"fractions\") print(total([1, 2]));\n"
                         "if (cmdArgs()[0] != \"whole\") print(total([0.5, 1.5]));\n");
}

Test(tiers, an_earlier_run_leaves_no_bets_in_the_cache) {
    put_sums();
    EXPECT_PRINTS(run_showing("sums.cfs", "whole"), "500000\n");
    Outcome outcome = run_showing("sums.cfs", "fractions");
    EXPECT_PRINTS(outcome, "250000\n");
    EXPECT_HOLDS(outcome.errors, "generation 0");
    EXPECT_LACKS(outcome.errors, "generation 1");
}

// So it is on a processor that the assembler does not know.
Test(tiers, the_baseline_can_come_from_llvm) {
    file_put("late.cfs", "func half(x) { if (x == 300000) throw \"enough\"; return x / 2; }\n"
                         "var sum = 0;\n"
                         "try { for (var i = 0; true; i++) sum += half(i < 200000 ? 2 : i * 1.0); }\n"
                         "catch (e) { print(sum); }\n"
                         "half(300000);\n");
    Outcome outcome = process_run(
        (Command){WORDS(QUIPU_EXECUTABLE, "run", "late.cfs"), WORDS("QUIPU_WAIT=1", "QUIPU_ASSEMBLER=llvm")});
    EXPECT_HOLDS(outcome.output, "12500175000\n");
    EXPECT_HOLDS(outcome.errors, "late.cfs:1");
    EXPECT_HOLDS(outcome.errors, "late.cfs:5");
}

Test(tiers, code_that_is_assembled_after_a_hot_unit_finds_the_c_library) {
    file_put("late.q", "sum = 0\n"
                       "through 0:300000 as i { if i == 299999 { sum = sum % 7.5 } else { sum += 1 } }\n"
                       "print(sum)\n");
    EXPECT_PRINTS(process_run((Command){WORDS(QUIPU_EXECUTABLE, "run", "late.q"), WORDS("QUIPU_WAIT=1")}),
                  "6.5\n");
}

Test(tiers, a_change_of_types_costs_one_generation) {
    put_sums();
    Outcome outcome = run_showing("sums.cfs", "both");
    EXPECT_PRINTS(outcome, "500000\n250000\n");
    EXPECT_HOLDS(outcome.errors, "generation 1");
    EXPECT_LACKS(outcome.errors, "generation 2");
}

Test(tiers, a_class_that_keeps_changing_costs_few_generations) {
    file_put("changing.q", "class Box { constructor (this) { this.size = 1 } }\n"
                           "box = Box()\n"
                           "total = 0\n"
                           "through 0:300000 as i {\n"
                           "    if i % 1000 == 0 { Box.round = (this) -> return i }\n"
                           "    total += box.size\n"
                           "}\n"
                           "print(total)\n");
    Outcome outcome = run_showing("changing.q", NULL);
    EXPECT_PRINTS(outcome, "300000\n");
    EXPECT_HOLDS(outcome.errors, "generation 1");
    EXPECT_LACKS(outcome.errors, "generation 4");
}

Test(tiers, only_what_stays_hot_gets_a_fair_copy) {
    file_put("rounds.cfs", "func step(sum, i) { return (sum * 31 + i % 7) % 1000; }\n"
                           "func down(n) { if (n < 2) return n; return down(n - 1) + down(n - 2); }\n"
                           "const size = toi(cmdArgs()[0]);\n"
                           "var sum = 0;\n"
                           "for (var i = 0; i < size * size * size * size * 14; i++) sum = step(sum, i);\n"
                           "print(sum);\n"
                           "print(down(size + 2));\n");
    Outcome brief = run_showing("rounds.cfs", "10");
    EXPECT_PRINTS(brief, "0\n144\n");
    EXPECT_HOLDS(brief.errors, "draft of generation 0");
    EXPECT_LACKS(brief.errors, "fair copy");
    Outcome lasting = run_showing("rounds.cfs", "34");
    EXPECT_PRINTS(lasting, "72\n14930352\n");
    EXPECT_HOLDS(lasting.errors, "line 5: fair copy of generation 0");
    EXPECT_HOLDS(lasting.errors, "down, line 2: fair copy of generation 0");
    EXPECT_PRINTS(QUIPU("run", "rounds.cfs", "34"), "72\n14930352\n"); // With the other thread.
}

Test(tiers, one_processor_is_enough) {
    cpu_set_t one = {0};
    CPU_SET((size_t)sched_getcpu(), &one);
    cr_assert_eq(sched_setaffinity(0, sizeof one, &one), 0);
    put_sums();
    Outcome outcome =
        process_run((Command){WORDS(QUIPU_EXECUTABLE, "run", "sums.cfs", "both"), WORDS("QUIPU_SHOW_HOT=1")});
    EXPECT(outcome, 0, "500000\n250000\n", .mentions = WORDS("generation 1"));
}

// Some of these end just after the loop has got hot.
Test(tiers, a_program_may_fail_while_hot_code_is_made) {
    file_put("fails.cfs", "var rounds = toi(cmdArgs()[0]);\n"
                          "var items = [];\n"
                          "for (var i = 0; i < rounds; i++) items[] = [i, \"item \" + i];\n"
                          "print(len(items));\n"
                          "throw \"too late\";\n");
    for (int rounds = 10000; rounds <= 80000; rounds *= 2) {
        EXPECT(QUIPU("run", "fails.cfs", format("%d", rounds)), 1, format("%d\n", rounds),
               .mentions = WORDS("too late"));
    }
}

// Cases that stayed cold would pass, and prove nothing.
Test(tiers, the_cases_get_hot) {
    glob_t cases;
    cr_assert_eq(glob(QUIPU_ROOT "/tests/conformance/tiers/*.{aym,cfs,kri,q,qz}", GLOB_BRACE, NULL, &cases),
                 0);
    for (size_t i = 0; i < cases.gl_pathc; i++) {
        cr_expect(strstr(run_showing(cases.gl_pathv[i], NULL).errors, "hot: "), "%s", cases.gl_pathv[i]);
    }
    globfree(&cases);
}

// An overload changes the first definition's signature, by which its piece would be found.
Test(tiers, an_overloaded_function_in_a_later_piece_is_found) {
    enum { FUNCTION_COUNT = 200 };
    Writer writer;
    writer_open(&writer);
    for (int i = 0; i < FUNCTION_COUNT; i++) {
        (void)fprintf(writer.stream, "function f%d(num n) { return n * %d + n * n - n / 2 }\n", i, i);
        (void)fprintf(writer.stream, "function f%d(string s) { return s + %d }\n", i, i);
    }
    (void)fprintf(writer.stream, "print(f199(2), f199(\"a\"), f100(2), f0(2))\n");
    file_put("overloads.q", writer_close(&writer));
    EXPECT_PRINTS(QUIPU("overloads.q"), "401 a199 203 3\n");
    EXPECT_PRINTS(QUIPU("overloads.q"), "401 a199 203 3\n"); // From the cache.
}
