import Foundation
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

func unhex(_ text: Substring) -> [UInt8] {
    let digits = text.map { UInt8($0.hexDigitValue!) }
    return stride(from: 0, to: digits.count, by: 2).map { digits[$0] << 4 | digits[$0 + 1] }
}

/// The lines of one kind in a file of test vectors.
func vectorLines(_ name: String, _ kind: String) throws -> [Substring] {
    let file = URL(fileURLWithPath: #filePath).deletingLastPathComponent().path + "/../../../tests/vectors/" + name
    return try String(contentsOfFile: file, encoding: .utf8).split(separator: "\n").filter { $0.hasPrefix(kind) }
}
