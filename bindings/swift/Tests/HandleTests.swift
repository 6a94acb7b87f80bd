import XCTest

@testable import Revca

private struct Counted: Freeable {
    var frees = 0

    static func free(_ pointer: UnsafeMutablePointer<Self>) { pointer.pointee.frees += 1 }
}

final class HandleTests: XCTestCase {
    func testTheLastReferenceFreesOnceAndNotInMidCall() throws {
        var counted = Counted()
        try withUnsafeMutablePointer(to: &counted) { pointer in
            var handle: Handle<Counted>? = try Handle(owning: pointer)
            handle?.use {
                handle = nil
                XCTAssertEqual($0.pointee.frees, 0)
            }
        }
        XCTAssertEqual(counted.frees, 1)
    }
}
