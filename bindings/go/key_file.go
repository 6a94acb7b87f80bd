package revca

// #include <revca.h>
import "C"

// A KeyFile is what the command "revca derive" writes: all that a step needs. Name its fields, as a
// release may add some.
type KeyFile struct {
	_        struct{}
	Rule     *Rule
	Boundary Boundary
	Cells    uint64
}

// ParseKeyFile reads a key file, or gives ErrSyntax for other text or a damaged file. It keeps no
// copy of text, which is yours to wipe, as the rule is yours to close.
func ParseKeyFile(text []byte) (KeyFile, error) {
	var made *C.revca_rule
	var boundary C.revca_boundary
	var cells C.uint64_t
	err := withText(text, func(text *C.char, e *C.revca_error) C.revca_status {
		return C.revca_key_parse(text, &made, &boundary, &cells, e)
	})
	rule, err := takeRule(made, err)
	return KeyFile{Rule: rule, Boundary: Boundary(boundary), Cells: uint64(cells)}, err
}

// Text returns the file. It is as secret as the rule, so wipe it after use.
func (k KeyFile) Text() (text []byte, err error) {
	err = k.Rule.use(func(rule *C.revca_rule) (err error) {
		text, err = sized(func(buffer *C.uint8_t, room C.size_t, size *C.size_t, e *C.revca_error) C.revca_status {
			return C.revca_key_to_string(rule, C.revca_boundary(k.Boundary), C.uint64_t(k.Cells), chars(buffer), room, size, e)
		})
		return err
	})
	return text, err
}
