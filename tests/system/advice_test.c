// The mistakes of people who come from another language: where each is reported, and what the report advises.
#include "tests/spellings/spelling.h"
#include "tests/support/expect.h"

SCRATCH_SUITE(advice);

typedef struct {
    const char *script;
    const char *place; // Of the first diagnostic.
    const char *advice;
} Mistake;

// The list ends with a null script.
static void expect_advice(const Spelling *spelling, const Mistake *mistakes) {
    for (const Mistake *mistake = mistakes; mistake->script; mistake++) {
        const char *script = spelling_save(spelling, "wrong", mistake->script);
        const char *errors = QUIPU("check", script).errors;
        const char *start = format("%s:%s: ", script, mistake->place);
        cr_expect(strncmp(errors, start, strlen(start)) == 0 && strstr(errors, mistake->advice),
                  "wanted %s and \"%s\" for:\n%s\nbut got:\n%s", mistake->place, mistake->advice,
                  mistake->script, errors);
    }
}

Test(advice, in_aymara) {
    static const Mistake mistakes[] = {
        {"yatiya jakhüwi n = 3\nqillqa(n);\n", "1:21", "expected ';'"},
        {"yatiya n = 3;\nqillqa(n);\n", "1:8", "a type and a name"},
        {"yatiya jakhüwi n = 3;\nif (n > 2) { qillqa(n); }\n", "2:1", "AymaraLang has 'ukaxa'"},
        {"yatiya t'aqa names = [];\npush(names, \"Ana\");\n", "2:13", "taken for numbers"},
        {"yatiya jakhüwi n = 3;\nukaxa n > 2 { qillqa(n); }\n", "2:1", "ukaxa (n > 0) { ... }"},
        {"yatiya chiqa done = True;\n", "1:21", "AymaraLang has 'chiqa'"},
        {"qillqa(\"hello);\n", "1:8", "never closed"},
        {"yatiya jakhüwi n = 2 ** 3;\n", "1:22", "'^' for powers"},
        {"lurawi qallta() {}", "1:8", "'qallta' is a reserved word"},
        {"lurawi f(t'aqa names) { yatiya aru s = names[0]; }", "1:45", "taken for numbers"},
        {"lurawi f(t'aqa dogs) { dogs[0].bark(); }", "1:32", "taken for numbers"},
        {"yatiya mapa m = {\"a\": 1, \"b\": \"x\"};\nqillqa(m[\"b\"] == \"x\");", "2:15", "mixed values"},
        {"kuti (yatiya jakhüwi i = 0, i < 3, i++) { }", "1:6", "i = 0; i < 3; i++"},
        {"yatiya t'aqa items = [1];\nqillqa(items.length);", "2:14", "largo(items)"},
        {"qillqa(len(\"a\"));", "1:8", "largo(items)"},
        {NULL},
    };
    expect_advice(&aymara_spelling, mistakes);
}

Test(advice, in_cfgs) {
    static const Mistake mistakes[] = {
        {"var n = 3;\nif (n = 3) { print(\"three\"); }\n", "2:7", "to compare, write '=='"},
        {"var n = 3;\nif (n > 5) { print(\"big\"); } elif (n > 2) { print(\"middle\"); }\n", "2:30",
         "CFGS has 'else if'"},
        {"for (var n in [1, 2]) { print(n); }\n", "1:5", "foreach (var item in items)"},
        {"let total = 3;\nprint(total);\n", "1:1", "CFGS has 'var'"},
        {"/* The price. */\nvar price = 3;\n", "1:1", "#+ ... +#"},
        {"var name = \"Ana;\nprint(\"Hello, \" + name);\n", "1:12", "its closing quote"},
        {"var n = 3;\nif (n > 1 and n < 5) { print(n); }\n", "2:11", "CFGS has '&&'"},
        {"func show(n) {\n    if (n > 1) {\n        print(n);\n}\nshow(2);\n", "1:14",
         "the block on line 2 lacks its end"},
        {"var best = None;", "1:12", "CFGS has 'null'"},
        {"var if = 3;", "1:5", "'if' is a reserved word"},
        {"var f = (a) => a + 1;", "1:13", "'func' without a name"},
        {"if (1 > 0):\n    print(1)\n", "1:11", "between '{' and '}'"},
        {"if (1 > 0); { } else { }", "1:17", "continues no statement"},
        {"print(1 +\n", "1:10", "found the end of the input"},
        {"print(f\"{1}\");", "1:7", "'+' to join"},
        {"func add(int a, int b) { }", "1:10", "no word before a parameter"},
        {"if (1 > 0) { } else (1 > 2) { }", "1:29", "takes no condition"},
        {"if (1 => 2) { }", "1:7", "did you mean '>='?"},
        {NULL},
    };
    expect_advice(&cfgs_spelling, mistakes);
}

