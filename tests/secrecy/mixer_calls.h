/* As calls.h, for the mixers. */
#ifndef MIXER_CALLS_H
#define MIXER_CALLS_H

#include "calls.h"

static uint8_t mixer_memory[REVCA_MIXER_MDS_SIZE(REVCA_MAX_MIXER_SIDE, 3, 1)];

/* Mixes some blocks, and then the first alone; undoes that, and wipes the mixer. */
static void use_mixer(revca_mixer *mixer) {
    size_t size;
    WATCH(size = revca_mixer_block_size(mixer); (void)revca_mixer_branch_number(mixer));
    const size_t len = size * (size <= 40 ? 7 : 1);
    uint8_t *before = allocate(len), *after = allocate(len);
    make_secret(before, len);
    WATCH_OK(revca_mixer_forward(mixer, before, after, len));
    expect_secret(after, len);
    WATCH_OK(revca_mixer_inverse(mixer, after, after, size));
    WATCH_OK(revca_mixer_inverse(mixer, after + size, after + size, len - size));
    WATCH(revca_mixer_wipe(mixer));
    make_public(before, len);
    make_public(after, len);
    REQUIRE(memcmp(before, after, len) == 0);
    free(before);
    free(after);
}

static bool mds_mixer(const test_case *c) {
    uint8_t seed[MAX_SEED_BYTES];
    revca_mixer *mixer;
    make_secret(seed, c->seed_len);
    expect_secret(seed, c->seed_len);
    WATCH_OK(revca_mixer_derive_mds(mixer_memory, sizeof mixer_memory, seed, c->seed_len, c->sides[0], c->sides[1],
                                    c->sides[2], &mixer));
    use_mixer(mixer);
    return true;
}

static bool mixer_from_rule(const test_case *c) {
    const shape *s = &c->shape;
    uint8_t *bits = secret_bits(s);
    revca_mixer *mixer;
    revca_status status;
    expect_secret(bits, rule_bytes(s));
    WATCH(status = revca_mixer_from_rule(mixer_memory, sizeof mixer_memory, bits, rule_bytes(s), s->left, s->right,
                                         s->boundary, s->cells, &mixer));
    REQUIRE(status == REVCA_OK || status == REVCA_ERR_IRREVERSIBLE);
    if (status == REVCA_OK) use_mixer(mixer);
    free(bits);
    return (status == REVCA_OK) == c->wants_inverse;
}

static bool derived_mixer(const test_case *c) {
    const shape *s = &c->shape;
    uint8_t seed[MAX_SEED_BYTES];
    revca_mixer *mixer;
    make_secret(seed, c->seed_len);
    if (!can_use_seed(c, seed)) return false;
    expect_secret(seed, c->seed_len);
    WATCH_OK(revca_mixer_derive_rule(mixer_memory, sizeof mixer_memory, seed, c->seed_len, s->left, s->right,
                                     s->boundary, s->cells, &mixer));
    use_mixer(mixer);
    return true;
}

#endif
