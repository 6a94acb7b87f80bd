// Verdicts and scans beside NTL's PowerXMod and Euclid.
#include "../peer/verdict.hpp"
#include "../samples.hpp"
#include "rows.hpp"

#include <algorithm>

namespace {

constexpr long SCAN_COUNT = 1 << 14;
constexpr long SCAN_CHECK_STRIDE = 61;

Work ntl_verdicts(const Samples &samples, revca_boundary boundary) {
    return over(samples, [=](const Sample &s) {
        keep(peer::is_reversible(s.polynomial, boundary, s.cells));
    });
}

template <revca_boundary Boundary> void enter_verdicts(long degree, const Judge &judge) {
    const Samples samples = random_rules(std::clamp((1L << 18) / degree, 4L, 2048L), degree);
    const auto ours = [](const Sample &s) { return library::is_reversible(s.rule, Boundary, s.cells); };
    const Work work = over(samples, ours);
    judge({stopwatch(work), answers_over(samples, ours), [&](double budget) {
               for (const Sample &s : samples)
                   require_same_answer(ours(s) == peer::is_reversible(s.polynomial, Boundary, s.cells));
               return race(work, ntl_verdicts(samples, Boundary), budget);
           }});
}

template <revca_boundary Boundary> void enter_scans(long degree, const Judge &judge) {
    // Reversible somewhere: half of all rules are reversible on no ring, and need no scan at all.
    const Samples samples = reversible_rules(16, degree, Boundary, USUAL_CELLS);
    Bytes bitmap(SCAN_COUNT / 8);
    const auto ours = [&](const Sample &s) -> const Bytes & {
        library::scan(s.rule, Boundary, s.cells, bitmap);
        return bitmap;
    };
    const Work work = over(samples, ours, SCAN_COUNT);
    judge({stopwatch(work), answers_over(samples, ours), [&](double budget) {
               for (const Sample &s : samples) {
                   ours(s);
                   for (long i = 0; i < SCAN_COUNT; i += SCAN_CHECK_STRIDE)
                       require_same_answer((bitmap[i / 8] >> i % 8 & 1) ==
                                           peer::is_reversible(s.polynomial, Boundary, s.cells + i));
               }
               const Samples verdicts = random_rules(256, degree);
               return race(work, ntl_verdicts(verdicts, Boundary), budget);
           }});
}

} // namespace

void add_verdict_rows(Rows &rows) {
    const std::vector<long> narrow = {64, 66, 100, 128, 130, 200, 256, 258, 384, 512, 514, 768, 1024};
    const std::vector<long> between = {1026, 1500, 2048, 2050, 3000};
    const std::vector<long> wide = {4096, 4098, 6000, 8192, 8194, 12000, 16386, 24000, 32770, 50000, 65536};
    const std::vector<long> scanned = {64, 66, 128, 256, 512};
    const auto add = [&](const char *work, const char *against, auto degrees, Target target, auto enter) {
        rows.push_back(degrees_row("ntl", work, against, degrees, target, enter));
    };
    add("Verdict", "NTL", narrow, {3, 10}, enter_verdicts<REVCA_BOUNDARY_NULL>);
    add("Verdict", "NTL", between, {}, enter_verdicts<REVCA_BOUNDARY_NULL>);
    add("Verdict", "NTL", wide, {5, 20}, enter_verdicts<REVCA_BOUNDARY_NULL>);
    for (const auto &degrees : {narrow, wide})
        add("Ring verdict", "NTL", degrees, {}, enter_verdicts<REVCA_BOUNDARY_PERIODIC>);
    const std::pair<std::vector<long>, Target> scans[] = {{scanned, {100, 500}}, {{1024}, {500, 4000}}};
    for (const auto &[degrees, target] : scans) {
        add("Scan, per cell count", "one NTL verdict", degrees, target, enter_scans<REVCA_BOUNDARY_NULL>);
        add("Ring scan, per cell count", "one NTL verdict", degrees, {}, enter_scans<REVCA_BOUNDARY_PERIODIC>);
    }
}
