/* Every limit at its edge and just past it, with the process's memory and CPU time capped. */
#include "check.h"

#include <sys/resource.h>

static const revca_boundary null = REVCA_BOUNDARY_NULL, ring = REVCA_BOUNDARY_PERIODIC;
static const uint8_t seed[REVCA_MIN_SEED_BYTES];

/* Reversible on 0 or 1 cells modulo 5, and on a ring unless 5 divides its length. */
static revca_rule *rule_11111;

static void cap(int resource, rlim_t most) {
    struct rlimit limit;
    CHECK(getrlimit(resource, &limit) == 0);
    limit.rlim_cur = most < limit.rlim_max ? most : limit.rlim_max;
    CHECK(setrlimit(resource, &limit) == 0);
}

/* `len` bytes: `start`, then `filler`. It stays valid until the next call. */
static char *padded(const char *start, char filler, size_t len) {
    static char text[REVCA_MAX_TEXT_BYTES + 2];
    memset(text, filler, len);
    text[len] = '\0';
    return memcpy(text, start, strlen(start));
}

static const uint8_t *all_ones(size_t len) { return (const uint8_t *)padded("", '\xff', len); }

#define PAST(call) EXPECT(REVCA_ERR_LIMIT, call)

static void past_the_degree(void) {
    const uint32_t radii[][2] = {
        {REVCA_MAX_DEGREE, 1}, {1, REVCA_MAX_DEGREE}, {UINT32_MAX, 1},
        {3, UINT32_MAX},       {1u << 31, 1u << 31},  {UINT32_MAX, UINT32_MAX},
    };
    revca_rule *rule;
    for (size_t i = 0; i < COUNT(radii); i++) {
        const uint32_t left = radii[i][0], right = radii[i][1];
        const size_t len = REVCA_MAX_DEGREE / 8 + 1;
        PAST(revca_rule_from_bits(all_ones(len), len, left, right, &rule, NULL));
        PAST(revca_rule_from_bits(all_ones(1), 1, left, right, &rule, NULL));
        PAST(revca_rule_derive(seed, sizeof seed, left, right, null, 64, 0, NULL, &rule, NULL));
        PAST(revca_rule_random(left, right, ring, 64, REVCA_MAXIMAL_PERIOD, NULL, &rule, NULL));
    }
    PAST(revca_rule_parse("x^131073+1", 0, &rule, NULL));
    PAST(revca_rule_parse("x^4294967298+1", REVCA_CENTERED, &rule, NULL));
    PAST(revca_rule_parse("x^18446744073709551618+1", REVCA_CENTERED, &rule, NULL));
    PAST(revca_rule_parse("1", REVCA_MAX_DEGREE + 1, &rule, NULL));
    PAST(revca_rule_parse("111", INT32_MAX, &rule, NULL));
    PAST(revca_rule_parse(padded("", '1', REVCA_MAX_DEGREE + 2), 0, &rule, NULL));
    PAST(revca_rule_parse(padded("0x2", 'f', 3 + REVCA_MAX_DEGREE / 4), 0, &rule, NULL));
    PAST(revca_rule_parse(padded("111", ' ', REVCA_MAX_TEXT_BYTES + 1), 1, &rule, NULL));

    /* The period 2^18 needs (x + 1)^131073; the prime 1000003 needs the degree 1000002. */
    const char *const periods[] = {"2^18", "1000003", "2^1048575"};
    for (size_t i = 0; i < COUNT(periods); i++) {
        revca_nat *period = parsed_nat(periods[i]);
        revca_rule_iter *iter;
        PAST(revca_rule_with_period(period, NULL, &rule, NULL));
        PAST(revca_rule_iter_new(period, REVCA_MAX_DEGREE + 1, NULL, &iter, NULL));
        revca_nat_free(period);
    }
}

