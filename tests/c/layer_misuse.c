/* Every function of layers with NULL in each pointer, unknown constants, wrong lengths and short
 * buffers. */
#include "misuse.h"

/* Blocks are 2 bytes. `mixer` is reversible; under `pairs` only the row of ones becomes 0. */
enum { CELLS = 10 };
static revca_layer *mixer, *pairs, *identity;
static revca_rule *rule;
static revca_nat *number;
static const uint8_t zeros[2 * CELLS + 1], lone_one[2] = {1, 0};
static const revca_boundary null = REVCA_BOUNDARY_NULL;

static revca_layer *parsed_layer(const char *text, uint64_t cells) {
    revca_layer *layer;
    OK(revca_layer_parse(text, cells, &layer, NULL));
    return layer;
}

static void null_pointers(void) {
    EACH_NULL(revca_layer_from_rule(P(rule), null, CELLS, NEW(layer), error))
    EACH_NULL(revca_layer_from_hybrid(P(zeros), 6, 1, 1, null, CELLS, NEW(layer), error))
    EACH_NULL(revca_layer_from_matrix(P(zeros), 20, CELLS, NEW(layer), error))
    EACH_NULL(revca_layer_parse(P("x ^ x >> 1"), CELLS, NEW(layer), error))
    EACH_NULL(revca_layer_parse_strict(P("x ^ x >> 1"), CELLS, NEW(layer), error))
    EACH_NULL(revca_layer_to_matrix(P(mixer), P(out.bytes), 40, P(&out.len), error))
    EACH_NULL(revca_layer_then(P(mixer), P(pairs), NEW(layer), error))
    EACH_NULL(revca_layer_power(P(mixer), P(number), OPTIONS, NEW(layer), error))
    EACH_NULL(revca_layer_inverse(P(mixer), NEW(layer), error))
    EACH_NULL(revca_layer_step(P(mixer), NEW(step), error))
    EACH_NULL(revca_layer_kernel(P(pairs), P(out.bytes), 40, P(&out.len), error))
    EACH_NULL(revca_layer_fixed_rows(P(mixer), P(out.bytes), 40, P(&out.len), error))
    EACH_NULL(revca_layer_solve(P(mixer), P(lone_one), P(out.bytes), 2, error))
    EACH_NULL(revca_layer_minimal_polynomial(P(mixer), OPTIONS, NEW(rule), error))
    EACH_NULL(revca_layer_cycles(P(mixer), OPTIONS, NEW(nat), NEW(nat), error))
    EACH_NULL(revca_layer_full_diffusion(P(mixer), OPTIONS, P(&out.u64), error))
    EACH_NULL(revca_layer_branch_number(P(mixer), 1, 0, 0, OPTIONS, P(&out.at_least),
                                        P(&out.at_most), P(out.bytes), 2, error))
    CHECK(revca_layer_cells(NULL) == 0 && revca_layer_cells(mixer) == CELLS);
    revca_layer_free(NULL);
}

static revca_status branch_number(uint32_t word_cells, uint32_t flags, uint8_t *witness, size_t len,
                                  revca_error *error) {
    return revca_layer_branch_number(pairs, word_cells, flags, 0, options, &out.at_least,
                                     &out.at_most, witness, len, error);
}

static void empty_null_buffers(void) {
    GIVES(REVCA_OK, revca_layer_kernel(mixer, NULL, 0, &out.len, error))
    CHECK(out.len == 0);
    /* A lone 1 sets two cells, and no row of fewer than 10 ones sets fewer. */
    GIVES(REVCA_OK, branch_number(1, REVCA_BRANCH_LINEAR, NULL, 0, error))
    CHECK(out.at_least == 3 && out.at_most == 3);
    REFUSED(revca_layer_from_matrix(NULL, 0, CELLS, NEW(layer), error))
    REFUSED(revca_layer_from_hybrid(NULL, 0, 0, 0, null, CELLS, NEW(layer), error))
    REFUSED(revca_layer_solve(mixer, NULL, NULL, 0, error))
}

static void unknown_constants(void) {
    const uint32_t unknown[] = {4, 5, 256, 257, 65536, 1u << 31, UINT32_MAX};
    for (size_t i = 0; i < COUNT(unknown); i++) {
        REFUSED(revca_layer_from_rule(rule, unknown[i], CELLS, NEW(layer), error))
        REFUSED(revca_layer_from_hybrid(zeros, 6, 1, 1, unknown[i], CELLS, NEW(layer), error))
        REFUSED(branch_number(1, unknown[i], out.bytes, 2, error))
    }
    REFUSED(branch_number(1, 2, out.bytes, 2, error))
}

