/* Layers from functions and stencils, sequences and key files, with NULL in each pointer, unknown
 * constants, wrong lengths and short buffers. */
#include "misuse.h"

static const char key[] = "revca key 1\nleft 20\nright 27\nboundary periodic\ncells 100\nbits 214eb9299698\ncheck a2018663bac253db\n";
static const uint8_t plus[3] = {0xba, 0};
static const revca_boundary null = REVCA_BOUNDARY_NULL;
static revca_rule *rule;
static revca_layer *layer;

/* On 10 cells. It sets the spare bits, and adds what `user` points to. */
static int swap(void *user, const uint8_t *in, uint8_t *image) {
    CHECK(in[1] < 4 && image[0] == 0 && image[1] == 0);
    image[0] = (uint8_t)(((in[0] & 0xfc) | in[1]) ^ (user ? *(const uint8_t *)user : 0));
    image[1] = (uint8_t)(in[0] | 0xfc);
    return 0;
}

static int triple(void *user, const uint8_t *in, uint8_t *image) {
    image[0] = (uint8_t)(3 * in[0]);
    return user != NULL;
}

static void null_pointers(void) {
    EACH_NULL(revca_layer_from_function(P(&layer) ? swap : NULL, NULL, 10, P(out.bytes), 2, NEW(layer), error))
    EACH_NULL(revca_layer_from_stencil(P(plus), 2, 3, 3, null, 5, 5, NEW(layer), error))
    EACH_NULL(revca_layer_invariant_factors(P(layer), OPTIONS, NEW(iter), error))
    EACH_NULL(revca_rule_from_sequence(P(plus), 2, 9, OPTIONS, NEW(rule), error))
    EACH_NULL(revca_key_parse(P(key), NEW(rule), P(&out.at_least), P(&out.u64), error))
    CHECK(out.at_least == REVCA_BOUNDARY_PERIODIC && out.u64 == 100);
    EACH_NULL(revca_key_to_string(P(rule), null, 100, P(out.text), sizeof out.text, P(&out.len), error))
    GIVES(REVCA_OK, revca_rule_from_sequence(NULL, 0, 0, NULL, NEW(rule), error))
}

static void functions(void) {
    uint8_t added = 0x21;
    GIVES(REVCA_OK, revca_layer_from_function(swap, &added, 10, out.bytes, 2, NEW(layer), error))
    CHECK(out.bytes[0] == added && out.bytes[1] == 0 && out.bytes[2] == UNTOUCHED);
    REFUSED(revca_layer_from_function(swap, &added, 10, NULL, 0, NEW(layer), error))
    REFUSED(revca_layer_from_function(triple, NULL, 8, out.bytes, 1, NEW(layer), error))
    REFUSED(revca_layer_from_function(swap, NULL, 0, NULL, 0, NEW(layer), error))
    GIVES(REVCA_ERR_CANCELLED, revca_layer_from_function(triple, &added, 8, out.bytes, 1, NEW(layer), error))
    GIVES(REVCA_ERR_LIMIT, revca_layer_from_function(swap, NULL, REVCA_MAX_LAYER_CELLS + 1, NULL, 0, NEW(layer), error))
    GIVES(REVCA_ERR_LIMIT, revca_layer_from_function(swap, NULL, (1ull << 32) + 10, out.bytes, 2, NEW(layer), error))
}

static void wrong_lengths_and_shapes(void) {
    const size_t wrong[] = {1, 3, SIZE_MAX};
    for (size_t i = 0; i < COUNT(wrong); i++) {
        REFUSED(revca_layer_from_function(swap, NULL, 10, out.bytes, wrong[i], NEW(layer), error))
        REFUSED(revca_layer_from_stencil(plus, wrong[i], 3, 3, null, 5, 5, NEW(layer), error))
        REFUSED(revca_rule_from_sequence(plus, wrong[i], 9, NULL, NEW(rule), error))
    }
    REFUSED(revca_layer_from_stencil(plus, 2, 4, 3, null, 5, 5, NEW(layer), error))
    REFUSED(revca_layer_from_stencil(plus, 2, 3, 3, null, 5, 0, NEW(layer), error))
    REFUSED(revca_layer_from_stencil(plus, 2, 3, 3, 4, 5, 5, NEW(layer), error))
    GIVES(REVCA_ERR_LIMIT, revca_layer_from_stencil(plus, 2, REVCA_MAX_STENCIL_SIDE + 2, 1, null, 5, 5, NEW(layer), error))
    GIVES(REVCA_ERR_LIMIT, revca_layer_from_stencil(plus, 2, 3, 3, null, 65536, 65537, NEW(layer), error))
    GIVES(REVCA_ERR_LIMIT, revca_rule_from_sequence(plus, 2, REVCA_MAX_SEQUENCE_BITS + 1ull, NULL, NEW(rule), error))
}

static void key_files(void) {
    NEEDS_ROOM(sizeof key, sizeof key - 1,
               revca_key_to_string(rule, REVCA_BOUNDARY_PERIODIC, 100, out.text, cap, &out.len, error))
    CHECK(strcmp(out.text, key) == 0);
    REFUSED(revca_key_to_string(rule, 4, 100, out.text, sizeof out.text, &out.len, error))
    GIVES(REVCA_ERR_SYNTAX, revca_key_parse(key + 1, NEW(rule), &out.at_least, &out.u64, error))
    GIVES(REVCA_ERR_SYNTAX, revca_key_parse("revca key 1\nleft 20\n", NEW(rule), &out.at_least, &out.u64, error))
}

static void cancellation(void) {
    int calls = 0;
    OK(revca_options_set_progress(options, count_and_cancel, &calls, NULL));
    GIVES(REVCA_ERR_CANCELLED, revca_layer_invariant_factors(layer, options, NEW(iter), error))
    GIVES(REVCA_ERR_CANCELLED, revca_rule_from_sequence(plus, 2, 9, options, NEW(rule), error))
    CHECK(calls == 4); /* each with an error argument, and without */
}

int main(void) {
    OK(revca_key_parse(key, &rule, &out.at_least, &out.u64, NULL));
    OK(revca_layer_from_function(swap, NULL, 10, NULL, 0, &layer, NULL));
    OK(revca_options_new(&options, NULL));

    null_pointers();
    functions();
    wrong_lengths_and_shapes();
    key_files();
    cancellation();

    revca_options_free(options);
    revca_layer_free(layer);
    revca_rule_free(rule);
    return passed("input_misuse");
}
