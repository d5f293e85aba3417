// What `quipu build` makes, and what it leaves when it fails.
#include "tests/support/expect.h"

#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static void set_up(void) {
    scratch_enter();
    file_put("sums.aym", "lurawi twice(jakhüwi n): jakhüwi { kuttaya 2 * n; }");
    file_put("answer.aym", "apnaq(\"sums\");\nyant'aña { pantja(twice(21)); } katjaña(e) { qillqa(e.aru); }");
}

TestSuite(build, .init = set_up, .fini = scratch_leave);

// Builds answer.aym over an older file, with this shell script standing in for cc.
static Outcome build_with_linker(const char *script) {
    file_put("answer", "old");
    file_put("../tools/cc", format("#!/bin/sh\n%s\n", script));
    chmod("../tools/cc", S_IRWXU);
    return process_run((Command){WORDS(QUIPU_EXECUTABLE, "build", "answer.aym"),
                                 WORDS("PATH=../tools", format("TMPDIR=%s", realpath(".", NULL)))});
}

static void expect_old_output_alone(void) {
    cr_expect_str_eq(file_contents("answer", NULL), "old");
    cr_expect_str_eq(REQUIRE("ls", "-A"), "answer\nanswer.aym\nsums.aym\n");
}

Test(build, a_program_needs_no_source_and_links_only_what_it_uses) {
    REQUIRE(QUIPU_EXECUTABLE, "build", "answer.aym");
    REQUIRE("rm", "answer.aym", "sums.aym");
    EXPECT_PRINTS(RUN("./answer"), "42\n");
    const char *needed = REQUIRE("readelf", "--dynamic", "answer");
    EXPECT_HOLDS(needed, "libc.");
    for (const char *const *unused = WORDS("LLVM", "stdc++", "pcre", "gmp", "yaml"); *unused; unused++) {
        EXPECT_LACKS(needed, *unused);
    }
}

Test(build, a_static_program_needs_no_library) {
    Outcome built = QUIPU("build", "--static", "answer.aym");
    EXPECT_PRINTS(built, "");
    cr_expect_str_empty(built.errors);
    EXPECT_HOLDS(REQUIRE("readelf", "--dynamic", "answer"), "no dynamic section");
    EXPECT_PRINTS(RUN("./answer"), "42\n");
    EXPECT_PRINTS(RUN("env", "QUIPU_UNWIND=system", "./answer"), "42\n");
}

Test(build, an_object_file_and_assembly_link_with_cc) {
    REQUIRE(QUIPU_EXECUTABLE, "build", "-c", "answer.aym");
    REQUIRE(QUIPU_EXECUTABLE, "build", "-S", "answer.aym");
    const char *link_and_run = "$1 $2 $(\"$0\" config --libs) && ./a.out";
    EXPECT_PRINTS(RUN("sh", "-c", link_and_run, QUIPU_EXECUTABLE, "cc", "answer.o"), "42\n");
    EXPECT_PRINTS(RUN("sh", "-c", link_and_run, QUIPU_EXECUTABLE, "cc", "answer.s"), "42\n");
}

Test(build, an_output_name_is_never_read_as_a_command) {
    for (const char *const *name = WORDS("a b;$(touch hacked)", "@options", "-shared"); *name; name++) {
        REQUIRE(QUIPU_EXECUTABLE, "build", "answer.aym", "-o", *name);
        EXPECT_PRINTS(RUN(format("./%s", *name)), "42\n");
    }
    cr_expect(!file_exists("hacked"));
}

Test(build, no_source_is_overwritten) {
    const char *module = file_contents("sums.aym", NULL);
    file_put("other.q", "print(1)");
    cr_assert(symlink("sums.aym", "soft") == 0 && link("sums.aym", "hard") == 0);
    for (const char *const *name = WORDS("answer.aym", "./sums.aym", "other.q", "soft", "hard"); *name;
         name++) {
        EXPECT_REFUSED(QUIPU("build", "-c", "answer.aym", "-o", *name), "source file");
    }
    cr_expect_str_eq(file_contents("sums.aym", NULL), module);
}