static void short_buffers(void) {
    NEEDS_ROOM(20, 20, revca_layer_to_matrix(pairs, out.bytes, cap, &out.len, error))
    CHECK(memcmp(out.bytes, "\x03\x00\x06\x00", 4) == 0);
    NEEDS_ROOM(2, 2, revca_layer_kernel(pairs, out.bytes, cap, &out.len, error))
    CHECK(memcmp(out.bytes, "\xff\x03", 2) == 0);
    NEEDS_ROOM(20, 20, revca_layer_fixed_rows(identity, out.bytes, cap, &out.len, error))
}

static void wrong_lengths_and_overlaps(void) {
    const size_t wrong[] = {1, 3, 19, 21, SIZE_MAX};
    for (size_t i = 0; i < COUNT(wrong); i++) {
        REFUSED(revca_layer_from_matrix(zeros, wrong[i], CELLS, NEW(layer), error))
        REFUSED(revca_layer_from_hybrid(zeros, wrong[i], 1, 1, null, CELLS, NEW(layer), error))
        REFUSED(revca_layer_solve(mixer, zeros, out.bytes, wrong[i], error))
        REFUSED(branch_number(1, 0, out.bytes, wrong[i], error))
    }
    revca_nat *both = number;
    REFUSED(revca_layer_cycles(mixer, NULL, &both, &both, error))
    CHECK(both == NULL);
    REFUSED(revca_layer_branch_number(mixer, 1, 0, 0, NULL, &out.at_most, &out.at_most, NULL, 0,
                                      error))

    /* Cell 3 alone sets cells 3, 4 and 6. The spare bits are set here, and come back as 0. */
    uint8_t row[2] = {0x58, 0xfc};
    OK(revca_layer_solve(mixer, row, row, 2, NULL));
    CHECK(row[0] == 0x08 && row[1] == 0);
}

static void cell_counts_out_of_range(void) {
    const uint64_t counts[] = {0, REVCA_MAX_LAYER_CELLS + 1, (1ull << 32) + CELLS, UINT64_MAX};
    for (size_t i = 0; i < COUNT(counts); i++) {
        const revca_status wanted = counts[i] ? REVCA_ERR_LIMIT : REVCA_ERR_ARGUMENT;
        GIVES(wanted, revca_layer_from_rule(rule, null, counts[i], NEW(layer), error))
        GIVES(wanted, revca_layer_from_hybrid(zeros, 6, 1, 1, null, counts[i], NEW(layer), error))
        GIVES(wanted, revca_layer_from_matrix(zeros, 20, counts[i], NEW(layer), error))
        GIVES(wanted, revca_layer_parse("x", counts[i], NEW(layer), error))
        GIVES(wanted, revca_layer_parse_strict("x", counts[i], NEW(layer), error))
    }
    GIVES(REVCA_OK, revca_layer_from_rule(rule, null, REVCA_MAX_LAYER_CELLS, NEW(layer), error))
    GIVES(REVCA_ERR_LIMIT,
          revca_layer_from_hybrid(zeros, 6, UINT32_MAX, 3, null, CELLS, NEW(layer), error))
}

static void values_with_no_answer(void) {
    revca_layer *longer = parsed_layer("x", CELLS + 1);
    REFUSED(revca_layer_then(mixer, longer, NEW(layer), error))
    REFUSED(branch_number(0, 0, out.bytes, 2, error))
    REFUSED(branch_number(3, 0, out.bytes, 2, error))
    REFUSED(branch_number(2 * CELLS, 0, out.bytes, 2, error))
    GIVES(REVCA_ERR_SYNTAX, revca_layer_parse("x + (x >> 1)", CELLS, NEW(layer), error))
    GIVES(REVCA_ERR_SYNTAX, revca_layer_parse("x\xff", CELLS, NEW(layer), error))
    GIVES(REVCA_ERR_SYNTAX, revca_layer_parse_strict("x\xff", CELLS, NEW(layer), error))
    GIVES(REVCA_ERR_SYNTAX, revca_layer_parse_strict("x >>> 1", CELLS, NEW(layer), error))
    GIVES(REVCA_OK, revca_layer_parse("x >>> 1", CELLS, NEW(layer), error))
    GIVES(REVCA_ERR_IRREVERSIBLE, revca_layer_inverse(pairs, NEW(layer), error))
    GIVES(REVCA_ERR_NOT_FOUND, revca_layer_solve(pairs, lone_one, out.bytes, 2, error))
    GIVES(REVCA_ERR_NOT_FOUND, revca_layer_full_diffusion(identity, NULL, &out.u64, error))
    revca_layer_free(longer);
}

