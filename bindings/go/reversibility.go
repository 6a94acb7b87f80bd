package revca

// #include <revca.h>
import "C"

import (
	"context"
	"math/big"
)

// Period returns the rule's exact period, or ErrUnfactored. Under the Null boundary, the verdicts
// repeat with this period as the cell count grows. It counts cells, not generations: Layer.Cycles
// says how soon a row comes back.
func (r *Rule) Period(ctx context.Context, options ...Option) (*big.Int, error) {
	var period *C.revca_nat
	err := r.use(func(rule *C.revca_rule) error {
		return checkLong(ctx, options, func(o *C.revca_options, e *C.revca_error) C.revca_status {
			return C.revca_period(rule, o, &period, e)
		})
	})
	return takeNatural(period, err)
}

// PeriodBounds returns a divisor and a multiple of the period, even where Period gives
// ErrUnfactored. They are equal where the period is known.
func (r *Rule) PeriodBounds(ctx context.Context, options ...Option) (divisor, multiple *big.Int, err error) {
	var lower, upper *C.revca_nat
	err = r.use(func(rule *C.revca_rule) error {
		return checkLong(ctx, options, func(o *C.revca_options, e *C.revca_error) C.revca_status {
			return C.revca_period_bounds(rule, o, &lower, &upper, e)
		})
	})
	return takeNaturals(lower, upper, err)
}

// IsReversible reports whether a step on this many cells has an inverse.
func (r *Rule) IsReversible(boundary Boundary, cells uint64) (bool, error) {
	var verdict C.bool
	err := r.check(func(rule *C.revca_rule, e *C.revca_error) C.revca_status {
		return C.revca_is_reversible(rule, C.revca_boundary(boundary), C.uint64_t(cells), &verdict, e)
	})
	return bool(verdict), err
}

// IsReversibleBig is IsReversible for a cell count of any size up to 2^131072.
func (r *Rule) IsReversibleBig(boundary Boundary, cells *big.Int) (bool, error) {
	var verdict C.bool
	err := withNatural(cells, func(cells *C.revca_nat) error {
		return r.check(func(rule *C.revca_rule, e *C.revca_error) C.revca_status {
			return C.revca_is_reversible_nat(rule, C.revca_boundary(boundary), cells, &verdict, e)
		})
	})
	return bool(verdict), err
}

// NextReversible returns the least reversible cell count that is at least from, or ErrNotFound.
// Under Reflect and Mirror, a search that passes MaxLayerCells gives ErrLimit.
func (r *Rule) NextReversible(boundary Boundary, from uint64) (uint64, error) {
	var cells C.uint64_t
	err := r.check(func(rule *C.revca_rule, e *C.revca_error) C.revca_status {
		return C.revca_next_reversible(rule, C.revca_boundary(boundary), C.uint64_t(from), &cells, e)
	})
	return uint64(cells), err
}

// NextReversibleContext is a NextReversible that ends with its context. A wide rule under Reflect
// or Mirror can take minutes.
func (r *Rule) NextReversibleContext(ctx context.Context, boundary Boundary, from uint64, options ...Option) (uint64, error) {
	var cells C.uint64_t
	err := r.use(func(rule *C.revca_rule) error {
		return checkLong(ctx, options, func(o *C.revca_options, e *C.revca_error) C.revca_status {
			return C.revca_next_reversible_with(rule, C.revca_boundary(boundary), C.uint64_t(from), o, &cells, e)
		})
	})
	return uint64(cells), err
}

// Scan gives count verdicts, far faster than one by one unless the boundary reflects. It sets bit
// i%8 of bitmap[i/8] to whether first+i cells are reversible. The bitmap must have (count+7)/8
// bytes; if the context ends, it is left partly written.
func (r *Rule) Scan(ctx context.Context, bitmap []byte, boundary Boundary, first, count uint64, options ...Option) error {
	return r.use(func(rule *C.revca_rule) error {
		return checkLong(ctx, options, func(o *C.revca_options, e *C.revca_error) C.revca_status {
			return C.revca_scan(rule, C.revca_boundary(boundary), C.uint64_t(first), C.uint64_t(count),
				start(bitmap), C.size_t(len(bitmap)), o, e)
		})
	})
}
