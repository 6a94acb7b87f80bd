import Revca
import XCTest

/// It is too large and too dense for the bounds on its branch number to meet.
private func denseLayer() throws -> Layer {
    var state: UInt32 = 1
    let images = (0..<1024 * 128).map { _ in
        state = state &* 1_664_525 &+ 1_013_904_223
        return UInt8(state >> 24)
    }
    return try Layer(matrix: images, cells: 1024)
}

final class LayerMisuseTests: XCTestCase {
    func testIntegersNeverTrap() throws {
        let (rule, layer) = try (Rule(parsing: "111"), Layer(parsing: "x", cells: 8))
        assertThrows(.argument, try Layer(parsing: "x", cells: -1), saying: "cells is -1")
        assertThrows(.argument, try Layer(rule: rule, boundary: .null, cells: -1))
        assertThrows(.argument, try Layer(matrix: [], cells: Int.min))
        assertThrows(.argument, try Layer(hybrid: [0], left: -1, right: 1, boundary: .null, cells: 4))
        assertThrows(.argument, try layer.power(-1))
        assertThrows(.argument, try layer.branchNumber(wordCells: -1))
        assertThrows(.argument, try layer.branchNumber(wordCells: 1, searchTime: .zero))
        assertThrows(.argument, try layer.branchNumber(wordCells: 1, searchTime: .seconds(-1)))
        assertThrows(.limit, try Layer(matrix: [], cells: UInt64.max))
        assertThrows(.limit, try Layer(hybrid: [], left: 1, right: .max, boundary: .null, cells: 4))
        assertThrows(.limit, try layer.branchNumber(wordCells: UInt64.max))
        XCTAssertEqual(try layer.branchNumber(wordCells: 1, searchTime: .seconds(UInt64.max) * 4).atLeast, 2)
    }

    func testRefusals() throws {
        let layer = try Layer(parsing: "x", cells: 8)
        assertThrows(.syntax, try Layer(parsing: "x + (x << 1)", cells: 8))
        assertThrows(.syntax, try Layer(parsingStrictly: "x >>> 1", cells: 8), saying: "rotr")
        XCTAssertEqual(try Layer(parsing: "x >>> 1", cells: 8).matrix().first, 0x80)
        assertThrows(.syntax, try Layer(parsing: "x\0 ^ 1", cells: 8), saying: "NUL")
        assertThrows(.argument, try Layer(parsing: "x", cells: 0))
        assertThrows(.argument, try Layer(matrix: [], cells: 2))
        assertThrows(.argument, try Layer(hybrid: [0, 0], left: 1, right: 1, boundary: .null, cells: 4))
        assertThrows(.argument, try layer.then(Layer(parsing: "x", cells: 9)))
        assertThrows(.argument, try layer.solve([]))
        assertThrows(.argument, try layer.solve([0, 0]))
        assertThrows(.argument, try layer.branchNumber(wordCells: 0))
        assertThrows(.argument, try layer.branchNumber(wordCells: 5))
    }

    func testLimits() throws {
        let nested = String(repeating: "(", count: Layer.maxNesting) + "x" + String(repeating: ")", count: Layer.maxNesting)
        XCTAssertEqual(try Layer(parsing: nested, cells: Layer.maxCells).cells, 4096)
        assertThrows(.limit, try Layer(parsing: "(\(nested))", cells: 8))
        assertThrows(.limit, try Layer(parsing: "x", cells: Layer.maxCells + 1))
        assertThrows(.limit, try Rule(parsing: "111").forward(.mirror, cells: Layer.maxCells + 1))
    }

    func testLongWorkStops() async throws {
        let layer = try denseLayer()
        let bounds = try layer.branchNumber(wordCells: 1, searchTime: .nanoseconds(1))
        XCTAssertLessThan(bounds.atLeast, bounds.atMost)
        assertThrows(.cancelled, try layer.branchNumber(wordCells: 1, options: Options(timeLimit: .milliseconds(1))))

        let cancel = Options(progress: { _, _ in withUnsafeCurrentTask { $0?.cancel() } })
        let calls: [@Sendable () throws -> any Sendable] = [
            { try layer.power(UInt64.max, options: cancel) },
            { try Rule(parsing: "111").nextReversible(.mirror, from: 1, options: cancel) },
            { try layer.minimalPolynomial(options: cancel) },
            { try layer.cycles(options: cancel).longest },
            { try layer.fullDiffusion(options: cancel) },
            { try layer.branchNumber(wordCells: 1, options: cancel) },
        ]
        for call in calls {
            let outcome = await Task { try call() }.result
            XCTAssertThrowsError(try outcome.get()) { XCTAssert($0 is CancellationError) }
        }
    }
}
