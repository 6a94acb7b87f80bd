internal import CRevca

/// Takes rows of one length forward or back. It never changes, is as secret as its rule or layer,
/// and may outlive it. Cell `i` of a row is bit `i % 8` of byte `i / 8`; the spare high bits of the
/// last byte are copied through.
///
/// A linear step is a mixing layer, not a cipher: known input and output give the rule away.
public final class Step: Sendable {
    private let handle: Handle<revca_step>

    fileprivate init(_ handle: Handle<revca_step>) { self.handle = handle }

    /// The bytes in one row, `(cells + 7) / 8`.
    public var blockSize: Int { handle.use { revca_step_block_size($0) } }

    /// Steps each of a whole number of blocks, in place.
    public func apply(to blocks: inout [UInt8]) throws {
        try blocks.withUnsafeMutableBytes { try apply(from: UnsafeRawBufferPointer($0), into: $0) }
    }

    /// Steps each block of `source` into `destination`. Both must have the same length, a whole
    /// number of blocks, and must overlap entirely or not at all. A refused call writes nothing.
    public func apply(from source: UnsafeRawBufferPointer, into destination: UnsafeMutableRawBufferPointer) throws {
        try passBlocks(source, destination, blockSize) { input, output, size in
            handle.use { revca_step_apply($0, input, output, size) }
        }
    }
}

extension Layer {
    /// Plans a step that applies the layer once.
    public func step() throws -> Step {
        try handle.use { layer in try Step(Handle { revca_layer_step(layer, $0, $1) }) }
    }
}

extension Rule {
    /// Plans a number of generations on rows of this many cells. Both are at least 1.
    ///
    /// MORE GENERATIONS CAN MIX LESS. On a ring each factor 2 in `generations` halves the coefficients
    /// that count, and on 2^k cells, 2^k generations of any reversible rule change nothing at all.
    public func forward(
        _ boundary: Boundary, cells: some BinaryInteger, generations: some BinaryInteger = Int(1)
    ) throws -> Step {
        try plan(revca_forward_new, boundary, cells, generations)
    }

    /// Plans the step that undoes ``forward(_:cells:generations:)`` with the same arguments, or
    /// throws ``RevcaError/Code/irreversible``.
    public func inverse(
        _ boundary: Boundary, cells: some BinaryInteger, generations: some BinaryInteger = Int(1)
    ) throws -> Step {
        try plan(revca_inverse_new, boundary, cells, generations)
    }

    private typealias Planner = (
        UnsafePointer<revca_rule>?, revca_boundary, UInt64, UInt64, UnsafeMutablePointer<Handle<revca_step>.Pointer?>?, Report?
    ) -> revca_status

    private func plan(
        _ planner: Planner, _ boundary: Boundary, _ cells: some BinaryInteger, _ generations: some BinaryInteger
    ) throws -> Step {
        let (cells, generations): (UInt64, UInt64) = try (cells.narrowed("cells"), generations.narrowed("generations"))
        return try handle.use { rule in try Step(Handle { planner(rule, boundary.constant, cells, generations, $0, $1) }) }
    }
}
