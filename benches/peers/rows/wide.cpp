// Rules as wide as their ring beside BIKE's code, and periods of wide, sparse rules beside NTL.
#include "../peer/bike.hpp"
#include "../samples.hpp"
#include "rows.hpp"

namespace {

using peer::BikeElement;
using peer::BikeLevel;

constexpr std::size_t POOL = 4;

struct RingRule {
    library::Rule rule;
    BikeElement polynomial;
};

std::size_t bytes_for(long cells) { return (cells + 7) / 8; }

// With a right radius of 0, a step is the plain product with the rule's polynomial.
library::Rule one_sided_rule(const NTL::GF2X &polynomial) {
    Bytes bits(bytes_for(deg(polynomial) + 1));
    BytesFromGF2X(bits.data(), polynomial, static_cast<long>(bits.size()));
    return library::Rule(library::result_of<revca_rule *>(
        revca->rule_from_bits, bits.data(), bits.size(), std::uint32_t(deg(polynomial)), 0u));
}

std::vector<RingRule> ring_rules(long cells) {
    std::vector<RingRule> rules;
    for (const Sample &s : reversible_rules(POOL, cells - 1, REVCA_BOUNDARY_PERIODIC, cells)) {
        rules.push_back({one_sided_rule(s.polynomial), {}});
        BytesFromGF2X(rules.back().polynomial.bytes, s.polynomial, sizeof(BikeElement));
    }
    return rules;
}

Bytes bytes_of(const BikeElement &element, long cells) { return {element.bytes, element.bytes + bytes_for(cells)}; }

void enter_products(const BikeLevel &level, const Judge &judge) {
    const std::vector<RingRule> rules = ring_rules(level.cells);
    const BikeElement &factor = rules.front().polynomial;
    const library::Step step =
        library::plan(rules.front().rule, library::RING_FORWARD, level.cells);
    BikeElement our_product, bike_product;
    const auto ours = [&](const RingRule &row) {
        library::apply(step, row.polynomial.bytes, our_product.bytes, bytes_for(level.cells));
    };
    const auto bike = [&](const RingRule &row) {
        level.multiply(&bike_product, &factor, &row.polynomial);
    };
    const auto answer = [&](const RingRule &row) {
        ours(row);
        return bytes_of(our_product, level.cells);
    };
    const Work work = over(rules, ours);
    judge({stopwatch(work), answers_over(rules, answer), [&](double budget) {
               for (const RingRule &row : rules) {
                   bike(row);
                   require_same_answer(answer(row) == bytes_of(bike_product, level.cells));
               }
               return race(work, over(rules, bike), budget);
           }});
}

void enter_inversions(const BikeLevel &level, const Judge &judge) {
    const std::vector<RingRule> rules = ring_rules(level.cells);
    BikeElement one, our_inverse, bike_inverse;
    one.bytes[0] = 1;
    const auto ours = [&](const RingRule &r) {
        return library::plan(r.rule, library::RING_INVERSE, level.cells);
    };
    const auto bike = [&](const RingRule &r) { level.invert(&bike_inverse, &r.polynomial); };
    const auto answer = [&](const RingRule &r) {
        library::apply(ours(r), one.bytes, our_inverse.bytes, bytes_for(level.cells));
        return bytes_of(our_inverse, level.cells);
    };
    const Work work = over(rules, ours);
    judge({stopwatch(work), answers_over(rules, answer), [&](double budget) {
               for (const RingRule &r : rules) {
                   bike(r);
                   require_same_answer(answer(r) == bytes_of(bike_inverse, level.cells));
               }
               return race(work, over(rules, bike), budget);
           }});
}

// Highest first, and without 0.
using Exponents = std::vector<long>;

// Each is irreducible, and its 2^degree - 1 is prime, so that is its period.
const Exponents SPARSE_RULES[] = {
    {9689, 84}, {9689, 21, 19, 16}, {9689, 7712, 5463, 2799}, {19937, 881}, {23209, 1530}, {44497, 21034},
};

void enter_sparse_period(const Exponents &exponents, const Judge &judge) {
    const long degree = exponents.front();
    NTL::GF2X polynomial(NTL::INIT_MONO, 0), power;
    for (const long exponent : exponents) SetCoeff(polynomial, exponent);
    const library::Rule rule = one_sided_rule(polynomial);
    library::Nat period;
    const Work work{[&] { period = library::period(rule); }, 1};
    const auto answer = [&] { return library::bytes_of(period, degree); };
    judge({stopwatch(work), answer, [&](double budget) {
               const NTL::GF2XModulus modulus(polynomial);
               const auto ntl = [&] {
                   SetX(power);
                   for (long i = 0; i < degree; i++) SqrMod(power, power, modulus);
               };
               const Times times = race(work, {ntl, 1}, budget);
               // As the degree is prime, x^(2^degree) = x proves the polynomial irreducible.
               Bytes all_ones(bytes_for(degree), 0xff);
               all_ones.front() >>= 8 * all_ones.size() - degree;
               require_same_answer(IsX(power) && answer() == all_ones);
               return times;
           }});
}

std::string text_of(const Exponents &exponents) {
    std::string text;
    for (const long exponent : exponents) text += "x^" + std::to_string(exponent) + "+";
    return text + "1";
}

} // namespace

void add_wide_rows(Rows &rows) {
    const auto add = [&](const std::string &name, const char *against, Target target, auto enter) {
        rows.push_back({"wide", name, against, Unit::Seconds, Score::Speed, target, one_case(enter)});
    };
    for (const BikeLevel &level : peer::BIKE_LEVELS)
        add("Ring product, " + std::to_string(level.cells) + " cells", "BIKE", {1, 1.5},
            [=](const Judge &judge) { enter_products(level, judge); });
    for (const BikeLevel &level : peer::BIKE_LEVELS)
        add("Ring inversion, " + std::to_string(level.cells) + " cells", "BIKE", {1, 1.5},
            [=](const Judge &judge) { enter_inversions(level, judge); });
    for (const Exponents &exponents : SPARSE_RULES)
        add("Period of " + text_of(exponents), "NTL's squarings", {1, exponents.size() == 2 ? 20 : 3},
            [=](const Judge &judge) { enter_sparse_period(exponents, judge); });
}
