#include "timing.hpp"

#include <algorithm>
#include <cmath>
#include <ctime>

namespace {

constexpr double SHORTEST_ROUND_SECONDS = 1e-3;
constexpr int MIN_ROUNDS = 2;

// Neither side waits for anything, so leaving out the time given to other processes loses nothing.
double cpu_seconds() {
    timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

double seconds_per_pass(const Work &work, long passes) {
    const double start = cpu_seconds();
    for (long i = 0; i < passes; i++) work.pass();
    return (cpu_seconds() - start) / static_cast<double>(passes);
}

class Contestant {
  public:
    explicit Contestant(const Work &work) : work_(work), best_(seconds_per_pass(work, 1)) {}

    void run_round() {
        const double passes = std::ceil(SHORTEST_ROUND_SECONDS / best_);
        best_ = std::min(best_, seconds_per_pass(work_, std::lround(passes)));
    }

    double seconds_per_unit() const { return best_ / work_.units; }

  private:
    const Work &work_;
    double best_;
};

} // namespace

Times race(const Work &ours, const Work &other, double budget_seconds) {
    const double deadline = cpu_seconds() + budget_seconds;
    Contestant first(ours), second(other);
    for (int rounds = 1; rounds < MIN_ROUNDS || cpu_seconds() < deadline; rounds++) {
        first.run_round();
        second.run_round();
    }
    return {first.seconds_per_unit(), second.seconds_per_unit()};
}
