// The steps of a centred rule, by their definition as a product. For checks: they are not timed.
#pragma once

#include <NTL/GF2X.h>
#include <NTL/mat_GF2.h>
#include <revca.h>

#include <cstdint>
#include <vector>

namespace peer {

// A ring must have at least as many cells as the rule's radius.
inline NTL::GF2X step(const NTL::GF2X &rule, revca_boundary boundary, long cells,
                      const NTL::GF2X &row) {
    const long radius = deg(rule) / 2;
    const NTL::GF2X product = rule * row;
    const NTL::GF2X inside = trunc(product >> radius, cells);
    if (boundary == REVCA_BOUNDARY_NULL) return inside;
    return inside + (product >> (radius + cells)) + (trunc(product, radius) << (cells - radius));
}

// The image of each single cell, as blocks. A negative number of generations goes back.
inline std::vector<std::uint8_t> images(const NTL::GF2X &rule, revca_boundary boundary, long cells, long generations) {
    NTL::mat_GF2 matrix(NTL::INIT_SIZE, cells, cells);
    for (long cell = 0; cell < cells; cell++)
        VectorCopy(matrix[cell], step(rule, boundary, cells, NTL::GF2X(NTL::INIT_MONO, cell)), cells);
    matrix = power(matrix, generations);
    const long size = (cells + 7) / 8;
    std::vector<std::uint8_t> blocks(cells * size);
    for (long cell = 0; cell < cells; cell++) BytesFromGF2X(&blocks[cell * size], NTL::conv<NTL::GF2X>(matrix[cell]), size);
    return blocks;
}

} // namespace peer
