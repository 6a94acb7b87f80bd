// Random inputs, the same in every run and whichever rows are picked.
#pragma once

#include "library.hpp"

#include <NTL/GF2X.h>

#include <cstdlib>

constexpr long USUAL_CELLS = 1 << 20;
constexpr std::size_t LARGE_BLOCK_BYTES = 256 << 10;
constexpr long LARGE_BLOCK_CELLS = 8 * LARGE_BLOCK_BYTES;

// A dense, centred rule of even degree, as each side holds it, and a cell count to use it on.
struct Sample {
    library::Rule rule;
    NTL::GF2X polynomial;
    long cells;
};

using Samples = std::vector<Sample>;

// Rules, each with its own cell count up to an eighth above `cells`.
Samples random_rules(std::size_t count, long degree, long cells = USUAL_CELLS);

// Rules that NTL finds reversible on exactly `cells` cells.
Samples reversible_rules(std::size_t count, long degree, revca_boundary boundary, long cells);

// A narrow rule has few choices, and on some cell counts none is reversible.
bool has_reversible_rule(long degree, revca_boundary boundary, long cells);

// One rule for a step of this kind: reversible if the step needs that.
Sample rule_for(library::StepKind kind, long degree, long cells);

std::vector<Bytes> random_seeds(std::size_t count);

// Random bytes that start on a page, so that every run meets the same alignment.
class Buffer {
  public:
    explicit Buffer(std::size_t size);

    std::uint8_t *data() const { return bytes_.get(); }
    std::size_t size() const { return size_; }
    Bytes copy() const { return {data(), data() + size_}; }

  private:
    std::unique_ptr<std::uint8_t, decltype(&std::free)> bytes_;
    std::size_t size_;
};

inline NTL::GF2X polynomial_of(const std::uint8_t *bits, std::size_t len) {
    return NTL::GF2XFromBytes(bits, static_cast<long>(len));
}
