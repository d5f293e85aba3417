"""Timing probes from outside their process: by its CPU clock, which is read whenever it waits to be asked."""

import os
import select
import subprocess
import tempfile
import time
from pathlib import Path
from types import TracebackType

from measure import Command, Cost, WrongResult, least

PROMPT = b"<ask>\n"
PATIENCE = 120  # Seconds without any output.
GREATEST_STEP = 30  # In the number of rounds, from one try to the next.
SETTLED = 0.9  # A try that takes this much of the best so far, or more, brings no news.


def cpu_clock(process: int) -> int:
    """What clock_getcpuclockid gives on Linux."""
    return ~process << 3 | 2


class Session:
    """A running program of growth_programs.py. It is started by the first probe."""

    def __init__(self, command: Command, folder: str) -> None:
        self._command = command
        self._folder = folder
        self._errors = tempfile.TemporaryFile()
        self._process: subprocess.Popen[bytes] | None = None

    def __enter__(self) -> "Session":
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        if self._process:
            self._process.kill()
            self._process.communicate()
        self._errors.close()

    def round_cost(self, number: int, size: int, seconds: float) -> Cost:
        """The least of several tries of about so long, which go on while compiling still makes them faster."""
        self._answer(number)
        self._answer(size)
        tries: list[Cost] = []
        rounds, settled = 1, 0
        while settled < 2:
            cost = self._answer(rounds)
            if cost.cpu >= seconds / 2:
                each = Cost(cost.cpu / rounds, cost.wall / rounds, 0)
                settled = settled + 1 if tries and each.cpu >= SETTLED * least(tries).cpu else 0
                tries.append(each)
            rounds = max(rounds, int(rounds * seconds / max(cost.cpu, seconds / GREATEST_STEP)))
        self._answer(0)
        return least(tries)

    def _started(self) -> subprocess.Popen[bytes]:
        if not self._process:
            self._process = subprocess.Popen(
                self._command.words, cwd=self._folder, env={**os.environ, **self._command.environment}, bufsize=0,
                stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self._errors)
            self._await_prompt(self._process)
        return self._process

    def _answer(self, number: int) -> Cost:
        """The time until it asks again."""
        process = self._started()
        assert process.stdin
        cpu, wall = time.clock_gettime(cpu_clock(process.pid)), time.perf_counter()
        process.stdin.write(b"%d\n" % number)
        self._await_prompt(process)
        return Cost(time.clock_gettime(cpu_clock(process.pid)) - cpu, time.perf_counter() - wall, 0)

    def _await_prompt(self, process: subprocess.Popen[bytes]) -> None:
        assert process.stdout
        tail = b""
        while not tail.endswith(PROMPT):
            is_ready = select.select([process.stdout], [], [], PATIENCE)[0]
            more = process.stdout.read(1 << 16) if is_ready else b""
            if not more:
                raise WrongResult(self._last_errors() if is_ready else f"no answer in {PATIENCE} seconds")
            tail = tail[-len(PROMPT):] + more
        wait_until_asleep(process.pid)

    def _last_errors(self) -> str:
        self._errors.seek(max(0, self._errors.seek(0, os.SEEK_END) - 2000))
        return self._errors.read().decode(errors="replace")


def wait_until_asleep(process: int) -> None:
    """Another process's CPU clock lags by up to a tick while that process runs."""
    while Path(f"/proc/{process}/stat").read_bytes().rpartition(b") ")[2].startswith(b"R"):
        time.sleep(0.00002)
