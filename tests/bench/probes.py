"""Measurements on generated scripts: start-up, the cost of an idle try, and how compile time grows."""

from dataclasses import dataclass
from pathlib import Path

from languages import Language
from measure import Bench, cpu_seconds
from report import table

START_UP_RUNS = 20
IDLE_TURNS = 100_000_000
LINE_COUNTS = [1_000, 10_000, 100_000]
MODULUS = 65537


@dataclass(frozen=True)
class Script:
    text: str
    expected: str

    def save(self, bench: Bench, language: Language) -> Path:
        path = bench.scratch / f"script{language.extension}"
        path.write_text(self.text + "\n", encoding="utf-8")
        return path


def formula(operand: str, constant: int) -> str:
    return f"({operand} * 75 + {constant}) % {MODULUS}"


def many_functions(language: Language, line_count: int) -> Script:
    """Each function takes four lines, and is called once from a fifth."""
    lines = [language.variable % ("total", 1)]
    total = 1
    for index in range(line_count // 5):
        body = [language.when % ("n % 7 == 0", language.give % "n + 1"), language.give % formula("n", index)]
        lines += [language.function % (f"f{index}", "\n".join(body)), f"total = f{index}(total);"]
        total = total + 1 if total % 7 == 0 else (total * 75 + index) % MODULUS
    return Script("\n".join([*lines, language.show % "total"]), f"{total}\n")


def long_top_level(language: Language, line_count: int) -> Script:
    lines = [language.variable % ("total", 1)]
    total = 1
    for index in range(line_count // 2):
        lines += [language.when % ("total % 7 == 0", "total = total + 1;"),
                  f"total = {formula('total', index)};"]
        total = ((total + (total % 7 == 0)) * 75 + index) % MODULUS
    return Script("\n".join([*lines, language.show % "total"]), f"{total}\n")


def hot_loop(language: Language, is_guarded: bool) -> Script:
    step = "total = step(total);"
    body = [language.when % ("n < 0", language.throw), language.give % formula("n", 74)]
    lines = [
        language.function % ("step", "\n".join(body)),
        language.variable % ("total", 1),
        language.repeat % (IDLE_TURNS, language.guard % (step, "total = 0;") if is_guarded else step),
        language.show % "total",
    ]
    # The step is x -> 75 (x + 1) - 1.
    return Script("\n".join(lines), f"{(2 * pow(75, IDLE_TURNS, MODULUS) - 1) % MODULUS}\n")


def start_up(bench: Bench, languages: list[Language]) -> str:
    def least(command: list[str], expected: str) -> float:
        return min(cpu_seconds(command, expected) for _ in range(START_UP_RUNS))

    node = least(["node", "-e", 'console.log("hello")'], "hello\n")

    def cell(language: Language, script: Script, options: list[str]) -> str:
        taken = least([str(bench.quipu), "run", *options, str(script.save(bench, language))], script.expected)
        return f"{taken * 1000:.1f} ({taken / node:.2f})"

    rows = []
    for language in languages:
        hello = Script(language.show % '"hello"', "hello\n")
        rows.append([language.title, cell(language, hello, ["--no-cache"]), cell(language, hello, []),
                     cell(language, many_functions(language, 2000), ["--no-cache"])])
    return table(f"Start-up: milliseconds (and ratio to node's hello world, {node * 1000:.1f} ms)",
                 ["language", "hello, cold", "hello, cached", "2,000 lines, cold"], rows)


def idle_try(bench: Bench, languages: list[Language]) -> str:
    rows = []
    for language in languages:
        plain, guarded = (bench.cost(bench.jit(script.save(bench, language)), script.expected).seconds
                          for script in (hot_loop(language, False), hot_loop(language, True)))
        rows.append([language.title, f"{plain:.3f}", f"{guarded:.3f}", f"{guarded / plain - 1:+.1%}"])
    return table(f"A try that never throws, entered {IDLE_TURNS:,} times: seconds",
                 ["language", "without", "with", "difference"], rows)


def scaling(bench: Bench, languages: list[Language]) -> str:
    rows = []
    for language in languages:
        for shape, make in (("functions", many_functions), ("top level", long_top_level)):
            scripts = (make(language, count) for count in LINE_COUNTS)
            costs = (bench.cost(bench.jit(script.save(bench, language)), script.expected) for script in scripts)
            rows.append([f"{language.title}, {shape}",
                         *(f"{cost.seconds:.3f} s, {cost.megabytes:.0f} MB" for cost in costs)])
    return table("Compiling and running long scripts, cold",
                 ["script", *(f"{count:,} lines" for count in LINE_COUNTS)], rows)
