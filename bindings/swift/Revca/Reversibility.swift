internal import CRevca

/// What lies past the ends of a row.
public struct Boundary: Hashable, Sendable {
    let constant: UInt32

    /// The cells past either end are 0.
    public static let null = Boundary(constant: UInt32(REVCA_BOUNDARY_NULL))
    /// The row is a ring. RINGS CAN MIX BADLY, whatever the key: every reversible rule leaves the row
    /// of ones as it is, and on 2^k cells it brings every row back within 2^k generations, even with
    /// a maximal period.
    public static let periodic = Boundary(constant: UInt32(REVCA_BOUNDARY_PERIODIC))
    /// The row goes on as its reflection, with the edge cell repeated: `c b a | a b c d`. Calls take
    /// up to cubic time in the cell count, and throw ``RevcaError/Code/limit`` past ``Layer/maxCells``.
    /// As on a ring, every reversible rule leaves the row of ones as it is.
    public static let reflect = Boundary(constant: UInt32(REVCA_BOUNDARY_REFLECT))
    /// As ``reflect``, but the edge cell is not repeated: `d c b | a b c d`.
    public static let mirror = Boundary(constant: UInt32(REVCA_BOUNDARY_MIRROR))
}

extension Rule {
    /// The exact period, or ``RevcaError/Code/unfactored``. Under the null boundary, the verdicts
    /// repeat with this period as the cell count grows. It counts cells, not generations:
    /// ``Layer/cycles(options:)`` says how soon a row comes back.
    public func period(options: Options = Options()) throws -> Natural {
        try handle.use { rule in try Natural(Work(options).make { revca_period(rule, $0, $1, $2) }) }
    }

    /// A divisor and a multiple of the period, even where ``period(options:)`` cannot give it.
    /// They are equal where the period is known.
    public func periodBounds(options: Options = Options()) throws -> (divisor: Natural, multiple: Natural) {
        try handle.use { rule in try Work(options).naturals { revca_period_bounds(rule, $0, $1, $2, $3) } }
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
    /// If the boundary reflects, a search that passes ``Layer/maxCells`` throws ``RevcaError/Code/limit``.
    public func nextReversible(_ boundary: Boundary, from first: some BinaryInteger) throws -> UInt64 {
        let first: UInt64 = try first.narrowed("from")
        var cells: UInt64 = 0
        try handle.use { rule in try check { revca_next_reversible(rule, boundary.constant, first, &cells, $0) } }
        return cells
    }

    /// The same, under `options`, and it ends if its task is cancelled. A wide rule can take minutes
    /// if the boundary reflects.
    public func nextReversible(_ boundary: Boundary, from first: some BinaryInteger, options: Options) throws -> UInt64 {
        let first: UInt64 = try first.narrowed("from")
        var cells: UInt64 = 0
        try handle.use { rule in
            try Work(options).run { revca_next_reversible_with(rule, boundary.constant, first, $0, &cells, $1) }
        }
        return cells
    }

    /// Gives `count` verdicts, far faster than one by one unless the boundary reflects. Bit `i % 8`
    /// of `bitmap[i / 8]` becomes whether `first + i` cells are reversible. The bitmap must have
    /// `(count + 7) / 8` bytes; if the work is stopped, it is left partly written.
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
