/* Key set-up: from a seed to a secret rule, and on to the routines that mix and unmix a block.
 * REVCA_LONG_CYCLES, which needs the null boundary, keeps every block but 0 from coming back in fewer
 * than 2^128 - 1 generations. It promises no branch number. The step is linear: a cipher needs
 * non-linear parts around it. */
#include "common.h"

enum { BLOCK_BYTES = 32, CELLS = 8 * BLOCK_BYTES, RADIUS = 64 };

typedef struct {
    revca_step *forward, *inverse;
    revca_step_fn mix, unmix;
} mixer;

static void mixer_free(mixer *mixer) {
    revca_step_free(mixer->forward);
    revca_step_free(mixer->inverse);
}

/* Constant time throughout. On failure there is nothing to free. */
static revca_status mixer_init(mixer *mixer, const uint8_t *seed, size_t seed_len,
                               revca_error *error) {
    const revca_boundary null = REVCA_BOUNDARY_NULL;
    revca_rule *rule;
    mixer->forward = mixer->inverse = NULL;
    revca_status status = revca_rule_derive(seed, seed_len, RADIUS, RADIUS, null, CELLS,
                                            REVCA_LONG_CYCLES, NULL, &rule, error);
    if (!status) status = revca_forward_new(rule, null, CELLS, 1, &mixer->forward, error);
    if (!status) status = revca_inverse_new(rule, null, CELLS, 1, &mixer->inverse, error);
    revca_rule_free(rule); /* wiped; the steps do not need it */
    mixer->mix = revca_step_routine(mixer->forward);
    mixer->unmix = revca_step_routine(mixer->inverse);
    if (status) mixer_free(mixer);
    return status;
}

int main(void) {
    /* A real seed comes from a key-derivation function, and its owner wipes it after use. */
    uint8_t seed[32];
    for (size_t i = 0; i < sizeof seed; i++) seed[i] = (uint8_t)i;
    mixer mixer;
    must(mixer_init(&mixer, seed, sizeof seed, &error));

    uint8_t block[BLOCK_BYTES] = "one block of thirty-two bytes";
    if (mixer.mix(mixer.forward, block, block, sizeof block)) fail("the step failed");
    printf("mixed: ");
    for (size_t i = 0; i < sizeof block; i++) printf("%02x", block[i]);
    if (mixer.unmix(mixer.inverse, block, block, sizeof block)) fail("the step failed");
    printf("\nunmixed: %s\n", (char *)block);

    mixer_free(&mixer);
    return 0;
}
