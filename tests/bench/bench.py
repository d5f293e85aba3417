"""Measures Quipu beside its peers, checking every output, and prints Markdown tables with a summary at the end.

Times are those of whole processes, each the least of several runs. `quipu run` has its cache off, so its time
includes compiling.
"""

import argparse
import os
import re
import sys
import tempfile
from pathlib import Path
from typing import Iterator

import growth
import probes
import servers
import throws
from groups import GROUPS, draw
from languages import LANGUAGES, Language
from measure import Bench, WrongResult
from peers import Peers
from summary import Section, summary
from workloads import Workload, find_workloads, measure_workload

PROBES = {"start-up": probes.start_up, "idle-try": probes.idle_try, "throw-cost": throws.throw_cost,
          "scaling": probes.scaling, "build-time": probes.build_time, "servers": servers.servers}
NOT_ONE_RUN = "Not from one run: some of the peers' figures were measured earlier."


def parse_arguments() -> argparse.Namespace:
    names = [*GROUPS, "growth", *PROBES, *(workload.name for group in GROUPS for workload in find_workloads(group))]
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("--quipu", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("-l", "--language", action="append", choices=[language.name for language in LANGUAGES],
                        help="only this language; may be repeated")
    parser.add_argument("-w", "--workload", action="append", default=[], choices=names, metavar="NAME",
                        help=f"only this group ({', '.join(GROUPS)}, growth), probe ({', '.join(PROBES)}) or "
                             "single workload; may be repeated")
    parser.add_argument("-x", "--exclude", action="append", default=[], choices=names, metavar="NAME",
                        help="leave out this group, probe or workload; may be repeated")
    parser.add_argument("-r", "--repeats", type=int, default=3, help="runs of each program (default: 3)")
    parser.add_argument("--peers", type=Path, metavar="FILE",
                        help="reuse the peers' figures in this file, and add those that it lacks; for tuning only")
    parser.add_argument("--chart", type=Path, metavar="FILE", help="also draw the programs' ratios, as SVG")
    parser.add_argument("--rows", default="", metavar="PATTERN",
                        help="only the rows of the growth table whose job or code matches this regular expression")
    parser.add_argument("--all-rows", action="store_true", help="show the growth table's rows that are not flagged too")
    arguments = parser.parse_args()
    if arguments.repeats < 1:
        parser.error("--repeats must be at least 1")
    if arguments.chart and not chosen_workloads(arguments, "programs"):
        parser.error("--chart draws the programs, and none is chosen")
    return arguments


def is_chosen(arguments: argparse.Namespace, *names: str) -> bool:
    is_named = not arguments.workload or any(name in arguments.workload for name in names)
    return is_named and not any(name in arguments.exclude for name in names)


def chosen_languages(arguments: argparse.Namespace) -> list[Language]:
    return [language for language in LANGUAGES if language.name in (arguments.language or [language.name])]


def chosen_workloads(arguments: argparse.Namespace, group: str) -> list[Workload]:
    return [workload for workload in find_workloads(group)
            if is_chosen(arguments, group, workload.name) and workload.ported(chosen_languages(arguments))]


def hardware() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return f"Measured on {model[1] if model else os.uname().machine}, {len(os.sched_getaffinity(0))} cores.\n"


def sections(bench: Bench, peers: Peers, arguments: argparse.Namespace) -> Iterator[Section]:
    languages = chosen_languages(arguments)
    for name, group in GROUPS.items():
        results = []
        for workload in chosen_workloads(arguments, name):
            print(f"measuring {workload.name}", file=sys.stderr)
            results.append(measure_workload(bench, peers, workload, languages, group.is_built))
        if results:
            yield group.describe(results, languages)
        if arguments.chart and name == "programs":
            arguments.chart.write_text(draw(results, languages, NOT_ONE_RUN if peers.has_reused else ""),
                                       encoding="utf-8")
    if is_chosen(arguments, "growth"):
        yield growth.section(bench, peers, languages, re.compile(arguments.rows), arguments.all_rows)
    for name, probe in PROBES.items():
        if is_chosen(arguments, name):
            print(f"measuring {name}", file=sys.stderr)
            yield probe(bench, peers, languages)


def report(bench: Bench, arguments: argparse.Namespace) -> None:
    peers = Peers(bench, arguments.peers)
    print(hardware())
    rows = []
    for section in sections(bench, peers, arguments):
        for table in section.tables:
            print(table, flush=True)
        rows += section.rows
    if not rows:
        sys.exit("bench: nothing that is chosen has a port in the chosen languages")
    print(summary(rows, chosen_languages(arguments)))
    if peers.has_reused:
        print(f"**{NOT_ONE_RUN}**")


def main() -> None:
    arguments = parse_arguments()
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["XDG_CACHE_HOME"] = scratch
        try:
            report(Bench(arguments.quipu, Path(scratch), arguments.repeats), arguments)
        except (WrongResult, OSError, ValueError, re.error) as error:
            sys.exit(f"bench: {error}")


if __name__ == "__main__":
    main()
