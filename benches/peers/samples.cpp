#include "samples.hpp"

#include "peer/verdict.hpp"
#include "row.hpp"

#include <algorithm>
#include <random>

namespace {

constexpr std::size_t PAGE_BYTES = 4096;

using Random = std::mt19937_64;

void fill(Random &random, std::uint8_t *bytes, std::size_t len) {
    std::generate_n(bytes, len, [&] { return static_cast<std::uint8_t>(random()); });
}

Sample draw(Random &random, long degree, long cells) {
    Bytes bits(degree / 8 + 1);
    fill(random, bits.data(), bits.size());
    bits.back() &= (1 << degree % 8) - 1;
    bits.back() |= 1 << degree % 8;
    bits.front() |= 1;
    return {library::centred_rule(bits, degree / 2), polynomial_of(bits.data(), bits.size()),
            cells};
}

} // namespace

Samples random_rules(std::size_t count, long degree, long cells) {
    Random random(degree);
    Samples samples;
    while (samples.size() < count)
        samples.push_back(draw(random, degree, cells + random() % (cells / 8)));
    return samples;
}

Samples reversible_rules(std::size_t count, long degree, revca_boundary boundary, long cells) {
    Random random(degree);
    Samples samples;
    while (samples.size() < count) {
        Sample sample = draw(random, degree, cells);
        if (peer::is_reversible(sample.polynomial, boundary, cells))
            samples.push_back(std::move(sample));
    }
    return samples;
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
