// The search of `revca_rule_derive` on NTL, for a centred rule under the null boundary.
#pragma once

#include <NTL/GF2X.h>

#include <cstdint>
#include <vector>

namespace peer {

NTL::GF2X derive(const std::vector<std::uint8_t> &seed, long radius, long cells,
                 bool maximal_period);

} // namespace peer
