/* The calls that must take constant time, in cases that the taint test and the trace tests all run.
 * To add a function, call it from a case inside WATCH or WATCH_OK. */
#ifndef CALLS_H
#define CALLS_H

#include <revca.h>
#include <string.h>

#include "secrets.h"
#include "shapes.h"

typedef struct test_case test_case;
struct test_case {
    const char *name;
    /* Draws secrets and makes the calls. False if what the calls make public was not as the case wants
     * it: the test then draws again. */
    bool (*run)(const test_case *);
    shape shape;
    bool wants_inverse;
    uint32_t flags;
    size_t seed_len;
    uint32_t sides[3];
};

/* Each test defines these. */
static void make_secret(uint8_t *bytes, size_t len);
static void expect_secret(const uint8_t *bytes, size_t len);
static void make_public(const void *bytes, size_t len);
static bool can_use_seed(const test_case *c, const uint8_t *seed);
static void begin_call(const char *text);
static void end_call(void);

#define WATCH(call)        \
    do {                   \
        begin_call(#call); \
        call;              \
        end_call();        \
    } while (0)

#define WATCH_OK(call)                          \
    do {                                        \
        begin_call(#call);                      \
        const revca_status watched = call;      \
        end_call();                             \
        REQUIRE(watched == REVCA_OK && #call);  \
    } while (0)

enum { MAX_SEED_BYTES = 150 };

static size_t block_bytes(const shape *s) { return (size_t)(s->cells + 7) / 8; }
static size_t rule_bytes(const shape *s) { return (s->left + s->right) / 8 + 1; }

static void read_back(const revca_rule *rule, const shape *s) {
    uint8_t *bits = allocate(rule_bytes(s));
    uint32_t left, right;
    size_t len;
    WATCH(left = revca_rule_left(rule); right = revca_rule_right(rule));
    REQUIRE(left == s->left && right == s->right);
    WATCH_OK(revca_rule_to_bits(rule, bits, rule_bytes(s), &len, NULL));
    if (s->highest - s->lowest >= 2) expect_secret(bits, len);
    free(bits);
}

/* The outermost 1s are where the shape has them, with secrets between them. */
static uint8_t *secret_bits(const shape *s) {
    uint8_t *bits = allocate(rule_bytes(s));
    make_secret(bits, rule_bytes(s));
    for (uint32_t k = 0; k <= s->left + s->right; k++) {
        if (k < s->lowest || k > s->highest) bits[k / 8] &= (uint8_t) ~(1u << k % 8);
        if (k == s->lowest || k == s->highest) bits[k / 8] |= (uint8_t)(1u << k % 8);
    }
    return bits;
}

static revca_rule *secret_rule(const shape *s) {
    uint8_t *bits = secret_bits(s);
    revca_rule *rule;
    WATCH_OK(revca_rule_from_bits(bits, rule_bytes(s), s->left, s->right, &rule, NULL));
    read_back(rule, s);
    free(bits);
    return rule;
}

/* Steps some blocks forward and, if the rule allows, back. Says whether it did. Thirteen blocks fill
 * every lane of every chain, and leave one over. */
static bool round_trip(const revca_rule *rule, const shape *s) {
    const size_t size = block_bytes(s), len = size * (s->cells < 13000 ? 13 : 1);
    uint8_t *before = allocate(len), *after = allocate(len);
    revca_step *step;
    revca_status status;
    bool reversible;
    make_secret(before, len);

    WATCH_OK(revca_forward_new(rule, s->boundary, s->cells, s->generations, &step, NULL));
    WATCH_OK(revca_step_apply(step, before, after, len));
    WATCH_OK(revca_step_apply(step, before, after, revca_step_block_size(step)));
    WATCH(revca_step_free(step));

    WATCH_OK(revca_is_reversible(rule, s->boundary, s->cells, &reversible, NULL));
    WATCH(status = revca_inverse_new(rule, s->boundary, s->cells, s->generations, &step, NULL));
    REQUIRE(status == (reversible ? REVCA_OK : REVCA_ERR_IRREVERSIBLE));
    if (reversible) {
        /* A lone block may have code of its own. */
        WATCH_OK(revca_step_routine(step)(step, after, after, size));
        WATCH_OK(revca_step_routine(step)(step, after + size, after + size, len - size));
        expect_secret(after, len);
        make_public(before, len);
        make_public(after, len);
        REQUIRE(memcmp(before, after, len) == 0);
    }
    WATCH(revca_step_free(step));
    free(before);
    free(after);
    return reversible;
}

static bool step_by_rule(const test_case *c) {
    revca_rule *rule = secret_rule(&c->shape);
    const bool reversible = round_trip(rule, &c->shape);
    WATCH(revca_rule_free(rule));
    return reversible == c->wants_inverse;
}

/* Many blocks at once, and then the last of them alone. */
static bool step_by_layer(const test_case *c) {
    revca_rule *rule = secret_rule(&c->shape);
    revca_layer *layer = layer_of_shape(&c->shape, rule);
    const size_t size = block_bytes(&c->shape), len = 77 * size;
    uint8_t *before = allocate(len), *after = allocate(len), *last = before + len - size;
    revca_step *step;
    make_secret(before, len);
    WATCH_OK(revca_layer_step(layer, &step, NULL));
    WATCH_OK(revca_step_apply(step, before, after, len));
    WATCH_OK(revca_step_apply(step, last, last, size));
    expect_secret(after, len);
    expect_secret(last, size);
    WATCH(revca_step_free(step));
    WATCH(revca_layer_free(layer));
    WATCH(revca_rule_free(rule));
    free(before);
    free(after);
    return true;
}

static bool huge_verdict(const test_case *c) {
    revca_rule *rule = secret_rule(&c->shape);
    revca_nat *cells;
    bool reversible;
    REQUIRE(revca_nat_parse("2^200+12345", &cells, NULL) == REVCA_OK);
    WATCH_OK(revca_is_reversible_nat(rule, c->shape.boundary, cells, &reversible, NULL));
    WATCH(revca_rule_free(rule));
    revca_nat_free(cells);
    return reversible == c->wants_inverse;
}

/* revca_rule_random is this, on a seed that a test can neither mark nor choose. */
static bool derive(const test_case *c) {
    const shape *s = &c->shape;
    uint8_t seed[MAX_SEED_BYTES];
    revca_rule *rule;
    revca_status status;
    make_secret(seed, c->seed_len);
    if (!can_use_seed(c, seed)) return false;
    WATCH(status = revca_rule_derive(seed, c->seed_len, s->left, s->right, s->boundary, s->cells, c->flags,
                                     NULL, &rule, NULL));
    REQUIRE(status == (c->wants_inverse ? REVCA_OK : REVCA_ERR_NOT_FOUND));
    if (status == REVCA_OK) {
        read_back(rule, s);
        REQUIRE(round_trip(rule, s));
    }
    WATCH(revca_rule_free(rule));
    return true;
}

/* Raises a layer to a power, inverts it if it can, and steps by the product of the two. Frees it. */
static bool use_layer(revca_layer *layer, const test_case *c) {
    const size_t size = block_bytes(&c->shape), capacity = (size_t)c->shape.cells * size;
    uint8_t *images = allocate(capacity);
    revca_layer *power, *inverse, *product;
    revca_nat *generations;
    revca_step *step;
    revca_status status;
    uint64_t cells;
    size_t len;
    WATCH(cells = revca_layer_cells(layer));
    REQUIRE(cells == c->shape.cells);
    REQUIRE(revca_nat_from_u64(5, &generations, NULL) == REVCA_OK);
    WATCH_OK(revca_layer_power(layer, generations, NULL, &power, NULL));
    WATCH(status = revca_layer_inverse(layer, &inverse, NULL));
    REQUIRE(status == REVCA_OK || status == REVCA_ERR_IRREVERSIBLE);
    WATCH_OK(revca_layer_then(power, inverse ? inverse : layer, &product, NULL));
    WATCH_OK(revca_layer_to_matrix(product, images, capacity, &len, NULL));
    expect_secret(images, len);
    WATCH_OK(revca_layer_step(product, &step, NULL));
    WATCH_OK(revca_step_routine(step)(step, images, images, size));
    WATCH_OK(revca_step_apply(step, images, images, len));
    WATCH(revca_step_free(step));
    WATCH(revca_layer_free(product));
    WATCH(revca_layer_free(inverse));
    WATCH(revca_layer_free(power));
    WATCH(revca_layer_free(layer));
    revca_nat_free(generations);
    free(images);
    return (status == REVCA_OK) == c->wants_inverse;
}

static bool layer_from_rule(const test_case *c) {
    revca_rule *rule = secret_rule(&c->shape);
    revca_layer *layer;
    WATCH_OK(revca_layer_from_rule(rule, c->shape.boundary, c->shape.cells, &layer, NULL));
    WATCH(revca_rule_free(rule));
    return use_layer(layer, c);
}

static bool layer_from_hybrid(const test_case *c) {
    const shape *s = &c->shape;
    const size_t len = (s->left + s->right + 1) * block_bytes(s);
    uint8_t *masks = allocate(len);
    revca_layer *layer;
    make_secret(masks, len);
    WATCH_OK(revca_layer_from_hybrid(masks, len, s->left, s->right, s->boundary, s->cells, &layer, NULL));
    expect_secret(masks, len);
    free(masks);
    return use_layer(layer, c);
}

/* The radii are those of the stencil, and the plane is `sides[0]` wide. */
static bool layer_from_stencil(const test_case *c) {
    const uint32_t columns = 2 * c->shape.left + 1, rows = 2 * c->shape.right + 1, width = c->sides[0];
    uint8_t *bits = allocate(columns * rows / 8 + 1);
    revca_layer *layer;
    make_secret(bits, columns * rows / 8 + 1);
    WATCH_OK(revca_layer_from_stencil(bits, columns * rows / 8 + 1, columns, rows, c->shape.boundary, width,
                                      (uint32_t)c->shape.cells / width, &layer, NULL));
    free(bits);
    return use_layer(layer, c);
}

static bool layer_from_matrix(const test_case *c) {
    const size_t cells = (size_t)c->shape.cells, size = block_bytes(&c->shape);
    uint8_t *images = allocate(cells * size);
    revca_layer *layer;
    make_secret(images, cells * size);
    /* So that a secret of few 1s has an inverse too. */
    for (size_t i = 0; i < cells; i++) images[i * size + i / 8] ^= (uint8_t)(1u << i % 8);
    WATCH_OK(revca_layer_from_matrix(images, cells * size, cells, &layer, NULL));
    free(images);
    return use_layer(layer, c);
}

#endif
