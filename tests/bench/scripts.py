"""Generated scripts in any of the languages, each with what it must print."""

from dataclasses import dataclass
from pathlib import Path

from languages import Language
from measure import Bench

IDLE_TURNS = 100_000_000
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
