"""The same questions about the same program, in each language. Each class runs in a copy of its folder."""
import pathlib
import unittest

from client import ServerTest, place_in


class Language(ServerTest):
    """A subclass says how its program spells these."""
    extension: str
    end: str  # Of a statement.
    field: str  # The declaration of `width`.
    first_of_crate: str  # Its first member.
    total: str  # The type of that variable.
    string: str
    keyword: str
    global_name: str
    builtin: str
    library_member: tuple[str, str]
    comment, template = "//", '"'

    def setUp(self) -> None:
        super().setUp()
        self.main = "main." + self.extension
        self.module = "lib/shapes." + self.extension
        self.text = pathlib.Path(self.main).read_text("utf-8")
        self.module_text = pathlib.Path(self.module).read_text("utf-8")
        self.client.put(self.main)

    def type_in_report(self, line: str) -> None:
        self.client.put(self.main, self.text.replace("doubled(count)", "doubled(count);\n    " + line + "\n", 1))

    def test_diagnostics_come_and_go(self) -> None:
        self.assertEqual(self.client.diagnostics(self.main), [])
        self.client.put(self.main, self.text.replace('"é😀"', '"é😀" * * 1'))
        found = self.client.diagnostics(self.main)[0]
        self.assertEqual((found["severity"], found["range"]["start"]), (1, place_in(self.client.texts[self.main], "* ‸* 1")))
        self.client.put(self.main, self.text)
        self.assertEqual(self.client.diagnostics(self.main), [])

    def test_misspelt_name(self) -> None:
        self.client.put(self.main, self.text.replace("total + ", "totl + "))
        found = self.client.diagnostics(self.main)[0]
        self.assertIn("'totl'", found["message"])
        self.assertIn("did you mean 'total'", found["message"])
        self.assertEqual(found["range"]["end"], place_in(self.client.texts[self.main], "totl‸"))

    def test_unsaved_module_reaches_its_importer(self) -> None:
        self.client.put(self.module)
        self.assertEqual(self.client.diagnostics(self.module), [])
        self.client.put(self.module, self.module_text.replace("* 2", "* * 2"))
        self.assertEqual(self.client.diagnostics(self.module)[0]["severity"], 1)
        found = self.client.diagnostics(self.main)[0]
        self.assertIn("shapes", found["message"])
        self.assertEqual(found["range"]["start"]["line"], 0)
        self.client.put(self.module, "\n\n" + self.module_text)
        self.expect_definition(self.main, "doubled(count", self.module, "doubled(")
        self.client.close(self.module)
        self.assertEqual(self.client.diagnostics(self.main), [])

    def test_definitions(self) -> None:
        self.expect_definition(self.main, "total + ", self.main, "total =")
        self.expect_definition(self.main, "doubled(cou‸nt)", self.main, "count)")
        self.expect_definition(self.main, "report(4)", self.main, "report(")
        self.expect_definition(self.main, "doubled‸(count", self.module, "doubled(")
        self.expect_definition(self.main, "Crate(", self.module, "Crate ")
        self.expect_definition(self.main, "crate.‸area", self.module, "area(")
        self.expect_definition(self.main, "crate.‸width", self.module, self.field)
        self.expect_definition(self.main, "shap‸es", self.module, self.module_text[:5])
        self.client.put(self.module)
        self.expect_definition(self.module, ".‸area() *", self.module, "area(")
        self.expect_definition(self.module, "Box {\n    " + self.first_of_crate, self.module, "Box")
        self.expect_definition(self.module, " ‸total" + self.end + "\n}", self.module, "total =")

    def test_references(self) -> None:
        self.assertEqual(self.client.references(self.main, "total ="),
                         self.client.places((self.main, "total ="), (self.main, "total + ")))
        self.client.close(self.main)
        self.client.put(self.module)
        self.assertEqual(self.client.references(self.module, "area(", declarations=False),
                         self.client.places((self.module, ".‸area() *"), (self.main, "crate.‸area")))
        self.assertIn(self.client.places((self.main, "doubled(count"))[0], self.client.references(self.module, "doubled("))

    def test_symbols(self) -> None:
        self.client.put(self.module)
        symbols = self.client.ask("documentSymbol", self.module)
        self.assertEqual([(each["name"], each["kind"]) for each in symbols],
                         [("Box", 5), ("Field", 5), ("Crate", 5), ("doubled", 12)])
        self.assertLessEqual({("width", 8), ("area", 6)}, {(each["name"], each["kind"]) for each in symbols[0]["children"]})
        self.assertEqual(symbols[3]["range"]["end"]["line"] - symbols[3]["range"]["start"]["line"], 3)
        self.assertEqual(symbols[3]["children"], [])

    def test_hover(self) -> None:
        self.assertRegex(self.client.hover(self.main, "total + "), f"^total: {self.total}[,\n]")
        self.assertEqual(self.client.hover(self.main, "label =").split("\n")[0], "label: " + self.string)
        self.assertEqual(self.client.hover(self.main, "crate.area").split("\n")[0], "crate: Crate")
        self.assertIn("doubled(", self.client.hover(self.main, "doubled(count"))
        self.assertRegex(self.client.hover(self.main, self.builtin), r"\w\(.*\).*\n[A-Z].*\.")
        self.assertIsNone(self.client.hover(self.main, '"wi‸de"'))

    def test_completion_of_names(self) -> None:
        self.type_in_report("if_so(to")
        labels = self.client.labels(self.main, "if_so(to‸")
        self.assertLessEqual({"total", "count", "report", "crate", self.keyword, self.global_name}, set(labels))
        self.assertNotIn("amount", labels)
        self.assertNotIn("total", self.client.labels(self.main, "label ="))

    def test_completion_after_a_dot(self) -> None:
        for line in ("crate.", "x = f(1, crate.", "crate.ar + + "):
            self.type_in_report(line)
            labels = self.client.labels(self.main, line[:line.index(".") + 1] + "‸")
            self.assertEqual(sorted(labels), ["area", "volume", "width"], line)
        owner, member = self.library_member
        self.client.put(self.main, self.text + owner + ".")
        labels = self.client.labels(self.main, self.text + owner + ".‸")
        self.assertIn(member, labels)
        self.assertNotIn("area", labels)

    def test_file_that_ends_midway(self) -> None:
        text = self.module_text[:self.module_text.index("area() *")]
        self.client.put(self.module, text)
        self.assertEqual(sorted(self.client.labels(self.module, text + "‸")), ["area", "volume", "width"])
        self.assertEqual([each["name"] for each in self.client.ask("documentSymbol", self.module)], ["Box", "Field", "Crate"])

    def test_names_in_a_broken_statement(self) -> None:
        self.type_in_report("f(total, crate.area(), * *")
        self.expect_definition(self.main, "f(‸total", self.main, "total =")
        self.expect_definition(self.main, "total, crate.‸area", self.module, "area(")
        self.assertRegex(self.client.hover(self.main, "f(‸total"), f"^total: {self.total}[,\n]")

    def test_text_that_is_not_closed_yet(self) -> None:
        for line in ('f("a', 'f("a", "b \\"', self.template + 'a {count} {to'):
            self.type_in_report(line)
            self.assertNotEqual(self.client.diagnostics(self.main), [])
            self.expect_definition(self.main, "crate.‸area", self.module, "area(")
            self.assertIn("label", [each["name"] for each in self.client.ask("documentSymbol", self.main)], line)

    def test_nothing_is_offered_in_texts_and_comments(self) -> None:
        for line in ('f("é😀 to', 'f("\\" crate.', self.comment + " crate.", self.template + "{count} to"):
            self.type_in_report(line)
            self.assertEqual(self.client.labels(self.main, line + "‸"), [], line)
        self.type_in_report(f'f("{self.comment} it\'s", to')
        self.assertIn("total", self.client.labels(self.main, '", to‸'))
        self.type_in_report(self.template + "a {to")
        self.assertEqual("total" in self.client.labels(self.main, "{to‸"), self.template != '"')

    def expect_members(self, text: str, *expected: str) -> None:
        """At each `‸` in turn."""
        parts = text.split("‸")
        self.client.put(self.main, "".join(parts))
        self.assertEqual([" ".join(sorted(self.client.labels(self.main, "".join(parts[:i]) + "‸")))
                          for i in range(1, len(parts))], list(expected))

    def test_every_stage_of_typing(self) -> None:
        for path, whole in ((self.main, self.text), (self.module, self.module_text)):
            for end in range(1, len(whole), 7):
                self.client.put(path, whole[:end])
                self.client.labels(path, whole[:end] + "‸")
            self.client.put(path, whole)

    def test_line_ends_and_byte_order_mark(self) -> None:
        for line_end in ("\r\n", "\r"):
            self.client.put(self.main, "\ufeff" + self.text.replace("\n", line_end))
            self.assertEqual(self.client.diagnostics(self.main), [])
            self.expect_definition(self.main, "crate.area", self.main, "crate =")
            self.assertIn(self.client.places((self.main, "crate.area"))[0], self.client.references(self.main, "crate ="))


