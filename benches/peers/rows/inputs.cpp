// The shortest recurrence of a sequence beside NTL, and the invariant factors of the largest layers.
#include "../samples.hpp"
#include "rows.hpp"

#include <NTL/GF2X.h>

namespace {

// Of irreducible trinomials.
const std::map<long, long> MIDDLE_TERMS = {{127, 1}, {1279, 216}, {9689, 84}, {44497, 8575}, {110503, 25230}};

// An LFSR's output, from a random start.
struct Sequence {
    NTL::vec_GF2 bits;
    Bytes block;

    Sequence(long degree, long count) : bits(NTL::random_vec_GF2(count)), block((count + 7) / 8) {
        for (long n = 0; n + degree < count; n++) bits[n + degree] = bits[n] + bits[n + MIDDLE_TERMS.at(degree)];
        BytesFromGF2X(block.data(), NTL::conv<NTL::GF2X>(bits), static_cast<long>(block.size()));
    }
    library::Rule recurrence() const {
        return library::Rule(
            library::result_of<revca_rule *>(revca->rule_from_sequence, block.data(), block.size(), bits.length(), nullptr));
    }
};

void enter_recurrence(long degree, const Judge &judge) {
    NTL::SetSeed(NTL::ZZ(degree));
    const Sequence sequence(degree, 2 * degree);
    const auto ours = [&] { return sequence.recurrence(); };
    const auto answer = [&] { return library::bits_of(ours()); };
    judge({stopwatch({ours, 1}), answer, [&](double budget) {
               const auto ntl = [&] { return MinPolySeq(sequence.bits, degree); };
               require_same_answer(ntl() == NTL::GF2XFromBytes(answer().data(), degree / 8 + 1));
               return race({ours, 1}, {ntl, 1}, budget);
           }});
}

// Shifts of the lengths 1, 2, ... up to `longest` and then again, side by side, in a random basis.
library::Layer shifts(long longest) {
    constexpr long CELLS = REVCA_MAX_LAYER_CELLS, SIZE = CELLS / 8;
    Bytes images(CELLS * SIZE);
    for (long cell = 0, length = longest; cell < CELLS; cell += length, length = length % longest + 1)
        for (long at = cell + 1; at < std::min(cell + length, CELLS); at++) images[(at - 1) * SIZE + at / 8] = 1 << at % 8;
    const Samples samples = reversible_rules(1, 2 * CELLS - 2, REVCA_BOUNDARY_NULL, CELLS);
    const auto basis = library::new_layer(revca->layer_from_rule, samples[0].rule.get(), REVCA_BOUNDARY_NULL, CELLS);
    const auto plain = library::new_layer(revca->layer_from_matrix, images.data(), images.size(), CELLS);
    const auto half = library::new_layer(revca->layer_then, basis.get(), plain.get());
    return library::new_layer(revca->layer_then, half.get(), library::new_layer(revca->layer_inverse, basis.get()).get());
}

void enter_invariant_factors(long longest, const Judge &judge) {
    const library::Layer layer = shifts(longest);
    const auto ask = [&] {
        revca->rule_iter_free(library::result_of<revca_rule_iter *>(revca->layer_invariant_factors, layer.get(), nullptr));
    };
    judge(amount_entry([&] { return stopwatch({ask, 1})(0); }));
}

} // namespace

void add_input_rows(Rows &rows) {
    Cases degrees, layers;
    for (const auto &[degree, middle] : MIDDLE_TERMS)
        degrees.push_back({"degree " + std::to_string(degree), [degree = degree](const Judge &judge) { enter_recurrence(degree, judge); }});
    rows.push_back({"inputs", "Shortest recurrence, degree 127 to 110503", "NTL", Unit::Seconds, Score::Speed, {}, degrees});
    rows.push_back({"inputs", "Shortest recurrence of a million bits, degree 110503: time", "", Unit::Seconds, Score::Amount, {10},
                    one_case([](const Judge &judge) {
                        const Sequence sequence(110503, 1000000);
                        judge(amount_entry([&] { return stopwatch({[&] { sequence.recurrence(); }, 1})(0); }));
                    })});
    for (const long longest : {1, 2, 90, 4096})
        layers.push_back({"degrees up to " + std::to_string(longest), [=](const Judge &judge) { enter_invariant_factors(longest, judge); }});
    rows.push_back({"inputs", "Invariant factors of 4096 cells, from 1 to 4096 of them: time", "", Unit::Seconds, Score::Amount, {10}, layers});
}
