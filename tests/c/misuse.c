/* Every function but those of layers with NULL in each pointer, unknown constants, wrong lengths and
 * short buffers. */
#include "misuse.h"

static revca_rule *rule;
static revca_nat *number, *prime;
static revca_step *step;
static revca_rule_iter *iter;
static const uint8_t seed[REVCA_MIN_SEED_BYTES], bits[2] = {0x1f};

static void null_pointers(void) {
    const revca_boundary null = REVCA_BOUNDARY_NULL;
    EACH_NULL(revca_nat_from_u64(5, NEW(nat), error))
    EACH_NULL(revca_nat_from_bytes(P(bits), 1, NEW(nat), error))
    EACH_NULL(revca_nat_parse(P("84"), NEW(nat), error))
    EACH_NULL(revca_nat_to_u64(P(number), P(&out.u64), error))
    EACH_NULL(revca_nat_to_bytes(P(number), P(out.bytes), 40, P(&out.len), error))
    EACH_NULL(revca_nat_to_string(P(number), P(out.text), 40, P(&out.len), error))
    EACH_NULL(revca_rule_parse(P("111"), REVCA_CENTERED, NEW(rule), error))
    EACH_NULL(revca_rule_from_bits(P(bits), 1, 2, 2, NEW(rule), error))
    EACH_NULL(revca_rule_to_bits(P(rule), P(out.bytes), 40, P(&out.len), error))
    EACH_NULL(revca_rule_to_string(P(rule), REVCA_FORMAT_HEX, P(out.text), 40, P(&out.len), error))
    EACH_NULL(revca_options_new(NEW(options), error))
    EACH_NULL(revca_options_set_time_limit(P(options), 0, error))
    EACH_NULL(revca_options_set_progress(P(options), NULL, NULL, error))
    EACH_NULL(revca_options_add_prime(P(options), P(prime), error))
    EACH_NULL(revca_period(P(rule), OPTIONS, NEW(nat), error))
    EACH_NULL(revca_period_bounds(P(rule), OPTIONS, NEW(nat), NEW(nat), error))
    EACH_NULL(revca_is_reversible(P(rule), null, 5, P(&out.verdict), error))
    EACH_NULL(revca_is_reversible_nat(P(rule), null, P(number), P(&out.verdict), error))
    EACH_NULL(revca_next_reversible(P(rule), null, 2, P(&out.u64), error))
    EACH_NULL(revca_next_reversible_with(P(rule), null, 2, OPTIONS, P(&out.u64), error))
    EACH_NULL(revca_scan(P(rule), null, 1, 20, P(out.bytes), 3, OPTIONS, error))
    EACH_NULL(revca_forward_new(P(rule), null, 80, 1, NEW(step), error))
    EACH_NULL(revca_inverse_new(P(rule), null, 80, 1, NEW(step), error))
    EACH_NULL(revca_step_apply(P(step), P(seed), P(out.bytes), 10))
    EACH_NULL(revca_step_routine(step)(P(step), P(seed), P(out.bytes), 10))
    EACH_NULL(revca_rule_with_period(P(number), OPTIONS, NEW(rule), error))
    EACH_NULL(revca_rule_iter_new(P(number), 20, OPTIONS, NEW(iter), error))
    EACH_NULL(revca_rule_iter_next(P(iter), NEW(rule), error))
    EACH_NULL(revca_count_rules(P(number), OPTIONS, NEW(nat), error))
    EACH_NULL(revca_count_rules_at_least(P(number), OPTIONS, NEW(nat), error))
    EACH_NULL(revca_rule_is_irreducible(P(rule), OPTIONS, P(&out.verdict), error))
    EACH_NULL(revca_rule_factors(P(rule), OPTIONS, NEW(iter), error))
    EACH_NULL(revca_rule_x_power(P(rule), P(number), OPTIONS, P(out.bytes), 40, P(&out.len), error))
    EACH_NULL(revca_rule_to_90_150(P(rule), OPTIONS, P(out.bytes), 40, P(&out.len), error))
    EACH_NULL(revca_rule_derive(P(seed), sizeof seed, 8, 8, null, 64, 0, OPTIONS, NEW(rule), error))
    EACH_NULL(revca_rule_random(8, 8, null, 64, 0, OPTIONS, NEW(rule), error))

    CHECK(revca_rule_left(NULL) == 0 && revca_rule_right(NULL) == 0);
    CHECK(revca_step_block_size(NULL) == 0);
    REFUSED(revca_step_routine(NULL)(NULL, seed, out.bytes, 10))
    revca_nat_free(NULL);
    revca_rule_free(NULL);
    revca_options_free(NULL);
    revca_step_free(NULL);
    revca_rule_iter_free(NULL);
}

