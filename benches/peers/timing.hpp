// Times two sides of a comparison in alternating rounds, so that noise hits both.
#pragma once

#include <cstddef>
#include <functional>

// One pass over a pool of inputs. A round is a whole number of passes, so the best round cannot
// be the one that happened on the easy inputs.
struct Work {
    std::function<void()> pass;
    double units; // what a pass gets done: calls, bytes or cell counts
};

// Makes the compiler treat a result, and all memory, as read.
template <class T> inline void keep(const T &value) { asm volatile("" : : "r"(&value) : "memory"); }

// Calls `call` on each input in turn. A pool holds more inputs than a branch predictor can learn.
template <class Pool, class Call>
Work over(const Pool &pool, Call call, double units_per_call = 1) {
    return {[&pool, call] {
                for (const auto &input : pool) call(input);
            },
            static_cast<double>(pool.size()) * units_per_call};
}

// Takes one reading, as one of the many that share the budget.
using Gauge = std::function<double(double budget_seconds)>;

// Reads the seconds of CPU time per unit in one round. Its first round is a single pass.
Gauge stopwatch(const Work &work);

double cpu_seconds();

// Seconds of CPU time per unit, in each side's best round.
struct Times {
    double ours;
    double other;
};

Times race(const Work &ours, const Work &other, double budget_seconds);
