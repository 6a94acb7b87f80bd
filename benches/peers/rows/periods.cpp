// Periods beside NTL's CanZass and PowerXMod.
#include "../peer/period.hpp"
#include "../samples.hpp"
#include "rows.hpp"

#include <algorithm>

namespace {

NTL::ZZ integer_of(Bytes big_endian) {
    std::reverse(big_endian.begin(), big_endian.end());
    return NTL::ZZFromBytes(big_endian.data(), static_cast<long>(big_endian.size()));
}

void enter_periods(long degree, const Judge &judge) {
    const Samples samples = random_rules(std::max(48L, 16384 / degree), degree);
    const auto ours = [](const Sample &s) { return library::period(s.rule); };
    const auto answer = [&](const Sample &s) { return library::bytes_of(ours(s), degree); };
    const Work work = over(samples, ours);
    judge({stopwatch(work), answers_over(samples, answer), [&](double budget) {
               const peer::PrimeTable &primes = peer::prime_table();
               const auto ntl = [&](const Sample &s) { return peer::period(s.polynomial, primes); };
               for (const Sample &s : samples) require_same_answer(integer_of(answer(s)) == ntl(s));
               return race(work, over(samples, ntl), budget);
           }});
}

} // namespace

void add_period_rows(Rows &rows) {
    rows.push_back(degrees_row("ntl", "Period", "NTL", {26, 40, 64, 66, 100, 128, 130, 200, 256, 258, 384, 512},
                               {3, 10}, enter_periods));
}
