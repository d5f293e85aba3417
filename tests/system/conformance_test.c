// Runs every case under tests/conformance/ and examples/ in every mode. tests/README.md has their format.
#include "tests/support/expect.h"
#include "tests/support/modes.h"

#include <assert.h>
#include <criterion/parameterized.h>
#include <fts.h>
#include <libgen.h>
#include <stdlib.h>

enum { LONGEST_PATH = 256, MOST_CASES = 4096, MOST_MENTIONS = 32 };

// Criterion copies a parameter to the test's process, so it can hold no pointer.
typedef struct {
    char path[LONGEST_PATH]; // From the root of the repository.
} Case;

static const char *const script_extensions[] = {".aym", ".cfs", ".cfgs", ".q", ".qz", ".kri", NULL};

static const char *beside(const char *script, const char *extension) {
    return format("%.*s%s", (int)(strrchr(script, '.') - script), script, extension);
}

static bool is_case(const char *path) {
    const char *dot = strrchr(path, '.');
    for (const char *const *extension = script_extensions; dot && *extension; extension++) {
        if (strcmp(dot, *extension) == 0) {
            return file_exists(beside(path, ".out"));
        }
    }
    return false;
}

static bool holds_any(const char *path, const char *texts) {
    for (char *unread = format("%s", texts); unread;) {
        if (strstr(path, strsep(&unread, "|"))) {
            return true;
        }
    }
    return false;
}

// QUIPU_CASES narrows them to the paths that hold its text, or one of several with `|` between them.
static struct criterion_test_params find_cases(void) {
    static Case cases[MOST_CASES];
    size_t count = 0;
    const char *wanted = getenv("QUIPU_CASES");
    char *folders[] = {QUIPU_ROOT "/tests/conformance", QUIPU_ROOT "/examples", NULL};
    FTS *walk = fts_open(folders, FTS_PHYSICAL | FTS_NOCHDIR, NULL);
    for (FTSENT *entry = fts_read(walk); entry; entry = fts_read(walk)) {
        const char *path = entry->fts_path + strlen(QUIPU_ROOT "/");
        if (is_case(entry->fts_path) && (!wanted || holds_any(path, wanted))) {
            assert(count < MOST_CASES && strlen(path) < LONGEST_PATH);
            strcpy(cases[count++].path, path);
        }
    }
    fts_close(walk);
    assert(count > 0 || wanted);
    return cr_make_param_array(Case, cases, count);
}

static Expected read_expected(const char *script) {
    static const char *mentions[MOST_MENTIONS + 1];
    Expected expected = {.mentions = mentions};
    expected.output = file_contents(beside(script, ".out"), &expected.output_size);
    if (file_exists(beside(script, ".err"))) {
        char *unread = (char *)file_contents(beside(script, ".err"), NULL);
        expected.status = (int)strtol(strsep(&unread, "\n"), NULL, 10);
        for (size_t i = 0; unread; i++) {
            cr_assert(i < MOST_MENTIONS);
            mentions[i] = strsep(&unread, "\n");
        }
    }
    return expected;
}

static void check_case(const Case *test, Mode mode) {
    const char *script = format(QUIPU_ROOT "/%s", test->path);
    const char *input = beside(script, ".in");
    REQUIRE("cp", "-R", "--no-preserve=mode", format("%s/.", dirname(format("%s", script))), ".");
    Outcome outcome = mode_run(mode, strrchr(script, '/') + 1, file_exists(input) ? input : NULL);
    const char *fault = outcome_fault(outcome, read_expected(script));
    cr_expect(!fault, "%s %s: %s", mode_name(mode), test->path, fault);
}

SCRATCH_SUITE(conformance);

#define TEST_MODE(name, mode)                                                                                \
    ParameterizedTestParameters(conformance, name) {                                                         \
        return find_cases();                                                                                 \
    }                                                                                                        \
    ParameterizedTest(Case *test, conformance, name) {                                                       \
        check_case(test, mode);                                                                              \
    }

TEST_MODE(by_need, MODE_BY_NEED)
TEST_MODE(eager, MODE_EAGER)
TEST_MODE(unoptimised, MODE_UNOPTIMISED)
TEST_MODE(optimised, MODE_OPTIMISED)
TEST_MODE(built, MODE_BUILT)
TEST_MODE(built_in_shares, MODE_BUILT_IN_SHARES)
TEST_MODE(system_unwinder, MODE_SYSTEM_UNWINDER)
TEST_MODE(forced_collections, MODE_FORCED_COLLECTIONS)
TEST_MODE(checked, MODE_CHECKED)
TEST_MODE(checked_eager, MODE_CHECKED_EAGER)
TEST_MODE(checked_unoptimised, MODE_CHECKED_UNOPTIMISED)
