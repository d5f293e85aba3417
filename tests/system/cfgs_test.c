// What CFGS's conformance cases cannot show: arguments, folders and time zones, and its compile errors in
// bulk.
#include "tests/support/expect.h"

SCRATCH_SUITE(cfgs);

// Each breaks one rule.
static const char *const refused[] = {
    "return 1;",
    "func f() { var a = out { return 1; }; }",
    "yield;",
    "func f() { yield; }",
    "func f(a = await 1) { }",
    "continue;",
    "if (true) using var r = 1;",
    "1 = 2;",
    "f()++;",
    "var a; a[0~1] += 1;",
    "f()[] = 1;",
    "class A { func m() { this = 1; } }",
    "class A { func m() { this.__base = 1; } }",
    "class A { func m() { this.new = 1; } }",
    "const a;",
    "var [a, b];",
    "func f(a, a) { }",
    "var [a, a] = [1, 2];",
    "var {k: a, k: b} = {};",
    "foreach (var a, a in []) { }",
    "class A { var m; func m() { } }",
    "interface I { func m(); func m(); }",
    "class A { static static var m; }",
    "class A { property p { get; get; } }",
    "enum E { A, A }",
    "match (1) { default: ; default: ; }",
    "var a = 1 match { _: 1, _: 2 };",
    "match (1) { case [var a, var a]: ; }",
    "func f(a = 1, b) { }",
    "func f(*a, b) { }",
    "func f(*a = 1) { }",
    "func f(__a) { }",
    "class A { var __m; }",
    "class A { } var a = new A() { __m: 1 };",
    "var type = 1;",
    "func f(this) { }",
    "try { } catch (outer) { }",
    "print(this);",
    "func f() { return type; }",
    "class A { func m() { super.m(); } }",
    "class A { func m() { return outer; } }",
    "class A { var f = this; }",
    "class A : Unknown { }",
    "class A : A { }",
    "class A : B { } class B : A { }",
    "class A { class N { } } class B : A.N { }",
    "interface I { } class A { } class B : I, A { }",
    "interface I { } class B : I(1) { }",
    "class A { } interface I : A { }",
    "interface I { func m(a); } class A : I { func m(a = 1) { } }",
    "interface I { func m(); } class A : I { async func m() { } }",
    "interface I { func m(); } class A : I { private func m() { } }",
    "interface I { property p { get; set; } } class A : I { property p { get; } }",
    "class A { func m() { } } class B : A { private func m() { } }",
    "class A { static class N { } }",
    "class A { property p { } }",
    "class A { const property p { get; } }",
    "class A { private property p { public get; } }",
    "class A { property p { get { return 1; } } = 1; }",
    "class A { property p { get { return field; } } }",
    "class A { property p { get; set { var field = 1; } } }",
    "print(1); import \"other.cfs\";",
    "print(1); use A;",
    "import \"missing.cfs\";",
    "import \"self.cfs\";",
    "import \"CFGS.Pdf.dll\";",
    "import { a } from \"CFGS.StandardLibrary.dll\";",
    "use Nowhere;",
    "namespace A { print(1); }",
    "namespace A { export var a; }",
    "namespace A { namespace B { } }",
    "namespace A { var a; var a; }",
    "var A; namespace A { }",
    "var a; namespace A;",
    "use A; use B; namespace A { var x; } namespace B { var x; } print(x);",
    "export var a, b;",
    "print('ab');",
    "print('😀');",
    "print(\"\\0\");",
    "print(.5);",
    "print(~1);",
    "var a; if (a = 1) { }",
    "import \"https://localhost/a.cfs\";",
};

Test(cfgs, each_compile_error_is_reported_at_its_line) {
    file_put("other.cfs", "");
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++) {
        file_put("self.cfs", format("# The fault is on the next line.\n%s\n", refused[i]));
        const char *fault =
            outcome_fault(QUIPU("check", "self.cfs"), (Expected){2, "", .mentions = WORDS("self.cfs:2:")});
        cr_expect(!fault, "%s\n%s", refused[i], fault);
    }
}

Test(cfgs, a_host_library_is_refused_by_name) {
    file_put("main.cfs", "import \"plugins/CFGS.Pdf.dll\";");
    EXPECT_REFUSED(QUIPU("run", "main.cfs"), "CFGS.Pdf");
}

Test(cfgs, arguments_follow_p) {
    file_put("main.cfgs", "print(cmdArgs()); print(cmdArgs().map(len));");
    EXPECT_PRINTS(QUIPU("run", "main.cfgs", "-p", "-O2", "two words", "😀"),
                  "[-O2, two words, 😀]\n[3, 9, 2]\n");
    EXPECT_PRINTS(QUIPU("run", "main.cfgs", "-params", "1"), "[1]\n[1]\n");
}

Test(cfgs, files_go_beside_the_script_even_if_never_closed) {
    file_put("app/main.cfs", "fopen(\"log.txt\", 2).write(\"kept\"); throw 1;");
    EXPECT(QUIPU("run", "app/main.cfs"), 1, "");
    cr_expect_str_eq(file_contents("app/log.txt", NULL), "kept");
}

Test(cfgs, an_import_is_sought_beside_its_importer_and_then_in_the_working_folder) {
    file_put("app/main.cfs", "import \"near.cfs\"; import \"far.cfs\";");
    file_put("app/near.cfs", "print(\"beside\");");
    file_put("near.cfs", "print(\"hidden\");");
    file_put("far.cfs", "print(\"working\");");
    EXPECT_PRINTS(QUIPU("run", "app/main.cfs"), "beside\nworking\n");
}

Test(cfgs, local_time_follows_the_zone) {
    file_put("main.cfs", "foreach (var text in [\"2024-01-15T12:00:00Z\", \"2024-07-15T12:00:00Z\"])\n"
                         "    print(text.toDateTime().toString(\"HH:mm zzz\"));\n"
                         "print(\"2024-07-15\".toDateTime().toUniversalTime());\n");
    Command command = {WORDS(QUIPU_EXECUTABLE, "run", "main.cfs"), WORDS("TZ=NST3:30NDT,M3.2.0,M11.1.0")};
    EXPECT_PRINTS(process_run(command), "08:30 -03:30\n09:30 -02:30\n07/15/2024 02:30:00\n");
}

Test(cfgs, indented_json_finds_a_cycle_before_memory_runs_out) {
    file_put("main.cfs", "class Ring { var items = \"x\".repeat(100).split(\"\"); }\n"
                         "var ring = new Ring();\n"
                         "ring.items[] = {\"back\": ring};\n"
                         "try { tojson(ring); } catch (e) { print(e.type()); }\n");
    Command command = {WORDS(QUIPU_EXECUTABLE, "run", "main.cfs"), .address_space = (size_t)4 << 30};
    EXPECT_PRINTS(process_run(command), "SystemError\n");
}
