internal import CRevca

/// Asks for a rule with given radii that is reversible on a given number of cells.
public struct RuleSpec: Hashable, Sendable {
    fileprivate let left: UInt32
    fileprivate let right: UInt32
    fileprivate let boundary: UInt32
    fileprivate let cells: UInt64
    fileprivate let flags: UInt32

    /// `left`, `right` and `cells` are at least 1. `maximalPeriod` asks for the period
    /// 2^(left + right) - 1 too. A period counts cells, not generations: it does not make a step mix,
    /// nor keep a row from coming back soon. See ``Boundary/periodic``, and the initialiser with
    /// `longCycles`.
    public init(left: Int, right: Int, boundary: Boundary, cells: some BinaryInteger, maximalPeriod: Bool = false) throws {
        try self.init(left: left, right: right, boundary: boundary, cells: cells, maximalPeriod: maximalPeriod, longCycles: false)
    }

    /// With `longCycles`, every row but 0 takes at least 2^d - 1 generations to come back, where d
    /// is `cells` if that is odd, and half of it if even. It promises no diffusion; a ``Layer``'s branch
    /// number measures that. Finding the rule then needs the null boundary, at most ``Layer/maxCells``
    /// cells and the primes of 2^d - 1. It takes milliseconds on 256 cells, and seconds on 4,096.
    public init(
        left: Int, right: Int, boundary: Boundary, cells: some BinaryInteger, maximalPeriod: Bool = false, longCycles: Bool
    ) throws {
        self.left = try left.narrowed("left")
        self.right = try right.narrowed("right")
        self.boundary = boundary.constant
        self.cells = try cells.narrowed("cells")
        flags = (maximalPeriod ? REVCA_MAXIMAL_PERIOD : 0) | (longCycles ? REVCA_LONG_CYCLES : 0)
    }
}

extension Rule {
    /// Turns at least 16 bytes of key material (not a password) into a rule. The same seed and spec
    /// give the same rule in every release and on every CPU.
    public convenience init(seed: [UInt8], spec: RuleSpec, options: Options = Options()) throws {
        self.init(
            try Work(options).make {
                revca_rule_derive(seed, seed.count, spec.left, spec.right, spec.boundary, spec.cells, spec.flags, $0, $1, $2)
            })
    }

    /// Derives a rule from the system's entropy. To use it again, store its ``bits()``.
    public static func random(spec: RuleSpec, options: Options = Options()) throws -> Rule {
        try Rule(
            Work(options).make { revca_rule_random(spec.left, spec.right, spec.boundary, spec.cells, spec.flags, $0, $1, $2) })
    }
}
