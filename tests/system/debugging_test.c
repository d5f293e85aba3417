// What gdb and perf make of a program, built and in the JIT.
#include "tests/support/expect.h"

#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>

#define SOURCES QUIPU_ROOT "/tests/system/debugging/"

static const char script[] = SOURCES "debugged.aym";

SCRATCH_SUITE(debugging);

// Runs a program under gdb with these commands, and returns all that was printed.
static const char *debug_trusting(const char *folder, const char *commands, const char *const *program) {
    enum { GDB_WORDS = 10, MOST_WORDS = 20 };
    file_put("commands", format("set breakpoint pending on\nset print address off\n%s", commands));
    const char *words[MOST_WORDS] = {"env",
                                     "LC_ALL=C.UTF-8",
                                     "gdb",
                                     "-nx",
                                     "-batch",
                                     "-iex",
                                     format("set auto-load safe-path %s", folder),
                                     "-x",
                                     "commands",
                                     "--args"};
    for (size_t i = 0; program[i]; i++) {
        words[GDB_WORDS + i] = program[i];
    }
    return process_require(words);
}

static const char *debug(const char *commands, const char *const *program) {
    return debug_trusting(QUIPU_BUILD, commands, program);
}

static const char *debug_without_printers(const char *commands, const char *const *program) {
    return debug_trusting("/nowhere", commands, program);
}