static void empty_null_buffers(void) {
    revca_nat *zero;
    OK(revca_nat_from_bytes(NULL, 0, &zero, NULL));
    GIVES(REVCA_OK, revca_nat_to_bytes(zero, NULL, 0, &out.len, error))
    CHECK(out.len == 0);
    revca_nat_free(zero);
    GIVES(REVCA_OK, revca_step_apply(step, NULL, NULL, 0))
    GIVES(REVCA_OK, revca_scan(rule, REVCA_BOUNDARY_NULL, 7, 0, NULL, 0, NULL, error))
    REFUSED(revca_rule_from_bits(NULL, 0, 1, 1, NEW(rule), error))
    REFUSED(revca_rule_derive(NULL, 0, 8, 8, REVCA_BOUNDARY_NULL, 64, 0, NULL, NEW(rule), error))
}

static void unknown_constants(void) {
    const uint32_t unknown[] = {5, 256, 257, 65536, 1u << 31, UINT32_MAX};
    for (size_t i = 0; i <= COUNT(unknown); i++) {
        const uint32_t bad = i < COUNT(unknown) ? unknown[i] : 4;
        REFUSED(revca_is_reversible(rule, bad, 5, &out.verdict, error))
        REFUSED(revca_is_reversible_nat(rule, bad, number, &out.verdict, error))
        REFUSED(revca_next_reversible(rule, bad, 5, &out.u64, error))
        REFUSED(revca_next_reversible_with(rule, bad, 5, NULL, &out.u64, error))
        REFUSED(revca_scan(rule, bad, 1, 8, out.bytes, 1, NULL, error))
        REFUSED(revca_forward_new(rule, bad, 80, 1, NEW(step), error))
        REFUSED(revca_inverse_new(rule, bad, 80, 1, NEW(step), error))
        REFUSED(revca_rule_derive(seed, sizeof seed, 8, 8, bad, 64, 0, NULL, NEW(rule), error))
        REFUSED(revca_rule_derive(seed, sizeof seed, 8, 8, 0, 64, bad, NULL, NEW(rule), error))
        REFUSED(revca_rule_random(8, 8, bad, 64, 0, NULL, NEW(rule), error))
        REFUSED(revca_rule_random(8, 8, 0, 64, bad, NULL, NEW(rule), error))
        REFUSED(revca_rule_to_string(rule, bad, out.text, 40, &out.len, error))
    }
    REFUSED(revca_rule_to_string(rule, REVCA_FORMAT_HEX + 1, out.text, 40, &out.len, error))
    REFUSED(revca_rule_parse("111", -2, NEW(rule), error))
    REFUSED(revca_rule_parse("111", INT32_MIN, NEW(rule), error))
}

static void short_buffers(void) {
    NEEDS_ROOM(1, 1, revca_nat_to_bytes(number, out.bytes, cap, &out.len, error))
    CHECK(out.bytes[0] == 84);
    NEEDS_ROOM(3, 2, revca_nat_to_string(number, out.text, cap, &out.len, error))
    CHECK(strcmp(out.text, "84") == 0);
    NEEDS_ROOM(1, 1, revca_rule_to_bits(rule, out.bytes, cap, &out.len, error))
    CHECK(out.bytes[0] == 0x1f);
    NEEDS_ROOM(5, 4, revca_rule_to_string(rule, REVCA_FORMAT_HEX, out.text, cap, &out.len, error))
    CHECK(strcmp(out.text, "0x1f") == 0);
    NEEDS_ROOM(1, 1, revca_rule_x_power(rule, number, NULL, out.bytes, cap, &out.len, error))
    CHECK(out.bytes[0] == 0xf); /* x^84 = x^4, as the period is 5 */
    NEEDS_ROOM(1, 1, revca_rule_to_90_150(rule, NULL, out.bytes, cap, &out.len, error))
    CHECK(out.bytes[0] == 0x2); /* the rules 90, 150, 90, 90 */
    GIVES(REVCA_ERR_BUFFER, revca_rule_x_power(rule, number, NULL, NULL, 0, &out.len, error))
    REFUSED(revca_rule_x_power(rule, number, NULL, NULL, 0, NULL, error))
}

