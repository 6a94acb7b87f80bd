#include "dense.hpp"

#include <cstring>

namespace peer {

namespace {

#if defined(__AVX512F__)
constexpr int WIDEST_VECTOR = 64;
#elif defined(__AVX2__)
constexpr int WIDEST_VECTOR = 32;
#else
constexpr int WIDEST_VECTOR = 16;
#endif

// An image is summed in parts of this many vectors, which stay in registers, and a last one of up to as many.
constexpr int PART_VECTORS = 8;
constexpr std::size_t MAX_BLOCK_BYTES = 512;

} // namespace

MaskedMatrix::MaskedMatrix(const std::uint8_t *images, std::size_t cells) : size_((cells + 7) / 8) {
    if (size_ <= 16) choose<16, 1>();
    else if (size_ <= 32 && WIDEST_VECTOR >= 32) choose<32, 1>();
    else choose<WIDEST_VECTOR, PART_VECTORS>();
    images_.resize(8 * size_ * stride_ / sizeof(Line));
    for (std::size_t cell = 0; cell < 8 * size_; cell++) {
        std::uint8_t *const image = reinterpret_cast<std::uint8_t *>(images_.data()) + cell * stride_;
        if (cell < cells) std::memcpy(image, images + cell * size_, size_);
        else image[cell / 8] = static_cast<std::uint8_t>(1 << cell % 8);
    }
}

template <int VectorBytes, int LastVectors> void MaskedMatrix::choose() {
    const std::size_t vectors = (size_ + VectorBytes - 1) / VectorBytes;
    if constexpr (LastVectors > 1)
        if ((vectors - 1) % PART_VECTORS + 1 < LastVectors) return choose<VectorBytes, LastVectors - 1>();
    stride_ = vectors * VectorBytes;
    apply_ = &MaskedMatrix::apply_as<VectorBytes, LastVectors>;
}

template <int VectorBytes, int Vectors>
[[gnu::always_inline]] inline void MaskedMatrix::image_part(const std::uint8_t *block, std::size_t from, std::uint8_t *part,
                                                            std::size_t len) const {
    typedef std::int32_t Vector [[gnu::vector_size(VectorBytes), gnu::may_alias]];
    constexpr int CHAINS = (3 + Vectors) / Vectors; // independent sums, so that latency does not set the pace
    Vector sums[CHAINS][Vectors] = {};
    const std::uint8_t *image = reinterpret_cast<const std::uint8_t *>(images_.data()) + from;
    const auto add_images = [&](auto cells) __attribute__((always_inline)) {
        const Vector spread = Vector{} + static_cast<std::int32_t>(cells);
#pragma GCC unroll 32
        for (unsigned bit = 0; bit < 8 * sizeof cells; bit++, image += stride_) {
            const Vector mask = spread << (31 - bit) >> 31;
#pragma GCC unroll 8
            for (int at = 0; at < Vectors; at++) sums[bit % CHAINS][at] ^= reinterpret_cast<const Vector *>(image)[at] & mask;
        }
    };
    std::size_t at = 0;
    for (std::uint32_t cells; at + sizeof cells <= size_; at += sizeof cells) {
        std::memcpy(&cells, block + at, sizeof cells);
        add_images(cells);
    }
    for (; at < size_; at++) add_images(block[at]);

    Vector total[Vectors] = {};
    for (int chain = 0; chain < CHAINS; chain++)
        for (int vector = 0; vector < Vectors; vector++) total[vector] ^= sums[chain][vector];
    if (len == sizeof total) std::memcpy(part, total, sizeof total);
    else std::memcpy(part, total, len);
}

template <int VectorBytes, int LastVectors>
void MaskedMatrix::apply_as(const std::uint8_t *in, std::uint8_t *out, std::size_t len) const {
    constexpr std::size_t PART_BYTES = PART_VECTORS * VectorBytes;
    const std::size_t last = stride_ - LastVectors * VectorBytes;
    std::uint8_t first_parts[MAX_BLOCK_BYTES];
    for (std::size_t at = 0; at < len; at += size_) {
        for (std::size_t from = 0; from < last; from += PART_BYTES)
            image_part<VectorBytes, PART_VECTORS>(in + at, from, first_parts + from, PART_BYTES);
        image_part<VectorBytes, LastVectors>(in + at, last, out + at + last, size_ - last);
        if (last > 0) std::memcpy(out + at, first_parts, last);
    }
}

} // namespace peer
