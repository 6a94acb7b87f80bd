package revca_test

import (
	"context"
	"math"
	"math/big"
	"math/rand"
	"strings"
	"testing"
	"time"

	"revca"
)

// It is too large and too dense for the bounds on its branch number to meet.
func denseLayer() *revca.Layer {
	images := make([]byte, 1024*128)
	must(rand.New(rand.NewSource(1)).Read(images))
	return must(revca.LayerFromMatrix(images, 1024))
}

// Each of a layer's calls that takes a context.
var longLayerCalls = []func(context.Context, *revca.Layer, revca.Option) error{
	func(ctx context.Context, l *revca.Layer, o revca.Option) error {
		return failure(l.Power(ctx, mersenne(64), o))
	},
	func(ctx context.Context, l *revca.Layer, o revca.Option) error {
		return failure(l.MinimalPolynomial(ctx, o))
	},
	func(ctx context.Context, l *revca.Layer, o revca.Option) error {
		return failure(l.FullDiffusion(ctx, o))
	},
	func(ctx context.Context, l *revca.Layer, o revca.Option) error {
		return failure(l.BranchNumber(ctx, revca.BranchSpec{WordCells: 1}, o))
	},
	func(ctx context.Context, l *revca.Layer, o revca.Option) error {
		_, _, err := l.Cycles(ctx, o)
		return err
	},
}

func TestLongLayerCallsStop(t *testing.T) {
	layer := denseLayer()
	for _, call := range longLayerCalls {
		ctx, cancel := context.WithCancel(background)
		is(t, call(ctx, layer, revca.WithProgress(func(_, _ uint64) { cancel() })), context.Canceled)
		cancel()
	}
	bounds := branchBounds(layer, revca.BranchSpec{WordCells: 1, SearchTime: time.Nanosecond})
	equal(t, bounds[0] < bounds[1], true)
	equal(t, branchBounds(sm4(), revca.BranchSpec{WordCells: 8, SearchTime: math.MaxInt64}), []int{5, 5})
}

func TestBadLayerInput(t *testing.T) {
	rule, layer := parse("111"), sm4()
	nested := func(depth int) string { return strings.Repeat("(", depth) + "x" + strings.Repeat(")", depth) }
	branch := func(spec revca.BranchSpec) error { return failure(layer.BranchNumber(background, spec)) }
	for kind, failures := range map[error][]error{
		nil: {failure(revca.ParseLayer(nested(revca.MaxLayerNesting), revca.MaxLayerCells)), failure(revca.ParseLayer("x >>> 1", 8))},
		revca.ErrArgument: {
			failure(revca.ParseLayer("x", 0)),
			failure(revca.LayerFromRule(rule, 99, 8)),
			failure(revca.LayerFromMatrix(nil, 2)),
			failure(revca.LayerFromHybrid(make([]byte, 2), 1, 1, revca.Null, 4)),
			failure(revca.LayerFromHybrid(make([]byte, 1), -1, 1, revca.Null, 4)),
			failure(layer.Then(ascon())),
			failure(layer.Power(background, nil)),
			failure(layer.Power(background, big.NewInt(-1))),
			failure(layer.Solve(nil)),
			failure(layer.Solve(make([]byte, 5))),
			branch(revca.BranchSpec{}),
			branch(revca.BranchSpec{WordCells: 5}),
			branch(revca.BranchSpec{WordCells: -8}),
			branch(revca.BranchSpec{WordCells: math.MaxInt/2 + 9}), // 8 in its low 32 bits
			branch(revca.BranchSpec{WordCells: 8, SearchTime: -1}),
		},
		revca.ErrSyntax: {
			failure(revca.ParseLayer("x + (x << 1)", 8)),
			failure(revca.ParseLayerStrict("x >>> 1", 8)),
			failure(revca.ParseLayer("x\x00 ^ 1", 8)),
		},
		revca.ErrLimit: {
			failure(revca.ParseLayer("x", revca.MaxLayerCells+1)),
			failure(revca.ParseLayer(nested(revca.MaxLayerNesting+1), 8)),
			failure(revca.LayerFromMatrix(nil, math.MaxUint64)),
			failure(revca.LayerFromHybrid(nil, math.MaxInt, 1, revca.Null, 4)),
			failure(rule.Forward(revca.Mirror, revca.MaxLayerCells+1, 1)),
		},
		revca.ErrClosed: {failure(revca.LayerFromRule(nil, revca.Null, 8))},
	} {
		for _, err := range failures {
			is(t, err, kind)
		}
	}
}

func TestLayerUseAfterClose(t *testing.T) {
	closed := parseLayer("x << 1", 8)
	step, row := must(closed.Step()), []byte{0b100}
	is(t, closed.Close(), nil)
	is(t, step.Apply(row, row), nil)
	equal(t, row[0], 0b1000)

	for _, layer := range []*revca.Layer{closed, {}, nil} {
		for _, err := range []error{
			failure(layer.Matrix()),
			failure(layer.Step()),
			failure(layer.Then(sm4())),
			failure(sm4().Then(layer)),
			failure(layer.Inverse()),
			failure(layer.Kernel()),
			failure(layer.FixedRows()),
			failure(layer.Solve(row)),
		} {
			is(t, err, revca.ErrClosed)
		}
		for _, call := range longLayerCalls {
			is(t, call(background, layer, revca.Option{}), revca.ErrClosed)
		}
		is(t, layer.Close(), nil)
		equal(t, layer.BlockSize() == 1, layer == closed)
	}
}

func TestALayerCallOutlivesClose(t *testing.T) {
	layer := denseLayer()
	square := must(must(layer.Then(layer)).Matrix())
	closing := revca.WithProgress(func(_, _ uint64) { is(t, layer.Close(), nil) })
	equal(t, must(must(layer.Power(background, big.NewInt(2), closing)).Matrix()), square)
	is(t, failure(layer.Matrix()), revca.ErrClosed)
}
