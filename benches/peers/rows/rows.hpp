// Each `add_` function appends the rows of one subject. A range of sizes is sampled at its ends, at
// powers of two, just past them, where a word is mostly empty, and in between.
#pragma once

#include "../row.hpp"

void add_verdict_rows(Rows &rows);
void add_period_rows(Rows &rows);
void add_polynomial_rows(Rows &rows, bool is_reduced);
void add_key_rows(Rows &rows);
void add_wide_rows(Rows &rows);
void add_step_rows(Rows &rows);
void add_block_rows(Rows &rows);
void add_cipher_rows(Rows &rows);
void add_generation_rows(Rows &rows);
void add_layer_rows(Rows &rows);
void add_dense_rows(Rows &rows);
void add_input_rows(Rows &rows);
void add_mixer_rows(Rows &rows);
void add_largest_layer_rows(Rows &rows, bool is_reduced);
void add_growth_rows(Rows &rows);
void add_memory_rows(Rows &rows);
void add_loading_rows(Rows &rows);
void add_sweep_rows(Rows &rows, bool is_thinned, bool is_reduced);

Rows all_rows(const std::string &backend, bool is_thinned);

// Those whose group or name has every word in it. Throws if there are none.
Rows rows_with(const std::vector<std::string> &words, Rows rows);

// The hidden option with which the loading rows start this program afresh, and what it then does.
constexpr const char *FIRST_CALL_OPTION = "--first-call";
void time_first_call(const std::string &library_path, const std::string &rule_text, const std::string &result_path);

// A row of time with a case for each degree; `enter` takes the degree and the judge.
template <class Enter>
Row degrees_row(const char *group, const std::string &work, const char *against,
                const std::vector<long> &degrees, Target target, Enter enter) {
    Cases cases;
    for (const long degree : degrees)
        cases.push_back({"degree " + std::to_string(degree), [=](const Judge &judge) { enter(degree, judge); }});
    return {group, work + ", degree " + range_text(degrees), against, Unit::Seconds, Score::Speed, target, cases};
}
