// Periods beside NTL's CanZass and PowerXMod.
#include "../peer/period.hpp"
#include "../samples.hpp"
#include "rows.hpp"

#include <algorithm>

namespace {

NTL::ZZ integer_of(const library::Nat &nat, long max_bits) {
    Bytes bytes(max_bits / 8 + 1);
    bytes.resize(
        library::result_of<std::size_t>(revca_nat_to_bytes, nat.get(), bytes.data(), bytes.size()));
    std::reverse(bytes.begin(), bytes.end());
    return NTL::ZZFromBytes(bytes.data(), static_cast<long>(bytes.size()));
}

Times race_periods(long degree, std::size_t pool, double budget) {
    const Samples samples = random_rules(pool, degree);
    const peer::PrimeTable &primes = peer::prime_table();
    const auto ours = [](const Sample &s) { return library::period(s.rule); };
    const auto ntl = [&](const Sample &s) { return peer::period(s.polynomial, primes); };
    for (const Sample &s : samples) require_same_answer(integer_of(ours(s), degree) == ntl(s));
    return race(over(samples, ours), over(samples, ntl), budget);
}

} // namespace

void add_period_rows(Rows &rows) {
    add_ntl_rows(rows, "Period", "NTL",
                 {{26, 512, {3, 10}}, {64, 256, {3, 10}}, {256, 64, {3, 10}}, {512, 48, {3, 10}}},
                 race_periods);
}
