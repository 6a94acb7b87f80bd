// What a step's plan keeps, and what applying it takes of the heap and the stack.
#include "../samples.hpp"
#include "../usage.hpp"
#include "rows.hpp"

#include <algorithm>

namespace {

constexpr long MAX_CELLS = 1L << 40;
constexpr long LARGEST_DEGREE = REVCA_MAX_DEGREE;
constexpr long LARGEST_HEAPLESS_DEGREE = 4096;

double plan_bytes(library::StepKind kind, long degree, long cells) {
    const Sample sample = rule_for(kind, degree, cells);
    library::Step step;
    const double kept = heap_use([&] { step = library::plan(sample.rule, kind, cells); }).kept;
    require(kept > 0, "the library's allocations are not being counted");
    return kept;
}

void enter_longest_plan(library::StepKind kind, long degree, const Judge &judge) {
    const double longest = plan_bytes(kind, degree, MAX_CELLS);
    judge({[=](double) { return longest; }, nullptr,
           [=](double) { return Reading(longest, plan_bytes(kind, degree, USUAL_CELLS)); }});
}

// The most that a plan for a smaller block keeps beyond the plan for the usual one.
double small_block_excess(library::StepKind kind) {
    double excess = 0;
    for (const long degree : {64, 4096}) {
        const double usual = plan_bytes(kind, degree, USUAL_CELLS);
        for (long cells = 8; cells < USUAL_CELLS; cells *= 2)
            excess = std::max(excess, plan_bytes(kind, degree, cells) - usual);
    }
    return excess;
}

// The most that `use` reports of an apply: in place and not, on small blocks and on a large one.
template <class Use>
double most_in_apply(library::StepKind kind, const std::vector<long> &degrees, Use use) {
    const Buffer in(LARGE_BLOCK_BYTES), out(LARGE_BLOCK_BYTES);
    double most = 0;
    for (const long degree : degrees)
        for (const long cells : {256L, 4099L, 65536L, LARGE_BLOCK_CELLS}) {
            const library::Step step =
                library::plan(rule_for(kind, degree, cells).rule, kind, cells);
            const std::size_t block = revca->step_block_size(step.get());
            const std::size_t len = std::min(in.size() / block, std::size_t{16}) * block;
            for (std::uint8_t *target : {out.data(), in.data()})
                most = std::max(most, use([&] { library::apply(step, in.data(), target, len); }));
        }
    return most;
}

double peak_heap(const std::function<void()> &call) { return heap_use(call).peak; }

} // namespace

void add_memory_rows(Rows &rows) {
    for (const library::StepKind kind : library::STEP_KINDS) {
        const auto add_amount = [&](const std::string &what, Target target,
                                    std::function<double()> bytes) {
            rows.push_back({"memory", kind.name() + what, "", Unit::Bytes, Score::Amount, target,
                            one_case([=](const Judge &judge) { judge(amount_entry(bytes)); })});
        };
        for (const long degree : {64, 4096})
            rows.push_back({"memory", at_degree(kind.name(), degree) + ": plan for 2^40 cells", "2^20 cells",
                            Unit::Bytes, Score::Growth, {1},
                            one_case([=](const Judge &judge) { enter_longest_plan(kind, degree, judge); })});
        add_amount(": extra plan for a small block", {64 << 10},
                   [=] { return small_block_excess(kind); });
        add_amount(
            ": heap in apply, to degree " + std::to_string(LARGEST_HEAPLESS_DEGREE), {0}, [=] {
                return most_in_apply(kind, {2, 64, 256, 1024, LARGEST_HEAPLESS_DEGREE}, peak_heap);
            });
        add_amount(": stack in apply, to degree " + std::to_string(LARGEST_DEGREE), {128 << 10},
                   [=] {
                       return most_in_apply(
                           kind, {64, 256, LARGEST_HEAPLESS_DEGREE, LARGEST_DEGREE}, stack_use);
                   });
    }
}
