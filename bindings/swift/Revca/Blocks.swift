internal import CRevca

/// Makes a C call that takes blocks from one buffer to another, and says why it refused, if it did.
@inline(__always)
func passBlocks(
    _ source: UnsafeRawBufferPointer, _ destination: UnsafeMutableRawBufferPointer, _ blockSize: @autoclosure () -> Int,
    _ call: (UnsafePointer<UInt8>?, UnsafeMutablePointer<UInt8>?, Int) -> revca_status
) throws {
    let input = source.baseAddress?.assumingMemoryBound(to: UInt8.self)
    let output = destination.baseAddress?.assumingMemoryBound(to: UInt8.self)
    let status = destination.count == source.count ? call(input, output, source.count) : REVCA_ERR_ARGUMENT
    if status != REVCA_OK { throw refusal(status, source.count, destination.count, blockSize()) }
}

/// Out of line, so that a call that succeeds does not set up the stack for these messages.
@inline(never)
private func refusal(_ status: revca_status, _ size: Int, _ destinationSize: Int, _ blockSize: Int) -> any Error {
    switch status {
    case REVCA_ERR_ARGUMENT where destinationSize != size:
        RevcaError(.argument, "the destination has \(destinationSize) bytes and the source \(size); make them equal")
    case REVCA_ERR_ARGUMENT where !size.isMultiple(of: blockSize):
        RevcaError(.argument, "the data has \(size) bytes; give whole blocks of \(blockSize)")
    case REVCA_ERR_ARGUMENT:
        RevcaError(.argument, "the buffers overlap in part; give the same one or separate ones")
    default:
        RevcaError(RevcaError.Code(status: status), "the step was not applied")
    }
}