static void past_the_numbers(void) {
    const size_t most_bytes = REVCA_MAX_NAT_BITS / 8;
    revca_nat *n;
    PAST(revca_nat_parse("2^1048576", &n, NULL));
    PAST(revca_nat_parse("2^4294967297", &n, NULL));
    PAST(revca_nat_parse("2^18446744073709551617", &n, NULL));
    PAST(revca_nat_parse(padded("", '9', REVCA_MAX_TEXT_BYTES), &n, NULL));
    PAST(revca_nat_parse(padded("0x1", '0', 3 + 2 * most_bytes), &n, NULL));
    PAST(revca_nat_parse(padded("84", ' ', REVCA_MAX_TEXT_BYTES + 1), &n, NULL));
    PAST(revca_nat_from_bytes((uint8_t *)padded("\1", 0, most_bytes + 1), most_bytes + 1, &n, NULL));

    revca_options *options;
    char text[32];
    snprintf(text, sizeof text, "2^%d+1", REVCA_MAX_PRIME_BITS);
    n = parsed_nat(text);
    OK(revca_options_new(&options, NULL));
    PAST(revca_options_add_prime(options, n, NULL));
    revca_nat_free(n);
    /* One bit fewer is tested, and found to be a multiple of 3. */
    snprintf(text, sizeof text, "3*2^%d", REVCA_MAX_PRIME_BITS - 2);
    n = parsed_nat(text);
    EXPECT(REVCA_ERR_ARGUMENT, revca_options_add_prime(options, n, NULL));
    revca_nat_free(n);
    revca_options_free(options);

    revca_nat *count;
    n = parsed_nat("2^127-1");
    PAST(revca_count_rules(n, NULL, &count, NULL));
    revca_nat_free(n);

    uint64_t value;
    n = parsed_nat("2^64");
    PAST(revca_nat_to_u64(n, &value, NULL));
    revca_nat_free(n);
}

static void past_the_cells_and_generations(void) {
    revca_nat *cells = parsed_nat("2^131073");
    for (revca_boundary boundary = null; boundary <= ring; boundary++) {
        bool verdict;
        uint8_t bitmap[2];
        PAST(revca_is_reversible_nat(rule_11111, boundary, cells, &verdict, NULL));
        PAST(revca_scan(rule_11111, boundary, UINT64_MAX, 2, bitmap, 1, NULL, NULL));
        PAST(revca_scan(rule_11111, boundary, UINT64_MAX - 14, 16, bitmap, 2, NULL, NULL));

        const uint64_t longest = boundary == ring ? REVCA_MAX_SHORT_RING_CELLS + 1 : 5;
        const uint64_t shapes[][2] = {
            {REVCA_MAX_STEP_CELLS + 1, 1},        {UINT64_MAX - 4, 1},
            {longest, REVCA_MAX_GENERATIONS + 1}, {longest, (1ull << 32) + 1},
            {longest, UINT64_MAX},
        };
        for (size_t i = 0; i < COUNT(shapes); i++) {
            revca_step *step;
            PAST(revca_forward_new(rule_11111, boundary, shapes[i][0], shapes[i][1], &step, NULL));
            PAST(revca_inverse_new(rule_11111, boundary, shapes[i][0], shapes[i][1], &step, NULL));
        }
    }
    revca_nat_free(cells);
}

static void check_radii_and_free(revca_rule *rule, uint32_t left, uint32_t right) {
    CHECK(revca_rule_left(rule) == left && revca_rule_right(rule) == right);
    revca_rule_free(rule);
}

