#include "primes.hpp"

#include "../row.hpp"

#include <algorithm>
#include <fstream>
#include <sstream>

namespace peer {

namespace {

constexpr long LARGEST_EXPONENT = 512;

using Leaves = std::vector<PrimeTree>;

// Row k of the file holds the primes modulo which 2 has order k.
std::map<long, std::vector<NTL::ZZ>> read_primes_by_order() {
    std::ifstream file(PRIME_TABLE_PATH);
    require(file.is_open(), "cannot read " PRIME_TABLE_PATH);
    std::map<long, std::vector<NTL::ZZ>> primes;
    for (std::string line; std::getline(file, line);) {
        std::istringstream fields(line);
        long order = 0;
        char colon = 0;
        if (!(fields >> order >> colon) || order > LARGEST_EXPONENT) continue;
        for (std::string digits; fields >> digits;) {
            primes[order].push_back(NTL::conv<NTL::ZZ>(digits.c_str()));
            require(ProbPrime(primes[order].back(), 1), "the prime table holds a composite");
        }
    }
    return primes;
}

// Joins the two smallest trees until one is left, as Huffman does: a large prime ends near the
// root, where it is in the fewest exponents.
PrimeTree join(Leaves trees) {
    while (trees.size() > 1) {
        std::sort(trees.begin(), trees.end(),
                  [](const auto &a, const auto &b) { return a.product > b.product; });
        const Leaves halves(trees.end() - 2, trees.end());
        trees.pop_back();
        trees.back() = {halves[0].product * halves[1].product, halves};
    }
    return trees.front();
}

PrimeTable build_table() {
    const auto primes_by_order = read_primes_by_order();
    PrimeTable table;
    for (long exponent = 2; exponent <= LARGEST_EXPONENT; exponent++) {
        NTL::ZZ rest = NTL::power2_ZZ(exponent) - 1;
        Leaves leaves;
        for (const auto &[order, primes] : primes_by_order) {
            if (exponent % order != 0) continue;
            for (const NTL::ZZ &prime : primes) {
                long multiplicity = 0;
                while (divide(rest, rest, prime)) multiplicity++;
                if (multiplicity > 0)
                    leaves.push_back({power(prime, multiplicity), {}, prime, multiplicity});
            }
        }
        require(IsOne(rest), "the prime table lacks a prime");
        table[exponent] = join(leaves);
    }
    return table;
}

} // namespace

const PrimeTable &prime_table() {
    static const PrimeTable table = build_table();
    return table;
}

} // namespace peer
