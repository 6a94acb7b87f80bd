// Races the inverses that `revca emit` writes against ones written directly. With --answers, checks only
// that both undo their layers. tools/make/emit.mk writes emitted.h.

#include <cstdio>
#include <cstring>
#include <random>
#include <vector>

#include "../peers/timing.hpp"
#include "by_hand.hpp"
#include "emitted.h"

namespace {

constexpr std::size_t WORDS = 1024;
constexpr double SECONDS_PER_RACE = 1;
constexpr double MAX_TIME = 1.2;

// Each call waits for the last, as in the rounds of a cipher.
template <auto undo, class Word> Work chained(std::vector<Word> &words) {
    return {[&words] {
                Word x = words[0];
                for (std::size_t i = 0; i < WORDS; i++) x = undo(x);
                words[0] = x;
            },
            WORDS};
}

// The calls are independent, so they overlap and the compiler may use vectors.
template <auto undo, class Word> Work side_by_side(std::vector<Word> &words) {
    return {[data = words.data()] {
                Word *const word = data;
                for (std::size_t i = 0; i < WORDS; i++) word[i] = undo(word[i]);
            },
            WORDS};
}

bool report(const char *layer, const char *calls, const Work &emitted, const Work &written) {
    const Times times = race(emitted, written, SECONDS_PER_RACE);
    const double ratio = times.ours / times.other;
    std::printf("| %s | %s | %.2f ns | %.2f ns | %.2f |\n", layer, calls, 1e9 * times.ours,
                1e9 * times.other, ratio);
    if (ratio > MAX_TIME) std::fprintf(stderr, "%s: more than %.1f times the time\n", layer, MAX_TIME);
    return ratio <= MAX_TIME;
}

template <auto layer, auto emitted, auto written> bool compare(const char *name, bool timed) {
    using Word = decltype(layer(0));
    std::mt19937_64 random;
    std::vector<Word> words(WORDS);
    for (Word &word : words) {
        word = static_cast<Word>(random());
        if (emitted(word) != written(word) || layer(emitted(word)) != word) {
            std::fprintf(stderr, "%s: the answers differ\n", name);
            return false;
        }
    }
    if (!timed) return true;
    const bool waiting = report(name, "chained", chained<emitted>(words), chained<written>(words));
    return report(name, "independent", side_by_side<emitted>(words), side_by_side<written>(words)) && waiting;
}

} // namespace

int main(int count, char **arguments) {
    const bool timed = count == 1;
    if (!timed && (count > 2 || std::strcmp(arguments[1], "--answers") != 0)) {
        std::fprintf(stderr, "usage: %s [--answers]\n", arguments[0]);
        return 2;
    }
    if (timed) std::puts("| Inverse of | Calls | Emitted | Written directly | Ratio |\n|---|---|--:|--:|--:|");
    bool good = compare<by_hand::ascon, undo_ascon, by_hand::undo_ascon>("Ascon's first word", timed);
    good &= compare<by_hand::xorshift64, undo_xorshift64, by_hand::undo_xorshift64>("xorshift64", timed);
    good &= compare<by_hand::temper, untemper, by_hand::untemper>("MT19937's tempering", timed);
    return good ? 0 : 1;
}
