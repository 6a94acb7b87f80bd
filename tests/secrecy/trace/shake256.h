/* SHAKE256, after FIPS 202. */
#ifndef SHAKE256_H
#define SHAKE256_H

#include <stddef.h>
#include <stdint.h>

enum { SHAKE256_RATE = 136 };

static uint64_t rotated(uint64_t lane, unsigned count) { return lane << count % 64 | lane >> (64 - count % 64) % 64; }

static void keccak_permute(uint64_t lanes[25]) {
    uint8_t lfsr = 1;
    for (int round = 0; round < 24; round++) {
        uint64_t parities[5] = {0}, moved[25];
        for (int i = 0; i < 25; i++) parities[i % 5] ^= lanes[i];
        for (int i = 0; i < 25; i++) lanes[i] ^= parities[(i + 4) % 5] ^ rotated(parities[(i + 1) % 5], 1);
        moved[0] = lanes[0];
        for (unsigned t = 0, x = 1, y = 0; t < 24; t++) {
            const unsigned next_y = (2 * x + 3 * y) % 5;
            moved[y + 5 * next_y] = rotated(lanes[x + 5 * y], (t + 1) * (t + 2) / 2);
            x = y, y = next_y;
        }
        for (int i = 0; i < 25; i++)
            lanes[i] = moved[i] ^ (~moved[i / 5 * 5 + (i + 1) % 5] & moved[i / 5 * 5 + (i + 2) % 5]);
        for (int j = 0; j < 7; j++) {
            lanes[0] ^= (uint64_t)(lfsr & 1) << ((1 << j) - 1);
            lfsr = (uint8_t)(lfsr << 1 ^ (lfsr >> 7) * 0x71);
        }
    }
}

/* Gives the first block of the output. */
static void shake256(const uint8_t *input, size_t len, uint8_t output[SHAKE256_RATE]) {
    uint64_t lanes[25] = {0};
    uint8_t *state = (uint8_t *)lanes; /* revca is for little-endian CPUs */
    for (size_t i = 0; i < len; i++) {
        state[i % SHAKE256_RATE] ^= input[i];
        if ((i + 1) % SHAKE256_RATE == 0) keccak_permute(lanes);
    }
    state[len % SHAKE256_RATE] ^= 0x1f;
    state[SHAKE256_RATE - 1] ^= 0x80;
    keccak_permute(lanes);
    for (size_t i = 0; i < SHAKE256_RATE; i++) output[i] = state[i];
}

#endif
