// One forward step of a centred rule, by its definition as a product. For checks: it is not timed.
#pragma once

#include <NTL/GF2X.h>
#include <revca.h>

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

} // namespace peer
