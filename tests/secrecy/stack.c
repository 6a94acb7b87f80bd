/* No call leaves a secret on the stack or in the registers, and freeing a step or wiping a mixer
 * clears what using it left. Each call runs on a thread whose stack this test owns, and has painted.
 *
 * Two checks follow each. Below the frames of the entry point itself, the stack must hold only paint
 * and zeros, which also catches values computed from a secret. And once a signal has saved the
 * registers there too, no 8 bytes in a row of a seed, a rule or a row may be anywhere on it. */
#define _GNU_SOURCE
#include <pthread.h>
#include <revca.h>
#include <sched.h>
#include <signal.h>
#include <string.h>

#include "secrets.h"
#include "shapes.h"

enum {
    STACK_BYTES = 256 * 1024,
    /* The entry point's frames, and those of free and of writing a message. */
    ENTRY_BYTES = 1024,
    /* Each scrub leaves the return address of its call of memset, and calls can nest. */
    RETURN_ADDRESS_WORDS = 3,
    MAX_BYTES = 1 << 17,
};
static const uint64_t PAINT = 0xa5a5a5a5a5a5a5a5u;

static uint64_t stack[STACK_BYTES / 8] __attribute__((aligned(4096)));
static uint8_t seed[32], bits[MAX_BYTES], row[MAX_BYTES], output[MAX_BYTES];
static char text[MAX_BYTES];
static shape key;
static revca_rule *rule;
static size_t len;
static revca_error error;

typedef void call_fn(void);
static call_fn *call;
static uintptr_t caller_frame;
static int stage;
enum { RUNNING, RETURNED, SIGNALLED, RELEASED };

static void set_stage(int to) { __atomic_store_n(&stage, to, __ATOMIC_SEQ_CST); }
static bool has_reached(int wanted) { return __atomic_load_n(&stage, __ATOMIC_SEQ_CST) >= wanted; }

static void on_signal(int number) {
    (void)number;
    set_stage(SIGNALLED);
}

static void *call_and_wait(void *unused) {
    /* The first use of the heap on a thread, and of a lazily bound symbol, go deep. */
    void *volatile block = malloc(1);
    free(block);
    sched_yield();
    caller_frame = (uintptr_t)&block;
    for (volatile uint64_t *word = stack; (uintptr_t)word < caller_frame - 256; word++) *word = PAINT;
    call();
    sched_yield();
    set_stage(RETURNED);
    while (!has_reached(RELEASED)) sched_yield();
    return unused;
}

static bool stack_has_part_of(const uint8_t *secret, size_t secret_len) {
    const uint8_t *from = (const uint8_t *)stack, *end = (const uint8_t *)caller_frame;
    while (*from == (uint8_t)PAINT) from++;
    for (; from + 8 <= end; from++) {
        size_t plain_bytes = 0;
        for (size_t i = 0; i < 8; i++) plain_bytes += from[i] == 0 || from[i] == (uint8_t)PAINT;
        /* A sparse rule has such stretches too, and so has any pointer. */
        if (plain_bytes < 2 && memmem(secret, secret_len, from, 8)) return true;
    }
    return false;
}

/* The stack as the last call left it, before the signal. */
static uint64_t left_behind[STACK_BYTES / 8];

static bool is_clean_after(call_fn *function) {
    pthread_attr_t attributes;
    pthread_t thread;
    size_t written = 0, deepest = 0;
    call = function;
    set_stage(RUNNING);
    REQUIRE(pthread_attr_init(&attributes) == 0);
    REQUIRE(pthread_attr_setstack(&attributes, stack, sizeof stack) == 0);
    REQUIRE(pthread_create(&thread, &attributes, call_and_wait, NULL) == 0);
    while (!has_reached(RETURNED)) sched_yield();
    for (const uint64_t *word = stack; (uintptr_t)word < caller_frame - ENTRY_BYTES; word++)
        if (*word != PAINT && *word != 0 && ++written == RETURN_ADDRESS_WORDS + 1)
            deepest = caller_frame - (uintptr_t)word;
    memcpy(left_behind, stack, caller_frame - (uintptr_t)stack);

    REQUIRE(pthread_kill(thread, SIGUSR1) == 0);
    while (!has_reached(SIGNALLED)) sched_yield();
    const bool has_secret = stack_has_part_of(seed, sizeof seed) ||
                            stack_has_part_of(bits, (key.left + key.right) / 8) ||
                            stack_has_part_of(row, (size_t)key.cells / 8);
    set_stage(RELEASED);
    REQUIRE(pthread_join(thread, NULL) == 0);
    pthread_attr_destroy(&attributes);
    snprintf(error.message, sizeof error.message, "%s, and data down to %zu bytes",
             has_secret ? "a secret" : "no plain secret", deepest);
    return !has_secret && deepest == 0;
}

