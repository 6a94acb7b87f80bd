package revca

// #include <revca.h>
import "C"

import "context"

// RuleSpec asks for a rule with these radii that is reversible on Cells cells. Left, Right and
// Cells are at least 1. It gains no fields, since one more would break an unkeyed literal.
type RuleSpec struct {
	Left, Right int
	Boundary    Boundary
	Cells       uint64
	// MaximalPeriod asks for the period 2^(Left+Right) - 1 too. A period counts cells, not
	// generations: this does not make a step mix, nor keep a row from coming back soon. See Periodic
	// and DeriveRuleWithLongCycles.
	MaximalPeriod bool
}

// DeriveRule turns at least 16 bytes of key material (not a password) into a rule. The same seed
// and spec give the same rule in every release and on every CPU.
func DeriveRule(ctx context.Context, seed []byte, spec RuleSpec, options ...Option) (*Rule, error) {
	return spec.derive(ctx, seed, spec.flags(), options)
}

// DeriveRuleWithLongCycles is a DeriveRule under whose rule every row but 0 takes at least 2^d - 1
// generations to come back, where d is Cells if that is odd, and half of it if even. It promises no
// diffusion; Layer.BranchNumber measures that.
//
// It needs the Null boundary (else ErrArgument), at most MaxLayerCells cells (ErrLimit) and the
// primes of 2^d - 1 (ErrUnfactored). It takes milliseconds on 256 cells, and seconds on 4,096.
func DeriveRuleWithLongCycles(ctx context.Context, seed []byte, spec RuleSpec, options ...Option) (*Rule, error) {
	return spec.derive(ctx, seed, spec.flags()|C.REVCA_LONG_CYCLES, options)
}

// RandomRule is DeriveRule from the system's entropy. To use the rule again, store its Bits.
func RandomRule(ctx context.Context, spec RuleSpec, options ...Option) (*Rule, error) {
	return spec.random(ctx, spec.flags(), options)
}

// RandomRuleWithLongCycles is DeriveRuleWithLongCycles from the system's entropy.
func RandomRuleWithLongCycles(ctx context.Context, spec RuleSpec, options ...Option) (*Rule, error) {
	return spec.random(ctx, spec.flags()|C.REVCA_LONG_CYCLES, options)
}

func (spec RuleSpec) derive(ctx context.Context, seed []byte, flags C.uint32_t, options []Option) (*Rule, error) {
	return spec.find(ctx, options, func(o *C.revca_options, rule **C.revca_rule, e *C.revca_error) C.revca_status {
		return C.revca_rule_derive(start(seed), C.size_t(len(seed)), C.uint32_t(spec.Left), C.uint32_t(spec.Right),
			C.revca_boundary(spec.Boundary), C.uint64_t(spec.Cells), flags, o, rule, e)
	})
}

func (spec RuleSpec) random(ctx context.Context, flags C.uint32_t, options []Option) (*Rule, error) {
	return spec.find(ctx, options, func(o *C.revca_options, rule **C.revca_rule, e *C.revca_error) C.revca_status {
		return C.revca_rule_random(C.uint32_t(spec.Left), C.uint32_t(spec.Right),
			C.revca_boundary(spec.Boundary), C.uint64_t(spec.Cells), flags, o, rule, e)
	})
}

func (spec RuleSpec) find(ctx context.Context, options []Option,
	run func(*C.revca_options, **C.revca_rule, *C.revca_error) C.revca_status) (*Rule, error) {
	if err := checkDegrees("a radius", spec.Left, spec.Right); err != nil {
		return nil, err
	}
	var rule *C.revca_rule
	err := checkLong(ctx, options, func(o *C.revca_options, e *C.revca_error) C.revca_status { return run(o, &rule, e) })
	return takeRule(rule, err)
}

func (spec RuleSpec) flags() C.uint32_t {
	if spec.MaximalPeriod {
		return C.REVCA_MAXIMAL_PERIOD
	}
	return 0
}
