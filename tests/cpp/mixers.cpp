// revca::Mixer: the shared vectors, given on standard input, and then ownership and errors.
#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <sstream>

#include "check.hpp"

using namespace revca;

// The last array that was made, and whether it held only its paint and zeros when it was freed.
static std::uint8_t *newest;
static std::size_t newest_size;
static bool was_clean;
constexpr std::uint8_t PAINT = 0x5a;

static bool is_clean() {
    return std::all_of(newest, newest + newest_size, [](std::uint8_t byte) { return byte == 0 || byte == PAINT; });
}

void *operator new[](std::size_t size) {
    newest = static_cast<std::uint8_t *>(std::malloc(newest_size = size));
    std::fill_n(newest, size, PAINT);
    return newest;
}

void operator delete[](void *memory) noexcept {
    if (memory == newest) was_clean = is_clean();
    std::free(memory);
}
void operator delete[](void *memory, std::size_t) noexcept { operator delete[](memory); }

static void check_vector(std::istream &fields) {
    const auto kind = next<std::string>(fields);
    const auto a = next<std::uint32_t>(fields), b = next<std::uint32_t>(fields);
    const auto c = next<std::uint32_t>(fields), d = next<std::uint32_t>(fields);
    const SecretBytes key = next_bytes(fields), before = next_bytes(fields), after = next_bytes(fields);
    const auto of_rule = kind == "bits" ? Mixer::from_rule : Mixer::derive_rule;
    const Mixer mixer = kind == "mds" ? Mixer::derive_mds(key, a, b, c) : of_rule(key, a, b, Boundary(c), d);
    CHECK(mixer.block_size() == (kind == "mds" ? a * b * c : (d + 7) / 8));
    CHECK(mixer.branch_number() == (kind == "mds" ? d : 0));
    SecretBytes blocks(before.size());
    mixer.forward(before, blocks);
    CHECK(blocks == after);
    mixer.inverse_in_place(blocks);
    CHECK(blocks == before);
    mixer.inverse(after, blocks);
    mixer.forward_in_place(blocks);
    CHECK(blocks == after);
}

static const std::uint8_t seed[16] = {1};

static void check_ownership() {
    Mixer first = Mixer::derive_mds(seed, 4), second = Mixer::derive_mds(seed, 16);
    CHECK(!is_clean());
    was_clean = false;
    second = std::move(first);
    CHECK(was_clean && second.block_size() == 4 && !first);
    std::uint8_t block[4] = {};
    THROWS(REVCA_ERR_ARGUMENT, first.forward_in_place(block));
    was_clean = false;
    Mixer::derive_rule(seed, 8, 8, Boundary::Null, 64);
    CHECK(was_clean);
}

static void check_errors() {
    const std::uint8_t rule_90[] = {5};
    THROWS(REVCA_ERR_ARGUMENT, Mixer::derive_mds({seed, 15}, 16));
    THROWS(REVCA_ERR_ARGUMENT, Mixer::derive_mds(seed, 1));
    THROWS(REVCA_ERR_LIMIT, Mixer::derive_mds(seed, 2, 129));
    THROWS(REVCA_ERR_LIMIT, Mixer::derive_rule(seed, UINT32_MAX, 9, Boundary::Null, 8));
    THROWS(REVCA_ERR_ARGUMENT, Mixer::derive_rule(seed, 4, 4, Boundary::Mirror, 8));
    THROWS(REVCA_ERR_NOT_FOUND, Mixer::derive_rule(seed, 1, 1, Boundary::Null, 5));
    THROWS(REVCA_ERR_IRREVERSIBLE, Mixer::from_rule(rule_90, 1, 1, Boundary::Periodic, 8));
    std::uint8_t bytes[9] = {};
    const Mixer mixer = Mixer::derive_mds(seed, 4);
    THROWS(REVCA_ERR_ARGUMENT, mixer.forward_in_place(bytes));
    THROWS(REVCA_ERR_ARGUMENT, mixer.forward({bytes, 4}, {bytes, 8}));
    THROWS(REVCA_ERR_ARGUMENT, mixer.inverse({bytes, 4}, {bytes + 1, 4}));
}

int main() {
    int cases = 0;
    for (std::string line; std::getline(std::cin, line);) {
        if (line[0] == '#') continue;
        std::istringstream fields(line);
        check_vector(fields);
        cases++;
    }
    CHECK(cases > 0);
    check_ownership();
    check_errors();
    std::cout << "mixers: " << cases << " cases ok in C++\n";
}