static unsigned checks, failures;

static void check_call(call_fn *function, const char *name) {
    checks++;
    if (is_clean_after(function)) return;
    failures++;
    fprintf(stderr, "%s, radii %u and %u, boundary %u, %" PRIu64 " cells, left %s\n", name, key.left,
            key.right, key.boundary, key.cells, error.message);
}
#define CHECK_CLEAN(function) check_call(function, #function)

static size_t rule_bytes(void) { return (key.left + key.right) / 8 + 1; }

static void derive_with(uint32_t flags) {
    revca_rule *made;
    REQUIRE(revca_rule_derive(seed, sizeof seed, key.left, key.right, key.boundary, key.cells, flags, NULL,
                              &made, NULL) == REVCA_OK);
    revca_rule_free(made);
}

static void derive(void) { derive_with(0); }
static void derive_maximal(void) { derive_with(REVCA_MAXIMAL_PERIOD); }

static void draw(void) {
    revca_rule *made;
    REQUIRE(revca_rule_random(key.left, key.right, key.boundary, key.cells, 0, NULL, &made, NULL) == REVCA_OK);
    revca_rule_free(made);
}

static void from_bits(void) {
    revca_rule *made;
    REQUIRE(revca_rule_from_bits(bits, rule_bytes(), key.left, key.right, &made, NULL) == REVCA_OK);
    revca_rule_free(made);
}

static void to_bits(void) { REQUIRE(revca_rule_to_bits(rule, output, sizeof output, &len, NULL) == REVCA_OK); }

static void to_text(void) {
    REQUIRE(revca_rule_to_string(rule, REVCA_FORMAT_HEX, text, sizeof text, &len, NULL) == REVCA_OK);
}

static void parse(void) {
    revca_rule *made;
    REQUIRE(revca_rule_parse(text, (int32_t)key.right, &made, NULL) == REVCA_OK);
    revca_rule_free(made);
}

static void to_key_file(void) {
    REQUIRE(revca_key_to_string(rule, key.boundary, key.cells, text, sizeof text, &len, NULL) == REVCA_OK);
}

static void from_key_file(void) {
    revca_rule *made;
    REQUIRE(revca_key_parse(text, &made, &key.boundary, &key.cells, NULL) == REVCA_OK);
    revca_rule_free(made);
}

static void from_sequence(void) {
    revca_rule *made;
    REQUIRE(revca_rule_from_sequence(row, rule_bytes(), 8 * rule_bytes(), NULL, &made, NULL) == REVCA_OK);
    revca_rule_free(made);
}

static void verdict(void) {
    bool is_reversible;
    REQUIRE(revca_is_reversible(rule, key.boundary, key.cells, &is_reversible, NULL) == REVCA_OK);
}

static revca_nat *huge_count;

static void huge_verdict(void) {
    bool is_reversible;
    REQUIRE(revca_is_reversible_nat(rule, key.boundary, huge_count, &is_reversible, NULL) == REVCA_OK);
}

static void next_reversible(void) {
    uint64_t cells;
    REQUIRE(revca_next_reversible(rule, key.boundary, key.cells, &cells, NULL) == REVCA_OK);
    REQUIRE(revca_next_reversible_with(rule, key.boundary, key.cells, NULL, &cells, NULL) == REVCA_OK);
}

static void scan(void) { REQUIRE(revca_scan(rule, key.boundary, 200, 64, output, 8, NULL, NULL) == REVCA_OK); }

