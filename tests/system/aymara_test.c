// What AymaraLang takes from outside the program: options, the environment, projects and the terminal.
#include "tests/support/expect.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

SCRATCH_SUITE(aymara);

Test(aymara, a_seed_fixes_random_numbers_in_a_built_program_too) {
    file_put("dice.aym", "qillqa(random(1000000000000), random(0));");
    const char *seeded = REQUIRE(QUIPU_EXECUTABLE, "run", "--seed", "7", "dice.aym");
    REQUIRE(QUIPU_EXECUTABLE, "build", "--seed", "7", "dice.aym");
    EXPECT_PRINTS(QUIPU("run", "--seed", "7", "dice.aym"), seeded);
    EXPECT_PRINTS(RUN("./dice"), seeded);
    cr_expect_str_neq(REQUIRE(QUIPU_EXECUTABLE, "run", "--seed", "8", "dice.aym"), seeded);
    cr_expect_str_neq(REQUIRE(QUIPU_EXECUTABLE, "dice.aym"), REQUIRE(QUIPU_EXECUTABLE, "dice.aym"));
}

Test(aymara, arguments_start_with_the_program) {
    file_put("echo.aym", "qillqa(arg_cantidad(), arg_obtener(0), arg_obtener(2), suyu(arg_obtener(3)));");
    EXPECT_PRINTS(QUIPU("echo.aym", "-p", "two words"), "3 echo.aym two words 0\n");
}

Test(aymara, the_option_overrides_the_edition_that_a_program_selects) {
    file_put("old.aym", "qillqa(sqrt(9)); qillqa(1 / 0);");
    file_put("new.aym",
             "yatiya t'aqa<aru> names = jaljta(\"a\", \",\"); qillqa(sqrt(6.25), suyu(names[1]));\n"
             "yant'aña { 1 / 0; } katjaña(e) { qillqa(e.suti, e.linea); }");
    EXPECT(QUIPU("old.aym"), 1, "3\n", .mentions = WORDS("manejada: DIVISION: "));
    EXPECT(QUIPU("run", "--edition", "current", "old.aym"), 1, "3.0\n",
           .mentions = WORDS("manejada [ARITMETICA]: division entera por cero\n  en old.aym, linea 1\n"));
    EXPECT(QUIPU("new.aym"), 1, "2.5 ", .mentions = WORDS("[INDICE]"));
    EXPECT_PRINTS(QUIPU("run", "--edition", "classic", "new.aym"), "3 0\nDIVISION 2\n");
    file_put("root.aym", "yatiya jakhüwi root = sqrt(9);");
    EXPECT_REFUSED(QUIPU("check", "--edition", "current", "root.aym"), "AYM3003", "which --edition selects");
}

Test(aymara, runaway_recursion_is_reported_at_the_call) {
    file_put("endless.aym", "lurawi fall(chikata x) {\n  fall(x);\n}\nfall(1);");
    EXPECT(QUIPU("endless.aym"), 1, "",
           .mentions = WORDS("endless.aym, linea 2\n    2 | ",
                             "^\n  at fall (endless.aym:1)\n  at fall (endless.aym:2:3)\n"));
}

Test(aymara, a_global_that_looks_like_a_captured_local_gets_a_warning) {
    file_put("scale.aym",
             "k = 1; qillqa(map([2], lurawi(jakhüwi x) { kuttaya x * k; }));\n"
             "{ yatiya jakhüwi k = 10; qillqa(map([2], lurawi(jakhüwi x) { kuttaya x * k; })); }");
    EXPECT(QUIPU("scale.aym"), 0, "[2]\n[2]\n", .mentions = WORDS("scale.aym:2:", "this is the global 'k'"));
    cr_expect_null(strstr(QUIPU("check", "scale.aym").errors, "scale.aym:1:"));
}

Test(aymara, any_file_may_select_the_edition) {
    file_put("main.aym", "apnaq(\"part\", wanted); qillqa(sqrt(4)); yatiya jakhüwi n = wanted(sqrt(4));");
    file_put("part.aym", "lurawi wanted(jakhüwi n) { }\nlurawi other() { n = 0.5; }");
    EXPECT_REFUSED(QUIPU("main.aym"), "AYM3003", "the decimal at part.aym:2:22");
    file_put("wrong.aym", "qillqa(0.5, absent);");
    cr_expect_null(strstr(QUIPU("wrong.aym").errors, "edition"));
}

Test(aymara, an_addition_counts_after_more_classic_errors_than_are_shown) {
    const char *program = "yatiya t'aqa names = [];";
    for (int i = 0; i < 60; i++) {
        program = format("%s push(names, \"a\");", program);
    }
    file_put("late.aym", format("%s qillqa(largo(names), \"ab\"[1]);", program));
    EXPECT_PRINTS(QUIPU("late.aym"), "60 b\n");
}

