"""The summary: each measure reduced to one figure over all ports, and to one for each language."""

from dataclasses import dataclass
from statistics import geometric_mean
from typing import Callable

from languages import Language
from measure import Cost
from report import MISSING, table


@dataclass(frozen=True)
class Figure:
    language: Language
    subject: str  # Names the figure when it is the worst.
    value: float


@dataclass(frozen=True)
class Row:
    label: str
    figures: list[Figure]
    reduce: Callable[[list[float]], float]


@dataclass(frozen=True)
class Section:
    """What one group of workloads or one probe has to show."""
    tables: list[str]
    rows: list[Row]


@dataclass(frozen=True)
class Ratio:
    language: Language
    subject: str
    cost: Cost


RESPECTS: dict[str, Callable[[Cost], float]] = {
    "CPU": lambda cost: cost.cpu, "wall": lambda cost: cost.wall, "memory": lambda cost: cost.megabytes}
CLOCKS = ("CPU", "wall")


def figures(ratios: list[Ratio], respect: str) -> list[Figure]:
    return [Figure(ratio.language, ratio.subject, RESPECTS[respect](ratio.cost)) for ratio in ratios]


def means(label: str, ratios: list[Ratio]) -> list[Row]:
    return [Row(f"{label}: {clock}, mean", figures(ratios, clock), geometric_mean) for clock in CLOCKS]


def worst(label: str, ratios: list[Ratio], respects: tuple[str, ...] = CLOCKS) -> list[Row]:
    return [Row(f"{label}: {respect}, worst", figures(ratios, respect), max) for respect in respects]


def cells(row: Row, languages: list[Language]) -> list[str]:
    def reduced(among: list[Language]) -> str:
        values = [figure.value for figure in row.figures if figure.language in among]
        return f"{row.reduce(values):.2f}" if values else MISSING

    overall = row.reduce([figure.value for figure in row.figures])
    subject = next((figure.subject for figure in row.figures if figure.value == overall), "")
    return [row.label, reduced(languages), *(reduced([language]) for language in languages),
            "" if row.reduce is geometric_mean else subject]


def summary(rows: list[Row], languages: list[Language]) -> str:
    return table("Summary: ratios, whose means are geometric",
                 ["measure", "all", *(language.title for language in languages), "worst in"],
                 [cells(row, languages) for row in rows if row.figures])