static void period(void) {
    revca_nat *n, *multiple;
    REQUIRE(revca_period(rule, NULL, &n, NULL) == REVCA_OK);
    revca_nat_free(n);
    REQUIRE(revca_period_bounds(rule, NULL, &n, &multiple, NULL) == REVCA_OK);
    revca_nat_free(multiple);
    revca_nat_free(n);
}

static void is_irreducible(void) {
    bool answer;
    REQUIRE(revca_rule_is_irreducible(rule, NULL, &answer, NULL) == REVCA_OK);
}

static void drain(revca_status status, revca_rule_iter **made) {
    revca_rule_iter *const list = *made;
    revca_rule *factor;
    REQUIRE(status == REVCA_OK);
    do {
        REQUIRE(revca_rule_iter_next(list, &factor, NULL) == REVCA_OK);
        revca_rule_free(factor);
    } while (factor);
    revca_rule_iter_free(list);
}

static void factors(void) {
    revca_rule_iter *list;
    drain(revca_rule_factors(rule, NULL, &list, NULL), &list);
}

static void x_power(void) {
    REQUIRE(revca_rule_x_power(rule, huge_count, NULL, output, sizeof output, &len, NULL) == REVCA_OK);
}

static void to_90_150(void) { REQUIRE(revca_rule_to_90_150(rule, NULL, output, sizeof output, &len, NULL) == REVCA_OK); }

static revca_step *step;
static revca_layer *layer;

static void plan(void) {
    if (key.source != OF_RULE) {
        REQUIRE(revca_layer_step(layer, &step, NULL) == REVCA_OK);
        return;
    }
    REQUIRE((key.is_inverse ? revca_inverse_new : revca_forward_new)(rule, key.boundary, key.cells,
                                                                     key.generations, &step, NULL) == REVCA_OK);
}

static void apply(void) {
    const size_t size = revca_step_block_size(step);
    REQUIRE(revca_step_apply(step, row, output, size * (size < 1000 ? 77 : 1)) == REVCA_OK);
}

static void apply_and_free(void) {
    apply();
    revca_step_free(step);
}

static void draw_reversible_rule(void) {
    for (bool is_reversible = false; !is_reversible;) {
        fill_random(bits, rule_bytes());
        for (uint32_t k = 0; k <= key.left + key.right; k++) {
            if (k < key.lowest || k > key.highest) bits[k / 8] &= (uint8_t) ~(1u << k % 8);
            if (k == key.lowest || k == key.highest) bits[k / 8] |= (uint8_t)(1u << k % 8);
        }
        revca_rule_free(rule);
        REQUIRE(revca_rule_from_bits(bits, rule_bytes(), key.left, key.right, &rule, NULL) == REVCA_OK);
        REQUIRE(revca_is_reversible(rule, key.boundary, key.cells, &is_reversible, NULL) == REVCA_OK);
    }
}

static void check_steps(void) {
    draw_reversible_rule();
    layer = key.source == OF_RULE ? NULL : layer_of_shape(&key, rule);
    CHECK_CLEAN(plan);
    CHECK_CLEAN(apply_and_free);
    revca_layer_free(layer);
}

static void check_rules(uint32_t radius, revca_boundary boundary) {
    key = (shape){true, boundary, radius, radius, 0, 2 * radius, 300007, 1, "", OF_RULE};
    check_steps();
    CHECK_CLEAN(derive);
    CHECK_CLEAN(draw);
    CHECK_CLEAN(from_bits);
    CHECK_CLEAN(to_bits);
    CHECK_CLEAN(to_text);
    CHECK_CLEAN(parse);
    CHECK_CLEAN(to_key_file);
    CHECK_CLEAN(from_key_file);
    CHECK_CLEAN(from_sequence);
    CHECK_CLEAN(verdict);
    CHECK_CLEAN(huge_verdict);
    CHECK_CLEAN(next_reversible);
    CHECK_CLEAN(scan);
    CHECK_CLEAN(x_power);
    if (radius > 400) return;
    CHECK_CLEAN(derive_maximal);
    CHECK_CLEAN(period);
}

