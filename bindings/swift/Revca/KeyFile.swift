internal import CRevca

/// What the command `revca derive` writes: all that a step needs.
public struct KeyFile: Sendable {
    public let rule: Rule
    public let boundary: Boundary
    public let cells: UInt64

    public init(rule: Rule, boundary: Boundary, cells: some BinaryInteger) throws {
        self.rule = rule
        self.boundary = boundary
        self.cells = try cells.narrowed("cells")
    }

    /// Reads a file's bytes, such as a `Data`, or throws ``RevcaError/Code/syntax`` for other text or
    /// a damaged file. It keeps no copy of them.
    public init(parsing text: some Collection<UInt8>) throws {
        var (boundary, cells): (UInt32, UInt64) = (0, 0)
        let rule = Rule(try Handle { output, report in try withText(text) { revca_key_parse($0, output, &boundary, &cells, report) } })
        try self.init(rule: rule, boundary: Boundary(constant: boundary), cells: cells)
    }

    /// The file's bytes, which are as secret as the rule.
    public func text() throws -> [UInt8] {
        try rule.handle.use { rule in
            try collectText({ revca_key_to_string(rule, boundary.constant, cells, $0, $1, $2, $3) }, as: Array.init)
        }
    }
}
