// The commands and their options.
#include "tests/support/expect.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define DOUBLING "lurawi twice(jakhüwi n): jakhüwi {\n  kuttaya 2 * n;\n}\nqillqa(twice(21));\n"

#define ECHO "kuti(yatiya jakhüwi i = 1; i < arg_cantidad(); i++) { qillqa(arg_obtener(i)); }"

SCRATCH_SUITE(cli);

Test(cli, help_and_version_go_to_standard_output) {
    EXPECT_HOLDS(REQUIRE(QUIPU_EXECUTABLE, "--help"), "quipu build [OPTIONS] FILE");
    EXPECT_HOLDS(REQUIRE(QUIPU_EXECUTABLE, "--version"), "quipu 0.");
    EXPECT_REFUSED(RUN(QUIPU_EXECUTABLE), "Usage:");
}

Test(cli, bad_usage_is_explained) {
    file_put("a.aym", DOUBLING);
    EXPECT_REFUSED(QUIPU("run"), "needs a file");
    EXPECT_REFUSED(QUIPU("run", "--no-cahce", "a.aym"), "unknown option", "'--no-cache'");
    EXPECT_REFUSED(QUIPU("run", "--static", "a.aym"), "does not apply");
    EXPECT_REFUSED(QUIPU("run", "--lang", "cobol", "a.aym"), "unknown language", "aymara");
    EXPECT_REFUSED(QUIPU("run", "--seed", "soon", "a.aym"), "--seed");
    EXPECT_REFUSED(QUIPU("run", "-e", "1"), "--lang");
    EXPECT_REFUSED(QUIPU("build", "a.aym", "-o"), "needs a value");
    EXPECT_REFUSED(QUIPU("build", "-c", "-S", "a.aym"), "choose one");
    EXPECT_REFUSED(QUIPU("build", "--cpu", "abacus", "a.aym"), "abacus");
    EXPECT_REFUSED(QUIPU("ir", "--function", "thrice", "a.aym"), "thrice");
}

Test(cli, an_edition_must_be_one_of_the_language) {
    file_put("a.aym", DOUBLING);
    file_put("a.q", "print(1)");
    EXPECT_PRINTS(QUIPU("run", "--edition", "classic", "a.aym"), "42\n");
    EXPECT_REFUSED(QUIPU("check", "--edition=modern", "a.aym"), "no edition 'modern'", "classic");
    EXPECT_REFUSED(QUIPU("build", "--edition", "classic", "a.q"), "Quail", "no editions");
}

Test(cli, the_extension_picks_the_language_in_any_case) {
    file_put("LOUD.AYM", DOUBLING);
    file_put("plain.txt", DOUBLING);
    EXPECT_PRINTS(QUIPU("LOUD.AYM"), "42\n");
    EXPECT_REFUSED(QUIPU("plain.txt"), "plain.txt", "extension", "--lang");
    EXPECT_PRINTS(QUIPU("run", "--lang", "aymara", "plain.txt"), "42\n");
    EXPECT_REFUSED(QUIPU("absent.aym"), "absent.aym", "No such file");
}

Test(cli, a_program_may_come_from_an_option_or_standard_input) {
    file_put("input", DOUBLING);
    EXPECT_PRINTS(QUIPU("run", "--lang", "aymara", "-e", ECHO, "one"), "one\n");
    EXPECT_PRINTS(
        process_run((Command){WORDS(QUIPU_EXECUTABLE, "run", "--lang=aymara", "-"), .input_path = "input"}),
        "42\n");
}

Test(cli, what_follows_the_file_is_the_scripts) {
    file_put("echo.aym", "#!" QUIPU_EXECUTABLE "\n" ECHO);
    EXPECT_PRINTS(QUIPU("run", "-O1", "echo.aym", "--help", "two words", "build"),
                  "--help\ntwo words\nbuild\n");
    chmod("echo.aym", S_IRWXU);
    EXPECT_PRINTS(RUN("./echo.aym", "-O2"), "-O2\n");
}

Test(cli, an_uncaught_exception_follows_the_output_with_a_trace) {
    file_put("fail.aym", "lurawi inner() {\n  pantja(\"BAD\", \"news\");\n}\nqillqa(1);\ninner();\n");
    EXPECT(QUIPU("fail.aym"), 1, "1\n", .mentions = WORDS("BAD: news", "inner", "fail.aym:2", "fail.aym:5"));
    EXPECT_HOLDS(RUN("sh", "-c", "\"$0\" fail.aym 2>&1", QUIPU_EXECUTABLE).output,
                 "1\nExcepcion no manejada");
}

