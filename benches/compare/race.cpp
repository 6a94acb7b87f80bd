#include "race.hpp"

#include <algorithm>
#include <chrono>

namespace {

// A case gets this many rounds whatever its budget, unless they outlast the seconds.
constexpr std::size_t MIN_ROUNDS = 4;
constexpr double MAX_OVERTIME_SECONDS = 0.1;
// A case above this ratio is set up and raced again, since a layout of the heap can be unlucky too.
constexpr double SUSPECT_RATIO = 1.05;
constexpr int MAX_VISITS = 3;
// The worst of many short races is mostly noise, so a row is flagged only once its worst case has had
// these rounds and seconds, or is too slow to be given them.
constexpr std::size_t CONVINCING_ROUNDS = 21;
constexpr double CONVINCING_SECONDS = 0.03, MAX_CASE_SECONDS = 8;

using Clock = std::chrono::steady_clock;

double seconds_since(Clock::time_point start) { return std::chrono::duration<double>(Clock::now() - start).count(); }

class CaseRace {
  public:
    CaseRace(const Case &one, const Builds &builds, bool is_exact) : case_(one), builds_(builds), is_exact_(is_exact) {}

    // The second build enters inside the first one's judge, so that the inputs of both are alive.
    Result visit(double budget) try {
        const bool is_base_first = visits_++ % 2 == 0;
        const UsingBuild outer(is_base_first ? builds_.base : builds_.changed);
        case_.enter([&](const Entry &first) {
            const UsingBuild inner(is_base_first ? builds_.changed : builds_.base);
            case_.enter([&](const Entry &second) {
                const Entry &base = is_base_first ? first : second, &changed = is_base_first ? second : first;
                run_rounds(base, changed, budget);
                if (visits_ == 1 && base.answer) compare_answers(base, changed);
            });
        });
        std::sort(ratios_.begin(), ratios_.end());
        result_.ratio = std::sqrt(ratios_[(ratios_.size() - 1) / 2] * ratios_[ratios_.size() / 2]);
        return result_;
    } catch (const std::runtime_error &error) {
        throw std::runtime_error(case_.where + " " + error.what());
    }

    bool is_convincing() const {
        return (ratios_.size() >= CONVINCING_ROUNDS && seconds_ >= CONVINCING_SECONDS) || seconds_ >= MAX_CASE_SECONDS;
    }

  private:
    static double read(const Build &build, const Entry &entry, double budget, double &lowest) {
        const UsingBuild in_use(build);
        const double reading = entry.ours(budget);
        lowest = std::min(lowest, reading);
        return reading;
    }

    // Each build always follows the other, so neither finds the caches warmer.
    double run_round(const Entry &base, const Entry &changed, double budget) {
        const double before = read(builds_.base, base, budget, result_.base);
        const double after = read(builds_.changed, changed, budget, result_.changed);
        return after == before ? 1 : after / before; // both may be zero bytes
    }

    void run_rounds(const Entry &base, const Entry &changed, double budget) {
        const auto start = Clock::now();
        const auto is_over = [&](std::size_t rounds) {
            return is_exact_ || seconds_since(start) > budget + (rounds < MIN_ROUNDS ? MAX_OVERTIME_SECONDS : 0);
        };
        // The first round warms the caches, and counts only if there is no other.
        const double first = run_round(base, changed, budget);
        std::size_t rounds = 0;
        for (; !is_over(rounds); rounds++) ratios_.push_back(run_round(base, changed, budget));
        if (rounds == 0) ratios_.push_back(first);
        seconds_ += seconds_since(start);
    }

    void compare_answers(const Entry &base, const Entry &changed) {
        const auto answer = [](const Build &build, const Entry &entry) {
            const UsingBuild in_use(build);
            return entry.answer();
        };
        require(answer(builds_.base, base) == answer(builds_.changed, changed), "the answers differ");
        result_.has_answer = true;
    }

    const Case &case_;
    const Builds &builds_;
    bool is_exact_;
    int visits_ = 0;
    double seconds_ = 0;
    std::vector<double> ratios_;
    Result result_;
};

} // namespace

Results race_row(const Row &row, const Builds &builds, double budget_seconds) {
    const std::size_t count = row.cases.size();
    const double share = budget_seconds / static_cast<double>(count);
    const bool is_exact = row.unit == Unit::Bytes;
    std::vector<CaseRace> races;
    Results results;
    for (const Case &one : row.cases) results.push_back(races.emplace_back(one, builds, is_exact).visit(share));
    if (is_exact) return results;

    for (int visit = 1; visit < MAX_VISITS; visit++)
        for (std::size_t i = 0; i < count; i++)
            if (results[i].ratio > SUSPECT_RATIO) results[i] = races[i].visit(share);

    for (std::size_t i; results[i = worst_case(results)].ratio > MAX_RATIO && !races[i].is_convincing();)
        results[i] = races[i].visit(CONVINCING_SECONDS);
    return results;
}

std::size_t worst_case(const Results &results) {
    const auto by_ratio = [](const Result &a, const Result &b) { return a.ratio < b.ratio; };
    return std::max_element(results.begin(), results.end(), by_ratio) - results.begin();
}
