// --target and --cpu. `./dev test-cross` runs these with the compiler on the other processor too.
#include "tests/support/emulation.h"
#include "tests/support/expect.h"
#include "tests/support/modes.h"

#include <elf.h>
#include <stdlib.h>
#include <sys/resource.h>

#define ARM "--target=aarch64-linux-gnu"
#define X86 "--target=x86_64-linux-gnu"

static void enter(void) {
    scratch_enter();
    file_put("scale.q", "x = num(input())\nprint(x * x + 1.5)\n");
    file_put("two", "2\n");
}

TestSuite(targets, .init = enter, .fini = scratch_leave);

static void require_emulation(bool is_wanted) {
    if ((emulated_target() != NULL) != is_wanted) {
        cr_skip("this is for ./dev %s", is_wanted ? "test-cross" : "test");
    }
}

static const char *assembly(const char *target, const char *option) {
    return REQUIRE(QUIPU_EXECUTABLE, "build", "-S", "scale.q", "-o", "-", target, option);
}

static int machine_of(const char *object) {
    return ((const Elf64_Ehdr *)file_contents(object, NULL))->e_machine;
}

// The name of the target that the compiler does not run on.
static const char *other_target(void) {
    bool is_arm = strstr(REQUIRE(QUIPU_EXECUTABLE, "ir", "scale.q"), "triple = \"aarch64");
    return is_arm ? "x86_64-linux-gnu" : "aarch64-linux-gnu";
}

Test(targets, each_gets_ir_and_object_files) {
    EXPECT_HOLDS(REQUIRE(QUIPU_EXECUTABLE, "ir", ARM, "scale.q"), "triple = \"aarch64-unknown-linux-gnu\"");
    EXPECT_HOLDS(REQUIRE(QUIPU_EXECUTABLE, "ir", X86, "scale.q"), "triple = \"x86_64-pc-linux-gnu\"");
    REQUIRE(QUIPU_EXECUTABLE, "build", "-c", ARM, "scale.q");
    cr_expect_eq(machine_of("scale.o"), EM_AARCH64);
    REQUIRE(QUIPU_EXECUTABLE, "build", "-c", X86, "scale.q");
    cr_expect_eq(machine_of("scale.o"), EM_X86_64);
}

Test(targets, code_is_for_any_x86_64_unless_a_processor_is_named) {
    EXPECT_HOLDS(assembly(X86, NULL), "\tmulsd");
    EXPECT_HOLDS(assembly(X86, "--cpu=x86-64-v3"), "\tvmulsd");
    REQUIRE(QUIPU_EXECUTABLE, "build", "--cpu", "native", "scale.q");
    EXPECT_PRINTS(process_run((Command){WORDS("./scale"), .input_path = "two"}), "5.5\n");
}

Test(targets, no_arm_processor_fuses_a_product_with_a_sum) {
    for (const char *const *cpu = WORDS("generic", "cortex-a53", "cortex-a72", "cortex-a76", "neoverse-n1",
                                        "neoverse-v1", "neoverse-v2", "apple-m1");
         *cpu; cpu++) {
        const char *code = assembly(ARM, format("--cpu=%s", *cpu));
        EXPECT_HOLDS(code, "\tfmul");
        EXPECT_LACKS(code, "\tfmadd");
    }
}

// Left to itself, LLVM's back end merges some marks, which drops them from traces, and warns of others.
Test(targets, every_mark_keeps_its_label_on_arm) {
    const char *script = QUIPU_ROOT "/tests/conformance/korelin/host/thread_lives.kri";
    Outcome outcome = QUIPU("build", "-S", ARM, script, "-o", "-");
    cr_expect_str_empty(outcome.errors);
    const char *mark = strstr(outcome.output, "\n\t//MEMBARRIER");
    cr_assert_not_null(mark);
    for (; mark; mark = strstr(mark + 1, "\n\t//MEMBARRIER")) {
        cr_expect_eq(mark[-1], ':');
    }
}

Test(targets, names_that_do_not_fit_are_refused) {
    EXPECT_REFUSED(QUIPU("ir", "--target", "vax", "scale.q"),
                   "x86_64-linux-gnu or aarch64-linux-gnu, not 'vax'");
    EXPECT_REFUSED(QUIPU("ir", "--cpu", "x86-64", ARM, "scale.q"), "cortex-a53", "not 'x86-64'");
    EXPECT_REFUSED(QUIPU("ir", "--cpu", "native", "--target", other_target(), "scale.q"), "not 'native'");
    EXPECT_REFUSED(QUIPU("run", ARM, "scale.q"), "--target does not apply");
}

Test(targets, linking_for_the_other_names_all_that_is_missing) {
    require_emulation(false);
    const char *target = other_target();
    REQUIRE("cp", QUIPU_EXECUTABLE, "lone");
    Command command = {WORDS("./lone", "build", "--target", target, "scale.q"),
                       WORDS("PATH=/nowhere", "CC=")};
    EXPECT_REFUSED(process_run(command), format("quipu-%s/libquipu.a", target), "./dev cross",
                   format("%s-gcc", target), "apt install gcc-");
}

Test(targets, a_large_object_file_needs_no_cross_linker) {
    require_emulation(false);
    Command command = {WORDS(QUIPU_EXECUTABLE, "build", "-c", "--target", other_target(), "scale.q"),
                       WORDS("PATH=/nowhere", "CC=", "QUIPU_DIVIDE=1")};
    EXPECT_PRINTS(process_run(command), "");
    EXPECT_HOLDS(REQUIRE("nm", "scale.o"), " T main\n");
}

Test(targets, the_compilers_on_both_processors_make_the_same_objects) {
    require_emulation(true);
    const char *script = QUIPU_ROOT "/tests/system/embedding/guard.cfs";
    for (const char *const *target = WORDS(ARM, X86); *target; target++) {
        REQUIRE(QUIPU_EXECUTABLE, "build", "-c", "--library", *target, script, "-o", "there.o");
        Command here = {WORDS(QUIPU_EXECUTABLE, "build", "-c", "--library", *target, script, "-o", "here.o"),
                        .is_never_emulated = true};
        EXPECT(process_run(here), 0, "");
        EXPECT_PRINTS(RUN("cmp", "here.o", "there.o"), "");
    }
}

// The other emulated runs have a limit on address space, so these also stand for the collector's reservation.
Test(targets, pages_may_be_large) {
    require_emulation(true);
    setrlimit(RLIMIT_AS, &(struct rlimit){RLIM_INFINITY, RLIM_INFINITY});
    const char *script = QUIPU_ROOT "/tests/conformance/unwinding/collector_sees_globals_and_exceptions";
    for (const char *const *size = WORDS("16384", "65536"); *size; size++) {
        setenv("QEMU_PAGESIZE", *size, true);
        const char *expected = file_contents(format("%s.out", script), NULL);
        EXPECT_PRINTS(mode_run(MODE_EAGER, format("%s.aym", script), NULL), expected);
        EXPECT_PRINTS(mode_run(MODE_BUILT, format("%s.aym", script), NULL), expected);
    }
}
