// What `quipu ir` says about the IR that it prints.
#include "tests/spellings/spelling.h"
#include "tests/support/expect.h"

SCRATCH_SUITE(listing);

#define LISTING(...) REQUIRE(QUIPU_EXECUTABLE, "ir", __VA_ARGS__)

// The nearest comment with a source line above `code`, which points into the listing.
static const char *line_above(const char *listing, const char *code) {
    cr_assert(code, "the code is missing from:\n%s", listing);
    while (code > listing && strncmp(code, "\n  ; ", strlen("\n  ; ")) != 0) {
        code--;
    }
    return format("%.*s", (int)strcspn(code + 1, "\n"), code + 1);
}

static const char *last_of(const char *text, const char *part) {
    const char *last = NULL;
    for (const char *found = strstr(text, part); found; found = strstr(found + 1, part)) {
        last = found;
    }
    return last;
}

// A loop over `round` around a try, whose clause binds `caught`.
static const char *guarded_loop(const Spelling *spelling) {
    const char *body = spelling_block(SPELL_LINE(spelling->print, "work(round)"));
    const char *handler = spelling_block(SPELL_LINE(spelling->print, "77"));
    const char *clause = spelling->catch_kind ? SPELL_LINE(spelling->catch_kind, "caught", handler, "Alpha")
                                              : SPELL_LINE(spelling->catch_any, "caught", handler);
    const char *work = format(
        "%s%s",
        SPELL_LINE(spelling->if_, "n > 0", spelling_block(SPELL_LINE(spelling->throw_, "Alpha", "\"no\""))),
        SPELL_LINE(spelling->return_, "n"));
    const char *attempt = format("%s%s", SPELL_LINE(spelling->try_, body), clause);
    return spelling_save(spelling, "loop",
                         format("%s%s%s", spelling->prelude,
                                SPELL_LINE(spelling->function, "work", "n", spelling_block(work)),
                                SPELL_LINE(spelling->for_, "round", "3", spelling_block(attempt))));
}

TEST_EACH_LANGUAGE(listing, source_lines_stand_at_their_own_code) {
    const char *listing = LISTING("-O0", "--function", "top_level", guarded_loop(spelling));
    const char *loop = line_above(listing, strstr(listing, "br label %loop"));
    EXPECT_HOLDS(loop, "round");
    EXPECT_LACKS(loop, "work");
    cr_expect_str_eq(line_above(listing, last_of(listing, "br label %loop")), loop);
    cr_expect_str_eq(line_above(listing, strstr(listing, "  ret ")), loop);
    EXPECT_HOLDS(line_above(listing, strstr(listing, "@work")), "work(round)");
    EXPECT_HOLDS(line_above(listing, strstr(listing, "= landingpad")), "caught");
    if (spelling->catch_kind) {
        EXPECT_HOLDS(listing, "; the test for catching Alpha begins");
        EXPECT_HOLDS(line_above(listing, strstr(listing, "label %catch.Alpha, label %not.Alpha")), "caught");
    }
}

TEST_EACH_LANGUAGE(listing, every_value_has_a_name) {
    const char *listing = LISTING("-O0", guarded_loop(spelling));
    for (const char *line = strstr(listing, "\n  %"); line; line = strstr(line + 1, "\n  %")) {
        const char *name = line + strlen("\n  %");
        cr_expect(strspn(name, "0123456789") == 0, "%.100s", name);
    }
}

Test(listing, code_that_makes_classes_and_objects_does_not_borrow_a_line) {
    file_put("a.kri", "class Point { public int x; }\nint main() { print(new Point().x); return 0; }\n");
    const char *maker = LISTING("-O0", "--function", "new Point", "a.kri");
    EXPECT_HOLDS(maker, "; a.kri:1: class Point");
    EXPECT_LACKS(maker, "main");
    file_put("a.qz", "objeto Punto {\n    entero x = 1\n}\nPunto p = nuevo Punto()\nconsola.mostrar(p.x)\n");
    const char *top = LISTING("-O0", "--function", "top_level", "a.qz");
    const char *creation = strstr(top, "@quipu_quetzal_class_new");
    cr_expect(creation && creation < strstr(top, "; a.qz:"), "%s", top);
    file_put("a.q", "class Lamp { count = 0 }\nLamp.count += 1\n");
    top = LISTING("-O0", "--function", "top_level", "a.q");
    EXPECT_HOLDS(line_above(top, strstr(top, "@quipu_quail_class_cell")), "a.q:1: class Lamp");
}

