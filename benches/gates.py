"""Prints the XOR gates that `revca emit` finds for known layers, beside the published counts.

Each layer is built from its definition, with its rows and columns shuffled. The gates are counted in the
Verilog, and run against the matrix. It fails if a bound is missed. docs/emit.md names the counts' sources.
"""

import argparse
import math
import random
import re
import subprocess
import sys
import time
from dataclasses import dataclass

# Bit j of row i says whether cell j feeds cell i.
Matrix = list[int]

MAX_MEAN_RATIO = 0.98


@dataclass
class Layer:
    name: str
    matrix: Matrix
    published: int
    max_gates: int | None = None
    max_depth: int | None = None


def over_field(polynomial: int, entries: list[list[int]]) -> Matrix:
    width = polynomial.bit_length() - 1
    matrix = [0] * (width * len(entries))
    for row, line in enumerate(entries):
        for column, image in enumerate(line):
            for source in range(width):
                for target in range(width):
                    matrix[row * width + target] |= (image >> target & 1) << (
                        column * width + source
                    )
                image = min(image << 1, image << 1 ^ polynomial)
    return matrix


def circulant(polynomial: int, *first: int) -> Matrix:
    side = range(len(first))
    return over_field(polynomial, [[first[j - i] for j in side] for i in side])


def hadamard(polynomial: int, *first: int) -> Matrix:
    side = range(len(first))
    return over_field(polynomial, [[first[i ^ j] for j in side] for i in side])


def theta(lane: int) -> Matrix:
    def cell(x: int, y: int, z: int) -> int:
        return 1 << (lane * (5 * y + x % 5) + z % lane)

    def parity(x: int, z: int) -> int:
        return sum(cell(x, y, z) for y in range(5))

    places = [(x, y, z) for y in range(5) for x in range(5) for z in range(lane)]
    return [
        cell(x, y, z) ^ parity(x - 1, z) ^ parity(x + 1, z - 1) for x, y, z in places
    ]


def known_layers() -> list[Layer]:
    aes = circulant(0x11B, 2, 3, 1, 1)
    twofish = [
        [1, 0xEF, 0x5B, 0x5B],
        [0x5B, 0xEF, 0xEF, 1],
        [0xEF, 0x5B, 1, 0xEF],
        [0xEF, 1, 0xEF, 0x5B],
    ]
    return [
        Layer("AES", aes, 88, max_gates=92),
        Layer("AES, within depth 3", aes, 99, max_gates=110, max_depth=3),
        Layer("Small-scale AES", circulant(0x13, 2, 3, 1, 1), 43),
        Layer("Anubis, CLEFIA's M0", hadamard(0x11D, 1, 2, 4, 6), 98),
        Layer("CLEFIA's M1", hadamard(0x11D, 1, 8, 2, 10), 103),
        Layer("Grøstl", circulant(0x11B, 2, 2, 3, 4, 5, 3, 5, 7), 410),
        Layer("Joltik", hadamard(0x13, 1, 4, 9, 13), 44),
        Layer("Khazad", hadamard(0x11D, 1, 3, 4, 5, 6, 8, 11, 7), 366),
        Layer("Midori", circulant(0x13, 0, 1, 1, 1), 24),
        Layer("Twofish", over_field(0x169, twofish), 111),
        Layer("Whirlpool", circulant(0x11D, 1, 1, 4, 1, 8, 5, 2, 9), 425),
        Layer("Theta of Keccak-f[400]", theta(16), 800, max_gates=800),
    ]


def shuffled(matrix: Matrix) -> Matrix:
    draws = random.Random(1)
    rows, columns = (
        sorted(range(len(matrix)), key=lambda _: draws.random()) for _ in range(2)
    )
    return [
        sum((matrix[row] >> old & 1) << new for new, old in enumerate(columns))
        for row in rows
    ]


def gates_and_depth(revca: str, matrix: Matrix, flags: list[str]) -> tuple[int, int]:
    rows = "".join(f"{row:#x}\n" for row in matrix)
    call = [revca, "emit", "--matrix", "-", "--hex", "--language", "verilog", *flags]
    source = subprocess.run(
        call, input=rows, stdout=subprocess.PIPE, text=True, check=True
    ).stdout
    wires = {f"x[{cell}]": (1 << cell, 0) for cell in range(len(matrix))}
    for name, a, b in re.findall(r"wire (\S+) = (\S+) \^ (\S+);", source):
        wires[name] = (wires[a][0] ^ wires[b][0], max(wires[a][1], wires[b][1]) + 1)
    outputs = [wires[name] for name in re.findall(r"assign y\[\d+\] = (\S+);", source)]
    if [value for value, _ in outputs] != matrix:
        sys.exit("a circuit does not compute its matrix")
    return source.count("^"), max(depth for _, depth in outputs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("revca", help="the command")
    parser.add_argument("--effort", default="1")
    parser.add_argument(
        "--bounded-only",
        action="store_true",
        help="only the layers with a bound of their own",
    )
    arguments = parser.parse_args()

    logarithms, misses = [], []
    print(
        "| Layer | Cells | Gates | Published | Ratio | Depth | Seconds |\n|---|--:|--:|--:|--:|--:|--:|"
    )
    for layer in known_layers():
        if arguments.bounded_only and layer.max_gates is None:
            continue
        flags = ["--effort", arguments.effort] + (
            ["--depth", str(layer.max_depth)] if layer.max_depth else []
        )
        start = time.monotonic()
        gates, depth = gates_and_depth(arguments.revca, shuffled(layer.matrix), flags)
        seconds, ratio = time.monotonic() - start, gates / layer.published
        figures = f"{len(layer.matrix)} | {gates} | {layer.published} | {ratio:.2f} | {depth} | {seconds:.1f}"
        print(f"| {layer.name} | {figures} |", flush=True)
        logarithms.append(math.log(ratio))
        if gates > (layer.max_gates or gates) or depth > (layer.max_depth or depth):
            misses.append(layer.name)
    if not arguments.bounded_only:
        mean = math.exp(sum(logarithms) / len(logarithms))
        print(f"\nThe geometric mean of the ratios is {mean:.3f}.")
        if mean > MAX_MEAN_RATIO:
            misses.append("the mean")
    if misses:
        sys.exit(f"past its bound: {'; '.join(misses)}")


if __name__ == "__main__":
    main()
