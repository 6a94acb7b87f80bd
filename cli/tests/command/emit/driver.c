/* Runs routines on the blocks of standard input, and prints their answers.
 *
 * A line is the number of a routine, a count of bytes, and those bytes in hex. routines.h has the
 * routines, and lists them in ROUTINES. */
#include "routines.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Under valgrind, a branch or an address that depends on a secret block is an error. */
#ifdef TAINT
#include <valgrind/memcheck.h>
#define SECRET(block, size) (void)VALGRIND_MAKE_MEM_UNDEFINED(block, size)
#define PUBLIC(block, size) (void)VALGRIND_MAKE_MEM_DEFINED(block, size)
#else
#define SECRET(block, size)
#define PUBLIC(block, size)
#endif

/* Makes a routine on an integer one on blocks. Its type must be exactly the documented one. */
#define ADAPT(name, type)                                                            \
    static void name##_on_a_block(const uint8_t *in, uint8_t *out) {                 \
        type (*const routine)(type) = name;                                          \
        uint64_t x = 0;                                                              \
        for (size_t i = 0; i < sizeof(type); i++) x |= (uint64_t)in[i] << (8 * i);   \
        x = routine((type)x);                                                        \
        for (size_t i = 0; i < sizeof(type); i++) out[i] = (uint8_t)(x >> (8 * i));  \
    }

/* Runs a bitsliced routine with the block as its top row, and adds the image of its bottom row, which is 0. */
#define ADAPT_BITSLICED(name, cells)                                                 \
    static void name##_on_a_block(const uint8_t *in, uint8_t *out) {                 \
        uint64_t words[cells], apart[cells], *const image = in == out ? words : apart; \
        for (int i = 0; i < cells; i++) words[i] = (uint64_t)(in[i / 8] >> i % 8 & 1) << 63; \
        name(words, image);                                                          \
        memmove(out, in, (cells + 7) / 8);                                           \
        for (int i = 0; i < cells; i++) {                                            \
            out[i / 8] &= (uint8_t)~(1 << i % 8);                                    \
            out[i / 8] |= (uint8_t)((image[i] >> 63 ^ (image[i] & 1)) << i % 8);     \
        }                                                                            \
    }
ADAPTERS

static void (*const routines[])(const uint8_t *, uint8_t *) = {ROUTINES};

int main(void) {
    size_t number, size;
    while (scanf("%zu %zu", &number, &size) == 2) {
        /* Of the exact size, so that the address sanitizer sees a step past them. */
        uint8_t *in = (uint8_t *)malloc(size), *out = (uint8_t *)malloc(size);
        if (in == NULL || out == NULL) abort();
        for (size_t i = 0; i < size; i++)
            if (scanf("%2hhx", &in[i]) != 1) abort();
        memset(out, 0xff, size);
        SECRET(in, size);
        routines[number](in, out);
        routines[number](in, in);
#ifndef PLANT_LEAK
        PUBLIC(in, size);
        PUBLIC(out, size);
#endif
        for (size_t i = 0; i < size; i++) printf("%02x", out[i]);
        puts(memcmp(in, out, size) == 0 ? "" : ", but not in place");
        free(in);
        free(out);
    }
    return 0;
}
