// MDS mixers beside the masked matrix and ISA-L, and rule mixers beside the library's own steps.
#include "../peer/dense.hpp"
#include "../peer/isal.hpp"
#include "../samples.hpp"
#include "rows.hpp"

#include <algorithm>
#include <array>

namespace {

using Sides = std::array<std::uint32_t, 3>;

// A lone block is mixed in place, so that each call waits for the one before. Odd, for rings.
constexpr int CHAINED_CALLS = 63;

class Mixer {
  public:
    explicit Mixer(Sides sides) : memory_(REVCA_MIXER_MDS_SIZE(sides[0], sides[1], sides[2])) { derive(sides); }

    Mixer(const Bytes &bits, std::uint32_t radius, revca_boundary boundary, long cells)
        : memory_(REVCA_MIXER_RULE_SIZE(2 * radius)) {
        library::check(revca->mixer_from_rule(memory_.data(), memory_.size(), bits.data(), bits.size(), radius, radius,
                                              boundary, cells, &handle_));
    }

    void derive(Sides sides) {
        static const Bytes seed = random_seeds(1)[0];
        library::check(revca->mixer_derive_mds(memory_.data(), memory_.size(), seed.data(), seed.size(), sides[0],
                                               sides[1], sides[2], &handle_));
    }

    void mix(const std::uint8_t *in, std::uint8_t *out, std::size_t len, bool is_inverse = false) const {
        library::check((is_inverse ? revca->mixer_inverse : revca->mixer_forward)(handle_, in, out, len));
    }

  private:
    Buffer memory_;
    revca_mixer *handle_;
};

// Both sides take one buffer to another, or chain on one. Their answers must agree.
template <class Ours, class Other>
void race_on_blocks(std::size_t size, std::size_t blocks, Ours ours, Other other, const Judge &judge) {
    const std::size_t len = size * blocks;
    const Buffer source(len), target(len);
    const int calls = blocks == 1 ? CHAINED_CALLS : 1;
    std::uint8_t *const out = target.data(), *const in = blocks == 1 ? out : source.data();
    const auto work_of = [=](auto call) {
        return Work{[=] { for (int i = 0; i < calls; i++) call(in, out, len); }, blocks == 1 ? calls : 1.0 * len};
    };
    const auto answer_of = [&](const Work &work) {
        std::copy_n(source.data(), len, out);
        work.pass();
        return target.copy();
    };
    const Work work = work_of(ours);
    judge({stopwatch(work), [&] { return answer_of(work); }, [&](double budget) {
               require_same_answer(answer_of(work) == answer_of(work_of(other)));
               return race(work, work_of(other), budget);
           }});
}

Case beside_masked_matrix(std::uint32_t size, std::size_t blocks) {
    return {std::to_string(size) + " bytes", [=](const Judge &judge) {
                const Mixer mixer({size, 1, 1});
                Bytes images(8 * size * size);
                for (std::uint32_t cell = 0; cell < 8 * size; cell++) images[cell * size + cell / 8] = 1 << cell % 8;
                mixer.mix(images.data(), images.data(), images.size());
                const peer::MaskedMatrix matrix(images.data(), 8 * size);
                race_on_blocks(size, blocks, [&](auto... buffers) { mixer.mix(buffers...); },
                               [&](auto... buffers) { matrix.apply(buffers...); }, judge);
            }};
}

void enter_sector(const Judge &judge) {
    const Mixer mixer({16, 16, 16});
    const Buffer sector(4096), scratch(4096);
    const Work work{[&] { mixer.mix(sector.data(), sector.data(), sector.size()); }, 1};
    judge({stopwatch(work), nullptr, [&](double budget) {
               peer::Cauchy16 matrix;
               return race(work, {[&] { matrix.three_passes(sector.data(), scratch.data()); }, 1}, budget);
           }});
}

void enter_set_up(const Judge &judge) {
    Mixer mixer({16, 1, 1});
    const Work work{[&] { mixer.derive({16, 1, 1}); }, 1};
    judge({stopwatch(work), nullptr, [&](double budget) { return race(work, {[] { keep(peer::Cauchy16()); }, 1}, budget); }});
}

void enter_rule_set_up(const Judge &judge) {
    constexpr std::uint32_t RADIUS = 32, CELLS = 128;
    const std::vector<Bytes> seeds = random_seeds(64);
    const Buffer memory(REVCA_MIXER_RULE_SIZE(2 * RADIUS));
    const Work work = over(seeds, [&](const Bytes &seed) {
        revca_mixer *mixer;
        library::check(revca->mixer_derive_rule(memory.data(), memory.size(), seed.data(), seed.size(), RADIUS, RADIUS,
                                                REVCA_BOUNDARY_NULL, CELLS, &mixer));
    });
    const Work by_steps = over(seeds, [&](const Bytes &seed) {
        const library::Rule rule = library::derive(seed, RADIUS, CELLS, false);
        for (const library::StepKind kind : {library::FORWARD, library::INVERSE}) keep(library::plan(rule, kind, CELLS));
    });
    judge({stopwatch(work), nullptr, [&](double budget) { return race(work, by_steps, budget); }});
}

void enter_rule(library::StepKind kind, long cells, const Judge &judge) {
    const Samples samples = reversible_rules(1, 64, kind.boundary, cells);
    const library::Step step = library::plan(samples[0].rule, kind, cells);
    const Mixer mixer(library::bits_of(samples[0].rule), 32, kind.boundary, cells);
    race_on_blocks((cells + 7) / 8, 1, [&](auto... buffers) { mixer.mix(buffers..., kind.is_inverse()); },
                   [&](auto... buffers) { library::apply(step, buffers...); }, judge);
}

} // namespace

