// A layer's branch number beside GUAVA, and its inverse beside M4RI.
#include "../peer/guava.hpp"
#include "../samples.hpp"
#include "../usage.hpp"
#include "rows.hpp"

#include <m4ri/m4ri.h>

#include <cstring>
#include <map>

namespace {

using library::images_of;
using library::Layer;
using library::new_layer;
using M4riMatrix = std::unique_ptr<mzd_t, decltype(&mzd_free)>;

// The layer of a reversible rule that reaches every cell from every other.
Layer dense_layer(revca_boundary boundary, long cells) {
    const long degree = boundary == REVCA_BOUNDARY_NULL ? 2 * cells - 2 : cells - 2;
    const Samples samples = reversible_rules(1, degree, boundary, cells);
    return new_layer(revca->layer_from_rule, samples[0].rule.get(), boundary, cells);
}

// GUAVA takes seconds, so it runs once.
const peer::TimedDistance &guava_on(const Layer &layer) {
    static std::map<Bytes, peer::TimedDistance> known;
    const Bytes images = images_of(layer);
    if (!known.count(images)) known[images] = peer::minimum_distance(images, revca->layer_cells(layer.get()));
    return known[images];
}

void enter_branch_number(revca_boundary boundary, long cells, const Judge &judge) {
    const Layer layer = dense_layer(boundary, cells);
    std::uint32_t at_least = 0, at_most = 0;
    const auto ours = [&] {
        library::check(revca->layer_branch_number(layer.get(), 1, 0, 0, nullptr, &at_least, &at_most, nullptr, 0,
                                                  nullptr));
    };
    const auto answer = [&] { return Bytes{std::uint8_t(at_least), std::uint8_t(at_most)}; };
    judge({stopwatch({ours, 1}), answer, [&](double budget) {
               const double seconds = race({ours, 1}, {[] {}, 1}, budget).ours;
               const peer::TimedDistance &guava = guava_on(layer);
               require_same_answer(at_least == guava.distance && at_most == guava.distance);
               return Reading(seconds, guava.seconds);
           }});
}

void enter_inverse(int cells, const Judge &judge) {
    const Layer layer = dense_layer(REVCA_BOUNDARY_NULL, cells);
    const auto ours = [&] { return new_layer(revca->layer_inverse, layer.get()); };
    const auto answer = [&] { return images_of(ours()); };
    judge({stopwatch({ours, 1}), answer, [&](double budget) {
               const std::size_t size = (cells + 7) / 8;
               const M4riMatrix matrix(mzd_init(cells, cells), mzd_free), inverse(mzd_init(cells, cells), mzd_free);
               const Bytes images = images_of(layer), preimages = answer();
               for (int row = 0; row < cells; row++) std::memcpy(mzd_row(matrix.get(), row), &images[row * size], size);
               const auto m4ri = [&] { mzd_inv_m4ri(inverse.get(), matrix.get(), 0); };
               const Times times = race({ours, 1}, {m4ri, 1}, budget);
               for (int row = 0; row < cells; row++)
                   require_same_answer(std::memcmp(mzd_row(inverse.get(), row), &preimages[row * size], size) == 0);
               return times;
           }});
}

// Each question that a layer answers without a search.
std::vector<std::pair<std::string, std::function<revca_status(const revca_layer *)>>> questions() {
    using Question = std::function<revca_status(const revca_layer *)>;
    const auto basis = [](auto function) -> Question {
        return [=](const revca_layer *layer) {
            Bytes rows(2 << 20);
            std::size_t len;
            return (revca->*function)(layer, rows.data(), rows.size(), &len, nullptr);
        };
    };
    return {
        {"inverse", [](auto layer) { return new_layer(revca->layer_inverse, layer), REVCA_OK; }},
        {"power 2^64 - 1",
         [](auto layer) {
             const library::Nat most(library::result_of<revca_nat *>(revca->nat_from_u64, UINT64_MAX));
             return new_layer(revca->layer_power, layer, most.get(), nullptr), REVCA_OK;
         }},
        {"kernel", basis(&Build::layer_kernel)},
        {"fixed rows", basis(&Build::layer_fixed_rows)},
        {"preimage",
         [](auto layer) {
             Bytes row(revca->layer_cells(layer) / 8, 0x5a);
             return revca->layer_solve(layer, row.data(), row.data(), row.size(), nullptr);
         }},
        {"minimal polynomial",
         [](auto layer) {
             revca->rule_free(library::result_of<revca_rule *>(revca->layer_minimal_polynomial, layer, nullptr));
             return REVCA_OK;
         }},
        {"cycles",
         [](auto layer) {
             revca_nat *shortest, *longest;
             const revca_status status = revca->layer_cycles(layer, nullptr, &shortest, &longest, nullptr);
             revca->nat_free(shortest);
             revca->nat_free(longest);
             // A large random layer mostly needs primes that the library lacks, and has then answered.
             return status == REVCA_ERR_UNFACTORED ? REVCA_OK : status;
         }},
        {"full diffusion",
         [](auto layer) {
             std::uint64_t generations;
             return revca->layer_full_diffusion(layer, nullptr, &generations, nullptr);
         }},
    };
}

} // namespace

void add_largest_layer_rows(Rows &rows, bool is_reduced) {
    const long cells = is_reduced ? 1024 : REVCA_MAX_LAYER_CELLS;
    for (const auto &[name, question] : questions()) {
        const auto add = [&, question = question](const std::string &what, Unit unit, double limit, auto use) {
            const auto enter = [=](const Judge &judge) {
                const Layer layer = dense_layer(REVCA_BOUNDARY_NULL, cells);
                judge(amount_entry([&] { return use([&] { library::check(question(layer.get())); }); }));
            };
            rows.push_back({"memory", "A dense layer of " + std::to_string(cells) + " cells, " + what, "", unit,
                            Score::Amount, {limit}, one_case(enter)});
        };
        add(name + ": time", Unit::Seconds, 10, [](auto ask) { return stopwatch({ask, 1})(0); });
        add(name + ": peak heap", Unit::Bytes, 64 << 20, [](auto ask) { return heap_use(ask).peak; });
    }
}

void add_layer_rows(Rows &rows) {
    const auto add = [&](const std::string &name, const char *against, Target target, auto enter) {
        rows.push_back({"layers", name, against, Unit::Seconds, Score::Speed, target, one_case(enter)});
    };
    add("Branch number, 64 dense cells", "GUAVA", {10, 500},
        [](const Judge &judge) { enter_branch_number(REVCA_BOUNDARY_NULL, 64, judge); });
    add("Branch number, dense ring of 48 cells", "GUAVA", {50, 5000},
        [](const Judge &judge) { enter_branch_number(REVCA_BOUNDARY_PERIODIC, 48, judge); });
    for (const std::vector<long> &counts : {std::vector<long>{65, 128, 129, 200, 256, 257, 512, 513, 769}, {1024}, {1025, 2048, 2049, 4096}}) {
        Cases cases;
        for (const long cells : counts)
            cases.push_back({std::to_string(cells) + " cells", [=](const Judge &judge) { enter_inverse(cells, judge); }});
        rows.push_back({"layers", "Inverse of a layer, " + range_text(counts) + " cells", "M4RI", Unit::Seconds, Score::Speed,
                        counts.size() == 1 ? Target{0.5, 4} : Target{}, cases, {{"avx2-pclmul", {0.3, 1}}, {"pclmul", {0.15, 0.5}}}});
    }
}
