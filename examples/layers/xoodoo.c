/* Theta of Xoodoo, by Daemen, Hoffert, Van Assche and Van Keer: three planes of four lanes. */
#include <stdint.h>

static inline uint32_t rotate(uint32_t lane, int by) { return lane << by | lane >> (32 - by); }

void theta(uint32_t a[3][4]) {
    uint32_t effect[4];
    for (int x = 0; x < 4; x++) {
        const uint32_t parity = a[0][x] ^ a[1][x] ^ a[2][x];
        effect[(x + 1) % 4] = rotate(parity, 5) ^ rotate(parity, 14);
    }
    for (int y = 0; y < 3; y++)
        for (int x = 0; x < 4; x++) a[y][x] ^= effect[x];
}
