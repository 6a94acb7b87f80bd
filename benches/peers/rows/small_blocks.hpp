// Steps on small blocks as cases, beside their masked matrix.
#pragma once

#include "../samples.hpp"

struct SmallBlocks {
    library::StepKind kind;
    long generations;
    std::size_t rules;
    std::size_t blocks;
};

// A case for each cell count, with rules of degree 64.
Row small_blocks_row(const char *group, const std::string &work, const SmallBlocks &shape,
                     const std::vector<long> &cell_counts, Target target);

// A row against the masked matrix. `enter` takes a cell count and the judge.
Row masked_matrix_row(const char *group, const std::string &work, std::size_t blocks, const std::vector<long> &cell_counts,
                      Target target, const std::function<void(long, const Judge &)> &enter);

// A single block is timed by the call and in place, so that each call waits for the one before, as the
// rounds of a cipher do. More are timed by the byte, from one buffer into another. `images_of` takes the
// index of a step.
void enter_beside_masked_matrix(const std::vector<library::Step> &steps, long cells, std::size_t blocks,
                                const std::function<Bytes(std::size_t)> &images_of, const Judge &judge);
