// A step on a small block as a dense matrix, applied with masks, so in constant time.
#pragma once

#include <NTL/GF2X.h>
#include <revca.h>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace peer {

// Built for the cell counts that dense.cpp lists.
template <int Cells> class DenseStep {
  public:
    DenseStep(const NTL::GF2X &rule, revca_boundary boundary, bool inverse, long generations = 1);
    // From the image of each single cell, as blocks.
    explicit DenseStep(const std::uint8_t *images);

    void apply(const std::uint8_t *in, std::uint8_t *out, std::size_t len) const;

  private:
    static constexpr int VECTOR_BYTES = Cells <= 128 ? 16 : Cells <= 256 ? 32 : Cells <= 512 ? 64 : 128;
    struct alignas(VECTOR_BYTES) Image {
        std::uint8_t bytes[VECTOR_BYTES];
    };
    std::vector<Image> images_; // of each single cell
};

} // namespace peer