class Aymara(Language):
    extension, end, field, first_of_crate = "aym", ";", "width =", "lurawi volume"
    total, string, keyword, global_name = "jakhüwi", "aru", "kuttaya", "largo"
    builtin, template = "largo(", '$"'

    def test_private_members_and_parts_of_an_exception(self) -> None:
        self.expect_members("kasta A { sapa yatiya aru own; yatiya aru all; lurawi f() { aka.‸; } }\n"
                            "kasta B jila A { lurawi f() { aka.‸; } }\nyatiya A a = machaqa A();\na.‸;",
                            "all f own", "all f", "all f")
        self.expect_members("yant'aña { } katjaña(e) { qillqa(e.‸aru); }", "aru linea suti")

    def test_keywords_that_depend_on_their_place(self) -> None:
        self.assertLessEqual({"ukaxa", "kuti"}, set(self.client.labels(self.main, "label =")))

    def test_completion_after_a_dot(self) -> None:
        self.type_in_report("crate.")
        self.assertEqual(sorted(self.client.labels(self.main, "crate.‸")), ["area", "volume", "width"])

    def test_aliases_and_apostrophes(self) -> None:
        self.client.put(self.main, 'apnaq("lib/shapes", {"doubled": "twice"});\nyatiya t\'aqa q\'ala = ["a"];\n'
                        "qillqa(twice(1), q'ala);\nq'a")
        self.expect_definition(self.main, "twice(1", self.module, "doubled(")
        self.assertIn("q'ala: t'aqa of aru", self.client.hover(self.main, "q'ala)"))
        item = next(each for each in self.client.ask("completion", self.main, "\nq'a‸") if each["label"] == "q'ala")
        self.assertEqual(item["textEdit"]["range"]["start"], {"line": 3, "character": 0})

    def test_broken_hole_and_catch_variable(self) -> None:
        self.client.put(self.main, "yant'aña { qillqa($\"{machaqa}\"); } katjaña(fault) { qillqa(fault); }\nqillqa(1);")
        self.assertIn("fault", self.client.labels(self.main, "qillqa(‸fault"))
        self.assertNotIn("fault", self.client.labels(self.main, "qillqa(‸1"))

    def test_function_that_no_import_takes_is_checked(self) -> None:
        self.client.put(self.main, 'apnaq("lib/shapes", "Box");')
        self.client.put(self.module, self.module_text.replace("amount * 2", "amont * 2"))
        self.assertIn("amont", self.client.diagnostics(self.module)[0]["message"])

    def test_module_uses_a_name_of_its_project(self) -> None:
        self.write("tool/aym.toml", '[package]\nname = "tool"\n')
        self.write("tool/src/main.aym", 'yatiya jakhüwi base = 1;\napnaq("part");\nqillqa(next());')
        self.client.put("tool/src/part.aym", "lurawi next(): jakhüwi { kuttaya base + 1; }")
        self.assertEqual(self.client.diagnostics("tool/src/part.aym"), [])
        self.expect_definition("tool/src/part.aym", "base", "tool/src/main.aym", "base")


