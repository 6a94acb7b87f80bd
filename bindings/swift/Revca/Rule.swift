internal import CRevca

/// Makes cell `i` the XOR of the cells `i + k`, for `k` in `-left...right`, whose coefficient is 1.
/// It never changes. The coefficients are secret: `print` does not show them, and they are wiped
/// when the last reference goes.
public final class Rule: Sendable {
    /// A way to write a rule as text.
    public struct Format: Hashable, Sendable {
        fileprivate let constant: UInt32

        /// 11001
        public static let coefficients = Format(constant: UInt32(REVCA_FORMAT_COEFFICIENTS))
        /// x^4+x^3+1
        public static let polynomial = Format(constant: UInt32(REVCA_FORMAT_POLYNOMIAL))
        /// 0x19
        public static let hex = Format(constant: UInt32(REVCA_FORMAT_HEX))
    }

    let handle: Handle<revca_rule>

    init(_ handle: Handle<revca_rule>) { self.handle = handle }

    /// Reads a rule such as "11001", "x^4+x^3+1", "0x19" or "rule 150". Without a `right` radius it
    /// is centred on its middle. This takes variable time, and strings cannot be wiped: load a
    /// secret rule with ``init(bits:left:right:)``.
    public convenience init(parsing text: String, right: Int? = nil) throws {
        let right: Int32 = try right?.narrowed("right") ?? REVCA_CENTERED
        self.init(try Handle { output, report in try withText(text.utf8) { revca_rule_parse($0, right, output, report) } })
    }

    /// Makes a rule from `(left + right) / 8 + 1` bytes, in which bit `k % 8` of byte `k / 8` is
    /// the coefficient of x^k.
    public convenience init(bits: [UInt8], left: Int, right: Int) throws {
        let (left, right): (UInt32, UInt32) = try (left.narrowed("left"), right.narrowed("right"))
        self.init(try Handle { revca_rule_from_bits(bits, bits.count, left, right, $0, $1) })
    }

    /// How far the rule reaches toward cell 0.
    public var left: Int { handle.use { Int(revca_rule_left($0)) } }

    /// How far the rule reaches away from cell 0.
    public var right: Int { handle.use { Int(revca_rule_right($0)) } }

    /// The rule as ``init(bits:left:right:)`` takes it. Store both radii with it.
    public func bits() throws -> [UInt8] {
        try handle.use { rule in try collectBytes { revca_rule_to_bits(rule, $0, $1, $2, $3) } }
    }

    /// The rule as ``init(parsing:right:)`` takes it. Store ``right`` with it.
    public func text(_ format: Format = .coefficients) throws -> String {
        try handle.use { rule in try collectString { revca_rule_to_string(rule, format.constant, $0, $1, $2, $3) } }
    }
}
