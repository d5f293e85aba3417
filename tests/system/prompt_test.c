// `quipu repl`, from a pipe and at a terminal.
#include "tests/support/expect.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

SCRATCH_SUITE(prompt);

static Outcome converse_with(const char *language, const char *entries, const char *const *environment) {
    file_put("entries", entries);
    return process_run(
        (Command){WORDS(QUIPU_EXECUTABLE, "repl", "--lang", language), environment, "entries"});
}

static Outcome converse(const char *language, const char *entries) {
    return converse_with(language, entries, NULL);
}

// As it comes, and with all code hot and every inferred type tested.
static void check_session(const char *language, const char *entries, const char *output,
                          const char *const *errors) {
    EXPECT(converse(language, entries), 0, output, .mentions = errors);
    EXPECT(converse_with(language, entries, WORDS("QUIPU_EAGER=1", "QUIPU_CHECK=1", "QUIPU_VERIFY=1")), 0,
           output, .mentions = errors);
}

Test(prompt, aymara) {
    file_put("m.aym", "lurawi twice(jakhüwi n): jakhüwi { kuttaya n * 2; } qillqa(\"loaded\");");
    check_session("aymara",
                  "apnaq(\"m\");\n"
                  "yatiya jakhüwi x = twice(2)\n"
                  "lurawi g(jakhüwi n): jakhüwi { kuttaya n + 1; }\n"
                  "lurawi f(jakhüwi n): jakhüwi {\n"
                  "    kuttaya g(n) * x;\n"
                  "}\n"
                  "f(2)\n"
                  "lurawi g(jakhüwi n): jakhüwi { kuttaya n + 2; }\n"
                  "f(2)\n"
                  "lurawi g(aru n): aru { kuttaya n + \"!\"; }\n"
                  "yatiya aru x = katu(\"\");\n"
                  "read\n"
                  "g(x) + aru(f(2))\n"
                  "ukaxa (1 > 3) { qillqa(\"big\"); }\n"
                  "maysatxa { qillqa(\"small\"); }\n"
                  "kasta A { lurawi get(): jakhüwi { kuttaya 1; } }\n"
                  "lurawi ask(A a): jakhüwi { kuttaya a.get(); }\n"
                  "kasta B jila A { lurawi get(): jakhüwi { kuttaya 7; } }\n"
                  "ask(machaqa B())\n"
                  "yatiya jakhüwi x = nothing;\n"
                  "lurawi deep(jakhüwi n): jakhüwi { kuttaya deep(n + 1) + 1; }\n"
                  "deep(0)\n"
                  "x\n",
                  "loaded\n12\n16\nread!16\nsmall\n7\nread\n",
                  WORDS("'g' is declared differently", "'nothing' is not declared", "[PILA]"));
}

Test(prompt, cfgs) {
    file_put("m.cfs", "export func twice(n) { return n * 2; } print(\"loaded\");");
    check_session("cfgs",
                  "import { twice } from \"m.cfs\";\n"
                  "import * as M from \"m.cfs\";\n"
                  "var x = twice(M.twice(1))\n"
                  "func f(n) { return g(n) * x; }\n"
                  "f(2)\n"
                  "func g(n) { return n + 1; }\n"
                  "f(2)\n"
                  "func g(n) { return n + 2; }\n"
                  "f(2)\n"
                  "if (x > 9) { print(\"big\"); }\n"
                  "else { print(\"small\"); }\n"
                  "class A(v) { func get() { return v; } }\n"
                  "var a = new A(1)\n"
                  "class A(w, v) { func get() { return v + w; } }\n"
                  "[a.get(),\n"
                  " new A(2, 3).get()]\n"
                  "async func later() { await sleep(1); return 4; }\n"
                  "await later()\n"
                  "func g(n) { return this; }\n"
                  "func deep(n) { return deep(n + 1) + 1; }\n"
                  "deep(0)\n"
                  "getl() + f(2)\n"
                  "read\n",
                  "loaded\n12\n16\nsmall\n[1, 5]\n4\nread16\n",
                  WORDS("undefined variable 'g'", "'this' needs", "stack overflow"));
}

