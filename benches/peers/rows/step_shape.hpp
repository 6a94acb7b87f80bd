// A step of any shape as a case. One generation is set beside the multiply bound, and several beside
// a pass for each.
#pragma once

#include "../library.hpp"

enum class Placement { InPlace, Apart };

constexpr Placement PLACEMENTS[] = {Placement::InPlace, Placement::Apart};

struct StepShape {
    library::StepKind kind;
    long degree, cells, generations, blocks;
    Placement placement;
};

inline std::size_t block_bytes(long cells) { return static_cast<std::size_t>(cells + 7) / 8; }

// Its unit is Unit::SecondsPerByte. The placement is added to `where`.
Case step_case(const std::string &where, const StepShape &shape);
