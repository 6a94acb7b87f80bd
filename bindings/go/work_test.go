package revca_test

import (
	"context"
	"math/big"
	"runtime"
	"sync"
	"testing"
	"time"

	"revca"
)

// Its period takes far longer than any test waits.
func slowRule() *revca.Rule { return parse("x^131070+x^70001+x^333+x^5+1") }

func TestDeadline(t *testing.T) {
	rule := slowRule()
	ctx, cancel := context.WithTimeout(background, 50*time.Millisecond)
	defer cancel()
	is(t, failure(rule.Period(ctx)), context.DeadlineExceeded)
}

func TestCancellingStopsAtTheSameReport(t *testing.T) {
	ctx, cancel := context.WithCancel(background)
	defer cancel()
	reports := 0
	is(t, failure(slowRule().Period(ctx, revca.WithProgress(func(done, total uint64) {
		equal(t, total == 0 || done <= total, true)
		if reports++; reports == 3 {
			cancel()
		}
	}))), context.Canceled)
	equal(t, reports, 3)
}

func TestEveryLongCallHeedsItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(background)
	defer cancel()
	rule, seven, spec := parse("111"), big.NewInt(7), revca.RuleSpec{Left: 4, Right: 4, Cells: 8}
	visits := 0
	walkError := revca.WalkRules(ctx, seven, 7, func(*revca.Rule) bool {
		visits++
		cancel()
		return true
	})
	equal(t, visits, 1)
	_, _, boundsError := rule.PeriodBounds(ctx)
	for _, err := range []error{
		walkError,
		boundsError,
		rule.Scan(ctx, nil, revca.Null, 0, 0),
		failure(revca.RuleWithPeriod(ctx, seven)),
		failure(revca.CountRules(ctx, seven)),
		failure(revca.CountRulesAtLeast(ctx, seven)),
		failure(revca.DeriveRule(ctx, make([]byte, 16), spec)),
		failure(revca.RandomRule(ctx, spec)),
	} {
		is(t, err, context.Canceled)
	}
}

func TestAPanicIsRaisedAgainAfterC(t *testing.T) {
	defer func() {
		equal(t, recover(), any("from the callback"))
		callers := make([]uintptr, 64)
		for _, caller := range callers[:runtime.Callers(0, callers)] {
			equal(t, runtime.FuncForPC(caller).Name() == "runtime.cgocall", false)
		}
	}()
	t.Error(slowRule().Period(background, revca.WithProgress(func(_, _ uint64) { panic("from the callback") })))
}

func TestGoexitDoesNotCrossC(t *testing.T) {
	exit := revca.WithProgress(func(_, _ uint64) { runtime.Goexit() })
	is(t, failure(slowRule().Period(background, exit)), revca.ErrArgument)
}

func TestACallOutlivesCloseAndCollection(t *testing.T) {
	primitive := func() *revca.Rule { return must(revca.ParseRuleRight("x^127+x+1", 63)) }
	rule := primitive()
	closing := revca.WithProgress(func(_, _ uint64) { is(t, rule.Close(), nil) })
	equal(t, must(rule.Period(background, closing)).Cmp(mersenne(127)), 0)
	is(t, failure(rule.Bits()), revca.ErrClosed)

	collecting := revca.WithProgress(func(_, _ uint64) { runtime.GC() })
	for i := 0; i < 20; i++ {
		equal(t, must(primitive().Period(background, collecting)).Cmp(mersenne(127)), 0)
	}
}

func TestCloseBesideUse(t *testing.T) {
	for round := 0; round < 50; round++ {
		step := must(parse("111").Forward(revca.Null, 8, 1))
		var users sync.WaitGroup
		for user := 0; user < 4; user++ {
			users.Add(1)
			go func(calls int) {
				defer users.Done()
				defer step.Close()
				for row := []byte{0}; calls > 0; calls-- {
					if err := step.Apply(row, []byte{0b100}); err != nil {
						is(t, err, revca.ErrClosed)
						return
					}
					equal(t, row[0], 0b1110)
					runtime.Gosched()
				}
			}(20 + user)
		}
		users.Wait()
	}
}
