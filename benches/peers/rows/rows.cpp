#include "rows.hpp"

#include <algorithm>
#include <cstring>

Rows all_rows(const std::string &backend, bool is_thinned) {
    Rows rows;
    // `portable` is tens of times slower, so its longest rows are cut down further.
    const bool is_reduced = is_thinned && backend == "portable";
    add_verdict_rows(rows);
    add_period_rows(rows);
    add_polynomial_rows(rows, is_reduced);
    for (const auto add : {add_key_rows, add_wide_rows, add_step_rows, add_block_rows, add_cipher_rows,
                           add_generation_rows, add_dense_rows, add_layer_rows, add_input_rows, add_mixer_rows})
        add(rows);
    add_sweep_rows(rows, is_thinned, is_reduced);
    add_growth_rows(rows);
    add_memory_rows(rows);
    add_largest_layer_rows(rows, is_reduced);
    add_loading_rows(rows);
    return rows;
}

Rows rows_with(const std::vector<std::string> &words, Rows rows) {
    for (const std::string &word : words) {
        const auto lacks_word = [&](const Row &row) {
            return strcasestr((row.group + " " + row.name).c_str(), word.c_str()) == nullptr;
        };
        rows.erase(std::remove_if(rows.begin(), rows.end(), lacks_word), rows.end());
    }
    require(!rows.empty(), "no row has all of those words");
    return rows;
}
