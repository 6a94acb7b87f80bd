#!/usr/bin/env python3
"""Turns the TSV of `make bench-peers` into the tables and the charts of docs/performance.md."""

import argparse
import csv
import math
import re
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from pathlib import Path

import sweep_plot
from svg_card import card, label


@dataclass(frozen=True)
class Row:
    """One line of the TSV, whose figures come rounded and with their units."""

    backend: str
    group: str
    name: str
    against: str
    ours: str
    other: str
    ratio: str
    must: str
    aim: str
    status: str

    @property
    def factor(self) -> float:
        return float(self.ratio.removesuffix("x"))


@dataclass(frozen=True)
class Line:
    """A line of a table of docs/performance.md: the worst of a group's rows whose names match a pattern."""

    title: str
    group: str
    # By default, the names that start with the title.
    names: str = ""

    def members(self, rows: Iterable[Row]) -> list[Row]:
        pattern = self.names or re.escape(self.title)
        found = [r for r in rows if r.group == self.group and re.match(pattern, r.name)]
        if not found:
            raise ValueError(f"no row of {self.title!r}: run make bench-peers in full")
        return found


# Steps on long rings are left out, as they run the same loops as under the null boundary.
SPEED = (
    Line("MDS mixer, one block of 16 bytes", "mixers"),
    Line("MDS mixer, 200 blocks of 16 bytes", "mixers"),
    Line("MDS mixer, one block of 24 to 128 bytes", "mixers"),
    Line("MDS mixer, a sector of 16 by 16 by 16", "mixers"),
    Line("MDS mixer, set-up for 16 bytes", "mixers"),
    Line("Rule mixer, set-up for degree 64 on 128 cells", "mixers"),
    Line("Rule mixer, degree 64, 128 to 32768 cells", "mixers", ".*step by a mixer"),
    Line("Forward step, degree 32 to 64", "steps"),
    Line("Forward step, degree 66 to 4096", "steps", "Forward step, degree (66|256)"),
    Line("Inverse step, degree 32 to 64", "steps"),
    Line("Inverse step, degree 66 to 4096", "steps", "Inverse step, degree (66|256)"),
    Line("Forward step, 1024 blocks of 256 cells", "blocks", "Forward step.*blocks"),
    Line("Inverse, the same", "blocks", "Inverse.*blocks"),
    Line("Forward step, one block of 128 to 256 cells", "blocks", "Forward step.*one"),
    Line("Inverse, the same", "blocks", "Inverse.*one"),
    Line(
        "Forward step, blocks of 32 to 8192 cells", "sweep", "Forward.*64, 32 to 8192"
    ),
    Line("Inverse, the same", "sweep", "Inverse.*64, 32 to 8192"),
    Line("A dense layer, 200 blocks of 65 to 4096 cells", "dense", ".*200 blocks"),
    Line("A dense layer, one block", "dense"),
    Line("Ascon's 64-cell ring, 32 KiB", "ciphers"),
    Line("Ascon's inverse, 32 KiB", "ciphers"),
    Line("Ascon's inverse, one block", "ciphers"),
    Line("SM4, SHA-256's sigma, xorshift64, 32 KiB", "ciphers", "SM4|SHA|xorshift"),
    Line(
        "300 generations, 256 blocks of 128 to 1024 cells",
        "generations",
        "Forward step, 300.*blocks",
    ),
    Line("300 generations, one block", "generations", "Forward step, 300.*one"),
    Line(
        "200 to 511 generations, degree 8",
        "generations",
        "(Forward|Inverse) step.*degree 8",
    ),
    Line("Branch number, 64 dense cells", "layers"),
    Line("Branch number, dense ring of 48 cells", "layers"),
    Line("Inverse of a layer, 1024 cells", "layers"),
    Line("Inverse of a layer, 65 to 4096 cells", "layers", "Inverse of a layer"),
    Line("Verdict, degree 64 to 65536", "ntl", "Verdict"),
    Line("Ring verdict, the same", "ntl", "Ring verdict"),
    Line("Scan, per cell count, degree 64 to 1024", "ntl", "(Ring s|S)can"),
    Line("Period, degree 26 to 512", "ntl"),
    Line("Period of a sparse irreducible rule, degree 9689 to 44497", "wide", "Period"),
    Line("Derive and plan the inverse, degree 256 to 4096", "ntl"),
    Line("Derive with maximal period, degree 64 to 256", "ntl"),
    Line("Ring product, 12323 to 40973 cells", "wide", "Ring product"),
    Line("Ring inversion, the same", "wide", "Ring inversion"),
    Line("Shortest recurrence, degree 127 to 110503", "inputs", "Shortest(?!.*: time)"),
    Line("Irreducibility, degree 64 to 10000", "polynomials", "Irreducibility"),
    Line("Factors, the same", "polynomials", "Factors"),
    Line("Powers of x, the same", "polynomials", "x to a"),
)
AMOUNTS = (
    Line("Times", "inputs", ".*: time"),
    Line(
        "Memory",
        "memory",
        "Inverse step.*(4096: plan for 2|heap)|Forward.*stack|A dense.*(inverse|power|minimal)|First call",
    ),
)