void add_mixer_rows(Rows &rows) {
    const auto add = [&](const std::string &name, const char *against, Unit unit, Target with_gfni, Target without, Cases cases) {
        rows.push_back({"mixers", name, against, unit, Score::Speed, with_gfni, cases, {{"avx2", without}, {"avx2-pclmul", without}}});
    };
    const char *const masked = "masked matrix";
    add("MDS mixer, one block of 16 bytes", masked, Unit::Seconds, {4, 8}, {1.3, 3}, {beside_masked_matrix(16, 1)});
    add("MDS mixer, 200 blocks of 16 bytes", masked, Unit::SecondsPerByte, {15, 40}, {3, 8}, {beside_masked_matrix(16, 200)});
    add("MDS mixer, one block of 24 to 128 bytes", masked, Unit::Seconds, {3, 6}, {0.7, 2},
        {beside_masked_matrix(24, 1), beside_masked_matrix(32, 1), beside_masked_matrix(48, 1), beside_masked_matrix(128, 1)});
    add("MDS mixer, a sector of 16 by 16 by 16", "ISA-L", Unit::Seconds, {2, 6}, {0.5, 1}, one_case(enter_sector));
    add("MDS mixer, set-up for 16 bytes", "ISA-L", Unit::Seconds, {2, 10}, {2, 10}, one_case(enter_set_up));
    add("Rule mixer, set-up for degree 64 on 128 cells", "a rule and both steps", Unit::Seconds, {}, {}, one_case(enter_rule_set_up));
    for (const library::StepKind kind : library::STEP_KINDS) {
        Cases cases;
        for (const long cells : {128, 136, 200, 256, 512, 1001, 2048, 4096, 12323, 32768})
            cases.push_back({std::to_string(cells) + " cells", [=](const Judge &judge) { enter_rule(kind, cells, judge); }});
        add(at_degree(kind.name() + " by a mixer", 64) + ", 128 to 32768 cells", "revca_step_apply", Unit::Seconds,
            {0.15, 0.5}, {0.15, 0.5}, cases);
    }
}
