import Revca
import XCTest

private func polynomial(_ text: String) throws -> Rule { try Rule(parsing: text, right: 0) }

private struct Stop: Error {}

final class PolynomialTests: XCTestCase {
    func testFactorsRiseAndRepeat() throws {
        let factors = try polynomial("x^7+x").factors()
        XCTAssertEqual(try factors.map { try $0.text(.polynomial) }, ["x", "x+1", "x+1", "x^2+x+1", "x^2+x+1"])
        XCTAssert(try factors.allSatisfy { try $0.isIrreducible() && $0.right == 0 })
        XCTAssertFalse(try polynomial("x^7+x").isIrreducible())
        XCTAssert(try polynomial("1").factors().isEmpty)
    }

    /// In the field of AES, x has order 51, and x^8 is 0x1b.
    func testPowersOfXHaveTheSizeOfTheRule() throws {
        XCTAssertEqual(try polynomial("0x11b").xPower(51 + 8), [0x1b, 0])
        XCTAssertEqual(try polynomial("0x11b").xPower(Natural(parsing: "51 * 2^100 + 8")), [0x1b, 0])
    }

    func testAHybridOfAPrimitivePolynomialHasOneCycle() throws {
        let rule150Cells = try Rule(parsing: "x^8+x^4+x^3+x^2+1").to90150()  // [0b110]
        let masks = [0xff] + rule150Cells + [0xff]
        let hybrid = try Layer(hybrid: masks, left: 1, right: 1, boundary: .null, cells: 8)
        let cycle = try hybrid.cycles().shortest  // 255
        // It is in Cattell and Zhang's table.
        XCTAssertEqual(rule150Cells, [0b110])
        XCTAssertEqual(cycle, 255)
    }

    func testBadInputThrows() throws {
        assertThrows(.argument, try polynomial("x^4+x^2+1").to90150(), saying: "not irreducible")
        assertThrows(.limit, try polynomial("x^4423+x^271+1").to90150())
        assertThrows(.argument, try polynomial("x^4+x+1").xPower(-1))
    }

    func testTheCallbacksErrorComesBack() throws {
        let rule = try polynomial("x^4+x+1")
        let options = Options(progress: { _, _ in throw Stop() })
        XCTAssertThrowsError(try rule.isIrreducible(options: options)) { XCTAssert($0 is Stop) }
        XCTAssertThrowsError(try rule.factors(options: options)) { XCTAssert($0 is Stop) }
        XCTAssertThrowsError(try rule.xPower(99, options: options)) { XCTAssert($0 is Stop) }
        XCTAssertThrowsError(try rule.to90150(options: options)) { XCTAssert($0 is Stop) }
    }
}
