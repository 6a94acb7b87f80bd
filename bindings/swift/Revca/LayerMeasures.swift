internal import CRevca

extension Layer {
    /// What is known of a branch number. It is exact if the bounds are equal.
    public struct BranchBounds: Hashable, Sendable {
        public let atLeast: Int
        public let atMost: Int
        /// A row that attains ``atMost``.
        public let witness: [UInt8]
    }

    /// The minimal polynomial, as a rule whose right radius is 0.
    public func minimalPolynomial(options: Options = Options()) throws -> Rule {
        try handle.use { layer in try Rule(Work(options).make { revca_layer_minimal_polynomial(layer, $0, $1, $2) }) }
    }

    /// The invariant factors other than 1, each dividing the next. Each has right radius 0.
    public func invariantFactors(options: Options = Options()) throws -> [Rule] {
        try handle.use { layer in try Rule.factors(in: Work(options).make { revca_layer_invariant_factors(layer, $0, $1, $2) }) }
    }

    /// The fewest and the most generations that rows take to come back, over the rows other than 0
    /// that ever do, or ``RevcaError/Code/unfactored``. For a reversible layer, `longest` is its
    /// order. Both are 1 if every row ends at 0.
    public func cycles(options: Options = Options()) throws -> (shortest: Natural, longest: Natural) {
        try handle.use { layer in try Work(options).naturals { revca_layer_cycles(layer, $0, $1, $2, $3) } }
    }

    /// The least `t`, from 1, such that a chain of exactly `t` dependencies leads from every cell to
    /// every cell, or ``RevcaError/Code/notFound``. Chains that cancel still count.
    public func fullDiffusion(options: Options = Options()) throws -> UInt64 {
        var generations: UInt64 = 0
        try handle.use { layer in try Work(options).run { revca_layer_full_diffusion(layer, $0, &generations, $1) } }
        return generations
    }

    /// Bounds the least count, over rows other than 0, of nonzero words in a row and in its image
    /// together.
    ///
    /// - Parameters:
    ///   - wordCells: The cells in a word, such as 1 or 8. It must divide ``cells``.
    ///   - linear: Use the transposed matrix, as linear cryptanalysis wants. Without it the branch
    ///     number is the differential one.
    ///   - searchTime: A time above zero, after which the bounds so far are returned. Without one the
    ///     search goes on until they meet, which on a dense layer of over about 80 cells may be never.
    ///   - options: Whatever stops the work here throws, and gives no bounds.
    public func branchNumber(
        wordCells: some BinaryInteger, linear: Bool = false, searchTime: Duration? = nil, options: Options = Options()
    ) throws -> BranchBounds {
        let wordCells: UInt32 = try wordCells.narrowed("wordCells")
        if let searchTime, searchTime <= .zero {
            throw RevcaError(.argument, "searchTime is not above zero; give more, or nil for no limit")
        }
        let flags = linear ? REVCA_BRANCH_LINEAR : 0
        let milliseconds = searchTime?.wholeMilliseconds ?? 0
        var (atLeast, atMost): (UInt32, UInt32) = (0, 0)
        var witness = [UInt8](repeating: 0, count: blockSize)
        try handle.use { layer in
            try Work(options).run {
                revca_layer_branch_number(layer, wordCells, flags, milliseconds, $0, &atLeast, &atMost, &witness, blockSize, $1)
            }
        }
        return BranchBounds(atLeast: Int(atLeast), atMost: Int(atMost), witness: witness)
    }
}
