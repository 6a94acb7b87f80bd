// The step of a secret dense layer beside its masked matrix.
#include "rows.hpp"
#include "small_blocks.hpp"

namespace {

void enter_random_layer(long cells, std::size_t blocks, const Judge &judge) {
    const long size = (cells + 7) / 8;
    Bytes images = Buffer(cells * size).copy();
    for (long row = 1; row <= cells; row++) images[row * size - 1] &= 0xff >> (8 * size - cells);
    std::vector<library::Step> steps;
    steps.push_back(library::plan(library::new_layer(revca->layer_from_matrix, images.data(), images.size(), cells)));
    enter_beside_masked_matrix(steps, cells, blocks, [&](std::size_t) { return images; }, judge);
}

// Both sides work in whole words or vectors, so each count is at the end of one, just past it, or halfway.
std::vector<long> cell_counts(long first, long last, long stride) {
    std::vector<long> counts;
    for (long end = first - 1; end < last; end += stride) counts.insert(counts.end(), {end + 1, end + stride / 2, end + stride});
    return counts;
}

} // namespace

void add_dense_rows(Rows &rows) {
    for (const std::size_t blocks : {200, 1})
        for (const std::vector<long> &counts : {cell_counts(65, 512, 64), cell_counts(513, 1024, 128), cell_counts(1025, 4096, 512)}) {
            rows.push_back(masked_matrix_row("dense", "A dense layer", blocks, counts, {},
                                             [=](long cells, const Judge &judge) { enter_random_layer(cells, blocks, judge); }));
            if (blocks == 1) rows.back().speed_targets_of_others = {{"avx2-pclmul", {0.9, 1.5}}, {"pclmul", {0.5, 1}}};
            else rows.back().speed_targets_of_others = {{"avx2-pclmul", {2.5, 8}}, {"pclmul", {1.3, 4}}};
        }
}
