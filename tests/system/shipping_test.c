// What `quipu build` links can go to another machine, and behaves there as it was told to.
#include "tests/support/expect.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

SCRATCH_SUITE(shipping);

// Between them they use utf8proc, PCRE2 and libyaml.
static void put_demanding_scripts(void) {
    file_put("match.cfs", "func show() { print(regex_test(\"a12\", \"[0-9]+\")); }\nshow();\n");
    file_put("all.q", "use \"lang/storage\" = storage\n"
                      "function show() {\n"
                      "    print(\"ñu\".upperCased(), storage.loadYaml(\"a: 1\"))\n"
                      "}\n"
                      "show()\n");
}

static void expect_plain_system_suffices(const char *file) {
    char *lines = (char *)REQUIRE("readelf", "--dynamic", file);
    EXPECT_HOLDS(lines, "[libc.so.6]");
    EXPECT_LACKS(lines, "TEXTREL");
    for (const char *line = strsep(&lines, "\n"); line; line = strsep(&lines, "\n")) {
        bool is_fine = !strstr(line, "(NEEDED)");
        for (const char *const *known = WORDS("[libc.", "[libm.", "[ld-", "[libgcc_s.", "[libgmp."); *known;
             known++) {
            is_fine |= strstr(line, *known) != NULL;
        }
        cr_expect(is_fine, "%s: %s", file, line);
    }
}

static void check_executable(const char *script, const char *const *inside) {
    REQUIRE(QUIPU_EXECUTABLE, "build", "-O0", script, "-o", "program");
    expect_plain_system_suffices("program");
    EXPECT_PRINTS(RUN("./program"), REQUIRE(QUIPU_EXECUTABLE, script));
    for (const char *symbols = REQUIRE("nm", "--defined-only", "program"); *inside; inside++) {
        EXPECT_HOLDS(symbols, *inside);
    }
}

Test(shipping, an_executable_needs_only_what_every_debian_has) {
    put_demanding_scripts();
    check_executable("all.q", WORDS(" utf8proc_", " yaml_parser"));
    check_executable("match.cfs", WORDS(" pcre2_compile"));
}

Test(shipping, so_does_a_shared_library_which_keeps_them_from_its_host) {
    put_demanding_scripts();
    for (const char *const *script = WORDS("all.q", "match.cfs"); *script; script++) {
        REQUIRE(QUIPU_EXECUTABLE, "build", "-O0", "--shared", *script, "-o", "library.so");
        expect_plain_system_suffices("library.so");
        const char *symbols = REQUIRE("nm", "--dynamic", "library.so");
        for (const char *const *name = WORDS(" utf8proc_", " pcre2_", " yaml_"); *name; name++) {
            EXPECT_LACKS(symbols, *name);
        }
    }
}

static void put_library_and_host(void) {
    file_put("calc.qz", "entero doble(entero n) { retornar 2 * n }\n");
    file_put("host.c", "#include \"calc.h\"\nint main(void) { return (int)calc_doble(21, NULL); }\n");
}

Test(shipping, the_linker_finds_a_shared_library_by_its_name) {
    put_library_and_host();
    REQUIRE(QUIPU_EXECUTABLE, "build", "--shared", "calc.qz", "--header", "calc.h");
    REQUIRE("cc", format("-I%s", QUIPU_BUILD), "host.c", "-L.", "-lcalc", "-Wl,-rpath,$ORIGIN");
    EXPECT(RUN("./a.out"), 42);
}

Test(shipping, a_host_records_the_soname) {
    put_library_and_host();
    REQUIRE(QUIPU_EXECUTABLE, "build", "--shared", "calc.qz", "--header", "calc.h", "--soname",
            "libc,alc.so.1");
    REQUIRE("cc", format("-I%s", QUIPU_BUILD), "host.c", "./libc,alc.so.1", "-Wl,-rpath,$ORIGIN");
    EXPECT_HOLDS(REQUIRE("readelf", "--dynamic", "a.out"), "[libc,alc.so.1]");
    EXPECT(RUN("./a.out"), 42);
    EXPECT_REFUSED(QUIPU("build", "--soname", "libcalc.so", "calc.qz"), "--soname needs --shared");
    EXPECT_REFUSED(QUIPU("build", "--shared", "--soname", "a/b.so", "calc.qz"), "the name of a file");
}

// With no descriptor to spare, /proc is as far out of reach as in a bare chroot.
Test(shipping, a_library_needs_no_proc) {
    file_put("deep.cfs", "func dive(n) { return [n, dive(n + 1)]; }\n");
    file_put("host.c", "#include \"deep.h\"\n#include <stdio.h>\n#include <sys/resource.h>\n"
                       "int main(void) {\n"
                       "    setrlimit(RLIMIT_NOFILE, &(struct rlimit){0, 0});\n"
                       "    QuipuError error;\n"
                       "    deep_dive(quipu_from_int(0), &error);\n"
                       "    puts(error.message);\n"
                       "}\n");
    REQUIRE(QUIPU_EXECUTABLE, "build", "--shared", "deep.cfs", "--header", "deep.h");
    REQUIRE("cc", format("-I%s", QUIPU_BUILD), "host.c", "./deep.so");
    EXPECT_PRINTS(RUN("./a.out"), "Runtime error: stack overflow\n");
}

