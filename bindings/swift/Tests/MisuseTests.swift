import Revca
import XCTest

final class MisuseTests: XCTestCase {
    func testNegativeIntegers() throws {
        let rule = try Rule(parsing: "111")
        var bitmap: [UInt8] = []
        assertThrows(.argument, try Natural(Int.min))
        assertThrows(.argument, try Rule(parsing: "111", right: -1), saying: "right is -1")
        assertThrows(.argument, try Rule(bits: [7], left: -1, right: 1))
        assertThrows(.argument, try rule.isReversible(.null, cells: -1))
        assertThrows(.argument, try rule.nextReversible(.null, from: -1))
        assertThrows(.argument, try rule.scan(.null, from: 0, count: -1, into: &bitmap))
        assertThrows(.argument, try rule.forward(.null, cells: -8))
        assertThrows(.argument, try rule.inverse(.null, cells: 9, generations: -1))
        assertThrows(.argument, try RuleIterator(period: 7, maxDegree: -1))
        assertThrows(.argument, try RuleSpec(left: 1, right: 1, boundary: .null, cells: -1))
    }

    func testOversizedIntegers() throws {
        let rule = try Rule(parsing: "111")
        assertThrows(.limit, try Natural(bigEndianBytes: Array(repeating: 1, count: 1 << 18)))
        assertThrows(.limit, try Rule(parsing: "111", right: .max))
        assertThrows(.limit, try Rule(bits: [7], left: .max, right: .max))
        assertThrows(.limit, try rule.forward(.null, cells: UInt64.max))
        assertThrows(.limit, try RuleIterator(period: 7, maxDegree: .max))
        assertThrows(.limit, try RuleSpec(left: .max, right: 1, boundary: .null, cells: 8))
        XCTAssertEqual(try rule.period(options: Options(timeLimit: .seconds(UInt64.max) * 4)), 3)
    }

    func testRefusals() throws {
        let rule = try Rule(parsing: "111")
        assertThrows(.syntax, try Rule(parsing: ""))
        assertThrows(.syntax, try Rule(parsing: "111\011"), saying: "NUL")
        assertThrows(.syntax, try Natural(parsing: "7\0"), saying: "NUL")
        assertThrows(.argument, try Rule(period: 0))
        assertThrows(.argument, try rule.period(options: Options(primes: [561])))
        assertThrows(.irreversible, try rule.inverse(.null, cells: 5))
        assertThrows(.notFound, try Rule(parsing: "rule 90").nextReversible(.periodic, from: 1))
    }

    func testWrongLengthsLeaveBuffersAlone() throws {
        let rule = try Rule(parsing: "111")
        let step = try rule.forward(.null, cells: 16)
        var data: [UInt8] = [1, 2, 3, 4, 5]
        assertThrows(.argument, try Rule(bits: [], left: 1, right: 1))
        assertThrows(.argument, try Rule(seed: [], spec: RuleSpec(left: 4, right: 4, boundary: .null, cells: 8)))
        assertThrows(.argument, try rule.scan(.null, from: 0, count: UInt64.max, into: &data))
        assertThrows(.argument, try step.apply(to: &data), saying: "whole blocks of 2")
        try data.withUnsafeMutableBytes { bytes in
            let source = UnsafeRawBufferPointer(rebasing: bytes[0..<4])
            assertThrows(.argument, try step.apply(from: source, into: .init(rebasing: bytes[1...])), saying: "overlap")
            assertThrows(.argument, try step.apply(from: source, into: .init(start: nil, count: 0)), saying: "equal")
        }
        XCTAssertEqual(data, [1, 2, 3, 4, 5])
        data = []
        XCTAssertNoThrow(try step.apply(to: &data))
    }
}
