internal import CRevca

/// Any one linear map on a fixed number of cells, from 1 to ``maxCells``. It never changes, is as
/// secret as what it was made from, and is wiped when the last reference goes. Rows come and go as
/// blocks of ``blockSize`` bytes, whose spare bits are ignored, and written as 0.
public final class Layer: Sendable {
    /// The most cells in a layer, under a reflecting boundary, and with long cycles.
    public static let maxCells = Int(REVCA_MAX_LAYER_CELLS)

    /// The most brackets, calls and prefix operators that may be open at once in a layer's text.
    public static let maxNesting = Int(REVCA_MAX_LAYER_NESTING)

    let handle: Handle<revca_layer>

    init(_ handle: Handle<revca_layer>) { self.handle = handle }

    /// Makes the layer of one generation of a rule on this many cells.
    public convenience init(rule: Rule, boundary: Boundary, cells: some BinaryInteger) throws {
        let cells: UInt64 = try cells.narrowed("cells")
        self.init(try rule.handle.use { rule in try Handle { revca_layer_from_rule(rule, boundary.constant, cells, $0, $1) } })
    }

    /// Makes the layer of an automaton in which each cell has a rule of its own. Of the
    /// `left + right + 1` blocks in `masks`, cell `i` of block `k` is the weight that cell `i` gives
    /// to the cell at offset `right - k`.
    public convenience init(hybrid masks: [UInt8], left: Int, right: Int, boundary: Boundary, cells: some BinaryInteger) throws {
        let (left, right): (UInt32, UInt32) = try (left.narrowed("left"), right.narrowed("right"))
        let cells: UInt64 = try cells.narrowed("cells")
        self.init(try Handle { revca_layer_from_hybrid(masks, masks.count, left, right, boundary.constant, cells, $0, $1) })
    }

    /// Makes the layer of a two-dimensional rule, on a plane whose cell (x, y) is cell `x + width * y`.
    /// The block `bits` holds the stencil in the same way, and both its sides are odd. Its cell (i, j)
    /// weighs the cell at (x + i - columns / 2, y + j - rows / 2).
    public convenience init(stencil bits: [UInt8], columns: Int, rows: Int, boundary: Boundary, width: Int, height: Int) throws {
        let (columns, rows): (UInt32, UInt32) = try (columns.narrowed("columns"), rows.narrowed("rows"))
        let (width, height): (UInt32, UInt32) = try (width.narrowed("width"), height.narrowed("height"))
        self.init(try Handle { revca_layer_from_stencil(bits, bits.count, columns, rows, boundary.constant, width, height, $0, $1) })
    }

    /// Makes a layer from one block for each cell: block `i` is what a lone 1 in cell `i` becomes.
    public convenience init(matrix images: [UInt8], cells: some BinaryInteger) throws {
        let cells: UInt64 = try cells.narrowed("cells")
        self.init(try Handle { revca_layer_from_matrix(images, images.count, cells, $0, $1) })
    }

    /// Reads code on one unsigned word whose bit `i` is cell `i`, such as
    /// "x ^= x << 13; x ^= x >> 17; x ^= x << 5". Precedence is C's, not Swift's. The layer counts as
    /// public: load a secret one with ``init(matrix:cells:)``. Doubtful text, which people write with
    /// two meanings, throws ``RevcaError/Code/syntax``.
    public convenience init(parsingStrictly text: String, cells: some BinaryInteger) throws {
        let cells: UInt64 = try cells.narrowed("cells")
        self.init(try Handle { output, report in try withText(text.utf8) { revca_layer_parse_strict($0, cells, output, report) } })
    }

    /// For stored text: what is doubtful gets one of its meanings, the same in every release.
    public convenience init(parsing text: String, cells: some BinaryInteger) throws {
        let cells: UInt64 = try cells.narrowed("cells")
        self.init(try Handle { output, report in try withText(text.utf8) { revca_layer_parse($0, cells, output, report) } })
    }

    /// The cells in one row.
    public var cells: Int { handle.use { Int(revca_layer_cells($0)) } }

    /// The bytes in one row, `(cells + 7) / 8`.
    public var blockSize: Int { (cells + 7) / 8 }

    /// The layer as ``init(matrix:cells:)`` takes it.
    public func matrix() throws -> [UInt8] {
        try handle.use { layer in try collectBytes { revca_layer_to_matrix(layer, $0, $1, $2, $3) } }
    }
}
