// The linear layers of real ciphers, beside the same written by hand.
#include "../peer/by_hand.hpp"
#include "../samples.hpp"
#include "rows.hpp"

namespace {

constexpr std::size_t MANY_BYTES = 32 << 10;
constexpr int CALLS_ON_MANY = 16, CHAINED_CALLS = 4096;

using Planner = library::Step (*)();

library::Step ring_step(const char *polynomial, std::int32_t right, library::StepKind kind,
                        std::uint64_t cells) {
    const library::Rule rule(library::result_of<revca_rule *>(revca->rule_parse, polynomial, right));
    return library::plan(rule, kind, cells);
}

library::Step parsed_step(const char *text, std::uint64_t cells) {
    return library::plan(library::new_layer(revca->layer_parse, text, cells));
}

library::Step ascon() { return ring_step("x^28+x^9+1", 28, library::RING_FORWARD, 64); }
library::Step ascon_inverse() { return ring_step("x^28+x^9+1", 28, library::RING_INVERSE, 64); }
library::Step sm4() { return ring_step("x^24+x^18+x^10+x^2+1", 0, library::RING_FORWARD, 32); }
library::Step sha256_sigma() { return parsed_step("rotr(x, 7) ^ rotr(x, 18) ^ (x >> 3)", 32); }
library::Step xorshift64() { return parsed_step("x ^= x << 13; x ^= x >> 7; x ^= x << 17;", 64); }

// Both sides work in place.
template <class Ours, class Other>
void enter_in_place(std::size_t size, Ours ours, Other other, int calls, double units_per_call, const Judge &judge) {
    const Buffer data(size);
    const auto answer_of = [start = data.copy()](auto call) {
        Bytes bytes = start;
        call(bytes.data());
        return bytes;
    };
    const auto repeated = [&](auto call) -> Work {
        return {[call, calls, bytes = data.data()] {
                    for (int i = 0; i < calls; i++) call(bytes);
                },
                calls * units_per_call};
    };
    judge({stopwatch(repeated(ours)), [&] { return answer_of(ours); }, [&](double budget) {
               require_same_answer(answer_of(ours) == answer_of(other));
               return race(repeated(ours), repeated(other), budget);
           }});
}

Row many_blocks_row(const std::string &layer, Planner plan, peer::ByHand *by_hand, Target target) {
    const auto enter = [=](const Judge &judge) {
        const library::Step step = plan();
        enter_in_place(
            MANY_BYTES, [&](std::uint8_t *bytes) { library::apply(step, bytes, bytes, MANY_BYTES); },
            [=](std::uint8_t *bytes) { by_hand(bytes, bytes, MANY_BYTES); }, CALLS_ON_MANY, MANY_BYTES, judge);
    };
    return {"ciphers", layer + ", 32 KiB", "plain C", Unit::SecondsPerByte, Score::Speed, target, one_case(enter)};
}

void enter_one_block(const Judge &judge) {
    const library::Step step = ascon_inverse();
    const auto ours = [routine = revca->step_routine(step.get()), step = step.get()](
                          std::uint8_t *block) { library::check(routine(step, block, block, 8)); };
    const auto other = [](std::uint8_t *block) { peer::ascon_inverse_of_one(block); };
    enter_in_place(8, ours, other, CHAINED_CALLS, 1, judge);
}

} // namespace

void add_cipher_rows(Rows &rows) {
    rows.insert(
        rows.end(),
        {many_blocks_row("Ascon's 64-cell ring", ascon, peer::ascon, {0.4, 0.8}),
         many_blocks_row("Ascon's inverse", ascon_inverse, peer::ascon_inverse, {1, 2}),
         {"ciphers", "Ascon's inverse, one block", "plain C", Unit::Seconds, Score::Speed,
          Target{0.6, 1}, one_case(enter_one_block)},
         many_blocks_row("SM4's 32-cell ring", sm4, peer::sm4, {0.25, 0.6}),
         many_blocks_row("SHA-256's sigma, parsed", sha256_sigma, peer::sha256_sigma, {0.25, 0.6}),
         many_blocks_row("xorshift64, parsed", xorshift64, peer::xorshift64, {0.25, 0.6})});
}
