"""The sample of docs/python.md."""

import revca

rule = revca.Rule("x^4+x^3+1")
assert rule.period() == 15
assert rule.is_reversible(10**30, boundary="periodic")
forward, back = rule.forward(32, "periodic"), rule.inverse(32, "periodic")
assert back(forward(b"four")) == b"four"


def xorshift(x: int) -> int:
    x ^= x << 13 & 0xFFFFFFFF
    x ^= x >> 17
    return x ^ x << 5 & 0xFFFFFFFF


layer = revca.Layer.from_function(xorshift, 32)
assert layer.cycles() == (2**32 - 1, 2**32 - 1)
assert (layer**-1)(xorshift(2463534242)) == 2463534242
print(
    hex(layer.jump(2**16)),
    layer.branch_number().at_least,
    layer.circuit(effort=0.1).gate_count,
)

mixer = revca.Mixer.mds(b"thirty-two bytes of key material", 16)
assert mixer.branch_number == 17
assert mixer.inverse(mixer.forward(b"a 16-byte block.")) == b"a 16-byte block."
