// Writes the rows beside their peers and targets, as a table on standard output and as TSV.
#pragma once

#include "measure.hpp"
#include "output.hpp"

class Report {
  public:
    // Only the first back end of a run starts the files afresh.
    Report(const std::string &backend, const std::string &tsv_path, bool is_first, bool prints_cases);

    void add(const Row &row, const Readings &readings);
    void add_failure(const Row &row, const std::string &reason);
    void print_summary() const;

    bool has_failures() const { return !failures_.empty(); }

  private:
    void add_cases(const Row &row, const Readings &readings);

    Tsv rows_tsv_, cases_tsv_;
    bool prints_cases_;
    std::string backend_;
    int musts_ = 0, aims_ = 0, aims_met_ = 0;
    std::vector<std::string> missed_, failures_;
};
