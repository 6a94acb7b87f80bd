// Races two builds of the shared library in one process, on the rows of benches/peers.
#include "../peers/options.hpp"
#include "../peers/rows/rows.hpp"
#include "named_steps.hpp"
#include "scoreboard.hpp"

#include <iostream>

namespace {

constexpr const char *USAGE_HEAD = "usage: compare [OPTION...] BASE.so NEW.so [WORD...]\n";
constexpr const char *USAGE_TAIL = R"(  --tsv FILE       also write each case to FILE
A back end written as A:B races the base on A against the new build on B.
A ratio is the new build's time or memory over the base's, so lower is better.
The exit status is 1 if a call fails or the answers differ; a high ratio is only reported.
)";

constexpr double SECONDS_PER_ROW = 0.15, SECONDS_PER_NAMED_STEP = 0.05;

Rows chosen_rows(const Options &options, const std::string &backend) {
    Rows rows = options.steps.empty() ? all_rows(backend, options.is_thinned(backend)) : Rows{};
    for (const std::string &shapes : options.steps) add_named_step_rows(rows, shapes);
    return rows_with(options.words, std::move(rows));
}

bool run(const Words &arguments) {
    const Options options = parse_options(arguments, 2);
    if (options.help) {
        std::cout << USAGE_HEAD << SHARED_USAGE << STEP_USAGE << USAGE_TAIL;
        return true;
    }
    const double budget = options.scaled(options.steps.empty() ? SECONDS_PER_ROW : SECONDS_PER_NAMED_STEP);
    Scoreboard scoreboard(options.tsv_path, options.prints_cases);
    for (const std::string &backend : options.backends) {
        const std::size_t colon = backend.find(':');
        const std::string base_backend = backend.substr(0, colon);
        const Builds builds{load_exactly(options.libraries[0], base_backend),
                            load_exactly(options.libraries[1], backend.substr(colon + 1))};
        const Rows rows = chosen_rows(options, base_backend);
        scoreboard.start_backend(backend);
        for (const Row &row : rows) {
            if ((row.group == "mixers" && !builds.base.mixer_forward) || (row.group == "inputs" && !builds.base.rule_from_sequence)) {
                std::cerr << "Not raced, since the base lacks the function: " << row.name << '\n';
                continue;
            }
            // One fault must not hide the other figures.
            try {
                scoreboard.add(row, race_row(row, builds, budget));
            } catch (const std::runtime_error &error) {
                scoreboard.add_failure(row, error.what());
            }
        }
    }
    scoreboard.print_summary();
    return !scoreboard.has_failures();
}

} // namespace

int main(int argc, char **argv) { return run_program(argc, argv, run); }
