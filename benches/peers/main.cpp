// Runs each workload through the C interface beside its peer, and prints the ratios.
#include "build.hpp"
#include "options.hpp"
#include "report.hpp"
#include "rows/rows.hpp"

#include <iostream>

namespace {

constexpr const char *USAGE_HEAD = "usage: peers [OPTION...] LIBRARY.so [WORD...]\n";
constexpr const char *USAGE_TAIL = R"(  --tsv FILE       also write the rows to FILE, and their cases to FILE.cases
The targets of speed are for avx512, and the mixers' for all with AVX2.
Growth and memory run on the first back end alone.
The exit status is 1 if a call fails or an answer is wrong; a missed target is only reported.
)";

constexpr double SECONDS_PER_ROW = 0.5, SECONDS_PER_ROW_WITHOUT_TARGETS = 0.25;

bool run(const Words &arguments) {
    const Options options = parse_options(arguments, 1);
    if (options.help) {
        std::cout << USAGE_HEAD << SHARED_USAGE << USAGE_TAIL;
        return true;
    }
    require(options.steps.empty(), "only the compare program takes --step");
    Report report(options.tsv_path, options.prints_cases);
    for (const std::string &backend : options.backends) {
        const Build build = load_exactly(options.libraries[0], backend);
        const UsingBuild in_use(build);
        const bool has_targets = backend == "avx512";
        const double budget = options.scaled(has_targets ? SECONDS_PER_ROW : SECONDS_PER_ROW_WITHOUT_TARGETS);
        report.start_backend(backend);
        for (Row &row : rows_with(options.words, all_rows(backend, options.is_thinned(backend)))) {
            if (row.score != Score::Speed && backend != options.backends.front()) continue;
            if (row.score == Score::Speed && !has_targets
                && !(row.group == "mixers" && backend.rfind("avx2", 0) == 0)) row.target = {};
            // One fault must not hide the other figures.
            try {
                report.add(row, measure(row, budget));
            } catch (const std::runtime_error &error) {
                report.add_failure(row, error.what());
            }
        }
    }
    report.print_summary();
    return !report.has_failures();
}

} // namespace

int main(int argc, char **argv) { return run_program(argc, argv, run); }
