// Reversibility of a centred rule, on NTL: `PowerXMod`, then Euclid by `ShiftAdd`.
#pragma once

#include <NTL/GF2X.h>
#include <revca.h>

namespace peer {

bool is_reversible(const NTL::GF2X &rule, revca_boundary boundary, long cells);

} // namespace peer
