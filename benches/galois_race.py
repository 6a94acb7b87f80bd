"""Times the Python package beside galois, in alternating rounds, and checks that their answers agree."""

import random
import sys
import time
from collections.abc import Callable
from importlib.metadata import version

import galois
import numpy as np
import revca

ROUNDS = 3


def race(
    name: str,
    ours: Callable[[], object],
    theirs: Callable[[], object],
    agree: Callable[[], bool],
) -> None:
    """`agree` also lets galois compile its loops before they are timed."""
    if not agree():
        sys.exit(f"the answers differ: {name}")
    best = [float("inf")] * 2
    for _ in range(ROUNDS):
        for side, work in enumerate([ours, theirs]):
            start = time.perf_counter()
            work()
            best[side] = min(best[side], time.perf_counter() - start)
    print(
        f"| {name} | {best[0] * 1e3:.3g} | {best[1] * 1e3:,.1f} | {best[1] / best[0]:,.0f} |",
        flush=True,
    )


def main() -> None:
    print(f"galois {version('galois')}, revca on {revca.backend()}\n")
    print("| Work | revca, ms | galois, ms | Times as fast |\n|---|--:|--:|--:|")
    matrices = (galois.GF2.Random((1024, 1024), seed=seed) for seed in range(100))
    matrix = next(
        matrix for matrix in matrices if revca.Layer.from_matrix(matrix).is_reversible()
    )
    layer = revca.Layer.from_matrix(matrix)
    race(
        "Inverse of 1,024 cells",
        lambda: layer**-1,
        lambda: np.linalg.inv(matrix),
        lambda: bool((layer**-1).matrix() == np.linalg.inv(matrix).tolist()),
    )
    race(
        "The same, from an array and back to lists",
        lambda: (revca.Layer.from_matrix(matrix) ** -1).matrix(),
        lambda: np.linalg.inv(matrix).tolist(),
        lambda: bool(layer.matrix() == matrix.tolist()),
    )
    race(
        "Product of 1,024 cells",
        lambda: layer @ layer,
        lambda: matrix @ matrix,
        lambda: bool((layer @ layer).matrix() == (matrix @ matrix).tolist()),
    )

    bits = random.Random(1).getrandbits(256) | 1 << 256 | 1
    rule, polynomial, x = (
        revca.Rule.from_bits(bits, 256, 0),
        galois.Poly.Int(bits),
        galois.Poly.Identity(),
    )
    race(
        "Jump of 2^128 at degree 256",
        lambda: rule.jump(2**128),
        lambda: pow(x, 2**128, polynomial),
        lambda: rule.jump(2**128) == int(pow(x, 2**128, polynomial)),
    )

    sequence = galois.GF2.Random(4096, seed=1)
    race(
        "Shortest recurrence of 4,096 bits",
        lambda: revca.Rule.from_sequence(sequence),
        lambda: galois.berlekamp_massey(sequence),
        lambda: (
            revca.Rule.from_sequence(sequence).bits()
            == int(galois.berlekamp_massey(sequence))
        ),
    )


if __name__ == "__main__":
    main()
