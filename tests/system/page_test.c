// The page that `quipu ir -o page.html` writes, as Chromium shows it.
#include "tests/support/expect.h"

#include <ctype.h>
#include <stdlib.h>
#include <sys/stat.h>

SCRATCH_SUITE(page);

static const char browser[] = QUIPU_ROOT "/tests/support/browser.py";

#define MAKE_PAGE(...) REQUIRE(QUIPU_EXECUTABLE, "ir", __VA_ARGS__, "-o", "page.html")

// See browser.py for the steps.
#define BROWSE(...) REQUIRE("python3", browser, "page.html", __VA_ARGS__)

// A step that prints a line, by which `part` finds what the following steps print.
#define PART(name) "print '== " name "'"

static const char *part(const char *output, const char *name) {
    const char *start = strstr(output, format("== %s\n", name));
    cr_assert(start, "no part %s in:\n%s", name, output);
    start = strchr(start, '\n');
    const char *end = strstr(start, "\n== ");
    return format("%.*s", (int)(end ? (size_t)(end - start) : strlen(start + 1)), start + 1);
}

static const char guarded[] = "lurawi guarded(jakhüwi n): jakhüwi {\n"
                              "  yant'aña { kuttaya share(n); }\n"
                              "  katjaña(\"DIVISION\", e) { qillqa(\"zero\"); }\n"
                              "  tukuyawi { qillqa(\"done\"); }\n"
                              "  kuttaya 0;\n"
                              "}\n"
                              "lurawi share(jakhüwi n): jakhüwi {\n"
                              "  kuttaya 7777 / n;\n"
                              "}\n"
                              "kuti(yatiya jakhüwi i = 0; i < 2; i++) { qillqa(guarded(i)); }\n";

Test(page, pointing_lights_the_counterparts_and_brings_them_into_view) {
    file_put("a.aym", guarded);
    MAKE_PAGE("-O0", "a.aym");
    const char *seen =
        BROWSE("point #source .row ~ 7777", PART("before"), "texts #before .lit", PART("after"),
               "texts #after .lit", PART("assembly"), "texts #assembly .lit", PART("function"),
               "texts #types th", "point #source .row ~ kuttaya share", "point #assembly .lit ~ share.",
               PART("back"), "texts #source .lit", "click #source .row ~ tukuyawi",
               "point #source .row ~ 7777", PART("pinned"), "texts #source .lit", "key Escape", "key ArrowUp",
               PART("keys"), "texts #source .lit", "texts #before .lit", "key ArrowRight", PART("pane"),
               "print document.activeElement.parentElement.id");
    EXPECT_HOLDS(part(seen, "before"), "7777");
    EXPECT_LACKS(part(seen, "before"), "print");
    EXPECT_HOLDS(part(seen, "after"), "7777");
    EXPECT_HOLDS(part(seen, "assembly"), "7777");
    cr_expect_str_eq(part(seen, "function"), "share(n: int): int\n");
    cr_expect_str_eq(part(seen, "back"), "2  yant'aña { kuttaya share(n); }\n");
    cr_expect_str_eq(part(seen, "pinned"), "4  tukuyawi { qillqa(\"done\"); }\n");
    EXPECT_HOLDS(part(seen, "keys"), "3  katjaña");
    EXPECT_HOLDS(part(seen, "keys"), "landingpad");
    cr_expect_str_eq(part(seen, "pane"), "before\n");
}

Test(page, a_call_lights_the_assembly_that_was_inlined_there) {
    file_put("a.aym", "lurawi mix(jakhüwi n, jakhüwi by): jakhüwi {\n"
                      "  kuttaya n * by;\n"
                      "}\n"
                      "kuti(yatiya jakhüwi i = 0; i < 900; i++) {\n"
                      "  qillqa(mix(i * i, 7777));\n"
                      "  qillqa(mix(i * i, 5555));\n"
                      "}\n");
    MAKE_PAGE("--target=x86_64-linux-gnu", "a.aym"); // Its products show their constants.
    const char *seen = BROWSE("point #source .row ~ 7777", PART("first"), "texts #assembly .via",
                              "point #source .row ~ 5555", PART("second"), "texts #assembly .via",
                              "point #assembly .via ~ 5555", PART("own"), "texts #source .lit", PART("call"),
                              "texts #source .via");
    EXPECT_HOLDS(part(seen, "first"), "7777");
    EXPECT_LACKS(part(seen, "first"), "5555");
    EXPECT_HOLDS(part(seen, "second"), "5555");
    cr_expect_str_eq(part(seen, "own"), "2  kuttaya n * by;\n");
    cr_expect_str_eq(part(seen, "call"), "6  qillqa(mix(i * i, 5555));\n");
}