static void wrong_lengths_and_overlaps(void) {
    const revca_boundary null = REVCA_BOUNDARY_NULL;
    REFUSED(revca_rule_from_bits(bits, 2, 2, 2, NEW(rule), error))
    REFUSED(revca_rule_from_bits(bits, 1, 4, 4, NEW(rule), error))
    REFUSED(revca_rule_from_bits(bits, SIZE_MAX, 2, 2, NEW(rule), error))
    REFUSED(revca_nat_from_bytes(bits, SIZE_MAX, NEW(nat), error))
    REFUSED(revca_rule_derive(seed, SIZE_MAX, 8, 8, null, 64, 0, NULL, NEW(rule), error))
    REFUSED(revca_rule_derive(seed, sizeof seed - 1, 8, 8, null, 64, 0, NULL, NEW(rule), error))
    REFUSED(revca_rule_x_power(rule, number, NULL, out.bytes, SIZE_MAX, &out.len, error))
    REFUSED(revca_rule_to_90_150(rule, NULL, out.bytes, SIZE_MAX, &out.len, error))
    REFUSED(revca_scan(rule, null, 1, 17, out.bytes, 2, NULL, error))
    REFUSED(revca_scan(rule, null, 1, 16, out.bytes, 3, NULL, error))
    REFUSED(revca_scan(rule, null, 0, UINT64_MAX, out.bytes, 0, NULL, error))
    REFUSED(revca_step_apply(step, out.bytes, out.bytes, 9))
    REFUSED(revca_step_apply(step, out.bytes, out.bytes, 21))
    REFUSED(revca_step_apply(step, out.bytes, out.bytes, SIZE_MAX / 10 * 10))
    for (size_t gap = 1; gap <= 20; gap++) {
        const revca_status wanted = gap < 20 ? REVCA_ERR_ARGUMENT : REVCA_OK;
        GIVES(wanted, revca_step_apply(step, out.bytes, out.bytes + gap, 20))
        GIVES(wanted, revca_step_apply(step, out.bytes + gap, out.bytes, 20))
    }
    revca_nat *both = number;
    REFUSED(revca_period_bounds(rule, NULL, &both, &both, error))
    CHECK(both == NULL);
}

static void values_with_no_answer(void) {
    const revca_boundary null = REVCA_BOUNDARY_NULL, ring = REVCA_BOUNDARY_PERIODIC;
    revca_nat *zero = parsed_nat("0");
    revca_rule *rule_90 = parsed_rule("101");
    REFUSED(revca_rule_from_bits(seed, 1, 2, 2, NEW(rule), error))
    REFUSED(revca_forward_new(rule, null, 0, 1, NEW(step), error))
    REFUSED(revca_inverse_new(rule, null, 5, 0, NEW(step), error))
    REFUSED(revca_options_add_prime(options, number, error))
    REFUSED(revca_rule_with_period(zero, NULL, NEW(rule), error))
    REFUSED(revca_rule_iter_new(zero, 20, NULL, NEW(iter), error))
    REFUSED(revca_count_rules(zero, NULL, NEW(nat), error))
    REFUSED(revca_count_rules_at_least(zero, NULL, NEW(nat), error))
    REFUSED(revca_rule_to_90_150(rule_90, NULL, out.bytes, 40, &out.len, error))
    REFUSED(revca_rule_random(0, 8, null, 64, 0, NULL, NEW(rule), error))
    REFUSED(revca_rule_random(8, 0, null, 64, 0, NULL, NEW(rule), error))
    REFUSED(revca_rule_random(8, 8, null, 0, 0, NULL, NEW(rule), error))
    GIVES(REVCA_ERR_SYNTAX, revca_nat_parse("eighty", NEW(nat), error))
    GIVES(REVCA_ERR_SYNTAX, revca_rule_parse("1\xff" "1", REVCA_CENTERED, NEW(rule), error))
    GIVES(REVCA_ERR_IRREVERSIBLE, revca_inverse_new(rule, null, 7, 1, NEW(step), error))
    GIVES(REVCA_ERR_NOT_FOUND, revca_next_reversible(rule_90, ring, 1, &out.u64, error))
    GIVES(REVCA_ERR_NOT_FOUND, revca_rule_random(1, 1, null, 5, 0, NULL, NEW(rule), error))
    GIVES(REVCA_ERR_UNFACTORED,
          revca_rule_random(638, 639, null, 4096, REVCA_MAXIMAL_PERIOD, NULL, NEW(rule), error))
    revca_rule_free(rule_90);
    revca_nat_free(zero);
}