static void cancellation(void) {
    const revca_status cancelled = REVCA_ERR_CANCELLED;
    int calls = 0;
    OK(revca_options_set_progress(options, count_and_cancel, &calls, NULL));
    GIVES(cancelled, revca_layer_power(mixer, number, options, NEW(layer), error))
    GIVES(cancelled, revca_layer_minimal_polynomial(mixer, options, NEW(rule), error))
    GIVES(cancelled, revca_layer_cycles(mixer, options, NEW(nat), NEW(nat), error))
    GIVES(cancelled, revca_layer_full_diffusion(mixer, options, &out.u64, error))
    GIVES(cancelled, branch_number(1, 0, out.bytes, 2, error))
    CHECK(calls == 10); /* each with an error argument, and without */
}

/* The reflecting boundaries and long cycles have the limit of layers. */
static void the_limit_in_calls_on_rules(void) {
    const uint64_t most = REVCA_MAX_LAYER_CELLS;
    revca_rule *centre = parsed_rule("1"); /* its verdicts need no elimination */
    for (revca_boundary edge = REVCA_BOUNDARY_REFLECT; edge <= REVCA_BOUNDARY_MIRROR; edge++) {
        for (uint64_t cells = most; cells <= most + 1; cells++) {
            const revca_status wanted = cells == most ? REVCA_OK : REVCA_ERR_LIMIT;
            revca_nat *count;
            OK(revca_nat_from_u64(cells, &count, NULL));
            GIVES(wanted, revca_is_reversible(centre, edge, cells, &out.verdict, error))
            GIVES(wanted, revca_is_reversible_nat(centre, edge, count, &out.verdict, error))
            GIVES(wanted, revca_next_reversible(centre, edge, cells, &out.u64, error))
            GIVES(wanted, revca_next_reversible_with(centre, edge, cells, NULL, &out.u64, error))
            GIVES(wanted, revca_scan(centre, edge, cells - 1, 2, out.bytes, 1, NULL, error))
            GIVES(wanted, revca_forward_new(centre, edge, cells, 1, NEW(step), error))
            revca_nat_free(count);
        }
        GIVES(REVCA_ERR_LIMIT, revca_inverse_new(centre, edge, most + 1, 1, NEW(step), error))
        GIVES(REVCA_ERR_LIMIT, revca_rule_derive(zeros, 16, 3, 3, edge, most + 1, 0, NULL, NEW(rule), error))
        GIVES(REVCA_ERR_LIMIT, revca_rule_random(3, 3, edge, most + 1, 0, NULL, NEW(rule), error))
        REFUSED(revca_rule_random(8, 8, edge, 64, REVCA_LONG_CYCLES, NULL, NEW(rule), error))
    }
    GIVES(REVCA_ERR_LIMIT, revca_rule_random(8, 8, null, most + 1, REVCA_LONG_CYCLES, NULL, NEW(rule), error))
    revca_rule_free(centre);
}

int main(void) {
    rule = parsed_rule("11111");
    number = parsed_nat("84");
    mixer = parsed_layer("x ^ rotl(x, 1) ^ rotl(x, 3)", CELLS);
    pairs = parsed_layer("x ^ rotl(x, 1)", CELLS);
    identity = parsed_layer("x", CELLS);
    OK(revca_options_new(&options, NULL));

    null_pointers();
    empty_null_buffers();
    unknown_constants();
    short_buffers();
    wrong_lengths_and_overlaps();
    cell_counts_out_of_range();
    the_limit_in_calls_on_rules();
    values_with_no_answer();
    cancellation();

    revca_options_free(options);
    revca_layer_free(identity);
    revca_layer_free(pairs);
    revca_layer_free(mixer);
    revca_nat_free(number);
    revca_rule_free(rule);
    return passed("layer_misuse");
}