static void at_the_degree(void) {
    const uint32_t half = REVCA_MAX_DEGREE / 2;
    size_t len = REVCA_MAX_DEGREE / 8 + 1;
    revca_rule *rule, *other;

    /* All 1s make the longest text in each form. */
    OK(revca_rule_from_bits(all_ones(len), len, half, half, &rule, NULL));
    for (uint32_t format = REVCA_FORMAT_COEFFICIENTS; format <= REVCA_FORMAT_HEX; format++) {
        char *text = padded("", ' ', 0);
        OK(revca_rule_to_string(rule, format, text, REVCA_MAX_TEXT_BYTES + 1, &len, NULL));
        check_radii_and_free(parsed_rule(text), half, half);
    }
    revca_rule_free(rule);
    check_radii_and_free(parsed_rule(padded("111", ' ', REVCA_MAX_TEXT_BYTES)), 1, 1);
    OK(revca_rule_parse("1", REVCA_MAX_DEGREE, &rule, NULL));
    check_radii_and_free(rule, 0, REVCA_MAX_DEGREE);

    /* This is rule 90 on 65536 interleaved rows, and rule 90 needs a row of even length. */
    rule = parsed_rule("x^131072+1");
    uint64_t next;
    CHECK(is_reversible(rule, null, 3 * REVCA_MAX_DEGREE) && !is_reversible(rule, null, UINT64_MAX));
    OK(revca_next_reversible(rule, null, 1, &next, NULL));
    CHECK(next == REVCA_MAX_DEGREE);
    check_period(rule, NULL, "131072");
    revca_rule_free(rule);

    OK(revca_rule_derive(seed, sizeof seed, half, half, null, 300000, 0, NULL, &rule, NULL));
    check_radii_and_free(rule, half, half);

    /* The least rule of period 2^17 is (x + 1)^65537, and the last (x + 1)^131072. */
    revca_nat *period = parsed_nat("2^17");
    revca_rule_iter *iter;
    OK(revca_rule_with_period(period, NULL, &rule, NULL));
    check_radii_and_free(rule, half / 2 + 1, half / 2);
    OK(revca_rule_iter_new(period, REVCA_MAX_DEGREE, NULL, &iter, NULL));
    OK(revca_rule_iter_next(iter, &other, NULL));
    check_period(other, NULL, "131072");
    revca_rule_free(other);
    revca_rule_iter_free(iter);
    revca_nat_free(period);
}

static void check_largest_nat_and_free(revca_nat *n) {
    static uint8_t bytes[REVCA_MAX_NAT_BITS / 8];
    size_t len;
    OK(revca_nat_to_bytes(n, bytes, sizeof bytes, &len, NULL));
    CHECK(len == sizeof bytes && memcmp(bytes, all_ones(len), len) == 0);
    revca_nat_free(n);
}

static void at_the_numbers(void) {
    revca_nat *n;
    size_t len = REVCA_MAX_NAT_BITS / 8;
    OK(revca_nat_from_bytes(all_ones(len), len, &n, NULL));
    char *decimal = padded("", ' ', 0);
    OK(revca_nat_to_string(n, decimal, REVCA_MAX_TEXT_BYTES + 1, &len, NULL));
    check_largest_nat_and_free(parsed_nat(decimal));
    check_largest_nat_and_free(parsed_nat("2^1048576-1"));
    check_largest_nat_and_free(n);

    uint64_t value;
    n = parsed_nat(padded("2^64-1", ' ', REVCA_MAX_TEXT_BYTES));
    OK(revca_nat_to_u64(n, &value, NULL));
    CHECK(value == UINT64_MAX);
    revca_nat_free(n);
}

static bool verdict_of_11111(revca_boundary boundary, uint64_t cells) {
    return boundary == ring ? cells % 5 != 0 : cells % 5 < 2;
}

