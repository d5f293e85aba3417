// The object cache changes nothing but the time.
#include "tests/support/expect.h"

#include <stdlib.h>

static void set_up(void) {
    scratch_enter();
    file_put("number.aym", "lurawi number(): jakhüwi { kuttaya 1; }");
    file_put("main.aym", "apnaq(\"number\");\nqillqa(number());");
}

TestSuite(cache, .init = set_up, .fini = scratch_leave);

static const char *entries(void) {
    return RUN("find", getenv("XDG_CACHE_HOME"), "-type", "f").output;
}

// Runs main.aym, and tells whether that took compiling.
static bool compiles(const char *option, const char *expected) {
    Outcome outcome = QUIPU("run", "--time", option, "main.aym");
    EXPECT_PRINTS(outcome, expected);
    return strstr(outcome.errors, "machine code") != NULL;
}

Test(cache, a_second_run_compiles_nothing) {
    cr_expect(compiles("--", "1\n"));
    cr_expect(!compiles("--", "1\n"));
    cr_expect_str_eq(REQUIRE("stat", "--format=%a", format("%s/quipu", getenv("XDG_CACHE_HOME"))), "700\n");
}

Test(cache, a_change_of_module_or_option_is_seen) {
    cr_expect(compiles("--", "1\n"));
    file_put("number.aym", "lurawi number(): jakhüwi { kuttaya 2; }");
    cr_expect(compiles("--", "2\n"));
    cr_expect(compiles("-O2", "2\n"));
}

Test(cache, it_can_be_passed_by_and_cleared) {
    cr_expect(compiles("--no-cache", "1\n"));
    cr_expect_str_empty(entries());
    cr_expect(compiles("--", "1\n"));
    cr_expect(compiles("--no-cache", "1\n"));
    cr_expect_str_not_empty(entries());
    EXPECT_PRINTS(QUIPU("cache", "clear"), "");
    cr_expect_str_empty(entries());
}

Test(cache, a_damaged_entry_is_made_again) {
    cr_expect(compiles("--", "1\n"));
    const char *entry = strtok((char *)entries(), "\n");
    size_t size = 0;
    char *bytes = (char *)file_contents(entry, &size);
    bytes[size / 2] ^= 1;
    for (size_t kept = size; kept > 0; kept /= 16) {
        file_put_bytes(entry, bytes, kept);
        cr_expect(compiles("--", "1\n"));
        cr_expect(!compiles("--", "1\n"));
    }
}

Test(cache, a_folder_that_others_can_write_is_not_trusted) {
    cr_expect(compiles("--", "1\n"));
    REQUIRE("chmod", "a+w", format("%s/quipu", getenv("XDG_CACHE_HOME")));
    cr_expect(compiles("--", "1\n"));
}

Test(cache, an_unwritable_one_goes_unnoticed) {
    file_put(getenv("XDG_CACHE_HOME"), "a file, where the folder should be");
    Outcome outcome = QUIPU("main.aym");
    EXPECT_PRINTS(outcome, "1\n");
    cr_expect_str_empty(outcome.errors);
}

Test(cache, runs_may_share_it) {
    enum { RUN_COUNT = 8 };
    Process runs[RUN_COUNT];
    for (size_t i = 0; i < RUN_COUNT; i++) {
        runs[i] = process_start((Command){WORDS(QUIPU_EXECUTABLE, "main.aym")});
    }
    for (size_t i = 0; i < RUN_COUNT; i++) {
        EXPECT_PRINTS(process_finish(runs[i]), "1\n");
    }
    cr_expect(!compiles("--", "1\n"));
}
