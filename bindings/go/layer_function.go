package revca

/*
#include <revca.h>

extern int revcaGoMap(uintptr_t, uint8_t *, uint8_t *);

// A cgo.Handle is an integer, which Go code may not hold as a pointer.
static int relay_map(void *user, const uint8_t *in, uint8_t *out) {
	return revcaGoMap((uintptr_t)user, (uint8_t *)in, out);
}

static revca_status from_function(uintptr_t probe, uint64_t cells, uint8_t *constant, size_t len,
		revca_layer **out, revca_error *error) {
	return revca_layer_from_function(relay_map, (void *)probe, cells, constant, len, out, error);
}
*/
import "C"

import "runtime/cgo"

// A LayerFunction reads a block, and writes its image to another, which starts as 0. Both are used
// again. An error or a panic ends the work, and comes out of the call that was given the function.
type LayerFunction func(row, image []byte) error

// LayerFromFunction makes the layer that a function computes. It is called on 0 and on each lone 1,
// and then held to that matrix on some hundreds of rows, which can only refute linearity. A function
// that is not linear, or adds a constant, gives ErrArgument.
func LayerFromFunction(cells uint64, function LayerFunction) (*Layer, error) {
	return fromFunction(cells, function, nil)
}

// LayerFromAffineFunction is LayerFromFunction for a function that may add a constant, which is the
// image of 0. The layer is the rest.
func LayerFromAffineFunction(cells uint64, function LayerFunction) (layer *Layer, constant []byte, err error) {
	constant = newBlock(cells)
	if layer, err = fromFunction(cells, function, constant); err != nil {
		return nil, nil, err
	}
	return layer, constant, nil
}

// newBlock gives nothing for more cells than a layer has, which the library then refuses.
func newBlock(cells uint64) []byte {
	if cells > MaxLayerCells {
		return nil
	}
	return make([]byte, (cells+7)/8)
}

func fromFunction(cells uint64, function LayerFunction, constant []byte) (*Layer, error) {
	if function == nil {
		return nil, refuse(ErrArgument, "the function is nil; give one")
	}
	p := &probe{function: function, row: newBlock(cells), image: newBlock(cells)}
	defer wipe(p.image)
	id := cgo.NewHandle(p)
	defer id.Delete()
	var layer *C.revca_layer
	err := p.check(func(e *C.revca_error) C.revca_status {
		return C.from_function(C.uintptr_t(id), C.uint64_t(cells), start(constant), C.size_t(len(constant)), &layer, e)
	})
	return takeLayer(layer, err)
}
