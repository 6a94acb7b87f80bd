package revca_test

import (
	"bytes"
	"encoding/binary"
	"math/big"
	"testing"

	"revca"
)

func parseLayer(text string, cells uint64) *revca.Layer {
	return must(revca.ParseLayerStrict(text, cells))
}
func ascon() *revca.Layer { return parseLayer("x ^ rotr(x, 19) ^ rotr(x, 28)", 64) }

func sm4() *revca.Layer {
	return parseLayer("x ^ (x <<< 2) ^ (x <<< 10) ^ (x <<< 18) ^ (x <<< 24)", 32)
}

func image(t *testing.T, layer *revca.Layer, row []byte) []byte {
	result := make([]byte, len(row))
	is(t, must(layer.Step()).Apply(result, row), nil)
	return result
}

func cycles(t *testing.T, layer *revca.Layer) []uint64 {
	shortest, longest, err := layer.Cycles(background)
	is(t, err, nil)
	return []uint64{shortest.Uint64(), longest.Uint64()}
}

func branchBounds(layer *revca.Layer, spec revca.BranchSpec) []int {
	bounds := must(layer.BranchNumber(background, spec))
	return []int{bounds.AtLeast, bounds.AtMost}
}

func TestAsconHasBranchNumber4AndOrder64(t *testing.T) {
	layer := ascon()
	equal(t, layer.Cells(), 64)
	equal(t, layer.BlockSize(), 8)
	equal(t, branchBounds(layer, revca.BranchSpec{WordCells: 1}), []int{4, 4})
	equal(t, cycles(t, layer), []uint64{1, 64})
	minimal := must(layer.MinimalPolynomial(background))
	equal(t, must(minimal.Text(revca.Polynomial)), "x^64+1")
	equal(t, minimal.Right(), 0)
	equal(t, must(must(layer.Power(background, big.NewInt(63))).Matrix()), must(must(layer.Inverse()).Matrix()))
	equal(t, must(must(layer.Power(background, natural("2^100"))).Matrix()), must(parseLayer("x", 64).Matrix()))
	equal(t, len(must(layer.Kernel())), 0)
	equal(t, must(layer.FixedRows()), bytes.Repeat([]byte{0xff}, 8))
}

func TestSM4HasBranchNumber5InBytes(t *testing.T) {
	equal(t, branchBounds(sm4(), revca.BranchSpec{WordCells: 8}), []int{5, 5})
	equal(t, branchBounds(sm4(), revca.BranchSpec{WordCells: 8, Linear: true}), []int{5, 5})
	witness := must(sm4().BranchNumber(background, revca.BranchSpec{WordCells: 8})).Witness
	both := append(image(t, sm4(), witness), witness...)
	equal(t, len(both)-bytes.Count(both, []byte{0}), 5)
}

// From its default seed, MT19937's first state word is 2601187879 and its first output 3499211612.
func TestTheTemperingOfMT19937IsUndone(t *testing.T) {
	first := parseLayer("y ^= y >> 11; y ^= (y << 7) & 0x9d2c5680", 32)
	tempering := must(first.Then(parseLayer("y ^= (y << 15) & 0xefc60000; y ^= y >> 18", 32)))
	state, output := binary.LittleEndian.AppendUint32(nil, 2601187879), binary.LittleEndian.AppendUint32(nil, 3499211612)
	equal(t, image(t, tempering, state), output)
	equal(t, image(t, must(tempering.Inverse()), output), state)
	equal(t, must(tempering.Solve(output)), state)
}

// Cell 0 is copied to both cells, and cell 1 is lost.
func TestALayerWithoutAnInverse(t *testing.T) {
	layer := must(revca.LayerFromMatrix([]byte{0b11, 0}, 2))
	equal(t, must(layer.Matrix()), []byte{0b11, 0})
	equal(t, must(layer.Kernel()), []byte{0b10})
	equal(t, must(layer.FixedRows()), []byte{0b11})
	equal(t, len(must(must(revca.LayerFromMatrix(make([]byte, 9*2), 9)).Kernel())), 9*2)
	equal(t, branchBounds(layer, revca.BranchSpec{WordCells: 1}), []int{1, 1})
	equal(t, branchBounds(layer, revca.BranchSpec{WordCells: 1, Linear: true}), []int{2, 2})
	is(t, failure(layer.Inverse()), revca.ErrIrreversible)
	is(t, failure(layer.Solve([]byte{0b01})), revca.ErrNotFound)
	is(t, failure(layer.FullDiffusion(background)), revca.ErrNotFound)
}

func TestLayersOfAutomata(t *testing.T) {
	// Rule 150 takes a b c to b, a+b+c, b if the edge cells are repeated, and to a, a+b+c, c if not.
	rule := parse("rule 150")
	equal(t, must(must(revca.LayerFromRule(rule, revca.Reflect, 3)).Matrix()), []byte{0b010, 0b111, 0b010})
	equal(t, must(must(revca.LayerFromRule(rule, revca.Mirror, 3)).Matrix()), []byte{0b011, 0b010, 0b110})
	equal(t, must(must(revca.LayerFromRule(rule, revca.Null, 10)).FullDiffusion(background)), 9)

	// The 90/150 hybrid 0101 has the longest cycle that 4 cells allow.
	hybrid := must(revca.LayerFromHybrid([]byte{0xf, 0b0101, 0xf}, 1, 1, revca.Null, 4))
	equal(t, cycles(t, hybrid), []uint64{15, 15})
	rotation := must(revca.LayerFromHybrid([]byte{0, 0b111}, 1, 0, revca.Periodic, 3))
	equal(t, must(rotation.Matrix()), []byte{0b010, 0b100, 0b001})
}

func TestKeysWithLongCycles(t *testing.T) {
	// Unkeyed, as a user's literal may be: a new field would break it.
	spec, seed := revca.RuleSpec{8, 8, revca.Null, 61, false}, make([]byte, 16)
	for _, rule := range []*revca.Rule{
		must(revca.DeriveRuleWithLongCycles(background, seed, spec)),
		must(revca.RandomRuleWithLongCycles(background, spec)),
	} {
		equal(t, cycles(t, must(revca.LayerFromRule(rule, revca.Null, 61))), []uint64{1<<61 - 1, 1<<61 - 1})
	}
	spec.Boundary = revca.Periodic
	is(t, failure(revca.DeriveRuleWithLongCycles(background, seed, spec)), revca.ErrArgument)
	is(t, failure(revca.RandomRuleWithLongCycles(background, spec)), revca.ErrArgument)
}