static Outcome build_with(const char *compiler) {
    return RUN("env", format("CC=%s", compiler), QUIPU_EXECUTABLE, "build", "answer.q");
}

Test(shipping, cc_names_the_linker_and_no_shell_reads_it) {
    file_put("answer.q", "print(42)");
    EXPECT_PRINTS(build_with(" gcc \t-Wl,-Map=$(map);x "), "");
    cr_expect(file_exists("$(map);x"));
    EXPECT_PRINTS(RUN("./answer"), "42\n");

    file_put("my tools/cc", "#!/bin/sh\necho mine\nexec gcc \"$@\"\n");
    chmod("my tools/cc", S_IRWXU);
    EXPECT_PRINTS(build_with("my tools/cc"), "mine\n");
    EXPECT_PRINTS(build_with(""), "");
    EXPECT_REFUSED(build_with("absent-cc -g"), "'absent-cc'", "CC");
}

Test(shipping, make_reads_the_list_of_sources) {
    file_put("my $ums#.aym", "lurawi twice(jakhüwi n): jakhüwi { kuttaya 2 * n; }");
    file_put("answer.aym", "apnaq(\"my $ums#\");\nqillqa(twice(21));");
    REQUIRE(QUIPU_EXECUTABLE, "build", "-c", "answer.aym", "--depfile", "answer.d");
    const char *here = realpath(".", NULL);
    EXPECT_HOLDS(file_contents("answer.d", NULL),
                 format("answer.o: %s/answer.aym %s/my\\ $$ums\\#.aym \n", here, here));
    EXPECT_REFUSED(QUIPU("build", "-c", "answer.aym", "--depfile", "answer.aym"), "source file");
    EXPECT_REFUSED(QUIPU("build", "-c", "answer.aym", "--depfile", "x", "-o", "x"), "the same file");
    EXPECT_REFUSED(QUIPU("build", "-c", "answer.aym", "--depfile", "answer.o"), "the same file");
}

// Builds into bin/, runs through a link from the folder `use`, which has a `src` too, and sees where the file
// is.
static Outcome expect_to_write(const char *program, const char *option, const char *expected) {
    REQUIRE("mkdir", "-p", "bin", "use/src");
    REQUIRE("ln", "-sf", "../bin/w", "use/w");
    Outcome built = QUIPU("build", "-O0", "-o", "bin/w", option, program);
    EXPECT_PRINTS(built, "");
    REQUIRE("env", "-C", "use", "./w");
    cr_expect_str_eq(REQUIRE("find", ".", "-name", "out.txt", "-print", "-delete"),
                     format("./%s/out.txt\n", expected));
    return built;
}

// `usual` is where the program writes without the option, if not in the working folder.
static void check_starts(const char *program, const char *usual) {
    cr_expect_str_empty(expect_to_write(program, "--start-in=working", "use").errors);
    cr_expect_str_empty(expect_to_write(program, "--start-in=executable", "bin").errors);
    const char *note = expect_to_write(program, "--", usual ? usual : "use").errors;
    if (usual) {
        EXPECT_HOLDS(note, "src/");
        EXPECT_HOLDS(note, "--start-in");
    } else {
        cr_expect_str_empty(note);
    }
}

Test(shipping, a_cfgs_program_starts_where_it_is_told) {
    file_put("src/w.cfs", "var f = fopen(\"out.txt\", 2); f.close();");
    check_starts("src/w.cfs", "src");
    file_put("src/w.cfs", "fopen(getDirectory(ScriptPath()) + \"/out.txt\", 2).close();");
    expect_to_write("src/w.cfs", "--start-in=executable", "bin");
    file_put("src/w.cfs", "fcopy(\"a\", \"b\");");
    EXPECT_HOLDS(QUIPU("build", "-c", "src/w.cfs").errors, "--start-in");
}

Test(shipping, a_quail_program_starts_where_it_is_told) {
    file_put("src/w.q", "writeFile(\"out.txt\", \"\")");
    check_starts("src/w.q", "use/src");
}

Test(shipping, a_korelin_project_starts_where_it_is_told) {
    file_put("src/project.json", "{\"compiler\": {\"main\": \"w.kri\"}}");
    file_put("src/w.kri", "import os;\nint main() { os.write(\"out.txt\", \"\"); return 0; }");
    check_starts("src", "src");
    check_starts("src/w.kri", NULL);
}

Test(shipping, a_program_that_has_changed_folder_still_finds_its_source_line) {
    file_put("src/t.cfs", "throw 42;");
    REQUIRE("mkdir", "bin");
    for (const char *const *option = WORDS("--", "--start-in=executable"); *option; option++) {
        REQUIRE(QUIPU_EXECUTABLE, "build", "-O0", "-o", "bin/t", *option, "src/t.cfs");
        EXPECT_HOLDS(RUN("bin/t").errors, "1 | throw 42;");
    }
}

Test(shipping, a_program_without_files_gets_no_note) {
    file_put("src/w.cfs", "print(1);");
    file_put("src/w.q", "print(1)");
    cr_expect_str_empty(QUIPU("build", "-c", "src/w.cfs").errors);
    cr_expect_str_empty(QUIPU("build", "-c", "src/w.q").errors);
    EXPECT_REFUSED(QUIPU("build", "--start-in", "home", "src/w.q"), "working or executable");
    EXPECT_REFUSED(QUIPU("build", "--start-in", "executable", "--shared", "src/w.q"), "host's folder");
}
