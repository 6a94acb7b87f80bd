#!/usr/bin/env python3
"""Writes tests/vectors/vectors.txt from the definitions, without the library.

With --check it writes nothing, and fails if the committed file differs.
Polynomials over GF(2) are integers: bit k is the coefficient of x^k.
"""

import argparse
import hashlib
import itertools
import math
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

VECTORS = Path(__file__).resolve().parent.parent / "tests/vectors"
NULL, PERIODIC = BOUNDARIES = (0, 1)
REFLECT, MIRROR = REFLECTING = (2, 3)
MAXIMAL_PERIOD, LONG_CYCLES = 1, 2

HEADER = """\
# Test vectors for revca, written by tools/make_vectors.py. Every release must pass them.
#
# A line that starts with # is a comment. Every other line is one case, shorter than
# 4,096 bytes, with single spaces between its fields:
#
#   period  LEFT RIGHT BITS PERIOD
#   verdict LEFT RIGHT BITS BOUNDARY CELLS REVERSIBLE
#   step    LEFT RIGHT BITS BOUNDARY CELLS REVERSIBLE GENERATIONS BEFORE AFTER
#   derive  LEFT RIGHT BITS BOUNDARY CELLS FLAGS SEED
#
# BITS, BEFORE, AFTER and SEED are bytes in hex, first byte first. The rest are decimal, and
# fit in 64 bits except PERIOD. LEFT, RIGHT and BITS are a rule as revca_rule_from_bits takes
# it and revca_rule_to_bits returns it. BOUNDARY is 0 for null, 1 for periodic, 2 for reflect
# and 3 for mirror.
#
# step:   the forward step takes BEFORE, one or more blocks, to AFTER. If REVERSIBLE is 1 the
#         inverse step takes AFTER to BEFORE; if it is 0 there is no inverse step.
# derive: SEED with LEFT, RIGHT, BOUNDARY, CELLS and FLAGS (1: maximal period, 2: long
#         cycles, 3: both) gives BITS.
"""

SINCE_1_1 = """\
# From here on the cases need release 1.1. BOUNDARY may also be 2 for reflect or 3 for mirror,
# and FLAGS 2 for long cycles or 3 for both flags."""


class Rule(NamedTuple):
    """A polynomial and its radii."""

    polynomial: int
    left: int
    right: int

    def __str__(self) -> str:
        size = (self.left + self.right) // 8 + 1
        bits = self.polynomial.to_bytes(size, "little")
        return f"{self.left} {self.right} {bits.hex()}"

    def offsets(self) -> list[int]:
        """Where the cells that a cell reads lie, counted from that cell."""
        exponents = range(self.left + self.right + 1)
        return [self.right - k for k in exponents if self.polynomial >> k & 1]


def written(coefficients: str, right: int) -> Rule:
    return Rule(int(coefficients, 2), len(coefficients) - 1 - right, right)


def with_end_terms(bits: bytes, left: int, right: int) -> Rule:
    top = 1 << (left + right)
    return Rule(int.from_bytes(bits, "little") % top | top | 1, left, right)


def noise(size: int, *label: object) -> bytes:
    """Arbitrary bytes that are the same in every version of Python."""
    return hashlib.shake_128(" ".join(map(str, label)).encode()).digest(size)


