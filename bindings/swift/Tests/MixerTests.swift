import Revca
import XCTest

final class MixerTests: XCTestCase {
    func testVectors() throws {
        for kind in ["mds", "derived", "bits"] {
            let lines = try vectorLines("mixers.txt", kind)
            XCTAssertGreaterThan(lines.count, 5)
            for fields in lines.map({ $0.split(separator: " ") }) {
                let (a, b, c, d) = (Int(fields[1])!, Int(fields[2])!, Int(fields[3])!, Int(fields[4])!)
                let (key, before, after) = (unhex(fields[5]), unhex(fields[6]), unhex(fields[7]))
                let boundary: Boundary = c == 0 ? .null : .periodic
                let mixer =
                    switch kind {
                    case "mds": try Mixer(seed: key, sides: a, b, c)
                    case "derived": try Mixer(seed: key, left: a, right: b, boundary: boundary, cells: d)
                    default: try Mixer(bits: key, left: a, right: b, boundary: boundary, cells: d)
                    }
                XCTAssertEqual(mixer.blockSize, kind == "mds" ? a * b * c : (d + 7) / 8)
                XCTAssertEqual(mixer.branchNumber, kind == "mds" ? d : nil)
                var data = before
                try mixer.forward(&data)
                XCTAssertEqual(data, after)
                try data.withUnsafeMutableBytes { output in try after.withUnsafeBytes { try mixer.inverse(from: $0, into: output) } }
                XCTAssertEqual(data, before)
            }
        }
    }

    func testRefusals() throws {
        let seed = [UInt8](repeating: 7, count: 16)
        assertThrows(.argument, try Mixer(seed: [], sides: 16), saying: "seed")
        assertThrows(.argument, try Mixer(seed: seed, sides: 16, -1))
        assertThrows(.limit, try Mixer(seed: seed, sides: 2, 1, Mixer.maxSide + 1))
        assertThrows(.limit, try Mixer(seed: seed, left: Mixer.maxDegree, right: 1, boundary: .null, cells: 8))
        assertThrows(.limit, try Mixer(seed: seed, left: Int(UInt32.max), right: 9, boundary: .null, cells: 8))
        assertThrows(.argument, try Mixer(seed: seed, left: 4, right: 4, boundary: .mirror, cells: 8), saying: "periodic")
        assertThrows(.notFound, try Mixer(seed: seed, left: 1, right: 1, boundary: .null, cells: 5))
        assertThrows(.irreversible, try Mixer(bits: [5], left: 1, right: 1, boundary: .periodic, cells: 8))
        var data = Array("nine here".utf8)
        assertThrows(.argument, try Mixer(seed: seed, sides: 4).inverse(&data), saying: "whole blocks of 4")
        XCTAssertEqual(data, Array("nine here".utf8))
    }
}
