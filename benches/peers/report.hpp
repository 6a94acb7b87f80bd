// Writes the rows of one back end as a table on standard output, and as TSV.
#pragma once

#include "row.hpp"

#include <fstream>

// Replaces the file with a description of this machine and the column names.
void start_tsv(const std::string &path);

class Report {
  public:
    // Appends to the TSV file, unless its path is empty.
    Report(const std::string &backend, const std::string &tsv_path);

    void add(const Row &row, const Reading &reading);
    void print_summary() const;

  private:
    std::string backend_;
    std::ofstream tsv_;
    int musts_ = 0, musts_met_ = 0, aims_ = 0, aims_met_ = 0;
};
