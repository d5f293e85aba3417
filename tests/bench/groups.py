"""The groups of workloads, each a folder here, with the tables and the summary's rows that each gives."""

from dataclasses import dataclass
from typing import Callable

from languages import Language
from measure import Cost
from peers import JIT_PEERS, throws
from report import MISSING, chart, table
from summary import CLOCKS, RESPECTS, Ratio, Row, Section, figures, means, worst
from workloads import Result


@dataclass(frozen=True)
class Comparison:
    """One way to run a workload's ports, and the peers whose best they are held against."""
    title: str
    peers: list[str]
    own: Callable[[Result], dict[Language, Cost]]
    peer: Callable[[Result], Cost]

    def ratios(self, results: list[Result]) -> list[Ratio]:
        return [Ratio(language, result.name, cost.over(self.peer(result)))
                for result in results for language, cost in self.own(result).items()]

    def tables(self, group: str, results: list[Result], languages: list[Language]) -> list[str]:
        return [self._table(group, results, languages, clock) for clock in CLOCKS if results]

    def _table(self, group: str, results: list[Result], languages: list[Language], clock: str) -> str:
        seconds = RESPECTS[clock]
        peers = [peer for peer in self.peers if any(peer in result.peers for result in results)]

        def cell(result: Result, language: Language) -> str:
            cost = self.own(result).get(language)
            return f"{seconds(cost):.3f} ({seconds(cost.over(self.peer(result))):.2f})" if cost else MISSING

        return table(f"{group}, {self.title}: {clock} seconds (and ratio)",
                     ["workload", *peers, *(language.title for language in languages)],
                     [[result.name,
                       *(f"{seconds(result.peers[peer]):.3f}" if peer in result.peers else MISSING for peer in peers),
                       *(cell(result, language) for language in languages)] for result in results])


RUN = Comparison("run / best JIT", JIT_PEERS, lambda result: result.jit, lambda result: result.best_jit)
BUILT = Comparison("built / best JIT", JIT_PEERS, lambda result: result.built, lambda result: result.best_jit)
RUN_TO_NODE = Comparison("run / node", ["node"], lambda result: result.jit, lambda result: result.peers["node"])
RUN_TO_CPP = Comparison("run / g++", ["g++"], lambda result: result.jit, lambda result: result.peers["g++"])
BUILT_TO_CPP = Comparison("built / g++", ["g++"], lambda result: result.built, lambda result: result.peers["g++"])


def memory_table(group: str, results: list[Result], languages: list[Language]) -> str:
    def cell(result: Result, language: Language) -> str:
        return " / ".join(f"{costs[language].megabytes:.0f}" for costs in (result.jit, result.built)
                          if language in costs) or MISSING

    return table(f"{group}, peak memory in MB: run / built",
                 ["workload", "node", *(language.title for language in languages)],
                 [[result.name, f"{result.peers['node'].megabytes:.0f}",
                   *(cell(result, language) for language in languages)] for result in results])


def programs(results: list[Result], languages: list[Language]) -> Section:
    run, built = RUN.ratios(results), BUILT.ratios(results)
    return Section(
        [*RUN.tables("Programs", results, languages), *BUILT.tables("Programs", results, languages),
         memory_table("Programs", results, languages)],
        [*means("programs, run / better of node and LuaJIT", run),
         *worst("programs, run / better of node and LuaJIT", run),
         *means("programs, built / better of node and LuaJIT", built),
         *worst("programs, run / node", RUN_TO_NODE.ratios(results), ("memory",))])


def kernels(results: list[Result], languages: list[Language]) -> Section:
    """Kernels whose only peer is node stay out of the means of those that meet every peer."""
    common = [result for result in results if "g++" in result.peers]
    lone = [result for result in results if "g++" not in result.peers]
    calm = [result for result in common if not throws(result.name)]
    savings = [Ratio(language, result.name, result.peers["g++"].over(cost))
               for result in common if throws(result.name) for language, cost in result.built.items()]
    return Section(
        [*RUN.tables("Kernels", results, languages), *BUILT_TO_CPP.tables("Kernels", common, languages),
         *BUILT.tables("Kernels with node alone", lone, languages), memory_table("Kernels", results, languages)],
        [*means("kernels, run / best JIT", RUN.ratios(common)),
         *worst("kernels, run / best JIT", RUN.ratios(common)),
         *means("kernels without throws, run / g++", RUN_TO_CPP.ratios(calm)),
         *means("kernels without throws, built / g++", BUILT_TO_CPP.ratios(calm)),
         Row("kernels with throws, g++ / built: CPU, least", figures(savings, "CPU"), min),
         *means("kernels with node alone, run / node", RUN.ratios(lone)),
         *worst("kernels with node alone, run / node", RUN.ratios(lone)),
         *worst("kernels, run / node", RUN_TO_NODE.ratios(results), ("memory",))])


def cliffs(results: list[Result], _: list[Language]) -> Section:
    rows = []
    for result in results:
        node = result.peers["node"]
        for language, cost in result.jit.items():
            ratio = cost.over(node)
            rows.append([result.name, language.title, f"{node.cpu:.3f}", f"{cost.cpu:.3f} ({ratio.cpu:.2f})",
                         f"{node.wall:.3f}", f"{cost.wall:.3f} ({ratio.wall:.2f})"])
    ratios = RUN_TO_NODE.ratios(results)
    return Section([table("Cliffs, run / node: seconds (and ratio)",
                          ["cliff", "language", "node, CPU", "run, CPU", "node, wall", "run, wall"], rows)],
                   [*means("cliffs, run / node", ratios), *worst("cliffs, run / node", ratios)])


def memory(results: list[Result], languages: list[Language]) -> Section:
    return Section([memory_table("A live heap of 1 GB", results, languages)],
                   worst("a live heap of 1 GB, run / node", RUN_TO_NODE.ratios(results), ("memory", *CLOCKS)))


def draw(results: list[Result], languages: list[Language], warning: str) -> str:
    return chart("CPU time of quipu run, compiling included, over the better of node and LuaJIT (shorter is faster)",
                 warning, [language.title for language in languages],
                 {result.name: {ratio.language.title: ratio.cost.cpu for ratio in RUN.ratios([result])}
                  for result in results})


@dataclass(frozen=True)
class Group:
    describe: Callable[[list[Result], list[Language]], Section]
    is_built: bool  # Whether its workloads are also measured as executables.


GROUPS = {"programs": Group(programs, True), "kernels": Group(kernels, True), "cliffs": Group(cliffs, False),
          "memory": Group(memory, True)}
