// Steps on 256 KiB of blocks beside the multiply bound, at every cell count.
#include "../samples.hpp"
#include "rows.hpp"
#include "step_shape.hpp"

#include <algorithm>

namespace {

constexpr long MIN_CELLS = 8, MIN_CELLS_WITH_TARGET = 32, MAX_CELLS = 8192;
constexpr long MAX_DEGREE = 64;
// Prime, so that a thinned sweep still meets every remainder of a byte, a word and a vector.
constexpr long THINNED_STRIDE = 61;
// The slowest counts are short ones, so a thinned sweep keeps them all.
constexpr long MAX_CELLS_UNTHINNED = 260;

// The check's ring must be as long as the radius.
long widest_degree(long cells) { return std::min(MAX_DEGREE, 2 * cells); }

// Each even degree below the widest takes its turn, or the next one that has an inverse.
long narrower_degree(library::StepKind kind, long cells) {
    long degree = 2 + 2 * (cells % (MAX_DEGREE / 2 - 1));
    while (kind.is_inverse() && !has_reversible_rule(degree, kind.boundary, cells)) degree += 2;
    return degree;
}

std::vector<long> cell_counts(long first, long last, bool is_thinned) {
    std::vector<long> counts;
    for (long cells = first; cells < last; cells += is_thinned && cells >= MAX_CELLS_UNTHINNED ? THINNED_STRIDE : 1)
        counts.push_back(cells);
    counts.push_back(last);
    return counts;
}

} // namespace

void add_sweep_rows(Rows &rows, bool is_thinned, bool is_reduced) {
    // A slow back end never waits for memory, so fewer blocks show the same speed.
    const std::size_t bytes = is_reduced ? LARGE_BLOCK_BYTES / 16 : LARGE_BLOCK_BYTES;
    for (const library::StepKind kind : library::STEP_KINDS) {
        const auto add = [&](const char *degrees, const std::vector<long> &counts, Target target, auto degree_at) {
            Cases cases;
            for (const long cells : counts) {
                const long degree = degree_at(cells), blocks = static_cast<long>(bytes / block_bytes(cells));
                for (const Placement placement : PLACEMENTS)
                    cases.push_back(step_case(at_degree(std::to_string(cells) + " cells", degree),
                                              {kind, degree, cells, 1, blocks, placement}));
            }
            rows.push_back({"sweep", kind.name() + ", " + degrees + ", " + range_text(counts) + " cells",
                            "multiply bound", Unit::SecondsPerByte, Score::Speed, target, cases});
        };
        const Target target = kind.is_inverse() ? Target{0.05, 0.15} : Target{0.1, 0.4};
        add("widest degree", cell_counts(MIN_CELLS, MIN_CELLS_WITH_TARGET - 1, false), {}, widest_degree);
        add("degree 64", cell_counts(MIN_CELLS_WITH_TARGET, MAX_CELLS, is_thinned), target, widest_degree);
        add("degree 2 to 62", cell_counts(MIN_CELLS_WITH_TARGET, MAX_CELLS, true), target,
            [&](long cells) { return narrower_degree(kind, cells); });
    }
}
