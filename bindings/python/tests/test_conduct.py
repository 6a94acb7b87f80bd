"""Errors, secrets, threads and signals."""

import importlib.metadata
import math
import os
import random
import signal
import threading

import pytest
import revca

RULE = revca.Rule("11111")
SINGULAR = revca.Layer("x ^ rotl(x, 1)", 8)


@pytest.mark.parametrize(
    ("error", "call"),
    [
        (revca.ParseError, lambda: revca.Rule("x^^2")),
        (revca.ParseError, lambda: revca.Layer("x ^ (x >>> 1)", 8)),
        (revca.ParseError, lambda: revca.parse_key("revca key")),
        (revca.ArgumentError, lambda: revca.Rule.from_bits(8, 1, 1)),
        (revca.ArgumentError, lambda: revca.Rule.from_sequence([0, 2])),
        (revca.ArgumentError, lambda: revca.Rule.derive(b"short", 2, 2, 8)),
        (revca.ArgumentError, lambda: RULE.is_reversible(-1)),
        (revca.ArgumentError, lambda: RULE.forward(-1)),
        (revca.ArgumentError, lambda: RULE.forward(8, "ring")),
        (revca.ArgumentError, lambda: RULE.text("latex")),
        (revca.ArgumentError, lambda: SINGULAR(256)),
        (revca.ArgumentError, lambda: pow(SINGULAR, 2, 3)),
        (revca.ArgumentError, lambda: SINGULAR @ revca.Layer("x", 9)),
        (revca.ArgumentError, lambda: SINGULAR.branch_number(seconds=math.nan)),
        (revca.ArgumentError, lambda: SINGULAR.circuit(effort=-1)),
        (revca.ArgumentError, lambda: SINGULAR.source("c", "int")),
        (revca.ArgumentError, lambda: revca.Layer.from_hybrid([])),
        (revca.ArgumentError, lambda: revca.Mixer.mds(bytes(16), 1)),
        (revca.ArgumentError, lambda: revca.Mixer.from_rule(RULE, 5, "mirror")),
        (revca.LimitError, lambda: RULE.forward(2**64)),
        (revca.LimitError, lambda: RULE.scan(0, 2**60)),
        (revca.LimitError, lambda: revca.Rule.from_bits(1, 2**31, 2**31)),
        (revca.LimitError, lambda: revca.Layer("x", 4097)),
        (revca.LimitError, lambda: revca.Mixer.mds(bytes(16), 129)),
        (revca.IrreversibleError, lambda: RULE.inverse(7)),
        (revca.IrreversibleError, lambda: SINGULAR**-1),
        (revca.IrreversibleError, lambda: revca.Mixer.from_rule(RULE, 7)),
    ],
)
def test_bad_input_is_an_error_of_revca_and_a_value_error(error, call):
    with pytest.raises(error) as caught:
        call()
    assert isinstance(caught.value, revca.Error) and isinstance(
        caught.value, ValueError
    )


def test_an_answer_that_does_not_exist_is_no_value_error():
    with pytest.raises(revca.NotFoundError) as caught:
        SINGULAR.solve(1)
    assert not isinstance(caught.value, ValueError)


def test_a_wrong_type_is_a_type_error():
    for call in [
        lambda: RULE.forward(8.0),
        lambda: RULE.forward(8)("text"),
        lambda: SINGULAR @ 3,
    ]:
        with pytest.raises(TypeError):
            call()


def test_nothing_that_is_shown_depends_on_the_key():
    def shown(seed):
        rule = revca.Rule.derive(seed, 30, 30, 64)
        things = [
            rule,
            rule.forward(64),
            revca.Layer.from_rule(rule, 64),
            revca.Mixer.mds(seed, 16),
        ]
        return [(repr(thing), str(thing)) for thing in things]

    assert shown(b"a" * 16) == shown(b"b" * 16)


def test_the_version_and_the_back_end_are_named():
    assert revca.__version__ == importlib.metadata.version("revca")
    assert revca.backend() in {
        "portable",
        "pclmul",
        "avx2-pclmul",
        "avx2",
        "avx2-gfni",
        "avx512",
        "pmull",
    }


@pytest.mark.parametrize(
    "call",
    [
        lambda layer: layer.branch_number(seconds=math.inf),
        lambda layer: layer.circuit(effort=1e6),
    ],
)
def test_a_long_call_lets_other_threads_run_and_stops_at_ctrl_c(call):
    draws = random.Random(2)
    layer = revca.Layer.from_matrix(
        [[draws.getrandbits(1) for _ in range(300)] for _ in range(300)]
    )
    # The call would take hours, and the signal can come only while it has released the lock.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
            call(layer)
    finally:
        signal.signal(signal.SIGINT, previous)
