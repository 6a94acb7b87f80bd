/* What the C tests share: checks, seeded inputs, and the definition of a step. Include it first. */
#ifndef CHECK_H
#define CHECK_H

#define _DEFAULT_SOURCE /* POSIX and MAP_ANON, which glibc hides from strict C99 */
#include <inttypes.h>
#include <revca.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* The case in hand, printed with a failure. */
static char context[160];
#define SET_CONTEXT(...) snprintf(context, sizeof context, __VA_ARGS__)

static inline void check_at(bool holds, const char *what, const char *file, int line) {
    if (holds) return;
    fprintf(stderr, "%s:%d: failed: %s\n  case: %s\n", file, line, what, context);
    exit(1);
}
#define CHECK(condition) check_at(condition, #condition, __FILE__, __LINE__)

static inline void expect_at(revca_status wanted, revca_status got, const char *call,
                             const char *file, int line) {
    if (got != wanted)
        fprintf(stderr, "wanted %s, got %s\n", revca_status_name(wanted), revca_status_name(got));
    check_at(got == wanted, call, file, line);
}
#define EXPECT(wanted, call) expect_at(wanted, call, #call, __FILE__, __LINE__)
#define OK(call) expect_at(REVCA_OK, call, #call, __FILE__, __LINE__)

/* The last line of every test. A run that asked for a back end must have had it. */
static inline int passed(const char *test) {
    const char *asked = getenv("REVCA_BACKEND");
    CHECK(!asked || strcmp(asked, revca_backend()) == 0);
    printf("%s: ok on %s\n", test, revca_backend());
    return 0;
}

static inline void *allocate(size_t size) {
    void *memory = malloc(size);
    CHECK(memory != NULL);
    return memory;
}

/* Marsaglia's xorshift, with a multiplier to hide its linearity. For the main thread only. */
static inline uint32_t random_below(uint32_t bound) {
    static uint64_t state = 1;
    state ^= state << 13;
    state ^= state >> 7;
    state ^= state << 17;
    return (uint32_t)(state * 0x9e3779b97f4a7c15u >> 32) % bound;
}

static inline uint8_t *random_bytes(size_t len) {
    uint8_t *bytes = allocate(len);
    for (size_t i = 0; i < len; i++) bytes[i] = (uint8_t)random_below(256);
    return bytes;
}

static inline bool bit(const uint8_t *bytes, uint64_t at) { return bytes[at / 8] >> at % 8 & 1; }

static inline revca_rule *parsed_rule(const char *text) {
    revca_rule *rule;
    OK(revca_rule_parse(text, REVCA_CENTERED, &rule, NULL));
    return rule;
}

static inline revca_nat *parsed_nat(const char *text) {
    revca_nat *n;
    OK(revca_nat_parse(text, &n, NULL));
    return n;
}

static inline void check_period(const revca_rule *rule, const revca_options *o, const char *wanted) {
    revca_nat *period;
    char text[1024];
    size_t len;
    OK(revca_period(rule, o, &period, NULL));
    OK(revca_nat_to_string(period, text, sizeof text, &len, NULL));
    CHECK(strcmp(text, wanted) == 0);
    revca_nat_free(period);
}

static inline bool is_reversible(const revca_rule *rule, revca_boundary boundary, uint64_t cells) {
    bool verdict;
    OK(revca_is_reversible(rule, boundary, cells, &verdict, NULL));
    return verdict;
}

static inline bool reflects(revca_boundary boundary) {
    return boundary == REVCA_BOUNDARY_REFLECT || boundary == REVCA_BOUNDARY_MIRROR;
}

/* A dense rule on rows of one length, with its steps. */
typedef struct {
    uint32_t left, right;
    revca_boundary boundary;
    uint64_t cells;
    uint8_t *bits;
    revca_rule *rule;
    revca_step *forward;
    revca_step *inverse; /* NULL if no reversible rule of this shape turned up */
    size_t block_size;
} automaton;

static inline automaton automaton_new(uint32_t left, uint32_t right, revca_boundary boundary,
                                      uint64_t cells, uint64_t generations) {
    SET_CONTEXT("left %" PRIu32 ", right %" PRIu32 ", boundary %" PRIu32 ", %" PRIu64
                " cells, %" PRIu64 " generations", left, right, boundary, cells, generations);
    automaton a = {left, right, boundary, cells, NULL, NULL, NULL, NULL, (size_t)((cells + 7) / 8)};
    const uint32_t degree = left + right;
    for (int tries = 0; tries < 32 && !a.inverse; tries++) {
        free(a.bits);
        revca_rule_free(a.rule);
        a.bits = random_bytes(degree / 8 + 1);
        a.bits[0] |= 1;
        a.bits[degree / 8] |= 1 << degree % 8;
        OK(revca_rule_from_bits(a.bits, degree / 8 + 1, left, right, &a.rule, NULL));
        revca_status status = revca_inverse_new(a.rule, boundary, cells, generations, &a.inverse, NULL);
        if (status != REVCA_ERR_IRREVERSIBLE) OK(status);
    }
    OK(revca_forward_new(a.rule, boundary, cells, generations, &a.forward, NULL));
    CHECK(revca_step_block_size(a.forward) == a.block_size);
    return a;
}

static inline void automaton_free(automaton *a) {
    revca_step_free(a->inverse);
    revca_step_free(a->forward);
    revca_rule_free(a->rule);
    free(a->bits);
}

/* Cell `i` one generation after `row`, from the definition. */
static inline bool next_cell(const automaton *a, const uint8_t *row, uint64_t i) {
    const int64_t cells = (int64_t)a->cells;
    bool sum = false;
    for (uint32_t k = 0; k <= a->left + a->right; k++) {
        int64_t at = (int64_t)i + a->right - k;
        if (a->boundary == REVCA_BOUNDARY_PERIODIC) at = (at % cells + cells) % cells;
        if (reflects(a->boundary) && cells == 1) at = 0;
        const int64_t repeated = a->boundary == REVCA_BOUNDARY_REFLECT;
        while (reflects(a->boundary) && (at < 0 || at >= cells))
            at = at < 0 ? -at - repeated : 2 * (cells - 1) + repeated - at;
        if (at >= 0 && at < cells) sum ^= bit(a->bits, k) && bit(row, (uint64_t)at);
    }
    return sum;
}

/* Holds the cells of `after` that lie within 8 of `place` to the definition. */
static inline void check_cells_near(const automaton *a, const uint8_t *before, const uint8_t *after,
                                    uint64_t place) {
    for (uint64_t i = place < 8 ? 0 : place - 8; i < place + 8 && i < a->cells; i++)
        CHECK(bit(after, i) == next_cell(a, before, i));
}

/* One generation forward into `after`, checked at both ends and in the middle. */
static inline void check_forward(const automaton *a, const uint8_t *before, uint8_t *after) {
    OK(revca_step_apply(a->forward, before, after, a->block_size));
    for (uint64_t half = 0; half <= 2; half++) check_cells_near(a, before, after, a->cells * half / 2);
}

/* Steps `after` back in place. */
static inline void check_back(const automaton *a, const uint8_t *before, uint8_t *after) {
    OK(revca_step_apply(a->inverse, after, after, a->block_size));
    CHECK(memcmp(after, before, a->block_size) == 0);
}

/* Steps a random row forward and back. */
static inline void check_round_trip(const automaton *a) {
    uint8_t *before = random_bytes(a->block_size), *after = allocate(a->block_size);
    check_forward(a, before, after);
    check_back(a, before, after);
    free(after);
    free(before);
}

#endif
