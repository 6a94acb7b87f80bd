// Time and peak heap at ten times the usual degree or cell count, beside the usual size.
#include "../samples.hpp"
#include "../usage.hpp"
#include "rows.hpp"

namespace {

struct Size {
    long degree;
    long cells;
};

// Makes the inputs; the work owns them.
using Prepare = std::function<Work(Size)>;

template <class Pool, class Call> Work owning(Pool pool, Call call) {
    const auto owned = std::make_shared<Pool>(std::move(pool));
    const Work work = over(*owned, call);
    return {[owned, work] { work.pass(); }, work.units};
}

Work verdicts(Size size) {
    return owning(random_rules(256, size.degree, size.cells), [](const Sample &s) {
        library::is_reversible(s.rule, REVCA_BOUNDARY_NULL, s.cells);
    });
}

Work periods(Size size) {
    return owning(random_rules(64, size.degree), [](const Sample &s) { library::period(s.rule); });
}

// Of every cell count up to the given one.
Work scans(Size size) {
    const auto bitmap = std::make_shared<Bytes>(size.cells / 8);
    return owning(random_rules(4, size.degree),
                  [=](const Sample &s) { library::scan(s.rule, REVCA_BOUNDARY_NULL, 1, *bitmap); });
}

Work derivations(Size size) {
    return owning(random_seeds(64), [=](const Bytes &seed) {
        library::derive(seed, size.degree / 2, size.cells, false);
    });
}

Prepare plans(library::StepKind kind) {
    return [=](Size size) {
        return owning(reversible_rules(16, size.degree, kind.boundary, size.cells),
                      [=](const Sample &s) { library::plan(s.rule, kind, s.cells); });
    };
}

Prepare steps(library::StepKind kind) {
    return [=](Size size) {
        std::vector<library::Step> pool;
        for (const Sample &s : reversible_rules(4, size.degree, kind.boundary, size.cells))
            pool.push_back(library::plan(s.rule, kind, s.cells));
        const auto block = std::make_shared<Buffer>(size.cells / 8);
        return owning(std::move(pool), [=](const library::Step &step) {
            library::apply(step, block->data(), block->data(), block->size());
        });
    };
}

void add_time_and_heap(Rows &rows, const std::string &name, const std::string &against,
                       const Prepare &prepare, Size usual, Size large, Target time_target) {
    const auto enter_time = [=](const Judge &judge) {
        const Work work = prepare(large);
        judge({stopwatch(work), nullptr, [&](double budget) { return race(work, prepare(usual), budget); }});
    };
    const auto enter_heap = [=](const Judge &judge) {
        const auto peak = [&](Size size) { return heap_use(prepare(size).pass).peak; };
        judge({[&](double) { return peak(large); }, nullptr, [&](double) { return Reading(peak(large), peak(usual)); }});
    };
    rows.push_back({"growth", name + ": time", against, Unit::Seconds, Score::Growth, time_target, one_case(enter_time)});
    rows.push_back({"growth", name + ": peak heap", against, Unit::Bytes, Score::Growth, {}, one_case(enter_heap)});
}

void add_tenfold_degree(Rows &rows, const std::string &work, const Prepare &prepare, Size usual) {
    const Size large{10 * usual.degree, usual.cells};
    add_time_and_heap(rows, at_degree(work, large.degree), "degree " + std::to_string(usual.degree),
                      prepare, usual, large, {});
}

void add_tenfold(Rows &rows, const std::string &work, const Prepare &prepare, Size usual,
                 Target cells_target = {}) {
    add_tenfold_degree(rows, work, prepare, usual);
    const Size large{usual.degree, 10 * usual.cells};
    add_time_and_heap(rows,
                      at_degree(work, usual.degree) + ", " + std::to_string(large.cells) + " cells",
                      std::to_string(usual.cells) + " cells", prepare, usual, large, cells_target);
}

} // namespace

void add_growth_rows(Rows &rows) {
    constexpr Size USUAL{256, USUAL_CELLS};
    // 64 KiB and 640 KiB, stepped in place: both are past the first-level cache and within a
    // second-level cache of 1 MiB.
    constexpr Size BLOCK{256, 1 << 19};
    // Ten times 2^20 cells add three or four squarings to a dozen or more.
    constexpr Target LOGARITHMIC{1.5}, LINEAR{12};

    add_tenfold(rows, "Verdict", verdicts, USUAL, LOGARITHMIC);
    add_tenfold_degree(rows, "Period", periods, {64, USUAL_CELLS});
    add_tenfold(rows, "Scan", scans, {256, 1 << 14});
    add_tenfold(rows, "Derive", derivations, USUAL);
    for (const library::StepKind kind : {library::INVERSE, library::RING_INVERSE})
        add_tenfold(rows, kind.name() + " planning", plans(kind), USUAL);
    for (const library::StepKind kind : library::STEP_KINDS)
        add_tenfold(rows, kind.name(), steps(kind), BLOCK, LINEAR);
}