class Cfgs(Language):
    extension, end, field, first_of_crate = "cfs", ";", "width =", "func volume"
    total, string, keyword, global_name = "Int", "String", "foreach", "print"
    builtin, library_member = "upper(", ("label", "upper")

    def test_members_that_are_out_of_reach(self) -> None:
        text = ("class A { private var own; protected var kin; func f() { this.‸; } }\n"
                "class B : A { func f() { this.‸; print(1); } }\nvar a = new A();\na.‸;")
        self.expect_members(text, "f kin own", "f kin", "f")
        self.assertEqual({"own", "kin"} & set(self.client.labels(self.main, "print")), {"kin"})
        self.write("some.cfs", "export var one = 1;\nexport func two() {}\nfunc hidden() {}")
        self.expect_members('import * as all from "some.cfs";\nall.‸', "one two")

    def test_namespaces_aliases_and_enums(self) -> None:
        self.client.put(self.main, 'import * as all from "lib/shapes.cfs";\nimport { Box as Case } from "lib/shapes.cfs";\n'
                        "namespace Geo.Flat { enum Side { Left, Right } }\nnamespace Geo.Flat { func edge() { return 1; } }\n"
                        "print(all.doubled(Geo.Flat.edge()) + new Case().area());\nprint(Geo.Flat.Side.Right);\n")
        self.expect_definition(self.main, "all.‸doubled", self.module, "doubled(")
        self.expect_definition(self.main, "Case().‸area", self.module, "area(")
        self.expect_definition(self.main, "Side.‸Right", self.main, "Right }")
        self.assertEqual(self.client.labels(self.main, "Flat.‸edge"), ["Side", "edge"])

    def test_unknown_receiver_may_be_any_class(self) -> None:
        self.client.put(self.main, self.text + "func measure(thing) { return thing.area(); }")
        self.assertEqual(len(self.client.definitions(self.main, "thing.‸area")), 2)

    def test_first_value_of_a_field_proves_nothing(self) -> None:
        self.client.put(self.main, 'class Tag { var text = "a"; }')
        self.assertIn("text: any, probably String", self.client.hover(self.main, "text"))

    def test_missing_import_leaves_the_rest(self) -> None:
        self.client.put(self.main, self.text.replace("lib/shapes", "lib/absent"))
        self.assertIn("absent", self.client.diagnostics(self.main)[0]["message"])
        self.expect_definition(self.main, "total + ", self.main, "total =")