static void at_the_cells(revca_boundary boundary) {
    const uint64_t firsts[] = {(1ull << 32) - 8, (1ull << 63) - 8, UINT64_MAX - 15};
    for (size_t i = 0; i < COUNT(firsts); i++) {
        uint8_t bitmap[2];
        OK(revca_scan(rule_11111, boundary, firsts[i], 16, bitmap, 2, NULL, NULL));
        for (uint64_t k = 0; k < 16; k++) {
            const bool wanted = verdict_of_11111(boundary, firsts[i] + k);
            CHECK(is_reversible(rule_11111, boundary, firsts[i] + k) == wanted);
            CHECK(bit(bitmap, k) == wanted);
        }
    }
    uint64_t next = 0;
    EXPECT(boundary == ring ? REVCA_ERR_NOT_FOUND : REVCA_OK,
           revca_next_reversible(rule_11111, boundary, UINT64_MAX, &next, NULL));
    CHECK(next == (boundary == ring ? 0 : UINT64_MAX));

    /* 2^131073 is 2 modulo 5. */
    for (unsigned less = 1; less <= 5; less++) {
        char text[32];
        bool verdict;
        snprintf(text, sizeof text, "2^%d-%u", REVCA_MAX_VERDICT_CELL_BITS, less);
        revca_nat *cells = parsed_nat(text);
        OK(revca_is_reversible_nat(rule_11111, boundary, cells, &verdict, NULL));
        CHECK(verdict == verdict_of_11111(boundary, 7 - less));
        revca_nat_free(cells);
    }

    automaton a = automaton_new(40, 24, boundary, REVCA_MAX_STEP_CELLS, REVCA_MAX_GENERATIONS);
    CHECK(revca_step_block_size(a.inverse) == REVCA_MAX_STEP_CELLS / 8);
    automaton_free(&a);

    revca_rule *rule;
    OK(revca_rule_derive(seed, sizeof seed, 9, 9, boundary, UINT64_MAX, 0, NULL, &rule, NULL));
    CHECK(is_reversible(rule, boundary, UINT64_MAX));
    revca_rule_free(rule);
}

/* The most generations at once equal that many single ones. */
static void at_the_generations(revca_boundary boundary, uint64_t cells) {
    automaton a = automaton_new(3, 5, boundary, cells, REVCA_MAX_GENERATIONS);
    uint8_t *before = random_bytes(a.block_size), *after = allocate(a.block_size);
    uint8_t *one_by_one = memcpy(allocate(a.block_size), before, a.block_size);
    revca_step *single;
    OK(revca_forward_new(a.rule, boundary, cells, 1, &single, NULL));
    for (int i = 0; i < REVCA_MAX_GENERATIONS; i++)
        OK(revca_step_apply(single, one_by_one, one_by_one, a.block_size));
    OK(revca_step_apply(a.forward, before, after, a.block_size));
    CHECK(memcmp(after, one_by_one, a.block_size) == 0);
    check_back(&a, before, after);
    revca_step_free(single);
    free(one_by_one);
    free(after);
    free(before);
    automaton_free(&a);
}

/* On a ring of 2^16 cells a reversible rule has an order that divides 2^16, so 2^64 - 1
 * generations back are one forward. */
static void at_the_longest_short_ring(void) {
    automaton a = automaton_new(30, 34, ring, REVCA_MAX_SHORT_RING_CELLS, UINT64_MAX);
    revca_step *far_back = a.inverse;
    a.inverse = a.forward;
    a.forward = far_back;
    check_round_trip(&a);
    automaton_free(&a);
}

int main(void) {
#ifdef __APPLE__
    puts("limits: macOS does not enforce a cap on memory");
#else
    cap(RLIMIT_AS, 128 << 20);
#endif
    rule_11111 = parsed_rule("11111");

    /* Far more than the work needs: the cap is to catch a refusal that comes only after the work. */
    cap(RLIMIT_CPU, 5);
    past_the_degree();
    past_the_numbers();
    past_the_cells_and_generations();

    cap(RLIMIT_CPU, 300);
    at_the_degree();
    at_the_numbers();
    at_the_cells(null);
    at_the_cells(ring);
    at_the_generations(null, 200);
    at_the_generations(ring, REVCA_MAX_SHORT_RING_CELLS + 1);
    at_the_longest_short_ring();
    revca_rule_free(rule_11111);
    return passed("limits");
}