Test(cli, check_reports_on_every_file_and_runs_none) {
    file_put("good.aym", DOUBLING);
    file_put("bad.aym", "qillqa(x);");
    file_put("worse.qz", "si");
    EXPECT_PRINTS(QUIPU("check", "good.aym"), "");
    EXPECT_REFUSED(QUIPU("check", "bad.aym", "worse.qz", "good.aym"), "bad.aym:1:8:", "worse.qz:1:");
}

Test(cli, ir_has_source_names_and_lines) {
    file_put("a.aym", DOUBLING);
    EXPECT_HOLDS(REQUIRE(QUIPU_EXECUTABLE, "ir", "-O0", "a.aym"), "qillqa(twice(21));");
    const char *function = REQUIRE(QUIPU_EXECUTABLE, "ir", "-O0", "--function", "twice", "a.aym");
    EXPECT_HOLDS(function, "%n");
    EXPECT_HOLDS(function, "kuttaya 2 * n;");
    EXPECT_LACKS(function, "qillqa");
}

Test(cli, llvm_reads_the_ir_and_the_bitcode) {
    file_put("a.aym", DOUBLING);
    REQUIRE(QUIPU_EXECUTABLE, "ir", "a.aym", "-o", "a.ll");
    REQUIRE(QUIPU_EXECUTABLE, "ir", "a.aym", "-o", "a.bc");
    EXPECT_PRINTS(RUN(LLVM_TOOLS "/llvm-as", "a.ll", "-o", "/dev/null"), "");
    EXPECT_HOLDS(REQUIRE(LLVM_TOOLS "/llvm-dis", "a.bc", "-o", "-"), "@main");
}

Test(cli, time_names_the_phases) {
    file_put("a.aym", DOUBLING);
    EXPECT(QUIPU("run", "--time", "a.aym"), 0, "42\n",
           .mentions = WORDS("front end", "machine code", "running"));
}

Test(cli, a_seed_repeats_random_numbers) {
    file_put("dice.aym", "qillqa(random(1000000000));");
    const char *first = REQUIRE(QUIPU_EXECUTABLE, "run", "--seed", "1", "dice.aym");
    EXPECT_PRINTS(QUIPU("run", "--seed", "1", "dice.aym"), first);
    cr_expect_str_neq(REQUIRE(QUIPU_EXECUTABLE, "run", "--seed", "2", "dice.aym"), first);
}

Test(cli, a_folder_is_a_project) {
    file_put("aymara/aym.toml", "[package]\nname = \"a\"\nversion = \"1.0.0\"\n");
    file_put("aymara/src/main.aym", "qillqa(1);");
    file_put("korelin/korelin.toml", "[package]\nname = \"k\"\n");
    file_put("korelin/src/main.k", "print(2);");
    file_put("quetzal/quetzal.json", "{\"entrada\": \"inicio.qz\"}");
    file_put("quetzal/inicio.qz", "consola.mostrar(3)");
    EXPECT_PRINTS(QUIPU("run", "aymara"), "1\n");
    EXPECT_PRINTS(QUIPU("run", "korelin/"), "2\n");
    REQUIRE(QUIPU_EXECUTABLE, "build", "quetzal");
    EXPECT_PRINTS(RUN("./main"), "3\n");
    EXPECT_REFUSED(QUIPU("run", "."), "no entry file", "aym.toml");
    cr_assert(chdir("aymara/src") == 0);
    EXPECT_PRINTS(QUIPU("run"), "1\n");
}

Test(cli, the_commands_of_the_original_tools_are_accepted) {
    file_put("a.aym", DOUBLING);
    file_put("arguments.cfs", "print(cmdArgs());");
    file_put("latin.q", "print(\"\xa4\")");
    file_put("hola.qz", "consola.mostrar(1)");
    file_put("charts.kri", "import charts\nprint(charts.size)");
    file_put("vendor/plots.kri", "let size = 7");
    file_put("deps.json", "{\"modules\": {\"charts\": \"vendor/plots\"}}");
    EXPECT_PRINTS(QUIPU("--check", "--linux", "a.aym"), "");
    EXPECT_PRINTS(QUIPU("arguments.cfs", "-p", "x", "-p"), "[x, -p]\n");
    EXPECT_PRINTS(QUIPU("-G.encoding=ISO-8859-15", "-iF.depth=3", "run", "latin.q"), "€\n");
    EXPECT_PRINTS(QUIPU("ejecutar", "--sin-optimizar", "hola.qz"), "1\n");
    EXPECT_PRINTS(QUIPU("revisar", "hola.qz"), "");
    EXPECT_PRINTS(QUIPU("compile", "charts.kri"), "");
    EXPECT_PRINTS(QUIPU("run", "charts.kri", "-lib", "deps.json>modules"), "7\n");
}
