// One generation on small blocks beside the masked matrix: many blocks in a call, and one.
#include "rows.hpp"
#include "small_blocks.hpp"

void add_block_rows(Rows &rows) {
    constexpr std::size_t RULES = 8;
    for (const library::StepKind kind : library::STEP_KINDS) {
        const std::string work = at_degree(kind.name(), 64);
        const bool is_null_inverse = kind.is_inverse() && kind.boundary == REVCA_BOUNDARY_NULL;
        rows.push_back(small_blocks_row("blocks", work, {kind, 1, RULES, 1024}, {256}, kind.is_inverse() ? Target{4, 20} : Target{}));
        rows.push_back(small_blocks_row("blocks", work, {kind, 1, RULES, 1}, {128, 192, 256},
                                        is_null_inverse ? Target{3, 10} : Target{5, 20}));
    }
}
