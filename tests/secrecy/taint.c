/* Runs every constant-time function under valgrind with seed, coefficients and cells marked as
 * undefined, so that a branch or an address that depends on one is an error.
 *
 *   taint BACKEND            must give no error
 *   taint BACKEND planted    calls a variable-time function on a secret, and must give one */
#include <revca.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <valgrind/memcheck.h>

#include "secrets.h"
#include "shapes.h"

static unsigned inverses_run;

static void make_secret(uint8_t *bytes, size_t len) {
    fill_random(bytes, len);
    (void)VALGRIND_MAKE_MEM_UNDEFINED(bytes, len);
}

/* Whether valgrind still counts some of the bytes as secret. If it did not, it would see nothing. */
static bool is_secret(const uint8_t *bytes, size_t len) {
    uint8_t *undefined = allocate(len), any = 0;
    REQUIRE(VALGRIND_GET_VBITS(bytes, undefined, len) == 1);
    for (size_t i = 0; i < len; i++) any |= undefined[i];
    free(undefined);
    return any != 0;
}

/* A rule whose outermost 1s are at x^lowest and x^highest, with secrets between them. */
static revca_rule *secret_rule(uint32_t left, uint32_t right, uint32_t lowest, uint32_t highest) {
    size_t len = (left + right) / 8 + 1, written;
    uint8_t *bits = allocate(len);
    revca_rule *rule;
    make_secret(bits, len);
    for (uint32_t k = 0; k <= left + right; k++) {
        if (k < lowest || k > highest) bits[k / 8] &= (uint8_t) ~(1u << k % 8);
        if (k == lowest || k == highest) bits[k / 8] |= (uint8_t)(1u << k % 8);
    }
    REQUIRE(revca_rule_from_bits(bits, len, left, right, &rule, NULL) == REVCA_OK);
    REQUIRE(revca_rule_to_bits(rule, bits, len, &written, NULL) == REVCA_OK);
    REQUIRE(highest - lowest < 2 || is_secret(bits, written));
    free(bits);
    return rule;
}

/* Steps some blocks forward and, if the rule allows, back. Says whether it did. Thirteen blocks fill
 * every lane of every chain, and leave one over. */
static bool round_trip(const revca_rule *rule, revca_boundary boundary, uint64_t cells,
                       uint64_t generations) {
    size_t len = (size_t)(cells + 7) / 8 * (cells < 13000 ? 13 : 1);
    uint8_t *before = allocate(len), *after = allocate(len);
    revca_step *step;
    bool reversible;
    make_secret(before, len);

    REQUIRE(revca_forward_new(rule, boundary, cells, generations, &step, NULL) == REVCA_OK);
    REQUIRE(revca_step_apply(step, before, after, len) == REVCA_OK);
    REQUIRE(revca_step_apply(step, before, after, revca_step_block_size(step)) == REVCA_OK);
    revca_step_free(step);

    REQUIRE(revca_is_reversible(rule, boundary, cells, &reversible, NULL) == REVCA_OK);
    REQUIRE(revca_inverse_new(rule, boundary, cells, generations, &step, NULL) ==
            (reversible ? REVCA_OK : REVCA_ERR_IRREVERSIBLE));
    if (reversible) {
        /* A lone block may have code of its own. */
        const size_t size = revca_step_block_size(step);
        REQUIRE(revca_step_routine(step)(step, after, after, size) == REVCA_OK);
        REQUIRE(revca_step_routine(step)(step, after + size, after + size, len - size) == REVCA_OK);
        REQUIRE(is_secret(after, len));
        (void)VALGRIND_MAKE_MEM_DEFINED(before, len);
        (void)VALGRIND_MAKE_MEM_DEFINED(after, len);
        REQUIRE(memcmp(before, after, len) == 0);
        inverses_run++;
    }
    revca_step_free(step);
    free(before);
    free(after);
    return reversible;
}

/* Many blocks at once, and then the last of them alone. */
static void check_layer_shape(const shape *s) {
    revca_rule *rule = secret_rule(s->left, s->right, s->lowest, s->highest);
    revca_layer *layer = layer_of_shape(s, rule);
    const size_t size = (size_t)(s->cells + 7) / 8, len = 77 * size;
    uint8_t *before = allocate(len), *after = allocate(len), *last = before + len - size;
    revca_step *step;
    make_secret(before, len);
    REQUIRE(revca_layer_step(layer, &step, NULL) == REVCA_OK);
    REQUIRE(revca_step_apply(step, before, after, len) == REVCA_OK);
    REQUIRE(revca_step_apply(step, last, last, size) == REVCA_OK);
    REQUIRE(is_secret(after, len) && is_secret(last, size));
    revca_step_free(step);
    revca_layer_free(layer);
    revca_rule_free(rule);
    free(before);
    free(after);
}

