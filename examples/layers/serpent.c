/* The linear transformation of Anderson, Biham and Knudsen's Serpent, in its bitsliced form. */
#include <stdint.h>

#define ROTL(x, by) ((x) << (by) | (x) >> (32 - (by)))

#define LT(a, b, c, d)                  \
    do {                                \
        a = ROTL(a, 13);                \
        c = ROTL(c, 3);                 \
        b = ROTL(b ^ a ^ c, 1);         \
        d = ROTL(d ^ c ^ (a << 3), 7);  \
        a = ROTL(a ^ b ^ d, 5);         \
        c = ROTL(c ^ d ^ (b << 7), 22); \
    } while (0)
