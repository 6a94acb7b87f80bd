package revca

// #include <revca.h>
import "C"

import (
	"context"
	"math/big"
	"runtime/cgo"
)

// work follows one call that takes a context.
type work struct {
	shield
	ctx     context.Context
	options *C.revca_options
	reports []func(done, total uint64)
}

// run makes a call, unless the context has ended.
func (w *work) run(run longCall) error {
	if err := w.ctx.Err(); err != nil {
		return err
	}
	return w.check(func(e *C.revca_error) C.revca_status { return run(w.options, e) })
}

// runOn is run for a call that takes a number.
func (w *work) runOn(n *big.Int, run func(*C.revca_nat, *C.revca_options, *C.revca_error) C.revca_status) error {
	return withNatural(n, func(nat *C.revca_nat) error {
		return w.run(func(o *C.revca_options, e *C.revca_error) C.revca_status { return run(nat, o, e) })
	})
}

var errNoReturn = refuse(ErrArgument, "the progress callback did not return; to stop, cancel the context")

//export revcaGoProgress
func revcaGoProgress(id C.uintptr_t, done, total C.uint64_t) C.int {
	w := cgo.Handle(id).Value().(*work)
	return w.relay(errNoReturn, func() error {
		for _, report := range w.reports {
			report(uint64(done), uint64(total))
		}
		return w.ctx.Err()
	})
}
