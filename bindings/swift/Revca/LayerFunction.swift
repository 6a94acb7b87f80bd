internal import CRevca

extension Layer {
    /// Makes the layer that a function from a block to its image computes. It is called on 0 and on
    /// each lone 1, and then held to that matrix on some hundreds of rows, which can only refute
    /// linearity. A function that is not linear, or adds a constant, throws
    /// ``RevcaError/Code/argument``. If it throws, the work stops and this throws the same error.
    public convenience init(cells: some BinaryInteger, function: ([UInt8]) throws -> [UInt8]) throws {
        var none: [UInt8] = []
        self.init(try Probe.run(function, cells: cells.narrowed("cells"), constant: &none))
    }

    /// As ``init(cells:function:)``, for a function that may add a constant, which is the image of 0.
    /// The layer is the rest.
    public static func affine(
        cells: some BinaryInteger, function: ([UInt8]) throws -> [UInt8]
    ) throws -> (layer: Layer, constant: [UInt8]) {
        let cells: UInt64 = try cells.narrowed("cells")
        var constant = [UInt8](repeating: 0, count: Probe.blockSize(cells))
        let layer = Layer(try Probe.run(function, cells: cells, constant: &constant))
        return (layer, constant)
    }
}

/// A function while C calls it, and what it threw.
private struct Probe {
    let function: ([UInt8]) throws -> [UInt8]
    let size: Int
    var thrown: (any Error)?

    /// The library refuses more cells than a layer has before it looks at a block.
    static func blockSize(_ cells: UInt64) -> Int { (Int(min(cells, UInt64(Layer.maxCells))) + 7) / 8 }

    static func run(_ function: ([UInt8]) throws -> [UInt8], cells: UInt64, constant: inout [UInt8]) throws -> Handle<revca_layer> {
        let relay: revca_map_fn = { user, row, image in user!.assumingMemoryBound(to: Probe.self).pointee.map(row!, image!) }
        let len = constant.count
        return try withoutActuallyEscaping(function) { function in
            var probe = Probe(function: function, size: blockSize(cells))
            do {
                return try withUnsafeMutablePointer(to: &probe) { user in
                    try Handle { revca_layer_from_function(relay, user, cells, &constant, len, $0, $1) }
                }
            } catch {
                throw probe.thrown ?? error
            }
        }
    }

    mutating func map(_ row: UnsafePointer<UInt8>, _ image: UnsafeMutablePointer<UInt8>) -> Int32 {
        do {
            let bytes = try function(Array(UnsafeBufferPointer(start: row, count: size)))
            guard bytes.count == size else {
                throw RevcaError(.argument, "the function gave \(bytes.count) bytes; give one block of \(size)")
            }
            image.update(from: bytes, count: size)
            return 0
        } catch {
            thrown = error
            return 1
        }
    }
}
