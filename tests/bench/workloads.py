"""The workloads: each folder here with an expected.out holds one algorithm in several languages."""

import shutil
import sys
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean
from typing import Callable

from languages import Language
from measure import Bench, Cost, prepare
from report import MISSING, table

JIT_PEERS = ["node", "luajit", "pypy3", "java"]
PEER_EXTENSIONS = {"g++": ".cpp", "node": ".js", "luajit": ".lua", "pypy3": ".py", "java": ".java"}


@dataclass(frozen=True)
class Result:
    workload: str
    peers: dict[str, Cost]
    jit: dict[Language, Cost]
    built: dict[Language, Cost]

    @property
    def best_jit(self) -> float:
        return min(cost.seconds for peer, cost in self.peers.items() if peer in JIT_PEERS)


def find_workloads() -> list[Path]:
    return sorted(expected.parent for expected in Path(__file__).parent.glob("*/expected.out"))


def throws(workload: str) -> bool:
    return workload.startswith("throw_")


def peer_command(bench: Bench, peer: str, source: Path) -> list[str]:
    """Compiling C++ and Java is not counted."""
    if peer == "g++":
        program = str(bench.scratch / "peer")
        prepare(["g++", "-O2", *(["-fno-inline"] if throws(source.stem) else []), str(source), "-o", program])
        return [program]
    if peer == "java":
        prepare(["javac", "-d", str(bench.scratch), str(source)])
        return ["java", "-cp", str(bench.scratch), "Main"]
    return [peer, str(source)]


def measure_workload(bench: Bench, folder: Path, languages: list[Language]) -> Result:
    print(f"measuring {folder.name}", file=sys.stderr)
    expected = (folder / "expected.out").read_text(encoding="utf-8")
    sources = {path.suffix: path for path in folder.glob(f"{folder.name}.*")}
    result = Result(folder.name, {}, {}, {})
    for peer, extension in PEER_EXTENSIONS.items():
        if extension in sources and shutil.which(peer):
            result.peers[peer] = bench.cost(peer_command(bench, peer, sources[extension]), expected)
    for language in languages:
        if script := sources.get(language.extension):
            result.jit[language] = bench.cost(bench.jit(script), expected)
            result.built[language] = bench.cost(bench.built(script), expected)
    return result


def grid(title: str, results: list[Result], peers: list[str], languages: list[Language],
         peer_cell: Callable[[Cost], str], cell: Callable[[Result, Language], str]) -> str:
    rows = [[result.workload,
             *(peer_cell(result.peers[peer]) if peer in result.peers else MISSING for peer in peers),
             *(cell(result, language) if language in result.jit else MISSING for language in languages)]
            for result in results]
    return table(title, ["workload", *peers, *(language.title for language in languages)], rows)


def seconds(cost: Cost) -> str:
    return f"{cost.seconds:.3f}"


def megabytes(cost: Cost) -> str:
    return f"{cost.megabytes:.0f}"


def memory_cell(result: Result, language: Language) -> str:
    return f"{megabytes(result.jit[language])} / {megabytes(result.built[language])}"


def jit_cell(result: Result, language: Language) -> str:
    return f"{seconds(result.jit[language])} ({result.jit[language].seconds / result.best_jit:.2f})"


def built_cell(result: Result, language: Language) -> str:
    cost = result.built[language]
    peer = result.peers.get("g++")
    return f"{seconds(cost)} ({cost.seconds / peer.seconds:.3f})" if peer else seconds(cost)


def summary_column(results: list[Result], language: Language) -> dict[str, str]:
    ported = [result for result in results if language in result.jit]
    common = [result for result in ported if "g++" in result.peers]
    calm = [result for result in common if not throws(result.workload)]
    scripts = [result for result in ported if "g++" not in result.peers]

    def reduced(reduce: Callable[[list[float]], float], ratios: list[float]) -> str:
        return f"{reduce(ratios):.2f}" if ratios else MISSING

    to_best = [result.jit[language].seconds / result.best_jit for result in common]
    to_node = [result.jit[language].seconds / result.best_jit for result in scripts]
    return {
        "run / best JIT peer, geometric mean": reduced(geometric_mean, to_best),
        "run / best JIT peer, worst": reduced(max, to_best),
        "run / node where it is the only peer, geometric mean": reduced(geometric_mean, to_node),
        "run / node where it is the only peer, worst": reduced(max, to_node),
        "run / g++ without throws, geometric mean": reduced(
            geometric_mean, [result.jit[language].seconds / result.peers["g++"].seconds for result in calm]),
        "built / g++ without throws, geometric mean": reduced(
            geometric_mean, [result.built[language].seconds / result.peers["g++"].seconds for result in calm]),
        "g++ -fno-inline / built with throws, least": reduced(
            min, [result.peers["g++"].seconds / result.built[language].seconds
                  for result in common if throws(result.workload)]),
        "memory of run / node's, worst": reduced(
            max, [result.jit[language].megabytes / result.peers["node"].megabytes
                  for result in ported if "node" in result.peers]),
    }


def describe(results: list[Result], languages: list[Language]) -> list[str]:
    columns = [summary_column(results, language) for language in languages]
    return [
        grid("`quipu run`: seconds (and ratio to the best JIT peer)", results, JIT_PEERS, languages, seconds,
             jit_cell),
        grid("`quipu build`: seconds (and ratio to g++ -O2, with -fno-inline for throws)", results, ["g++"],
             languages, seconds, built_cell),
        grid("Peak memory in MB: run / built", results, ["node"], languages, megabytes, memory_cell),
        table("Summary", ["ratio", *(language.title for language in languages)],
              [[label, *(column[label] for column in columns)] for label in columns[0]]),
    ]
