import Revca
import XCTest

private func block(_ word: UInt32) -> [UInt8] { withUnsafeBytes(of: word.littleEndian, Array.init) }

extension Layer {
    fileprivate func image(_ row: [UInt8]) throws -> [UInt8] {
        var row = row
        try step().apply(to: &row)
        return row
    }

    fileprivate func bounds(wordCells: Int, linear: Bool = false) throws -> [Int] {
        let bounds = try branchNumber(wordCells: wordCells, linear: linear)
        return [bounds.atLeast, bounds.atMost]
    }
}

final class LayerTests: XCTestCase {
    func testAsconHasBranchNumber4AndOrder64() throws {
        let layer = try Layer(parsingStrictly: "x ^ rotr(x, 19) ^ rotr(x, 28)", cells: 64)
        XCTAssertEqual([layer.cells, layer.blockSize], [64, 8])
        XCTAssertEqual(try layer.bounds(wordCells: 1), [4, 4])
        let cycles = try layer.cycles()
        XCTAssertEqual([cycles.shortest, cycles.longest], [1, 64])
        let minimal = try layer.minimalPolynomial()
        XCTAssertEqual(try minimal.text(.polynomial), "x^64+1")
        XCTAssertEqual(minimal.right, 0)
        XCTAssertEqual(try layer.power(63).matrix(), try layer.inverse().matrix())
        XCTAssertEqual(try layer.power(Natural(parsing: "2^100")).matrix(), try Layer(parsingStrictly: "x", cells: 64).matrix())
        XCTAssertEqual(try layer.kernel(), [])
        XCTAssertEqual(try layer.fixedRows(), Array(repeating: 0xff, count: 8))
    }

    func testAsconsLayerHasItsPublishedFigures() throws {
        let layer = try Layer(parsingStrictly: "x ^ rotr(x, 19) ^ rotr(x, 28)", cells: 64)
        let bounds = try layer.branchNumber(wordCells: 1, searchTime: .seconds(60))
        let order = try layer.cycles().longest
        let figures = "\(order) \(bounds.atLeast) \(bounds.atMost)"  // 64 4 4
        XCTAssertEqual(figures, "64 4 4")
    }

    func testSM4HasBranchNumber5InBytes() throws {
        let layer = try Layer(parsingStrictly: "x ^ (x <<< 2) ^ (x <<< 10) ^ (x <<< 18) ^ (x <<< 24)", cells: 32)
        XCTAssertEqual(try layer.bounds(wordCells: 8), [5, 5])
        XCTAssertEqual(try layer.bounds(wordCells: 8, linear: true), [5, 5])
        let witness = try layer.branchNumber(wordCells: 8).witness
        let both = try witness + layer.image(witness)
        XCTAssertEqual(both.filter { $0 != 0 }.count, 5)
    }

    /// From its default seed, MT19937's first state word is 2601187879 and its first output 3499211612.
    func testTheTemperingOfMT19937IsUndone() throws {
        let tempering = try Layer(parsingStrictly: "y ^= y >> 11; y ^= (y << 7) & 0x9d2c5680", cells: 32)
            .then(Layer(parsingStrictly: "y ^= (y << 15) & 0xefc60000; y ^= y >> 18", cells: 32))
        let (state, output) = (block(2_601_187_879), block(3_499_211_612))
        XCTAssertEqual(try tempering.image(state), output)
        XCTAssertEqual(try tempering.inverse().image(output), state)
        XCTAssertEqual(try tempering.solve(output), state)
    }

    /// Cell 0 is copied to both cells, and cell 1 is lost.
    func testALayerWithoutAnInverse() throws {
        let layer = try Layer(matrix: [0b11, 0], cells: 2)
        XCTAssertEqual(try layer.matrix(), [0b11, 0])
        XCTAssertEqual(try layer.kernel(), [0b10])
        XCTAssertEqual(try layer.fixedRows(), [0b11])
        XCTAssertEqual(try Layer(matrix: Array(repeating: 0, count: 18), cells: 9).kernel().count, 18)
        XCTAssertEqual(try layer.bounds(wordCells: 1), [1, 1])
        XCTAssertEqual(try layer.bounds(wordCells: 1, linear: true), [2, 2])
        assertThrows(.irreversible, try layer.inverse())
        assertThrows(.notFound, try layer.solve([0b01]))
        assertThrows(.notFound, try layer.fullDiffusion())
    }

    func testLayersOfAutomata() throws {
        // Rule 150 takes a b c to b, a+b+c, b if the edge cells are repeated, and to a, a+b+c, c if not.
        let rule = try Rule(parsing: "rule 150")
        XCTAssertEqual(try Layer(rule: rule, boundary: .reflect, cells: 3).matrix(), [0b010, 0b111, 0b010])
        XCTAssertEqual(try Layer(rule: rule, boundary: .mirror, cells: 3).matrix(), [0b011, 0b010, 0b110])
        XCTAssertEqual(try Layer(rule: rule, boundary: .null, cells: 10).fullDiffusion(), 9)

        // The 90/150 hybrid 0101 has the longest cycle that 4 cells allow.
        let hybrid = try Layer(hybrid: [0xf, 0b0101, 0xf], left: 1, right: 1, boundary: .null, cells: 4)
        XCTAssertEqual(try hybrid.cycles().shortest, 15)
        let rotation = try Layer(hybrid: [0, 0b111], left: 1, right: 0, boundary: .periodic, cells: 3)
        XCTAssertEqual(try rotation.matrix(), [0b010, 0b100, 0b001])
    }

    func testKeysWithLongCycles() throws {
        let spec = try RuleSpec(left: 8, right: 8, boundary: .null, cells: 61, longCycles: true)
        for rule in try [Rule(seed: Array(repeating: 1, count: 16), spec: spec), Rule.random(spec: spec)] {
            XCTAssertEqual(try Layer(rule: rule, boundary: .null, cells: 61).cycles().shortest, try Natural(parsing: "2^61-1"))
        }
        assertThrows(.argument, try Rule.random(spec: RuleSpec(left: 8, right: 8, boundary: .periodic, cells: 61, longCycles: true)))

        // A user may name this initialiser in full, so it cannot gain a parameter.
        let plain: (Int, Int, Boundary, Int, Bool) throws -> RuleSpec = RuleSpec.init(left:right:boundary:cells:maximalPeriod:)
        XCTAssertEqual(try plain(8, 8, .null, 61, false), try RuleSpec(left: 8, right: 8, boundary: .null, cells: 61, longCycles: false))
    }
}
