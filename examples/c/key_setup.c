/* Key set-up: from a seed to a secret rule, and on to the routines that mix and unmix a block.
 * The step is only a mixing layer: a cipher needs non-linear layers around it. */
#include "common.h"

enum { BLOCK_BYTES = 32, CELLS = 8 * BLOCK_BYTES, RADIUS = 64 };

typedef struct {
    revca_step *forward, *inverse;
    revca_step_fn mix, unmix;
} layer;

static void layer_free(layer *layer) {
    revca_step_free(layer->forward);
    revca_step_free(layer->inverse);
}

/* Constant time throughout. On failure there is nothing to free. */
static revca_status layer_init(layer *layer, const uint8_t *seed, size_t seed_len,
                               revca_error *error) {
    const revca_boundary ring = REVCA_BOUNDARY_PERIODIC;
    revca_rule *rule;
    layer->forward = layer->inverse = NULL;
    revca_status status =
        revca_rule_derive(seed, seed_len, RADIUS, RADIUS, ring, CELLS, 0, NULL, &rule, error);
    if (!status) status = revca_forward_new(rule, ring, CELLS, 1, &layer->forward, error);
    if (!status) status = revca_inverse_new(rule, ring, CELLS, 1, &layer->inverse, error);
    revca_rule_free(rule); /* wiped; the steps do not need it */
    layer->mix = revca_step_routine(layer->forward);
    layer->unmix = revca_step_routine(layer->inverse);
    if (status) layer_free(layer);
    return status;
}

int main(void) {
    /* A real seed comes from a key-derivation function, and its owner wipes it after use. */
    uint8_t seed[32];
    for (size_t i = 0; i < sizeof seed; i++) seed[i] = (uint8_t)i;
    layer layer;
    must(layer_init(&layer, seed, sizeof seed, &error));

    uint8_t block[BLOCK_BYTES] = "one block of thirty-two bytes";
    if (layer.mix(layer.forward, block, block, sizeof block)) fail("the step failed");
    printf("mixed: ");
    for (size_t i = 0; i < sizeof block; i++) printf("%02x", block[i]);
    if (layer.unmix(layer.inverse, block, block, sizeof block)) fail("the step failed");
    printf("\nunmixed: %s\n", (char *)block);

    layer_free(&layer);
    return 0;
}
