/* Seeds that agree on all that a derivation makes public: how many candidates fell, and where. The
 * candidates are those of docs/derivation.md. */
#ifndef SEEDS_H
#define SEEDS_H

#include "../calls.h"
#include "shake256.h"

/* A search starts to mark candidates as tried once so many have fallen. */
enum { FALLEN_BEFORE_MARKING = 64 };

static void first_candidates(const test_case *c, const uint8_t *seed, uint8_t stream[SHAKE256_RATE]) {
    const shape *s = &c->shape;
    const uint32_t fields[] = {
        s->left, s->right, s->boundary, (uint32_t)s->cells, (uint32_t)(s->cells >> 32), c->flags};
    enum { DOMAIN_BYTES = 13, SEED_AT = DOMAIN_BYTES + sizeof fields };
    uint8_t input[SEED_AT + MAX_SEED_BYTES] = "revca rule v1";
    memcpy(input + DOMAIN_BYTES, fields, sizeof fields);
    memcpy(input + SEED_AT, seed, c->seed_len);
    shake256(input, SEED_AT + c->seed_len, stream);
}

/* Spares most seeds a whole derivation. */
static bool may_pass(const test_case *c, const uint8_t *bits) {
    const shape *s = &c->shape;
    revca_rule *rule;
    bool passes = true;
    REQUIRE(revca_rule_from_bits(bits, rule_bytes(s), s->left, s->right, &rule, NULL) == REVCA_OK);
    if (c->flags & REVCA_MAXIMAL_PERIOD) REQUIRE(revca_rule_is_irreducible(rule, NULL, &passes, NULL) == REVCA_OK);
    if (passes) REQUIRE(revca_is_reversible(rule, s->boundary, s->cells, &passes, NULL) == REVCA_OK);
    revca_rule_free(rule);
    return passes;
}

static bool first_candidate_passes(const test_case *c, const uint8_t *seed) {
    const shape *s = &c->shape;
    const uint32_t degree = s->left + s->right;
    uint8_t candidate[SHAKE256_RATE], derived[SHAKE256_RATE];
    revca_rule *rule;
    size_t len;
    REQUIRE(rule_bytes(s) <= sizeof candidate);
    first_candidates(c, seed, candidate);
    candidate[0] |= 1;
    candidate[degree / 8] = (uint8_t)((candidate[degree / 8] & ((1u << degree % 8) - 1)) | 1u << degree % 8);
    if (!may_pass(c, candidate)) return false;
    REQUIRE(revca_rule_derive(seed, c->seed_len, s->left, s->right, s->boundary, s->cells, c->flags, NULL, &rule,
                              NULL) == REVCA_OK);
    REQUIRE(revca_rule_to_bits(rule, derived, sizeof derived, &len, NULL) == REVCA_OK);
    revca_rule_free(rule);
    return memcmp(candidate, derived, len) == 0;
}

/* For a shape of two rules, which differ in x^1: whether the search marks one and then the other. */
static bool marks_both_rules_at_once(const test_case *c, const uint8_t *seed) {
    uint8_t candidates[SHAKE256_RATE];
    REQUIRE(c->shape.left + c->shape.right == 2);
    first_candidates(c, seed, candidates);
    const uint8_t first = candidates[FALLEN_BEFORE_MARKING] & 2, second = candidates[FALLEN_BEFORE_MARKING + 1] & 2;
    expect_secret(&first, 1);
    return first != second;
}

static bool takes_shortest_search(const test_case *c, const uint8_t *seed) {
    return c->wants_inverse ? first_candidate_passes(c, seed) : marks_both_rules_at_once(c, seed);
}

#endif
