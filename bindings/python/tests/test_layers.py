"""Layers, held to galois and to published figures."""

import math
import xml.etree.ElementTree

import galois
import numpy as np
import pytest
import revca

GF2 = galois.GF2


def cells_of(row, count):
    return GF2([row >> cell & 1 for cell in range(count)])


def mix_columns():
    field = galois.GF(
        2**8,
        irreducible_poly=0x11B,
        primitive_element=3,
        verify=False,
        compile="python-calculate",
    )
    return revca.Layer.from_matrix(
        field([np.roll([2, 3, 1, 1], turn) for turn in range(4)])
    )


@pytest.mark.parametrize("seed", range(6))
def test_arithmetic_agrees_with_galois(seed):
    cells = [1, 7, 8, 33, 64, 70][seed]
    a, b = (GF2.Random((cells, cells), seed=seed + 10 * k) for k in range(2))
    layer, rank = revca.Layer.from_matrix(a), np.linalg.matrix_rank(a)
    assert (layer.cells, layer.matrix()) == (cells, a.tolist())
    assert (layer @ revca.Layer.from_matrix(b)).matrix() == (a @ b).tolist()
    assert (layer**3).matrix() == (a @ a @ a).tolist()
    row = 0x5A5A5A5A5A5A5A5A5B % 2**cells
    assert np.array_equal(cells_of(layer(row), cells), a @ cells_of(row, cells))
    assert layer(layer.solve(layer(row))) == layer(row)
    assert (layer.is_reversible(), len(layer.kernel())) == (rank == cells, cells - rank)
    assert all(row and not layer(row) for row in layer.kernel())
    assert len(layer.fixed_rows()) == cells - np.linalg.matrix_rank(
        a + GF2.Identity(cells)
    )
    assert sum(factor.degree for factor in layer.invariant_factors()) == cells
    unit = GF2(np.tril(a, -1)) + GF2.Identity(cells)
    assert (revca.Layer.from_matrix(unit) ** -1).matrix() == np.linalg.inv(
        unit
    ).tolist()


def test_a_matrix_is_taken_as_people_hold_it():
    rows = [[1, 1], [0, 1]]
    for given in [
        rows,
        ["11", "01"],
        np.array(rows, float),
        np.array(rows, bool),
        np.array(rows).T.copy().T,
        GF2(rows),
        list(np.array(rows)),
    ]:
        assert revca.Layer.from_matrix(given) == revca.Layer("x ^ x >> 1", 2)
    for given in [
        [],
        [1, 0],
        [[1, 0]],
        [[1], [1, 0]],
        [[2]],
        [[-1]],
        [[256]],
        [[0.5]],
        [[[1]]],
        galois.GF(3, compile="python-calculate")([[1]]),
    ]:
        with pytest.raises(revca.ArgumentError):
            revca.Layer.from_matrix(given)
    for order in [3, 4]:
        with pytest.raises(revca.ArgumentError, match="one galois array"):
            revca.Layer.from_matrix(
                list(galois.GF(order, compile="python-calculate")(rows))
            )
    with pytest.raises(TypeError):
        revca.Layer.from_matrix([{0: 1, 1: 0}, {0: 0, 1: 1}])
    with pytest.raises(revca.LimitError):
        revca.Layer.from_matrix([[0] * 4097] * 4097)


def test_aes_has_its_published_figures():
    layer = mix_columns()
    # FIPS 197, appendix B.
    assert layer.step()(bytes.fromhex("d4bf5d30")) == bytes.fromhex("046681e5")
    for linear in [False, True]:
        found = layer.branch_number(word=8, seconds=math.inf, linear=linear)
        assert (found.at_least, found.at_most) == (5, 5)
    witness = layer.branch_number(8).witness
    assert sum(map(bool, (witness << 32 | layer(witness)).to_bytes(8))) == 5
    assert layer.cycles() == (1, 4)
    assert layer.minimal_polynomial().text() == "x^4+1"


