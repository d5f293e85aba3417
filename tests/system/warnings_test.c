// The warnings of `check` and `build`: that mistakes get them, and that sound programs do not.
#include "tests/support/expect.h"

#include <fts.h>
#include <glob.h>
#include <stdlib.h>

enum { MOST_PROGRAMS = 4096 };

SCRATCH_SUITE(warnings);

// The line of a JSON report that is about this line of the source, or null.
static const char *diagnostic_at(const char *report, int line) {
    const char *found = strstr(report, format("\"line\": %d,", line));
    return found ? format("%.*s", (int)strcspn(found, "\n"), found) : NULL;
}

// A line that ends in `warning: A ... B` or `error: A` gets one that holds those texts, and any other gets
// none.
static void check_marked_lines(const char *path) {
    const char *report = QUIPU("check", "--format", "json", path).output;
    char *unread = (char *)file_contents(path, NULL);
    for (int number = 1; unread; number++) {
        char *line = strsep(&unread, "\n");
        char *mark = strstr(line, " warning: ") ? strstr(line, " warning: ") : strstr(line, " error: ");
        const char *diagnostic = diagnostic_at(report, number);
        cr_expect(!mark == !diagnostic, "%s:%d: %s", path, number, diagnostic ? diagnostic : "no diagnostic");
        if (!mark || !diagnostic) {
            continue;
        }
        EXPECT_HOLDS(diagnostic, format("\"severity\": \"%s\"", strsep(&mark, ":") + 1));
        for (char *end; (end = strstr(mark, " ... ")); mark = end + strlen(" ...")) {
            EXPECT_HOLDS(diagnostic, format("%.*s", (int)(end - mark - 1), mark + 1));
        }
        EXPECT_HOLDS(diagnostic, mark + 1);
    }
}

Test(warnings, mistakes_are_found_at_their_lines) {
    glob_t found;
    cr_assert(glob(QUIPU_ROOT "/tests/system/mistakes/*.{aym,cfs,kri,q,qz}", GLOB_BRACE, NULL, &found) == 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        check_marked_lines(found.gl_pathv[i]);
    }
    globfree(&found);
}

// A benchmark, or a case that ends well.
static bool is_sound_program(const char *path) {
    static const char *const extensions[] = {".aym", ".cfs", ".cfgs", ".q", ".qz", ".kri", NULL};
    const char *dot = strrchr(path, '.');
    bool is_script = false;
    for (const char *const *extension = extensions; dot && *extension; extension++) {
        is_script |= strcmp(dot, *extension) == 0;
    }
    if (!is_script || strstr(path, "/tests/bench/")) {
        return is_script;
    }
    const char *errors = format("%.*s.err", (int)(dot - path), path);
    return file_exists(format("%.*s.out", (int)(dot - path), path)) &&
           (!file_exists(errors) || file_contents(errors, NULL)[0] == '0');
}

// Its source is damaged, to show that the rest of it is read.
static bool is_warned_on_purpose(const char *path) {
    return strstr(path, "/cfgs/core/one_stray_byte.cfs");
}

Test(warnings, sound_programs_get_none) {
    static const char *words[MOST_PROGRAMS] = {QUIPU_EXECUTABLE, "check", "--strict"};
    size_t count = 3;
    char *folders[] = {QUIPU_ROOT "/tests/conformance", QUIPU_ROOT "/examples", QUIPU_ROOT "/tests/bench",
                       NULL};
    FTS *walk = fts_open(folders, FTS_PHYSICAL | FTS_NOCHDIR, NULL);
    for (FTSENT *entry = fts_read(walk); entry; entry = fts_read(walk)) {
        if (is_sound_program(entry->fts_path) && !is_warned_on_purpose(entry->fts_path)) {
            cr_assert(count + 1 < MOST_PROGRAMS);
            words[count++] = format("%s", entry->fts_path);
        }
    }
    fts_close(walk);
    Outcome outcome = process_run((Command){words});
    cr_expect(outcome.status == 0 && !*outcome.errors, "status %d:\n%.4000s", outcome.status, outcome.errors);
}

Test(warnings, only_strict_makes_them_fail) {
    file_put("slip.q", "total = 3\nprint(totl)\n");
    EXPECT(QUIPU("check", "slip.q"), 0, "",
           .mentions = WORDS("slip.q:2:7: warning: ", "did you mean 'total'?"));
    EXPECT_REFUSED(QUIPU("check", "--strict", "slip.q"), "slip.q:2:7: warning: ");
    EXPECT_REFUSED(QUIPU("build", "--strict", "slip.q"), "slip.q:2:7: warning: ");
    cr_expect(!file_exists("slip"));
    EXPECT(QUIPU("build", "slip.q"), 0, "", .mentions = WORDS("slip.q:2:7: warning: "));
    EXPECT_PRINTS(RUN("./slip"), "null\n");
    EXPECT_LACKS(QUIPU("run", "slip.q").errors, "warning");
}

Test(warnings, what_is_meant_runs) {
    EXPECT(QUIPU("run", QUIPU_ROOT "/tests/system/mistakes/meant.cfs"), 0);
    EXPECT(QUIPU("run", QUIPU_ROOT "/tests/system/mistakes/meant.q"), 0);
    EXPECT(QUIPU("run", QUIPU_ROOT "/tests/system/mistakes/meant.kri"), 0);
}

Test(warnings, an_anonymous_function_does_take_the_global) {
    EXPECT_HOLDS(QUIPU("run", QUIPU_ROOT "/tests/system/mistakes/captures.aym").output, "[10, 20]");
}

Test(warnings, a_failure_is_not_blamed_for_its_aftermath) {
    file_put("log.cfs", "console.log(1);\n");
    Outcome outcome = QUIPU("check", "log.cfs");
    EXPECT_HOLDS(outcome.errors, "undefined variable 'console'");
    EXPECT_LACKS(outcome.errors, "has no member");
}

Test(warnings, every_entry_of_a_quail_library_is_known) {
    const char *const *names =
        WORDS("cli", "data", "event", "fs", "math", "qml", "reflect", "storage", "time");
    for (; *names; names++) {
        const char *use = format("use \"lang/%s\" = library\n", *names);
        file_put("list.q",
                 format("%sfor name in library.keys() print(\"print(library.\" + name + \")\")\n", use));
        const char *reads = QUIPU("run", "list.q").output;
        EXPECT_HOLDS(reads, "print(library.");
        file_put("reads.q", format("%s%s", use, reads));
        EXPECT_PRINTS(QUIPU("check", "--strict", "reads.q"), "");
    }
}
