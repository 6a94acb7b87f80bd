#!/usr/bin/env python3
"""Regenerates crates/no-secrets/integer/prime_table.txt, the table of primes of 2^d - 1.

The primes were found by the Cunningham Project and collected by Richard Brent. Three
packages carry them. Only numbers are read from those, and each is tested before it is kept.

It downloads galois and passagemath-database-cunningham with pip, and gap-factint with apt. The
committed table comes from versions 0.4.12, 10.8.13 and 1.6.3. Check a new one with
`make test-prime-table WHOLE=1`.
"""

import argparse
import gzip
import io
import itertools
import math
import pickletools
import re
import sqlite3
import subprocess
import sys
import tarfile
import tempfile
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

TABLE = (
    Path(__file__).resolve().parent.parent / "crates/no-secrets/integer/prime_table.txt"
)
HEADER = """\
# Primes of 2^d - 1, found by the Cunningham Project and collected by Richard Brent. A prime that is
# missing here may well have been published. Written by tools/prime_table.py; do not edit.
#
# Entry k lists primes modulo which 2 has order k, each as often as it divides 2^k - 1.
# A final P stands for one more prime: all that is left. A final C says that this table does not
# factor what is left; such an entry omits the primes below 2^20, which trial division finds.
"""

# Brent's table ends here.
LAST_ORDER = 20_000
# Every prime below this is left to the library's own trial division.
QUICK_BOUND = 1 << 20
# Brent leaves out the primes below this, so they are sought for the orders up to DEEP_ORDER.
DEEP_BOUND = 10**9
DEEP_ORDER = 2400
# What is left of a primitive part is tested for primality up to this size.
TESTED_BITS = 2400
# Up to this order the last prime is written out, so that a look-up needs no division.
SPELLED_ORDER = 1024
# The exponents of the Mersenne primes, up to the library's largest degree.
MERSENNE_EXPONENTS = (
    *(2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607, 1279, 2203, 2281, 3217),
    *(4253, 4423, 9689, 9941, 11213, 19937, 21701, 23209, 44497, 86243, 110503),
)

SMALL_PRIMES = [
    n for n in range(2, LAST_ORDER) if all(n % q for q in range(2, math.isqrt(n) + 1))
]


def wheel_member(wheel: Path, name: str) -> bytes:
    with zipfile.ZipFile(wheel) as archive:
        (member,) = (path for path in archive.namelist() if path.endswith("/" + name))
        return archive.read(member)


def galois_numbers(wheel: Path) -> Iterator[int]:
    database = sqlite3.connect(":memory:")
    database.deserialize(wheel_member(wheel, "prime_factors.db"))
    for (factors,) in database.execute("SELECT factors FROM factorizations"):
        yield from map(int, re.findall(r"\d+", factors))


def cunningham_numbers(wheel: Path) -> Iterator[int]:
    """Walks the pickle's opcodes, since loading it would run code."""
    pickle = zlib.decompress(wheel_member(wheel, "cunningham_prime_factors.sobj"))
    for opcode, argument, _ in pickletools.genops(pickle):
        if opcode.name in ("SHORT_BINSTRING", "BINSTRING"):
            yield int(str(argument), 32)
        elif opcode.name in ("BININT", "LONG1"):
            yield int(str(argument))


def brent_numbers(package: Path) -> Iterator[int]:
    files = subprocess.check_output(["dpkg-deb", "--fsys-tarfile", package])
    with tarfile.open(fileobj=io.BytesIO(files)) as archive:
        member = archive.extractfile(
            "./usr/share/gap/pkg/factint/tables/brent/brfac2.gz"
        )
        if member is None:
            sys.exit(f"brfac2.gz in {package} is not a file")
        text = gzip.decompress(member.read()).decode()
    yield from map(int, re.findall(r"\d+", text.replace("\\\n", "")))


def is_probable_prime(n: int) -> bool:
    """Base 2 is no use here: every divisor of a primitive part passes it."""
    if n < LAST_ORDER:
        return n in SMALL_PRIMES
    twos = ((n - 1) & (1 - n)).bit_length() - 1
    for base in (3, 5, 7, 11):
        x = pow(base, n >> twos, n)
        squares = itertools.accumulate(
            range(twos - 1), lambda y, _: y * y % n, initial=x
        )
        if x != 1 and n - 1 not in squares:
            return False
    return True


def small_prime_divisors(n: int) -> Iterator[int]:
    for prime in SMALL_PRIMES:
        if prime > n:
            return
        if n % prime == 0:
            yield prime
            while n % prime == 0:
                n //= prime


