package revca_test

import (
	"bytes"
	"errors"
	"math"
	"runtime"
	"testing"

	"revca"
)

func gray(row, image []byte) error {
	image[0] ^= row[0] ^ row[0]>>1
	return nil
}

func TestAFunctionGivesItsLayer(t *testing.T) {
	images := []byte{0b0001, 0b0011, 0b0110, 0b1100}
	equal(t, must(must(revca.LayerFromFunction(4, gray)).Matrix()), images)

	affine := func(row, image []byte) error { image[0] = 5; return gray(row, image) }
	layer, constant, err := revca.LayerFromAffineFunction(4, affine)
	is(t, err, nil)
	equal(t, [][]byte{must(layer.Matrix()), constant}, [][]byte{images, {5}})
	is(t, failure(revca.LayerFromFunction(4, affine)), revca.ErrArgument)

	triple := func(row, image []byte) error { image[0] = 3 * row[0]; return nil }
	is(t, failure(revca.LayerFromFunction(4, triple)), revca.ErrArgument)
	is(t, failure(revca.LayerFromFunction(4, nil)), revca.ErrArgument)
	is(t, failure(revca.LayerFromFunction(0, gray)), revca.ErrArgument)
	_, _, err = revca.LayerFromAffineFunction(math.MaxUint64, gray)
	is(t, err, revca.ErrLimit)
}

func TestHowAFunctionEndsNeverCrossesC(t *testing.T) {
	mine := errors.New("mine")
	is(t, failure(revca.LayerFromFunction(8, func(_, _ []byte) error { return mine })), mine)
	is(t, failure(revca.LayerFromFunction(8, func(_, _ []byte) error { runtime.Goexit(); return nil })), revca.ErrArgument)
	defer func() { equal(t, recover(), any("planted")) }()
	t.Error(revca.LayerFromFunction(8, func(_, _ []byte) error { panic("planted") }))
}

func TestLightsOutOn5By5HasAKernelOfDimension2(t *testing.T) {
	plus := []byte{0b10111010, 0}
	equal(t, len(must(must(revca.LayerFromStencil(plus, 3, 3, revca.Null, 5, 5)).Kernel())), 2*4)
	is(t, failure(revca.LayerFromStencil(plus, 4, 3, revca.Null, 5, 5)), revca.ErrArgument)
	is(t, failure(revca.LayerFromStencil(plus, 3, 3, revca.Null, -5, -5)), revca.ErrArgument)
}

func TestInvariantFactorsAndRecurrences(t *testing.T) {
	factors := must(must(revca.ParseLayerStrict("rotl(x, 4)", 8)).InvariantFactors(background))
	equal(t, len(factors), 4)
	equal(t, must(factors[3].Text(revca.Polynomial)), "x^2+1")
	rule := must(revca.RuleFromSequence(background, []byte{0b10010001, 0b10101}, 13))
	equal(t, must(rule.Text(revca.Polynomial)), "x^4+x+1")
	is(t, failure(revca.RuleFromSequence(background, nil, 13)), revca.ErrArgument)
}

func TestAKeyFileIsReadAndWritten(t *testing.T) {
	text := []byte("revca key 1\nleft 20\nright 27\nboundary periodic\ncells 100\nbits 214eb9299698\ncheck a2018663bac253db\n")
	key := must(revca.ParseKeyFile(text))
	equal(t, []any{key.Rule.Left(), key.Boundary, key.Cells}, []any{20, revca.Periodic, uint64(100)})
	equal(t, must(key.Text()), text)
	is(t, failure(revca.ParseKeyFile(bytes.Replace(text, []byte("100"), []byte("200"), 1))), revca.ErrSyntax)
	is(t, failure(revca.ParseKeyFile(append(text, 0))), revca.ErrSyntax)
	is(t, failure(revca.KeyFile{}.Text()), revca.ErrClosed)
}
