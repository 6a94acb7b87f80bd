import Foundation
import Revca
import XCTest

final class InputTests: XCTestCase {
    func testAClosureGivesItsLayer() throws {
        let images: [UInt8] = [0b0001, 0b0011, 0b0110, 0b1100]
        let gray = { (row: [UInt8]) -> [UInt8] in [row[0] ^ (row[0] >> 1)] }
        XCTAssertEqual(try Layer(cells: 4, function: gray).matrix(), images)

        let (layer, constant) = try Layer.affine(cells: 4) { [gray($0)[0] ^ 5] }
        XCTAssertEqual([try layer.matrix(), constant], [images, [5]])
        assertThrows(.argument, try Layer(cells: 4) { [gray($0)[0] ^ 5] }, saying: "constant")
        assertThrows(.argument, try Layer(cells: 4) { [3 &* $0[0]] }, saying: "not linear")
        assertThrows(.argument, try Layer(cells: 9, function: gray), saying: "one block of 2")
        assertThrows(.limit, try Layer.affine(cells: UInt64.max, function: gray))
    }

    func testItsErrorIsThrownAgain() {
        struct Planted: Error {}
        XCTAssertThrowsError(try Layer(cells: 8) { _ in throw Planted() }) { XCTAssert($0 is Planted) }
    }

    func testLightsOutOn5By5HasAKernelOfDimension2() throws {
        let plus: [UInt8] = [0b1011_1010, 0]
        XCTAssertEqual(try Layer(stencil: plus, columns: 3, rows: 3, boundary: .null, width: 5, height: 5).kernel().count, 2 * 4)
        assertThrows(.argument, try Layer(stencil: plus, columns: 4, rows: 3, boundary: .null, width: 5, height: 5))
    }

    func testInvariantFactorsAndRecurrences() throws {
        let factors = try Layer(parsingStrictly: "rotl(x, 4)", cells: 8).invariantFactors()
        XCTAssertEqual(try factors.map { try $0.text(.polynomial) }, Array(repeating: "x^2+1", count: 4))
        XCTAssertEqual(try Rule(sequence: [0b1001_0001, 0b10101], count: 13).text(.polynomial), "x^4+x+1")
        assertThrows(.argument, try Rule(sequence: [], count: 13))
    }

    func testAKeyFileIsReadAndWritten() throws {
        let text = "revca key 1\nleft 20\nright 27\nboundary periodic\ncells 100\nbits 214eb9299698\ncheck a2018663bac253db\n"
        let key = try KeyFile(parsing: Data(text.utf8))
        XCTAssert(key.rule.left == 20 && key.boundary == .periodic && key.cells == 100)
        XCTAssertEqual(try key.text(), Array(text.utf8))
        assertThrows(.syntax, try KeyFile(parsing: text.replacingOccurrences(of: "100", with: "200").utf8))
    }
}
