"""Mixers, held to the published vectors, and the buffers that steps and mixers take."""

import array
from pathlib import Path

import galois
import numpy as np
import pytest
import revca

VECTORS = Path(__file__).parents[3] / "tests/vectors/mixers.txt"
SWAP = revca.Layer("rotl(x, 8)", 16).step()


def test_mixers_pass_their_vectors():
    cases = [
        line.split()
        for line in VECTORS.read_text().splitlines()
        if not line.startswith("#")
    ]
    assert {case[0] for case in cases} == {"mds", "derived", "bits"}
    for kind, *fields in cases:
        a, b, c, d = map(int, fields[:4])
        key, before, after = map(bytes.fromhex, fields[4:])
        if kind == "mds":
            mixer = revca.Mixer.mds(key, a, b, c)
            assert (mixer.block_size, mixer.branch_number) == (a * b * c, d)
        elif kind == "derived":
            boundary = ["null", "periodic"][c]
            mixer = revca.Mixer.derive_rule(key, a, b, d, boundary)
            assert (
                revca.Rule.derive(key, a, b, d, boundary).forward(d, boundary)(before)
                == after
            )
        else:
            rule = revca.Rule.from_bits(
                int.from_bytes(key, "little") % (2 << a + b), a, b
            )
            mixer = revca.Mixer.from_rule(rule, d, ["null", "periodic"][c])
            assert mixer.branch_number is None
        assert (mixer.forward(before), mixer.inverse(after)) == (after, before)


def test_any_buffer_is_read():
    gapped = np.frombuffer(b"a-b-c-d-", np.uint8)[::2]
    for blocks in [
        b"abcd",
        bytearray(b"abcd"),
        memoryview(b"abcd"),
        array.array("H", b"abcd"),
        np.frombuffer(b"abcd", np.uint16).reshape(2, 1),
        gapped,
    ]:
        assert SWAP(blocks) == b"badc"
    assert (
        SWAP(b"") == b"" and SWAP(b"ab" * 5000) == b"ba" * 5000 and SWAP.block_size == 2
    )


def test_out_is_written_in_place_or_left_alone():
    words = np.array([0x0102, 0x0304], np.uint16)
    assert SWAP(words, out=words) is words and words.tolist() == [0x0201, 0x0403]
    blocks = bytearray(b"abcde")
    SWAP(memoryview(blocks)[:4], out=memoryview(blocks)[1:])
    assert blocks == b"abadc"
    for given, out in [
        (b"abcd", b"1234"),
        (b"abcd", blocks),
        (b"12345", blocks),
        (b"ab", np.zeros(4, np.uint8)[::2]),
    ]:
        with pytest.raises(revca.ArgumentError):
            SWAP(given, out=out)
    assert blocks == b"abadc"
    mixer, block = revca.Mixer.mds(bytes(16), 5), bytearray(b"12345")
    assert mixer.forward(block, out=block) == mixer.forward(b"12345") != b"12345"
    assert mixer.inverse(block, out=block) == b"12345"


def test_items_that_are_no_bytes_are_refused():
    for blocks in [
        np.array([2**100, 3], dtype=object),
        np.ones(2, bool),
        galois.GF2([1, 0]),
    ]:
        with pytest.raises(revca.ArgumentError, match="packbits"):
            SWAP(blocks)
        with pytest.raises(revca.ArgumentError, match="packbits"):
            SWAP(bytes(blocks.nbytes), out=blocks)
