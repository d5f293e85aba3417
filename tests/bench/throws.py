"""The cost of one throw that crosses real frames, beside C++'s."""

from pathlib import Path

from languages import Language
from measure import Bench, prepare
from report import table
from workloads import peer_command

THROWS = {"throw_near": 1_000_000, "throw_deep": 100_000}
EXTRA_FUNCTIONS = 2_000


def crowd(language: Language) -> str:
    """Functions that each throw once and are caught, which fills the unwinder's tables."""
    lines = [language.variable % ("crowd", 0)]
    for index in range(EXTRA_FUNCTIONS):
        body = [language.when % ("n == 0", language.throw), language.give % "n"]
        lines += [language.function % (f"f{index}", "\n".join(body)),
                  language.guard % (f"crowd = f{index}(crowd);", "crowd = 0;")]
    return "\n".join(lines) + "\n"


def throwing_loop(language: Language) -> str:
    body = [language.when % ("n == 0", language.throw), language.give % "n"]
    return "\n".join([
        language.function % ("fail", "\n".join(body)),
        language.variable % ("caught", 0),
        language.repeat % (THROWS["throw_near"], language.guard % ("caught = fail(0);", "caught = caught + 1;")),
        language.show % "caught",
    ]) + "\n"


def unoptimised(bench: Bench, script: Path) -> list[str]:
    """At -O0 nothing is inlined, and all else is slower too, so this is an upper bound."""
    program = str(bench.scratch / "program")
    prepare([str(bench.quipu), "build", "-O0", str(script), "-o", program])
    return [program]


def throw_cost(bench: Bench, languages: list[Language]) -> str:
    def nanoseconds(command: list[str], expected: str, count: int) -> float:
        return bench.cost(command, expected).seconds * 1e9 / count

    rows = {language: [language.title] for language in languages}
    in_cpp = ["g++ -O2 -fno-inline"]
    for name, count in THROWS.items():
        folder = Path(__file__).parent / name
        expected = (folder / "expected.out").read_text(encoding="utf-8")
        peer = nanoseconds(peer_command(bench, "g++", folder / f"{name}.cpp"), expected, count)
        in_cpp.append(f"{peer:.0f}")
        for language in languages:
            own = nanoseconds(unoptimised(bench, folder / f"{name}{language.extension}"), expected, count)
            rows[language].append(f"{own:.0f} ({peer / own:.0f}×)")
    for language in languages:
        script = bench.scratch / f"script{language.extension}"
        count = THROWS["throw_near"]
        for others in ("", crowd(language)):
            script.write_text(others + throwing_loop(language), encoding="utf-8")
            own = nanoseconds(unoptimised(bench, script), f"{count}\n", count)
            rows[language].append(f"{own:.0f}")
    return table("One throw, built at -O0: nanoseconds of the whole process (and how many times cheaper than C++'s)",
                 ["language", "one frame", "20 frames", "a bare loop", f"the same after {EXTRA_FUNCTIONS:,} others"],
                 [[*in_cpp, "", ""], *rows.values()])
