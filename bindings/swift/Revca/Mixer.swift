internal import CRevca

/// A keyed step and its inverse. It never changes, takes constant time, and wipes its memory when it
/// goes. It is no cipher: known input and output give it away.
public final class Mixer: @unchecked Sendable {
    /// The largest sum of the radii of a mixer's rule.
    public static let maxDegree = Int(REVCA_MAX_MIXER_DEGREE)
    /// The longest side of an MDS mixer.
    public static let maxSide = Int(REVCA_MAX_MIXER_SIDE)

    private typealias Pointer = UnsafeMutablePointer<revca_mixer>
    private static let rowNeeds = "the null or periodic boundary, and a cell count that a step takes"

    private let memory: UnsafeMutableRawPointer
    private let pointer: Pointer

    /// A shape that no mixer has gives the size 0, and `setUp` then says what is wrong with it.
    private init(
        size: Int, needs: String, _ setUp: (UnsafeMutableRawPointer, Int, UnsafeMutablePointer<Pointer?>) -> revca_status
    ) throws {
        let memory = UnsafeMutableRawPointer.allocate(byteCount: size + 1, alignment: 1)
        var made: Pointer?
        let status = setUp(memory, size, &made)
        guard let made else {
            memory.deallocate()
            switch RevcaError.Code(status: status) {
            case .irreversible: throw RevcaError(.irreversible, "the rule has no inverse on this many cells; use another")
            case .notFound: throw RevcaError(.notFound, "no candidate is reversible; use larger radii")
            case let code: throw RevcaError(code, needs)
            }
        }
        (self.memory, pointer) = (memory, made)
    }

    deinit {
        revca_mixer_wipe(pointer)
        memory.deallocate()
    }

    /// Turns at least 16 bytes of key material into an MDS mixer on blocks of `a * b * c` bytes. For
    /// every seed, its branch number is the longest side plus the product of the other two. The same
    /// seed and sides give the same mixer in every release and on every CPU.
    public convenience init(seed: [UInt8], sides a: Int, _ b: Int = 1, _ c: Int = 1) throws {
        let (a, b, c): (UInt32, UInt32, UInt32) = try (a.narrowed("a side"), b.narrowed("a side"), c.narrowed("a side"))
        let needs = "give a seed of at least 16 bytes, and sides from 1 to 128, the first at least 2"
        try self.init(size: revca_mixer_mds_size(a, b, c), needs: needs) {
            revca_mixer_derive_mds($0, $1, seed, seed.count, a, b, c, $2)
        }
    }

    /// One generation of the rule that ``Rule/init(seed:spec:options:)`` gives, under the null or
    /// periodic boundary.
    public convenience init(seed: [UInt8], left: Int, right: Int, boundary: Boundary, cells: some BinaryInteger) throws {
        let (left, right, cells): (UInt32, UInt32, UInt64) = try (left.narrowed("left"), right.narrowed("right"), cells.narrowed("cells"))
        let needs = "give a seed of at least 16 bytes, radii from 1 whose sum is at most 1024, " + Self.rowNeeds
        try self.init(size: revca_mixer_rule_size(left &+ right), needs: needs) {
            revca_mixer_derive_rule($0, $1, seed, seed.count, left, right, boundary.constant, cells, $2)
        }
    }

    /// One generation of a rule with both outer coefficients 1, under the null or periodic boundary.
    /// The bits are as for ``Rule/init(bits:left:right:)``. It may throw ``RevcaError/Code/irreversible``.
    public convenience init(bits: [UInt8], left: Int, right: Int, boundary: Boundary, cells: some BinaryInteger) throws {
        let (left, right, cells): (UInt32, UInt32, UInt64) = try (left.narrowed("left"), right.narrowed("right"), cells.narrowed("cells"))
        let needs = "give a degree from 1 to 1024, degree / 8 + 1 bytes with both outer coefficients 1, " + Self.rowNeeds
        try self.init(size: revca_mixer_rule_size(left &+ right), needs: needs) {
            revca_mixer_from_rule($0, $1, bits, bits.count, left, right, boundary.constant, cells, $2)
        }
    }

    /// The bytes in one block.
    public var blockSize: Int { withExtendedLifetime(self) { revca_mixer_block_size(pointer) } }

    /// The fewest bytes other than 0 in a block, other than 0, and its image together. A rule promises none.
    public var branchNumber: Int? {
        let number = withExtendedLifetime(self) { revca_mixer_branch_number(pointer) }
        return number == 0 ? nil : Int(number)
    }

    /// Mixes each of a whole number of blocks, in place.
    public func forward(_ blocks: inout [UInt8]) throws {
        try blocks.withUnsafeMutableBytes { try forward(from: UnsafeRawBufferPointer($0), into: $0) }
    }

    /// Undoes ``forward(_:)``.
    public func inverse(_ blocks: inout [UInt8]) throws {
        try blocks.withUnsafeMutableBytes { try inverse(from: UnsafeRawBufferPointer($0), into: $0) }
    }

    /// Mixes each block of `source` into `destination`, which are as for ``Step/apply(from:into:)``.
    public func forward(from source: UnsafeRawBufferPointer, into destination: UnsafeMutableRawBufferPointer) throws {
        try passBlocks(source, destination, blockSize) { input, output, size in
            withExtendedLifetime(self) { revca_mixer_forward(pointer, input, output, size) }
        }
    }

    /// Undoes ``forward(from:into:)``.
    public func inverse(from source: UnsafeRawBufferPointer, into destination: UnsafeMutableRawBufferPointer) throws {
        try passBlocks(source, destination, blockSize) { input, output, size in
            withExtendedLifetime(self) { revca_mixer_inverse(pointer, input, output, size) }
        }
    }
}
