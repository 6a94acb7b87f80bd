internal import CRevca

/// What lies past the ends of a row.
public struct Boundary: Hashable, Sendable {
    let constant: UInt32

    /// The cells past either end are 0.
    public static let null = Boundary(constant: UInt32(REVCA_BOUNDARY_NULL))
    /// The row is a ring.
    public static let periodic = Boundary(constant: UInt32(REVCA_BOUNDARY_PERIODIC))
}

extension Rule {
    /// The exact period, or ``RevcaError/Code/unfactored``. Under the null boundary, the verdicts
    /// repeat with this period as the cell count grows.
    public func period(options: Options = Options()) throws -> Natural {
        try handle.use { rule in try Natural(Work(options).make { revca_period(rule, $0, $1, $2) }) }
    }

    /// A divisor and a multiple of the period, even where ``period(options:)`` cannot give it.
    /// They are equal where the period is known.
    public func periodBounds(options: Options = Options()) throws -> (divisor: Natural, multiple: Natural) {
        var divisor: Handle<revca_nat>.Pointer?
        var multiple: Handle<revca_nat>.Pointer?
        try handle.use { rule in try Work(options).run { revca_period_bounds(rule, $0, &divisor, &multiple, $1) } }
        let bounds = try (Handle(owning: divisor), Handle(owning: multiple))
        return try (Natural(bounds.0), Natural(bounds.1))
    }

    /// Whether a step on this many cells has an inverse.
    public func isReversible(_ boundary: Boundary, cells: some BinaryInteger) throws -> Bool {
        guard let cells = UInt64(exactly: cells) else { return try isReversible(boundary, cells: Natural(cells)) }
        var verdict = false
        try handle.use { rule in try check { revca_is_reversible(rule, boundary.constant, cells, &verdict, $0) } }
        return verdict
    }

    /// The same, for a cell count of any size up to 2^131072.
    public func isReversible(_ boundary: Boundary, cells: Natural) throws -> Bool {
        var verdict = false
        try cells.use { cells in
            try handle.use { rule in try check { revca_is_reversible_nat(rule, boundary.constant, cells, &verdict, $0) } }
        }
        return verdict
    }

    /// The least reversible cell count that is at least `first`, or ``RevcaError/Code/notFound``.
    public func nextReversible(_ boundary: Boundary, from first: some BinaryInteger) throws -> UInt64 {
        let first: UInt64 = try first.narrowed("from")
        var cells: UInt64 = 0
        try handle.use { rule in try check { revca_next_reversible(rule, boundary.constant, first, &cells, $0) } }
        return cells
    }

    /// Gives `count` verdicts, far faster than one by one. Bit `i % 8` of `bitmap[i / 8]` becomes
    /// whether `first + i` cells are reversible. The bitmap must have `(count + 7) / 8` bytes; if
    /// the work is stopped, it is left partly written.
    public func scan(
        _ boundary: Boundary, from first: some BinaryInteger, count: some BinaryInteger, into bitmap: inout [UInt8],
        options: Options = Options()
    ) throws {
        let (first, count): (UInt64, UInt64) = try (first.narrowed("from"), count.narrowed("count"))
        let size = bitmap.count
        try handle.use { rule in
            try Work(options).run { revca_scan(rule, boundary.constant, first, count, &bitmap, size, $0, $1) }
        }
    }
}
