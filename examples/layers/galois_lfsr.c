/* A Galois LFSR with the taps 16, 14, 13 and 11. */
#include <stdint.h>

uint16_t step(uint16_t lfsr) {
    if (lfsr & 1) return (lfsr >> 1) ^ 0xb400;
    return lfsr >> 1;
}
