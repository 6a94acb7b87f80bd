import Revca
import XCTest

/// A line's rule and the fields after it. The top of the file gives the format.
private struct Vector {
    let line: String
    let rule: Rule
    let fields: [Substring]

    var boundary: Boundary { [.null, .periodic, .reflect, .mirror][Int(fields[0])!] }
    var cells: UInt64 { UInt64(fields[1])! }
    var flag: Bool { fields[2] == "1" }

    init(_ line: Substring) throws {
        let all = line.split(separator: " ")
        self.line = String(line)
        rule = try Rule(bits: unhex(all[3]), left: Int(all[1])!, right: Int(all[2])!)
        fields = Array(all[4...])
        XCTAssertEqual(try rule.bits(), unhex(all[3]))
    }
}

private func vectors(_ kind: String) throws -> [Vector] {
    let lines = try vectorLines("vectors.txt", kind)
    XCTAssertGreaterThan(lines.count, 20)
    return try lines.map(Vector.init)
}

final class VectorTests: XCTestCase {
    func testPeriods() throws {
        for vector in try vectors("period") {
            XCTAssertEqual(try vector.rule.period().description, String(vector.fields[0]), vector.line)
        }
    }

    func testVerdicts() throws {
        for vector in try vectors("verdict") {
            let rule = vector.rule
            XCTAssertEqual(try rule.isReversible(vector.boundary, cells: vector.cells), vector.flag, vector.line)
            XCTAssertEqual(try rule.isReversible(vector.boundary, cells: Natural(vector.cells)), vector.flag, vector.line)
        }
    }

    func testSteps() throws {
        for vector in try vectors("step") {
            let (rule, generations) = (vector.rule, UInt64(vector.fields[3])!)
            var data = unhex(vector.fields[4])
            try rule.forward(vector.boundary, cells: vector.cells, generations: generations).apply(to: &data)
            XCTAssertEqual(data, unhex(vector.fields[5]), vector.line)
            let inverse = Result { try rule.inverse(vector.boundary, cells: vector.cells, generations: generations) }
            if vector.flag {
                try inverse.get().apply(to: &data)
                XCTAssertEqual(data, unhex(vector.fields[4]), vector.line)
            } else {
                assertThrows(.irreversible, try inverse.get())
            }
        }
    }

    func testDerivations() throws {
        for vector in try vectors("derive") {
            let (rule, flags) = (vector.rule, Int(vector.fields[2])!)
            let spec = try RuleSpec(
                left: rule.left, right: rule.right, boundary: vector.boundary, cells: vector.cells,
                maximalPeriod: flags & 1 != 0, longCycles: flags & 2 != 0)
            XCTAssertEqual(try Rule(seed: unhex(vector.fields[3]), spec: spec).bits(), try rule.bits(), vector.line)
        }
    }
}
