"""The growth table: every built-in and operator, at a size and at ten times that size, beside node."""

import re
import sys
from dataclasses import dataclass, replace
from statistics import geometric_mean
from typing import Callable

from growth_probes import GROWTHS, Probe, parts_of, read_probes
from growth_programs import program
from growth_session import Session
from languages import Language
from measure import Bench, Command, Cost, WrongResult
from peers import HUGE_PAGES, Peers
from report import MISSING, table
from summary import Figure, Row, Section

SIZES = (2000, 20000)
TRY, CAREFUL_TRY = 0.003, 0.015  # Seconds. What the first flags is timed again, with the second.
TURNS = 4  # Of that second timing. Node takes its turns between ours, since a machine's speed drifts.
GROWTH_SLACK = 3  # For caches and the collector. A wrong order of growth is ten times too much.
NODE_LIMIT = 2
LOOP_COST = 5e-9  # Seconds by which two ways to fetch the operands and keep the result may differ.
WIDEST_CODE = 70


@dataclass(frozen=True)
class Timing:
    probe: Probe
    growth: str
    seconds: list[float]  # Of one round, at each size that it has.
    node: float | None  # At the last of those.
    part: str = ""

    @property
    def title(self) -> str:
        return f"{self.probe.title} in {self.part[1:]}" if self.part else self.probe.title

    @property
    def grows_too_fast(self) -> bool:
        return self.seconds[-1] > GROWTH_SLACK * GROWTHS[self.growth] * self.seconds[0] + LOOP_COST

    @property
    def is_slow(self) -> bool:
        return self.node is not None and self.seconds[-1] > NODE_LIMIT * self.node + LOOP_COST

    @property
    def flags(self) -> str:
        return " ".join(["growth"] * self.grows_too_fast + ["slow"] * self.is_slow)


def open_session(bench: Bench, file: str, source: str, command: Callable[[str], Command]) -> Session:
    (bench.scratch / file).write_text(source, encoding="utf-8")
    return Session(command(str(bench.scratch / file)), str(bench.scratch))


class Jobs:
    """Node's probes, which say what the jobs are."""

    def __init__(self, bench: Bench, peers: Peers) -> None:
        self._file = read_probes("node")
        self._peers = peers
        # Like Quipu here, it waits for its optimiser, so that the least of a few tries has no compiling in it.
        self.session = open_session(bench, "growth.js", program("node", self._file.prelude, self._file.probes),
                                    lambda path: Command(["node", "--no-concurrent-recompilation", path], HUGE_PAGES))

    def twin(self, probe: Probe) -> Probe | None:
        """Node's probe of the same job, on the same operands if it has them."""
        if probe.growth:
            return None
        twins = [twin for twin in self._file.probes if twin.job == probe.job]
        if not twins:
            raise ValueError(f"growth/node.txt has no job {probe.job}")
        return next((twin for twin in twins if twin.variant == probe.variant), twins[0])

    def cost_now(self, twin: Probe, each_try: float) -> Cost:
        return self.session.round_cost(self._file.probes.index(twin) + 1, SIZES[-1], each_try)

    def seconds(self, twin: Probe) -> float:
        """Measured once for all languages."""
        source = program("node", self._file.prelude, [twin])
        return self._peers.figure(f"node growth {twin.title}", source.encode(), lambda: self.cost_now(twin, 2 * TRY)).cpu


def time_probe(session: Session, number: int, probe: Probe, jobs: Jobs) -> Timing:
    def seconds(each_try: float) -> list[float]:
        return [session.round_cost(number, size, each_try).cpu for size in SIZES[0 if probe.has_size else -1:]]

    twin = jobs.twin(probe)
    timing = Timing(probe, (twin or probe).growth, seconds(TRY), jobs.seconds(twin) if twin else None)
    if not timing.flags:
        return timing
    ours, nodes = [], []
    for _ in range(TURNS):
        ours.append(seconds(CAREFUL_TRY))
        if twin:
            nodes.append(jobs.cost_now(twin, CAREFUL_TRY).cpu)
    return replace(timing, seconds=[min(at_size) for at_size in zip(*ours)], node=min(nodes, default=None))


def time_part(bench: Bench, language: Language, part: str, pattern: re.Pattern[str], jobs: Jobs) -> list[Timing]:
    file = read_probes(language.name, part)
    probes = [probe for probe in file.probes if pattern.search(probe.title) or pattern.search(probe.code)]
    words = [str(bench.quipu), "run", "--no-cache", *(["--edition", part[1:]] if part.startswith("-") else [])]
    print(f"measuring growth in {language.title}{part}", file=sys.stderr)
    timings = []
    with open_session(bench, "growth" + language.extension, program(language.name, file.prelude, probes),
                      lambda path: Command([*words, path], {"QUIPU_WAIT": "1"})) as session:
        for number, probe in enumerate(probes, 1):
            try:
                timings.append(replace(time_probe(session, number, probe, jobs), part=part))
            except WrongResult as error:
                raise WrongResult(f"{language.title}'s probe `{probe.code}` failed:\n{error}") from error
    return timings


def figures(language: Language, timings: list[Timing]) -> list[Figure]:
    return [Figure(language, timing.title, timing.seconds[-1] / timing.node) for timing in timings if timing.node]


def overview(results: dict[Language, list[Timing]]) -> str:
    return table("Growth: probes", ["language", "all", "with node's time", "grow too fast", "over twice node's time"],
                 [[language.title, str(len(timings)), str(len(figures(language, timings))),
                   str(sum(timing.grows_too_fast for timing in timings)),
                   str(sum(timing.is_slow for timing in timings))] for language, timings in results.items()])


def cells(timing: Timing) -> list[str]:
    code, last = timing.probe.code, timing.seconds[-1]
    shown = code if len(code) <= WIDEST_CODE else code[:WIDEST_CODE - 3] + "..."
    return ["`" + shown.replace("|", "\\|") + "`", timing.title, f"{last * 1e9:,.0f}",
            f"{last / timing.seconds[0]:.1f} / {GROWTHS[timing.growth]}" if timing.probe.has_size else MISSING,
            f"{last / timing.node:.2f}" if timing.node else MISSING, timing.flags]


def section(bench: Bench, peers: Peers, languages: list[Language], pattern: re.Pattern[str],
            shows_all: bool) -> Section:
    jobs = Jobs(bench, peers)
    with jobs.session:
        results = {language: [timing for part in parts_of(language.name)
                              for timing in time_part(bench, language, part, pattern, jobs)]
                   for language in languages}
    tables = [overview(results)]
    for language, timings in results.items():
        if rows := [cells(timing) for timing in timings if shows_all or timing.flags]:
            tables.append(table(f"Growth in {language.title}: {'all' if shows_all else 'flagged'} probes",
                                ["code", "job", "CPU ns", "grew / should", "/ node", "flags"], rows))
    ratios = [figure for language, timings in results.items() for figure in figures(language, timings)]
    return Section(tables, [Row("built-ins, run / node: CPU, mean", ratios, geometric_mean),
                            Row("built-ins, run / node: CPU, worst", ratios, max)])