class Korelin(Language):
    extension, end, field, first_of_crate = "kri", ";", "width =", "public int volume"
    total, string, keyword, global_name = "int", "string", "extends", "print"
    builtin, library_member = "println(", ("math", "sqrt")

    def test_method_outside_its_class_and_imported_member(self) -> None:
        self.client.put(self.main, "import lib.shapes.doubled;\nclass Pen { public int ink = 1; }\n"
                        "int Pen::left(self) { return self.ink; }\nPen pen = new Pen();\nprint(doubled(pen.left()));")
        self.expect_definition(self.main, "self.‸ink", self.main, "ink =")
        self.expect_definition(self.main, "pen.‸left", self.main, "left(")
        self.expect_definition(self.main, "doubled(", self.module, "doubled(")

    def test_members_that_are_out_of_reach(self) -> None:
        self.expect_members("class A { private int own; protected int kin; int f(self) { self.‸; } }\n"
                            "class B extends A { int f(self) { self.‸; } }\nint A::g(self) { self.‸; }\nA a = new A();\na.‸;",
                            "f g kin own", "f g kin", "f g kin own", "f g")
        self.expect_members('var word = "a";\nprint(word.‸length);', "length")

    def test_built_in_exception(self) -> None:
        self.client.put(self.main, "try { f(); } catch (Error fault) { fault. }")
        self.assertEqual(self.client.labels(self.main, "fault.‸"), ["message"])

    def test_type_that_is_also_a_module(self) -> None:
        self.client.put(self.main, 'class Pen { public string ink = ""; }\nPen pen = new Pen();\npen.ink.')
        self.assertIn("ink: string", self.client.hover(self.main, "ink ="))
        self.assertNotIn("toUpper", self.client.labels(self.main, "ink.‸"))

    def test_module_finds_its_imports_from_the_main_file(self) -> None:
        self.write("app/start.kri", "import parts.first;\nprint(first.one());")
        self.write("app/parts/second.kri", "int two() { return 2; }")
        self.client.put("app/parts/first.kri", "import parts.second;\nint one() { return second.two(); }")
        self.assertEqual(self.client.diagnostics("app/parts/first.kri"), [])
        self.expect_definition("app/parts/first.kri", "two(", "app/parts/second.kri", "two(")


