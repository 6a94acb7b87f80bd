#include "report.hpp"

#include <NTL/version.h>

#include <cstdio>

namespace {

const std::vector<int> WIDTHS = {-72, 11, 11, 8, 12, 6, -9, 0};

bool reaches(const Row &row, double score, std::optional<double> target) {
    return target && (row.score == Score::Speed ? score >= *target : score <= *target);
}

std::string target_text(const Row &row, std::optional<double> target) {
    if (!target) return "";
    if (row.score == Score::Speed) return number(*target, "x");
    return "<= " + (row.score == Score::Growth ? number(*target, "x") : amount(*target, row.unit));
}

const char *status_of(const Row &row, double score) {
    if (reaches(row, score, row.target.aim)) return "aim met";
    if (reaches(row, score, row.target.must)) return "met";
    if (row.target.must) return "MISSED";
    return row.target.aim ? "below aim" : "";
}

// There is no ratio to zero bytes of heap.
std::string ratio_text(const Row &row, const Reading &reading) {
    return reading.other > 0 ? number(score_of(row, reading), "x") : "";
}

std::string other_text(const Row &row, const Reading &reading) {
    return reading.other ? amount(*reading.other, row.unit) : "";
}

} // namespace

Report::Report(const std::string &backend, const std::string &tsv_path, bool is_first, bool prints_cases)
    : rows_tsv_(tsv_path, !is_first), cases_tsv_(tsv_path.empty() ? "" : tsv_path + ".cases", !is_first),
      prints_cases_(prints_cases), backend_(backend) {
    if (is_first) {
        rows_tsv_.add({"# " + cpu_description() + "; NTL " NTL_VERSION "; g++ " __VERSION__});
        rows_tsv_.add({"backend", "group", "name", "against", "ours", "other", "ratio", "must", "aim", "status"});
        cases_tsv_.add({"backend", "group", "name", "case", "ratio"});
    }
    std::puts("");
    print_line(WIDTHS, {"Back end " + backend, "revca", "other", "ratio", "must", "aim", "", "the other is"});
}

void Report::add(const Row &row, const Readings &readings) {
    const std::size_t worst = worst_case(row, readings);
    const Reading &reading = readings[worst];
    const double score = score_of(row, reading);
    const std::string ours = amount(reading.ours, row.unit), other = other_text(row, reading);
    const std::string ratio = ratio_text(row, reading), status = status_of(row, score);
    const std::string must = target_text(row, row.target.must), aim = target_text(row, row.target.aim);
    const std::string where = row.cases.size() > 1 ? " at " + row.cases[worst].where : "";
    print_line(WIDTHS, {row.name, ours, other, ratio, must, aim, status, row.against + where});
    rows_tsv_.add({backend_, row.group, row.name, row.against + where, ours, other, ratio, must, aim, status});
    if (row.cases.size() > 1) add_cases(row, readings);

    musts_ += row.target.must.has_value();
    aims_ += row.target.aim.has_value();
    aims_met_ += reaches(row, score, row.target.aim);
    if (row.target.must && !reaches(row, score, row.target.must))
        missed_.push_back(backend_ + ": " + row.name + ": " + (ratio.empty() ? ours : ratio) + where + "; must " + must);
}

void Report::add_cases(const Row &row, const Readings &readings) {
    for (std::size_t i = 0; i < readings.size(); i++) {
        const std::string &where = row.cases[i].where, ratio = ratio_text(row, readings[i]);
        cases_tsv_.add({backend_, row.group, row.name, where, ratio});
        if (prints_cases_)
            print_line(WIDTHS, {"    " + where, amount(readings[i].ours, row.unit), other_text(row, readings[i]), ratio});
    }
}

void Report::add_failure(const Row &row, const std::string &reason) {
    failures_.push_back(backend_ + ": " + row.name + ": " + reason);
    std::printf("FAILED %s\n", failures_.back().c_str());
}

void Report::print_summary() const {
    std::printf("\n%d of %d aims met; %zu of %d musts missed\n", aims_met_, aims_, missed_.size(), musts_);
    for (const std::string &line : missed_) std::printf("MISSED %s\n", line.c_str());
    for (const std::string &line : failures_) std::printf("FAILED %s\n", line.c_str());
}
