// What it costs to load the library: the first call in a fresh process.
#include "../process.hpp"
#include "../samples.hpp"
#include "rows.hpp"

#include <algorithm>
#include <chrono>
#include <fstream>

namespace {

constexpr long FIRST_CALL_DEGREE = 64;
constexpr std::size_t FRESH_PROCESSES = 15;

std::string text_of(const NTL::GF2X &rule) {
    std::string text;
    for (long k = deg(rule); k >= 0; k--) text += IsOne(coeff(rule, k)) ? '1' : '0';
    return text;
}

double first_call_seconds(const Sample &sample) {
    const TemporaryFile result;
    setenv("REVCA_BACKEND", revca->backend(), 1);
    run_command({this_program(), FIRST_CALL_OPTION, revca->path, text_of(sample.polynomial), result.path()});
    double seconds = 0;
    require(static_cast<bool>(std::ifstream(result.path()) >> seconds), "the fresh process left no time");
    return seconds;
}

double median_first_call() {
    std::vector<double> times;
    for (const Sample &sample : random_rules(FRESH_PROCESSES, FIRST_CALL_DEGREE))
        times.push_back(first_call_seconds(sample));
    std::sort(times.begin(), times.end());
    return times[times.size() / 2];
}

} // namespace

void time_first_call(const std::string &library_path, const std::string &rule_text, const std::string &result_path) {
    const Build build = load(library_path);
    const UsingBuild in_use(build);
    const auto start = std::chrono::steady_clock::now();
    library::period(library::Rule(
        library::result_of<revca_rule *>(revca->rule_parse, rule_text.c_str(), REVCA_CENTERED)));
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    std::ofstream(result_path) << elapsed.count();
}

void add_loading_rows(Rows &rows) {
    rows.push_back({"memory", at_degree("First call after loading: parse and period", FIRST_CALL_DEGREE), "",
                    Unit::Seconds, Score::Amount, {1e-3},
                    one_case([](const Judge &judge) { judge(amount_entry(median_first_call)); })});
}
