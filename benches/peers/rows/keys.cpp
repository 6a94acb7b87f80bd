// Key set-up beside the same search on NTL, and the inversion on a ring beside NTL's InvMod.
#include "../peer/derive.hpp"
#include "../samples.hpp"
#include "rows.hpp"

namespace {

// The block length of the BIKE key exchange at its first level.
constexpr long RING_CELLS = 12323;

// Only our side plans the inverse: NTL is timed on the search alone.
template <bool MaximalPeriod> Times race_derivations(long degree, std::size_t pool, double budget) {
    const std::vector<Bytes> seeds = random_seeds(pool);
    const auto ours = [=](const Bytes &seed) {
        library::Rule rule = library::derive(seed, degree / 2, USUAL_CELLS, MaximalPeriod);
        if (!MaximalPeriod) library::plan(rule, library::INVERSE, USUAL_CELLS);
        return rule;
    };
    const auto ntl = [=](const Bytes &seed) {
        return peer::derive(seed, degree / 2, USUAL_CELLS, MaximalPeriod);
    };
    for (const Bytes &seed : seeds) {
        const Bytes bits = library::bits_of(ours(seed));
        require_same_answer(polynomial_of(bits.data(), bits.size()) == ntl(seed));
    }
    return race(over(seeds, ours), over(seeds, ntl), budget);
}

// Our side plans and then steps a single cell back, so that both end with the inverse polynomial.
Times race_ring_inversions(double budget) {
    const Samples samples =
        reversible_rules(8, RING_CELLS - 1, REVCA_BOUNDARY_PERIODIC, RING_CELLS);
    const NTL::GF2X ring = NTL::GF2X(NTL::INIT_MONO, RING_CELLS) + 1;
    Bytes cell((RING_CELLS + 7) / 8), our_inverse(cell.size());
    // The step divides by x^radius, and x^(cells - radius) makes up for that.
    BytesFromGF2X(cell.data(), NTL::GF2X(NTL::INIT_MONO, RING_CELLS - RING_CELLS / 2),
                  static_cast<long>(cell.size()));
    NTL::GF2X ntl_inverse;
    const auto ours = [&](const Sample &s) {
        library::apply(library::plan(s.rule, library::RING_INVERSE, RING_CELLS), cell.data(),
                       our_inverse.data(), cell.size());
    };
    const auto ntl = [&](const Sample &s) { InvMod(ntl_inverse, s.polynomial, ring); };
    for (const Sample &s : samples) {
        ours(s);
        ntl(s);
        require_same_answer(polynomial_of(our_inverse.data(), our_inverse.size()) == ntl_inverse);
    }
    return race(over(samples, ours), over(samples, ntl), budget);
}

} // namespace

void add_key_rows(Rows &rows) {
    add_ntl_rows(rows, "Derive and plan the inverse", "NTL's search",
                 {{256, 512, {2, 8}}, {4096, 32, {2, 8}}}, race_derivations<false>);
    add_ntl_rows(rows, "Derive with maximal period", "NTL's search", {{256, 32, {2, 8}}},
                 race_derivations<true>);
    rows.push_back({"ntl",
                    "Ring inversion, " + std::to_string(RING_CELLS) + " cells",
                    "NTL InvMod",
                    Unit::Seconds,
                    Score::Speed,
                    {std::nullopt, 10},
                    race_ring_inversions});
}