static void check_session(const char *const *program) {
    const char *session =
        debug_without_printers("break inner\nbreak debugged.aym:10\nbreak debugged.aym:12\nrun\n"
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
    const char *session =
        debug_without_printers("break counter.cfs:5\nrun\nprint step\nprint count\nprint extra.tag\n"
                               "print extra.as.real\n",
                               WORDS(QUIPU_EXECUTABLE, "run", "-g", "counter.cfs"));
    EXPECT_HOLDS(session, "$1 = 2\n$2 = 42\n$3 = tag_float\n$4 = 1.5\n");
}

// Each script stops at the line that says so, and later throws from two calls of `fail`.
static const char *values_session(const char *file, const char *commands, const char *const *program) {
    long line = strtol(REQUIRE("grep", "-n", "Stop here", format(SOURCES "%s", file)), NULL, 10);
    return debug(
        format("break %s:%ld\nrun\nbacktrace 1\ninfo locals\nprint p.x\nprint $value(items, 1) + 40\n%s"
               "break fail\ncontinue\ndelete\ncatch throw\ncontinue\nbacktrace\ncontinue\n",
               file, line, commands),
        program);
}

static void check_values(const char *file, const char *commands, const char *const *expected) {
    const char *path = format(SOURCES "%s", file);
    REQUIRE(QUIPU_EXECUTABLE, "build", "-g", path, "-o", "program");
    const char *sessions[] = {values_session(file, commands, WORDS("./program")),
                              values_session(file, commands, WORDS(QUIPU_EXECUTABLE, "run", "-g", path))};
    for (size_t i = 0; i < sizeof sessions / sizeof *sessions; i++) {
        for (const char *const *part = expected; *part; part++) {
            cr_expect(strstr(sessions[i], *part), "no '%s' in:\n%s", *part, sessions[i]);
        }
        EXPECT_HOLDS(sessions[i], "\n$1 = 4\n$2 = 42\n");
        EXPECT_HOLDS(sessions[i], ", fail (depth=1) at ");
        EXPECT_HOLDS(sessions[i], "  fail (depth=0) at ");
        EXPECT_HOLDS(sessions[i], "exited normally");
    }
}

Test(debugging, gdb_writes_values_as_aymara_does) {
    check_values("values.aym", "print list.a\n",
                 WORDS("#0  show (name=\"ana\", items=[1, 2, 3], p=Point {x = 4, label = \"año\"})",
                       "list = {a: 1, 7: [2.0, 0.5]}\ndone = k'ari\nlater = <unset>\n", "$3 = 1\n",
                       "(exception=LOST \"far down\")"));
}

Test(debugging, gdb_writes_values_as_cfgs_does) {
    check_values(
        "values.cfs", "print any.x\nprint $value(p, \"next\", \"next\").x\nprint $value(table, 12, 1)\n",
        WORDS("#0  show (name=\"ana 😀\\n\", items=[1, 2, 3, [...]], p=Point {x = 4, next = Point {...}})",
              "numbers = [-123456789012345678901234567890, 1.50, 79228162514264337593543950335, 0.1, 2, 'ñ', "
              "true]\n",
              "table = {\"a\": null, \"12\": [<function show>, <class Point>]}\n", "nothing = null\n",
              "$3 = 4\n$4 = 4\n$5 = <class Point>\n", "(exception=\"far down\")"));
}

Test(debugging, gdb_writes_values_as_korelin_does) {
    check_values("values.kri", "print $value(table, 5)\n",
                 WORDS("#0  show (name=\"ana\", items=[0, 2, 0], p=Point {x = 4, next = null}, count=2.0)",
                       "\ntable = {5: \"five\"}\n$1", "$3 = \"five\"\n",
                       "(exception=Error {message = \"far down\"})"));
}

Test(debugging, gdb_writes_values_as_quail_does) {
    check_values("values.q",
                 "set print elements 6\nprint rope\nprint many\nset print elements unlimited\nprint "
                 "rope\nprint slice\n",
                 WORDS("#0  show (name=\"ana 😀\", items=[1, 2, 3], p=Point {x = 4, f0 = 0, f1 = 1, ",
                       ", f11 = 11})", "table = {\"a\" = null, \"b\" = [<function show(...)>, true, 0.1]}\n",
                       "$3 = \"ababab\"... <4001 bytes>\n$4 = [0, 0, 0, 0, 0, 0, ... <1000000 in all>]\n",
                       format("$5 = \"%s!%s\"\n", repeated("ab", 1000), repeated("ab", 1000)),
                       format("$6 = \"%s😀\"\n", repeated("ab", 1000)), "far down\")"));
}

Test(debugging, gdb_writes_values_as_quetzal_does) {
    check_values("values.qz", "",
                 WORDS("#0  show (name=\"ana\", items=[1, 2, 3], p=Punto {x = 4})",
                       "tabla = {\"a\":nulo,\"b\":[verdadero, 2.5]}\notra = <función fail>\nprecio = 0.1\n",
                       "(exception=\"far down\")"));
}

Test(debugging, gdb_shows_the_old_holder_of_a_large_quetzal_list) {
    file_put("old.qz", "lista antes = rango(500)\n"
                       "lista var ahora = antes\n"
                       "ahora[2] = 9\n"
                       "consola.mostrar(antes[2], ahora[2])\n");
    REQUIRE(QUIPU_EXECUTABLE, "build", "-g", "old.qz");
    EXPECT_HOLDS(debug("break old.qz:4\nrun\nprint antes\n", WORDS("./old")), "$1 = [0, 1, 2, 3, ");
}

Test(debugging, step_shows_the_arguments_of_a_method_and_no_others) {
    file_put("pen.cfs", "class Pen { var ink = 1; func draw(view) { return view + 1; } }\n"
                        "var pen = new Pen();\n"
                        "print(pen.draw(41));\n");
    REQUIRE(QUIPU_EXECUTABLE, "build", "-g", "pen.cfs");
    const char *session = debug("break pen.cfs:3\nrun\nstep\nprint view\n", WORDS("./pen"));
    EXPECT_HOLDS(session, "\nPen.draw (this=Pen {ink = 1}, view=41) at ");
    EXPECT_HOLDS(session, "$1 = 41\n");
}

Test(debugging, a_quail_object_shows_the_data_that_it_inherits) {
    file_put("kin.q", "class Base { x = 4\n y = 5\n z = 0\n method f(this) { return 1 } }\n"
                      "class Point like Base { z = 7 }\n"
                      "p = Point()\n"
                      "p.y = 6\n"
                      "print(p.x + p.y + p.z)\n");
    EXPECT_HOLDS(debug("break kin.q:8\nrun\nprint p\nprint p.x\nprint $value(p, \"z\")\n",
                       WORDS(QUIPU_EXECUTABLE, "run", "-g", "kin.q")),
                 "$1 = Point {y = 6, z = 7, x = 4}\n$2 = 4\n$3 = 7\n");
}

Test(debugging, a_star_or_an_index_shows_no_false_value) {
    const char *path = SOURCES "values.qz";
    REQUIRE(QUIPU_EXECUTABLE, "build", "-g", path, "-o", "program");
    const char *session =
        debug("break show\nrun\nprint *p\nprint *items\nprint name[1]\n", WORDS("./program"));
    EXPECT_HOLDS(session, "$1 = Punto {x = 4}\n$2 = [1, 2, 3] <a whole list: for an element, use $value(");
    EXPECT_HOLDS(session, "$3 = <no value: ");
}

Test(debugging, gdb_reads_values_from_a_core_file) {
    const char *path = SOURCES "values.q";
    REQUIRE(QUIPU_EXECUTABLE, "build", "-g", path, "-o", "program");
    debug("break values.q:15\nrun\ngcore core\n", WORDS("./program"));
    EXPECT_HOLDS(debug("core-file core\nprint name\nprint $value(p, \"f11\")\n", WORDS("./program")),
                 "$1 = \"ana 😀\"\n$2 = 11\n");
}

Test(debugging, a_wild_value_is_no_trouble) {
    const char *path = SOURCES "values.aym";
    REQUIRE(QUIPU_EXECUTABLE, "build", "-g", path, "-o", "program");
    const char *session = debug(
        "break show\nrun\nset var *(long *)&p = 8\nprint p\n"
        "set var items->length = 2000000000\nset var items->items = 8\nprint items\n"
        "set var name->bytes = 0\nset var ((void **)name)[3] = name\nset var ((void **)name)[4] = name\n"
        "print name\n",
        WORDS("./program"));
    EXPECT_HOLDS(session, "$1 = <unreadable>\n$2 = [<unreadable>]\n$3 = <unreadable>\n");
}

// The lines at which `next` stops, from a breakpoint on.
static const char *steps_from(const char *file, const char *place, int count, const char *unwinder) {
    REQUIRE(QUIPU_EXECUTABLE, "build", "-g", format(SOURCES "%s", file), "-o", "program");
    const char *step = "next\npython lines.append(gdb.selected_frame().find_sal().line)\n";
    return strrchr(
        debug(
            format(
                "set environment QUIPU_UNWIND=%s\ntbreak %s\nrun\npython lines = []\n%spython print(lines)\n",
                unwinder, place, repeated(step, (size_t)count)),
            WORDS("./program")),
        '[');
}

Test(debugging, next_goes_forward_and_follows_an_exception) {
    cr_expect_str_eq(steps_from("values.aym", "values.aym:13", 2, "fast"), "[14, 17]\n");
    cr_expect_str_eq(steps_from("values.kri", "values.kri:6", 3, "fast"), "[18, 19, 0]\n");
    cr_expect_str_eq(steps_from("values.kri", "values.kri:6", 2, "system"), "[18, 19]\n");
}

Test(debugging, a_cxx_host_keeps_its_own_throws) {
    file_put("fails.qz", "vacio falla() { lanzar \"mine\" }\n");
    file_put("host.cpp",
             "#include \"fails.h\"\n"
             "int main() { try { throw 1; } catch (int) { QuipuError error; fails_falla(&error); } }\n");
    REQUIRE(QUIPU_EXECUTABLE, "build", "-g", "-c", "--library", "fails.qz", "--header", "fails.h");
    REQUIRE("sh", "-c", "g++ host.cpp fails.o $(\"$0\" config --cflags --libs)", QUIPU_EXECUTABLE);
    const char *session =
        debug("catch throw\nbreak quipu_on_throw\nrun\ncontinue\ncontinue\n", WORDS("./a.out"));
    EXPECT_HOLDS(session, "(exception thrown), __cxa_throw () from ");
    EXPECT_HOLDS(session, "Breakpoint 2, quipu_on_throw (exception=\"mine\")");
    EXPECT_HOLDS(session, "exited normally");
}

Test(debugging, an_installed_quipu_brings_its_printers) {
    REQUIRE("cmake", "--install", QUIPU_BUILD, "--prefix", "prefix");
    const char *prefix = realpath("prefix", NULL);
    REQUIRE("prefix/bin/quipu", "build", "-g", script, "-o", "program");
    const char *commands = "break inner\nrun\n";
    EXPECT_HOLDS(debug_trusting(prefix, commands, WORDS("./program")), "unread=\"name20\"");
    EXPECT_HOLDS(debug_trusting(prefix, commands, WORDS("prefix/bin/quipu", "run", "-g", script)),
                 "unread=\"name20\"");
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
