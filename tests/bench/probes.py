"""Measurements on generated scripts: start-up, the cost of an idle try, and the time that compiling takes."""

from application import application
from languages import Language
from measure import Bench, Command, Cost, run, start_up_cost
from peers import Peers
from report import table
from scripts import IDLE_TURNS, Script, hot_loop, long_top_level, many_functions
from summary import Ratio, Section, worst

LINE_COUNTS = [1_000, 10_000, 100_000]
BUILT_LINES = 10_000


def cold_run(bench: Bench, language: Language, script: Script) -> Cost:
    return bench.cost(bench.jit(script.save(bench, language)), script.expected)


def start_up(bench: Bench, peers: Peers, languages: list[Language]) -> Section:
    def own(language: Language, script: Script, *options: str) -> Cost:
        return start_up_cost(Command([str(bench.quipu), "run", *options, str(script.save(bench, language))]),
                             script.expected)

    def milliseconds(cost: Cost) -> str:
        return f"{cost.cpu * 1000:.1f} / {cost.wall * 1000:.1f}"

    source = bench.scratch / "hello.js"
    source.write_text('console.log("hello");\n', encoding="utf-8")
    node = peers.cost("node", source, "hello\n", start_up_cost)
    rows = [["node", milliseconds(node), "", ""]]
    ratios = []
    for language in languages:
        hello = Script(language.show % '"hello"', "hello\n")
        cold = own(language, hello, "--no-cache")
        costs = [cold, own(language, hello), own(language, many_functions(language, 2000), "--no-cache")]
        rows.append([language.title, *(milliseconds(cost) for cost in costs)])
        ratios.append(Ratio(language, "", cold.over(node)))
    return Section([table("Start-up: milliseconds, CPU / wall",
                          ["language", "hello, cold", "hello, cached", "2,000 lines, cold"], rows)],
                   worst("hello world, cold run / node", ratios))


def idle_try(bench: Bench, _: Peers, languages: list[Language]) -> Section:
    rows, ratios = [], []
    for language in languages:
        plain, guarded = (cold_run(bench, language, hot_loop(language, is_guarded)) for is_guarded in (False, True))
        rows.append([language.title, f"{plain.cpu:.3f}", f"{guarded.cpu:.3f}", f"{guarded.cpu / plain.cpu - 1:+.1%}"])
        ratios.append(Ratio(language, "", guarded.over(plain)))
    return Section([table(f"A try that never throws, entered {IDLE_TURNS:,} times: CPU seconds",
                          ["language", "without", "with", "difference"], rows)],
                   worst("a loop with an idle try / without", ratios, ("CPU",)))


def scaling(bench: Bench, _: Peers, languages: list[Language]) -> Section:
    rows, ratios = [], []
    for language in languages:
        for shape, make in (("functions", many_functions), ("top level", long_top_level)):
            costs = [cold_run(bench, language, make(language, count)) for count in LINE_COUNTS]
            rows.append([f"{language.title}, {shape}",
                         *(f"{cost.cpu:.3f} / {cost.wall:.3f} s, {cost.megabytes:.0f} MB" for cost in costs)])
            ratios.append(Ratio(language, shape, costs[-1].over(costs[-2])))
    return Section([table("Compiling and running long scripts, cold: CPU / wall time, and memory",
                          ["script", *(f"{count:,} lines" for count in LINE_COUNTS)], rows)],
                   worst(f"{LINE_COUNTS[-1]:,} lines / {LINE_COUNTS[-2]:,}", ratios, ("CPU", "wall", "memory")))


def build_time(bench: Bench, _: Peers, languages: list[Language]) -> Section:
    language = next((language for language in languages if language.name == "cfgs"), None)
    if not language:
        return Section([], [])
    script = application(BUILT_LINES)
    running = cold_run(bench, language, script)
    building = bench.cost(bench.build(script.save(bench, language)), "")
    steps = {"cold run": running, "build": building, "the built program": run(bench.executable, script.expected)}
    return Section([table(f"A CFGS program of {BUILT_LINES:,} lines: seconds", ["step", "CPU", "wall"],
                          [[step, f"{cost.cpu:.3f}", f"{cost.wall:.3f}"] for step, cost in steps.items()])],
                   worst(f"{BUILT_LINES:,} lines, build / cold run", [Ratio(language, "", building.over(running))]))
