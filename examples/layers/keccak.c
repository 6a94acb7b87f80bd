/* Theta of Keccak-f[1600], as FIPS 202 defines it. Lane (x, y) is A[x + 5 * y]. */
#include <stdint.h>

#define ROL(lane, by) (((lane) << (by)) ^ ((lane) >> (64 - (by))))

void theta(uint64_t A[25]) {
    uint64_t C[5] = {0};
    for (int lane = 0; lane < 25; lane++) C[lane % 5] ^= A[lane];
    for (int lane = 0; lane < 25; lane++) A[lane] ^= C[(lane + 4) % 5] ^ ROL(C[(lane + 1) % 5], 1);
}