def arbitrary_rule(left: int, right: int, *label: object) -> Rule:
    bits = noise((left + right) // 8 + 1, left, right, *label)
    return with_end_terms(bits, left, right)


def next_row(offsets: list[int], boundary: int, cells: int, row: int) -> int:
    """Cell i becomes the XOR of the cells i + offset."""
    if boundary in REFLECTING and cells > 1:
        # The row and its reflection repeat for ever, as on a ring.
        forth = f"{row:0{cells}b}"
        both = (forth[::-1] if boundary == REFLECT else forth[-2:0:-1]) + forth
        return next_row(offsets, PERIODIC, len(both), int(both, 2)) % (1 << cells)
    result = 0
    for offset in offsets:
        if boundary != NULL:
            result ^= (row | row << cells) >> offset % cells
        else:
            result ^= row >> offset if offset >= 0 else row << -offset
    return result & ((1 << cells) - 1)


def is_reversible(rule: Rule, boundary: int, cells: int) -> bool:
    """Whether the images of the single cells are linearly independent."""
    offsets = rule.offsets()
    basis = [0] * (cells + 1)
    for cell in range(cells):
        image = next_row(offsets, boundary, cells, 1 << cell)
        while basis[image.bit_length()]:
            image ^= basis[image.bit_length()]
        if image == 0:
            return False
        basis[image.bit_length()] = image
    return True


def divide(dividend: int, divisor: int) -> tuple[int, int]:
    quotient = 0
    while (shift := dividend.bit_length() - divisor.bit_length()) >= 0:
        quotient |= 1 << shift
        dividend ^= divisor << shift
    return quotient, dividend


def gcd(a: int, b: int) -> int:
    while b:
        a, b = b, divide(a, b)[1]
    return a


def power_of_x(exponent: int, modulus: int) -> int:
    if exponent == 0:
        return 1
    square = int("0".join(f"{power_of_x(exponent // 2, modulus):b}"), 2)
    return divide(square << exponent % 2, modulus)[1]


def primes_of(n: int) -> set[int]:
    """Pollard's rho. The bases leave out 2, to which every factor of 2^p - 1 looks prime."""
    if n == 1:
        return set()
    for small in range(2, 1000):
        if n % small == 0:
            return {small} | primes_of(n // small)
    if all(pow(base, n // 2, n) in (1, n - 1) for base in range(3, 100)):
        return {n}
    increment, factor = 0, n
    while factor == n:
        increment, slow, fast, factor = increment + 1, 2, 2, 1
        while factor == 1:
            slow = (slow * slow + increment) % n
            fast = ((fast * fast + increment) ** 2 + increment) % n
            factor = math.gcd(slow - fast, n)
    return primes_of(factor) | primes_of(n // factor)


def period(polynomial: int) -> int:
    """The least n > 0 with x^n = 1, modulo a polynomial with constant term 1."""
    order, primes = 1 << polynomial.bit_length().bit_length(), {2}
    rest, degree = polynomial, 0
    while rest != 1:
        degree += 1
        # Each factor of this degree divides x^(2^degree - 1) + 1.
        while (factors := gcd(rest, power_of_x(2**degree - 1, rest) ^ 1)) != 1:
            rest = divide(rest, factors)[0]
            order = math.lcm(order, 2**degree - 1)
            primes |= primes_of(2**degree - 1)
    for prime in primes:
        while order % prime == 0 and power_of_x(order // prime, polynomial) == 1:
            order //= prime
    return order


def is_primitive(polynomial: int) -> bool:
    most = (1 << (polynomial.bit_length() - 1)) - 1
    return power_of_x(most, polynomial) == 1 and period(polynomial) == most


def characteristic_polynomial(rule: Rule, boundary: int, cells: int) -> int:
    """det(x I + T), for the step's matrix T.

    Each lone cell is stepped until it falls into the span of the rows so far. In the
    basis of those rows T is block triangular, with a companion matrix for each chain.
    """
    offsets, determinant = rule.offsets(), 1
    basis: dict[int, tuple[int, int]] = {}
    for cell in range(cells):
        # Beside each row of the basis: the determinant so far, times the polynomial
        # in T that makes the row from this cell, earlier chains aside.
        basis = {length: (row, 0) for length, (row, _) in basis.items()}
        row = 1 << cell
        for generation in itertools.count():
            rest, polynomial = row, determinant << generation
            while rest.bit_length() in basis:
                other, its_polynomial = basis[rest.bit_length()]
                rest, polynomial = rest ^ other, polynomial ^ its_polynomial
            if rest == 0:
                determinant = polynomial
                break
            basis[rest.bit_length()] = rest, polynomial
            row = next_row(offsets, boundary, cells, row)
    return determinant


def has_long_cycles(rule: Rule, boundary: int, cells: int) -> bool:
    polynomial = characteristic_polynomial(rule, boundary, cells)
    if cells % 2 == 1:
        return is_primitive(polynomial)
    # Over GF(2), squaring doubles each exponent.
    digits = f"{polynomial:b}"
    return "1" not in digits[1::2] and is_primitive(int(digits[::2], 2))


def derive(
    seed: bytes, left: int, right: int, boundary: int, cells: int, flags: int
) -> Rule:
    shake = hashlib.shake_256(b"revca rule v1")
    for field in (left, right, boundary):
        shake.update(field.to_bytes(4, "little"))
    shake.update(cells.to_bytes(8, "little") + flags.to_bytes(4, "little") + seed)
    size = (left + right) // 8 + 1
    most = 256 * max(left + right, cells if flags & LONG_CYCLES else 0)
    if flags == LONG_CYCLES | MAXIMAL_PERIOD:
        most *= left + right
    for count in range(1, most + 1):
        rule = with_end_terms(shake.digest(count * size)[-size:], left, right)
        if flags & MAXIMAL_PERIOD and not is_primitive(rule.polynomial):
            continue
        if not is_reversible(rule, boundary, cells):
            continue
        if not flags & LONG_CYCLES or has_long_cycles(rule, boundary, cells):
            return rule
    raise ValueError("no candidate meets the conditions")


def period_lines() -> Iterator[str]:
    small = ["11", "111", "101", "11111", "10011", "10101", "100111001", "1" * 64]
    rules = [written(text, len(text) // 2) for text in small]
    rules += [Rule(1 << 100 | 1, 50, 50), Rule(1 << 127 | 3, 64, 63)]
    rules += [arbitrary_rule(m - m // 3, m // 3) for m in (*range(9, 66, 4), 64, 80)]
    for rule in rules:
        yield f"period {rule} {period(rule.polynomial)}"


SMALL_RULES = [
    written("111", 1),
    written("11111", 2),
    written("11001", 2),
    written("1011", 1),
    written("1101", 0),
    written("1101", 3),
    written("1100", 0),
    written("001", 2),
]
RADII = [(1, 6), (16, 16), (31, 32), (32, 32), (60, 5), (64, 64), (3, 197), (256, 257)]


def verdict_lines(boundary: int) -> Iterator[str]:
    cases = list(itertools.product(SMALL_RULES, range(7)))
    for radii, cells in itertools.product(RADII, (5, 64, 100, 255, 256)):
        cases.append((arbitrary_rule(*radii, cells), cells))
    for rule, cells in cases:
        verdict = is_reversible(rule, boundary, cells)
        yield f"verdict {rule} {boundary} {cells} {verdict:d}"
    if boundary in REFLECTING:
        return
    # Verdicts repeat with the period, which carries small matrices to huge cell counts.
    for radii, cells in itertools.product(RADII[:4], range(40, 44)):
        rule = arbitrary_rule(*radii, cells)
        verdict = is_reversible(rule, boundary, cells)
        far = 2**64 - 1 - (2**64 - 1 - cells) % period(rule.polynomial)
        yield f"verdict {rule} {boundary} {far} {verdict:d}"


def step_line(rule: Rule, boundary: int, cells: int, generations: int) -> str:
    size, offsets = (cells + 7) // 8, rule.offsets()
    blocks = [noise(size, rule, cells, n) for n in range(3 if cells <= 128 else 1)]
    after = b""
    for block in blocks:
        spare, row = divmod(int.from_bytes(block, "little"), 1 << cells)
        for _ in range(generations):
            row = next_row(offsets, boundary, cells, row)
        after += (spare << cells | row).to_bytes(size, "little")
    verdict = is_reversible(rule, boundary, cells)
    data = f"{b''.join(blocks).hex()} {after.hex()}"
    return f"step {rule} {boundary} {cells} {verdict:d} {generations} {data}"


def step_lines(boundary: int) -> Iterator[str]:
    for rule, cells in itertools.product(SMALL_RULES, (1, 10, 16)):
        yield step_line(rule, boundary, cells, 1)
    shapes = [(64, 1), (77, 1), (128, 1000), (256, 1), (1001, 3)]
    longest = 4096 if boundary in REFLECTING else 4099
    cases = [*itertools.product(RADII, shapes), ((32, 32), (longest, 1))]
    if boundary in REFLECTING:
        cases += [((3, 4), (2, 1)), ((16, 16), (3, 5))]
    for radii, (cells, generations) in cases:
        rules = (arbitrary_rule(*radii, cells, n) for n in itertools.count())
        rule = next(rule for rule in rules if is_reversible(rule, boundary, cells))
        yield step_line(rule, boundary, cells, generations)


def derive_lines(boundary: int) -> Iterator[str]:
    # Under the mirror boundary no rule with radii 1 and 1 is reversible on 4 cells.
    few = 5 if boundary == MIRROR else 4
    shapes = [(1, 1, few, 0), (512, 512, 128, 0), (128, 128, 1024, 0)]
    shapes += [(left, right, 100 + left, 0) for left, right in RADII]
    maximal = [(1, 1, few), (4, 4, 64), (3, 10, 77), (16, 16, 128), (32, 32, 256)]
    shapes += [(*shape, MAXIMAL_PERIOD) for shape in [*maximal, (64, 64, 256)]]
    return derivations(boundary, shapes)


def long_cycle_lines() -> Iterator[str]:
    shapes = [(1, 1, 1), (4, 4, 2), (9, 7, 1), (7, 9, 2), (4, 3, 3), (4, 4, 4)]
    shapes += [(8, 8, 31), (8, 8, 32), (5, 27, 63), (32, 32, 64), (40, 24, 9)]
    both = [(*shape, LONG_CYCLES | MAXIMAL_PERIOD) for shape in shapes]
    shapes += [(16, 16, 65), (64, 64, 128), (100, 200, 130), (64, 64, 256)]
    return derivations(NULL, [(*shape, LONG_CYCLES) for shape in shapes] + both)


def derivations(
    boundary: int, shapes: list[tuple[int, int, int, int]]
) -> Iterator[str]:
    # 99 bytes of seed fill SHAKE256's first block exactly.
    seed_sizes = itertools.cycle((16, 32, 99, 32, 200))
    for (left, right, cells, flags), size in zip(shapes, seed_sizes):
        seed = noise(size, left, right)
        rule = derive(seed, left, right, boundary, cells, flags)
        yield f"derive {rule} {boundary} {cells} {flags} {seed.hex()}"


def write_or_check(name: str, text: str) -> None:
    parser = argparse.ArgumentParser(description=f"Writes tests/vectors/{name}.")
    parser.add_argument("--check", action="store_true", help="compare, do not write")
    if not parser.parse_args().check:
        (VECTORS / name).write_text(text, encoding="ascii")
    elif (VECTORS / name).read_text(encoding="ascii") != text:
        sys.exit(f"{VECTORS / name} differs from what the definitions give")


def main() -> None:
    lines = list(period_lines())
    sections = (verdict_lines, step_lines, derive_lines)
    for section, boundary in itertools.product(sections, BOUNDARIES):
        lines += section(boundary)
    lines += [SINCE_1_1, *long_cycle_lines()]
    for section, boundary in itertools.product(sections, REFLECTING):
        lines += section(boundary)
    write_or_check("vectors.txt", HEADER + "\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
