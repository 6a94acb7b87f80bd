package revca

// #include <revca.h>
import "C"

import (
	"context"
	"math/big"
	"time"
)

// MinimalPolynomial returns the layer's minimal polynomial, as a rule whose Right is 0.
func (l *Layer) MinimalPolynomial(ctx context.Context, options ...Option) (*Rule, error) {
	var rule *C.revca_rule
	err := l.checkLong(ctx, options, func(layer *C.revca_layer, o *C.revca_options, e *C.revca_error) C.revca_status {
		return C.revca_layer_minimal_polynomial(layer, o, &rule, e)
	})
	return takeRule(rule, err)
}

// InvariantFactors returns the layer's invariant factors other than 1, each dividing the next. Each has
// right radius 0, and is yours to close.
func (l *Layer) InvariantFactors(ctx context.Context, options ...Option) ([]*Rule, error) {
	var list *C.revca_rule_iter
	err := l.checkLong(ctx, options, func(layer *C.revca_layer, o *C.revca_options, e *C.revca_error) C.revca_status {
		return C.revca_layer_invariant_factors(layer, o, &list, e)
	})
	return takeFactors(list, err)
}

// Cycles returns the fewest and the most generations that rows take to come back, over the rows
// other than 0 that ever do, or ErrUnfactored. For a reversible layer, longest is its order. Both
// are 1 if every row ends at 0.
func (l *Layer) Cycles(ctx context.Context, options ...Option) (shortest, longest *big.Int, err error) {
	var fewest, most *C.revca_nat
	err = l.checkLong(ctx, options, func(layer *C.revca_layer, o *C.revca_options, e *C.revca_error) C.revca_status {
		return C.revca_layer_cycles(layer, o, &fewest, &most, e)
	})
	return takeNaturals(fewest, most, err)
}

// FullDiffusion returns the least t, from 1, such that a chain of exactly t dependencies leads from
// every cell to every cell, or ErrNotFound. Chains that cancel still count.
func (l *Layer) FullDiffusion(ctx context.Context, options ...Option) (uint64, error) {
	var generations C.uint64_t
	err := l.checkLong(ctx, options, func(layer *C.revca_layer, o *C.revca_options, e *C.revca_error) C.revca_status {
		return C.revca_layer_full_diffusion(layer, o, &generations, e)
	})
	return uint64(generations), err
}

// BranchSpec says which branch number to find. Name its fields, as a release may add some.
type BranchSpec struct {
	_ struct{}
	// WordCells is the cells in a word, such as 1 or 8. It must divide the layer's cell count.
	WordCells int
	// Linear uses the transposed matrix, as linear cryptanalysis wants. Without it the branch number
	// is the differential one.
	Linear bool
	// SearchTime ends the search with the bounds so far. With 0 it goes on until they meet, which on
	// a dense layer of over about 80 cells may be never.
	SearchTime time.Duration
}

// BranchBounds holds what is known of a branch number. It is exact if the bounds are equal.
type BranchBounds struct {
	_               struct{}
	AtLeast, AtMost int
	// Witness is a row that attains AtMost.
	Witness []byte
}

// BranchNumber bounds the least count, over rows other than 0, of nonzero words in a row and in its
// image together. If the context ends there are no bounds: to get them in time, set SearchTime.
func (l *Layer) BranchNumber(ctx context.Context, spec BranchSpec, options ...Option) (BranchBounds, error) {
	if spec.WordCells < 1 || spec.WordCells > MaxLayerCells {
		return BranchBounds{}, refuse(ErrArgument, "WordCells is %d; give a divisor of the cell count", spec.WordCells)
	}
	if spec.SearchTime < 0 {
		return BranchBounds{}, refuse(ErrArgument, "SearchTime is %v; give more, or 0 for no limit", spec.SearchTime)
	}
	var atLeast, atMost C.uint32_t
	witness := make([]byte, l.BlockSize())
	if err := l.checkLong(ctx, options, func(layer *C.revca_layer, o *C.revca_options, e *C.revca_error) C.revca_status {
		return C.revca_layer_branch_number(layer, C.uint32_t(spec.WordCells), spec.flags(), spec.milliseconds(), o,
			&atLeast, &atMost, start(witness), C.size_t(len(witness)), e)
	}); err != nil {
		return BranchBounds{}, err
	}
	return BranchBounds{AtLeast: int(atLeast), AtMost: int(atMost), Witness: witness}, nil
}

func (spec BranchSpec) flags() C.uint32_t {
	if spec.Linear {
		return C.REVCA_BRANCH_LINEAR
	}
	return 0
}

// milliseconds rounds up, since 0 means no limit. SearchTime must not be negative.
func (spec BranchSpec) milliseconds() C.uint64_t {
	const unit = C.uint64_t(time.Millisecond)
	return (C.uint64_t(spec.SearchTime) + unit - 1) / unit
}

func (l *Layer) checkLong(ctx context.Context, options []Option,
	run func(*C.revca_layer, *C.revca_options, *C.revca_error) C.revca_status) error {
	return l.use(func(layer *C.revca_layer) error {
		return checkLong(ctx, options, func(o *C.revca_options, e *C.revca_error) C.revca_status { return run(layer, o, e) })
	})
}