static void cancellation(void) {
    automaton wide = automaton_new(450, 450, REVCA_BOUNDARY_NULL, 1, 1);
    int calls = 0;
    OK(revca_options_set_progress(options, count_and_cancel, &calls, NULL));
    GIVES(REVCA_ERR_CANCELLED, revca_period_bounds(wide.rule, options, NEW(nat), NEW(nat), error))
    CHECK(calls == 2); /* once with an error argument, once without */
    GIVES(REVCA_ERR_CANCELLED, revca_rule_is_irreducible(rule, options, &out.verdict, error))
    GIVES(REVCA_ERR_CANCELLED, revca_rule_factors(rule, options, NEW(iter), error))
    GIVES(REVCA_ERR_CANCELLED,
          revca_next_reversible_with(rule, REVCA_BOUNDARY_MIRROR, 1, options, &out.u64, error))
    GIVES(REVCA_ERR_CANCELLED, revca_rule_x_power(rule, number, options, out.bytes, 40, &out.len, error))
    GIVES(REVCA_ERR_CANCELLED, revca_rule_to_90_150(rule, options, out.bytes, 40, &out.len, error))
    /* Asking for the size of a power starts no work. */
    GIVES(REVCA_ERR_BUFFER, revca_rule_x_power(rule, number, options, NULL, 0, &out.len, error))
    OK(revca_options_set_progress(options, NULL, &calls, NULL));
    OK(revca_options_set_time_limit(options, UINT64_MAX, NULL));
    check_period(rule, options, "5");
    CHECK(calls == 12);
    automaton_free(&wide);

    wide = automaton_new(50000, 0, REVCA_BOUNDARY_NULL, 1, 1);
    OK(revca_options_set_time_limit(options, 1, NULL));
    GIVES(REVCA_ERR_CANCELLED, revca_period(wide.rule, options, NEW(nat), error))
    GIVES(REVCA_ERR_CANCELLED, revca_rule_factors(wide.rule, options, NEW(iter), error))
    GIVES(REVCA_ERR_LIMIT, revca_rule_to_90_150(wide.rule, options, out.bytes, 40, &out.len, error))
    automaton_free(&wide);
}

#define CHECK_NAME(status, value) \
    CHECK(status == value && strcmp(revca_status_name(status), #status) == 0)

static void names(void) {
    CHECK_NAME(REVCA_OK, 0);
    CHECK_NAME(REVCA_ERR_ARGUMENT, 1);
    CHECK_NAME(REVCA_ERR_SYNTAX, 2);
    CHECK_NAME(REVCA_ERR_LIMIT, 3);
    CHECK_NAME(REVCA_ERR_IRREVERSIBLE, 4);
    CHECK_NAME(REVCA_ERR_UNFACTORED, 5);
    CHECK_NAME(REVCA_ERR_NOT_FOUND, 6);
    CHECK_NAME(REVCA_ERR_CANCELLED, 7);
    CHECK_NAME(REVCA_ERR_MEMORY, 8);
    CHECK_NAME(REVCA_ERR_BUFFER, 9);
    CHECK_NAME(REVCA_ERR_ENTROPY, 10);
    CHECK_NAME(REVCA_ERR_INTERNAL, 11);
    CHECK(strcmp(revca_status_name(-1), "unknown status") == 0);
    CHECK(strcmp(revca_status_name(12), "unknown status") == 0);
    CHECK(strcmp(revca_version(), REVCA_VERSION) == 0);
    CHECK(revca_backend()[0] != 0);
}

int main(void) {
    rule = parsed_rule("11111");
    number = parsed_nat("84");
    prime = parsed_nat("2^61-1");
    OK(revca_options_new(&options, NULL));
    OK(revca_inverse_new(rule, REVCA_BOUNDARY_NULL, 80, 1, &step, NULL));
    OK(revca_rule_iter_new(number, 20, NULL, &iter, NULL));

    null_pointers();
    empty_null_buffers();
    unknown_constants();
    short_buffers();
    wrong_lengths_and_overlaps();
    values_with_no_answer();
    cancellation();
    names();

    revca_rule_iter_free(iter);
    revca_step_free(step);
    revca_options_free(options);
    revca_nat_free(prime);
    revca_nat_free(number);
    revca_rule_free(rule);
    return passed("misuse");
}