Test(build, an_impossible_output_is_named) {
    EXPECT_REFUSED(QUIPU("build", "answer.aym", "-o", "absent/answer"), "absent/answer", "No such file");
    EXPECT_REFUSED(QUIPU("build", "answer.aym", "-o", "."), "folder");
    EXPECT_REFUSED(QUIPU("build", "-c", "answer.aym", "-o", "/dev/full"), "No space left");
}

Test(build, a_compile_error_leaves_the_old_output) {
    file_put("answer", "old");
    file_put("sums.aym", "lurawi");
    EXPECT_REFUSED(QUIPU("build", "answer.aym"), "sums.aym:1:");
    expect_old_output_alone();
}

Test(build, a_failing_linker_leaves_the_old_output) {
    EXPECT_REFUSED(build_with_linker("for last; do :; done; echo half > \"$last\"; exit 1"), "linker");
    expect_old_output_alone();
}

Test(build, an_interruption_leaves_the_old_output) {
    EXPECT(build_with_linker("kill -INT $PPID $$"), 128 + SIGINT);
    expect_old_output_alone();
}

Test(build, a_missing_linker_says_what_to_install) {
    EXPECT_REFUSED(
        process_run((Command){WORDS(QUIPU_EXECUTABLE, "build", "answer.aym"), WORDS("PATH=/nowhere")}),
        "linker", "install gcc");
}

// Enough functions with loops to be divided into shares. The last of them throws.
static void put_large_program(void) {
    enum { FUNCTIONS = 500 };
    FILE *file = fopen("large.cfs", "w");
    cr_assert(file);
    (void)fputs("var total = 0;\n", file);
    for (int i = 1; i <= FUNCTIONS; i++) {
        (void)fprintf(file,
                      "func f%d(n) { for (var i = 0; i < n; i++) { total = total + %d; } "
                      "if (total > 375000) { print(total); throw \"full\"; } }\nf%d(3);\n",
                      i, i, i);
    }
    cr_assert(fclose(file) == 0);
}

Test(build, a_large_program_is_one_object_file_whatever_the_processors) {
    put_large_program();
    REQUIRE(QUIPU_EXECUTABLE, "build", "-c", "large.cfs");
    REQUIRE("taskset", "-c", format("%d", sched_getcpu()), QUIPU_EXECUTABLE, "build", "-c", "large.cfs", "-o",
            "alone.o");
    REQUIRE("cmp", "large.o", "alone.o");
    EXPECT_HOLDS(REQUIRE("nm", "large.o"), " T f250.");
    REQUIRE("sh", "-c", "cc large.o $(\"$0\" config --libs)", QUIPU_EXECUTABLE);
    EXPECT(RUN("./a.out"), 1, "375750\n", .mentions = WORDS("f500 (large.cfs:1000:", "(large.cfs:1001:"));
}

// If each had all the rest inlined, this would outlast any patience.
Test(build, a_long_chain_of_small_functions_builds) {
    enum { FUNCTIONS = 3000 };
    FILE *file = fopen("chain.q", "w");
    cr_assert(file);
    for (int i = 0; i < FUNCTIONS; i++) {
        (void)fprintf(file, "function f%d(x) { return f%d(x + 1) }\n", i, i + 1);
    }
    (void)fprintf(file, "function f%d(x) { return x }\nthrough 0:2 as i { print(f0(i)) }\n", FUNCTIONS);
    cr_assert(fclose(file) == 0);
    REQUIRE(QUIPU_EXECUTABLE, "build", "chain.q");
    EXPECT_PRINTS(RUN("./chain"), "3000\n3001\n");
}

Test(build, a_failure_to_combine_shares_leaves_the_old_output) {
    file_put("answer", "old");
    EXPECT_REFUSED(process_run((Command){
                       WORDS(QUIPU_EXECUTABLE, "build", "-c", "answer.aym", "-o", "answer"),
                       WORDS("QUIPU_DIVIDE=1", "PATH=/nowhere", format("TMPDIR=%s", realpath(".", NULL)))}),
                   "linker");
    expect_old_output_alone();
}
