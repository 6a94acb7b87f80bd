#include "dense.hpp"

#include "step.hpp"

#include <NTL/mat_GF2.h>

#include <cstring>

namespace peer {

template <int Cells>
DenseStep<Cells>::DenseStep(const NTL::GF2X &rule, revca_boundary boundary, bool inverse,
                            long generations)
    : images_(Cells) {
    NTL::mat_GF2 matrix(NTL::INIT_SIZE, Cells, Cells);
    for (long cell = 0; cell < Cells; cell++)
        VectorCopy(matrix[cell], step(rule, boundary, Cells, NTL::GF2X(NTL::INIT_MONO, cell)),
                   Cells);
    if (inverse) matrix = inv(matrix);
    matrix = power(matrix, generations);
    for (long cell = 0; cell < Cells; cell++)
        BytesFromGF2X(images_[cell].bytes, NTL::conv<NTL::GF2X>(matrix[cell]), Cells / 8);
}

template <int Cells> DenseStep<Cells>::DenseStep(const std::uint8_t *images) : images_(Cells) {
    for (long cell = 0; cell < Cells; cell++) std::memcpy(images_[cell].bytes, images + cell * Cells / 8, Cells / 8);
}

template <int Cells>
void DenseStep<Cells>::apply(const std::uint8_t *in, std::uint8_t *out, std::size_t len) const {
    typedef std::int32_t Signed [[gnu::vector_size(VECTOR_BYTES)]];
    typedef std::uint32_t Block [[gnu::vector_size(VECTOR_BYTES)]];
    constexpr int CHAINS = 4; // independent sums, so that latency does not set the pace

    for (std::size_t at = 0; at < len; at += Cells / 8) {
        Block sums[CHAINS] = {};
        for (int word = 0; word < Cells / 32; word++) {
            std::uint32_t cells;
            std::memcpy(&cells, in + at + 4 * word, 4);
            const Block spread = Block{} + cells;
#pragma GCC unroll 32
            for (int bit = 0; bit < 32; bit++) {
                Block image;
                std::memcpy(&image, &images_[32 * word + bit], sizeof image);
                sums[bit % CHAINS] ^= image & Block(Signed(spread << (31 - bit)) >> 31);
            }
        }
        for (int chain = 1; chain < CHAINS; chain++) sums[0] ^= sums[chain];
        std::memcpy(out + at, &sums[0], Cells / 8);
    }
}

template class DenseStep<128>;
template class DenseStep<192>;
template class DenseStep<256>;
template class DenseStep<384>;
template class DenseStep<512>;
template class DenseStep<768>;
template class DenseStep<1024>;

} // namespace peer
