// The multiply bound: 64x64-bit carry-less products as fast as the CPU issues them, and nothing
// else.
#pragma once

#include <cstddef>
#include <string>

namespace peer {

using Multiplier = void (*)(std::size_t products);

// The loop in the instructions of this back end. `portable` has none, and gets those of `pclmul`.
Multiplier multiplier_of(const std::string &backend);

} // namespace peer
