// Key set-up beside the same search on NTL, and the inversion on a ring beside NTL's InvMod.
#include "../peer/derive.hpp"
#include "../samples.hpp"
#include "rows.hpp"

namespace {

// The block length of the BIKE key exchange at its first level.
constexpr long RING_CELLS = 12323;

// Only our side plans the inverse: NTL is timed on the search alone.
template <bool MaximalPeriod> void enter_derivations(long degree, const Judge &judge) {
    const std::vector<Bytes> seeds = random_seeds(MaximalPeriod ? 32 : (1 << 17) / degree);
    const auto ours = [=](const Bytes &seed) {
        library::Rule rule = library::derive(seed, degree / 2, USUAL_CELLS, MaximalPeriod);
        if (!MaximalPeriod) library::plan(rule, library::INVERSE, USUAL_CELLS);
        return rule;
    };
    const auto ntl = [=](const Bytes &seed) {
        return peer::derive(seed, degree / 2, USUAL_CELLS, MaximalPeriod);
    };
    const auto answer = [&](const Bytes &seed) { return library::bits_of(ours(seed)); };
    const Work work = over(seeds, ours);
    judge({stopwatch(work), answers_over(seeds, answer), [&](double budget) {
               for (const Bytes &seed : seeds) {
                   const Bytes bits = answer(seed);
                   require_same_answer(polynomial_of(bits.data(), bits.size()) == ntl(seed));
               }
               return race(work, over(seeds, ntl), budget);
           }});
}

// Our side plans and then steps a single cell back, so that both end with the inverse polynomial.
void enter_ring_inversions(const Judge &judge) {
    const Samples samples =
        reversible_rules(8, RING_CELLS - 1, REVCA_BOUNDARY_PERIODIC, RING_CELLS);
    const NTL::GF2X ring = NTL::GF2X(NTL::INIT_MONO, RING_CELLS) + 1;
    Bytes cell((RING_CELLS + 7) / 8), our_inverse(cell.size());
    // The step divides by x^radius, and x^(cells - radius) makes up for that.
    BytesFromGF2X(cell.data(), NTL::GF2X(NTL::INIT_MONO, RING_CELLS - RING_CELLS / 2),
                  static_cast<long>(cell.size()));
    NTL::GF2X ntl_inverse;
    const auto ours = [&](const Sample &s) -> const Bytes & {
        library::apply(library::plan(s.rule, library::RING_INVERSE, RING_CELLS), cell.data(),
                       our_inverse.data(), cell.size());
        return our_inverse;
    };
    const auto ntl = [&](const Sample &s) { InvMod(ntl_inverse, s.polynomial, ring); };
    const Work work = over(samples, ours);
    judge({stopwatch(work), answers_over(samples, ours), [&](double budget) {
               for (const Sample &s : samples) {
                   ntl(s);
                   require_same_answer(polynomial_of(ours(s).data(), our_inverse.size()) == ntl_inverse);
               }
               return race(work, over(samples, ntl), budget);
           }});
}

} // namespace

void add_key_rows(Rows &rows) {
    rows.push_back(degrees_row("ntl", "Derive and plan the inverse", "NTL's search",
                               {256, 258, 600, 1024, 2050, 4096}, {2, 8}, enter_derivations<false>));
    rows.push_back(degrees_row("ntl", "Derive with maximal period", "NTL's search", {64, 130, 256}, {2, 8},
                               enter_derivations<true>));
    rows.push_back({"ntl", "Ring inversion, " + std::to_string(RING_CELLS) + " cells", "NTL InvMod",
                    Unit::Seconds, Score::Speed, {std::nullopt, 10}, one_case(enter_ring_inversions)});
}
