internal import CRevca

extension BinaryInteger {
    func requireNatural(_ name: String) throws {
        if self < 0 { throw RevcaError(.argument, "\(name) is \(self); give 0 or more") }
    }

    /// Converts to a C integer, throwing where Swift's own conversion would trap.
    func narrowed<Target: FixedWidthInteger>(_ name: String) throws -> Target {
        try requireNatural(name)
        guard let value = Target(exactly: self) else {
            throw RevcaError(.limit, "\(name) is \(self), past the library's limit; give less")
        }
        return value
    }
}

extension Duration {
    /// A duration above zero as C takes it. Rounds up, since 0 means no limit to C; and clamps, since
    /// `components` traps on overflow.
    var wholeMilliseconds: UInt64 {
        assert(self > .zero)
        let (seconds, attoseconds) = min(self, .milliseconds(Int64.max)).components
        let perMillisecond: Int64 = 1_000_000_000_000_000
        return UInt64(seconds) * 1000 + UInt64((attoseconds + perMillisecond - 1) / perMillisecond)
    }
}

/// Lends `count` zeros, and wipes them afterwards.
private func withScratch<Value>(count: Int, _ body: (UnsafeMutableBufferPointer<CChar>) throws -> Value) rethrows -> Value {
    let scratch = UnsafeMutableBufferPointer<CChar>.allocate(capacity: count)
    scratch.initialize(repeating: 0)
    defer {
        crevca_wipe(scratch.baseAddress, count)
        scratch.deallocate()
    }
    return try body(scratch)
}

/// Lends a copy of `text` that ends in a NUL, and wipes it afterwards.
func withText<Value>(_ text: some Collection<UInt8>, _ body: (UnsafePointer<CChar>?) throws -> Value) throws -> Value {
    try withScratch(count: text.count + 1) { scratch in
        for (index, byte) in text.enumerated() {
            if byte == 0 { throw RevcaError(.syntax, "the text has a NUL at byte \(index + 1); remove it") }
            scratch[index] = CChar(truncatingIfNeeded: byte)
        }
        return try body(scratch.baseAddress)
    }
}

/// A C call with a sized output.
typealias Writer<Element> = (UnsafeMutablePointer<Element>?, Int, UnsafeMutablePointer<Int>, Report) -> revca_status

private func outputSize<Element>(_ write: Writer<Element>) throws -> Int {
    var size = 0
    try check { report in
        let status = write(nil, 0, &size, report)
        return status == REVCA_ERR_BUFFER ? REVCA_OK : status
    }
    return size
}

func collectBytes(_ write: Writer<UInt8>) throws -> [UInt8] {
    let size = try outputSize(write)
    return try Array(unsafeUninitializedCapacity: size) { buffer, count in
        var written = 0
        try check { write(buffer.baseAddress, size, &written, $0) }
        count = written
    }
}

/// Collects an output of a known greatest size in one call, where asking for the size would do the
/// work twice.
func collectBytes(atMost capacity: Int, _ write: Writer<UInt8>) throws -> [UInt8] {
    try withScratch(count: capacity) { scratch in
        try scratch.withMemoryRebound(to: UInt8.self) { bytes in
            var size = 0
            try check { write(bytes.baseAddress, capacity, &size, $0) }
            return Array(bytes[..<size])
        }
    }
}

func collectString(_ write: Writer<CChar>) throws -> String {
    try collectText(write) { String(decoding: $0, as: UTF8.self) }
}

func collectText<Text>(_ write: Writer<CChar>, as convert: (UnsafeRawBufferPointer) -> Text) throws -> Text {
    var size = try outputSize(write)
    return try withScratch(count: size + 1) { scratch in
        try check { write(scratch.baseAddress, scratch.count, &size, $0) }
        return convert(UnsafeRawBufferPointer(start: scratch.baseAddress, count: size))
    }
}
