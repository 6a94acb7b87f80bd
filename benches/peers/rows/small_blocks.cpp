#include "small_blocks.hpp"

#include "../peer/dense.hpp"
#include "../peer/step.hpp"

#include <algorithm>

void enter_beside_masked_matrix(const std::vector<library::Step> &steps, long cells, std::size_t blocks,
                                const std::function<Bytes(std::size_t)> &images_of, const Judge &judge) {
    const std::size_t len = blocks * ((cells + 7) / 8);
    const Buffer source(len), target(len);
    const bool is_chained = blocks == 1;
    // Enough calls in a row on one step that its matrix sits in the cache. Odd: a power of two could undo
    // itself on a ring.
    const int calls = !is_chained ? 1 : cells <= 1024 ? 255 : 15;
    const double units = is_chained ? calls : static_cast<double>(len);
    std::uint8_t *const out = target.data(), *const in = is_chained ? out : source.data();

    const auto ours = [=](const library::Step &step) {
        const revca_step_fn routine = revca->step_routine(step.get());
        for (int i = 0; i < calls; i++) library::check(routine(step.get(), in, out, len));
    };
    const auto masked = [=](const peer::MaskedMatrix &matrix) {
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
               std::vector<peer::MaskedMatrix> matrices;
               for (std::size_t index = 0; index < steps.size(); index++) matrices.emplace_back(images_of(index).data(), cells);
               require_same_answer(answers(steps, ours)() == answers(matrices, masked)());
               return race(work, over(matrices, masked, units), budget);
           }});
}

Row masked_matrix_row(const char *group, const std::string &work, std::size_t blocks, const std::vector<long> &cell_counts,
                      Target target, const std::function<void(long, const Judge &)> &enter) {
    Cases cases;
    for (const long cells : cell_counts)
        cases.push_back({std::to_string(cells) + " cells", [=](const Judge &judge) { enter(cells, judge); }});
    const std::string count = blocks == 1 ? "one block" : std::to_string(blocks) + " blocks";
    return {group, work + ", " + count + " of " + range_text(cell_counts) + " cells", "masked matrix",
            blocks == 1 ? Unit::Seconds : Unit::SecondsPerByte, Score::Speed, target, cases};
}

Row small_blocks_row(const char *group, const std::string &work, const SmallBlocks &shape,
                     const std::vector<long> &cell_counts, Target target) {
    return masked_matrix_row(group, work, shape.blocks, cell_counts, target, [=](long cells, const Judge &judge) {
        const Samples samples = reversible_rules(shape.rules, 64, shape.kind.boundary, cells);
        std::vector<library::Step> steps;
        for (const Sample &s : samples) steps.push_back(library::plan(s.rule, shape.kind, cells, shape.generations));
        const long generations = shape.kind.is_inverse() ? -shape.generations : shape.generations;
        const auto images_of = [&](std::size_t index) {
            return peer::images(samples[index].polynomial, shape.kind.boundary, cells, generations);
        };
        enter_beside_masked_matrix(steps, cells, shape.blocks, images_of, judge);
    });
}