Test(advice, in_korelin) {
    static const Mistake mistakes[] = {
        {"# The price.\nvar price = 3;\n", "1:1", "'//' and '/*'"},
        {"def add(a, b):\n    return a + b\n", "1:1", "int add(int a, int b)"},
        {"var n = 3;\nif (n === 3) { print(n); }\n", "2:7", "unexpected '==='"},
        {"var n = 3;\nif n > 2 { print(n); }\n", "2:1", "if (n > 0) { ... }"},
        {"print(“hello”);\n", "1:7", "the ASCII '\"'"},
        {"try { print(1); } catch (Error e) { print(2); } finally { print(3); }\n", "1:49", "no such clause"},
        {"var n = 3;\nprint((n + 1) * 2;\nprint(n);\n", "2:6", "this '(' is never closed"},
        {"const limit = 3;\nprint(limit);\n", "1:1", "var const limit"},
        {"var best = null;", "1:12", "Korelin has 'nil'"},
        {"int add(a, b) { return a + b; }", "1:9", "a type and a name"},
        {"var ages = {\"Ana\": 30};", "1:12", "new Map"},
        {"print(\"it is \"fine\" now\");", "1:6", "a quote inside a text"},
        {"if (1 > 0 or 1 < 0) { }", "1:4", "Korelin has '||'"},
        {"int 2nd = 4;", "1:1", "cannot begin with a digit"},
        {"var n = int(\"3\");", "1:9", "os.int(value)"},
        {"int[] sizes = {1, 2};", "1:15", "[1, 2]"},
        {"class Box { Box(int size) { } }", "1:13", "'_init'"},
        {"void f() {\n    print(1); # one }\n", "2:15", "UnknownCharacterError"},
        {"void f() {\n    if (true) { # one }\n}\nf();\n", "2:17", "UnknownCharacterError"},
        {NULL},
    };
    expect_advice(&korelin_spelling, mistakes);
}

Test(advice, in_quail) {
    static const Mistake mistakes[] = {
        {"n = 3\nif n > 5:\n    print(\"big\")\nelif n > 2:\n    print(\"middle\")\n", "4:1",
         "Quail has 'elseif'"},
        {"print('hello')\n", "1:7", "only double quotes"},
        {"// The price.\nprice = 3\n", "1:1", "Quail has '#'"},
        {"ages = {\"Ana\": 30, \"Luis\": 25}\n", "1:14", "expected '=' between a key and its value"},
        {"for (i = 0; i < 3; i++) {\n    print(i)\n}\n", "1:5", "through 0:3 as i"},
        {"list = [1, 2]\nprint(list)\n", "1:1", "'list' is a reserved word"},
        {"function origin() {\n    {\"x\" = 0, \"y\" = 0}\n}\n", "2:5", "taken for a block"},
        {"try:\n    print(1)\nexcept Exception as e:\n    print(2)\n", "3:1", "catch as e"},
        {"print('sum')", "1:7", "only double quotes"},
        {"if 1 > 0: print(1)", "1:9", "taken for a range"},
        {"function f(n) {\n    if n > 0: return 1\n}", "2:13", "taken for a range"},
        {"end = 3", "1:1", "'end' is a reserved word"},
        {"f = () -> {x = 1, y = 2}", "1:11", "taken for a block"},
        {"n = 1\nn++\n", "2:2", "n += 1"},
        {"sizes = [1, 2,]", "1:14", "needs another item"},
        {"print \"hello\"", "1:1", "is not called"},
        {"import math\n", "1:1", "use \"lang/math\" = math"},
        {"let total = 3", "1:1", "no word to declare"},
        {NULL},
    };
    expect_advice(&quail_spelling, mistakes);
}

