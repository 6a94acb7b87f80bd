// Steps on 256 KiB of blocks beside memcpy, at every cell count: the worst ratio, and all of them.
#include "../peer/step.hpp"
#include "../samples.hpp"
#include "rows.hpp"

#include <algorithm>
#include <chrono>
#include <cstring>
#include <fstream>
#include <limits>
#include <numeric>
#include <random>

namespace {

constexpr long MIN_CELLS = 8, MAX_CELLS = 8192;
constexpr long MIN_CELLS_WITH_TARGET = 32;
constexpr long DEGREE = 64;
// Prime, so that a thinned sweep still meets every remainder of a byte, a word and a vector.
constexpr long THINNED_STRIDE = 61;
// The slowest counts are short ones, so a thinned sweep keeps them all.
constexpr long MAX_CELLS_UNTHINNED = 260;
constexpr int FULL_ROUNDS = 3;

using Clock = std::chrono::steady_clock;

// One cell count, with the best seconds per byte so far.
struct Point {
    long cells;
    library::Step step;
    double apart = std::numeric_limits<double>::infinity(), in_place = apart;
    int visits = 0;

    std::size_t block_size() const { return static_cast<std::size_t>(cells + 7) / 8; }
    std::size_t len() const { return LARGE_BLOCK_BYTES / block_size() * block_size(); }
    double slower() const { return std::max(apart, in_place); }
};

template <class Call> void lower_to_time_of(double &best, std::size_t bytes, Call call) {
    const auto start = Clock::now();
    call();
    const std::chrono::duration<double> elapsed = Clock::now() - start;
    best = std::min(best, elapsed.count() / static_cast<double>(bytes));
}

// Halves the blocks until one is left, so that the loops are long however short a block is.
Bytes sum_of_blocks(const std::uint8_t *blocks, std::size_t len, std::size_t block_size) {
    static Bytes sum; // fresh pages for each call would cost more than the timings
    sum.assign(blocks, blocks + len);
    while (sum.size() > block_size) {
        const std::size_t half = sum.size() / block_size / 2 * block_size;
        std::transform(sum.end() - half, sum.end(), sum.begin(), sum.begin(), std::bit_xor<>());
        sum.resize(sum.size() - half);
    }
    return sum;
}

class Sweep {
  public:
    Sweep(library::StepKind kind, long stride) : kind_(kind) {
        for (long cells = MIN_CELLS; cells <= MAX_CELLS;
             cells += cells < MAX_CELLS_UNTHINNED ? 1 : stride) {
            // The check's ring must be as long as the radius.
            const long degree = std::min(DEGREE, 2 * cells);
            const Samples samples = reversible_rules(1, degree, kind.boundary, cells);
            points_.push_back({cells, library::plan(samples[0].rule, kind, cells)});
            check(points_.back(), samples[0].polynomial);
        }
    }

    // In a shuffled order a slow spell of the machine spoils scattered counts, which then stand out
    // from their neighbours. Later rounds time only those; a true cliff stays slow.
    void run_round(int round) {
        std::vector<std::size_t> order(points_.size());
        std::iota(order.begin(), order.end(), 0);
        std::shuffle(order.begin(), order.end(), std::mt19937(round));
        for (const std::size_t index : order)
            if (round < FULL_ROUNDS || stands_out(index)) visit(points_[index]);
    }

    // The worst of thousands of short timings is mostly noise, so the worst is timed again until
    // it has stayed the worst for many visits.
    Reading worst() {
        constexpr int CONVINCING_VISITS = 40;
        const auto first = std::find_if(points_.begin(), points_.end(), [](const Point &point) {
            return point.cells >= MIN_CELLS_WITH_TARGET;
        });
        for (;;) {
            Point &point = *std::max_element(first, points_.end(), [](auto &a, auto &b) {
                return a.slower() < b.slower();
            });
            if (point.visits >= CONVINCING_VISITS) {
                Reading reading(point.slower(), copy_);
                reading.where = "at " + std::to_string(point.cells) + " cells";
                return reading;
            }
            visit(point);
        }
    }

    void append_to(const std::string &path) const {
        std::ofstream tsv(path, std::ios::app);
        for (const Point &point : points_)
            tsv << kind_.name() << '\t' << point.cells << '\t' << copy_ / point.slower() << '\n';
        require(tsv.flush().good(), "cannot write the sweep's TSV file");
    }

