"""Finding and measuring workloads: one job, written in some of Quipu's languages and for some of the peers."""

import shutil
from dataclasses import dataclass
from pathlib import Path

from languages import Language
from measure import Bench, Cost, WrongResult, least
from peers import EXTENSIONS, JIT_PEERS, Peers

ROOT = Path(__file__).parent


@dataclass(frozen=True)
class Workload:
    name: str
    output: Path  # What every port prints. The ports stand beside it.

    @property
    def expected(self) -> str:
        return self.output.read_text(encoding="utf-8")

    def source(self, extension: str) -> Path:
        return self.output.with_name(self.name + extension)

    def ported(self, languages: list[Language]) -> list[Language]:
        return [language for language in languages if self.source(language.extension).exists()]


@dataclass(frozen=True)
class Result:
    name: str
    peers: dict[str, Cost]
    jit: dict[Language, Cost]
    built: dict[Language, Cost]

    @property
    def best_jit(self) -> Cost:
        return least([cost for peer, cost in self.peers.items() if peer in JIT_PEERS])


def find_workloads(group: str) -> list[Workload]:
    """Those with a folder each, NAME/expected.out, and those that lie side by side, NAME.out."""
    return [*(Workload(output.parent.name, output) for output in sorted((ROOT / group).glob("*/expected.out"))),
            *(Workload(output.stem, output) for output in sorted((ROOT / group).glob("*.out")))]


def measure_workload(bench: Bench, peers: Peers, workload: Workload, languages: list[Language],
                     is_built: bool) -> Result:
    result = Result(workload.name, {}, {}, {})
    for peer, extension in EXTENSIONS.items():
        if workload.source(extension).exists() and shutil.which(peer):
            result.peers[peer] = peers.cost(peer, workload.source(extension), workload.expected)
    if "node" not in result.peers:
        raise WrongResult(f"{workload.name} needs node, and its port {workload.source('.js')}")
    for language in workload.ported(languages):
        script = workload.source(language.extension)
        result.jit[language] = bench.cost(bench.jit(script), workload.expected)
        if is_built:
            result.built[language] = bench.cost(bench.built(script), workload.expected)
    return result
