/* Blackman and Vigna's generator xoshiro256**. */
#include <stdint.h>

static uint64_t s[4];

static uint64_t rotl(uint64_t word, int by) { return word << by | word >> (64 - by); }

uint64_t next(void) {
    const uint64_t output = 9 * rotl(5 * s[1], 7), shifted = s[1] << 17;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = rotl(s[3], 45);
    return output;
}
