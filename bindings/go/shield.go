package revca

// #include <revca.h>
import "C"

// A shield runs the caller's code while C is on the stack, and holds back how that ended.
type shield struct {
	stopped  error // why the callback cancelled the work
	panicked any
}

// relay runs callback, and returns what C takes for "go on" or "cancel".
func (s *shield) relay(noReturn error, callback func() error) C.int {
	// The caller's code gets a goroutine of its own, because recover alone cannot keep
	// runtime.Goexit from unwinding through C.
	outcome := make(chan error)
	go func() {
		err := noReturn
		defer func() {
			s.panicked = recover()
			outcome <- err
		}()
		err = callback()
	}()
	if s.stopped = <-outcome; s.stopped != nil {
		return 1
	}
	return 0
}

// check makes a call, and then raises what was held back.
func (s *shield) check(run call) error {
	err := check(run)
	if s.panicked != nil {
		panic(s.panicked)
	}
	if s.stopped != nil {
		return s.stopped
	}
	return err
}
