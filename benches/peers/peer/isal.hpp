// A 16 by 16 Cauchy matrix in Intel's ISA-L. Its field is another, so it is a peer for speed alone. It is
// not constant time.
#pragma once

#include <isa-l/erasure_code.h>

#include <cstdint>

namespace peer {

class Cauchy16 {
  public:
    // The matrix, its inverse, and the tables of both.
    Cauchy16() {
        std::uint8_t under_identity[2 * SIDE * SIDE], inverse[SIDE * SIDE];
        gf_gen_cauchy1_matrix(under_identity, 2 * SIDE, SIDE);
        ec_init_tables(SIDE, SIDE, under_identity + SIDE * SIDE, tables_[0]);
        gf_invert_matrix(under_identity + SIDE * SIDE, inverse, SIDE);
        ec_init_tables(SIDE, SIDE, inverse, tables_[1]);
    }

    // As many products as a sector's three sides take, but with no transposition between them.
    void three_passes(std::uint8_t *sector, std::uint8_t *scratch) {
        std::uint8_t *rows[2][SIDE];
        for (int row = 0; row < SIDE; row++) rows[0][row] = sector + LINES * row, rows[1][row] = scratch + LINES * row;
        for (int pass = 0; pass < 3; pass++) ENCODE(LINES, SIDE, SIDE, tables_[0], rows[pass % 2], rows[1 - pass % 2]);
    }

  private:
#ifdef __AVX2__
    static constexpr auto ENCODE = ec_encode_data_avx2;
#else
    static constexpr auto ENCODE = ec_encode_data_sse;
#endif
    static constexpr int SIDE = 16, LINES = SIDE * SIDE;
    alignas(64) std::uint8_t tables_[2][32 * SIDE * SIDE];
};

} // namespace peer
