// Runs each workload through the C interface beside its peer, and prints the ratios. There is a copy of this
// program for each width of vector, and a back end meets the peers that were built for its own.
#include "build.hpp"
#include "options.hpp"
#include "process.hpp"
#include "report.hpp"
#include "rows/rows.hpp"

#include <filesystem>
#include <iostream>

namespace {

constexpr const char *USAGE_HEAD = "usage: peers [OPTION...] LIBRARY.so [WORD...]\n";
constexpr const char *USAGE_TAIL = R"(  --tsv FILE       also write the rows to FILE, and their cases to FILE.cases
Growth and memory run on the first back end alone.
The exit status is 1 if a call fails or an answer is wrong; a missed target is only reported.
)";

constexpr double SECONDS_PER_ROW = 0.5;

// The hidden options with which this program starts the copy for one back end, before the user's own.
const std::string AS_FIRST = "--as-first", AS_LATER = "--as-later";

std::string program_for(const std::string &backend) {
    const char *const features = backend == "avx512" ? "avx512f" : backend.rfind("avx2", 0) == 0 ? "avx2" : "sse4_1";
    return std::filesystem::path(this_program()).parent_path().parent_path() / features / "peers";
}

bool run_on(const std::string &backend, bool is_first, const Options &options) {
    const Build build = load_exactly(options.libraries[0], backend);
    const UsingBuild in_use(build);
    Report report(backend, options.tsv_path, is_first, options.prints_cases);
    for (Row &row : rows_with(options.words, all_rows(backend, options.is_thinned(backend)))) {
        if (row.score != Score::Speed && !is_first) continue;
        if (row.score == Score::Speed && backend != "avx512") row.target = row.speed_targets_of_others[backend];
        // One fault must not hide the other figures.
        try {
            report.add(row, measure(row, options.scaled(SECONDS_PER_ROW)));
        } catch (const std::runtime_error &error) {
            report.add_failure(row, error.what());
        }
    }
    report.print_summary();
    return !report.has_failures();
}

bool run(const Words &arguments) {
    if (arguments.size() > 2 && (arguments[0] == AS_FIRST || arguments[0] == AS_LATER))
        return run_on(arguments[1], arguments[0] == AS_FIRST, parse_options({arguments.begin() + 2, arguments.end()}, 1));
    const Options options = parse_options(arguments, 1);
    if (options.help) {
        std::cout << USAGE_HEAD << SHARED_USAGE << USAGE_TAIL;
        return true;
    }
    require(options.steps.empty(), "only the compare program takes --step");
    bool all_ran = true;
    for (const std::string &backend : options.backends) {
        Words command = {program_for(backend), &backend == &options.backends.front() ? AS_FIRST : AS_LATER, backend};
        command.insert(command.end(), arguments.begin(), arguments.end());
        command.insert(command.end(), {"--backends", backend});
        all_ran &= succeeds(command);
    }
    return all_ran;
}

} // namespace

int main(int argc, char **argv) { return run_program(argc, argv, run); }
