package revca

/*
#include <revca.h>

extern int revcaGoProgress(uintptr_t, uint64_t, uint64_t);

// A cgo.Handle is an integer, which Go code may not hold as a pointer.
static int relay_progress(void *user, uint64_t done, uint64_t total) {
	return revcaGoProgress((uintptr_t)user, done, total);
}

static revca_status watch(revca_options *options, uintptr_t work, revca_error *error) {
	return revca_options_set_progress(options, relay_progress, (void *)work, error);
}
*/
import "C"

import (
	"context"
	"math/big"
	"runtime/cgo"
)

// An Option adjusts one call that takes a context.
type Option struct {
	progress func(done, total uint64)
	primes   []*big.Int
}

// WithProgress has report called as long work starts and then about every 10 ms, while the work
// waits. The units depend on the call, and total is 0 if unknown. If report panics, the work is
// cancelled and the call panics with the same value.
func WithProgress(report func(done, total uint64)) Option { return Option{progress: report} }

// WithPrimes supplies primes to try where the call would fail with ErrUnfactored. Each is tested
// first, which the context cannot interrupt; the largest take about a second.
func WithPrimes(primes ...*big.Int) Option { return Option{primes: primes} }

// A longCall is a C function with all of its arguments bound but the options and the error.
type longCall func(*C.revca_options, *C.revca_error) C.revca_status

// withWork lends body the C options that follow ctx and options.
func withWork(ctx context.Context, options []Option, body func(*work) error) error {
	if ctx == nil {
		return refuse(ErrArgument, "the context is nil; give context.Background()")
	}
	w := &work{ctx: ctx}
	if err := check(func(e *C.revca_error) C.revca_status { return C.revca_options_new(&w.options, e) }); err != nil {
		return err
	}
	defer C.revca_options_free(w.options)

	for _, option := range options {
		if option.progress != nil {
			w.reports = append(w.reports, option.progress)
		}
		for _, prime := range option.primes {
			if err := w.runOn(prime, func(nat *C.revca_nat, o *C.revca_options, e *C.revca_error) C.revca_status {
				return C.revca_options_add_prime(o, nat, e)
			}); err != nil {
				return err
			}
		}
	}
	if ctx.Done() != nil || len(w.reports) > 0 {
		id := cgo.NewHandle(w)
		defer id.Delete()
		if err := w.run(func(o *C.revca_options, e *C.revca_error) C.revca_status {
			return C.watch(o, C.uintptr_t(id), e)
		}); err != nil {
			return err
		}
	}
	return body(w)
}

func checkLong(ctx context.Context, options []Option, run longCall) error {
	return withWork(ctx, options, func(w *work) error { return w.run(run) })
}
