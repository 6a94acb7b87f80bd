// Package revca finds periods, reversibility verdicts and inverse steps of one-dimensional linear
// cellular automata over GF(2). It calls librevca, which pkg-config must be able to find. The
// header revca.h gives the conventions, the limits, and which calls take constant time.
//
// A linear step is a mixing layer, not a cipher: known input and output give the rule away.
//
// Everything here is safe for concurrent use. A function that takes a context looks at it about
// every 10 ms, and returns the context's own error once it has ended.
package revca

// #cgo pkg-config: revca
// #include <revca.h>
import "C"

// Boundary says what lies past the ends of a row.
type Boundary uint32

const (
	// Null makes the cells past either end 0.
	Null Boundary = C.REVCA_BOUNDARY_NULL
	// Periodic makes the row a ring.
	Periodic Boundary = C.REVCA_BOUNDARY_PERIODIC
)

// Version returns the version of the loaded library, such as "1.0.0".
func Version() string { return C.GoString(C.revca_version()) }

// Backend returns the back end in use: "portable", "pclmul", "avx2", "avx512" or "pmull".
func Backend() string { return C.GoString(C.revca_backend()) }
