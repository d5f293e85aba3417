"""Running one program, checking what it prints, and taking its cost."""

import os
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

KILOBYTES_PER_MEGABYTE = 1024


class WrongResult(Exception):
    """A program failed, or printed something else than it should."""


@dataclass(frozen=True)
class Cost:
    seconds: float  # User and system time of the whole process, all threads included.
    megabytes: float  # Peak resident memory.


@dataclass(frozen=True)
class Bench:
    quipu: Path
    scratch: Path
    repeats: int

    def jit(self, script: Path) -> list[str]:
        return [str(self.quipu), "run", "--no-cache", str(script)]

    def built(self, script: Path) -> list[str]:
        program = str(self.scratch / "program")
        prepare([str(self.quipu), "build", str(script), "-o", program])
        return [program]

    def cost(self, command: list[str], expected: str) -> Cost:
        """The cost of the fastest of several runs."""
        return min((self._run_under_time(command, expected) for _ in range(self.repeats)),
                   key=lambda cost: cost.seconds)

    def _run_under_time(self, command: list[str], expected: str) -> Cost:
        # A child's peak starts at its parent's size, so a parent much smaller than Python has to ask for it.
        report = self.scratch / "peak"
        seconds = cpu_seconds(["time", "--format=%M", f"--output={report}", *command], expected)
        return Cost(seconds, int(report.read_text()) / KILOBYTES_PER_MEGABYTE)


def prepare(command: list[str]) -> None:
    """Runs a step that is not measured."""
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        raise WrongResult(f"{' '.join(command)} failed:\n{result.stderr}")


def cpu_seconds(command: list[str], expected: str) -> float:
    with tempfile.TemporaryFile() as output:
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        printed = output.read().decode(errors="replace")
    if process.returncode != 0 or printed != expected:
        raise WrongResult(f"{' '.join(command)} ended with {process.returncode} and printed {printed[:200]!r}, "
                          f"not {expected[:200]!r}")
    return float(usage.ru_utime + usage.ru_stime)
