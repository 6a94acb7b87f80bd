import Foundation
import Revca
import XCTest

final class APITests: XCTestCase {
    func testLibraryFacts() {
        XCTAssertEqual(Library.version.split(separator: ".").compactMap { Int($0) }.count, 3)
        XCTAssert(["portable", "pclmul", "avx2-pclmul", "avx2", "avx2-gfni", "avx512", "pmull"].contains(Library.backend))
        XCTAssertEqual("\(RevcaError.Code.limit)", "REVCA_ERR_LIMIT")
    }

    func testNaturals() throws {
        let (zero, small, large): (Natural, Natural, Natural) = (0, 0x0102, try Natural(parsing: "2^64"))
        XCTAssertEqual([zero, small, large].map(\.bigEndianBytes), [[], [1, 2], [1, 0, 0, 0, 0, 0, 0, 0, 0]])
        XCTAssertEqual([zero, small, large].map(\.uint64), [0, 258, nil])
        XCTAssertEqual([zero, small, large].map(\.description), ["0", "258", "18446744073709551616"])
        XCTAssertEqual([large, 0x0201, small, 255, zero].sorted(), [zero, 255, small, 0x0201, large])
        XCTAssertEqual(try Natural(bigEndianBytes: [0, 0, 1, 2]), small)
        XCTAssertEqual(try Natural(bigEndianBytes: []), zero)
        XCTAssertEqual(try Natural(UInt64.max).uint64, .max)
        XCTAssertEqual(try Natural(Int8.max), 127)
    }

    func testRuleText() throws {
        let rule = try Rule(parsing: "x⁴ + x³ + 1", right: 1)
        XCTAssertEqual([rule.left, rule.right], [3, 1])
        XCTAssertEqual(try [.coefficients, .polynomial, .hex].map(rule.text), ["11001", "x^4+x^3+1", "0x19"])
        XCTAssertEqual(try Rule(parsing: "11001").right, 2)
        XCTAssertEqual("\(rule)", "Revca.Rule")
    }

    /// Rule 150 under the null boundary is reversible unless the cell count is 2 modulo 3.
    func testVerdicts() throws {
        let rule = try Rule(parsing: "rule 150")
        XCTAssertEqual(try rule.nextReversible(.null, from: 5), 6)
        XCTAssertEqual(try rule.nextReversible(.null, from: 5, options: Options()), 6)
        XCTAssertTrue(try rule.isReversible(.null, cells: Natural(parsing: "2^200")))
        XCTAssertFalse(try rule.isReversible(.null, cells: Natural(parsing: "2^201")))
        var bitmap: [UInt8] = [0xff, 0xff]
        try rule.scan(.null, from: 1, count: 10, into: &bitmap)
        XCTAssertEqual(bitmap, [0b0110_1101, 0b11])
        if #available(macOS 15, iOS 18, *) {
            XCTAssertFalse(try rule.isReversible(.null, cells: UInt128(1) << 65))
        }
    }

    func testPrimesCompleteAPeriod() throws {
        let (rule, period) = try (Rule(parsing: "x^1061+x^10+x^3+x+1", right: 530), Natural(parsing: "2^1061-1"))
        assertThrows(.unfactored, try rule.period())
        let bounds = try rule.periodBounds()
        XCTAssertLessThan(bounds.divisor, period)
        XCTAssertEqual(bounds.multiple, period)

        // The smaller prime of 2^1061 - 1, found by Childers and NFS@Home.
        let prime = try Natural(
            parsing: "4681722635107226562077767067500697230161897921425283287506897630383940041368231392"
                + "1168154465151768472420980044715745858522803980473207943564433")
        XCTAssertEqual(try rule.period(options: Options(primes: [prime])), period)
    }

    /// Period 7 belongs to two cubics and their product, each with or without the factor x + 1.
    func testRulesWithAPeriod() throws {
        var texts: [String] = []
        let rules = try RuleIterator(period: 7, maxDegree: 4, options: Options(timeLimit: .seconds(60)))
        while let rule = try rules.next() {
            texts.append(try rule.text())
        }
        XCTAssertEqual(texts.sorted(), ["1011", "10111", "1101", "11101"])
        XCTAssertNil(try rules.next())
        XCTAssertEqual(try [Rule.count(period: 7), Rule.countAtLeast(period: 7)], [6, 4])

        let least = try Rule(period: 8191)
        XCTAssertEqual(least.left + least.right, 13)
        XCTAssertEqual(try least.period(), 8191)
    }

    func testRandomRules() throws {
        let spec = try RuleSpec(left: 64, right: 63, boundary: .periodic, cells: 256, maximalPeriod: true)
        let rule = try Rule.random(spec: spec)
        XCTAssertEqual([rule.left, rule.right], [64, 63])
        XCTAssertEqual(try rule.period(), try Natural(parsing: "2^127-1"))
        XCTAssertNotEqual(try rule.bits(), try Rule.random(spec: spec).bits())
    }

    func testThreadsShareAStepThatOutlivesItsRule() throws {
        let step = try Rule(parsing: "111").forward(.null, cells: 8)
        XCTAssertEqual(step.blockSize, 1)
        DispatchQueue.concurrentPerform(iterations: 100) { _ in
            var data = Data([0, 0])
            try? Data([0b100, 1]).withUnsafeBytes { source in
                try data.withUnsafeMutableBytes { try step.apply(from: source, into: $0) }
            }
            XCTAssertEqual(Array(data), [0b1110, 0b11])
        }
    }
}
