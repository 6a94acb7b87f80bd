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
	ctx      context.Context
	options  *C.revca_options
	reports  []func(done, total uint64)
	stopped  error // why the callback cancelled the work
	panicked any
}

// run makes a call, and raises what the callback held back while C was on the stack.
func (w *work) run(run longCall) error {
	if err := w.ctx.Err(); err != nil {
		return err
	}
	err := check(func(e *C.revca_error) C.revca_status { return run(w.options, e) })
	if w.panicked != nil {
		panic(w.panicked)
	}
	if w.stopped != nil {
		return w.stopped
	}
	return err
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

	// The caller's code gets a goroutine of its own, because recover alone cannot keep
	// runtime.Goexit from unwinding through C.
	outcome := make(chan error)
	go func() {
		err := errNoReturn
		defer func() {
			w.panicked = recover()
			outcome <- err
		}()
		for _, report := range w.reports {
			report(uint64(done), uint64(total))
		}
		err = w.ctx.Err()
	}()
	if w.stopped = <-outcome; w.stopped != nil {
		return 1
	}
	return 0
}
