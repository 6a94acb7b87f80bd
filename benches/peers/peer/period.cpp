#include "period.hpp"

#include <NTL/GF2XFactoring.h>

#include <algorithm>

namespace peer {

namespace {

// Multiplies `order` by the order of `element`, which divides the tree's product.
void gather_order(NTL::ZZ &order, NTL::GF2X element, const PrimeTree &tree,
                  const NTL::GF2XModulus &modulus) {
    if (IsOne(element)) return;
    if (tree.halves.empty()) {
        for (long left = tree.multiplicity; left > 0 && !IsOne(element); left--) {
            order *= tree.prime;
            if (left > 1) PowerMod(element, element, tree.prime, modulus);
        }
        return;
    }
    for (int half = 0; half < 2; half++) {
        const NTL::ZZ &others = tree.halves[1 - half].product;
        gather_order(order,
                     IsX(element) ? PowerXMod(others, modulus) : PowerMod(element, others, modulus),
                     tree.halves[half], modulus);
    }
}

} // namespace

NTL::ZZ order_of_x(const NTL::GF2X &irreducible, const PrimeTable &primes) {
    static NTL::GF2XModulus modulus;
    NTL::ZZ order(1);
    if (deg(irreducible) == 1) return order;
    build(modulus, irreducible);
    gather_order(order, NTL::GF2X(NTL::INIT_MONO, 1), primes.at(deg(irreducible)), modulus);
    return order;
}

NTL::ZZ period(const NTL::GF2X &rule, const PrimeTable &primes) {
    static NTL::vec_pair_GF2X_long factors;
    CanZass(factors, rule);
    NTL::ZZ lcm(1);
    long multiplicity = 1;
    for (const auto &factor : factors) {
        const NTL::ZZ order = order_of_x(factor.a, primes);
        lcm *= order / GCD(lcm, order);
        multiplicity = std::max(multiplicity, factor.b);
    }
    return lcm << NTL::NextPowerOfTwo(multiplicity);
}

} // namespace peer
