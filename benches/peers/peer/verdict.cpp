#include "verdict.hpp"

#include <NTL/ZZ.h>

#include <utility>

namespace peer {

namespace {

// Whether Euclid on `a` and `b` meets a remainder of this degree. ShiftAdd takes half the time of
// NTL's `rem` here, where nearly every quotient has one or two terms.
bool has_remainder_of_degree(NTL::GF2X &a, NTL::GF2X &b, long degree) {
    long a_degree = deg(a), b_degree = deg(b);
    while (b_degree > degree) {
        for (; a_degree >= b_degree; a_degree = deg(a)) ShiftAdd(a, b, a_degree - b_degree);
        swap(a, b);
        std::swap(a_degree, b_degree);
    }
    return b_degree == degree;
}

} // namespace

bool is_reversible(const NTL::GF2X &rule, revca_boundary boundary, long cells) {
    // Static, so that NTL reuses their storage from call to call.
    static NTL::GF2XModulus modulus;
    static NTL::GF2X power, scratch;
    static NTL::ZZ exponent;

    const long radius = deg(rule) / 2;
    build(modulus, rule);
    exponent = boundary == REVCA_BOUNDARY_NULL ? cells + radius : cells;
    PowerXMod(power, exponent, modulus);
    if (boundary == REVCA_BOUNDARY_NULL)
        return has_remainder_of_degree(scratch = rule, power, radius);
    GCD(scratch, rule, power += 1);
    return IsOne(scratch);
}

} // namespace peer
