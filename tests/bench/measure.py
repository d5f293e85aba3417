"""Running one program, checking what it prints, and taking its cost."""

import os
import subprocess
import tempfile
import time
from dataclasses import dataclass, field, replace
from pathlib import Path

KILOBYTES_PER_MEGABYTE = 1024
START_UP_RUNS = 20


class WrongResult(Exception):
    """A program failed, or printed something else than it should."""


@dataclass(frozen=True)
class Command:
    words: list[str]
    environment: dict[str, str] = field(default_factory=dict)  # Added to the inherited one.


@dataclass(frozen=True)
class Cost:
    cpu: float  # Seconds of user and system time of the whole process, all threads included.
    wall: float  # Seconds from its start to its end.
    megabytes: float  # Peak resident memory.

    def over(self, other: "Cost") -> "Cost":
        """The ratio in each respect."""
        return Cost(self.cpu / other.cpu, self.wall / other.wall, self.megabytes / other.megabytes)


def least(costs: list[Cost]) -> Cost:
    """The least in each respect, which need not all be of one run or of one peer."""
    return Cost(min(cost.cpu for cost in costs), min(cost.wall for cost in costs),
                min(cost.megabytes for cost in costs))


@dataclass(frozen=True)
class Bench:
    quipu: Path
    scratch: Path
    repeats: int

    @property
    def executable(self) -> Command:
        """What the last build made."""
        return Command([str(self.scratch / "program")])

    def jit(self, script: Path) -> Command:
        return Command([str(self.quipu), "run", "--no-cache", str(script)])

    def build(self, script: Path, *options: str) -> Command:
        return Command([str(self.quipu), "build", *options, str(script), "-o", *self.executable.words])

    def built(self, script: Path, *options: str) -> Command:
        prepare(self.build(script, *options).words)
        return self.executable

    def cost(self, command: Command, expected: str) -> Cost:
        return least([self._run_under_time(command, expected) for _ in range(self.repeats)])

    def _run_under_time(self, command: Command, expected: str) -> Cost:
        # A child's peak starts at its parent's size, so a parent much smaller than Python has to ask for it.
        report = self.scratch / "peak"
        cost = run(replace(command, words=["time", "--format=%M", f"--output={report}", *command.words]), expected)
        return replace(cost, megabytes=int(report.read_text()) / KILOBYTES_PER_MEGABYTE)


def start_up_cost(command: Command, expected: str) -> Cost:
    """For runs so short that starting `time` would show. The memory is no less than this process's own."""
    return least([run(command, expected) for _ in range(START_UP_RUNS)])


def prepare(words: list[str]) -> None:
    """Runs a step that is not measured."""
    result = subprocess.run(words, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        raise WrongResult(f"{' '.join(words)} failed:\n{result.stderr}")


def run(command: Command, expected: str) -> Cost:
    environment = {**os.environ, **command.environment}
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(command.words, stdin=subprocess.DEVNULL, stdout=output, env=environment)
        _, status, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        printed = output.read().decode(errors="replace")
    if process.returncode != 0 or printed != expected:
        raise WrongResult(f"{' '.join(command.words)} ended with {process.returncode} and printed "
                          f"{printed[:200]!r}, not {expected[:200]!r}")
    return Cost(usage.ru_utime + usage.ru_stime, wall, usage.ru_maxrss / KILOBYTES_PER_MEGABYTE)
