// Writes the results of a race of two builds, as a table on standard output and as TSV.
#pragma once

#include "../peers/output.hpp"
#include "race.hpp"

class Scoreboard {
  public:
    Scoreboard(const std::string &tsv_path, bool prints_cases);

    void start_backend(const std::string &backend);
    void add(const Row &row, const Results &results);
    void add_failure(const Row &row, const std::string &reason);
    void print_summary() const;

    bool has_failures() const;

  private:
    struct Tally {
        std::string backend;
        std::size_t rows = 0, cases = 0, answers = 0;
        std::vector<double> time_ratios = {}; // each timed row's mean
        std::vector<std::string> flagged = {}, failures = {};
    };

    Tsv tsv_;
    bool prints_cases_;
    std::vector<Tally> tallies_;
};
