/* What the tests of secrecy share. */
#ifndef SECRETS_H
#define SECRETS_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

#define REQUIRE(condition)                                                  \
    do {                                                                    \
        if (!(condition)) {                                                 \
            fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition); \
            exit(1);                                                        \
        }                                                                   \
    } while (0)

static inline void *allocate(size_t len) {
    void *memory = calloc(len, 1);
    REQUIRE(memory != NULL);
    return memory;
}

static uint64_t random_state = 1;

/* The same sequence in every run, and not linear over GF(2). */
static inline uint32_t next_random(void) {
    random_state = random_state * 6364136223846793005u + 1442695040888963407u;
    return (uint32_t)(random_state >> 32);
}

static inline void fill_random(uint8_t *bytes, size_t len) {
    for (size_t i = 0; i < len; i++) bytes[i] = (uint8_t)(next_random() >> 24);
}

#endif