class Quail(Language):
    extension, end, field, first_of_crate = "q", "", "this.‸width =", "method volume"
    # What a module hands out may be replaced, so the result of a call through it may be anything.
    total, string, keyword, global_name = "any", "string", "through", "print"
    builtin, library_member = "gcd(", ("math", "gcd")
    comment = "#"

    def test_caught_exception_has_its_class(self) -> None:
        self.expect_members("class Late like Exception { days = 1 }\ntry { } catch Late as e { print(e.‸days) }", "days message")

    def test_possessives(self) -> None:
        self.expect_members("class A { n = 1 }\nclass B { a = A() }\nb = B()\nprint(b's ‸a's ‸n, b'‸a'‸n)", "a", "n", "a", "n")

    def test_columns_around_aliases(self) -> None:
        self.client.put(self.main, '#:alias "BOTH" left + right + left +\n#:alias "let ([a-z]+) be" $1 =\n'
                        "left = 1; right = 2; let size be 3\nprint(BOTH size, size, sise)")
        self.assertEqual(self.client.references(self.main, "size, sise"),
                         self.client.places((self.main, "size be"), (self.main, "size, size"), (self.main, "size, sise")))
        self.assertEqual(self.client.diagnostics(self.main)[0]["range"]["start"], place_in(self.client.texts[self.main], "sise"))

    def test_types_in_a_function_that_nothing_calls(self) -> None:
        self.client.put(self.main, 'function f(x) { return x }\nf(1)\nfunction idle(x) {\n  words = ["a"]\n  words.\n}')
        self.assertIn("x: num", self.client.hover(self.main, "x }"))
        self.assertIn("words: list", self.client.hover(self.main, "words ="))
        self.assertIn("add", self.client.labels(self.main, "words.‸"))

    def test_likely_type_where_none_is_proved(self) -> None:
        self.client.put(self.main, "class A {\n  method half(this, x) { return x / 2 }\n}\nprint(A().half(3))")
        self.assertIn("x: any, probably num", self.client.hover(self.main, "x / 2"))

    def test_keys_of_a_literal(self) -> None:
        self.client.put(self.main, 'point = {"east" = 1, "not a word" = 2}\npoint.north = 3\nprint(point.east)\npoint.')
        self.expect_definition(self.main, "point.‸east", self.main, '"east"')
        self.assertEqual(self.client.labels(self.main, ")\npoint.‸")[:2], ["east", "north"])

    def test_type_follows_the_flow(self) -> None:
        self.client.put(self.main, 'function f() {\n  x = 1\n  print(x)\n  x = "a"\n  return x\n}\nf()')
        self.assertEqual([self.client.hover(self.main, place).split("\n")[0] for place in ("x = 1", "x)", "x\n}")],
                         ["x: num | string", "x: num", "x: string"])
        self.assertIn("returns string", self.client.hover(self.main, "f()"))

    def test_blank_line_after_an_indented_block(self) -> None:
        self.client.put(self.main, "function f(amount):\n    print(amount)\n    \n\nprint(1)\n")
        self.assertIn("amount", self.client.labels(self.main, "\n    ‸\n"))
        self.assertNotIn("amount", self.client.labels(self.main, "\n‸\nprint(1)"))

    def test_imported_names_and_library_classes(self) -> None:
        self.client.put(self.main, 'import "lib/shapes.q"\nuse "lang/data" = data\nline = data.Queue()\nprint(doubled(1))\nline.')
        self.expect_definition(self.main, "doubled(", self.module, "doubled(")
        self.assertIn("size", self.client.labels(self.main, "\nline.‸"))


class Quetzal(Language):
    extension, end, field, first_of_crate = "qz", "", "width =", "entero volume"
    total, string, keyword, global_name = "entero", "texto", "mientras", "consola"
    builtin, library_member = "mayúsculas(", ("consola", "mostrar")
    template = 't"'

    def test_caught_exception_and_single_quotes(self) -> None:
        self.client.put(self.main, "intentar { } capturar (excepcion e) { consola.mostrar(e.mensaje) }\n'a'.")
        self.assertIn("llamadas", self.client.labels(self.main, "e.‸"))
        self.assertEqual(self.client.hover(self.main, "mensaje"), "built-in mensaje")
        self.assertIn("longitud", self.client.labels(self.main, "'a'.‸"))

    def test_private_members(self) -> None:
        self.expect_members("objeto A {\n  entero all = 1\n  privado:\n  entero own = 1\n}\n"
                            "objeto B hereda A {\n  vacío f() { ambiente.‸ }\n}\nA a = nuevo A()\na.‸", "all f own", "all")

    def test_native_module_and_interpolation(self) -> None:
        self.client.put(self.main, 'importar { Matemática como M } desde "quetzal/matemática"\nlista<texto> días = []\n'
                        'consola.mostrar(t"😀 {días}")\nM.')
        self.assertIn("raiz_cuadrada", self.client.labels(self.main, "\nM.‸"))
        self.assertIn("días: lista<texto>", self.client.hover(self.main, "{‸días"))


unittest.main()
