// Periods on NTL, with the primes of 2^d - 1 given: `CanZass`, then a tree of powers.
#pragma once

#include "primes.hpp"

#include <NTL/GF2X.h>

namespace peer {

// The order of x modulo an irreducible polynomial other than x.
NTL::ZZ order_of_x(const NTL::GF2X &irreducible, const PrimeTable &primes);

// The period of a rule with constant term 1.
NTL::ZZ period(const NTL::GF2X &rule, const PrimeTable &primes);

} // namespace peer
