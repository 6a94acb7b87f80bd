// The calls under test: the C interface, with owned handles, and an exception for a bad status.
#pragma once

#include "build.hpp"
#include "row.hpp"

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace library {

struct Free {
    void operator()(revca_rule *rule) const { revca->rule_free(rule); }
    void operator()(revca_step *step) const { revca->step_free(step); }
    void operator()(revca_nat *nat) const { revca->nat_free(nat); }
    void operator()(revca_layer *layer) const { revca->layer_free(layer); }
};

using Rule = std::unique_ptr<revca_rule, Free>;
using Step = std::unique_ptr<revca_step, Free>;
using Nat = std::unique_ptr<revca_nat, Free>;
using Layer = std::unique_ptr<revca_layer, Free>;

enum class Direction { Forward, Inverse };

struct StepKind {
    Direction direction;
    revca_boundary boundary;

    bool is_inverse() const { return direction == Direction::Inverse; }

    std::string name() const {
        return std::string(is_inverse() ? "Inverse" : "Forward") +
               (boundary == REVCA_BOUNDARY_NULL ? " step" : " ring step");
    }
};

constexpr StepKind FORWARD{Direction::Forward, REVCA_BOUNDARY_NULL};
constexpr StepKind INVERSE{Direction::Inverse, REVCA_BOUNDARY_NULL};
constexpr StepKind RING_FORWARD{Direction::Forward, REVCA_BOUNDARY_PERIODIC};
constexpr StepKind RING_INVERSE{Direction::Inverse, REVCA_BOUNDARY_PERIODIC};
constexpr StepKind STEP_KINDS[] = {FORWARD, RING_FORWARD, INVERSE, RING_INVERSE};

inline void check(revca_status status) {
    if (status != REVCA_OK) throw std::runtime_error(revca->status_name(status));
}

// Calls a function whose last two arguments are its result and the error.
template <class Result, class Function, class... Arguments>
Result result_of(Function function, Arguments... arguments) {
    Result result{};
    check(function(arguments..., &result, nullptr));
    return result;
}

inline Rule centred_rule(const Bytes &bits, std::uint32_t radius) {
    return Rule(
        result_of<revca_rule *>(revca->rule_from_bits, bits.data(), bits.size(), radius, radius));
}

inline Bytes bits_of(const Rule &rule) {
    Bytes bits((revca->rule_left(rule.get()) + revca->rule_right(rule.get())) / 8 + 1);
    result_of<std::size_t>(revca->rule_to_bits, rule.get(), bits.data(), bits.size());
    return bits;
}

inline Nat period(const Rule &rule) {
    return Nat(result_of<revca_nat *>(revca->period, rule.get(), nullptr));
}

// Big-endian.
inline Bytes bytes_of(const Nat &nat, long max_bits) {
    Bytes bytes(max_bits / 8 + 1);
    bytes.resize(result_of<std::size_t>(revca->nat_to_bytes, nat.get(), bytes.data(), bytes.size()));
    return bytes;
}

inline bool is_reversible(const Rule &rule, revca_boundary boundary, std::uint64_t cells) {
    return result_of<bool>(revca->is_reversible, rule.get(), boundary, cells);
}

inline void scan(const Rule &rule, revca_boundary boundary, std::uint64_t first, Bytes &bitmap) {
    check(revca->scan(rule.get(), boundary, first, 8 * bitmap.size(), bitmap.data(), bitmap.size(),
                     nullptr, nullptr));
}

inline Step plan(const Rule &rule, StepKind kind, std::uint64_t cells, std::uint64_t generations = 1) {
    const auto make = kind.is_inverse() ? revca->inverse_new : revca->forward_new;
    return Step(result_of<revca_step *>(make, rule.get(), kind.boundary, cells, generations));
}

inline void apply(const Step &step, const std::uint8_t *in, std::uint8_t *out, std::size_t len) {
    check(revca->step_apply(step.get(), in, out, len));
}

template <class Function, class... Arguments> Layer new_layer(Function function, Arguments... arguments) {
    return Layer(result_of<revca_layer *>(function, arguments...));
}

inline Step plan(const Layer &layer) { return Step(result_of<revca_step *>(revca->layer_step, layer.get())); }

inline Bytes images_of(const Layer &layer) {
    const std::size_t cells = revca->layer_cells(layer.get());
    Bytes images(cells * ((cells + 7) / 8));
    result_of<std::size_t>(revca->layer_to_matrix, layer.get(), images.data(), images.size());
    return images;
}

// A centred rule that is reversible under the null boundary.
inline Rule derive(const Bytes &seed, std::uint32_t radius, std::uint64_t cells,
                   bool maximal_period) {
    return Rule(result_of<revca_rule *>(revca->rule_derive, seed.data(), seed.size(), radius, radius,
                                        REVCA_BOUNDARY_NULL, cells,
                                        maximal_period ? REVCA_MAXIMAL_PERIOD : 0, nullptr));
}

} // namespace library
