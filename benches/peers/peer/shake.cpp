#include "shake.hpp"

namespace peer {

namespace {

constexpr std::size_t RATE_BYTES = 136;
constexpr int ROUNDS = 24;

struct Constants {
    std::uint64_t of_round[ROUNDS] = {};
    int rotation[25] = {};
};

// Worked out as the standard defines them.
constexpr Constants CONSTANTS = [] {
    Constants constants;
    unsigned lfsr = 1;
    for (std::uint64_t &constant : constants.of_round)
        for (int j = 0; j < 7; j++) {
            constant |= std::uint64_t{lfsr & 1} << ((1 << j) - 1);
            lfsr = (lfsr << 1) ^ (lfsr >> 7) * 0x171;
        }
    for (int t = 0, x = 1, y = 0; t < 24; t++) {
        constants.rotation[x + 5 * y] = (t + 1) * (t + 2) / 2 % 64;
        const int next_y = (2 * x + 3 * y) % 5;
        x = y;
        y = next_y;
    }
    return constants;
}();

std::uint64_t rotate(std::uint64_t lane, int by) { return lane << by | lane >> (-by & 63); }

void permute(std::array<std::uint64_t, 25> &lanes) {
    for (const std::uint64_t constant : CONSTANTS.of_round) {
        std::uint64_t parity[5] = {}, moved[25];
#pragma GCC unroll 25
        for (int i = 0; i < 25; i++) parity[i % 5] ^= lanes[i];
#pragma GCC unroll 25
        for (int i = 0; i < 25; i++) {
            const int x = i % 5, y = i / 5;
            const std::uint64_t mixed =
                lanes[i] ^ parity[(x + 4) % 5] ^ rotate(parity[(x + 1) % 5], 1);
            moved[y + 5 * ((2 * x + 3 * y) % 5)] = rotate(mixed, CONSTANTS.rotation[i]);
        }
#pragma GCC unroll 25
        for (int i = 0; i < 25; i++) {
            const int row = i - i % 5;
            lanes[i] = moved[i] ^ (~moved[row + (i + 1) % 5] & moved[row + (i + 2) % 5]);
        }
        lanes[0] ^= constant;
    }
}

} // namespace

// The state is read as bytes in place: x86-64 is little-endian, like Keccak.
std::uint8_t &Shake256::next_byte() {
    if (position_ == RATE_BYTES) {
        permute(lanes_);
        position_ = 0;
    }
    return reinterpret_cast<std::uint8_t *>(lanes_.data())[position_++];
}

Shake256::Shake256(const std::vector<std::uint8_t> &message) {
    for (const std::uint8_t byte : message) next_byte() ^= byte;
    next_byte() ^= 0x1f;
    position_ = RATE_BYTES - 1;
    next_byte() ^= 0x80;
}

void Shake256::read(std::vector<std::uint8_t> &out) {
    for (std::uint8_t &byte : out) byte = next_byte();
}

} // namespace peer
