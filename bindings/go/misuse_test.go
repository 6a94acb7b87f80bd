package revca_test

import (
	"context"
	"math"
	"math/big"
	"strings"
	"testing"

	"revca"
)

func keepGoing(*revca.Rule) bool { return true }

func TestBadInput(t *testing.T) {
	rule, seven, negative := parse("111"), big.NewInt(7), big.NewInt(-7)
	var noContext context.Context
	for kind, failures := range map[error][]error{
		revca.ErrArgument: {
			failure(revca.ParseRuleRight("111", -1)),
			failure(revca.RuleFromBits([]byte{7}, -1, 1)),
			failure(revca.RuleFromBits(nil, 1, 1)),
			failure(rule.Text(99)),
			failure(rule.IsReversible(99, 1)),
			failure(rule.IsReversibleBig(revca.Null, nil)),
			failure(rule.IsReversibleBig(revca.Null, negative)),
			failure(rule.Forward(revca.Null, 0, 1)),
			failure(rule.Period(noContext)),
			failure(rule.Period(background, revca.WithPrimes(big.NewInt(561)))),
			failure(rule.Period(background, revca.WithPrimes(nil))),
			rule.Scan(background, make([]byte, 1), revca.Null, 0, 9),
			rule.Scan(background, nil, revca.Null, 0, math.MaxUint64),
			failure(revca.RuleWithPeriod(background, negative)),
			failure(revca.CountRules(background, new(big.Int))),
			revca.WalkRules(background, seven, -1, keepGoing),
			revca.WalkRules(background, seven, 3, nil),
			failure(revca.DeriveRule(background, nil, revca.RuleSpec{Left: 4, Right: 4, Cells: 8})),
			failure(revca.RandomRule(background, revca.RuleSpec{Left: 4, Right: -4, Cells: 8})),
			failure(revca.RandomRule(background, revca.RuleSpec{})),
		},
		revca.ErrSyntax: {
			failure(revca.ParseRule("")),
			failure(revca.ParseRule("111\x0011")),
			failure(revca.ParseRule("1\xff1")),
			failure(revca.ParseNatural("7\x00")),
		},
		revca.ErrLimit: {
			failure(revca.ParseRuleRight("111", math.MaxInt)),
			failure(revca.RuleFromBits([]byte{7}, math.MaxInt/2+2, 1)), // 1 in its low 32 bits
			failure(revca.RandomRule(background, revca.RuleSpec{Left: math.MaxInt32, Right: math.MaxInt32, Cells: 8})),
			failure(rule.Forward(revca.Null, math.MaxUint64, 1)),
			failure(rule.IsReversibleBig(revca.Null, mersenne(1<<21))),
			revca.WalkRules(background, seven, math.MaxInt, keepGoing),
		},
		revca.ErrIrreversible: {failure(rule.Inverse(revca.Null, 5, 1))},
		revca.ErrNotFound:     {failure(parse("rule 90").NextReversible(revca.Periodic, 1))},
	} {
		for _, err := range failures {
			is(t, err, kind)
			equal(t, err != nil && len(err.Error()) > len(kind.Error())+10, true)
		}
	}
}

func TestBadBuffersAreLeftAlone(t *testing.T) {
	step := must(parse("111").Forward(revca.Null, 16, 1))
	data := []byte("abcdefgh")
	for hint, err := range map[string]error{
		"make them equal":   step.Apply(data[:2], data[4:]),
		"dst has 4 bytes":   step.Apply(data[:4], nil),
		"whole blocks of 2": step.Apply(data[:3], data[:3]),
		"overlap":           step.Apply(data[:4], data[2:6]),
	} {
		is(t, err, revca.ErrArgument)
		equal(t, strings.Contains(err.Error(), hint), true)
	}
	equal(t, string(data), "abcdefgh")
}

func TestUseAfterClose(t *testing.T) {
	closedRule := parse("111")
	closedStep, copied := must(closedRule.Forward(revca.Null, 8, 1)), *closedRule
	is(t, closedRule.Close(), nil)
	row := []byte{0b100}
	is(t, closedStep.Apply(row, row), nil)
	equal(t, row[0], 0b1110)
	is(t, closedStep.Close(), nil)

	for _, step := range []*revca.Step{closedStep, {}, nil} {
		is(t, step.Close(), nil)
		is(t, step.Apply(row, row), revca.ErrClosed)
		equal(t, step.BlockSize() == 1, step == closedStep)
	}
	for _, rule := range []*revca.Rule{&copied, closedRule, {}, nil} {
		_, _, boundsError := rule.PeriodBounds(background)
		for _, err := range []error{
			boundsError,
			failure(rule.Bits()),
			failure(rule.Text(revca.Hex)),
			failure(rule.Period(background)),
			failure(rule.IsReversible(revca.Null, 1)),
			failure(rule.IsReversibleBig(revca.Null, big.NewInt(1))),
			failure(rule.NextReversible(revca.Null, 1)),
			failure(rule.NextReversibleContext(background, revca.Null, 1)),
			failure(rule.Forward(revca.Null, 1, 1)),
			failure(rule.Inverse(revca.Null, 1, 1)),
			rule.Scan(background, row, revca.Null, 0, 8),
		} {
			is(t, err, revca.ErrClosed)
		}
		is(t, rule.Close(), nil)
		equal(t, rule.Left(), rule.Right())
	}
}
