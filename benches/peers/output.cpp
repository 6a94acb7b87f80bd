#include "output.hpp"

#include <cstdio>
#include <thread>

namespace {

std::string cpu_name() {
    std::ifstream cpuinfo("/proc/cpuinfo");
    std::string family, model;
    for (std::string line; std::getline(cpuinfo, line);) {
        const std::string key = line.substr(0, line.find('\t'));
        const std::string value = line.substr(line.find(':') + 1);
        if (key == "cpu family") family = value;
        if (key == "model") model = value;
        if (key == "model name")
            return value.substr(1) + " (family" + family + ", model" + model + ")";
    }
    return "unknown CPU";
}

} // namespace

std::string number(double value, const char *suffix) {
    char text[48];
    std::snprintf(text, sizeof text, value < 999.5 ? "%.3g%s" : "%.0f%s", value, suffix);
    return text;
}

std::string amount(double value, Unit unit) {
    if (unit == Unit::Bytes) return number(value, " B");
    if (unit == Unit::SecondsPerByte) return number(1e-9 / value, " GB/s");
    if (value < 1e-6) return number(value * 1e9, " ns");
    if (value < 1e-3) return number(value * 1e6, " us");
    return number(value * 1e3, " ms");
}

std::string cpu_description() {
    return cpu_name() + ", " + std::to_string(std::thread::hardware_concurrency()) + " CPUs";
}

void print_line(const std::vector<int> &widths, const std::vector<std::string> &cells) {
    for (std::size_t i = 0; i < cells.size(); i++) std::printf("%*s ", widths.at(i), cells[i].c_str());
    std::puts("");
    std::fflush(stdout);
}

Tsv::Tsv(const std::string &path, bool appends) {
    if (path.empty()) return;
    file_.open(path, appends ? std::ios::app : std::ios::trunc);
    if (!file_) throw std::runtime_error("cannot write " + path);
}

void Tsv::add(const std::vector<std::string> &cells) {
    if (!file_.is_open()) return;
    for (const std::string &cell : cells) file_ << cell << (&cell == &cells.back() ? '\n' : '\t');
    require(file_.flush().good(), "cannot write the TSV file");
}
