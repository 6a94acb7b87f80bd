package revca

/*
#include <revca.h>

// Takes the step as an integer, because cgo's check of an opaque pointer allocates.
static revca_status apply(uintptr_t step, const uint8_t *in, uint8_t *out, size_t len) {
	return revca_step_apply((const revca_step *)step, in, out, len);
}
*/
import "C"

import "unsafe"

// A Step takes rows of one length forward or back. It never changes, and is as secret as its rule
// or layer. Cell i of a row is bit i%8 of byte i/8; the spare high bits of the last byte are copied
// through.
type Step struct {
	handle    *handle[*C.revca_step]
	blockSize int
}

// Forward plans a number of generations on rows of this many cells. Both are at least 1.
//
// MORE GENERATIONS CAN MIX LESS. On a ring each factor 2 in generations halves the coefficients that
// count, and on 2^k cells, 2^k generations of any reversible rule change nothing at all.
func (r *Rule) Forward(boundary Boundary, cells, generations uint64) (*Step, error) {
	return r.plan(func(rule *C.revca_rule, step **C.revca_step, e *C.revca_error) C.revca_status {
		return C.revca_forward_new(rule, C.revca_boundary(boundary), C.uint64_t(cells), C.uint64_t(generations), step, e)
	})
}

// Inverse plans the step that undoes Forward's with the same arguments, or gives ErrIrreversible.
func (r *Rule) Inverse(boundary Boundary, cells, generations uint64) (*Step, error) {
	return r.plan(func(rule *C.revca_rule, step **C.revca_step, e *C.revca_error) C.revca_status {
		return C.revca_inverse_new(rule, C.revca_boundary(boundary), C.uint64_t(cells), C.uint64_t(generations), step, e)
	})
}

func (r *Rule) plan(run func(*C.revca_rule, **C.revca_step, *C.revca_error) C.revca_status) (*Step, error) {
	var step *C.revca_step
	err := r.check(func(rule *C.revca_rule, e *C.revca_error) C.revca_status { return run(rule, &step, e) })
	return takeStep(step, err)
}

// Step plans a step that applies the layer once.
func (l *Layer) Step() (*Step, error) {
	var step *C.revca_step
	err := l.check(func(layer *C.revca_layer, e *C.revca_error) C.revca_status {
		return C.revca_layer_step(layer, &step, e)
	})
	return takeStep(step, err)
}

// takeStep takes over the output of a call that ended in err.
func takeStep(step *C.revca_step, err error) (*Step, error) {
	if err != nil {
		return nil, err
	}
	blockSize := int(C.revca_step_block_size(step))
	return &Step{newHandle(step, func(step *C.revca_step) { C.revca_step_free(step) }), blockSize}, nil
}

// BlockSize returns the bytes in one row, (cells+7)/8.
func (s *Step) BlockSize() int { return s.orZero().blockSize }

// Apply steps each block of src into dst, and allocates nothing on Go's heap. Both must have the
// same length, a whole number of blocks, and must overlap entirely or not at all. A refused call
// leaves dst untouched.
func (s *Step) Apply(dst, src []byte) error {
	// Nothing here can panic, so it does without the closure and the defer of handle.use.
	h := s.orZero().handle
	if !h.acquire() {
		return ErrClosed
	}
	status := C.revca_status(C.REVCA_ERR_ARGUMENT)
	if len(dst) == len(src) {
		status = C.apply(C.uintptr_t(uintptr(unsafe.Pointer(h.pointer))), start(src), start(dst), C.size_t(len(src)))
	}
	h.release()
	if status != C.REVCA_OK {
		return blocksRefusal(status, s.blockSize, len(dst), len(src))
	}
	return nil
}

func blocksRefusal(status C.revca_status, blockSize, dstSize, srcSize int) error {
	switch {
	case status != C.REVCA_ERR_ARGUMENT:
		return statusError(status, "the step was not applied")
	case dstSize != srcSize:
		return refuse(ErrArgument, "dst has %d bytes and src has %d; make them equal", dstSize, srcSize)
	case srcSize%blockSize != 0:
		return refuse(ErrArgument, "src has %d bytes; give whole blocks of %d", srcSize, blockSize)
	default:
		return refuse(ErrArgument, "dst and src overlap in part; give the same slice or separate ones")
	}
}

// Close wipes and frees the step, in the way that Rule.Close does a rule.
func (s *Step) Close() error {
	s.orZero().handle.close()
	return nil
}

func (s *Step) orZero() Step {
	if s == nil {
		return Step{}
	}
	return *s
}