def test_the_linear_branch_number_is_the_transposes():
    layer = revca.Layer.from_matrix([[1, 1], [0, 0]])
    assert [
        layer.branch_number(linear=linear).at_least for linear in [False, True]
    ] == [2, 1]


def test_diffusion_is_a_count_or_none():
    assert (
        revca.Layer.from_rule(revca.Rule("rule 150"), 64, "periodic").full_diffusion()
        == 32
    )
    assert revca.Layer("x ^ x << 1", 8).full_diffusion() is None


def test_xoshiro256_has_its_published_jump():
    def step(state):
        a, b, c, d = (state >> 64 * word & 2**64 - 1 for word in range(4))
        turned = ((b ^ d) << 45 | (b ^ d) >> 19) % 2**64
        return (
            a ^ b ^ d
            | (a ^ b ^ c) << 64
            | (a ^ c ^ b << 17) % 2**64 << 128
            | turned << 192
        )

    jump = revca.Layer.from_function(step, 256).jump(2**128)
    assert jump == 0x39ABDC4529B1661C_A9582618E03FC9AA_D5A61266F0C9392C_180EC6D33CFD0ABA


def test_a_function_is_linear_on_its_word_or_refused():
    for function, cause in [
        (lambda x: x << 1, "mask"),
        (lambda x: -x, "mask"),
        (lambda x: x * 3 % 256, "not linear"),
        (lambda x: x ^ 1, "constant"),
    ]:
        with pytest.raises(ValueError, match=cause):
            revca.Layer.from_function(function, 8)
    assert revca.Layer.from_function(
        lambda x: np.uint8(x ^ 1), 8, affine=True
    ) == revca.Layer("x", 8)


@pytest.mark.parametrize(
    "raised", [KeyError("mine"), KeyboardInterrupt(), SystemExit(3)]
)
def test_an_exception_passes_through_unchanged(raised):
    calls = []

    def function(row):
        calls.append(row)
        if len(calls) == 3:
            raise raised
        return row

    with pytest.raises(type(raised)) as caught:
        revca.Layer.from_function(function, 8)
    assert caught.value is raised and len(calls) == 3


def test_a_stencil_is_read_from_the_top_and_the_left():
    for side, dimension in [(5, 2), (9, 8)]:
        assert (
            len(revca.Layer.from_stencil("010 111 010", side, side).kernel())
            == dimension
        )
    assert revca.Layer.from_stencil([[1, 0, 0]], 3, 2)(0b000_001) == 0b000_010
    assert (
        revca.Layer.from_stencil([[1], [0], [0]], 3, 2, "periodic")(0b001_000)
        == 0b000_001
    )


def test_a_circuit_computes_its_layer():
    layer = mix_columns()
    for inverse, depth in [(False, 3), (True, 6)]:
        circuit = layer.circuit(inverse=inverse, effort=0.02, depth=depth)
        signals = [1 << cell for cell in range(32)]
        for a, b in circuit.gates:
            signals.append(signals[a] ^ signals[b])
        wanted = layer ** (-1 if inverse else 1)
        assert [
            cells_of(signals[output], 32).tolist() for output in circuit.outputs
        ] == wanted.matrix()
        assert circuit.gate_count == len(circuit.gates) and circuit.depth <= depth
    with pytest.raises(revca.NotFoundError, match="least depth is 3"):
        layer.circuit(depth=2)
    gray = revca.Layer("x ^ x >> 1", 8)
    assert "uint8_t layer(uint8_t x)" in gray.source()
    assert gray.source("vhdl", "undo", inverse=True).count(" xor ") == 7


def test_a_notebook_gets_a_picture():
    for layer, text in [
        (revca.Layer("x << 1 & 0xfe", 8), "No inverse"),
        (revca.Layer.from_stencil("111", 4, 4), "A lone 1 at (2, 2)"),
    ]:
        assert text in xml.etree.ElementTree.fromstring(layer._repr_svg_()).itertext()
