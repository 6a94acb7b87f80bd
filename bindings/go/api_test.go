package revca_test

import (
	"fmt"
	"math/big"
	"regexp"
	"sort"
	"strings"
	"testing"

	"revca"
)

func TestLibraryFacts(t *testing.T) {
	facts := revca.Version() + " " + revca.Backend()
	equal(t, regexp.MustCompile(`^\d+\.\d+\.\d+ (portable|pclmul|avx2-pclmul|avx2|avx2-gfni|avx512|pmull)$`).MatchString(facts), true)
}

func TestNaturals(t *testing.T) {
	equal(t, natural("0").Sign(), 0)
	equal(t, natural("0x54").Int64(), 84)
	equal(t, natural("2^127-1").Cmp(mersenne(127)), 0)
}

func TestRuleText(t *testing.T) {
	rule := must(revca.ParseRuleRight("x⁴ + x³ + 1", 1))
	equal(t, []int{rule.Left(), rule.Right()}, []int{3, 1})
	equal(t, must(rule.Text(revca.Coefficients)), "11001")
	equal(t, must(rule.Text(revca.Polynomial)), "x^4+x^3+1")
	equal(t, must(rule.Text(revca.Hex)), "0x19")
	equal(t, parse("11001").Right(), 2)
	equal(t, strings.Contains(fmt.Sprintf("%v %+v %#v", rule, rule, rule), "11001"), false)
}

// Rule 150 under the null boundary is reversible unless the cell count is 2 modulo 3.
func TestVerdicts(t *testing.T) {
	rule := parse("rule 150")
	equal(t, must(rule.NextReversible(revca.Null, 5)), 6)
	equal(t, must(rule.NextReversibleContext(background, revca.Null, 5)), 6)
	equal(t, must(rule.IsReversibleBig(revca.Null, natural("2^200"))), true)
	equal(t, must(rule.IsReversibleBig(revca.Null, natural("2^201"))), false)
	bitmap := []byte{0xff, 0xff}
	is(t, rule.Scan(background, bitmap, revca.Null, 1, 10), nil)
	equal(t, bitmap, []byte{0b01101101, 0b11})
	is(t, rule.Scan(background, nil, revca.Null, 1, 0), nil)
}

func TestPrimesCompleteAPeriod(t *testing.T) {
	rule := must(revca.ParseRuleRight("x^1061+x^10+x^3+x+1", 530))
	is(t, failure(rule.Period(background)), revca.ErrUnfactored)
	divisor, multiple, err := rule.PeriodBounds(background)
	is(t, err, nil)
	equal(t, []int{divisor.Cmp(multiple), multiple.Cmp(mersenne(1061))}, []int{-1, 0})

	// The smaller prime of 2^1061 - 1, found by Childers and NFS@Home.
	prime := natural("468172263510722656207776706750069723016189792142528328750689763038394004136823139" +
		"21168154465151768472420980044715745858522803980473207943564433")
	equal(t, must(rule.Period(background, revca.WithPrimes(prime))).Cmp(mersenne(1061)), 0)
}

// Period 7 belongs to two cubics and their product, each with or without the factor x + 1.
func TestRulesWithAPeriod(t *testing.T) {
	seven := big.NewInt(7)
	list := func(maxDegree, most int) (texts []string) {
		is(t, revca.WalkRules(background, seven, maxDegree, func(rule *revca.Rule) bool {
			texts = append(texts, must(rule.Text(revca.Coefficients)))
			return len(texts) < most
		}), nil)
		sort.Strings(texts)
		return texts
	}
	equal(t, list(4, 100), []string{"1011", "10111", "1101", "11101"})
	equal(t, len(list(7, 5)), 5)
	equal(t, len(list(2, 100)), 0)
	equal(t, must(revca.CountRules(background, seven)).Int64(), 6)
	equal(t, must(revca.CountRulesAtLeast(background, seven)).Int64(), 4)

	least := must(revca.RuleWithPeriod(background, mersenne(127)))
	equal(t, least.Left()+least.Right(), 127)
	equal(t, must(least.Period(background)).Cmp(mersenne(127)), 0)
}

func TestRandomRules(t *testing.T) {
	spec := revca.RuleSpec{Left: 64, Right: 63, Boundary: revca.Periodic, Cells: 256, MaximalPeriod: true}
	first, second := must(revca.RandomRule(background, spec)), must(revca.RandomRule(background, spec))
	equal(t, []int{first.Left(), first.Right()}, []int{64, 63})
	equal(t, must(first.Period(background)).Cmp(mersenne(127)), 0)
	equal(t, must(first.Text(revca.Hex)) == must(second.Text(revca.Hex)), false)
}

func TestApplyAllocatesNothing(t *testing.T) {
	step := must(parse("11001").Inverse(revca.Null, 48, 1))
	equal(t, step.BlockSize(), 6)
	src, dst := make([]byte, 600), make([]byte, 600)
	equal(t, testing.AllocsPerRun(100, func() {
		if step.Apply(dst, src) != nil || step.Apply(dst, dst) != nil || step.Apply(nil, nil) != nil {
			t.Fail()
		}
	}), 0)
}