  private:
    // A step is linear, so a wrong block shows in the sum of all. The end blocks are checked alone.
    void check(const Point &point, const NTL::GF2X &rule) const {
        const std::size_t size = point.block_size(), len = point.len();
        const auto check_block = [&](const std::uint8_t *in, const std::uint8_t *out) {
            NTL::GF2X before = polynomial_of(in, size), after = polynomial_of(out, size);
            if (kind_.is_inverse()) swap(before, after);
            const NTL::GF2X spare_bits = before >> point.cells << point.cells;
            require_same_answer(
                peer::step(rule, kind_.boundary, point.cells, before - spare_bits) + spare_bits ==
                after);
        };
        library::apply(point.step, in_.data(), out_.data(), len);
        check_block(in_.data(), out_.data());
        check_block(in_.data() + len - size, out_.data() + len - size);
        check_block(sum_of_blocks(in_.data(), len, size).data(),
                    sum_of_blocks(out_.data(), len, size).data());

        std::memcpy(copied_.data(), in_.data(), len);
        library::apply(point.step, copied_.data(), copied_.data(), len);
        require(std::memcmp(copied_.data(), out_.data(), len) == 0, "the step differs in place");
    }

    bool stands_out(std::size_t index) const {
        constexpr std::size_t NEIGHBOURS = 8;
        constexpr double TOLERANCE = 1.05;
        const std::size_t end = std::min(points_.size(), index + NEIGHBOURS + 1);
        for (std::size_t other = index - std::min(index, NEIGHBOURS); other < end; other++)
            if (points_[index].slower() > TOLERANCE * points_[other].slower()) return true;
        return false;
    }

    void visit(Point &point) {
        const std::size_t len = point.len();
        std::uint8_t *in = in_.data(), *out = out_.data();
        lower_to_time_of(copy_, len, [&] { keep(std::memcpy(out, in, len)); });
        lower_to_time_of(point.apart, len, [&] { library::apply(point.step, in, out, len); });
        lower_to_time_of(point.in_place, len, [&] { library::apply(point.step, out, out, len); });
        point.visits++;
    }

    library::StepKind kind_;
    Buffer in_{LARGE_BLOCK_BYTES}, out_{LARGE_BLOCK_BYTES}, copied_{LARGE_BLOCK_BYTES};
    std::vector<Point> points_;
    double copy_ = std::numeric_limits<double>::infinity();
};

// One for each kind of step. They take turns, since a slow spell can last for many seconds.
std::vector<Sweep> measured_sweeps(bool is_thinned) {
    const auto deadline = Clock::now() + std::chrono::seconds(is_thinned ? 2 : 26);
    std::vector<Sweep> sweeps;
    for (const library::StepKind kind : library::STEP_KINDS)
        sweeps.emplace_back(kind, is_thinned ? THINNED_STRIDE : 1);
    for (int round = 0; round < FULL_ROUNDS || Clock::now() < deadline; round++)
        for (Sweep &sweep : sweeps) sweep.run_round(round);
    return sweeps;
}

} // namespace

void start_sweep_tsv(const std::string &path) {
    std::ofstream tsv(path);
    require((tsv << "step\tcells\tratio\n").flush().good(), "cannot write the sweep's TSV file");
}

void add_sweep_rows(Rows &rows, bool is_thinned, const std::string &tsv_path) {
    // The first row that runs measures for all.
    const auto sweeps = std::make_shared<std::vector<Sweep>>();
    for (std::size_t index = 0; index < std::size(library::STEP_KINDS); index++) {
        const library::StepKind kind = library::STEP_KINDS[index];
        const std::string name = at_degree(kind.name(), DEGREE) + ", worst of " +
                                 std::to_string(MIN_CELLS_WITH_TARGET) + " to " +
                                 std::to_string(MAX_CELLS) + " cells";
        const Target target = kind.is_inverse() ? Target{0.05, 0.15} : Target{0.1, 0.4};
        rows.push_back(
            {"sweep", name, "memcpy", Unit::SecondsPerByte, Score::Speed, target, [=](double) {
                 if (sweeps->empty()) *sweeps = measured_sweeps(is_thinned);
                 Sweep &sweep = sweeps->at(index);
                 const Reading worst = sweep.worst();
                 if (!tsv_path.empty()) sweep.append_to(tsv_path);
                 return worst;
             }});
    }
}
