package revca

/*
#include <revca.h>
#include <stdlib.h>

// Takes the mixer as an integer, because cgo's check of an opaque pointer allocates.
static revca_status mix(bool inverse, uintptr_t mixer, const uint8_t *in, uint8_t *out, size_t len) {
	return (inverse ? revca_mixer_inverse : revca_mixer_forward)((const revca_mixer *)mixer, in, out, len);
}
*/
import "C"

import "unsafe"

const (
	// MaxMixerDegree is the largest sum of the radii of a mixer's rule.
	MaxMixerDegree = C.REVCA_MAX_MIXER_DEGREE
	// MaxMixerSide is the longest side of an MDS mixer.
	MaxMixerSide = C.REVCA_MAX_MIXER_SIDE
)

// A Mixer is a keyed step and its inverse. It never changes, takes constant time, and owns memory
// outside Go's heap, which Close wipes. It is no cipher: known input and output give it away.
type Mixer struct {
	handle                  *handle[*C.revca_mixer]
	blockSize, branchNumber int
}

// DeriveMDSMixer turns at least 16 bytes of key material into an MDS mixer on blocks of a*b*c bytes.
// For every seed, its branch number is the longest side plus the product of the other two. The same
// seed and sides give the same mixer in every release and on every CPU.
func DeriveMDSMixer(seed []byte, a, b, c int) (*Mixer, error) {
	if err := checkDegrees("a side", a, b, c); err != nil {
		return nil, err
	}
	const needs = "give a seed of at least 16 bytes, and sides from 1 to 128, the first at least 2"
	x, y, z := C.uint32_t(a), C.uint32_t(b), C.uint32_t(c)
	size := C.revca_mixer_mds_size(x, y, z)
	return newMixer(size, needs, func(memory unsafe.Pointer, out **C.revca_mixer) C.revca_status {
		return C.revca_mixer_derive_mds(memory, size, start(seed), C.size_t(len(seed)), x, y, z, out)
	})
}

// DeriveRuleMixer makes the mixer of one generation of the rule that DeriveRule gives. The boundary
// is Null or Periodic.
func DeriveRuleMixer(seed []byte, left, right int, boundary Boundary, cells uint64) (*Mixer, error) {
	if err := checkDegrees("a radius", left, right); err != nil {
		return nil, err
	}
	const needs = "give a seed of at least 16 bytes, radii from 1 whose sum is at most 1024" + rowNeeds
	size := C.revca_mixer_rule_size(C.uint32_t(left + right))
	return newMixer(size, needs, func(memory unsafe.Pointer, out **C.revca_mixer) C.revca_status {
		return C.revca_mixer_derive_rule(memory, size, start(seed), C.size_t(len(seed)), C.uint32_t(left),
			C.uint32_t(right), C.revca_boundary(boundary), C.uint64_t(cells), out)
	})
}

// MixerFromRule makes the mixer of one generation of a rule, whose bits are as for RuleFromBits, with
// both outer coefficients 1. The boundary is Null or Periodic. It may give ErrIrreversible.
func MixerFromRule(bits []byte, left, right int, boundary Boundary, cells uint64) (*Mixer, error) {
	if err := checkDegrees("a radius", left, right); err != nil {
		return nil, err
	}
	const needs = "give a degree from 1 to 1024, degree/8+1 bytes with both outer coefficients 1" + rowNeeds
	size := C.revca_mixer_rule_size(C.uint32_t(left + right))
	return newMixer(size, needs, func(memory unsafe.Pointer, out **C.revca_mixer) C.revca_status {
		return C.revca_mixer_from_rule(memory, size, start(bits), C.size_t(len(bits)), C.uint32_t(left),
			C.uint32_t(right), C.revca_boundary(boundary), C.uint64_t(cells), out)
	})
}

const rowNeeds = ", Null or Periodic, and a cell count that a step takes"

// A shape that no mixer has gives the size 0, and setUp then says what is wrong with it.
func newMixer(size C.size_t, needs string, setUp func(unsafe.Pointer, **C.revca_mixer) C.revca_status) (*Mixer, error) {
	// Unlike malloc under cgo, calloc reports a failure.
	memory := C.calloc(size+1, 1)
	if memory == nil {
		return nil, refuse(ErrMemory, "there is no memory for the mixer; free some")
	}
	var mixer *C.revca_mixer
	if status := setUp(memory, &mixer); status != C.REVCA_OK {
		C.free(memory)
		switch status {
		case C.REVCA_ERR_IRREVERSIBLE:
			needs = "the rule has no inverse on this many cells; use another"
		case C.REVCA_ERR_NOT_FOUND:
			needs = "no candidate is reversible; use larger radii"
		}
		return nil, statusError(status, needs)
	}
	blockSize, branchNumber := int(C.revca_mixer_block_size(mixer)), int(C.revca_mixer_branch_number(mixer))
	return &Mixer{newHandle(mixer, func(mixer *C.revca_mixer) {
		C.revca_mixer_wipe(mixer)
		C.free(memory)
	}), blockSize, branchNumber}, nil
}

// BlockSize returns the bytes in one block.
func (m *Mixer) BlockSize() int { return m.orZero().blockSize }

// BranchNumber returns the fewest bytes other than 0 in a block, other than 0, and its image together.
// It is 0 for a rule, which promises none.
func (m *Mixer) BranchNumber() int { return m.orZero().branchNumber }

// Forward mixes each block of src into dst. The slices are as for Step.Apply.
func (m *Mixer) Forward(dst, src []byte) error { return m.mix(false, dst, src) }

// Inverse undoes Forward.
func (m *Mixer) Inverse(dst, src []byte) error { return m.mix(true, dst, src) }

func (m *Mixer) mix(inverse C.bool, dst, src []byte) error {
	h := m.orZero().handle
	if !h.acquire() {
		return ErrClosed
	}
	status := C.revca_status(C.REVCA_ERR_ARGUMENT)
	if len(dst) == len(src) {
		status = C.mix(inverse, C.uintptr_t(uintptr(unsafe.Pointer(h.pointer))), start(src), start(dst), C.size_t(len(src)))
	}
	h.release()
	if status != C.REVCA_OK {
		return blocksRefusal(status, m.blockSize, len(dst), len(src))
	}
	return nil
}

// Close wipes and frees the mixer, in the way that Rule.Close does a rule.
func (m *Mixer) Close() error {
	m.orZero().handle.close()
	return nil
}

func (m *Mixer) orZero() Mixer {
	if m == nil {
		return Mixer{}
	}
	return *m
}