Test(advice, in_quetzal) {
    static const Mistake mistakes[] = {
        {"let total = 3\nconsola.mostrar(total)\n", "1:1", "entero var total"},
        {"print(\"hola\")\n", "1:1", "consola.mostrar("},
        {"entero n = 3\nsi n > 2:\n    consola.mostrar(n)\n", "2:4", "si (n > 0) { ... }"},
        {"function sumar(a, b) {\n    retornar a + b\n}\n", "1:1", "entero sumar(entero a"},
        {"lista<entero> notas = [1, 2 3]\n", "1:29", "expected ',' or ']'"},
        {"texto nombre = \"Ana\"\nconsola.mostrar(`Hola, ${nombre}`)\n", "2:17", "t\"Hola, {nombre}\""},
        {"entero var n = 3\nn = n + 1\nconsola.mostrar(n))\n", "3:19", "this ')' closes nothing"},
        {"para (n en [1, 2]) {\n    consola.mostrar(n)\n}\n", "1:6", "para (entero nota en notas)"},
        {"total = 3", "1:1", "entero var total"},
        {"intentar { } capturar (e) { }", "1:24", "capturar (excepcion e)"},
        {"lurawi f(a) { }", "1:1", "another language's keyword"},
        {"número precio = 3,5", "1:18", "'.' before its decimals"},
        {NULL},
    };
    expect_advice(&quetzal_spelling, mistakes);
}

TEST_EACH_LANGUAGE(advice, a_lexical_error_neither_hides_nor_causes_others) {
    const char *bad = SPELL_LINE(spelling->print, "1 + * 2");
    const char *stray =
        SPELL_LINE(spelling->if_, "1 \\ 2 \\ 3", format("{\n%s\n}", SPELL(spelling->print, "1")));
    const char *unclosed = SPELL_LINE(spelling->print, "\"oops");
    const char *script = spelling_save(spelling, "three", format("%s%s%s", bad, stray, unclosed));
    Outcome outcome = QUIPU(script);
    EXPECT_REFUSED(outcome, format("%s:1:", script), format("%s:2:", script), format("%s:5:", script));
    EXPECT_LACKS(outcome.errors, format("%s:3:", script));
    EXPECT_LACKS(outcome.errors, format("%s:4:", script));
}

TEST_EACH_LANGUAGE(advice, a_missing_comma_is_mentioned) {
    EXPECT_REFUSED(QUIPU(spelling_save(spelling, "comma", SPELL(spelling->print, "\"sum: \" 3"))),
                   "expected ',' or ')'");
}

Test(advice, an_element_that_was_taken_for_a_number_is_explained_when_it_fails) {
    file_put("bare.aym", "lurawi f(t'aqa names): jakhüwi { kuttaya names[0] + 1; }\nqillqa(f([\"Ana\"]));\n");
    EXPECT(QUIPU("bare.aym"), 1, "", .mentions = WORDS("TIPO", "taken for numbers"));
}

Test(advice, a_variable_or_function_is_not_taken_for_a_foreign_keyword) {
    file_put("names.kri", "var texto = [1];\ntexto[0] = 1 2;\nmatch(1 2);\nprint(texto 2);\n");
    Outcome outcome = QUIPU("names.kri");
    EXPECT_REFUSED(outcome, "names.kri:2:", "names.kri:3:", "names.kri:4:");
    EXPECT_LACKS(outcome.errors, "another language");
}
