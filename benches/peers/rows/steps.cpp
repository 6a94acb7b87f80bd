// Steps on one large block beside the multiply bound.
#include "../samples.hpp"
#include "rows.hpp"
#include "step_shape.hpp"

namespace {

struct DegreeRange {
    std::vector<long> degrees;
    Target forward, inverse;
};

const DegreeRange RANGES[] = {
    {{32, 34, 48, 62, 64}, {0.6, 0.95}, {0.2, 0.33}},
    {{66, 128, 130, 192, 254}, {}, {}},
    {{256, 258, 384, 512, 514, 768, 1024, 1026, 1536, 2048, 2050, 3072, 4096}, {0.4, 1}, {0.12, 0.45}},
};

} // namespace

void add_step_rows(Rows &rows) {
    for (const library::StepKind kind : library::STEP_KINDS)
        for (const DegreeRange &range : RANGES) {
            Cases cases;
            for (const long degree : range.degrees)
                for (const Placement placement : PLACEMENTS)
                    cases.push_back(step_case("degree " + std::to_string(degree),
                                              {kind, degree, LARGE_BLOCK_CELLS, 1, 1, placement}));
            rows.push_back({"steps", kind.name() + ", degree " + range_text(range.degrees), "multiply bound",
                            Unit::SecondsPerByte, Score::Speed, kind.is_inverse() ? range.inverse : range.forward, cases});
        }
}
