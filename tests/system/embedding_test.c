// Libraries in real C and C++ hosts. The scripts and hosts are in embedding/.
#include "tests/support/expect.h"

#include <stdlib.h>

#define SOURCES QUIPU_ROOT "/tests/system/embedding/"

SCRATCH_SUITE(embedding);

// Writes NAME.o and NAME.h.
static void build_library(const char *script, const char *level) {
    const char *header = format("%.*s.h", (int)strcspn(script, "."), script);
    REQUIRE(QUIPU_EXECUTABLE, "build", level, "-c", "--library", format(SOURCES "%s", script), "--header",
            header);
}

// Links the host with every object file in the folder, by the command that the manual gives.
static void build_host(const char *compiler, const char *source) {
    REQUIRE("sh", "-c", "$1 -Wall -Wextra -Werror -I. \"$2\" *.o $(\"$0\" config --cflags --libs) -o host",
            QUIPU_EXECUTABLE, compiler, format(SOURCES "%s", source));
}

static void expect_run(const char *setting, const char *output, const char *const *mentions) {
    EXPECT(process_run((Command){WORDS("./host"), WORDS(setting)}), 0, output, .mentions = mentions);
}

static void expect_host_to_print(const char *transcript, const char *const *mentions) {
    const char *expected = file_contents(format(SOURCES "%s", transcript), NULL);
    expect_run("QUIPU_UNWIND=", expected, mentions);
    expect_run("QUIPU_UNWIND=system", expected, mentions);
    expect_run("QUIPU_GC_STRESS=1", expected, mentions);
}

static void check_typed_host(const char *level, const char *const *compilers) {
    build_library("stock.aym", level);
    build_library("words.qz", level);
    build_library("broken.aym", level);
    for (; *compilers; compilers++) {
        build_host(*compilers, "typed.c");
        expect_host_to_print("typed.out", WORDS("stock.aym:12:", "DIVISION"));
    }
}

Test(embedding, libraries_of_two_languages_link_with_gcc) {
    check_typed_host("-O2", WORDS("gcc -O2 -fPIE -pie", "gcc -fno-PIE -no-pie", "gcc -O2 -static"));
}

Test(embedding, libraries_of_two_languages_link_with_clang) {
    check_typed_host("-O0", WORDS("clang-19 -fPIE -pie", "clang-19 -O2 -fno-PIE -no-pie -fuse-ld=lld"));
}

Test(embedding, libraries_that_were_built_in_shares_link_together) {
    setenv("QUIPU_DIVIDE", "1", true);
    check_typed_host("-O1", WORDS("gcc -O2 -fPIE -pie", "clang-19 -fno-PIE -no-pie -fuse-ld=lld"));
}

Test(embedding, each_quetzal_library_keeps_its_edition) {
    const char *script = SOURCES "prices.qz";
    REQUIRE(QUIPU_EXECUTABLE, "build", "-O0", "-c", "--library", "--edition", "0.0.5", script, "--header",
            "prices.h");
    REQUIRE(QUIPU_EXECUTABLE, "build", "-O0", "-c", "--library", script, "--prefix", "earlier", "-o",
            "earlier.o", "--header", "earlier.h");
    build_host("gcc", "editions.c");
    expect_host_to_print("editions.out", NULL);
}

// Each processor has its own rule for a pair of words that meets the last register.
Test(embedding, values_arrive_in_registers_and_in_the_stack) {
    file_put("row.qz", "texto fila(entero a, lista b, lista c, lista d, lista e, entero f, lista g) {\n"
                       "    retornar [a, b, c, d, e, f, g].texto()\n"
                       "}\n");
    file_put(
        "host.c",
        "#include \"row.h\"\n#include <stdio.h>\n"
        "static QuipuValue one(int n) { return quipu_from_items((QuipuValue[]){quipu_from_int(n)}, 1); }\n"
        "int main(void) { puts(row_fila(1, one(2), one(3), one(4), one(5), 6, one(7), NULL)); }\n");
    REQUIRE(QUIPU_EXECUTABLE, "build", "-c", "--library", "row.qz", "--header", "row.h");
    REQUIRE("sh", "-c", "cc host.c row.o $(\"$0\" config --cflags --libs) -o host", QUIPU_EXECUTABLE);
    EXPECT_PRINTS(RUN("./host"), "[1, [2], [3], [4], [5], 6, [7]]\n");
}

Test(embedding, threads_take_turns) {
    build_library("stock.aym", "-O2");
    build_host("gcc -O2", "threads.c");
    expect_host_to_print("threads.out", NULL);
}

Test(embedding, each_library_has_its_own_raw_arrays) {
    const char *script = SOURCES "arrays.aym";
    for (const char *const *name = WORDS("left", "right"); *name; name++) {
        REQUIRE(QUIPU_EXECUTABLE, "build", "-O0", "-c", "--library", script, "--prefix", *name, "-o",
                format("%s.o", *name), "--header", format("%s.h", *name));
    }
    build_host("gcc", "arrays.c");
    EXPECT_PRINTS(RUN("./host"), "arreglo invalido\narreglo invalido\n3\n");
}

