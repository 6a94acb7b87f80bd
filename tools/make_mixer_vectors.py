#!/usr/bin/env python3
"""Writes tests/vectors/mixers.txt from docs/derivation.md, without the library.

With --check it writes nothing, and fails if the committed file differs.
"""

import functools
import hashlib
import itertools
import math
from collections.abc import Iterator

import make_vectors as rules
from make_vectors import noise

HEADER = """\
# Test vectors for revca's mixers, written by tools/make_mixer_vectors.py. Every release from
# 1.2 on must pass them.
#
# A line that starts with # is a comment. Every other line is one case, shorter than 20,000 bytes,
# with single spaces between its fields:
#
#   mds     A B C BRANCH_NUMBER        SEED BEFORE AFTER
#   derived LEFT RIGHT BOUNDARY CELLS  SEED BEFORE AFTER
#   bits    LEFT RIGHT BOUNDARY CELLS  BITS BEFORE AFTER
#
# The last three are bytes in hex, first byte first, and the rest decimal. BOUNDARY is 0 for null and
# 1 for periodic. The mixer takes BEFORE, one or more blocks, to AFTER, and its inverse takes them back.
"""

Sides = tuple[int, int, int]


@functools.cache
def times(a: int, b: int) -> int:
    """The product in AES's field."""
    product = 0
    for bit in range(8):
        product ^= (b >> bit & 1) * a << bit
    return rules.divide(product, 0x11B)[1]


@functools.cache
def reciprocal(a: int) -> int:
    return next(b for b in range(256) if times(a, b) == 1)


def matrices(seed: bytes, sides: Sides) -> Iterator[list[list[int]]]:
    shape = b"".join(side.to_bytes(4, "little") for side in sides)
    stream = hashlib.shake_256(b"revca mds v1" + shape + seed).digest(8 * sum(sides))
    numbers = (low + 256 * high for low, high in zip(stream[::2], stream[1::2]))
    for n in sides:
        if n == 1:
            yield [[1]]
            continue
        left = list(range(256))
        p = [left.pop(next(numbers) * len(left) >> 16) for _ in range(2 * n)]
        s = [1 + (next(numbers) * 255 >> 16) for _ in range(2 * n)]
        yield [
            [times(times(s[i], s[j]), reciprocal(p[i] ^ p[j])) for j in range(n, 2 * n)]
            for i in range(n)
        ]


def mds_image(seed: bytes, sides: Sides, blocks: bytes) -> bytes:
    stride = 1
    for matrix in matrices(seed, sides):
        image = bytearray(len(blocks))
        for at in range(len(blocks)):
            place = at // stride % len(matrix)
            for j, entry in enumerate(matrix[place]):
                image[at] ^= times(entry, blocks[at + (j - place) * stride])
        blocks, stride = bytes(image), stride * len(matrix)
    return blocks


def mds_lines() -> Iterator[str]:
    shapes = [(n, 1, 1) for n in (16, 2, 3, 4, 8, 15, 17, 32, 33, 64, 127, 128)]
    shapes += [(4, 4, 1), (2, 1, 9), (16, 16, 1), (32, 16, 1), (17, 18, 1), (3, 128, 1)]
    shapes += [(2, 2, 2), (3, 5, 7), (8, 8, 8), (16, 16, 16)]
    # 112 bytes of seed fill SHAKE256's first block exactly.
    for sides, seed_size in zip(shapes, itertools.cycle((32, 16, 111, 112, 200))):
        seed, size = noise(seed_size, *sides), math.prod(sides)
        before = noise(size * (5 if size <= 33 else 1), "blocks", *sides)
        branch_number = max(sides) + size // max(sides)
        data = (seed, before, mds_image(seed, sides, before))
        yield line("mds", (*sides, branch_number), data)


def rule_lines(boundary: int) -> Iterator[str]:
    def case(kind: str, rule: rules.Rule, cells: int, key: bytes) -> str:
        *_, before, after = rules.step_line(rule, boundary, cells, 1).split()
        data = (key, bytes.fromhex(before), bytes.fromhex(after))
        return line(kind, (rule.left, rule.right, boundary, cells), data)

    shapes = [(1, 1, 4), (32, 32, 128), (32, 32, 1001), (60, 5, 77), (64, 64, 256)]
    for left, right, cells in [*shapes, (3, 197, 9), (512, 512, 1533)]:
        seed = noise(32, left, right, cells)
        rule = rules.derive(seed, left, right, boundary, cells, 0)
        yield case("derived", rule, cells, seed)
    shapes = [(0, 64, 200), (64, 0, 129), (0, 1024, 63), (1023, 1, 300), (5, 4, 1)]
    for left, right, cells in shapes:
        candidates = (rules.arbitrary_rule(left, right, n) for n in itertools.count())
        rule = next(r for r in candidates if rules.is_reversible(r, boundary, cells))
        yield case("bits", rule, cells, bytes.fromhex(str(rule).split()[2]))


def line(kind: str, numbers: tuple[int, ...], data: tuple[bytes, ...]) -> str:
    return " ".join([kind, *map(str, numbers), *(part.hex() for part in data)])


def main() -> None:
    lines = [*mds_lines(), *rule_lines(rules.NULL), *rule_lines(rules.PERIODIC)]
    rules.write_or_check("mixers.txt", HEADER + "\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
