package revca

// #include <revca.h>
import "C"

import (
	"context"
	"math/big"
)

// RuleFromSequence returns the shortest recurrence of count bits, which are the cells of a block, as
// a rule whose Right is 0. It is the only one if count is at least twice its degree.
func RuleFromSequence(ctx context.Context, bits []byte, count uint64, options ...Option) (*Rule, error) {
	var rule *C.revca_rule
	err := checkLong(ctx, options, func(o *C.revca_options, e *C.revca_error) C.revca_status {
		return C.revca_rule_from_sequence(start(bits), C.size_t(len(bits)), C.uint64_t(count), o, &rule, e)
	})
	return takeRule(rule, err)
}

// IsIrreducible reports whether the rule's polynomial has no factor but 1 and itself. x is
// irreducible, and 1 is not.
func (r *Rule) IsIrreducible(ctx context.Context, options ...Option) (bool, error) {
	var answer C.bool
	err := r.use(func(rule *C.revca_rule) error {
		return checkLong(ctx, options, func(o *C.revca_options, e *C.revca_error) C.revca_status {
			return C.revca_rule_is_irreducible(rule, o, &answer, e)
		})
	})
	return bool(answer), err
}

// Factors returns the irreducible factors of the rule's polynomial, each as often as it divides it,
// in rising order as binary numbers. Each has right radius 0, and is yours to close.
func (r *Rule) Factors(ctx context.Context, options ...Option) ([]*Rule, error) {
	var list *C.revca_rule_iter
	err := r.use(func(rule *C.revca_rule) error {
		return checkLong(ctx, options, func(o *C.revca_options, e *C.revca_error) C.revca_status {
			return C.revca_rule_factors(rule, o, &list, e)
		})
	})
	return takeFactors(list, err)
}

// takeFactors empties and frees the output of a call that ended in err.
func takeFactors(list *C.revca_rule_iter, err error) ([]*Rule, error) {
	defer C.revca_rule_iter_free(list)
	var factors []*Rule
	for err == nil {
		var next *C.revca_rule
		err = check(func(e *C.revca_error) C.revca_status { return C.revca_rule_iter_next(list, &next, e) })
		if err == nil && next == nil {
			return factors, nil
		}
		var factor *Rule
		factor, err = takeRule(next, err)
		factors = append(factors, factor)
	}
	for _, factor := range factors {
		factor.Close()
	}
	return nil, err
}

// XPower returns x^exponent modulo the rule's polynomial, in the layout and size of Bits. That is the
// jump polynomial of an LFSR with this characteristic polynomial.
func (r *Rule) XPower(ctx context.Context, exponent *big.Int, options ...Option) ([]byte, error) {
	return r.bytesFrom(ctx, options, func(w *work, rule *C.revca_rule, buffer []byte, size *C.size_t) error {
		return w.runOn(exponent, func(exponent *C.revca_nat, o *C.revca_options, e *C.revca_error) C.revca_status {
			return C.revca_rule_x_power(rule, exponent, o, start(buffer), C.size_t(len(buffer)), size, e)
		})
	})
}

// To90150 returns the hybrid of rules 90 and 150, under the Null boundary, whose characteristic
// polynomial is the rule's: one block, with a cell for each degree, which is 1 for rule 150. Of the
// two, which mirror each other, it is the lesser as a number. A polynomial that is not irreducible
// gives ErrArgument, and one past degree MaxLayerCells gives ErrLimit.
func (r *Rule) To90150(ctx context.Context, options ...Option) ([]byte, error) {
	return r.bytesFrom(ctx, options, func(w *work, rule *C.revca_rule, buffer []byte, size *C.size_t) error {
		return w.run(func(o *C.revca_options, e *C.revca_error) C.revca_status {
			return C.revca_rule_to_90_150(rule, o, start(buffer), C.size_t(len(buffer)), size, e)
		})
	})
}

// bytesFrom collects, in one call, a sized output that is no longer than Bits.
func (r *Rule) bytesFrom(ctx context.Context, options []Option, write func(*work, *C.revca_rule, []byte, *C.size_t) error) ([]byte, error) {
	buffer := make([]byte, (r.Left()+r.Right())/8+1)
	var size C.size_t
	if err := r.use(func(rule *C.revca_rule) error {
		return withWork(ctx, options, func(w *work) error { return write(w, rule, buffer, &size) })
	}); err != nil {
		return nil, err
	}
	return buffer[:size], nil
}