@dataclass(frozen=True)
class Job:
    """One bar of the chart: the rows whose names match a pattern, beside the strongest peer."""

    title: str
    peer: str
    names: str


# The scans are left out: they are measured against a loop of verdicts, and would dwarf the rest.
JOBS = (
    Job("MDS mixer, 16 to 128 bytes", "masked matrix", "MDS mixer"),
    Job("MDS mixer, a sector", "ISA-L", "MDS mixer, a sector"),
    Job("A dense layer, many blocks", "masked matrix", "A dense layer, 200"),
    Job("A dense layer, one block", "masked matrix", "A dense layer, one"),
    Job("Ascon, SM4, SHA-256, xorshift", "plain C", "(?!Ascon's inv).*, 32 KiB"),
    Job("Ascon's inverse, many blocks", "plain C", "Ascon's inverse, 32 KiB"),
    Job("Ascon's inverse, one block", "plain C", "Ascon's inverse, one"),
    Job("One block of 128 or 256 cells", "masked matrix", ".*degree 64, one block"),
    Job("300 generations, many blocks", "masked matrix", ".*generations, 256 blocks"),
    Job("300 generations, one block", "masked matrix", ".*generations, one block"),
    Job("Wide ring products, inversions", "BIKE", "Ring (product|inversion)"),
    Job("Verdicts", "NTL", "(Ring v|V)erdict, degree \\d+ to \\d+$"),
    Job("Periods", "NTL", "Period(, degree| of x)"),
    Job("Irreducibility, factors, jumps", "NTL", "(Irreducib|Factors|Jump|x to)"),
    Job("Key set-up", "NTL", "Derive"),
    Job("A layer's inverse", "M4RI", "Inverse of a layer"),
    Job("Branch number", "GUAVA", "Branch number"),
)

PEERS_LEFT = 235
BARS_LEFT = 345
BARS_WIDTH = 390
BARS_TOP = 66
ROW_HEIGHT = 26
BAR_HEIGHT = 14
# The scale is logarithmic. A bar that passes its end is cut there, and its label says how far it goes.
TICKS = (0.25, 1, 4, 16, 64)
SCALE_ENDS = (0.2, 256)
STYLE = """
.win { fill: #2f7ed8 }
.loss { fill: #d9622b }
.par { stroke: #1f2328; stroke-dasharray: 3 3 }
.tick { stroke: #e6eaef }
"""


def read_results(path: Path) -> tuple[str, list[Row]]:
    """Returns the description of the machine, and the rows."""
    lines = path.read_text(encoding="utf-8").splitlines()
    columns = "\t".join(field.name for field in fields(Row))
    if len(lines) < 3 or lines[1] != columns:
        raise ValueError(f"{path} holds no results: run make bench-peers")
    records = list(csv.reader(lines[2:], delimiter="\t"))
    if any(len(record) != len(fields(Row)) for record in records):
        raise ValueError(f"{path} has a broken line: run make bench-peers again")
    return lines[0].removeprefix("# "), [Row(*record) for record in records]


def layout(header: Sequence[str], body: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *body]
    text = "".join(f"| {' | '.join(line)} |\n" for line in lines)
    return text.replace(" us ", " \N{MICRO SIGN}s ")