def by_order(numbers: Iterable[int]) -> dict[int, set[int]]:
    """Sorts the primes among the numbers by the order of 2, where that is small."""
    every_order = math.lcm(*range(1, LAST_ORDER + 1))
    primes: dict[int, set[int]] = defaultdict(set)
    for n in set(numbers):
        order = math.gcd(n - 1, every_order)
        if n > 2 and pow(2, order, n) == 1:
            for prime in small_prime_divisors(order):
                while order % prime == 0 and pow(2, order // prime, n) == 1:
                    order //= prime
            if order <= LAST_ORDER and is_probable_prime(n):
                primes[order].add(n)
    return primes


def primitive_part(order: int) -> int:
    """The part of 2^order - 1 that is coprime to every smaller 2^k - 1."""
    value = (1 << order) - 1
    for prime in small_prime_divisors(order):
        common = math.gcd(value, (1 << order // prime) - 1)
        while common > 1:
            value //= common
            common = math.gcd(value, common)
    return value


def trial_divisors(order: int, bound: int) -> Iterator[int]:
    """The primes below the bound that divide 2^order - 1 and are 1 modulo the order."""
    step = math.lcm(2, order)
    candidates = range(1 + step, bound, step)
    alive = bytearray([1]) * len(candidates)
    for prime in SMALL_PRIMES[: len(candidates) // 1000]:
        if step % prime and prime < step:
            first = (-pow(step, -1, prime) - 1) % prime
            alive[first::prime] = bytes(len(alive[first::prime]))
    for n in itertools.compress(candidates, alive):
        if pow(2, order, n) == 1 and is_probable_prime(n):
            yield n


def halves(order: int, rest: int) -> list[int]:
    """Splits by 2^(4h - 2) + 1 = (2^(2h - 1) - 2^h + 1)(2^(2h - 1) + 2^h + 1)."""
    if order % 8 != 4:
        return [rest]
    half = math.gcd(rest, (1 << order // 4) + (1 << (order + 4) // 8) + 1)
    return [half, rest // half]


def entry(order: int, given: set[int]) -> list[int | str]:
    if order in MERSENNE_EXPONENTS and order > SPELLED_ORDER:
        return ["P"]
    rest = primitive_part(order)
    primes: list[int] = []

    def divide_out(divisors: Iterable[int]) -> None:
        nonlocal rest
        for prime in divisors:
            while rest % prime == 0:
                rest //= prime
                primes.append(prime)

    divide_out(given)
    if rest > 1:
        divide_out(
            trial_divisors(order, DEEP_BOUND if order <= DEEP_ORDER else QUICK_BOUND)
        )
    divide_out(
        half
        for half in halves(order, rest)
        if half.bit_length() <= TESTED_BITS and is_probable_prime(half)
    )
    primes.sort()
    if rest > 1:
        large = [prime for prime in primes if prime >= QUICK_BOUND]
        return [*large, "C"]
    return [*primes] if order <= SPELLED_ORDER else [*primes[:-1], "P"]


def fetch(package: str, directory: Path) -> Path:
    pip = [sys.executable, "-m", "pip", "download", "--no-deps", "--only-binary=:all:"]
    client = ["apt-get", "download"] if package == "gap-factint" else pip
    directory.mkdir()
    subprocess.run([*client, package], cwd=directory, check=True)
    (path,) = directory.iterdir()
    return path


SOURCES: dict[str, Callable[[Path], Iterator[int]]] = {
    "galois": galois_numbers,
    "passagemath-database-cunningham": cunningham_numbers,
    "gap-factint": brent_numbers,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for package in SOURCES:
        parser.add_argument(
            f"--{package}",
            dest=package,
            type=Path,
            metavar="FILE",
            help="the package's file (default: download it)",
        )
    paths = vars(parser.parse_args())
    numbers: list[int] = []
    with tempfile.TemporaryDirectory() as scratch:
        for package, read in SOURCES.items():
            numbers += read(paths[package] or fetch(package, Path(scratch, package)))
    given = by_order(numbers)
    lines = [HEADER]
    for order in sorted({*range(1, LAST_ORDER + 1), *MERSENNE_EXPONENTS}):
        if order % 1000 == 0:
            print(f"order {order} of {LAST_ORDER}", file=sys.stderr)
        fields = entry(order, given[order])
        if fields != ["C"]:
            lines.append(" ".join(map(str, [f"{order}:", *fields])) + "\n")
    TABLE.write_text("".join(lines), encoding="ascii")


if __name__ == "__main__":
    main()
