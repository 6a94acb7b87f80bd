/* The secrets of the runs. Each run of a case has its own density of 1s, since a leak such as a test for
 * a zero word would not show between two random secrets. */
#ifndef DRAWS_H
#define DRAWS_H

#include "seeds.h"

typedef enum { RANDOM, SPARSE, DENSE, DENSITY_COUNT } density;
static const char *const density_names[DENSITY_COUNT] = {"random", "sparse", "dense"};

/* All the secrets of a run follow from this. */
typedef struct {
    density density;
    uint32_t attempt;
} draw;

enum { MAX_ATTEMPTS = 100000 };

static draw current_draw;
static bool is_searching;
static uint64_t secrets_digest;

/* The first attempt is all 0s or all 1s, and later ones come ever nearer to random. */
static void make_secret(uint8_t *bytes, size_t len) {
    const uint32_t odd_bits_in_256 = current_draw.attempt;
    fill_random(bytes, len);
    if (current_draw.density == RANDOM || odd_bits_in_256 >= 128) return;
    for (size_t i = 0; i < len; i++) {
        bytes[i] = current_draw.density == DENSE ? 0xff : 0;
        for (int bit = 0; bit < 8; bit++) bytes[i] ^= (uint8_t)((next_random() >> 24 < odd_bits_in_256) << bit);
    }
}

/* Only the first of a case counts: it is the key, if the case has one. */
static void expect_secret(const uint8_t *bytes, size_t len) {
    if (secrets_digest != 0) return;
    secrets_digest = 1;
    for (size_t i = 0; i < len; i++) secrets_digest = (secrets_digest ^ bytes[i]) * 0x100000001b3u;
}

static void make_public(const void *bytes, size_t len) { (void)bytes, (void)len; }

/* A recorded run has a seed that passed. To ask again would leave the heap unlike that of other runs. */
static bool can_use_seed(const test_case *c, const uint8_t *seed) {
    return !is_searching || takes_shortest_search(c, seed);
}

static bool run_with(const test_case *c, draw d) {
    current_draw = d;
    random_state = ((uint64_t)d.attempt * DENSITY_COUNT + d.density + 1) * 0x9e3779b97f4a7c15u;
    secrets_digest = 0;
    return c->run(c);
}

/* Finds a draw of each density that suits the case. No other has the secrets of the random one. */
static void find_draws(const test_case *c, draw *draws, size_t count) {
    uint64_t random_digest = 0;
    is_searching = true;
    for (density kind = RANDOM; kind < count; kind++) {
        draw *d = &draws[kind];
        for (*d = (draw){kind, 0}; !run_with(c, *d) || secrets_digest == random_digest; d->attempt++)
            REQUIRE(d->attempt < MAX_ATTEMPTS);
        if (kind == RANDOM) random_digest = secrets_digest;
    }
    is_searching = false;
}

#endif
