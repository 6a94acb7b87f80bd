package revca

// #include <revca.h>
import "C"

import (
	"bytes"
	"runtime"
	"unsafe"
)

// C reads and writes Go's memory in place, so this package makes no copy of a secret in C's.
func start(data []byte) *C.uint8_t {
	if len(data) == 0 {
		return nil
	}
	return (*C.uint8_t)(&data[0])
}

func chars(data *C.uint8_t) *C.char { return (*C.char)(unsafe.Pointer(data)) }

func wipe(data []byte) {
	for i := range data {
		data[i] = 0
	}
	runtime.KeepAlive(data)
}

// withText lends run a copy of text that ends in a NUL, and then wipes it.
func withText[Text string | []byte](text Text, run func(*C.char, *C.revca_error) C.revca_status) error {
	terminated := make([]byte, len(text)+1)
	copy(terminated, text)
	defer wipe(terminated)
	if at := bytes.IndexByte(terminated, 0); at < len(text) {
		return refuse(ErrSyntax, "the text has a NUL at byte %d; remove it", at+1)
	}
	return check(func(e *C.revca_error) C.revca_status { return run(chars(start(terminated)), e) })
}

// sized collects a sized output: it asks for the size, then for the result.
func sized(write func(*C.uint8_t, C.size_t, *C.size_t, *C.revca_error) C.revca_status) ([]byte, error) {
	var size C.size_t
	var buffer []byte
	err := check(func(e *C.revca_error) C.revca_status {
		if status := write(nil, 0, &size, e); status != C.REVCA_ERR_BUFFER {
			return status
		}
		buffer = make([]byte, size+1) // with room for the NUL of a string
		return write(start(buffer), size+1, &size, e)
	})
	if err != nil {
		return nil, err
	}
	return buffer[:size], nil
}

// checkDegrees refuses a radius, degree or side that would turn into another number as a C integer.
func checkDegrees(name string, values ...int) error {
	for _, value := range values {
		if value < 0 {
			return refuse(ErrArgument, "%s is %d; give 0 or more", name, value)
		}
		if value != int(int32(value)) {
			return refuse(ErrLimit, "%s is %d, past the library's limit; give less", name, value)
		}
	}
	return nil
}
