package revca

// #include <revca.h>
import "C"

// A Layer is any one linear map on a fixed number of cells, from 1 to MaxLayerCells. It never
// changes, and is as secret as what it was made from. Rows come and go as blocks of BlockSize bytes,
// whose spare bits are ignored, and written as 0.
type Layer struct {
	handle *handle[*C.revca_layer]
	cells  uint64
}

// LayerFromRule makes the layer of one generation of a rule on this many cells.
func LayerFromRule(rule *Rule, boundary Boundary, cells uint64) (*Layer, error) {
	var layer *C.revca_layer
	err := rule.check(func(rule *C.revca_rule, e *C.revca_error) C.revca_status {
		return C.revca_layer_from_rule(rule, C.revca_boundary(boundary), C.uint64_t(cells), &layer, e)
	})
	return takeLayer(layer, err)
}

// LayerFromHybrid makes the layer of an automaton in which each cell has a rule of its own. Of the
// left+right+1 blocks in masks, cell i of block k is the weight that cell i gives to the cell at
// offset right-k. It keeps no reference to masks.
func LayerFromHybrid(masks []byte, left, right int, boundary Boundary, cells uint64) (*Layer, error) {
	if err := checkDegrees("a radius", left, right); err != nil {
		return nil, err
	}
	var layer *C.revca_layer
	err := check(func(e *C.revca_error) C.revca_status {
		return C.revca_layer_from_hybrid(start(masks), C.size_t(len(masks)), C.uint32_t(left), C.uint32_t(right),
			C.revca_boundary(boundary), C.uint64_t(cells), &layer, e)
	})
	return takeLayer(layer, err)
}

// LayerFromStencil makes the layer of a two-dimensional rule, on a plane whose cell (x, y) is cell
// x + width*y. The block bits holds the stencil in the same way, and both its sides are odd. Its cell
// (i, j) weighs the cell at (x + i - columns/2, y + j - rows/2). It keeps no reference to bits.
func LayerFromStencil(bits []byte, columns, rows int, boundary Boundary, width, height int) (*Layer, error) {
	if err := checkDegrees("a side", columns, rows, width, height); err != nil {
		return nil, err
	}
	var layer *C.revca_layer
	err := check(func(e *C.revca_error) C.revca_status {
		return C.revca_layer_from_stencil(start(bits), C.size_t(len(bits)), C.uint32_t(columns), C.uint32_t(rows),
			C.revca_boundary(boundary), C.uint32_t(width), C.uint32_t(height), &layer, e)
	})
	return takeLayer(layer, err)
}

// LayerFromMatrix makes a layer from one block for each cell: block i is what a lone 1 in cell i
// becomes. It keeps no reference to images.
func LayerFromMatrix(images []byte, cells uint64) (*Layer, error) {
	var layer *C.revca_layer
	err := check(func(e *C.revca_error) C.revca_status {
		return C.revca_layer_from_matrix(start(images), C.size_t(len(images)), C.uint64_t(cells), &layer, e)
	})
	return takeLayer(layer, err)
}

// ParseLayerStrict reads code on one unsigned word whose bit i is cell i, such as
// "x ^= x << 13; x ^= x >> 17; x ^= x << 5". Precedence is C's, not Go's. The layer counts as public:
// load a secret one with LayerFromMatrix. Doubtful text, which people write with two meanings, gives
// ErrSyntax.
func ParseLayerStrict(text string, cells uint64) (*Layer, error) {
	var layer *C.revca_layer
	err := withText(text, func(text *C.char, e *C.revca_error) C.revca_status {
		return C.revca_layer_parse_strict(text, C.uint64_t(cells), &layer, e)
	})
	return takeLayer(layer, err)
}

// ParseLayer is ParseLayerStrict for stored text: what is doubtful gets one of its meanings, the
// same in every release.
func ParseLayer(text string, cells uint64) (*Layer, error) {
	var layer *C.revca_layer
	err := withText(text, func(text *C.char, e *C.revca_error) C.revca_status {
		return C.revca_layer_parse(text, C.uint64_t(cells), &layer, e)
	})
	return takeLayer(layer, err)
}

// takeLayer takes over the output of a call that ended in err.
func takeLayer(layer *C.revca_layer, err error) (*Layer, error) {
	if err != nil {
		return nil, err
	}
	cells := uint64(C.revca_layer_cells(layer))
	return &Layer{newHandle(layer, func(layer *C.revca_layer) { C.revca_layer_free(layer) }), cells}, nil
}

// Cells returns the cells in one row.
func (l *Layer) Cells() uint64 { return l.orZero().cells }

// BlockSize returns the bytes in one row, (Cells+7)/8.
func (l *Layer) BlockSize() int { return int(l.Cells()+7) / 8 }

// Matrix returns the layer as LayerFromMatrix takes it. Wipe a secret one after use.
func (l *Layer) Matrix() ([]byte, error) {
	return l.blocks(func(layer *C.revca_layer, buffer *C.uint8_t, room C.size_t, size *C.size_t, e *C.revca_error) C.revca_status {
		return C.revca_layer_to_matrix(layer, buffer, room, size, e)
	})
}

// Close wipes and frees the layer, in the way that Rule.Close does a rule.
func (l *Layer) Close() error {
	l.orZero().handle.close()
	return nil
}

func (l *Layer) orZero() Layer {
	if l == nil {
		return Layer{}
	}
	return *l
}

func (l *Layer) use(body func(*C.revca_layer) error) error { return l.orZero().handle.use(body) }

func (l *Layer) check(run func(*C.revca_layer, *C.revca_error) C.revca_status) error {
	return l.use(func(layer *C.revca_layer) error {
		return check(func(e *C.revca_error) C.revca_status { return run(layer, e) })
	})
}

// blocks collects a sized output of at most Cells blocks. It offers room for that many, because
// asking for the size would do the work twice.
func (l *Layer) blocks(write func(*C.revca_layer, *C.uint8_t, C.size_t, *C.size_t, *C.revca_error) C.revca_status) ([]byte, error) {
	buffer := make([]byte, int(l.Cells())*l.BlockSize())
	defer wipe(buffer)
	var size C.size_t
	if err := l.check(func(layer *C.revca_layer, e *C.revca_error) C.revca_status {
		return write(layer, start(buffer), C.size_t(len(buffer)), &size, e)
	}); err != nil {
		return nil, err
	}
	return append([]byte{}, buffer[:size]...), nil
}
