// Figures as text, in a table on standard output or in a TSV file.
#pragma once

#include "row.hpp"

#include <fstream>

std::string number(double value, const char *suffix);
std::string amount(double value, Unit unit);
std::string cpu_description();

// A negative width is flush left.
void print_line(const std::vector<int> &widths, const std::vector<std::string> &cells);

class Tsv {
  public:
    // With an empty path, lines go nowhere.
    explicit Tsv(const std::string &path, bool appends = false);

    void add(const std::vector<std::string> &cells);

  private:
    std::ofstream file_;
};
