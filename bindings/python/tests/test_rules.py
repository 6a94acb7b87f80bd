"""Rules, held to galois and to their definitions."""

import random

import galois
import numpy as np
import pytest
import revca

BOUNDARIES = ["null", "periodic", "reflect", "mirror"]


def polynomial(rule):
    return galois.Poly.Int(rule.bits())


def some_rules(count, max_degree):
    draws = random.Random(1)
    for _ in range(count):
        degree = draws.randint(2, max_degree)
        right = draws.randint(0, degree)
        yield revca.Rule.from_bits(
            draws.getrandbits(degree) | 1 << degree | 1, degree - right, right
        )


def matrix(rule, cells, boundary):
    entries = np.zeros((cells, cells), dtype=int)
    for cell in range(cells):
        for k in range(rule.degree + 1):
            source = cell + rule.right - k
            if boundary == "periodic" or 0 <= source < cells:
                entries[cell, source % cells] ^= rule.bits() >> k & 1
    return galois.GF2(entries)


def test_text_and_bits_agree():
    rule = revca.Rule("x^4+x^3+1", right=1)
    assert (rule.left, rule.right, rule.degree, rule.bits()) == (3, 1, 4, 0b11001)
    assert [rule.text(), rule.text("coefficients"), rule.text("hex")] == [
        "x^4+x^3+1",
        "11001",
        "0x19",
    ]
    assert rule == revca.Rule.from_bits(np.uint8(25), 3, 1)
    assert rule != revca.Rule("11001") and rule != "11001"


def test_polynomials_agree_with_galois():
    x = galois.Poly.Identity()
    for rule in some_rules(8, 24):
        factors, counts = polynomial(rule).factors()
        expected = sorted(
            int(factor) for factor, count in zip(factors, counts) for _ in range(count)
        )
        assert [factor.bits() for factor in rule.factors()] == expected
        assert rule.is_irreducible() == polynomial(rule).is_irreducible()
        assert rule.jump(2**70 + 3) == int(pow(x, 2**70 + 3, polynomial(rule)))
        period = rule.period()
        assert pow(x, period, polynomial(rule)) == 1 and rule.period_bounds() == (
            period,
            period,
        )
        assert all(
            pow(x, period // prime, polynomial(rule)) != 1
            for prime in galois.factors(period)[0]
        )


def test_a_period_is_an_integer_of_any_size():
    assert revca.Rule("x^521+x^32+1", right=0).period() == 2**521 - 1
    assert revca.Rule.with_period(2**89 - 1).period(primes=[2**89 - 1]) == 2**89 - 1
    with pytest.raises(revca.ArgumentError, match="prime"):
        revca.Rule("111").period(primes=[15])


def test_the_rules_of_a_period_are_listed_and_counted():
    found = sorted(rule.bits() for rule in revca.rules_with_period(31, 5))
    assert found == sorted(map(int, galois.primitive_polys(2, 5)))
    # x^7 + 1 has three factors, and any product of them with a cubic has the period 7.
    assert 1 <= revca.count_rules(7, at_least=True) <= revca.count_rules(7) == 6


@pytest.mark.parametrize("boundary", ["null", "periodic"])
def test_verdicts_and_steps_agree_with_the_matrix(boundary):
    for rule in some_rules(4, 6):
        reversible = [
            n
            for n in range(1, 20)
            if np.linalg.matrix_rank(matrix(rule, n, boundary)) == n
        ]
        assert rule.scan(1, 20, boundary) == reversible
        assert [
            n for n in range(1, 20) if rule.is_reversible(n, boundary)
        ] == reversible
        if reversible:
            assert rule.next_reversible(1, boundary) == reversible[0]
        square = np.array(matrix(rule, 16, boundary), dtype=int)
        cells = np.unpackbits(np.frombuffer(b"hi", np.uint8), bitorder="little")
        expected = np.packbits(square @ square @ cells % 2, bitorder="little").tobytes()
        assert rule.forward(16, boundary, generations=2)(b"hi") == expected
        assert revca.Layer.from_rule(rule, 16, boundary).matrix() == square.tolist()


def test_a_verdict_takes_a_count_of_any_size():
    # The paper's rule, which is reversible on 0 and 1 modulo 5.
    assert [revca.Rule("11111").is_reversible(10**30 + k) for k in range(5)] == [
        True,
        True,
        False,
        False,
        False,
    ]


def test_a_recurrence_is_that_of_its_bits():
    bits = [1, 0, 0, 0, 0, 0, 0]
    for n in range(30):
        bits.append(bits[n] ^ bits[n + 3])
    for given in [
        bits,
        np.array(bits),
        galois.GF2(bits),
        "".join(map(str, bits)),
        map(bool, bits),
    ]:
        assert revca.Rule.from_sequence(given).text() == "x^7+x^3+1"
    assert revca.Rule.from_sequence([]).bits() == 1


def test_a_hybrid_has_its_polynomial():
    rules = [
        revca.Rule(f"rule {number}")
        for number in revca.Rule("x^7+x+1", right=0).to_90_150()
    ]
    assert revca.Layer.from_hybrid(rules).minimal_polynomial().text() == "x^7+x+1"
    uneven = [revca.Rule("rule 170"), revca.Rule("rule 60"), revca.Rule("101", right=0)]
    assert revca.Layer.from_hybrid(uneven).matrix() == [[0, 1, 0], [1, 1, 0], [1, 0, 1]]


@pytest.mark.parametrize("boundary", BOUNDARIES)
def test_a_derived_rule_is_stored_and_undone(boundary):
    rule = revca.Rule.derive(bytes(range(32)), 9, 8, 64, boundary)
    assert revca.parse_key(rule.key_text(64, boundary)) == (rule, 64, boundary)
    mixed = rule.forward(64, boundary)(b"8 bytes!")
    assert mixed != b"8 bytes!" == rule.inverse(64, boundary)(mixed)


def test_random_rules_differ_and_keep_their_flags():
    first, second = (
        revca.Rule.random(40, 40, 128, maximal_period=True) for _ in range(2)
    )
    assert first != second and first.period() == 2**80 - 1
    rule = revca.Rule.derive(bytes(16), 4, 4, 31, long_cycles=True)
    assert revca.Layer.from_rule(rule, 31).cycles()[0] == 2**31 - 1
