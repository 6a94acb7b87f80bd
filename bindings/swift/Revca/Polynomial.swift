internal import CRevca

extension Rule {
    /// Finds the shortest recurrence of `count` bits, which are the cells of a block, as a rule whose
    /// right radius is 0. It is the only one if `count` is at least twice its degree.
    public convenience init(sequence bits: [UInt8], count: some BinaryInteger, options: Options = Options()) throws {
        let count: UInt64 = try count.narrowed("count")
        self.init(try Work(options).make { revca_rule_from_sequence(bits, bits.count, count, $0, $1, $2) })
    }

    /// Whether the rule's polynomial has no factor but 1 and itself. x is irreducible, and 1 is not.
    public func isIrreducible(options: Options = Options()) throws -> Bool {
        var answer = false
        try handle.use { rule in try Work(options).run { revca_rule_is_irreducible(rule, $0, &answer, $1) } }
        return answer
    }

    /// The irreducible factors of the rule's polynomial, each as often as it divides it, in rising
    /// order as binary numbers. Each has right radius 0.
    public func factors(options: Options = Options()) throws -> [Rule] {
        try handle.use { rule in try Rule.factors(in: Work(options).make { revca_rule_factors(rule, $0, $1, $2) }) }
    }

    static func factors(in list: Handle<revca_rule_iter>) throws -> [Rule] {
        var factors: [Rule] = []
        while true {
            var next: Handle<revca_rule>.Pointer?
            try list.use { list in try check { revca_rule_iter_next(list, &next, $0) } }
            if next == nil { return factors }
            factors.append(try Rule(Handle(owning: next)))
        }
    }

    /// x^exponent modulo the rule's polynomial, in the layout and size of ``bits()``. That is the jump
    /// polynomial of an LFSR with this characteristic polynomial.
    public func xPower(_ exponent: some BinaryInteger, options: Options = Options()) throws -> [UInt8] {
        try xPower(Natural(exponent), options: options)
    }

    /// The same, for an exponent of any size.
    public func xPower(_ exponent: Natural, options: Options = Options()) throws -> [UInt8] {
        try exponent.use { exponent in
            try collect(options) { revca_rule_x_power($0, exponent, $1, $2, $3, $4, $5) }
        }
    }

    /// The hybrid of rules 90 and 150, under the null boundary, whose characteristic polynomial is the
    /// rule's: one block, with a cell for each degree, which is 1 for rule 150. Of the two, which
    /// mirror each other, it is the lesser as a number. A polynomial that is not irreducible throws
    /// ``RevcaError/Code/argument``, and one past degree ``Layer/maxCells`` ``RevcaError/Code/limit``.
    public func to90150(options: Options = Options()) throws -> [UInt8] {
        try collect(options) { revca_rule_to_90_150($0, $1, $2, $3, $4, $5) }
    }

    /// Collects, in one call, a sized output that is no longer than ``bits()``.
    private func collect(
        _ options: Options,
        _ write: (
            Handle<revca_rule>.Pointer, Handle<revca_options>.Pointer, UnsafeMutablePointer<UInt8>?, Int,
            UnsafeMutablePointer<Int>, Report
        ) -> revca_status
    ) throws -> [UInt8] {
        let capacity = (left + right) / 8 + 1
        return try Array(unsafeUninitializedCapacity: capacity) { buffer, count in
            let start = buffer.baseAddress
            var size = 0
            try handle.use { rule in try Work(options).run { write(rule, $0, start, capacity, &size, $1) } }
            count = size
        }
    }
}
