// Package revca finds periods, reversibility verdicts and inverse steps of one-dimensional linear
// cellular automata over GF(2), and inverts and measures other linear layers. It calls librevca,
// which pkg-config must be able to find. The header revca.h gives the conventions, the limits, and
// which calls take constant time.
//
// A linear step is a mixing layer, not a cipher: known input and output give the rule away.
//
// Everything here is safe for concurrent use. A function that takes a context looks at it about
// every 10 ms, and returns the context's own error once it has ended.
package revca

// #cgo pkg-config: --static revca
// #include <revca.h>
import "C"

// Boundary says what lies past the ends of a row.
type Boundary uint32

const (
	// Null makes the cells past either end 0.
	Null Boundary = C.REVCA_BOUNDARY_NULL
	// Periodic makes the row a ring. RINGS CAN MIX BADLY, whatever the key: every reversible rule
	// leaves the row of ones as it is, and on 2^k cells it brings every row back within 2^k
	// generations, even with MaximalPeriod.
	Periodic Boundary = C.REVCA_BOUNDARY_PERIODIC
	// Reflect continues the row as its reflection, with the edge cell repeated: c b a | a b c d.
	// Calls take up to cubic time in the cell count, and give ErrLimit past MaxLayerCells. As on a
	// ring, every reversible rule leaves the row of ones as it is.
	Reflect Boundary = C.REVCA_BOUNDARY_REFLECT
	// Mirror is Reflect without the edge cell repeated: d c b | a b c d.
	Mirror Boundary = C.REVCA_BOUNDARY_MIRROR
)

const (
	// MaxLayerCells is the most cells in a Layer, under Reflect or Mirror, and with long cycles.
	MaxLayerCells = C.REVCA_MAX_LAYER_CELLS
	// MaxLayerNesting is the most brackets, calls and prefix operators that may be open at once in
	// the text of a layer.
	MaxLayerNesting = C.REVCA_MAX_LAYER_NESTING
)

// Version returns the version of the loaded library, such as "1.2.0".
func Version() string { return C.GoString(C.revca_version()) }

// Backend returns the back end in use: "portable", "pclmul", "avx2-pclmul", "avx2", "avx2-gfni",
// "avx512" or "pmull".
func Backend() string { return C.GoString(C.revca_backend()) }
