#include "timing.hpp"

#include <algorithm>
#include <cmath>
#include <ctime>

namespace {

constexpr int MIN_ROUNDS = 2;

// The lower limit keeps the reading of the clock small beside a round.
double round_seconds(double budget_seconds) { return std::clamp(budget_seconds / 64, 15e-6, 1e-3); }

} // namespace

// Neither side waits for anything, so leaving out the time given to other processes loses nothing.
double cpu_seconds() {
    timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

Gauge stopwatch(const Work &work) {
    return [work, best_pass = HUGE_VAL](double budget_seconds) mutable {
        const long passes = 1 + static_cast<long>(round_seconds(budget_seconds) / best_pass);
        const double start = cpu_seconds();
        for (long i = 0; i < passes; i++) work.pass();
        const double pass = (cpu_seconds() - start) / static_cast<double>(passes);
        best_pass = std::min(best_pass, pass);
        return pass / work.units;
    };
}

Times race(const Work &ours, const Work &other, double budget_seconds) {
    const double deadline = cpu_seconds() + budget_seconds;
    const Gauge first = stopwatch(ours), second = stopwatch(other);
    Times best{HUGE_VAL, HUGE_VAL};
    for (int rounds = 0; rounds < MIN_ROUNDS || cpu_seconds() < deadline; rounds++) {
        best.ours = std::min(best.ours, first(budget_seconds));
        best.other = std::min(best.other, second(budget_seconds));
    }
    return best;
}