static void check_callbacks(const char *script) {
    build_library("stock.aym", "-O0");
    REQUIRE(QUIPU_EXECUTABLE, "build", "-c", "--library", script, "--prefix", "script", "--header",
            "script.h");
    build_host("gcc -O2", "callbacks.c");
    expect_host_to_print("callbacks.out", NULL);
}

Test(embedding, a_host_calls_function_values) {
    for (const char *const *script = WORDS("makers.cfs", "makers.kri", "makers.q", "makers.qz"); *script;
         script++) {
        REQUIRE(QUIPU_EXECUTABLE, "build", "-c", "--library", format(SOURCES "%s", *script), "--prefix",
                "script", "--header", "script.h");
        EXPECT_LACKS(file_contents("script.h", NULL), "quipu_call");
        build_host("gcc", "makers.c");
        expect_host_to_print("makers.out", NULL);
    }
}

Test(embedding, quetzal_calls_back_and_keeps_its_values_and_its_edition) {
    const char *script = SOURCES "lending.qz";
    REQUIRE(QUIPU_EXECUTABLE, "build", "-c", "--library", "--edition=0.0.2", script, "--header", "lending.h");
    REQUIRE(QUIPU_EXECUTABLE, "build", "-c", "--library", "--edition=0.0.5", script, "--header", "other.h",
            "--prefix", "other", "-o", "other.o");
    build_host("gcc", "lending.c");
    expect_host_to_print("lending.out", NULL);
}

Test(embedding, cfgs_calls_back) {
    check_callbacks(SOURCES "apply.cfs");
}

Test(embedding, a_library_that_was_built_in_shares_calls_back) {
    setenv("QUIPU_DIVIDE", "1", true);
    check_callbacks(SOURCES "apply.cfs");
}

Test(embedding, korelin_calls_back) {
    check_callbacks(SOURCES "apply.kri");
}

Test(embedding, quail_calls_back) {
    check_callbacks(SOURCES "apply.q");
}

Test(embedding, tasks_end_within_their_call) {
    build_library("tasks.cfs", "-O2");
    build_host("gcc -O2", "tasks.c");
    expect_host_to_print("tasks.out", NULL);
}

Test(embedding, threads_of_a_script_end_within_their_call) {
    build_library("turns.q", "-O2");
    build_host("gcc -O2", "turns.c");
    expect_host_to_print("turns.out", NULL);
}

static void check_foreign_frames(const char *level, const char *const *compilers) {
    build_library("guard.cfs", level);
    for (; *compilers; compilers++) {
        build_host(format("%s -std=c++17", *compilers), "foreign.cpp");
        expect_host_to_print("foreign.out", WORDS("outside any callback"));
    }
}

Test(embedding, exceptions_cross_foreign_frames_in_optimised_code) {
    check_foreign_frames("-O2", WORDS("g++ -O2 -fPIE -pie", "clang++-19 -fno-PIE -no-pie"));
}

Test(embedding, exceptions_cross_foreign_frames_in_unoptimised_code) {
    check_foreign_frames("-O0", WORDS("g++ -fno-PIE -no-pie", "clang++-19 -O2 -fPIE -pie"));
}

Test(embedding, the_example_builds_as_it_says) {
    const char *example = QUIPU_ROOT "/examples/embedding";
    REQUIRE(QUIPU_EXECUTABLE, "build", "-c", "--library", format("%s/transfer.cfs", example), "--header",
            "transfer.h");
    build_host("c++", "../../../examples/embedding/host.cpp");
    EXPECT_PRINTS(RUN("./host"), file_contents(format("%s/host.txt", example), NULL));
}

Test(embedding, shared_libraries_link_or_load_and_share_one_runtime) {
    for (const char *const *script = WORDS("stock.aym", "words.qz", "broken.aym"); *script; script++) {
        REQUIRE(QUIPU_EXECUTABLE, "build", "--shared", format(SOURCES "%s", *script), "--header",
                format("%.*s.h", (int)strcspn(*script, "."), *script));
    }
    const char *finds_header = "-I" QUIPU_BUILD;
    const char *linking_host = SOURCES "typed.c";
    REQUIRE("cc", finds_header, "-I.", linking_host, "./stock.so", "./words.so", "./broken.so", "-o", "host");
    expect_host_to_print("typed.out", NULL);
    const char *loading_host = SOURCES "plugins.c";
    REQUIRE("cc", finds_header, loading_host, "-o", "host");
    expect_host_to_print("plugins.out", NULL);
}