Test(page, it_draws_unwind_edges_and_shows_the_exception_table) {
    file_put("a.aym", guarded);
    MAKE_PAGE("-O0", "--function", "guarded", "a.aym");
    const char *seen =
        BROWSE(PART("functions"), "print document.getElementById('functions').textContent", PART("pads"),
               "print [...document.querySelectorAll('.block.pad')].map((pad) => pad.textContent).join()",
               PART("edges"),
               "print ['.unwind', '.true'].map((kind) => "
               "getComputedStyle(document.querySelector(`.edge${kind} .curve`)).strokeDasharray).join('|')",
               "point #sites .lands ~ clean up", PART("site"), "texts #sites .lit td", PART("call"),
               "texts #assembly .marked", "point .block.pad ~ catch", PART("block"), "texts #source .lit",
               "texts #after .marked");
    cr_expect_str_eq(part(seen, "functions"), "guarded(n: int): int\n");
    cr_expect_str_eq(part(seen, "pads"), "catch,unwind\n");
    cr_expect_str_eq(part(seen, "edges"), "5px, 3px|none\n");
    EXPECT_HOLDS(part(seen, "site"), "\n2\n+0x");
    EXPECT_HOLDS(part(seen, "site"), "catch quipu_exception (1)\nclean up\n");
    EXPECT_HOLDS(part(seen, "call"), "share.");
    EXPECT_HOLDS(part(seen, "block"), "3  katjaña");
    EXPECT_HOLDS(part(seen, "block"), "landingpad");
}

Test(page, it_shows_types_and_dynamic_lines_in_every_module) {
    file_put("lib/shapes.cfs", "func area(side) {\n    return side * side;\n}\n");
    file_put("main.cfs", "import \"lib/shapes.cfs\";\n"
                         "var count = 2.5;\n"
                         "var sides = [1, 2.5];\n"
                         "print(area(sides[1]));\n"
                         "print(count * 2.0);\n");
    MAKE_PAGE("main.cfs");
    const char *seen =
        BROWSE(PART("files"), "texts #source .heading", PART("dynamic"), "texts #source .dynamic",
               PART("types"), "texts #source .remark", "point #source .row ~ side * side", PART("card"),
               "texts #types tr", PART("assembly"), "texts #assembly .lit");
    EXPECT_HOLDS(part(seen, "files"), "main.cfs\n");
    EXPECT_HOLDS(part(seen, "files"), "lib/shapes.cfs\n");
    EXPECT_HOLDS(part(seen, "dynamic"), "side * side");
    EXPECT_LACKS(part(seen, "dynamic"), "count");
    EXPECT_HOLDS(part(seen, "types"), "count: float = 2.5\nsides: list\n");
    EXPECT_HOLDS(part(seen, "card"), "area(side: any)");
    EXPECT_HOLDS(part(seen, "card"), "(any, any) tests tags");
    EXPECT_HOLDS(part(seen, "assembly"), "mul");
}

Test(page, source_text_and_names_stay_text) {
    const char *markup = "</script><!--<script><img src=x onerror=alert(1)>{{script}} &amp; \\\\ ]]>";
    const char *path = "<img src=y onerror=alert(2)> \"\\\n\xff.aym";
    file_put(path, format("yant'aña { pantja(\"a\", \"b\"); } // %s\n"
                          "katjaña(\"<b>\\\"];x->{\", e) { qillqa(\"%s\"); }\n",
                          markup, markup));
    MAKE_PAGE("-O0", path);
    const char *seen =
        BROWSE("point #source .row ~ katjaña", PART("source"), "texts #source .row", PART("assembly"),
               "texts #assembly .lit", PART("title"), "texts h1", PART("blocks"),
               "print document.querySelector('svg').textContent", PART("elements"),
               "print document.querySelectorAll('img, b').length + ' ' + document.scripts.length");
    EXPECT_HOLDS(part(seen, "source"), format("// %s\n", markup));
    EXPECT_HOLDS(part(seen, "assembly"), "quipu_aymara_exception_type");
    cr_expect_str_eq(part(seen, "title"), "<img src=y onerror=alert(2)> \"\\\n\xef\xbf\xbd.aym\n");
    EXPECT_HOLDS(part(seen, "blocks"), "catch.<b>\"];x->{");
    cr_expect_str_eq(part(seen, "elements"), "0 2\n");
}

// Prints what a Python expression makes of the page's `data`.
static const char *from_data(const char *expression) {
    return REQUIRE("python3", "-c",
                   format("import base64, json, zlib\n"
                          "digits = open('page.html').read().split('text/plain\">')[1].split('<')[0]\n"
                          "data = json.loads(zlib.decompress(base64.b64decode(digits)))\nprint(%s)",
                          expression));
}

static const char *page_assembly(void) {
    return from_data("'\\n'.join(row[1] for code in data['functions'] for row in code['assembly'])");
}

static const char *instructions_of(const char *assembly) {
    Writer writer;
    writer_open(&writer);
    for (const char *line = strstr(assembly, "\n\t"); line; line = strstr(line + 1, "\n\t")) {
        if (islower((unsigned char)line[2])) {
            (void)fprintf(writer.stream, "%.*s\n", (int)strcspn(line + 1, "\n"), line + 1);
        }
    }
    return writer_close(&writer);
}