/* Takes the rule in `bits`, whose outermost coefficients it sets. */
static void load_polynomial(uint32_t degree) {
    key = (shape){true, REVCA_BOUNDARY_NULL, degree, 0, 0, degree, 4096, 1, "", OF_RULE};
    bits[0] |= 1;
    bits[degree / 8] |= (uint8_t)(1u << degree % 8);
    revca_rule_free(rule);
    REQUIRE(revca_rule_from_bits(bits, rule_bytes(), degree, 0, &rule, NULL) == REVCA_OK);
}

/* A random polynomial has factors to part and to sort; an irreducible one goes through every test. */
static void check_polynomials(uint32_t degree) {
    fill_random(bits, degree / 8 + 1);
    load_polynomial(degree);
    CHECK_CLEAN(is_irreducible);
    CHECK_CLEAN(factors);
    if (degree > REVCA_MAX_LAYER_CELLS) return;
    for (bool is_found = false; !is_found;) {
        fill_random(bits, degree / 8 + 1);
        load_polynomial(degree);
        REQUIRE(revca_rule_is_irreducible(rule, NULL, &is_found, NULL) == REVCA_OK);
    }
    CHECK_CLEAN(is_irreducible);
    CHECK_CLEAN(factors);
    CHECK_CLEAN(to_90_150);
}

/* x^degree + 1 can have many factors of one degree, or one factor many times. */
static void check_binomial(uint32_t degree) {
    memset(bits, 0, degree / 8 + 1);
    load_polynomial(degree);
    CHECK_CLEAN(factors);
}

static revca_nat *generations;

static size_t block_bytes(void) { return (size_t)(key.cells + 7) / 8; }

static void discard(revca_status status, revca_layer **made) {
    REQUIRE(status == REVCA_OK);
    revca_layer_free(*made);
}

/* Masks a row with a secret, and adds that too. */
static int mask(void *secret, const uint8_t *in, uint8_t *out) {
    for (size_t i = 0; i < block_bytes(); i++) out[i] = (uint8_t)(~in[i] & ((const uint8_t *)secret)[i]);
    return 0;
}

#define LAYER_CALL(name, function, ...)                        \
    static void name(void) {                                   \
        revca_layer *made;                                     \
        discard(function(__VA_ARGS__, &made, NULL), &made);    \
    }
LAYER_CALL(layer_from_rule, revca_layer_from_rule, rule, key.boundary, key.cells)
LAYER_CALL(layer_from_hybrid, revca_layer_from_hybrid, row, 3 * block_bytes(), 1, 1, key.boundary, key.cells)
LAYER_CALL(layer_from_matrix, revca_layer_from_matrix, row, key.cells * block_bytes(), key.cells)
LAYER_CALL(layer_from_stencil, revca_layer_from_stencil, row, 16, 11, 11, key.boundary, (uint32_t)key.cells / 8, 8)
LAYER_CALL(layer_from_function, revca_layer_from_function, mask, row, key.cells, output, block_bytes())
LAYER_CALL(layer_then, revca_layer_then, layer, layer)
LAYER_CALL(layer_power, revca_layer_power, layer, generations, NULL)
LAYER_CALL(layer_inverse, revca_layer_inverse, layer)

static void layer_step(void) { REQUIRE(revca_layer_step(layer, &step, NULL) == REVCA_OK); }
static void layer_to_matrix(void) { REQUIRE(revca_layer_to_matrix(layer, output, sizeof output, &len, NULL) == REVCA_OK); }
static void kernel(void) { REQUIRE(revca_layer_kernel(layer, output, sizeof output, &len, NULL) == REVCA_OK); }
static void fixed_rows(void) { REQUIRE(revca_layer_fixed_rows(layer, output, sizeof output, &len, NULL) == REVCA_OK); }
static void solve(void) { REQUIRE(revca_layer_solve(layer, row, output, block_bytes(), NULL) == REVCA_OK); }

static void minimal_polynomial(void) {
    revca_rule *made;
    REQUIRE(revca_layer_minimal_polynomial(layer, NULL, &made, NULL) == REVCA_OK);
    revca_rule_free(made);
}

static void invariant_factors(void) {
    revca_rule_iter *list;
    drain(revca_layer_invariant_factors(layer, NULL, &list, NULL), &list);
}