Test(aymara, a_script_reads_its_environment) {
    file_put("crop.aym", "qillqa(pacha_aru(\"CROP\"));");
    EXPECT_PRINTS(process_run((Command){WORDS(QUIPU_EXECUTABLE, "crop.aym"), WORDS("CROP=oca")}), "oca\n");
}

Test(aymara, several_files_are_built_into_one_program) {
    file_put("app/first.aym", "qallta apnaq(near); apnaq(far); yatiya jakhüwi n = twice(1); tukuya");
    file_put("lib/second.aym", "qallta apnaq(near); lurawi twice(jakhüwi n) { kuttaya 2 * n; } tukuya");
    file_put("lib/third.aym", "qillqa(n++);");
    file_put("app/near.aym", "qillqa(\"app\");");
    file_put("lib/near.aym", "qillqa(\"lib\");");
    file_put("lib/far.aym", "qillqa(\"far\");");
    REQUIRE(QUIPU_EXECUTABLE, "build", "app/first.aym", "lib/second.aym", "lib/third.aym", "lib/third.aym");
    EXPECT_PRINTS(RUN("./first"), "app\nfar\n2\n3\n");
    EXPECT_PRINTS(QUIPU("--check", "app/first.aym", "lib/second.aym", "lib/third.aym"), "");
    EXPECT_REFUSED(QUIPU("check", "app/first.aym", "lib/second.aym"), "AYM4001");
    EXPECT_REFUSED(QUIPU("build", "lib/second.aym", "lib/third.aym"), "lib/third.aym:1:8", "AYM3002");
    EXPECT_REFUSED(QUIPU("build", "app/first.aym", "absent.aym"), "absent.aym", "No such file");
    EXPECT_REFUSED(QUIPU("build", "app/first.aym", "other.q"), "takes one file");
    EXPECT_REFUSED(QUIPU("build", "app/near.aym", "lib/far.aym", "-o", "lib/far.aym"), "source");
}

Test(aymara, decimals_are_doubles_in_c_and_in_the_ir) {
    file_put("field.aym",
             "lurawi area(chikata side, jakhüwi count = 1): chikata { kuttaya side * side * count; }\n"
             "lurawi sum(t'aqa<chikata> parts): chikata { kuttaya thanta(parts); }");
    file_put("host.c",
             "#include \"field.h\"\n#include <stdio.h>\n"
             "int main(void) {\n"
             "    QuipuValue parts[] = {quipu_from_float(0.5), quipu_from_float(2)};\n"
             "    printf(\"%g %g\", field_area(1.5, 2, NULL), field_sum(quipu_from_items(parts, 2), NULL));\n"
             "}\n");
    REQUIRE(QUIPU_EXECUTABLE, "build", "-c", "--library", "field.aym", "--header", "field.h");
    EXPECT_HOLDS(file_contents("field.h", NULL), "double field_area(double /* side */, int64_t /* count */");
    REQUIRE("sh", "-c", "cc -Wall -Werror host.c field.o $(\"$0\" config --cflags --libs) -o host",
            QUIPU_EXECUTABLE);
    EXPECT_PRINTS(RUN("./host"), "4.5 2.5");
    file_put("main.aym", "apnaq(field); qillqa(area(input()));");
    EXPECT_HOLDS(REQUIRE(QUIPU_EXECUTABLE, "ir", "-O0", "--function", "area", "main.aym"),
                 "fmul double %side, %side");
}

static void expect_found(Command command, const char *place) {
    EXPECT_PRINTS(process_run(command), format("%s\n", place));
}

// Each place hides the next, until its file is removed.
static void expect_search_order(const char *const *places, const char *const *environment,
                                const char *program) {
    for (const char *const *place = places; *place; place++) {
        file_put(*place, format("qillqa(\"%s\");", *place));
    }
    Command command = {WORDS(QUIPU_EXECUTABLE, program), environment};
    for (const char *const *place = places; *place; place++) {
        expect_found(command, *place);
        unlink(*place);
    }
    EXPECT_REFUSED(process_run(command), "AYM4001");
}

Test(aymara, modules_are_sought_in_order) {
    file_put("app/main.aym", "apnaq(\"parts/importer\");");
    file_put("app/parts/importer.aym", "apnaq(sought);");
    expect_search_order(WORDS("app/parts/sought", "app/parts/sought.aym", "app/parts/modules/sought.aym",
                              "sought.aym", "modules/sought.aym", "one/modules/sought.aym", "two/sought.aym",
                              "app/sought.aym", "app/modules/sought.aym"),
                        WORDS("AYM_PATH=one::two"), "app/main.aym");
}

