// The primes of 2^d - 1, made ready outside the timing.
#pragma once

#include <NTL/ZZ.h>

#include <map>
#include <vector>

namespace peer {

// A product tree of prime powers, so that an order costs a few full powers and not one per prime.
struct PrimeTree {
    NTL::ZZ product;
    std::vector<PrimeTree> halves; // two, or none in a leaf
    NTL::ZZ prime = {};            // in a leaf
    long multiplicity = 0;         // in a leaf
};

using PrimeTable = std::map<long, PrimeTree>;

// The tree of 2^d - 1 for each d from 2 to 512. The numbers come from the library's table file,
// and NTL checks each product and each prime.
const PrimeTable &prime_table();

} // namespace peer
