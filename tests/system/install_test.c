// An installed Quipu works from any prefix and any folder, with nothing of its checkout left.
#include "tests/support/expect.h"

#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

SCRATCH_SUITE(install);

static void check_prefix(const char *relative_prefix) {
    const char *prefix = realpath(relative_prefix, NULL);
    const char *quipu = format("%s/bin/quipu", prefix);
    file_put("elsewhere/answer.aym", "qillqa(6 * 7);");
    cr_assert(chdir("elsewhere") == 0);

    EXPECT_PRINTS(RUN(quipu, "run", "answer.aym"), "42\n");
    REQUIRE(quipu, "build", "answer.aym");
    EXPECT_PRINTS(RUN("./answer"), "42\n");
    const char *flags = REQUIRE(quipu, "config", "--cflags", "--libs");
    EXPECT_HOLDS(flags, format("-I%s/include %s/lib/libquipu.a", prefix, prefix));

    EXPECT_HOLDS(REQUIRE("man", "-M", format("%s/share/man", prefix), "quipu"), "EXIT STATUS");
    cr_expect(file_exists(format("%s/share/bash-completion/completions/quipu", prefix)));
}

Test(install, a_prefix_can_be_moved) {
    REQUIRE("cmake", "--install", QUIPU_BUILD, "--prefix", "first");
    REQUIRE("mv", "first", "sí, movido");
    check_prefix("sí, movido");
}

Test(install, pkg_config_links_a_host) {
    REQUIRE("cmake", "--install", QUIPU_BUILD, "--prefix", "prefix");
    file_put("sums.aym", "lurawi twice(jakhüwi n): jakhüwi { kuttaya 2 * n; }");
    file_put("host.c", "#include \"sums.h\"\n"
                       "int main(void) { QuipuError error; return (int)sums_twice(21, &error); }\n");
    REQUIRE("prefix/bin/quipu", "build", "-c", "--library", "sums.aym", "--header", "sums.h");
    REQUIRE("sh", "-c",
            "cc host.c sums.o $(PKG_CONFIG_PATH=prefix/lib/pkgconfig pkg-config --cflags --libs quipu)");
    EXPECT(RUN("./a.out"), 42);
}

Test(install, the_manual_has_notices_and_its_links_lead_somewhere) {
    REQUIRE("cmake", "--install", QUIPU_BUILD, "--prefix", "prefix");
    cr_assert(chdir("prefix/share/doc/quipu") == 0);
    EXPECT_HOLDS(REQUIRE("sh", "-c", "cat notices/llvm-*-dev"), "LLVM Exceptions");
    EXPECT_HOLDS(file_contents("notices/libpcre2-dev", NULL), "University of Cambridge");
    // Each line is PAGE:TARGET.
    char *links = (char *)REQUIRE("grep", "-roP", "--include=*.md", "[\\w`]\\]\\(\\K[\\w./-]+(?=[#)])", ".");
    EXPECT_HOLDS(links, "./README.md:docs/cli.md\n");
    while (*links) {
        char *page = strsep(&links, ":");
        const char *target = strsep(&links, "\n");
        cr_expect(file_exists(format("%.*s/%s", (int)(strrchr(page, '/') - page), page, target)), "%s: %s",
                  page, target);
    }
}

Test(install, the_readme_shows_an_example_as_it_is) {
    const char *readme = file_contents(QUIPU_ROOT "/README.md", NULL);
    EXPECT_HOLDS(readme, file_contents(QUIPU_ROOT "/examples/bill.cfs", NULL));
    char *output = (char *)file_contents(QUIPU_ROOT "/examples/bill.out", NULL);
    while (*output) {
        EXPECT_HOLDS(readme, format("\n    %s\n", strsep(&output, "\n")));
    }
}

