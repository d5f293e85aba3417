// What AymaraLang takes from outside the program: options, the environment, projects and the terminal.
#include "tests/support/expect.h"

#include <fcntl.h>
#include <stdlib.h>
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