/* Draws rules of one shape until one is reversible, so that the engines of both directions run. */
static void check_shape(const shape *s) {
    bool inverted = false;
    for (int attempt = 0; !inverted; attempt++) {
        revca_rule *rule = secret_rule(s->left, s->right, s->lowest, s->highest);
        REQUIRE(attempt < 200);
        inverted = round_trip(rule, s->boundary, s->cells, s->generations);
        revca_rule_free(rule);
    }
}

/* Every engine in the manual's table, which a unit test holds to the code, must have run. */
static void check_every_engine(void) {
    static char ran[8192] = "+";
    char line[512], name[64], wanted[72];
    unsigned engines = 0;
    FILE *shapes = open_shapes(), *manual = fopen("docs/architecture.md", "r");
    for (shape s; next_shape(shapes, &s);) {
        (s.source == OF_RULE ? check_shape : check_layer_shape)(&s);
        REQUIRE(strlen(ran) + strlen(s.engines) + 2 < sizeof ran);
        strcat(strcat(ran, s.engines), "+");
    }
    REQUIRE(manual != NULL);
    while (fgets(line, sizeof line, manual) && strncmp(line, "| Engine |", 10) != 0) continue;
    while (fgets(line, sizeof line, manual) && line[0] == '|') {
        if (sscanf(line, "| `%63[^`]", name) != 1) continue;
        snprintf(wanted, sizeof wanted, "+%s+", name);
        REQUIRE(strstr(ran, wanted) != NULL);
        engines++;
    }
    REQUIRE(engines > 0);
    printf("taint, %s: ran all %u engines\n", revca_backend(), engines);
    fclose(manual);
    fclose(shapes);
}

static void check_huge_verdicts(revca_boundary boundary) {
    revca_nat *cells;
    REQUIRE(revca_nat_parse("2^200+12345", &cells, NULL) == REVCA_OK);
    for (uint32_t radius = 20; radius < 1000; radius *= 3) {
        revca_rule *rule = secret_rule(radius, radius + 1, 0, 2 * radius + 1);
        bool reversible;
        REQUIRE(revca_is_reversible_nat(rule, boundary, cells, &reversible, NULL) == REVCA_OK);
        (void)VALGRIND_CHECK_VALUE_IS_DEFINED(reversible);
        revca_rule_free(rule);
    }
    revca_nat_free(cells);
}

/* revca_rule_random is this, on a seed that valgrind cannot be told about. */
static void check_derivation(revca_boundary boundary) {
    static const uint32_t radii[] = {4, 18, 64, 100, 200};
    for (size_t r = 0; r < COUNT(radii); r++) {
        for (uint32_t flags = 0; flags <= REVCA_MAXIMAL_PERIOD; flags++) {
            uint8_t seed[150], bits[64];
            size_t len;
            revca_rule *rule;
            make_secret(seed, sizeof seed);
            REQUIRE(revca_rule_derive(seed, r % 2 ? 16 : sizeof seed, radii[r], radii[r], boundary,
                                      1024, flags, NULL, &rule, NULL) == REVCA_OK);
            REQUIRE(revca_rule_to_bits(rule, bits, sizeof bits, &len, NULL) == REVCA_OK);
            REQUIRE(is_secret(bits, len));
            REQUIRE(round_trip(rule, boundary, 1024, 1));
            revca_rule_free(rule);
        }
    }
}

