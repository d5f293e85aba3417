"""Measures Quipu beside its peers, checking every output, and prints Markdown tables.

Times are CPU times of whole processes, each the least of several runs. `quipu run` has its cache off, so its
time includes compiling.
"""

import argparse
import os
import re
import sys
import tempfile
from pathlib import Path

import probes
import throws
import workloads
from languages import LANGUAGES, Language
from measure import Bench, WrongResult
from report import chart

PROBES = {"start-up": probes.start_up, "idle-try": probes.idle_try, "throw-cost": throws.throw_cost,
          "scaling": probes.scaling}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("--quipu", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("-l", "--language", action="append", choices=[language.name for language in LANGUAGES],
                        help="only this language; may be repeated")
    parser.add_argument("-w", "--workload", action="append",
                        choices=[*(folder.name for folder in workloads.find_workloads()), *PROBES],
                        help="only this workload or measurement; may be repeated")
    parser.add_argument("-r", "--repeats", type=int, default=3, help="runs of each program (default: 3)")
    parser.add_argument("--chart", type=Path, metavar="FILE", help="also draw the workloads' ratios, as SVG")
    arguments = parser.parse_args()
    if arguments.repeats < 1:
        parser.error("--repeats must be at least 1")
    return arguments


def hardware() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return f"Measured on {model[1] if model else os.uname().machine}, {len(os.sched_getaffinity(0))} cores.\n"


def draw(results: list[workloads.Result], languages: list[Language]) -> str:
    return chart("CPU time of quipu run, compiling included, over the best JIT peer's (shorter is faster)",
                 [language.title for language in languages],
                 {result.workload: {language.title: cost.seconds / result.best_jit
                                    for language, cost in result.jit.items()} for result in results})


def measure(bench: Bench, arguments: argparse.Namespace) -> None:
    def is_wanted(name: str) -> bool:
        return not arguments.workload or name in arguments.workload

    def is_ported(folder: Path) -> bool:
        return any((folder / f"{folder.name}{language.extension}").exists() for language in languages)

    languages = [language for language in LANGUAGES if language.name in (arguments.language or [language.name])]
    results = [workloads.measure_workload(bench, folder, languages)
               for folder in workloads.find_workloads() if is_wanted(folder.name) and is_ported(folder)]
    print(hardware())
    if results:
        print("\n".join(workloads.describe(results, languages)), flush=True)
        if arguments.chart:
            arguments.chart.write_text(draw(results, languages), encoding="utf-8")
    for name, probe in PROBES.items():
        if is_wanted(name):
            print(probe(bench, languages), flush=True)


def main() -> None:
    arguments = parse_arguments()
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["XDG_CACHE_HOME"] = scratch
        try:
            measure(Bench(arguments.quipu, Path(scratch), arguments.repeats), arguments)
        except WrongResult as error:
            sys.exit(f"bench: {error}")


if __name__ == "__main__":
    main()
