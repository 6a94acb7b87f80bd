#include "scoreboard.hpp"

#include <algorithm>
#include <cstdio>

namespace {

const std::vector<int> WIDTHS = {-76, 11, 11, 6, -4, 0};

std::string formatted(const char *format, double value) {
    char text[32];
    std::snprintf(text, sizeof text, format, value);
    return text;
}

std::string ratio_text(double ratio) { return formatted("%.3f", ratio); }
const char *flag_of(const Result &result) { return result.ratio > MAX_RATIO ? "OVER" : ""; }

double geometric_mean(const std::vector<double> &ratios) {
    double sum = 0;
    for (const double ratio : ratios) sum += std::log(ratio);
    return std::exp(sum / static_cast<double>(ratios.size()));
}

void print_result(const std::string &name, const Result &result, Unit unit, const std::string &note) {
    print_line(WIDTHS, {name, amount(result.base, unit), amount(result.changed, unit), ratio_text(result.ratio),
                        flag_of(result), note});
}

const char *unit_name(Unit unit) { return unit == Unit::Bytes ? "B" : unit == Unit::Seconds ? "s" : "s/B"; }

} // namespace

Scoreboard::Scoreboard(const std::string &tsv_path, bool prints_cases) : tsv_(tsv_path), prints_cases_(prints_cases) {
    tsv_.add({"backend", "group", "name", "case", "unit", "base", "new", "ratio", "flag"});
}

void Scoreboard::start_backend(const std::string &backend) {
    tallies_.push_back({backend});
    std::puts("");
    print_line(WIDTHS, {"Back end " + backend, "base", "new", "ratio"});
}

void Scoreboard::add(const Row &row, const Results &results) {
    Tally &tally = tallies_.back();
    std::vector<double> ratios;
    for (const Result &result : results) {
        ratios.push_back(result.ratio);
        tally.answers += result.has_answer;
    }
    tally.rows++;
    tally.cases += results.size();
    if (row.unit != Unit::Bytes) tally.time_ratios.push_back(geometric_mean(ratios));

    const std::size_t worst = worst_case(results);
    const auto over = std::count_if(ratios.begin(), ratios.end(), [](double ratio) { return ratio > MAX_RATIO; });
    const std::string note = results.size() == 1 ? ""
                                                 : "at " + row.cases[worst].where + "; mean " +
                                                       ratio_text(geometric_mean(ratios)) + "; " + std::to_string(over) +
                                                       " of " + std::to_string(results.size()) + " over";
    print_result(row.name, results[worst], row.unit, note);
    if (over > 0) tally.flagged.push_back(ratio_text(ratios[worst]) + " " + row.name + " " + note);

    for (std::size_t i = 0; i < results.size(); i++) {
        const Result &result = results[i];
        if (prints_cases_ && results.size() > 1) print_result("    " + row.cases[i].where, result, row.unit, "");
        tsv_.add({tally.backend, row.group, row.name, row.cases[i].where, unit_name(row.unit),
                  formatted("%.8g", result.base), formatted("%.8g", result.changed), ratio_text(result.ratio),
                  flag_of(result)});
    }
}

void Scoreboard::add_failure(const Row &row, const std::string &reason) {
    tallies_.back().failures.push_back(row.name + ": " + reason);
    std::printf("FAILED %s\n", tallies_.back().failures.back().c_str());
}

void Scoreboard::print_summary() const {
    for (const Tally &tally : tallies_) {
        std::printf("\n%s: %zu of %zu rows over %.2f, %zu failed; answers compared in %zu of %zu cases",
                    tally.backend.c_str(), tally.flagged.size(), tally.rows, MAX_RATIO, tally.failures.size(),
                    tally.answers, tally.cases);
        if (!tally.time_ratios.empty()) std::printf("; mean ratio of times %.3f", geometric_mean(tally.time_ratios));
        std::puts("");
        for (const std::string &line : tally.flagged) std::printf("  OVER %s\n", line.c_str());
        for (const std::string &line : tally.failures) std::printf("  FAILED %s\n", line.c_str());
    }
}

bool Scoreboard::has_failures() const {
    return std::any_of(tallies_.begin(), tallies_.end(), [](const Tally &tally) { return !tally.failures.empty(); });
}
