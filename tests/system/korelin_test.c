// What Korelin's conformance cases cannot show: the places of its diagnostics, its options and its projects.
#include "tests/support/expect.h"

#include <unistd.h>

SCRATCH_SUITE(korelin);

static Outcome run(const char *source) {
    file_put("a.kri", source);
    return QUIPU("run", "a.kri");
}

Test(korelin, names_each_error_of_the_source_at_its_place) {
    static const char *const cases[][2] = {
        {"print(1 | 2)", "1:9: UnknownCharacterError"},
        {"print(1 2)", "1:6: BracketNotClosedError"},
        {"print([1, 2)", "1:7: BracketNotClosedError"},
        {"for (;; i++ {}", "1:5: BracketNotClosedError"},
        {"int f() {\n  if (true) {\n", "2:13: BracketNotClosedError"},
        {"a = b = c", "1:7: MissingSemicolonError"},
        {"for (var i = 0; i < 1) {}", "1:22: MissingSemicolonError"},
        {"class A { int x = 1 int y }", "1:21: MissingSemicolonError"},
        {"do { } print(1)", "1:6: MissingKeywordOrSymbolError"},
        {"var x = 1 ? 2", "1:13: MissingKeywordOrSymbolError"},
        {"switch (1) { case 1 print(1) }", "1:19: MissingKeywordOrSymbolError"},
        {"new Map<int, int()", "1:14: MissingKeywordOrSymbolError"},
        {"function f() {}", "1:10: MissingKeywordOrSymbolError"},
        {"class A { x = 1; }", "1:11: MissingKeywordOrSymbolError"},
        {"var int = 1", "1:5: KeywordAsIdentifierError"},
        {"Point new = 3", "1:7: KeywordAsIdentifierError"},
        {"void f(int if) {}", "1:12: KeywordAsIdentifierError"},
        {"class if {}", "1:7: KeywordAsIdentifierError"},
        {"class A { int while; }", "1:15: KeywordAsIdentifierError"},
        {"var while int", "1:11: InvalidTypePositionError"},
        {"void f(x int) {}", "1:10: InvalidTypePositionError"},
        {"class A extends B {} class B extends A {}", "1:38: NameDefineError"},
        {"void B::f(self) {}", "1:6: NameDefineError"},
        {"print(1))", "1:9: IllegalSyntaxError"},
        {"f()++", "1:4: IllegalSyntaxError"},
        {"++a", "1:1: IllegalSyntaxError"},
        {"9223372036854775808", "1:1: IllegalSyntaxError"},
        {"@data class P {}", "1:2: IllegalSyntaxError"},
        {"struct P { int f(self) {} }", "1:12: IllegalSyntaxError"},
        {"class A { static void f() { super.g(); } }", "1:29: IllegalSyntaxError"},
        {"class A { const c; }", "1:17: IllegalSyntaxError"},
        {"switch (1) { case 1: continue; }", "1:22: IllegalSyntaxError"},
        {"while (true) { void f() { break; } }", "1:27: IllegalSyntaxError"},
        {"{ var const c = 1; { c += 1 } }", "1:22: IllegalSyntaxError"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        EXPECT_REFUSED(run(cases[i][0]), format("a.kri:%s: ", cases[i][1]));
    }
}

Test(korelin, reports_several_errors_and_suggests_names) {
    EXPECT_REFUSED(run("var a = ;\nretrun 5;\nprint(1 +)\n"), "a.kri:1:9:", "did you mean 'return'",
                   "a.kri:3:10:");
    EXPECT_REFUSED(run("class Late extends Eror {}"), "did you mean 'Error'");
}

Test(korelin, suggests_ascii_for_full_width_signs) {
    // Each of the two wide characters takes two columns.
    EXPECT_REFUSED(run("print(\"你好\")；"), "a.kri:1:12: UnknownCharacterError", "ASCII ';'",
                   "|              ^");
    EXPECT_REFUSED(run("print（1）"), "UnknownCharacterError", "ASCII '('");
    EXPECT_REFUSED(run("print(“你好”)"), "UnknownCharacterError", "ASCII '\"'");
    EXPECT_REFUSED(run("print(\"你好”)"), "BracketNotClosedError", "ASCII '\"'");
}

Test(korelin, refuses_too_long_a_line_of_ancestors) {
    Writer source;
    writer_open(&source);
    for (int i = 1; i <= 251; i++) {
        (void)fprintf(source.stream, "class C%d extends C%d {}\n", i, i - 1);
    }
    EXPECT_REFUSED(run(format("%sclass C0 {}", writer_close(&source))),
                   "a.kri:251:7:", "more than 250 ancestors");
}

Test(korelin, follows_the_import_map) {
    file_put(
        "deps.json",
        "{\"modules\": {\"charts\": \"vendor/charts\", \"ui.menu\": \"vendor/menu\"}, \"bad\": {\"a\": 1}}");
    file_put("charts.kri", "let origin = \"beside\";");
    file_put("vendor/charts.kri", "let origin = \"vendor\";");
    file_put("vendor/menu.k", "let items = 3;");
    file_put("a.kri", "import charts; import ui.menu.items; print(charts.origin, items);");
    EXPECT_PRINTS(QUIPU("run", "-lib", "deps.json>modules", "a.kri"), "vendor3\n");
    EXPECT_PRINTS(QUIPU("run", "a.kri", "-lib", "deps.json>modules"), "vendor3\n");
    EXPECT_REFUSED(QUIPU("run", "-lib", "deps.json", "a.kri"), "FILE>FIELD");
    EXPECT_REFUSED(QUIPU("run", "-lib", "deps.json>other", "a.kri"), "no object named \"other\"");
    EXPECT_REFUSED(QUIPU("run", "-lib", "deps.json>bad", "a.kri"), "must be a string");
    EXPECT_REFUSED(QUIPU("run", "-lib", "a.kri>modules", "a.kri"), "a.kri:1:1:", "not valid JSON");
}

Test(korelin, prefers_the_working_folder_to_that_of_the_main_file) {
    file_put("app/main.kri", "import both; import near; print(both.place, near.place);");
    file_put("both.k", "let place = \"working \";");
    file_put("app/both.kri", "let place = \"main \";");
    file_put("app/near.kri", "let place = \"main\";");
    EXPECT_PRINTS(QUIPU("run", "app/main.kri"), "working main\n");
}

Test(korelin, opens_a_package_that_links_to_itself) {
    file_put("kit/tool.kri", "let size = 5;");
    cr_assert(symlink(".", "kit/left") == 0 && symlink(".", "kit/right") == 0);
    EXPECT_PRINTS(run("import kit; var left = kit; var right = left; print(right.tool.size);"), "5\n");
}

Test(korelin, runs_a_project_with_arguments) {
    file_put("app/korelin.toml", "[package]\nname = \"app\"\n");
    file_put("app/src/main.k",
             "int main(string[] words) { print(string.join(words, \"+\")); return words.length; }");
    EXPECT(QUIPU("run", "app", "一", "two"), 2, "一+two\n");
}

Test(korelin, runs_a_rungo_project_from_its_folder) {
    file_put("market/project.json", "{\"requirement\": {\"scales\": \"rungo_modules/scales\"},"
                                    " \"compiler\": {\"main\": \"code/start.kri\"}}");
    file_put("market/rungo_modules/scales.kri", "int grams(int kilos) { return kilos * 1000; }");
    file_put("market/stalls/fruit.kri", "let kilos = 3;");
    file_put("market/sign.txt", "open");
    file_put("market/code/start.kri", "import scales; import stalls;\n"
                                      "print(scales.grams(stalls.fruit.kilos), os.open(\"sign.txt\"), "
                                      "os.open(os.getMainFilePath()) != \"\");");
    EXPECT_PRINTS(QUIPU("run", "market"), "3000opentrue\n");
    REQUIRE(QUIPU_EXECUTABLE, "build", "market", "-o", "built");
    EXPECT_PRINTS(RUN("./built"), "3000opentrue\n");

    file_put("market/project.json", "{\"compiler\": {}}");
    Outcome refused = QUIPU("run", "market");
    cr_expect(refused.status == 2 && strstr(refused.errors, "project.json:1:1") &&
              strstr(refused.errors, "\"main\""));
}

Test(korelin, exports_typed_functions_to_c) {
    file_put("sums.kri", "float scale(int n, float by) { return n * by; }\nint main() { print(\"main\"); }");
    file_put("host.c", "#include \"sums.h\"\n#include <stdio.h>\n"
                       "int main(void) { sums_init(NULL); printf(\"%g\\n\", sums_scale(3, 0.5, NULL)); }");
    REQUIRE(QUIPU_EXECUTABLE, "build", "--shared", "sums.kri", "--header", "sums.h");
    REQUIRE("cc", format("-I%s", QUIPU_BUILD), "host.c", "./sums.so", "-o", "host");
    EXPECT_PRINTS(RUN("./host"), "1.5\n");
}
