// The part of the command line that the peers and compare programs share.
#pragma once

#include <string>
#include <vector>

using Words = std::vector<std::string>;

constexpr const char *SHARED_USAGE =
    R"(  WORD             run only the rows whose group or name has every WORD in it, in either case;
                   the groups are ntl, polynomials, wide, steps, blocks, ciphers, generations,
                   dense, layers, inputs, mixers, sweep, growth and memory
  --backends LIST  back ends, with commas between, or all that this CPU has: all
                   (default: the one that REVCA_BACKEND or the library picks)
  --quick          measure for a fifth of the time, and thin the rows on avx512 too
  --full           thin the rows on no back end; thinning samples the sweep's longer blocks,
                   and on portable shrinks the largest layer and drops some high degrees
  --cases          print each case of a row, as well as the worst
)";

struct Options {
    bool help = false, quick = false, full = false, prints_cases = false;
    std::string tsv_path;
    Words libraries, backends, words, steps;

    bool is_thinned(const std::string &backend) const { return !full && (quick || backend != "avx512"); }
    double scaled(double seconds) const { return quick ? seconds / 5 : seconds; }
};

// The first arguments that are not options are the paths of the libraries.
Options parse_options(const Words &arguments, std::size_t library_count);

Words split(const std::string &text, char separator);

// What a program's `main` does: `run` returns whether every row ran and answered right.
int run_program(int argc, char **argv, bool (*run)(const Words &arguments));
