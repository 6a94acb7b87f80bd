#include "samples.hpp"

#include "peer/verdict.hpp"
#include "row.hpp"

#include <algorithm>
#include <random>

namespace {

constexpr std::size_t PAGE_BYTES = 4096;
constexpr int MAX_DRAWS = 1000;

using Random = std::mt19937_64;

void fill(Random &random, std::uint8_t *bytes, std::size_t len) {
    std::generate_n(bytes, len, [&] { return static_cast<std::uint8_t>(random()); });
}

Bytes draw_bits(Random &random, long degree) {
    Bytes bits(degree / 8 + 1);
    fill(random, bits.data(), bits.size());
    bits.back() &= (1 << degree % 8) - 1;
    bits.back() |= 1 << degree % 8;
    bits.front() |= 1;
    return bits;
}

std::optional<Bytes> draw_reversible_bits(Random &random, long degree, revca_boundary boundary, long cells) {
    for (int draws = 0; draws < MAX_DRAWS; draws++) {
        const Bytes bits = draw_bits(random, degree);
        if (peer::is_reversible(polynomial_of(bits.data(), bits.size()), boundary, cells)) return bits;
    }
    return {};
}

Sample sample_of(const Bytes &bits, long degree, long cells) {
    return {library::centred_rule(bits, degree / 2), polynomial_of(bits.data(), bits.size()), cells};
}

} // namespace

Samples random_rules(std::size_t count, long degree, long cells) {
    Random random(degree);
    Samples samples;
    while (samples.size() < count) {
        const long own_cells = cells + random() % (cells / 8);
        samples.push_back(sample_of(draw_bits(random, degree), degree, own_cells));
    }
    return samples;
}

Samples reversible_rules(std::size_t count, long degree, revca_boundary boundary, long cells) {
    Random random(degree);
    Samples samples;
    while (samples.size() < count) {
        const std::optional<Bytes> bits = draw_reversible_bits(random, degree, boundary, cells);
        require(bits.has_value(), "found no reversible rule of this degree on these cells");
        samples.push_back(sample_of(*bits, degree, cells));
    }
    return samples;
}

bool has_reversible_rule(long degree, revca_boundary boundary, long cells) {
    Random random(degree);
    return draw_reversible_bits(random, degree, boundary, cells).has_value();
}

Sample rule_for(library::StepKind kind, long degree, long cells) {
    if (kind.is_inverse()) return std::move(reversible_rules(1, degree, kind.boundary, cells).front());
    Random random(degree);
    return sample_of(draw_bits(random, degree), degree, cells);
}

std::vector<Bytes> random_seeds(std::size_t count) {
    Random random;
    std::vector<Bytes> seeds(count, Bytes(32));
    for (Bytes &seed : seeds) fill(random, seed.data(), seed.size());
    return seeds;
}

Buffer::Buffer(std::size_t size)
    : bytes_(static_cast<std::uint8_t *>(
                 std::aligned_alloc(PAGE_BYTES, (size / PAGE_BYTES + 1) * PAGE_BYTES)),
             std::free),
      size_(size) {
    require(bytes_ != nullptr, "out of memory");
    Random random(size);
    fill(random, data(), size);
}
