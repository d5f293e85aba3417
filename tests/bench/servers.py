"""A small JSON server under wrk, beside node's `http`.

A port is `servers/service.EXT`. It reads a port number from its input, listens on 127.0.0.1, and then prints a line.
"""

import http.client
import json
import os
import re
import socket
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

from languages import Language
from measure import KILOBYTES_PER_MEGABYTE, Bench, Command, Cost, WrongResult
from peers import Peers, peer_command
from report import table
from summary import Ratio, Section, worst

FOLDER = Path(__file__).parent / "servers"
TARGET = "/items/42?currency=BOB"
EXPECTED = {"id": 42, "name": "item 42", "price": 126, "currency": "BOB", "tags": ["wool", "dyed"]}
WARM_UP_REQUESTS = 100_000
REQUESTS = 1_000_000
CONNECTIONS = 64
SETTLING_SECONDS = 0.5


@dataclass(frozen=True)
class State:
    """Of a server's process, while no client is connected."""
    cpu: float
    megabytes: float
    descriptors: int


@dataclass(frozen=True)
class Trial:
    requests: int
    seconds: float
    before: State
    after: State

    @property
    def cost(self) -> Cost:
        """Of one request, with the memory at the end."""
        return Cost((self.after.cpu - self.before.cpu) / self.requests, self.seconds / self.requests,
                    self.after.megabytes)


def state_of(process: int) -> State:
    time.sleep(SETTLING_SECONDS)
    folder = Path(f"/proc/{process}")
    user, system = (folder / "stat").read_text().rpartition(")")[2].split()[11:13]
    kilobytes = (folder / "status").read_text().partition("VmRSS:")[2].split()[0]
    return State((int(user) + int(system)) / os.sysconf("SC_CLK_TCK"), int(kilobytes) / KILOBYTES_PER_MEGABYTE,
                 len(os.listdir(folder / "fd")))


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


def check_answer(port: int) -> None:
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=10)
    connection.request("GET", TARGET)
    body = connection.getresponse().read()
    connection.close()
    if json.loads(body) != EXPECTED:
        raise WrongResult(f"a server answered {body[:200]!r}")


def load(port: int, wanted: int) -> tuple[int, float]:
    """Makes at least so many requests, in rounds with new connections. Gives their number, and the seconds."""
    requests, seconds = 0, 0.0
    while requests < wanted:
        report = subprocess.run(["wrk", "--threads=1", f"--connections={CONNECTIONS}", "--duration=2s", "--timeout=10s",
                                 f"http://127.0.0.1:{port}{TARGET}"], capture_output=True, text=True, check=False)
        count = re.search(r"([1-9]\d*) requests in ([\d.]+)s", report.stdout)
        if not count or re.search("Socket errors|Non-2xx", report.stdout):
            raise WrongResult(f"wrk met failures:\n{report.stdout}{report.stderr}")
        requests += int(count[1])
        seconds += float(count[2])
    return requests, seconds


def try_server(command: Command) -> Trial:
    port = free_port()
    with subprocess.Popen(command.words, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True,
                          env={**os.environ, **command.environment}) as server:
        assert server.stdin and server.stdout
        try:
            print(port, file=server.stdin)
            server.stdin.close()
            if not server.stdout.readline():
                raise WrongResult(f"{' '.join(command.words)} did not listen")
            load(port, WARM_UP_REQUESTS)
            before = state_of(server.pid)
            requests, seconds = load(port, REQUESTS)
            check_answer(port)
            return Trial(requests, seconds, before, state_of(server.pid))
        finally:
            server.kill()


def row(title: str, trial: Trial) -> list[str]:
    return [title, f"{1 / trial.cost.wall:,.0f}", f"{trial.cost.cpu * 1e6:.1f}",
            f"{trial.before.megabytes:.0f} / {trial.after.megabytes:.0f}",
            f"{trial.before.descriptors} / {trial.after.descriptors}"]


def servers(bench: Bench, _: Peers, languages: list[Language]) -> Section:
    sources = {language: FOLDER / f"service{language.extension}" for language in languages}
    ported = [language for language in languages if sources[language].exists()]
    if not ported:
        return Section([], [])
    node = try_server(peer_command(bench.scratch, "node", FOLDER / "service.js"))
    rows, ratios = [row("node", node)], []
    for language in ported:
        for way, command in (("run", bench.jit(sources[language])), ("built", bench.built(sources[language]))):
            trial = try_server(command)
            rows.append(row(f"{language.title}, {way}", trial))
            ratios.append(Ratio(language, way, trial.cost.over(node.cost)))
    return Section([table(f"A JSON server under wrk, with {CONNECTIONS} connections, over {REQUESTS:,} requests",
                          ["server", "requests a second", "CPU microseconds each", "MB before / after",
                           "descriptors before / after"], rows)],
                   worst("a request to a JSON server / node", ratios))
