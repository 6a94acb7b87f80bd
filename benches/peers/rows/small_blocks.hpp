// Steps on small blocks as cases, beside their masked matrix.
#pragma once

#include "../peer/dense.hpp"
#include "../samples.hpp"

#include <algorithm>

struct SmallBlocks {
    library::StepKind kind;
    long generations;
    std::size_t rules;
    // A single block is timed by the call and in place, so that each call waits for the one before, as
    // the rounds of a cipher do. More are timed by the byte, from one buffer into another.
    std::size_t blocks;

    Unit unit() const { return blocks == 1 ? Unit::Seconds : Unit::SecondsPerByte; }
};

template <int Cells> void enter_small_blocks(const SmallBlocks &shape, const Judge &judge) {
    constexpr long DEGREE = 64;
    // Enough calls in a row on one rule that its matrix sits in the first-level cache.
    constexpr int CHAINED_CALLS = 255; // odd: a power of two could undo itself on a ring

    const Samples samples = reversible_rules(shape.rules, DEGREE, shape.kind.boundary, Cells);
    std::vector<library::Step> steps;
    for (const Sample &s : samples) steps.push_back(library::plan(s.rule, shape.kind, Cells, shape.generations));
    const std::size_t len = shape.blocks * Cells / 8;
    const Buffer source(len), target(len);
    const bool is_chained = shape.blocks == 1;
    const int calls = is_chained ? CHAINED_CALLS : 1;
    const double units = is_chained ? calls : static_cast<double>(len);
    std::uint8_t *const out = target.data(), *const in = is_chained ? out : source.data();

    const auto ours = [=](const library::Step &step) {
        const revca_step_fn routine = revca->step_routine(step.get());
        for (int i = 0; i < calls; i++) library::check(routine(step.get(), in, out, len));
    };
    const auto dense = [=](const peer::DenseStep<Cells> &matrix) {
        for (int i = 0; i < calls; i++) matrix.apply(in, out, len);
    };
    const auto answers = [&](const auto &pool, auto call) {
        return answers_over(pool, [&, call](const auto &plan) {
            std::copy_n(source.data(), len, out);
            call(plan);
            return target.copy();
        });
    };
    const Work work = over(steps, ours, units);
    judge({stopwatch(work), answers(steps, ours), [&](double budget) {
               std::vector<peer::DenseStep<Cells>> matrices;
               for (const Sample &s : samples)
                   matrices.emplace_back(s.polynomial, shape.kind.boundary, shape.kind.is_inverse(), shape.generations);
               require_same_answer(answers(steps, ours)() == answers(matrices, dense)());
               return race(work, over(matrices, dense, units), budget);
           }});
}

template <int... Cells>
Row small_blocks_row(const char *group, const std::string &work, const SmallBlocks &shape, Target target) {
    const std::string blocks = shape.blocks == 1 ? "one block" : std::to_string(shape.blocks) + " blocks";
    const Cases cases = {Case{std::to_string(Cells) + " cells",
                              [=](const Judge &judge) { enter_small_blocks<Cells>(shape, judge); }}...};
    return {group, work + ", " + blocks + " of " + range_text({Cells...}) + " cells", "masked matrix", shape.unit(),
            Score::Speed, target, cases};
}