Test(prompt, korelin) {
    file_put("m.kri", "int twice(int n) { return n * 2; } print(\"loaded\");");
    check_session("korelin",
                  "import m\n"
                  "int x = m.twice(2)\n"
                  "int f(int n) { return g(n) * x; }\n"
                  "int g(int n) { return n + 1; }\n"
                  "f(2)\n"
                  "int g(int n) { return n + 2; }\n"
                  "f(2)\n"
                  "x = \"refused\"\n"
                  "int g(int n) { break; }\n"
                  "f(2)\n"
                  "if (x > 9) { print(\"big\"); }\n"
                  "else { print(\"small\"); }\n"
                  "class A { protected int v = 1; }\n"
                  "class B extends A { int get(self) { return self.v + 1; } }\n"
                  "new B().get()\n"
                  "int deep(int n) { return deep(n + 1) + 1; }\n"
                  "deep(0)\n"
                  "string x = os.input()\n"
                  "read\n"
                  "/* a\n"
                  "   b */ x\n",
                  "loaded\n12\n16\n16\nsmall\n2\nread\n",
                  WORDS("TypeMismatchError", "'break' is outside", "StackOverflowError"));
}

Test(prompt, quail) {
    file_put("m.q", "function twice(n) { return n * 2 }");
    check_session("quail",
                  "import \"m.q\"\n"
                  "x = twice(2)\n"
                  "function f(n):\n"
                  "    y = g(n)\n"
                  "    return y * x\n"
                  "function g(n) { return n + 1 }\n"
                  "f(2)\n"
                  "function g(n) { return n + 2 }\n"
                  "f(2)\n"
                  "function g(n) { return * }\n"
                  "if x > 9 { print(\"big\") }\n"
                  "else { print(\"small\") }\n"
                  "function add(a, b) { return a + b }\n"
                  "class P { function _add(this, other) { return \"hooked\" } }\n"
                  "add(P(), 1)\n"
                  "done = false\n"
                  "async { done = true }\n"
                  "while not done {}\n"
                  "function deep(n) { return deep(n + 1) + 1 }\n"
                  "deep(0)\n"
                  "[input(), f(2)]\n"
                  "read\n",
                  "12\n16\nsmall\nhooked\n[read, 16]\n", WORDS("found '*'", "StackOverflowException"));
}

Test(prompt, quetzal) {
    file_put("m.qz", "entero doble(entero n) { retornar n * 2 }\nexportar { doble }\n");
    check_session("quetzal",
                  "importar { doble } desde \"./m.qz\"\n"
                  "entero x = doble(2)\n"
                  "entero g(entero n) { retornar n + 1 }\n"
                  "entero f(entero n) {\n"
                  "    retornar g(n) * x\n"
                  "}\n"
                  "f(2)\n"
                  "entero g(entero n) { retornar n + 2 }\n"
                  "f(2)\n"
                  "texto x = consola.pedir()\n"
                  "read\n"
                  "entero x = nada_aun\n"
                  "t\"{x}{f(2)}\"\n"
                  "si (1 > 3) { consola.mostrar(\"big\") }\n"
                  "sino { consola.mostrar(\"small\") }\n"
                  "lista<entero> var a = [1]\n"
                  "lista<entero> b = a\n"
                  "a.agregar(2)\n"
                  "1 / 0\n"
                  "[a, b]\n",
                  "12\n16\nread16\nsmall\n[[1, 2], [1]]\n",
                  WORDS("'x' is declared differently", "unknown name 'nada_aun'", "división por cero"));
}

Test(prompt, hot_code_is_optimised_and_sees_a_new_definition) {
    Outcome outcome = converse_with("cfgs",
                                    "func step(n) { return n + 1; }\n"
                                    "func sum() { var s = 0; while (s < 1000000) s = step(s); return s; }\n"
                                    "sum()\n"
                                    "func step(n) { return n + 7; }\n"
                                    "sum()\n",
                                    WORDS("QUIPU_SHOW_HOT=1"));
    EXPECT(outcome, 0, "1000000\n1000006\n", .mentions = WORDS("hot: a loop of sum"));
}

Test(prompt, values_outlive_their_entries) {
    EXPECT_PRINTS(converse_with("quail",
                                format("all = []\n%sall.size()\nall[0]()\n",
                                       repeated("all.add(function() { return \"a\" + \"b\" })\n", 50)),
                                WORDS("QUIPU_GC_STRESS=1")),
                  "50\nab\n");
}

Test(prompt, a_report_shows_the_line_of_an_earlier_entry) {
    file_put("bad.cfs", "func g() { return this; }");
    EXPECT(converse("cfgs", "func f(names) { names.psuh(1); }\nimport \"bad.cfs\";\nf([])\n"), 0, "",
           .mentions = WORDS("1 | func f(names)", "did you mean 'push'?"));
}

