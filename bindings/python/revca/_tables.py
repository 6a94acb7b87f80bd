"""Reads lists, and the arrays of NumPy and galois, without importing either. Each reader gives a block and its shape."""

from collections.abc import Iterable, Mapping
from collections.abc import Set as AbstractSet
from typing import Any

from ._errors import ArgumentError, LimitError

_MAX_CELLS = 4096
_TO_DIGITS = bytes.maketrans(b"\0\1", b"01")
# 1.0 and True are equal to 1.
_BITS: dict[object, int] = {0: 0, 1: 1, "0": 0, "1": 1}


def _items(values: Any) -> list[Any]:
    if isinstance(values, Mapping | AbstractSet):
        raise TypeError("a dict or a set has no order of cells; give a list")
    return list(values.tolist() if hasattr(values, "tolist") else values)


def _bits(values: Iterable[object]) -> bytes:
    """One byte for each."""
    if (
        getattr(type(values), "characteristic", None)
        and getattr(type(values), "order", 2) != 2
    ):
        raise ArgumentError(
            "these entries are not of GF(2); a matrix over GF(2^m) must be one galois array"
        )
    items = _items(values)
    try:
        bits = bytes(items)
    except (TypeError, ValueError):
        bits = bytes(
            2 if isinstance(item, list) else _BITS.get(item, 2) for item in items
        )
    if bits.translate(None, b"\0\1"):
        raise ArgumentError(
            "an entry is not 0 or 1; for a matrix over GF(2^m), give a galois array"
        )
    return bits


def _block(bits: bytes) -> bytes:
    return int(bits[::-1].translate(_TO_DIGITS) or b"0", 2).to_bytes(
        (len(bits) + 7) // 8, "little"
    )


def _width(rows: list[Any]) -> int:
    if not rows or not all(
        hasattr(row, "__len__") and len(row) == len(rows[0]) for row in rows
    ):
        raise ArgumentError("give a list of rows, all of one length")
    return len(rows[0])


def _over_field(rows: list[list[int]], polynomial: int) -> bytes:
    degree = polynomial.bit_length() - 1
    blocks = []
    for column in map(list, zip(*rows, strict=True)):
        for _ in range(degree):
            image = sum(entry << degree * place for place, entry in enumerate(column))
            blocks.append(image.to_bytes((degree * len(rows) + 7) // 8, "little"))
            column[:] = [min(entry << 1, entry << 1 ^ polynomial) for entry in column]
    return b"".join(blocks)


def images(matrix: Any) -> tuple[bytes, int]:
    field = type(matrix)
    polynomial = int(getattr(field, "irreducible_poly", 0b11))
    if getattr(field, "characteristic", 2) != 2:
        raise ArgumentError("revca covers GF(2) and its extensions alone")
    rows = _items(matrix)
    side, degree = len(rows), polynomial.bit_length() - 1
    if _width(rows) != side:
        raise ArgumentError(
            f"the matrix is {side} by {len(rows[0])}; a layer's is square"
        )
    if side * degree > _MAX_CELLS:
        raise LimitError(f"the matrix is past the limit of {_MAX_CELLS} cells")
    if degree > 1:
        return _over_field(rows, polynomial), side * degree
    bits = b"".join(map(_bits, rows))
    return b"".join(_block(bits[column::side]) for column in range(side)), side


def stencil(table: Iterable[Iterable[object]]) -> tuple[bytes, tuple[int, int]]:
    rows = table.split() if isinstance(table, str) else _items(table)
    shape = _width(rows), len(rows)
    return _block(b"".join(map(_bits, rows))), shape


def sequence(values: Iterable[object]) -> tuple[bytes, int]:
    bits = _bits(values)
    return _block(bits), len(bits)
