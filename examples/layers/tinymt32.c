/* The next state of Saito and Matsumoto's TinyMT32, with the parameters of RFC 8682. */
#include <stdint.h>

typedef struct {
    uint32_t status[4];
    uint32_t mat1, mat2;
} tinymt32;

tinymt32 generator = {{0}, 0x8f7011ee, 0xfc78ff1f};

void next_state(tinymt32 *t) {
    uint32_t x = (t->status[0] & 0x7fffffff) ^ t->status[1] ^ t->status[2], y = t->status[3];
    x ^= x << 1;
    y ^= (y >> 1) ^ x;
    t->status[0] = t->status[1];
    t->status[1] = t->status[2];
    t->status[2] = x ^ (y << 10);
    t->status[3] = y;
    if (y & 1) {
        t->status[1] ^= t->mat1;
        t->status[2] ^= t->mat2;
    }
}
