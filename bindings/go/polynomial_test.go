package revca_test

import (
	"context"
	"math/big"
	"testing"

	"revca"
)

func polynomial(text string) *revca.Rule { return must(revca.ParseRuleRight(text, 0)) }

// Each of the questions about a polynomial.
func questionErrors(ctx context.Context, rule *revca.Rule, options ...revca.Option) []error {
	return []error{
		failure(rule.IsIrreducible(ctx, options...)),
		failure(rule.Factors(ctx, options...)),
		failure(rule.XPower(ctx, big.NewInt(99), options...)),
		failure(rule.To90150(ctx, options...)),
	}
}

func TestFactorsRiseAndRepeat(t *testing.T) {
	var texts []string
	for _, factor := range must(polynomial("x^7+x").Factors(background)) {
		texts = append(texts, must(factor.Text(revca.Polynomial)))
		equal(t, factor.Right(), 0)
		equal(t, must(factor.IsIrreducible(background)), true)
	}
	equal(t, texts, []string{"x", "x+1", "x+1", "x^2+x+1", "x^2+x+1"})
	equal(t, must(polynomial("x^7+x").IsIrreducible(background)), false)
	equal(t, len(must(polynomial("1").Factors(background))), 0)
}

// In the field of AES, x has order 51, and x^8 is 0x1b.
func TestPowersOfXHaveTheSizeOfTheRule(t *testing.T) {
	equal(t, must(polynomial("0x11b").XPower(background, natural("51 * 2^100 + 8"))), []byte{0x1b, 0})
}

// In Cattell and Zhang's table, 8 cells with rule 150 in cells 1 and 2 are maximal.
func TestAHybridHasACellForEachDegree(t *testing.T) {
	equal(t, must(polynomial("0x11d").To90150(background)), []byte{0b110})
}

func TestQuestionsAboutAPolynomialFail(t *testing.T) {
	rule := polynomial("x^4+x+1")
	is(t, failure(polynomial("x^4+x^2+1").To90150(background)), revca.ErrArgument)
	is(t, failure(polynomial("x^4423+x^271+1").To90150(background)), revca.ErrLimit)
	is(t, failure(rule.XPower(background, nil)), revca.ErrArgument)
	is(t, failure(rule.XPower(background, big.NewInt(-1))), revca.ErrArgument)

	reports := 0
	for _, err := range questionErrors(background, rule, revca.WithProgress(func(_, _ uint64) { reports++ })) {
		is(t, err, nil)
	}
	equal(t, reports >= 4, true)
	cancelled, cancel := context.WithCancel(background)
	cancel()
	is(t, failure(rule.NextReversibleContext(cancelled, revca.Mirror, 1)), context.Canceled)
	for _, err := range questionErrors(cancelled, rule) {
		is(t, err, context.Canceled)
	}
	rule.Close()
	for _, err := range questionErrors(background, rule) {
		is(t, err, revca.ErrClosed)
	}
}
