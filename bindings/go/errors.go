package revca

// #include <revca.h>
import "C"

import (
	"errors"
	"fmt"
)

// The kinds of error, for errors.Is. The text of a returned error names the cause and the mend,
// and never holds a secret bit.
var (
	ErrArgument     = errors.New("revca: invalid argument")
	ErrSyntax       = errors.New("revca: unreadable text")
	ErrLimit        = errors.New("revca: past a limit")
	ErrIrreversible = errors.New("revca: not reversible")
	ErrUnfactored   = errors.New("revca: needs prime factors that the library lacks")
	ErrNotFound     = errors.New("revca: not found")
	ErrMemory       = errors.New("revca: out of memory")
	ErrEntropy      = errors.New("revca: no random bytes")
	ErrInternal     = errors.New("revca: internal error")
	ErrClosed       = errors.New("revca: use of a closed or zero Rule, Layer, Step or Mixer")
)

var kinds = map[C.revca_status]error{
	C.REVCA_ERR_ARGUMENT:     ErrArgument,
	C.REVCA_ERR_SYNTAX:       ErrSyntax,
	C.REVCA_ERR_LIMIT:        ErrLimit,
	C.REVCA_ERR_IRREVERSIBLE: ErrIrreversible,
	C.REVCA_ERR_UNFACTORED:   ErrUnfactored,
	C.REVCA_ERR_NOT_FOUND:    ErrNotFound,
	C.REVCA_ERR_MEMORY:       ErrMemory,
	C.REVCA_ERR_ENTROPY:      ErrEntropy,
	C.REVCA_ERR_INTERNAL:     ErrInternal,
}

func refuse(kind error, format string, values ...any) error {
	return fmt.Errorf("%w: %s", kind, fmt.Sprintf(format, values...))
}

func statusError(status C.revca_status, message string) error {
	kind, known := kinds[status]
	if !known {
		kind = errors.New("revca: " + C.GoString(C.revca_status_name(status)))
	}
	return refuse(kind, "%s", message)
}

// A call is a C function with all of its arguments bound but the last.
type call func(*C.revca_error) C.revca_status

func check(run call) error {
	var report C.revca_error
	if status := run(&report); status != C.REVCA_OK {
		return statusError(status, C.GoString(&report.message[0]))
	}
	return nil
}
