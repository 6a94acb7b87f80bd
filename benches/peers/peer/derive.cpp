#include "derive.hpp"

#include "period.hpp"
#include "shake.hpp"
#include "verdict.hpp"

#include <NTL/GF2XFactoring.h>

#include <string_view>

namespace peer {

namespace {

Shake256 candidate_stream(const std::vector<std::uint8_t> &seed, long radius, long cells,
                          bool maximal_period) {
    constexpr std::string_view DOMAIN_TAG = "revca rule v1";
    std::vector<std::uint8_t> message(DOMAIN_TAG.begin(), DOMAIN_TAG.end());
    const auto append = [&](std::uint64_t value, int bytes) {
        for (int i = 0; i < bytes; i++)
            message.push_back(static_cast<std::uint8_t>(value >> 8 * i));
    };
    append(radius, 4);
    append(radius, 4);
    append(REVCA_BOUNDARY_NULL, 4);
    append(cells, 8);
    append(maximal_period ? REVCA_MAXIMAL_PERIOD : 0, 4);
    message.insert(message.end(), seed.begin(), seed.end());
    return Shake256(message);
}

// The product of the irreducible polynomials of degree 2 to 5, which fits in a word.
NTL::GF2XModulus small_factors() {
    NTL::GF2X product(1);
    for (std::uint8_t bits = 4; bits < 64; bits++) {
        const NTL::GF2X factor = NTL::GF2XFromBytes(&bits, 1);
        if (IterIrredTest(factor)) product *= factor;
    }
    return product;
}

bool has_small_factor(const NTL::GF2X &candidate) {
    static const NTL::GF2XModulus sieve = small_factors();
    static NTL::GF2X common;
    if (weight(candidate) % 2 == 0) return true;
    rem(common, candidate, sieve);
    GCD(common, sieve, common);
    return !IsOne(common);
}

// The tests come in the order that measured fastest.
bool is_primitive_and_reversible(const NTL::GF2X &candidate, long cells) {
    return !has_small_factor(candidate) && is_reversible(candidate, REVCA_BOUNDARY_NULL, cells) &&
           IterIrredTest(candidate) &&
           order_of_x(candidate, prime_table()) == prime_table().at(deg(candidate)).product;
}

} // namespace

NTL::GF2X derive(const std::vector<std::uint8_t> &seed, long radius, long cells,
                 bool maximal_period) {
    const long degree = 2 * radius;
    Shake256 stream = candidate_stream(seed, radius, cells, maximal_period);
    std::vector<std::uint8_t> bits(degree / 8 + 1);
    NTL::GF2X candidate;
    do {
        stream.read(bits);
        GF2XFromBytes(candidate, bits.data(), static_cast<long>(bits.size()));
        trunc(candidate, candidate, degree);
        SetCoeff(candidate, 0);
        SetCoeff(candidate, degree);
    } while (!(maximal_period ? is_primitive_and_reversible(candidate, cells)
                              : is_reversible(candidate, REVCA_BOUNDARY_NULL, cells)));
    return candidate;
}

} // namespace peer
