// A step on a block as a dense matrix, applied with masks, so in constant time. The instruction counts
// for aarch64 use it too, so it needs no other peer.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace peer {

class MaskedMatrix {
  public:
    // From the image of each single cell, as blocks. The spare bits of a block stay as they are.
    MaskedMatrix(const std::uint8_t *images, std::size_t cells);

    void apply(const std::uint8_t *in, std::uint8_t *out, std::size_t len) const { (this->*apply_)(in, out, len); }

  private:
    struct alignas(64) Line {
        std::uint8_t bytes[64];
    };

    template <int VectorBytes, int Vectors>
    void image_part(const std::uint8_t *block, std::size_t from, std::uint8_t *part, std::size_t len) const;
    template <int VectorBytes, int LastVectors> void apply_as(const std::uint8_t *in, std::uint8_t *out, std::size_t len) const;
    template <int VectorBytes, int LastVectors> void choose();

    std::size_t size_, stride_;
    std::vector<Line> images_;
    void (MaskedMatrix::*apply_)(const std::uint8_t *, std::uint8_t *, std::size_t) const;
};

} // namespace peer
