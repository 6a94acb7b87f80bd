#include "step_shape.hpp"

#include "../peer/multiply_bound.hpp"
#include "../peer/step.hpp"
#include "../samples.hpp"

#include <algorithm>
#include <cstring>

namespace {

// Shorter calls are repeated, so that the loop around a pass costs next to nothing.
constexpr std::size_t MIN_PASS_BYTES = 4096;

struct Buffers {
    Buffer in, out; // `in` is never written
};

// Two builds get the same memory, because where its pages lie in the cache changes a step's speed.
const Buffers &shared_buffers(std::size_t len) {
    static Buffers buffers{Buffer(LARGE_BLOCK_BYTES), Buffer(LARGE_BLOCK_BYTES)};
    if (buffers.in.size() < len) buffers = {Buffer(len), Buffer(len)};
    return buffers;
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

class PlannedStep {
  public:
    explicit PlannedStep(const StepShape &shape)
        : shape_(shape), sample_(rule_for(shape.kind, shape.degree, shape.cells)),
          step_(library::plan(sample_.rule, shape.kind, shape.cells, shape.generations)),
          len_(shape.blocks * block_bytes(shape.cells)), in_(shared_buffers(len_).in.data()),
          out_(shared_buffers(len_).out.data()), source_(shape.placement == Placement::InPlace ? out_ : in_) {}

    Work work() const {
        return repeated([this] { library::apply(step_, source_, out_, len_); });
    }

    Bytes answer() const {
        step_input();
        return {out_, out_ + len_};
    }

    Times beside_multiply_bound(double budget) const {
        check_against_product();
        const peer::Multiplier multiply = peer::multiplier_of(revca->backend());
        const std::size_t products = len_ / 8 * ((shape_.degree + 63) / 64);
        return race(work(), repeated([=] { multiply(products); }), budget);
    }

    Times beside_single_passes(double budget) const {
        const library::Step single = library::plan(sample_.rule, shape_.kind, shape_.cells);
        const auto passes_from = [&](const std::uint8_t *source) {
            for (long i = 0; i < shape_.generations; i++) library::apply(single, i == 0 ? source : out_, out_, len_);
        };
        const Bytes at_once = answer();
        passes_from(in_);
        require_same_answer(std::equal(at_once.begin(), at_once.end(), out_));
        return race(work(), repeated([&] { passes_from(source_); }), budget);
    }

  private:
    template <class Call> Work repeated(Call call) const {
        const std::size_t calls = std::max<std::size_t>(1, MIN_PASS_BYTES / len_);
        return {[=] { for (std::size_t i = 0; i < calls; i++) call(); }, static_cast<double>(calls * len_)};
    }

    // Overwrites the output first in either placement, so that no earlier answer can pass for this one.
    void step_input() const {
        std::memcpy(out_, in_, len_);
        library::apply(step_, source_, out_, len_);
    }

    // A step is linear, so a wrong block shows in the sum of all. The end blocks are checked alone.
    void check_against_product() const {
        const std::size_t size = block_bytes(shape_.cells);
        const auto check_block = [&](const std::uint8_t *in, const std::uint8_t *out) {
            NTL::GF2X before = polynomial_of(in, size), after = polynomial_of(out, size);
            if (shape_.kind.is_inverse()) swap(before, after);
            const NTL::GF2X spare_bits = before >> shape_.cells << shape_.cells;
            require_same_answer(
                peer::step(sample_.polynomial, shape_.kind.boundary, shape_.cells, before - spare_bits) + spare_bits ==
                after);
        };
        step_input();
        check_block(in_, out_);
        if (shape_.blocks == 1) return;
        check_block(in_ + len_ - size, out_ + len_ - size);
        check_block(sum_of_blocks(in_, len_, size).data(), sum_of_blocks(out_, len_, size).data());
    }

    StepShape shape_;
    Sample sample_;
    library::Step step_;
    std::size_t len_;
    std::uint8_t *in_, *out_, *source_;
};

} // namespace

Case step_case(const std::string &where, const StepShape &shape) {
    const auto enter = [=](const Judge &judge) {
        const PlannedStep step(shape);
        judge({stopwatch(step.work()), [&] { return step.answer(); }, [&](double budget) {
                   return shape.generations == 1 ? step.beside_multiply_bound(budget) : step.beside_single_passes(budget);
               }});
    };
    return {where + (shape.placement == Placement::InPlace ? ", in place" : ", apart"), enter};
}
