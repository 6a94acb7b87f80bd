// Rows for the step shapes that the command line names.
#pragma once

#include "../peers/row.hpp"

constexpr const char *STEP_USAGE =
    R"(  --step SHAPES    race these steps in place of the usual rows; may be given more than once.
                   SHAPES is one argument of KEY=LIST words, and each combination is a row:
                     direction=forward,inverse boundary=null,ring placement=in-place,apart
                     degree=64 cells=2097152 generations=1 blocks=fill
                   Those are the defaults; fill is as many blocks as fit in 256 KiB. A list of
                   numbers may hold ranges: 32..40, 32..256:8, or 32..8192:x2. Degrees are even.
)";

void add_named_step_rows(Rows &rows, const std::string &shapes);
