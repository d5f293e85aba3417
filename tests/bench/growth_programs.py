"""The program that holds a language's probes, and runs them as it is asked to on standard input.

It reads the number of a probe and a size, and makes that probe's operands. Then it reads a number of rounds and runs
them, again and again until that number is zero.
"""

from dataclasses import dataclass

from growth_probes import Operand, Probe, names_in
from languages import LANGUAGES


@dataclass(frozen=True)
class Spelling:
    """Templates for the % operator, as in languages.py."""
    procedure: str  # name, body; its parameter is n
    number: str  # name, value
    array: str  # name, value
    loop: str  # condition, body
    when: str  # condition, body
    repeat: str  # count, body
    keep: str  # A value that the optimiser must take for used.
    hide: str = ""  # A list, if the optimiser would else see that its two elements are the same.


def spelling_of(name: str, procedure: str, number: str, array: str, loop: str) -> Spelling:
    language = next(language for language in LANGUAGES if language.name == name)
    return Spelling(procedure, number, array, loop, language.when, language.repeat, language.show)


SPELLINGS = {
    "node": Spelling("function %s(n) {\n%s\n}", "let %s = %s;", "let %s = %s;", "while (%s) {\n%s\n}",
                     "if (%s) { %s }", "for (let i = 0; i < %s; i++) { %s }", "globalThis.held = %s;",
                     "globalThis.held = %s;"),
    "aymara": spelling_of("aymara", "lurawi %s(jakhüwi n) {\n%s\n}", "yatiya jakhüwi %s = %s;",
                          "yatiya t'aqa %s = %s;", "ukhakamaxa(%s) {\n%s\n}"),
    "cfgs": spelling_of("cfgs", "func %s(n) {\n%s\n}", "var %s = %s;", "var %s = %s;", "while (%s) {\n%s\n}"),
    "korelin": spelling_of("korelin", "void %s(int n) {\n%s\n}", "var %s = %s;", "var %s = %s;",
                           "while (%s) {\n%s\n}"),
    "quail": spelling_of("quail", "function %s(n) {\n%s\n}", "local %s = %s;", "local %s = %s;", "while %s {\n%s\n}"),
    "quetzal": spelling_of("quetzal", "vacio %s(entero n) {\n%s\n}", "entero var %s = %s;", "lista var %s = %s;",
                           "mientras (%s) {\n%s\n}"),
}


def changing(probe: Probe) -> list[Operand]:
    """The operands that follow from the number of the round."""
    found: list[Operand] = []
    for operand in probe.operands:
        if operand.uses("i") or any(operand.uses(earlier.name) for earlier in found):
            found.append(operand)
    return found


def probe_body(spelling: Spelling, probe: Probe) -> str:
    """An expression gets its operands out of lists and puts its result into one, each at a place that changes with the
    round. So no optimiser can hoist it from the loop, or drop it. A statement sees to that itself."""
    set_up = [spelling.number % ("i", 0), *(operand.declaration for operand in probe.operands)]
    each_round = [operand.declaration for operand in changing(probe)]
    if probe.is_statement:
        set_up.append(spelling.array % ("kept", "[0, 0]"))
        each_round.append(probe.code)
    else:
        for operand in probe.operands:
            if operand.name in names_in(probe.code) and operand not in changing(probe):
                set_up.append(spelling.array % (f"both_{operand.name}", f"[{operand.name}, {operand.name}]"))
                set_up += [spelling.hide % f"both_{operand.name}"] if spelling.hide else []
                each_round.append(f"{operand.name} = both_{operand.name}[i % 2];")
        set_up.append(spelling.array % ("kept", f"[{probe.code}, {probe.code}]"))
        each_round.append(f"kept[i % 2] = {probe.code};")
    rounds = spelling.repeat % ("rounds", "\n".join(each_round))
    return "\n".join([*set_up, spelling.number % ("rounds", "ask()"),
                      spelling.loop % ("rounds > 0", f"{rounds}\nrounds = ask();"), spelling.keep % "kept"])


def program(name: str, prelude: list[str], probes: list[Probe]) -> str:
    spelling = SPELLINGS[name]
    procedures, calls = [], []
    for number, probe in enumerate(probes, 1):
        procedure, call = spelling.procedure % (f"probe{number}", probe_body(spelling, probe)), f"probe{number}(ask());"
        if "await" in names_in(probe.code):
            procedure, call = f"async {procedure}", f"await {call}"
        procedures.append(procedure)
        calls.append(spelling.when % (f"chosen == {number}", call))
    return "\n".join([*prelude, *procedures, spelling.number % ("chosen", "ask()"),
                      spelling.loop % ("chosen > 0", "\n".join([*calls, "chosen = ask();"])), ""])
