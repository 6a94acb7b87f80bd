#include "measure.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

namespace {

// A case with a smaller share of the budget is over before a slow spell of the machine is.
constexpr double STEADY_SECONDS = 0.01;
constexpr int SHORT_VISITS = 3;

void lower_to_new_reading(Reading &best, const Case &one, double budget) try {
    one.enter([&](const Entry &entry) {
        const Reading reading = entry.beside_peer(budget);
        best.ours = std::min(best.ours, reading.ours);
        if (reading.other) best.other = std::min(best.other.value_or(HUGE_VAL), *reading.other);
    });
} catch (const std::runtime_error &error) {
    throw std::runtime_error(one.where + " " + error.what());
}

} // namespace

Readings measure(const Row &row, double budget_seconds) {
    const std::size_t count = row.cases.size();
    const double share = budget_seconds / static_cast<double>(count);
    const bool is_steady = share >= STEADY_SECONDS;
    Readings readings(count, HUGE_VAL);

    // In a shuffled order, a slow spell seldom meets the same case twice.
    std::vector<std::size_t> order(count);
    std::iota(order.begin(), order.end(), 0);
    const int visits = is_steady ? 1 : SHORT_VISITS;
    for (int visit = 0; visit < visits; visit++) {
        std::shuffle(order.begin(), order.end(), std::mt19937(visit));
        for (const std::size_t i : order) lower_to_new_reading(readings[i], row.cases[i], share / visits);
    }

    // The worst of many short timings is mostly noise, so it counts only once it has had a long one.
    // That one starts afresh, since a leap of a virtual clock can make a peer's best round far too short.
    std::vector<bool> is_settled(count, is_steady);
    for (std::size_t i; !is_settled[i = worst_case(row, readings)]; is_settled[i] = true) {
        readings[i].other.reset();
        lower_to_new_reading(readings[i], row.cases[i], STEADY_SECONDS);
    }
    return readings;
}

double score_of(const Row &row, const Reading &reading) {
    if (row.score == Score::Amount) return reading.ours;
    const double other = reading.other.value();
    return row.score == Score::Speed ? other / reading.ours : reading.ours / other;
}

std::size_t worst_case(const Row &row, const Readings &readings) {
    const auto is_worse = [&](const Reading &a, const Reading &b) {
        return row.score == Score::Speed ? score_of(row, a) < score_of(row, b) : score_of(row, a) > score_of(row, b);
    };
    return std::min_element(readings.begin(), readings.end(), is_worse) - readings.begin();
}
