// Measures the cases of a row beside their peer.
#pragma once

#include "row.hpp"

// One for each case.
using Readings = std::vector<Reading>;

Readings measure(const Row &row, double budget_seconds);

double score_of(const Row &row, const Reading &reading);
std::size_t worst_case(const Row &row, const Readings &readings);