Test(prompt, a_declaration_that_fails_declares_nothing) {
    check_session("quetzal",
                  "entero x = 5\n"
                  "entero a = 1; texto x = [\"a\"][4]; entero b = 2\n"
                  "[a, x]\n"
                  "b\n",
                  "[1, 5]\n", WORDS("unknown name 'b'"));
    check_session("aymara",
                  "yatiya jakhüwi x = 5\n"
                  "yatiya jakhüwi a = 1; yatiya aru x = aru([1][4]); yatiya jakhüwi b = 2;\n"
                  "[a, x]\n"
                  "b\n",
                  "[1, 5]\n", WORDS("'b' is not declared"));
}

// The module fails if the line that it reads is 0.
static void check_import_again(const char *language, const char *import, const char *use) {
    EXPECT(converse(language, format("%s\n0\n%s\n2\n%s\n%s\n", import, import, import, use)), 0, "3\n",
           .mentions = WORDS("at top level"));
}

Test(prompt, an_import_that_fails_can_be_tried_again) {
    file_put("m.cfs", "export var w = 6 / toi(getl());");
    check_import_again("cfgs", "import { w } from \"m.cfs\";", "w");
    file_put("m.kri", "int w = 6 / (os.input() == \"0\" ? 0 : 2);");
    check_import_again("korelin", "import m", "m.w");
    file_put("m.qz", "entero w = 6 / consola.pedir().entero()\nexportar { w }\n");
    check_import_again("quetzal", "importar { w } desde \"./m.qz\"", "w");
    file_put("m.aym", "yatiya jakhüwi w = [3][2 - jakhüwi(katu(\"\"))];");
    check_import_again("aymara", "apnaq(\"m\");", "w");
}

Test(prompt, a_korelin_type_takes_every_definition_of_its_class) {
    check_session("korelin",
                  "class A { public int v = 1; }\n"
                  "class Box { public A a; }\n"
                  "A make() { return new A(); }\n"
                  "int read(A a) { return a.v; }\n"
                  "A old = make()\n"
                  "class A { public string w = \"w\"; public int v = 2; }\n"
                  "var box = new Box(); box.a = make();\n"
                  "[read(old), read(make()), box.a.w]\n"
                  "read(box)\n",
                  "[1,2,\"w\"]\n", WORDS("Expected A for parameter 'a' of 'read', found Box"));
}

Test(prompt, a_mismatch_of_two_definitions_of_a_class_is_explained) {
    EXPECT(converse("quetzal", "objeto A {}\nA a = nuevo A()\nobjeto A {}\nA b = a\n"), 0, "",
           .mentions = WORDS("defined again is a new type"));
    EXPECT(converse("aymara", "kasta A {}\nyatiya A a = machaqa A()\nkasta A {}\nyatiya A b = a\n"), 0, "",
           .mentions = WORDS("defined again is a new type"));
}

Test(prompt, commands) {
    Outcome outcome =
        converse("quail", "function f(n) { return n }\n:ir f\n:ir g\n:what\n:help\n:quit\n4242\n");
    EXPECT(outcome, 0, .mentions = WORDS("no function 'g'", "no command ':what'"));
    EXPECT_HOLDS(outcome.output, "define ");
    EXPECT_HOLDS(outcome.output, ":ir NAME");
    EXPECT_LACKS(outcome.output, "4242");
    EXPECT(converse("aymara", "1\nmistuna(3)\n2\n"), 3, "1\n");
    EXPECT(converse("cfgs", "func f() {\n"), 0, "", .mentions = WORDS("never closed"));
    EXPECT_REFUSED(QUIPU("repl"), "--lang");
}

// When a line is complete, the terminal is told to stop marking what is pasted.
#define ANSWER(text) "\033[?2004l" text

typedef struct {
    int keyboard;
    Process process;
} Terminal;

// Reads what is shown, up to the end of the text.
static void await_shown(Terminal terminal, const char *text) {
    char shown[8192] = "";
    for (size_t length = 0; !strstr(shown, text); length++) {
        cr_assert(length + 1 < sizeof shown && read(terminal.keyboard, shown + length, 1) == 1,
                  "no '%s' in:\n%s", text, shown);
    }
}

static void type(Terminal terminal, const char *keys, const char *answer) {
    cr_assert_eq(write(terminal.keyboard, keys, strlen(keys)), (ssize_t)strlen(keys));
    await_shown(terminal, answer);
}

// Waits for the next prompt too.
static void enter(Terminal terminal, const char *keys, const char *answer) {
    type(terminal, keys, answer);
    await_shown(terminal, ">>> ");
}

