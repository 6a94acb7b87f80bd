internal import CRevca

/// A natural number of up to 2^20 bits: a period, a prime, a count. It has no arithmetic; pass its
/// bytes or its text to a big-integer package for that.
public struct Natural: Hashable, Sendable {
    /// Most significant first, and never a leading 0: no bytes for 0.
    public let bigEndianBytes: [UInt8]

    public init(bigEndianBytes bytes: [UInt8]) throws {
        try self.init(Self.handle(bytes))
    }

    /// Reads a number such as "84", "0x54" or "2^127-1".
    public init(parsing text: String) throws {
        try self.init(Handle { output, report in try withText(text.utf8) { revca_nat_parse($0, output, report) } })
    }

    /// Converts an integer of any width, and throws if it is negative.
    public init(_ value: some BinaryInteger) throws {
        try value.requireNatural("the number")
        try self.init(bigEndianBytes: Self.bytes(of: value))
    }

    /// The number, or nil if it has more than 64 bits.
    public var uint64: UInt64? {
        bigEndianBytes.count > 8 ? nil : bigEndianBytes.reduce(0) { $0 << 8 | UInt64($1) }
    }

    init(_ handle: Handle<revca_nat>) throws {
        bigEndianBytes = try handle.use { nat in try collectBytes { revca_nat_to_bytes(nat, $0, $1, $2, $3) } }
    }

    /// Lends a copy in C's memory.
    func use<Value>(_ body: (UnsafeMutablePointer<revca_nat>) throws -> Value) throws -> Value {
        try Self.handle(bigEndianBytes).use(body)
    }

    private static func handle(_ bytes: [UInt8]) throws -> Handle<revca_nat> {
        try Handle { revca_nat_from_bytes(bytes, bytes.count, $0, $1) }
    }

    private static func bytes(of value: some BinaryInteger) -> [UInt8] {
        let padded = value.words.reversed().flatMap { withUnsafeBytes(of: $0.bigEndian, Array.init) }
        return Array(padded.drop { $0 == 0 })
    }
}

extension Natural: ExpressibleByIntegerLiteral {
    public init(integerLiteral value: UInt64) {
        bigEndianBytes = Self.bytes(of: value)
    }
}

extension Natural: Comparable {
    public static func < (first: Natural, second: Natural) -> Bool {
        let (a, b) = (first.bigEndianBytes, second.bigEndianBytes)
        return a.count == b.count ? a.lexicographicallyPrecedes(b) : a.count < b.count
    }
}

extension Natural: CustomStringConvertible {
    /// The number in decimal. This cannot throw, so when memory runs out it is that error's text.
    public var description: String {
        do {
            return try use { nat in try collectString { revca_nat_to_string(nat, $0, $1, $2, $3) } }
        } catch {
            return "\(error)"
        }
    }
}