static void put_project(const char *requirement, const char *resolved) {
    file_put("demo/src/main.aym", "apnaq(\"tools/saw\");");
    file_put("demo/aym.toml",
             format("[package]\nname = \"demo\"\nversion = \"0.1.0\"\n[dependencies]\ntools = \"%s\"\n",
                    requirement));
    file_put("demo/aym.lock",
             format("lock_version = 1\nproject_name = \"demo\"\nproject_version = \"0.1.0\"\n"
                    "[[dependency]]\nname = \"tools\"\nrequirement = \"%s\"\nresolved = \"%s\"\n",
                    requirement, resolved));
}

Test(aymara, packages_are_sought_in_order) {
    put_project("*", "1.0.0");
    expect_search_order(WORDS("cache/tools/1.0.0/modules/saw.aym", "cache/tools/1.0.0/saw.aym",
                              "demo/.aym/cache/tools/1.0.0/saw.aym", "store/tools/1.0.0/saw.aym",
                              "demo/.aym/repo/tools/1.0.0/saw.aym", "demo/src/tools/saw.aym"),
                        WORDS("AYM_PKG_CACHE=cache", "AYM_PKG_REPO=store"), "demo");
}

Test(aymara, a_locked_version_must_meet_its_requirement) {
    const struct {
        const char *requirement;
        const char *inside;
        const char *outside;
    } cases[] = {
        {"1.2.3", "1.2.3", "1.2.4"},  {"^1.2.3", "1.10.0", "2.0.0"},         {"^0.2.3", "0.2.9", "0.3.0"},
        {"~1.2.3", "1.2.9", "1.3.0"}, {">=1.0.0, <2.0.0", "1.0.0", "2.0.0"}, {">1.0.0", "1.0.1", "1.0.0"},
        {"*", "9.9.9", "../x"},
    };
    file_put("demo/src/tools/saw.aym", "");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        put_project(cases[i].requirement, cases[i].inside);
        EXPECT_PRINTS(QUIPU("check", "demo"), "");
        put_project(cases[i].requirement, cases[i].outside);
        EXPECT_REFUSED(QUIPU("check", "demo"), "main.aym:1:1", "AYM4006");
    }
    file_put("demo/aym.lock", "lock_version = 1\n[[dependency]\n");
    EXPECT_REFUSED(QUIPU("check", "demo"), "AYM4006", "line 2");
}

static void put_lock(const char *manifest_sum, const char *package_sum) {
    file_put("demo/aym.lock",
             format("lock_version = 1\nproject_name = \"demo\"\nproject_version = \"0.1.0\"\n"
                    "manifest_checksum = \"fnv1a64:%s\"\n"
                    "[[dependency]]\nname = \"tools\"\nrequirement = \"^1.2.0\"\nresolved = \"1.2.0\"\n"
                    "checksum = \"fnv1a64:%s\"\n",
                    manifest_sum, package_sum));
}

Test(aymara, the_sums_of_a_lock_are_checked) {
    put_project("^1.2.0", "1.2.0");
    file_put("demo/src/tools/saw.aym", "");
    put_lock("42297e37286551fc", "41463bc580d4e265");
    EXPECT_PRINTS(QUIPU("check", "demo"), "");
    put_lock("42297e37286551fc", "41463BC580D4E265");
    EXPECT_REFUSED(QUIPU("check", "demo"), "AYM4006", "tools@1.2.0");
    put_lock("42297e37286551fc", "41463bc580d4e265");
    file_put("demo/aym.toml", format("%saxes = \"*\"\n", file_contents("demo/aym.toml", NULL)));
    EXPECT_REFUSED(QUIPU("check", "demo"), "AYM4006", "manifest_checksum");
    put_lock("8b8a5063e9ff68a2", "41463bc580d4e265"); // With the dependencies in order of name.
    EXPECT_PRINTS(QUIPU("check", "demo"), "");
}

static bool reads_by_line(int terminal) {
    struct termios mode;
    cr_assert_eq(tcgetattr(terminal, &mode), 0);
    return (mode.c_lflag & ICANON) && (mode.c_lflag & ECHO);
}

Test(aymara, keys_need_no_line_end_and_the_terminal_is_restored, .timeout = 60) {
    file_put("game.aym", "key = tecla(); ukhakamaxa(key == -1) { sleep(5); key = tecla(); }\n"
                         "qillqa(key, tecla(), tecla()); pantja(\"over\");");
    int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    cr_assert(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    Process game =
        process_start((Command){WORDS(QUIPU_EXECUTABLE, "game.aym"), .input_path = ptsname(terminal)});
    while (reads_by_line(terminal)) {
        usleep(1000);
    }
    cr_assert_eq(write(terminal, "\033[Dq", 4), 4);
    EXPECT(process_finish(game), 1, "1003 113 -1\n");
    cr_expect(reads_by_line(terminal));
}
