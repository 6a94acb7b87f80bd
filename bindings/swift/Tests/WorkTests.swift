import Revca
import XCTest

/// Its period takes far longer than any test waits.
private let slowRule = "x^131070+x^70001+x^333+x^5+1"

private struct Stop: Error {}

/// Gets past the compiler's check that a callback shares nothing unsafe.
private final class Smuggled: @unchecked Sendable {
    var rules: RuleIterator?
}

final class WorkTests: XCTestCase {
    func testTimeLimits() throws {
        let rule = try Rule(parsing: slowRule)
        for limit: Duration in [.milliseconds(20), .nanoseconds(1), .zero, .seconds(-1)] {
            assertThrows(.cancelled, try rule.period(options: Options(timeLimit: limit)))
        }
    }

    func testTheCallbacksErrorComesBack() throws {
        let options = Options(progress: { done, total in
            XCTAssertLessThanOrEqual(done, total ?? .max)
            throw Stop()
        })
        XCTAssertThrowsError(try Rule(parsing: slowRule).period(options: options)) { XCTAssert($0 is Stop) }
    }

    func testCancellingTheTaskStopsTheWork() async {
        let options = Options(progress: { _, _ in withUnsafeCurrentTask { $0?.cancel() } })
        let outcome = await Task { try Rule(parsing: slowRule).period(options: options) }.result
        XCTAssertThrowsError(try outcome.get()) { XCTAssert($0 is CancellationError) }
    }

    func testAnIteratorRefusesToBeReentered() throws {
        let shared = Smuggled()
        defer { shared.rules = nil }
        let options = Options(progress: { _, _ in _ = try shared.rules?.next() })
        shared.rules = try RuleIterator(period: 7, maxDegree: 7, options: options)
        assertThrows(.argument, try shared.rules?.next(), saying: "already running")
    }
}
