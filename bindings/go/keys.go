package revca

// #include <revca.h>
import "C"

import "context"

// RuleSpec asks for a rule with these radii that is reversible on Cells cells. Left, Right and
// Cells are at least 1.
type RuleSpec struct {
	Left, Right int
	Boundary    Boundary
	Cells       uint64
	// MaximalPeriod asks for the period 2^(Left+Right) - 1 too.
	MaximalPeriod bool
}

// DeriveRule turns at least 16 bytes of key material (not a password) into a rule. The same seed
// and spec give the same rule in every release and on every CPU.
func DeriveRule(ctx context.Context, seed []byte, spec RuleSpec, options ...Option) (*Rule, error) {
	return spec.find(ctx, options, func(o *C.revca_options, rule **C.revca_rule, e *C.revca_error) C.revca_status {
		return C.revca_rule_derive(start(seed), C.size_t(len(seed)), C.uint32_t(spec.Left), C.uint32_t(spec.Right),
			C.revca_boundary(spec.Boundary), C.uint64_t(spec.Cells), spec.flags(), o, rule, e)
	})
}

// RandomRule is DeriveRule from the system's entropy. To use the rule again, store its Bits.
func RandomRule(ctx context.Context, spec RuleSpec, options ...Option) (*Rule, error) {
	return spec.find(ctx, options, func(o *C.revca_options, rule **C.revca_rule, e *C.revca_error) C.revca_status {
		return C.revca_rule_random(C.uint32_t(spec.Left), C.uint32_t(spec.Right),
			C.revca_boundary(spec.Boundary), C.uint64_t(spec.Cells), spec.flags(), o, rule, e)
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
