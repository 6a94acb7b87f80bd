// One line of the results. It is written once, and measured beside its peer or beside another build.
#pragma once

#include "timing.hpp"

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

using Bytes = std::vector<std::uint8_t>;

enum class Unit { Seconds, SecondsPerByte, Bytes };

// The figure that a target applies to.
enum class Score {
    Speed,  // the other side over ours: at least the target
    Growth, // ours over the other side: at most the target
    Amount, // ours alone, in its unit: at most the target
};

struct Target {
    std::optional<double> must = {};
    std::optional<double> aim = {};
};

struct Reading {
    double ours;
    std::optional<double> other = {};

    Reading(double amount) : ours(amount) {}
    Reading(double ours_amount, double other_amount) : ours(ours_amount), other(other_amount) {}
    Reading(Times times) : ours(times.ours), other(times.other) {}
};

// A case that is ready to be measured. A race of two builds uses all but the last member, so
// whatever only the peer needs belongs inside that.
struct Entry {
    Gauge ours;
    // What two builds must agree on, or null. It is asked after `ours` has run.
    std::function<Bytes()> answer;
    // Checks our answers against the peer's, then measures both for about the given seconds.
    std::function<Reading(double budget_seconds)> beside_peer;
};

using Judge = std::function<void(const Entry &)>;

struct Case {
    std::string where; // tells it from the other cases of its row
    // Makes the inputs with the build in use, and calls the judge once, while they are alive.
    std::function<void(const Judge &)> enter;
};

using Cases = std::vector<Case>;

// A row is as good as its worst case.
struct Row {
    std::string group;
    std::string name;
    std::string against;
    Unit unit;
    Score score;
    Target target; // of speed, for avx512; of anything else, for all
    Cases cases;
    std::map<std::string, Target> speed_targets_of_others = {};
};

using Rows = std::vector<Row>;

template <class Enter> Cases one_case(Enter enter) { return {{"", enter}}; }

// An amount that has no peer and no answer.
inline Entry amount_entry(std::function<double()> amount) {
    return {[=](double) { return amount(); }, nullptr, [=](double) { return amount(); }};
}

// Joins what `answer_to` returns for each input: bytes, or a single one.
template <class Pool, class Call> std::function<Bytes()> answers_over(const Pool &pool, Call answer_to) {
    return [&pool, answer_to] {
        Bytes all;
        for (const auto &input : pool) {
            const Bytes answer{answer_to(input)};
            all.insert(all.end(), answer.begin(), answer.end());
        }
        return all;
    };
}

inline void require(bool holds, const char *complaint) {
    if (!holds) throw std::runtime_error(complaint);
}

inline void require_same_answer(bool same) { require(same, "revca and its peer disagree"); }

inline std::string at_degree(const std::string &work, long degree) {
    return work + ", degree " + std::to_string(degree);
}

inline std::string range_text(const std::vector<long> &sizes) {
    return std::to_string(sizes.front()) + (sizes.size() > 1 ? " to " + std::to_string(sizes.back()) : "");
}