static Terminal terminal_start(const char *language) {
    int keyboard = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
    cr_assert(keyboard >= 0 && grantpt(keyboard) == 0 && unlockpt(keyboard) == 0);
    int screen = open(ptsname(keyboard), O_RDWR | O_NOCTTY | O_CLOEXEC);
    const char *state = format("XDG_STATE_HOME=%s", realpath(".", NULL));
    Terminal terminal = {keyboard, process_start((Command){WORDS(QUIPU_EXECUTABLE, "--lang", language),
                                                           WORDS("TERM=xterm", state), ptsname(keyboard),
                                                           .both_streams = screen, .ends_with_test = true})};
    close(screen);
    await_shown(terminal, ">>> ");
    struct termios mode;
    cr_assert_eq(tcgetattr(keyboard, &mode), 0);
    cr_assert_not(mode.c_lflag & ICANON, "the prompt shows before the terminal passes on a Ctrl-D");
    return terminal;
}

static void terminal_finish(Terminal terminal) {
    type(terminal, "\x04", "\n");
    cr_expect_eq(process_finish(terminal.process).status, 0);
    close(terminal.keyboard);
}

Test(prompt, lines_are_edited_completed_and_remembered, .timeout = 120) {
    Terminal terminal = terminal_start("cfgs");
    enter(terminal, "var año = 20\n", "\n");
    enter(terminal, "añ\t + 1\n", ANSWER("21"));
    type(terminal, "if (año < 0) { print(0); }\n", "... ");
    enter(terminal, "else { print(año + 2); }\n", ANSWER("22"));
    enter(terminal, "\033[200~func f() {\n\treturn 23;\n}\nf()\n\033[201~", ANSWER("23"));
    enter(terminal, "\"aéz\"\033[D\033[D\x7f\n", ANSWER("az"));
    terminal_finish(terminal);
    terminal = terminal_start("cfgs");
    enter(terminal, "\033[A\n", ANSWER("az"));
    terminal_finish(terminal);
}

Test(prompt, two_at_once_keep_the_lines_of_both, .timeout = 120) {
    Terminal first = terminal_start("cfgs");
    Terminal second = terminal_start("cfgs");
    enter(first, "\"é \" + 1\n", ANSWER("é 1"));
    enter(second, "20 + 2\n", ANSWER("22"));
    enter(first, "30 + 3\n", ANSWER("33"));
    terminal_finish(first);
    terminal_finish(second);
    Terminal third = terminal_start("cfgs");
    enter(third, "\033[A\033[A\n", ANSWER("22"));
    enter(third, "\033[A\033[A\033[A\033[A\n", ANSWER("é 1"));
    terminal_finish(third);
}

Test(prompt, the_history_is_private_and_is_cut_down, .timeout = 120) {
    file_put("quipu/cfgs.history", format("_HiStOrY_V2_\n%s", REQUIRE("seq", "1500")));
    terminal_finish(terminal_start("cfgs"));
    cr_expect_str_eq(file_contents("quipu/cfgs.history", NULL),
                     format("_HiStOrY_V2_\n%s", REQUIRE("seq", "501", "1500")));
    cr_expect_str_eq(REQUIRE("stat", "--format=%a", "quipu/cfgs.history"), "600\n");
}

Test(prompt, tasks_run_while_it_waits, .timeout = 120) {
    Terminal terminal = terminal_start("cfgs");
    type(terminal, "async func later() { await sleep(50); print(6 * 7); } var task = later();\n", "42");
    terminal_finish(terminal);
}

static void interrupt(Terminal terminal, const char *keys, const char *sign_of_start, const char *answer) {
    type(terminal, keys, sign_of_start);
    kill(terminal.process.id, SIGINT);
    enter(terminal, "", answer);
}

Test(prompt, an_interruption_ends_only_the_entry, .timeout = 120) {
    Terminal terminal = terminal_start("korelin");
    enter(terminal, "int n = 41\n", "\n");
    interrupt(terminal, "print(n + 1); while (true) {}\n", "42", "interrupted");
    interrupt(terminal, "print(n + 1); while (true) { try { while (true) {} } catch (Error) {} }\n", "42",
              "interrupted");
    interrupt(terminal, "print(n + 1); thread.sleep(1000000)\n", "42", "interrupted");
    interrupt(terminal, "print(n + 1); os.input()\n", "42", "interrupted");
    interrupt(terminal, "void unfinished() {\n", "... ", "^C");
    enter(terminal, "n + 2\n", "43");
    terminal_finish(terminal);
}
