"""Quipu's languages, with as much of their spelling as the generated scripts need."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Language:
    name: str
    title: str
    extension: str
    # Templates for the % operator.
    variable: str  # name, value
    function: str  # name, body; its parameter is n
    show: str  # value
    give: str  # value
    when: str  # condition, body
    repeat: str  # count, body
    guard: str  # body, handler
    throw: str


LANGUAGES = [
    Language("aymara", "AymaraLang", ".aym",
             variable="yatiya jakhüwi %s = %s;",
             function="lurawi %s(jakhüwi n): jakhüwi {\n%s\n}",
             show="qillqa(%s);",
             give="kuttaya %s;",
             when="ukaxa(%s) { %s }",
             repeat="kuti(yatiya jakhüwi i = 0; i < %s; i++) { %s }",
             guard="yant'aña { %s } katjaña(e) { %s }",
             throw='pantja("negative");'),
    Language("cfgs", "CFGS", ".cfs",
             variable="var %s = %s;",
             function="func %s(n) {\n%s\n}",
             show="print(%s);",
             give="return %s;",
             when="if (%s) { %s }",
             repeat="for (var i = 0; i < %s; i++) { %s }",
             guard="try { %s } catch (e) { %s }",
             throw='throw "negative";'),
    Language("korelin", "Korelin", ".kri",
             variable="var %s = %s;",
             function="int %s(int n) {\n%s\n}",
             show="print(%s);",
             give="return %s;",
             when="if (%s) { %s }",
             repeat="for (var i = 0; i < %s; i++) { %s }",
             guard="try { %s } catch (Error) { %s }",
             throw='throw new Error("negative");'),
    Language("quail", "Quail", ".q",
             variable="%s = %s",
             function="function %s(n) {\n%s\n}",
             show="print(%s)",
             give="return %s",
             when="if %s { %s }",
             repeat="through 0:%s as i { %s }",
             guard="try { %s } catch as e { %s }",
             throw='throw "negative"'),
    Language("quetzal", "Quetzal", ".qz",
             variable="entero var %s = %s",
             function="entero %s(entero n) {\n%s\n}",
             show="consola.mostrar(%s)",
             give="retornar %s",
             when="si (%s) { %s }",
             repeat="para (entero var i = 0; i < %s; i++) { %s }",
             guard="intentar { %s } capturar (excepcion e) { %s }",
             throw='lanzar "negative"'),
]
