"""Markdown tables and an SVG chart."""

import math
from html import escape

MISSING = "-"

# Okabe and Ito's palette, which colour-blind readers can tell apart.
COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00"]
WIDTH, LEFT, RIGHT, TOP = 760, 100, 50, 76
BAR, GAP, LEGEND_STEP = 10, 12, 110


def table(title: str, heading: list[str], rows: list[list[str]]) -> str:
    widths = [max(len(row[column]) for row in [heading, *rows]) for column in range(len(heading))]
    rule = ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])]

    def line(cells: list[str]) -> str:
        padded = [cells[0].ljust(widths[0]), *(cell.rjust(width) for cell, width in zip(cells[1:], widths[1:]))]
        return f"| {' | '.join(padded)} |\n"

    return f"### {title}\n\n" + "".join(line(cells) for cells in [heading, rule, *rows])


def label(x: float, y: float, text: str, anchor: str = "start", size: int = 12) -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" font-size="{size}">{escape(text)}</text>'


def box(x: float, y: float, width: float, height: float, colour: str) -> str:
    return f'<rect x="{x:.1f}" y="{y:.0f}" width="{width:.1f}" height="{height:.0f}" fill="{colour}"/>'


def chart(title: str, warning: str, series: list[str], groups: dict[str, dict[str, float]]) -> str:
    """A group of bars for each workload, on a scale where 1 is the peer."""
    largest = max(ratio for ratios in groups.values() for ratio in ratios.values())
    scale = (WIDTH - LEFT - RIGHT) / (math.ceil(max(largest, 1) * 4) / 4)
    colours = dict(zip(series, COLOURS))
    shapes = [label(WIDTH / 2, 22, title, "middle", size=14), label(LEFT + scale, TOP - 8, "peer", "middle")]
    for index, name in enumerate(series):
        x = LEFT + index * LEGEND_STEP
        shapes += [box(x, 35, BAR, BAR, colours[name]), label(x + BAR + 5, 44, name)]
    y = TOP
    for group, ratios in groups.items():
        shapes.append(label(LEFT - 8, y + len(ratios) * BAR / 2 + 4, group, "end"))
        for name, ratio in ratios.items():
            shapes += [box(LEFT, y, ratio * scale, BAR - 1, colours[name]),
                       label(LEFT + ratio * scale + 4, y + BAR - 2, f"{ratio:.2f}", size=9)]
            y += BAR
        y += GAP
    if warning:
        shapes.append(label(LEFT, y + GAP, warning))
        y += 2 * GAP
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{y}" font-family="sans-serif">',
        box(0, 0, WIDTH, y, "white"), box(LEFT + scale, TOP - 4, 1, y - TOP, "#888"), *shapes, "</svg>\n"])
