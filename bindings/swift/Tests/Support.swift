import Revca
import XCTest

func assertThrows<Value>(
    _ code: RevcaError.Code, _ call: @autoclosure () throws -> Value, saying hint: String = " ",
    file: StaticString = #filePath, line: UInt = #line
) {
    XCTAssertThrowsError(try call(), file: file, line: line) { error in
        XCTAssertEqual((error as? RevcaError)?.code, code, "\(error)", file: file, line: line)
        XCTAssertEqual((error as? RevcaError)?.message.contains(hint), true, "\(error)", file: file, line: line)
    }
}