Test(listing, clauses_keep_their_lines_in_a_program_that_reads_the_lines_of_errors) {
    file_put("a.aym", "yant'aña { pantja(\"a\", \"b\"); }\n"
                      "katjaña(\"a\", e) { qillqa(e.linea); }\n"
                      "tukuyawi { qillqa(1); }\n");
    const char *listing = LISTING("-O0", "a.aym");
    EXPECT_HOLDS(line_above(listing, strstr(listing, "= landingpad")), "a.aym:2:");
    EXPECT_HOLDS(line_above(listing, strstr(listing, "label %catch.a, label %not.a")), "a.aym:2:");
    EXPECT_HOLDS(line_above(listing, strstr(listing, "%by.exception")), "a.aym:3:");
}

Test(listing, fields_tags_and_routes_are_named) {
    file_put("a.cfs", "func first(items) {\n"
                      "    try { return items[0] + 1; }\n"
                      "    catch (e) { print(e); }\n"
                      "    finally { print(\"done\"); }\n"
                      "}\n"
                      "first([[1], 2][0]);\n");
    const char *plain = LISTING("-O0", "--function", "first", "a.cfs");
    EXPECT_HOLDS(plain, "; first(items: any): ");
    EXPECT_HOLDS(plain, "%Thrown.value.tag = getelementptr inbounds i8, ptr %exception, i64 32");
    EXPECT_HOLDS(plain, "%is.list = icmp eq i32 %items.tag, 11");
    EXPECT_HOLDS(plain, "%by.return = icmp eq i32 %route, 0");
    EXPECT_HOLDS(line_above(plain, strstr(plain, "%by.return")), "finally");
    EXPECT_HOLDS(plain, "label %route.exception, label %route.normal");
    EXPECT_HOLDS(plain, "; 0 = return, 1 = exception, 2 = normal");
    const char *const listings[] = {plain, LISTING("-O2", "--function", "first", "a.cfs")};
    for (size_t i = 0; i < sizeof listings / sizeof *listings; i++) {
        EXPECT_HOLDS(listings[i], "%List.length");
        EXPECT_HOLDS(listings[i], "; 11 = list");
        EXPECT_HOLDS(listings[i], "= \"done\"");
        EXPECT_LACKS(listings[i], "!quipu");
    }
}

Test(listing, a_number_of_the_program_is_not_taken_for_a_tag) {
    file_put("a.cfs",
             "func is_odd(tag) { return tag == 13; }\nfor (var i = 0; i < 20; i++) print(is_odd(i));\n");
    const char *listing = LISTING("-O0", "--function", "is_odd", "a.cfs");
    EXPECT_HOLDS(listing, "%tag, 13\n");
}

Test(listing, a_number_that_sets_a_name_apart_does_not_make_another_name) {
    file_put("a.cfs", "var items = [1, 2.5];\nprint(items[0] + items[1]);\n");
    const char *listing = LISTING("-O0", "a.cfs");
    EXPECT_HOLDS(listing, "%is.float.");
    for (int digit = 0; digit < 10; digit++) {
        EXPECT_LACKS(listing, format("%%is.float%d", digit));
    }
}

Test(listing, it_is_valid_whatever_the_source_and_its_name_hold) {
    const char *path = "odd\n}\rname \xff.aym";
    file_put(path, format("yant'aña { pantja(\"a\\nb\", \"\\\"\\r}\\n\"); } // \v\f\x01 %s\n"
                          "katjaña(\"a\\nb\\\" \\r%s\", año) { qillqa(\"\\n  ret void\\n}\"); }\n",
                          repeated("ñ", 200), repeated("ñ", 200)));
    const char *const options[] = {"-O0", "-O2", "-g"};
    for (size_t i = 0; i < sizeof options / sizeof *options; i++) {
        LISTING(options[i], path, "-o", "a.ll");
        EXPECT_PRINTS(RUN(LLVM_TOOLS "/llvm-as", "a.ll", "-o", "/dev/null"), "");
    }
}