def speed_table(rows: Sequence[Row]) -> str:
    """Each back end's ratio is from its own race. The two times are those of the first."""
    backends = list(dict.fromkeys(row.backend for row in rows))
    header = ["Work", f"revca, on {backends[0]}", "Beside", *backends]
    races = [[row for row in rows if row.backend == backend] for backend in backends]
    body = []
    for line in SPEED:
        worst = [min(line.members(race), key=lambda r: r.factor) for race in races]
        times = [worst[0].ours, f"{worst[0].against}: {worst[0].other}"]
        body.append([line.title, *times, *(r.ratio.removesuffix("x") for r in worst)])
    return layout(header, body)


def markdown(machine: str, rows: Sequence[Row]) -> str:
    amounts = ([r.name, r.ours] for line in AMOUNTS for r in line.members(rows))
    memory = layout(["What", "revca"], amounts)
    return f"Measured on {machine}.\n\n{speed_table(rows)}\n## Memory and loading\n\n{memory}"


def place(factor: float) -> float:
    low, high = SCALE_ENDS
    share = math.log(min(max(factor, low), high) / low) / math.log(high / low)
    return BARS_LEFT + BARS_WIDTH * share


def bar(job: Job, rows: Sequence[Row], top: int) -> list[str]:
    """Spans the job's worst and best rows. What lies below par has another colour."""
    raced = [r for r in rows if job.peer in r.against and re.match(job.names, r.name)]
    if not raced:
        raise ValueError(f"no row of {job.title!r}: run make bench-peers in full")
    worst, best = min(r.factor for r in raced), max(r.factor for r in raced)
    start, end, par = place(worst) - 2, place(best) + 2, place(1)
    spans = [("loss", start, min(end, par)), ("win", max(start, par), end)]
    ends = dict.fromkeys(f"{x:,.0f}" if x >= 10 else f"{x:.2g}" for x in (worst, best))
    figures = " to ".join(ends) + "\N{MULTIPLICATION SIGN}"
    baseline = top + BAR_HEIGHT - 2
    return [
        label(20, baseline, job.title),
        label(PEERS_LEFT, baseline, job.peer, 'class="note"'),
        *(
            f'<path class="{kind}" d="M{left:.1f} {top}H{right:.1f}v{BAR_HEIGHT}H{left:.1f}z"/>'
            for kind, left, right in spans
            if left < right
        ),
        label(max(end, par) + 6, baseline, figures)
        if best < TICKS[-1]
        else label(start - 6, baseline, figures, 'text-anchor="end"'),
    ]


def chart(machine: str, rows: Sequence[Row]) -> str:
    backend = rows[0].backend
    rows = [row for row in rows if row.backend == backend]
    bottom = BARS_TOP + ROW_HEIGHT * len(JOBS)
    parts = []
    for tick in TICKS:
        kind, name = ("par", "as fast") if tick == 1 else ("tick", f"{tick}")
        parts += [
            f'<path class="{kind}" d="M{place(tick):.1f} {BARS_TOP - 5}V{bottom}"/>',
            label(place(tick), bottom + 15, name, 'class="note" text-anchor="middle"'),
        ]
    for index, job in enumerate(JOBS):
        parts += bar(job, rows, BARS_TOP + ROW_HEIGHT * index)
    title = "Times as fast as the strongest peer, from the worst case to the best"
    note = f"{backend} back end; {machine.split(';')[0]}"
    return card(title, note, bottom + 30, STYLE, parts)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tsv", type=Path, help="the results of make bench-peers")
    parser.add_argument(
        "--chart", type=Path, metavar="SVG", help="also draw the chart here"
    )
    parser.add_argument(
        "--sweep", type=Path, metavar="SVG", help="also plot the sweep here"
    )
    arguments = parser.parse_args()
    try:
        machine, rows = read_results(arguments.tsv)
        if arguments.chart:
            drawing = chart(machine, rows)
            arguments.chart.parent.mkdir(parents=True, exist_ok=True)
            arguments.chart.write_text(drawing, encoding="utf-8")
        if arguments.sweep:
            note = f"{rows[0].backend} back end; {machine.split(';')[0]}"
            cases = Path(f"{arguments.tsv}.cases")
            drawing = sweep_plot.plot(cases, rows[0].backend, note)
            arguments.sweep.write_text(drawing, encoding="utf-8")
        print(markdown(machine, rows), end="")
    except (OSError, ValueError) as error:
        sys.exit(f"{parser.prog}: {error}")


if __name__ == "__main__":
    main()
