// Races two builds on the cases of a row, and compares their answers. Both are in one process, and take
// turns in rounds of up to a millisecond, or of one pass over the inputs. A time is a build's best round,
// and a ratio the median over pairs of neighbouring rounds, so it need not be the quotient of the times.
// A case that takes over 50 ms a pass may get a single round.
#pragma once

#include "../peers/build.hpp"
#include "../peers/row.hpp"

#include <cmath>

// A ratio above this is flagged.
constexpr double MAX_RATIO = 1.10;

struct Builds {
    Build base, changed;
};

struct Result {
    double base = HUGE_VAL, changed = HUGE_VAL; // each build's lowest reading
    // Changed over base: the median over rounds that ran back to back, and so met the same noise.
    double ratio = 0;
    bool has_answer = false;
};

// One for each case.
using Results = std::vector<Result>;

// Throws if the answers differ.
Results race_row(const Row &row, const Builds &builds, double budget_seconds);

std::size_t worst_case(const Results &results);