Test(install, the_package_works_and_names_its_dependencies) {
    char here[PATH_MAX];
    REQUIRE("cpack", "-G", "DEB", "--config", QUIPU_BUILD "/CPackConfig.cmake", "-B",
            getcwd(here, sizeof here));
    const char *dependencies = REQUIRE("sh", "-c", "dpkg-deb --field quipu_*.deb Depends");
    EXPECT_HOLDS(dependencies, "libc6 (>=");
    EXPECT_HOLDS(dependencies, "libgmp-dev");
    EXPECT_HOLDS(dependencies, "c-compiler");
    REQUIRE("sh", "-c", "dpkg-deb --extract quipu_*.deb root && rm -r _CPack_Packages");
    cr_expect(file_exists("root/usr/share/gdb/auto-load/usr/bin/quipu-gdb.py") &&
              !file_exists("root/usr/bin/quipu-gdb.py"));
    check_prefix("root/usr");
}

// Unoptimised, since it builds all of Quipu again.
Test(install, a_clone_installs_and_can_then_be_deleted) {
    if (!file_exists(QUIPU_ROOT "/.git")) {
        cr_skip_test("the sources are not a git repository");
    }
    REQUIRE("git", "clone", "--depth=1", "file://" QUIPU_ROOT, "clone");
    REQUIRE("cmake", "-S", "clone", "-B", "clone/build", "-DCMAKE_BUILD_TYPE=None", "-DQUIPU_TESTS=OFF");
    REQUIRE("cmake", "--build", "clone/build", "--parallel", "2");
    REQUIRE("cmake", "--install", "clone/build", "--prefix", "prefix");
    REQUIRE("rm", "-rf", "clone");
    check_prefix("prefix");
}

Test(install, a_missing_runtime_is_named) {
    REQUIRE("cp", QUIPU_EXECUTABLE, "alone");
    file_put("answer.aym", "qillqa(42);");
    EXPECT_PRINTS(RUN("./alone", "answer.aym"), "42\n");
    EXPECT_REFUSED(RUN("./alone", "build", "answer.aym"), "libquipu.a");
}

static const char *completions(const char *position, const char *previous, const char *current) {
    return REQUIRE("bash", "-c",
                   "source \"$0\"; COMP_CWORD=$1; _quipu \"$2\" \"$3\" \"$4\"; echo \"${COMPREPLY[*]}\"",
                   QUIPU_ROOT "/packaging/quipu.bash", position, QUIPU_EXECUTABLE, current, previous);
}

Test(install, bash_completes_commands_options_languages_and_files) {
    file_put("budget.qz", "");
    cr_expect_str_eq(completions("1", "quipu", "bu"), "build budget.qz\n");
    cr_expect_str_eq(completions("2", "run", "bu"), "budget.qz\n");
    cr_expect_str_eq(completions("2", "build", "--stat"), "--static\n");
    cr_expect_str_eq(completions("3", "--lang", "ay"), "aymara\n");
    cr_expect_str_eq(completions("3", "--edition", "cl"), "classic\n");
}

Test(install, the_manuals_describe_every_option) {
    const char *page = REQUIRE("sed", "s/\\\\-/-/g", QUIPU_ROOT "/packaging/quipu.1");
    const char *manual = file_contents(QUIPU_ROOT "/docs/cli.md", NULL);
    char *options = (char *)completions("2", "run", "-");
    EXPECT_HOLDS(options, "--version");
    while (options) {
        const char *option = strsep(&options, " \n");
        EXPECT_HOLDS(page, option);
        EXPECT_HOLDS(manual, option);
    }
}

Test(install, an_untested_llvm_is_refused_unless_asked_for) {
    file_put("llvm-config", "#!/bin/sh\n[ \"$1\" = --version ] && exec echo 99.1.0\nexec " LLVM_TOOLS
                            "/llvm-config \"$@\"\n");
    REQUIRE("chmod", "+x", "llvm-config");
    const char *choice = format("-DLLVM_CONFIG=%s", realpath("llvm-config", NULL));
    EXPECT(RUN("cmake", "-S", QUIPU_ROOT, "-B", "build", choice), 1,
           .mentions = WORDS("99.1.0", "-DQUIPU_UNTESTED_LLVM=ON"));
    EXPECT(RUN("cmake", "-S", QUIPU_ROOT, "-B", "build", choice, "-DQUIPU_UNTESTED_LLVM=ON"), 0);
}
