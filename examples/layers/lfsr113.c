/* L'Ecuyer's generator LFSR113: four Tausworthe generators side by side. */
#include <stdint.h>

#define SEED 12345
/* Of degree k, with the middle term x^q, s bits at a time. */
#define ADVANCE(z, k, q, s) (z = ((z & UINT32_MAX << (32 - k)) << s) ^ (((z << q) ^ z) >> (k - s)))

static uint32_t z1 = SEED, z2 = SEED, z3 = SEED, z4 = SEED;

double lfsr113(void) {
    ADVANCE(z1, 31, 6, 18);
    ADVANCE(z2, 29, 2, 2);
    ADVANCE(z3, 28, 13, 7);
    ADVANCE(z4, 25, 3, 13);
    return (z1 ^ z2 ^ z3 ^ z4) / 4294967296.0;
}