Test(embedding, a_second_copy_of_the_runtime_is_refused) {
    build_library("stock.aym", "-O0");
    const char *script = SOURCES "words.qz";
    REQUIRE(QUIPU_EXECUTABLE, "build", "--shared", script);
    build_host("gcc", "two_copies.c");
    EXPECT(RUN("./host"), 1, "stock starts\n", .mentions = WORDS("already in use", "-rdynamic"));
    build_host("gcc -rdynamic", "two_copies.c");
    EXPECT_PRINTS(RUN("./host"), "stock starts\n1\n");
}

// Gives an object file the stamp of another release.
static void restamp(const char *file) {
    const char *stamp = strstr(REQUIRE("nm", file), "quipu_runtime_of_same_release_");
    cr_assert_not_null(stamp);
    REQUIRE("objcopy", "--redefine-sym",
            format("%.*s=quipu_runtime_of_same_release_0", (int)strcspn(stamp, "\n"), stamp), file);
}

Test(embedding, an_object_file_of_another_release_does_not_link) {
    file_put("one.q", "print(1)\n");
    REQUIRE(QUIPU_EXECUTABLE, "build", "-O0", "-c", "one.q");
    restamp("one.o");
    EXPECT(RUN("sh", "-c", "cc one.o $(\"$0\" config --libs)", QUIPU_EXECUTABLE), 1, "",
           .mentions = WORDS("quipu_runtime_of_same_release_0"));
}

Test(embedding, code_of_another_release_that_does_link_is_refused) {
    file_put("one.q", "print(1)\n");
    REQUIRE(QUIPU_EXECUTABLE, "build", "-O0", "-c", "one.q");
    build_library("stock.aym", "-O0");
    restamp("one.o");
    restamp("stock.o");
    file_put("stamp.c", "char quipu_runtime_of_same_release_0;\n");
    file_put("host.c", "#include \"stock.h\"\nint main(void) { stock_init(NULL); }\n");
    for (const char *const *files = WORDS("one.o", "host.c stock.o"); *files; files++) {
        REQUIRE("sh", "-c", "cc stamp.c $1 $(\"$0\" config --cflags --libs) -o host", QUIPU_EXECUTABLE,
                *files);
        EXPECT(RUN("./host"), 1, "", .mentions = WORDS("different releases"));
    }
}

Test(embedding, a_shared_library_refuses_a_runtime_of_another_release) {
    const char *script = SOURCES "words.qz";
    REQUIRE(QUIPU_EXECUTABLE, "build", "-O0", "--shared", script);
    file_put("host.c", "#include <dlfcn.h>\n"
                       "void quipu_library_start(void) {}\n"
                       "int main(void) { dlopen(\"./words.so\", RTLD_NOW); }\n");
    REQUIRE("cc", "-rdynamic", "host.c", "-o", "host");
    EXPECT(RUN("./host"), 1, "", .mentions = WORDS("different releases"));
}

Test(embedding, an_object_file_defines_only_prefixed_functions) {
    file_put("2 años.qz", "entero doble(entero n) { retornar 2 * n }\n");
    EXPECT_REFUSED(QUIPU("build", "-c", "--library", "2 años.qz"), "'2_anos' is not a C identifier",
                   "--prefix");
    REQUIRE(QUIPU_EXECUTABLE, "build", "-c", "--library", "2 años.qz", "--prefix", "two", "-o", "two.o");
    const char *symbols = REQUIRE("nm", "--defined-only", "--extern-only", "--format=just-symbols", "two.o");
    cr_expect_str_eq(strstr(symbols, "two_"), "two_doble\ntwo_init\n");
    EXPECT_LACKS(symbols, "main");
}

Test(embedding, options_that_make_no_sense_are_refused) {
    file_put("one.qz", "entero uno() { retornar 1 }\n");
    EXPECT_REFUSED(QUIPU("build", "--library", "one.qz"), "-c, -S or --shared");
    EXPECT_REFUSED(QUIPU("build", "-c", "--header", "one.h", "one.qz"), "--header needs --library");
    EXPECT_REFUSED(QUIPU("build", "--shared", "--static", "one.qz"), "choose one");
    EXPECT_REFUSED(QUIPU("build", "--shared", "--prefix", "quipu", "one.qz"), "the runtime's own");
    EXPECT_REFUSED(QUIPU("build", "--shared", "--header", "x", "-o", "x", "one.qz"), "the same file");
}

Test(embedding, a_failure_writes_neither_the_library_nor_its_header) {
    file_put("one.qz", "entero uno() { retornar 1 }\n");
    EXPECT_REFUSED(QUIPU("build", "-c", "--library", "one.qz", "--header", "one.qz"), "source file");
    EXPECT_REFUSED(QUIPU("build", "-c", "--library", "one.qz", "--header", "one.h", "-o", "no/one.o"),
                   "no/one.o");
    cr_expect_str_eq(REQUIRE("ls"), "one.qz\n");
}