static void cycles(void) {
    revca_nat *shortest, *longest;
    REQUIRE(revca_layer_cycles(layer, NULL, &shortest, &longest, NULL) == REVCA_OK);
    revca_nat_free(shortest);
    revca_nat_free(longest);
}

static void full_diffusion(void) {
    uint64_t count;
    REQUIRE(revca_layer_full_diffusion(layer, NULL, &count, NULL) == REVCA_OK);
}

static void branch_number(void) {
    uint32_t at_least, at_most;
    for (uint32_t word = 1; word <= 8; word *= 8)
        REQUIRE(revca_layer_branch_number(layer, word, word / 8, 20, NULL, &at_least, &at_most, output,
                                          block_bytes(), NULL) == REVCA_OK);
}

static void derive_long_cycles(void) { derive_with(REVCA_LONG_CYCLES); }

static void check_layers(uint64_t cells, revca_boundary boundary) {
    key = (shape){true, boundary, 40, 40, 0, 80, cells, 1, "", OF_RULE};
    check_steps();
    REQUIRE(revca_layer_from_rule(rule, boundary, cells, &layer, NULL) == REVCA_OK);
    CHECK_CLEAN(derive);
    CHECK_CLEAN(verdict);
    CHECK_CLEAN(next_reversible);
    CHECK_CLEAN(scan);
    if (boundary == REVCA_BOUNDARY_NULL) CHECK_CLEAN(derive_long_cycles);
    CHECK_CLEAN(layer_from_rule);
    CHECK_CLEAN(layer_from_hybrid);
    CHECK_CLEAN(layer_from_matrix);
    CHECK_CLEAN(layer_from_stencil);
    CHECK_CLEAN(layer_from_function);
    CHECK_CLEAN(layer_then);
    CHECK_CLEAN(layer_power);
    CHECK_CLEAN(layer_inverse);
    CHECK_CLEAN(layer_to_matrix);
    CHECK_CLEAN(layer_step);
    CHECK_CLEAN(apply_and_free);
    CHECK_CLEAN(kernel);
    CHECK_CLEAN(fixed_rows);
    CHECK_CLEAN(solve);
    CHECK_CLEAN(minimal_polynomial);
    CHECK_CLEAN(invariant_factors);
    CHECK_CLEAN(cycles);
    CHECK_CLEAN(full_diffusion);
    CHECK_CLEAN(branch_number);
    revca_layer_free(layer);
}

static uint8_t mixer_memory[REVCA_MIXER_MDS_SIZE(128, 17, 2)];
static const uint32_t *sides;
static revca_mixer *mixer;

static void derive_mds_mixer(void) {
    REQUIRE(revca_mixer_derive_mds(mixer_memory, sizeof mixer_memory, seed, sizeof seed, sides[0], sides[1], sides[2],
                                   &mixer) == REVCA_OK);
}

static void derive_rule_mixer(void) {
    REQUIRE(revca_mixer_derive_rule(mixer_memory, sizeof mixer_memory, seed, sizeof seed, key.left, key.right,
                                    key.boundary, key.cells, &mixer) == REVCA_OK);
}

static revca_status mixer_from_bits(void) {
    return revca_mixer_from_rule(mixer_memory, sizeof mixer_memory, bits, rule_bytes(), key.left, key.right, key.boundary,
                                 key.cells, &mixer);
}

static void make_rule_mixer(void) { REQUIRE(mixer_from_bits() == REVCA_OK); }
static void refuse_rule_mixer(void) { REQUIRE(mixer_from_bits() == REVCA_ERR_IRREVERSIBLE); }

static void mix(void) {
    for (size_t blocks = 1; blocks <= 7; blocks += 6) {
        REQUIRE(revca_mixer_inverse(mixer, row, output, blocks * block_bytes()) == REVCA_OK);
        REQUIRE(revca_mixer_forward(mixer, row, output, blocks * block_bytes()) == REVCA_OK);
    }
}

static void mix_and_wipe(void) {
    mix();
    revca_mixer_wipe(mixer);
}

