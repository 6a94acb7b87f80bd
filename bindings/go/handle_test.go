package revca

import (
	"runtime"
	"testing"
)

func TestTheLastUserFreesOnce(t *testing.T) {
	frees := 0
	h := newHandle(0, func(int) { frees++ })
	err := h.use(func(int) error {
		h.close()
		h.close()
		if frees != 0 {
			t.Error("freed in mid-call")
		}
		return nil
	})
	h.close()
	if err != nil || frees != 1 {
		t.Errorf("got error %v and %d frees", err, frees)
	}
}

func TestTheFinalizerFreesOnlyAfterTheCall(t *testing.T) {
	freed := make(chan int, 1)
	collect := func(rounds int) bool {
		for ; rounds > 0 && len(freed) == 0; rounds-- {
			runtime.GC()
			runtime.Gosched()
		}
		return len(freed) > 0
	}
	err := newHandle(0, func(pointer int) { freed <- pointer }).use(func(int) error {
		if collect(10) {
			t.Error("freed in mid-call")
		}
		return nil
	})
	if err != nil || !collect(10000) {
		t.Errorf("got error %v, or no free", err)
	}
}
