// Irreducibility, factors and powers of x beside NTL.
#include "../samples.hpp"
#include "rows.hpp"

#include <NTL/GF2XFactoring.h>

#include <algorithm>
#include <map>
#include <set>

namespace {

using NTL::GF2X;

enum class Input { Random, Irreducible, Sparse };

// Those of ciphers and curves, and those just past a width at which the arithmetic changes its method.
const std::vector<long> LOW_DEGREES = {64, 65, 100, 128, 163, 233, 257, 409, 512, 571, 700, 800, 1000};
const std::vector<long> HIGH_DEGREES = {1025, 1279, 1600, 2048, 3217, 4096, 4423, 6000, 8192, 9689, 10000};
const std::vector<long> FEWER_HIGH_DEGREES = {1025, 1600, 3217, 10000};

// With the fewest terms. NTL's own table ends at degree 2048; the races check these.
GF2X sparse_irreducible(long degree) {
    static const std::map<long, std::vector<long>> MIDDLE_TERMS = {
        {3217, {67}},      {4096, {27, 15, 1}}, {4423, {271}},        {6000, {23, 21, 12}},
        {8192, {9, 5, 2}}, {9689, {84}},        {10000, {19, 13, 9}},
    };
    if (degree <= 2048) return NTL::BuildSparseIrred_GF2X(degree);
    GF2X polynomial(NTL::INIT_MONO, degree);
    for (const long exponent : MIDDLE_TERMS.at(degree)) SetCoeff(polynomial, exponent);
    return polynomial + 1;
}

Bytes bits_of(const GF2X &polynomial, long degree) {
    Bytes bits(degree / 8 + 1);
    BytesFromGF2X(bits.data(), polynomial, static_cast<long>(bits.size()));
    return bits;
}

std::vector<GF2X> polynomials_of(Input input, long degree, std::size_t random_count) {
    if (input == Input::Sparse) return {sparse_irreducible(degree)};
    NTL::SetSeed(NTL::ZZ(degree));
    if (input == Input::Random) {
        std::vector<GF2X> polynomials(random_count);
        for (GF2X &f : polynomials) SetCoeff(f = NTL::LeftShift(NTL::random_GF2X(degree - 1), 1) + 1, degree);
        return polynomials;
    }
    static std::map<long, std::vector<GF2X>> irreducibles; // kept, as they are slow to find
    std::vector<GF2X> &found = irreducibles[degree];
    while (static_cast<long>(found.size()) < std::max(1L, 2048 / degree))
        found.push_back(BuildRandomIrred(sparse_irreducible(degree)));
    return found;
}

Samples samples_of(Input input, long degree, std::size_t random_count) {
    Samples samples;
    for (const GF2X &polynomial : polynomials_of(input, degree, random_count)) {
        const Bytes bits = bits_of(polynomial, degree);
        library::Rule rule(library::result_of<revca_rule *>(revca->rule_from_bits, bits.data(), bits.size(),
                                                            std::uint32_t(degree), 0u));
        samples.push_back({std::move(rule), polynomial, 0});
    }
    return samples;
}

// NTL has only a search for factors, which takes longer than this on an irreducible polynomial.
bool passes_rabins_test(const GF2X &f) {
    const NTL::GF2XModulus modulus(f);
    const GF2X x(NTL::INIT_MONO, 1);
    GF2X power = x;
    for (long squares = 1; squares <= deg(f); squares++) {
        SqrMod(power, power, modulus);
        const bool is_tested = deg(f) % squares == 0 && NTL::ProbPrime(deg(f) / squares);
        if (is_tested && !IsOne(GCD(f, power + x))) return false;
    }
    return power == x;
}

void enter_irreducibility(Input input, long degree, const Judge &judge) {
    const Samples samples = samples_of(input, degree, 256);
    const auto ours = [](const Sample &s) {
        return library::result_of<bool>(revca->rule_is_irreducible, s.rule.get(), nullptr);
    };
    const auto search = [](const Sample &s) { return IterIrredTest(s.polynomial) != 0; };
    const auto rabin = [](const Sample &s) { return passes_rabins_test(s.polynomial); };
    const Work work = over(samples, ours);
    judge({stopwatch(work), answers_over(samples, ours), [&](double budget) {
               if (input == Input::Random) {
                   for (const Sample &s : samples) require_same_answer(ours(s) == search(s));
                   return race(work, over(samples, search), budget);
               }
               for (const Sample &s : samples) require_same_answer(ours(s) && rabin(s));
               const Times first = race(work, over(samples, search), budget / 2);
               const Times second = race(work, over(samples, rabin), budget / 2);
               return first.other < second.other ? first : second;
           }});
}

std::vector<library::Rule> our_factors(const Sample &s) {
    const std::unique_ptr<revca_rule_iter, decltype(&revca_rule_iter_free)> iter(
        library::result_of<revca_rule_iter *>(revca->rule_factors, s.rule.get(), nullptr),
        revca->rule_iter_free);
    std::vector<library::Rule> factors;
    while (revca_rule *next = library::result_of<revca_rule *>(revca->rule_iter_next, iter.get()))
        factors.emplace_back(next);
    return factors;
}

Bytes joined(const std::multiset<Bytes> &factors) {
    return answers_over(factors, [](const Bytes &bits) { return bits; })();
}

void enter_factors(Input input, long degree, const Judge &judge) {
    const Samples samples = samples_of(input, degree, std::max(2L, 8192 / degree));
    const auto ntl = [](const Sample &s) { return CanZass(s.polynomial); };
    const auto answer = [](const Sample &s) {
        std::multiset<Bytes> factors;
        for (const library::Rule &factor : our_factors(s)) factors.insert(library::bits_of(factor));
        return joined(factors);
    };
    const Work work = over(samples, our_factors);
    judge({stopwatch(work), answers_over(samples, answer), [&](double budget) {
               for (const Sample &s : samples) {
                   std::multiset<Bytes> factors;
                   for (const auto &factor : ntl(s))
                       for (long i = 0; i < factor.b; i++) factors.insert(bits_of(factor.a, deg(factor.a)));
                   require_same_answer(answer(s) == joined(factors));
               }
               return race(work, over(samples, ntl), budget);
           }});
}

// NTL gets its modulus ready made; revca makes its own in each call.
void enter_x_powers(Input input, long degree, long exponent_bits, const Judge &judge) {
    const Samples samples = samples_of(input, degree, 1);
    NTL::SetSeed(NTL::ZZ(exponent_bits));
    std::vector<std::pair<library::Nat, NTL::ZZ>> exponents(std::max(1L, 4096 / exponent_bits));
    for (auto &[nat, integer] : exponents) {
        integer = NTL::RandomLen_ZZ(exponent_bits);
        Bytes bytes; // big-endian
        for (long at = NumBytes(integer) - 1; at >= 0; at--) bytes.push_back(trunc_long(integer >> 8 * at, 8));
        nat.reset(library::result_of<revca_nat *>(revca->nat_from_bytes, bytes.data(), bytes.size()));
    }
    Bytes our_power(degree / 8 + 1);
    const auto ours = [&](const auto &exponent) -> const Bytes & {
        library::result_of<std::size_t>(revca->rule_x_power, samples[0].rule.get(), exponent.first.get(),
                                        nullptr, our_power.data(), our_power.size());
        return our_power;
    };
    const Work work = over(exponents, ours);
    judge({stopwatch(work), answers_over(exponents, ours), [&](double budget) {
               const NTL::GF2XModulus modulus(samples[0].polynomial);
               GF2X ntl_power;
               const auto ntl = [&](const auto &exponent) { PowerXMod(ntl_power, exponent.second, modulus); };
               for (const auto &exponent : exponents) {
                   ntl(exponent);
                   require_same_answer(ours(exponent) == bits_of(ntl_power, degree));
               }
               return race(work, over(exponents, ntl), budget);
           }});
}

void enter_short_powers(Input input, long degree, const Judge &judge) { enter_x_powers(input, degree, 64, judge); }
void enter_long_powers(Input input, long degree, const Judge &judge) { enter_x_powers(input, degree, degree, judge); }

struct Question {
    const char *name;
    void (*enter)(Input, long degree, const Judge &);
    Input input;
};

const Question QUESTIONS[] = {
    {"Irreducibility, random", enter_irreducibility, Input::Random},
    {"Irreducibility, irreducible", enter_irreducibility, Input::Irreducible},
    {"Irreducibility, sparse irreducible", enter_irreducibility, Input::Sparse},
    {"Factors, random", enter_factors, Input::Random},
    {"Factors, irreducible", enter_factors, Input::Irreducible},
    {"Factors, sparse irreducible", enter_factors, Input::Sparse},
    {"x to a 64-bit power, random", enter_short_powers, Input::Random},
    {"x to a 64-bit power, sparse irreducible", enter_short_powers, Input::Sparse},
    {"x to a full power, random", enter_long_powers, Input::Random},
    {"x to a full power, sparse irreducible", enter_long_powers, Input::Sparse},
};

} // namespace

void add_polynomial_rows(Rows &rows, bool is_reduced) {
    for (const Question &question : QUESTIONS) {
        const auto enter = [&](long degree, const Judge &judge) { question.enter(question.input, degree, judge); };
        for (const std::vector<long> &degrees : {LOW_DEGREES, is_reduced ? FEWER_HIGH_DEGREES : HIGH_DEGREES})
            rows.push_back(degrees_row("polynomials", question.name, "NTL", degrees, {1}, enter));
    }
}