/* Mixing a small block stays within ENTRY_BYTES, so there the stack must be the same under two keys. */
static bool shows_the_key(call_fn *set_up, call_fn *use) {
    static uint64_t first[2][STACK_BYTES / 8];
    bool differs = false;
    /* Round -1 replaces what earlier checks left where nothing is painted. */
    for (int round = -1; round < 2; round++) {
        fill_random(seed, sizeof seed);
        fill_random(row, block_bytes());
        if (key.left > 0) draw_reversible_rule();
        for (int i = 0; i < 2; i++) {
            if (use == mix) (void)is_clean_after(i == 0 ? set_up : use);
            else check_call(i == 0 ? set_up : use, i == 0 ? "a mixer's set-up" : "mix_and_wipe");
            if (round == 0) memcpy(first[i], left_behind, sizeof left_behind);
            if (round == 1) differs |= memcmp(first[i], left_behind, sizeof left_behind) != 0;
        }
    }
    return differs;
}

static void check_mixers(void) {
    static const uint32_t shapes[][3] = {{16, 1, 1}, {21, 1, 1}, {128, 1, 1}, {16, 16, 16}, {128, 17, 2}};
    for (size_t i = 0; i < COUNT(shapes); i++) {
        sides = shapes[i];
        key = (shape){.cells = 8 * sides[0] * sides[1] * sides[2]};
        REQUIRE(!shows_the_key(derive_mds_mixer, mix_and_wipe));
    }
    REQUIRE(shows_the_key(derive_mds_mixer, mix));
    for (uint32_t radius = 32; radius <= 512; radius *= 4) {
        for (revca_boundary boundary = 0; boundary <= REVCA_BOUNDARY_PERIODIC; boundary++) {
            key = (shape){true, boundary, radius, radius, 0, 2 * radius, radius == 32 ? 128 : 4099, 1, "", OF_RULE};
            REQUIRE(!shows_the_key(derive_rule_mixer, mix_and_wipe));
            REQUIRE(!shows_the_key(make_rule_mixer, mix_and_wipe));
        }
        /* On a ring, one more term makes x + 1 a factor. */
        bits[0] ^= 2;
        CHECK_CLEAN(refuse_rule_mixer);
    }
}

/* The control: this call is known not to scrub. */
static void check_that_a_leak_is_seen(void) {
    key = (shape){true, REVCA_BOUNDARY_NULL, 300, 300, 0, 600, 5003, 1, "", OF_RULE};
    draw_reversible_rule();
    plan();
    REQUIRE(!is_clean_after(apply));
    revca_step_free(step);
}

int main(void) {
    static const uint32_t radii[] = {8, 32, 64, 128, 256, 400, 2048, REVCA_MAX_DEGREE / 2};
    const char *asked = getenv("REVCA_BACKEND");
    REQUIRE(!asked || strcmp(asked, revca_backend()) == 0);
    REQUIRE(signal(SIGUSR1, on_signal) != SIG_ERR);
    REQUIRE(revca_nat_parse("2^70+1", &huge_count, NULL) == REVCA_OK);
    fill_random(seed, sizeof seed);
    fill_random(row, sizeof row);

    FILE *shapes = open_shapes();
    while (next_shape(shapes, &key)) check_steps();
    fclose(shapes);
    for (size_t r = 0; r < COUNT(radii); r++)
        for (revca_boundary boundary = 0; boundary <= REVCA_BOUNDARY_PERIODIC; boundary++)
            check_rules(radii[r], boundary);
    static const uint32_t degrees[] = {64, 128, 256, 512, 1100, 6500};
    for (size_t d = 0; d < COUNT(degrees); d++) check_polynomials(degrees[d]);
    check_binomial(32767);
    check_binomial(3 * 1024);
    REQUIRE(revca_nat_from_u64(1000, &generations, NULL) == REVCA_OK);
    for (uint64_t cells = 64; cells <= 576; cells *= 3) {
        check_layers(cells, REVCA_BOUNDARY_NULL);
        check_layers(cells, REVCA_BOUNDARY_REFLECT);
    }
    check_mixers();
    check_that_a_leak_is_seen();
    printf("stack, %s: %u of %u calls left something\n", revca_backend(), failures, checks);
    return failures != 0;
}
