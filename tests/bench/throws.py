"""The cost of one throw that crosses real frames, beside C++'s."""

from pathlib import Path

from languages import Language
from measure import Bench
from peers import Peers
from report import table
from summary import Figure, Row, Section
from workloads import find_workloads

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


def throw_cost(bench: Bench, peers: Peers, languages: list[Language]) -> Section:
    def nanoseconds(script: Path, expected: str, count: int) -> float:
        # At -O0 nothing is inlined, and all else is slower too, so this is an upper bound.
        return bench.cost(bench.built(script, "-O0"), expected).cpu * 1e9 / count

    kernels = {workload.name: workload for workload in find_workloads("kernels")}
    rows = {language: [language.title] for language in languages}
    in_cpp = ["g++ -O2 -fno-inline"]
    savings = []
    for name, count in THROWS.items():
        kernel = kernels[name]
        peer = peers.cost("g++", kernel.source(".cpp"), kernel.expected).cpu * 1e9 / count
        in_cpp.append(f"{peer:.0f}")
        for language in languages:
            own = nanoseconds(kernel.source(language.extension), kernel.expected, count)
            rows[language].append(f"{own:.0f} ({peer / own:.0f}×)")
            savings.append(Figure(language, name, peer / own))
    for language in languages:
        script = bench.scratch / f"script{language.extension}"
        count = THROWS["throw_near"]
        for others in ("", crowd(language)):
            script.write_text(others + throwing_loop(language), encoding="utf-8")
            own = nanoseconds(script, f"{count}\n", count)
            rows[language].append(f"{own:.0f}")
    title = "One throw, built at -O0: CPU nanoseconds of the whole process (and how many times cheaper than C++'s)"
    heading = ["language", "one frame", "20 frames", "a bare loop", f"the same after {EXTRA_FUNCTIONS:,} others"]
    return Section([table(title, heading, [[*in_cpp, "", ""], *rows.values()])],
                   [Row("a throw, g++ / built at -O0: CPU, least", savings, min)])