Test(page, types_are_shown_for_the_programs_own_variables_and_in_few_words) {
    const char *variables = "sorted({f\"{each['name']}: {each['type']}\" "
                            "for instance in data['instances'] for each in instance['variables']})";
    file_put("a.q",
             "class Lamp { count = 0 }\nLamp.count += 1\nfirst = [1, \"a\"][Lamp.count]\nprint(first)\n");
    MAKE_PAGE("a.q");
    cr_expect_str_eq(from_data(variables), "['Lamp: class', 'first: any']\n");
    file_put("a.aym", "yatiya t'aqa kinds = [\"a\"];\nkuti(yatiya aru año: kinds) { qillqa(año); }\n");
    MAKE_PAGE("a.aym");
    EXPECT_HOLDS(from_data(variables), "'año: ");
    EXPECT_LACKS(from_data(variables), "index");
}

Test(page, its_assembly_is_that_of_a_build) {
    const char *script = QUIPU_ROOT "/examples/ledger.kri";
    const char *const options[] = {"-O0", "-O1", "-g", "--target=aarch64-linux-gnu",
                                   "--target=x86_64-linux-gnu"};
    for (size_t i = 0; i < sizeof options / sizeof *options; i++) {
        MAKE_PAGE(options[i], script);
        const char *built =
            instructions_of(REQUIRE(QUIPU_EXECUTABLE, "build", "-S", options[i], script, "-o", "-"));
        EXPECT_HOLDS(built, "quipu_exception_throw");
        cr_expect(strcmp(instructions_of(page_assembly()), built) == 0, "they differ with %s", options[i]);
        EXPECT_HOLDS(from_data("[code['sites'] for code in data['functions']]"),
                     "'caught': 'quipu_exception'");
    }
}

// Each landing pad is the same instruction on the page as in the disassembled object file.
Test(page, its_table_has_the_addresses_of_the_object_file_also_in_shares) {
    file_put("a.aym", guarded);
    setenv("QUIPU_DIVIDE", "1", true);
    MAKE_PAGE("a.aym");
    REQUIRE(QUIPU_EXECUTABLE, "build", "-c", "a.aym", "-o", "a.o");
    cr_expect_gt(strtol(from_data("sum(code['symbol'] == '' for code in data['functions'])"), NULL, 10), 1);
    char *sites =
        format("%s", from_data("'\\n'.join(f\"{code['symbol']} {site['pad']} \" "
                               "+ next(row[1] for row in code['assembly'][site['padRow']:] "
                               "if row[1][1].islower()).split()[0] "
                               "for code in data['functions'] for site in code['sites'] if site['pad'])"));
    cr_assert(strchr(sites, ' '), "no landing pads");
    for (char *line = strsep(&sites, "\n"); *line; line = strsep(&sites, "\n")) {
        const char *symbol = strsep(&line, " ");
        unsigned long pad = strtoul(strsep(&line, " "), NULL, 10);
        const char *code = REQUIRE(LLVM_TOOLS "/llvm-objdump", "--no-show-raw-insn",
                                   format("--disassemble-symbols=%s", symbol), "a.o");
        unsigned long start = strtoul(strstr(code, "\n\n0"), NULL, 16);
        const char *found = strstr(code, format(" %lx: ", start + pad));
        cr_assert(found, "no instruction of %s starts at %lu", symbol, pad);
        cr_expect(strncmp(strchr(found, '\t') + 1, line, strlen(line)) == 0, "%s is not at %.40s", line,
                  found);
    }
}

Test(page, a_long_program_is_usable_and_a_huge_graph_is_left_out) {
    enum { BRANCHES = 2000 };
    file_put("long.aym", format("lurawi huge(jakhüwi n) {\n%s  qillqa(424242);\n}\n"
                                "kuti(yatiya jakhüwi i = 0; i < 2; i++) { huge(i); }\n",
                                repeated("  ukaxa (n > 5) { qillqa(n); }\n", BRANCHES)));
    MAKE_PAGE("-O0", "long.aym");
    const char *seen =
        BROWSE("key End", "key ArrowUp", "key ArrowUp", PART("assembly"), "texts #assembly .lit",
               PART("flow"), "texts #flow p", PART("rows"), "print document.querySelectorAll('.row').length");
    EXPECT_HOLDS(part(seen, "assembly"), "424242");
    EXPECT_HOLDS(part(seen, "flow"), "too large to lay out");
    cr_expect_lt(strtol(part(seen, "rows"), NULL, 10), BRANCHES / 4);
    cr_expect_lt(strlen(file_contents("page.html", NULL)), BRANCHES * 500UL);
}

Test(page, a_failure_leaves_the_old_page) {
    file_put("a.aym", guarded);
    file_put("page.html", "old");
    Command without_dot = {WORDS(QUIPU_EXECUTABLE, "ir", "a.aym", "-o", "page.html"), WORDS("PATH=tools")};
    EXPECT_REFUSED(process_run(without_dot), "cannot run 'dot'", "apt install graphviz");
    file_put("tools/dot", "#!/bin/sh\nexit 3\n");
    chmod("tools/dot", S_IRWXU);
    EXPECT_REFUSED(process_run(without_dot), "'dot' failed, with status 3");
    EXPECT_REFUSED(QUIPU("ir", "--function", "shares", "a.aym", "-o", "page.html"), "no function 'shares'");
    cr_expect_str_eq(file_contents("page.html", NULL), "old");
}
