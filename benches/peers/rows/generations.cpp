// Many generations in one step: on short rows beside their masked matrix, and on a long row beside a
// pass for each.
#include "rows.hpp"
#include "small_blocks.hpp"
#include "step_shape.hpp"

namespace {

Row short_rows_row(library::StepKind kind, std::size_t blocks, Target target) {
    constexpr long GENERATIONS = 300;
    return small_blocks_row("generations", kind.name() + ", " + std::to_string(GENERATIONS) + " generations",
                            {kind, GENERATIONS, 1, blocks}, {128, 192, 256, 384, 512, 768, 1024}, target);
}

Row long_row_row(library::StepKind kind, long degree, const std::vector<long> &counts, Target target) {
    Cases cases;
    for (const long generations : counts)
        for (const Placement placement : PLACEMENTS)
            cases.push_back(step_case(std::to_string(generations) + " generations",
                                      {kind, degree, LARGE_BLOCK_CELLS, generations, 1, placement}));
    return {"generations", at_degree(kind.name() + ", " + range_text(counts) + " generations", degree) + ", 256 KiB",
            "a pass for each", Unit::SecondsPerByte, Score::Speed, target, cases};
}

} // namespace

void add_generation_rows(Rows &rows) {
    for (const library::StepKind kind : library::STEP_KINDS) {
        rows.push_back(short_rows_row(kind, 256, {5, 30}));
        rows.push_back(short_rows_row(kind, 1, {0.8, 3}));
        rows.push_back(long_row_row(kind, 8, {200, 300, 511}, {4, 8}));
        // Wider rules take several passes over the row.
        rows.push_back(long_row_row(kind, 64, {2, 3, 8, 21}, {}));
        rows.push_back(long_row_row(kind, 1024, {2, 5}, {}));
    }
}
