"""Plots the sweep of `make bench-peers`: a step's speed against the cells in a block."""

import csv
import math
import re
from collections import defaultdict
from pathlib import Path

from svg_card import WIDTH, card, label

# The ratio to the multiply bound at each cell count.
Curve = dict[int, float]

# Each panel's curves: under the null boundary, and on a ring.
PANELS = {
    "Forward": ("Forward step", "Forward ring step"),
    "Inverse": ("Inverse step", "Inverse ring step"),
}
BOUNDARIES = {"null": "null boundary", "ring": "ring"}
CELL_TICKS = [2**power for power in range(3, 14)]
RATIO_TICKS = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2]

LEFT = 64
RIGHT = WIDTH - 30
TOP = 92
PANEL_HEIGHT = 170
PANEL_PITCH = PANEL_HEIGHT + 60
STYLE = """
.panel { font-weight: 600 }
.grid { stroke: #e6eaef }
.null, .ring { fill: none; stroke-width: 1.3; stroke-linejoin: round }
.null { stroke: #2f7ed8 }
.ring { stroke: #d9730d; stroke-opacity: 0.8 }
"""


def read_curves(path: Path, backend: str) -> dict[str, Curve]:
    """Takes the widest rule at each cell count, and the slower of in place and apart."""
    curves: dict[str, Curve] = defaultdict(dict)
    lines = path.read_text(encoding="utf-8").splitlines()
    for case in csv.DictReader(lines, delimiter="\t"):
        step = re.match("(.*), (widest degree|degree 64),", case["name"])
        if step and case["group"] == "sweep" and case["backend"] == backend:
            curve, cells = curves[step[1]], int(case["case"].split()[0])
            ratio = float(case["ratio"].removesuffix("x"))
            curve[cells] = min(ratio, curve.get(cells, ratio))
    if any(step not in curves for steps in PANELS.values() for step in steps):
        raise ValueError(f"{path} lacks a kind of step: run make bench-peers in full")
    return curves


def fraction(value: float, lowest: float, highest: float) -> float:
    """How far along a logarithmic axis a value lies."""
    return math.log(value / lowest) / math.log(highest / lowest)


def x_of(cells: int) -> float:
    return LEFT + (RIGHT - LEFT) * fraction(cells, CELL_TICKS[0], CELL_TICKS[-1])


def y_of(ratio: float, top: int, floor: float) -> float:
    return top + PANEL_HEIGHT * (1 - fraction(ratio, floor, RATIO_TICKS[-1]))


def line(curve: Curve, top: int, floor: float, style: str) -> str:
    """Where cell counts share a pixel, the slowest is drawn, so that no cliff hides."""
    slowest: dict[int, float] = {}
    for cells, ratio in sorted(curve.items()):
        x = round(x_of(cells))
        slowest[x] = min(ratio, slowest.get(x, ratio))
    points = " ".join(
        f"{x},{y_of(ratio, top, floor):.1f}" for x, ratio in slowest.items()
    )
    return f'<polyline class="{style}" points="{points}"/>'


def axes(top: int, floor: float) -> list[str]:
    parts = []
    for cells in CELL_TICKS:
        x, baseline = x_of(cells), top + PANEL_HEIGHT + 17
        parts += [
            f'<path class="grid" d="M{x:.0f} {top}v{PANEL_HEIGHT}"/>',
            label(x, baseline, f"{cells:,}", 'class="note" text-anchor="middle"'),
        ]
    for ratio in RATIO_TICKS[RATIO_TICKS.index(floor) :]:
        y = y_of(ratio, top, floor)
        parts += [
            f'<path class="grid" d="M{LEFT} {y:.0f}H{RIGHT}"/>',
            label(LEFT - 8, y + 4, f"{ratio:g}", 'class="note" text-anchor="end"'),
        ]
    return parts


def plot(path: Path, backend: str, note: str) -> str:
    curves = read_curves(path, backend)
    lowest = min(min(curve.values()) for curve in curves.values())
    floor = max((t for t in RATIO_TICKS if t <= lowest), default=RATIO_TICKS[0])
    parts = []
    for index, (style, name) in enumerate(BOUNDARIES.items()):
        x = RIGHT - 190 + 135 * index
        parts += [
            f'<path class="{style}" d="M{x} {TOP - 14}h22"/>',
            label(x + 28, TOP - 10, name),
        ]
    for index, (direction, steps) in enumerate(PANELS.items()):
        top = TOP + PANEL_PITCH * index
        parts += [label(LEFT, top - 10, direction, 'class="panel"'), *axes(top, floor)]
        for step, style in zip(steps, BOUNDARIES, strict=True):
            parts.append(line(curves[step], top, floor, style))
    height = TOP + PANEL_PITCH * len(PANELS) - 8
    middle = (LEFT + RIGHT) / 2
    parts.append(label(middle, height - 14, "Cells in a block", 'text-anchor="middle"'))
    title = "Speed of a step on 256 KiB of blocks, with the multiply bound as 1"
    return card(title, note, height, STYLE, parts)
