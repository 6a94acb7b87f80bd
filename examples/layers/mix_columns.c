/* AES's MixColumns on one column, by the xtime of FIPS 197. */
#include <stdint.h>

static uint8_t xtime(uint8_t byte) { return (uint8_t)(byte << 1 ^ (byte >> 7) * 0x1b); }

void mix_column(uint8_t *column) {
    const uint8_t first = column[0], all = column[0] ^ column[1] ^ column[2] ^ column[3];
    for (int i = 0; i < 4; i++) column[i] ^= all ^ xtime(column[i] ^ (i < 3 ? column[i + 1] : first));
}