static void check_long_cycles(void) {
    static const uint32_t cell_counts[] = {2, 31, 64, 130};
    for (size_t c = 0; c < COUNT(cell_counts); c++) {
        uint8_t seed[32], bits[8];
        size_t len;
        revca_rule *rule;
        make_secret(seed, sizeof seed);
        REQUIRE(revca_rule_derive(seed, sizeof seed, 12, 12, REVCA_BOUNDARY_NULL, cell_counts[c],
                                  REVCA_LONG_CYCLES | (c == 1 ? REVCA_MAXIMAL_PERIOD : 0), NULL, &rule,
                                  NULL) == REVCA_OK);
        REQUIRE(revca_rule_to_bits(rule, bits, sizeof bits, &len, NULL) == REVCA_OK);
        REQUIRE(is_secret(bits, len));
        revca_rule_free(rule);
    }
    /* A search that goes on until it has marked every rule of its shape as tried. */
    uint8_t seed[32];
    revca_rule *none;
    make_secret(seed, sizeof seed);
    REQUIRE(revca_rule_derive(seed, sizeof seed, 1, 1, REVCA_BOUNDARY_NULL, 64, REVCA_LONG_CYCLES, NULL, &none,
                              NULL) == REVCA_ERR_NOT_FOUND);
}

/* Raises a layer to a power, inverts it if it can, and steps by the product of the two. Frees it. */
static bool use_layer(revca_layer *layer) {
    const size_t cells = (size_t)revca_layer_cells(layer), size = (cells + 7) / 8;
    uint8_t *images = allocate(cells * size);
    revca_layer *power, *inverse, *product;
    revca_nat *generations;
    revca_step *step;
    size_t len;
    REQUIRE(revca_nat_from_u64(5, &generations, NULL) == REVCA_OK);
    REQUIRE(revca_layer_power(layer, generations, NULL, &power, NULL) == REVCA_OK);
    const revca_status status = revca_layer_inverse(layer, &inverse, NULL);
    REQUIRE(status == REVCA_OK || status == REVCA_ERR_IRREVERSIBLE);
    REQUIRE(revca_layer_then(power, inverse ? inverse : layer, &product, NULL) == REVCA_OK);
    REQUIRE(revca_layer_to_matrix(product, images, cells * size, &len, NULL) == REVCA_OK);
    REQUIRE(is_secret(images, len));
    REQUIRE(revca_layer_step(product, &step, NULL) == REVCA_OK);
    REQUIRE(revca_step_routine(step)(step, images, images, size) == REVCA_OK);
    REQUIRE(revca_step_apply(step, images, images, len) == REVCA_OK);
    revca_step_free(step);
    revca_layer_free(product);
    revca_layer_free(inverse);
    revca_layer_free(power);
    revca_layer_free(layer);
    revca_nat_free(generations);
    free(images);
    return status == REVCA_OK;
}

static void check_layers(revca_boundary boundary) {
    static const size_t cell_counts[] = {7, 32, 64, 133};
    for (size_t c = 0; c < COUNT(cell_counts); c++) {
        const size_t cells = cell_counts[c], size = (cells + 7) / 8;
        uint8_t *bytes = allocate(cells * size);
        revca_rule *rule = secret_rule(20, 30, 0, 50);
        revca_layer *layer;
        REQUIRE(revca_layer_from_rule(rule, boundary, cells, &layer, NULL) == REVCA_OK);
        use_layer(layer);
        make_secret(bytes, 5 * size);
        REQUIRE(revca_layer_from_hybrid(bytes, 5 * size, 1, 3, boundary, cells, &layer, NULL) == REVCA_OK);
        use_layer(layer);
        do {
            make_secret(bytes, cells * size);
            REQUIRE(revca_layer_from_matrix(bytes, cells * size, cells, &layer, NULL) == REVCA_OK);
        } while (!use_layer(layer));
        revca_rule_free(rule);
        free(bytes);
    }
}

static void plant_leak(void) {
    revca_rule *rule = secret_rule(20, 20, 0, 40);
    uint64_t cells;
    (void)revca_next_reversible(rule, REVCA_BOUNDARY_NULL, 1000, &cells, NULL);
    revca_rule_free(rule);
}

int main(int argc, char **argv) {
    REQUIRE(RUNNING_ON_VALGRIND);
    REQUIRE(argc > 1 && strcmp(revca_backend(), argv[1]) == 0);
    if (argc > 2) {
        plant_leak();
        return 0;
    }
    for (revca_boundary boundary = 0; boundary <= REVCA_BOUNDARY_PERIODIC; boundary++) {
        check_huge_verdicts(boundary);
        check_derivation(boundary);
    }
    for (revca_boundary boundary = 0; boundary <= REVCA_BOUNDARY_MIRROR; boundary++) check_layers(boundary);
    check_long_cycles();
    check_every_engine();
    printf("taint, %s: %u round trips, %u errors\n", revca_backend(), inverses_run,
           (unsigned)VALGRIND_COUNT_ERRORS);
    return 0;
}
