"""The implementations that Quipu is compared with, and the file that may keep their figures between runs."""

import hashlib
import json
from dataclasses import asdict
from pathlib import Path
from typing import Callable

from measure import Bench, Command, Cost, prepare

JIT_PEERS = ["node", "luajit", "pypy3", "java"]
EXTENSIONS = {"g++": ".cpp", "node": ".js", "luajit": ".lua", "pypy3": ".py", "java": ".java"}

# Quipu asks for huge pages. Where page faults are dear, a peer without them is up to six times slower.
HUGE_PAGES = {"GLIBC_TUNABLES": "glibc.malloc.hugetlb=1"}
JAVA_HUGE_PAGES = "-XX:+UseTransparentHugePages"


def throws(workload: str) -> bool:
    return workload.startswith("throw_")


def peer_command(scratch: Path, peer: str, source: Path) -> Command:
    """Compiling C++ and Java is not counted."""
    words = [peer, str(source)]
    if peer == "g++":
        words = [str(scratch / "peer")]
        prepare(["g++", "-O2", *(["-fno-inline"] if throws(source.stem) else []), str(source), "-o", *words])
    elif peer == "java":
        words = ["java", JAVA_HUGE_PAGES, "-cp", str(scratch), "Main"]
        prepare(["javac", "-d", str(scratch), str(source)])
    return Command(words, HUGE_PAGES)


class Peers:
    """Measures each peer's program once. Raises ValueError if the file holds something else than figures."""

    def __init__(self, bench: Bench, file: Path | None) -> None:
        self._bench = bench
        self._file = file
        self._earlier = read_figures(file) if file and file.exists() else {}
        self._figures = dict(self._earlier)
        self.has_reused = False

    def cost(self, peer: str, source: Path, expected: str,
             measure: Callable[[Command, str], Cost] | None = None) -> Cost:
        return self.figure(f"{peer} {source.name}", source.read_bytes(), lambda: (measure or self._bench.cost)(
            peer_command(self._bench.scratch, peer, source), expected))

    def figure(self, name: str, program: bytes, measure: Callable[[], Cost]) -> Cost:
        # The digest keeps a changed program from being judged by its old figure.
        key = f"{name} {hashlib.sha256(program).hexdigest()[:12]}"
        self.has_reused |= key in self._earlier
        if key not in self._figures:
            self._figures[key] = measure()
            if self._file:
                self._file.write_text(json.dumps(self._figures, default=asdict, indent=1) + "\n", encoding="utf-8")
        return self._figures[key]


def read_figures(file: Path) -> dict[str, Cost]:
    try:
        return {key: Cost(float(cost["cpu"]), float(cost["wall"]), float(cost["megabytes"]))
                for key, cost in json.loads(file.read_text(encoding="utf-8")).items()}
    except (AttributeError, KeyError, TypeError, ValueError) as error:
        raise ValueError(f"{file} is not a file of peers' figures") from error
