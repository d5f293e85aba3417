// What gdb and perf make of a program, built and in the JIT.
#include "tests/support/expect.h"

#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>

static const char script[] = QUIPU_ROOT "/tests/system/fixtures/debugged.aym";

SCRATCH_SUITE(debugging);

// Runs a program under gdb with these commands, and returns all that was printed.
static const char *debug(const char *commands, const char *const *program) {
    enum { GDB_WORDS = 6, MOST_WORDS = 16 };
    file_put("commands", format("set breakpoint pending on\nset print address off\n%s", commands));
    const char *words[MOST_WORDS] = {"gdb", "-nx", "-batch", "-x", "commands", "--args"};
    for (size_t i = 0; program[i]; i++) {
        words[GDB_WORDS + i] = program[i];
    }
    return process_require(words);
}

static void check_session(const char *const *program) {
    const char *session = debug("break inner\nbreak debugged.aym:10\nbreak debugged.aym:12\nrun\n"
                                "continue\nbacktrace\nprint *k\n"
                                "continue\nprint twice\nprint total\nprint *title\nprint *unread\n"
                                "print items->items[2].integer\n",
                                program);
    EXPECT_HOLDS(session, "Breakpoint 1, inner (n=21, ");
    EXPECT_HOLDS(session, "10\t    qillqa(k);\n");
    EXPECT_HOLDS(session, format("#1  outer (n=20) at %s:16\n#2  top_level () at %s:19\n", script, script));
    EXPECT_HOLDS(session, "$1 = {bytes = \"shadow\", length = 6}\n");
    EXPECT_HOLDS(session, "$2 = 42\n$3 = 6\n$4 = {bytes = \"sums\", length = 4}\n$5 = {bytes = \"name20");
    EXPECT_HOLDS(session, "$6 = 21\n");
}

Test(debugging, gdb_sees_lines_calls_and_variables_in_a_built_program) {
    REQUIRE(QUIPU_EXECUTABLE, "build", "-g", script, "-o", "program");
    check_session(WORDS("./program"));
}

Test(debugging, gdb_sees_the_same_in_the_jit_and_from_its_cache) {
    check_session(WORDS(QUIPU_EXECUTABLE, "run", "-g", script));
    check_session(WORDS(QUIPU_EXECUTABLE, "run", "-g", script));
}

Test(debugging, gdb_names_inlined_calls_in_optimised_code) {
    REQUIRE(QUIPU_EXECUTABLE, "build", "-g", "-O2", script, "-o", "program");
    const char *session = debug("break debugged.aym:10\nrun\nbacktrace\n", WORDS("./program"));
    EXPECT_HOLDS(session, "#0  inner (");
    EXPECT_HOLDS(session, "#1  outer (");
    EXPECT_HOLDS(session, "debugged.aym:19\n");
}

Test(debugging, gdb_sees_decimals) {
    file_put("field.aym", "yatiya chikata rate = 0.25;\n"
                          "lurawi area(chikata side): chikata {\n"
                          "  yatiya chikata square = side * side;\n"
                          "  kuttaya square * rate;\n"
                          "}\n"
                          "qillqa(area(1.5));\n");
    const char *session = debug("break field.aym:4\nrun\nprint square\nprint rate\n",
                                WORDS(QUIPU_EXECUTABLE, "run", "-g", "field.aym"));
    EXPECT_HOLDS(session, "area (side=1.5)");
    EXPECT_HOLDS(session, "$1 = 2.25\n$2 = 0.25\n");
}

Test(debugging, gdb_sees_captured_and_dynamic_variables) {
    file_put("counter.cfs", "func counter(step) {\n"
                            "    var count = 40;\n"
                            "    return func(extra) {\n"
                            "        count += step;\n"
                            "        return extra;\n"
                            "    };\n"
                            "}\n"
                            "var next = [counter(2), null][0];\n"
                            "next(1.5);\n");
    const char *session = debug("break counter.cfs:5\nrun\nprint step\nprint count\nprint extra.tag\n"
                                "print extra.as.real\n",
                                WORDS(QUIPU_EXECUTABLE, "run", "-g", "counter.cfs"));
    EXPECT_HOLDS(session, "$1 = 2\n$2 = 42\n$3 = float\n$4 = 1.5\n");
}

// Whether a line of the map, START SIZE NAME, covers the address with a name that holds `name`.
static bool is_mapped(const char *map, uintptr_t address, const char *name) {
    char *lines = format("%s", map);
    for (char *line = strsep(&lines, "\n"); line; line = strsep(&lines, "\n")) {
        uintptr_t start = strtoumax(line, &line, 16);
        uintptr_t size = strtoumax(line, &line, 16);
        if (address - start < size && strstr(line, name)) {
            return true;
        }
    }
    return false;
}

// gdb stands in for perf's sampling, which an unprivileged machine may not allow.
Test(debugging, the_perf_map_names_the_code_that_is_running) {
    file_put("hot.aym", "lurawi busy(jakhüwi rounds) {\n"
                        "  kuti(yatiya jakhüwi i = 0; i < rounds; i++) {\n"
                        "    yant'aña { pantja(\"here\"); } katjaña(e) {}\n"
                        "  }\n"
                        "}\n"
                        "busy(10);\n");
    const char *session = debug("set environment QUIPU_EAGER=1\nbreak *exception_throw\nignore 1 5\nrun\n"
                                "printf \"from %lx\\n\", *(long *)$sp - 1\ninfo proc\n",
                                WORDS(QUIPU_EXECUTABLE, "run", "--perf", "hot.aym"));
    const char *caller = strstr(session, "\nfrom ");
    const char *process = strstr(session, "\nprocess ");
    cr_assert(caller && process, "%s", session);
    const char *path = format("/tmp/perf-%ld.map", strtol(strchr(process, ' '), NULL, 10));
    const char *map = file_contents(path, NULL);
    unlink(path);
    cr_expect(is_mapped(map, strtoumax(strchr(caller, ' '), NULL, 16), "loop.busy"), "%s\n%s", session, map);
}
