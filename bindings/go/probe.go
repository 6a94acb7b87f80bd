package revca

// #include <revca.h>
import "C"

import (
	"runtime/cgo"
	"unsafe"
)

// A probe lends a LayerFunction blocks in Go's memory, so that one which keeps them holds nothing
// that C frees.
type probe struct {
	shield
	function   LayerFunction
	row, image []byte
}

var errNoImage = refuse(ErrArgument, "the layer's function did not return; to stop, return an error")

//export revcaGoMap
func revcaGoMap(id C.uintptr_t, in, out *C.uint8_t) C.int {
	p := cgo.Handle(id).Value().(*probe)
	copy(p.row, unsafe.Slice((*byte)(in), len(p.row)))
	wipe(p.image)
	status := p.relay(errNoImage, func() error { return p.function(p.row, p.image) })
	copy(unsafe.Slice((*byte)(out), len(p.image)), p.image)
	return status
}
