/* No call touches a byte outside its buffers: they end at, or start after, a page that faults.
 * A third kind comes from malloc, so that valgrind sees a use of an uninitialised output.
 * `guard_pages quick`, for valgrind, steps only buffers of that kind, and one shape in five. */
#include "check.h"

#include <sys/mman.h>
#include <unistd.h>

enum { ROOM = 1 << 17 };
typedef enum { BEFORE_GUARD, AFTER_GUARD, ON_HEAP, PLACES } place;

/* ROOM bytes between two guard pages, and the last buffer taken from the heap instead. */
typedef struct {
    uint8_t *start, *heap;
} arena;

static arena inputs, outputs, memories;
static bool quick;

/* Five is coprime to the lengths of the inner lists, so each of their entries still takes part. */
static bool is_left_out(size_t shape) { return quick && shape % 5 != 0; }

static arena arena_new(void) {
    const size_t page = (size_t)sysconf(_SC_PAGESIZE);
    uint8_t *pages = mmap(NULL, ROOM + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANON, -1, 0);
    CHECK(pages != MAP_FAILED && ROOM % page == 0);
    return (arena){pages + page, NULL};
}

static void *buffer(arena *arena, place place, size_t len) {
    CHECK(len <= ROOM && mprotect(arena->start, ROOM, PROT_READ | PROT_WRITE) == 0);
    free(arena->heap);
    arena->heap = place == ON_HEAP ? allocate(len) : NULL;
    return place == ON_HEAP ? arena->heap : arena->start + (place == BEFORE_GUARD ? ROOM - len : 0);
}

static void *output(place place, size_t len) { return buffer(&outputs, place, len); }

/* A copy that faults when it is written to. */
static const void *input(place place, const void *bytes, size_t len) {
    void *copy = memcpy(buffer(&inputs, place, len), bytes, len);
    CHECK(mprotect(inputs.start, ROOM, PROT_READ) == 0);
    return copy;
}

static void check_in_every_place(const revca_step *step, const uint8_t *from, const uint8_t *to,
                                 size_t len) {
    for (place place = quick ? ON_HEAP : 0; place < PLACES; place++) {
        uint8_t *out = output(place, len);
        OK(revca_step_apply(step, input(place, from, len), out, len));
        CHECK(memcmp(out, to, len) == 0);
        OK(revca_step_apply(step, memcpy(out, from, len), out, len));
        CHECK(memcmp(out, to, len) == 0);
    }
}

/* Returns whether there was an inverse to check. */
static bool check_steps(uint32_t degree, revca_boundary boundary, uint64_t cells) {
    const uint32_t rights[] = {degree / 2, degree / 2, 0, degree, random_below(degree + 1)};
    const uint32_t right = rights[random_below(COUNT(rights))];
    const uint64_t generations = random_below(4) ? 1 : 2 + random_below(2);
    const size_t blocks = random_below(2) ? 1 : 2 + random_below(cells < 5000 ? 18 : 2);
    automaton a = automaton_new(degree - right, right, boundary, cells, generations);
    const size_t len = blocks * a.block_size;
    uint8_t *before = random_bytes(len), *after = allocate(len);

    for (size_t at = 0; at < len; at += a.block_size) {
        if (generations == 1 && at == 0) check_forward(&a, before, after);
        else OK(revca_step_apply(a.forward, before + at, after + at, a.block_size));
    }
    check_in_every_place(a.forward, before, after, len);
    const bool inverted = a.inverse != NULL;
    if (inverted) check_in_every_place(a.inverse, after, before, len);

    free(after);
    free(before);
    automaton_free(&a);
    return inverted;
}

static void steps(void) {
    const uint32_t degrees[] = {0, 1, 2, 7, 32, 63, 64, 65, 127, 128, 129, 256, 513, 1024, 4099};
    const uint64_t cells[] = {1,   7,   8,   9,   32,  63,   64,   65,   120,  128,   129,   192,
                              255, 256, 257, 511, 512, 1000, 1024, 4095, 4160, 20011, 65536, 200003};
    size_t shapes = 0, inverted = 0;
    for (size_t d = 0; d < COUNT(degrees); d++) {
        for (size_t c = 0; c < COUNT(cells); c++) {
            if (is_left_out(d * COUNT(cells) + c)) continue;
            shapes++;
            inverted += check_steps(degrees[d], REVCA_BOUNDARY_NULL, cells[c]) +
                        check_steps(degrees[d], REVCA_BOUNDARY_PERIODIC, cells[c]);
        }
    }
    CHECK(inverted > shapes * 3 / 2);
}

/* Holds every cell of every block to the definition, and so the step of the rule's layer too.
 * Returns whether there was an inverse to check. */
static bool check_matrix_steps(revca_boundary boundary, uint64_t cells, uint64_t generations,
                               size_t blocks) {
    automaton a = automaton_new(1 + random_below(3), 1 + random_below(3), boundary, cells, generations);
    const size_t size = a.block_size, len = blocks * size;
    uint8_t *before = random_bytes(len), *after = allocate(len), *row = allocate(size);

    revca_layer *once, *layer;
    revca_nat *count;
    revca_step *of_layer;
    OK(revca_layer_from_rule(a.rule, boundary, cells, &once, NULL));
    OK(revca_nat_from_u64(generations, &count, NULL));
    OK(revca_layer_power(once, count, NULL, &layer, NULL));
    OK(revca_layer_step(layer, &of_layer, NULL));

    /* Three rows go by the definition. The step is linear, so the other blocks are sums of them. */
    for (size_t block = 0; block < blocks; block++) {
        uint8_t *from = before + block * size, *to = after + block * size;
        if (block < 3) {
            memcpy(to, from, size);
            for (uint64_t done = 0; done < generations; done++) {
                memcpy(row, to, size);
                for (uint64_t i = 0; i < cells; i++)
                    to[i / 8] ^= (uint8_t)((bit(row, i) ^ next_cell(&a, row, i)) << i % 8);
            }
        } else {
            for (size_t i = 0; i < size; i++) {
                from[i] = (from - size)[i] ^ (from - 3 * size)[i];
                to[i] = (to - size)[i] ^ (to - 3 * size)[i];
            }
        }
    }
    check_in_every_place(a.forward, before, after, len);
    check_in_every_place(of_layer, before, after, len);
    const bool inverted = a.inverse != NULL;
    if (inverted) check_in_every_place(a.inverse, after, before, len);

    revca_step_free(of_layer);
    revca_nat_free(count);
    revca_layer_free(layer);
    revca_layer_free(once);
    free(row);
    free(after);
    free(before);
    automaton_free(&a);
    return inverted;
}

/* A matrix takes blocks in groups and words, so these end just short of, at and past their edges.
 * Under the null boundary it serves for many generations. */
static void matrix_steps(void) {
    const uint64_t cells[] = {1, 2, 7, 8, 17, 40, 55, 64, 65, 100, 128, 131, 250, 513};
    const size_t blocks[] = {1, 2, 7, 8, 9, 31, 32, 33, 63, 64, 65, 129};
    size_t shapes = 0, inverted = 0;
    for (size_t c = 0; c < COUNT(cells); c++) {
        for (size_t b = 0; b < COUNT(blocks); b++) {
            if (is_left_out(c * COUNT(blocks) + b)) continue;
            shapes++;
            inverted += check_matrix_steps(REVCA_BOUNDARY_REFLECT, cells[c], 1, blocks[b]) +
                        check_matrix_steps(REVCA_BOUNDARY_MIRROR, cells[c], 1 + b % 3, blocks[b]) +
                        check_matrix_steps(REVCA_BOUNDARY_NULL, cells[c], 301, blocks[b]);
        }
    }
    if (!quick) inverted += check_matrix_steps(REVCA_BOUNDARY_REFLECT, REVCA_MAX_LAYER_CELLS - 9, 1, 9);
    CHECK(inverted > shapes * 3 / 2);
}

/* One mixer undoes what its twin between the guards did. Wipes both. */
static void check_mixers(place place, revca_mixer *placed, revca_mixer *plain, size_t blocks) {
    const size_t len = blocks * revca_mixer_block_size(plain);
    uint8_t *before = random_bytes(len), *out = output(place, len);
    OK(revca_mixer_forward(placed, input(place, before, len), out, len));
    CHECK(len < 8 || memcmp(out, before, len) != 0);
    OK(revca_mixer_inverse(plain, out, out, len));
    CHECK(memcmp(out, before, len) == 0);
    revca_mixer_wipe(placed);
    revca_mixer_wipe(plain);
    free(before);
}

static void mixers(place place) {
    static const uint32_t sides[] = {2, 5, 16, 17, 31, 48, 127};
    static uint8_t memory[ROOM];
    const uint8_t seed[16] = {1};
    revca_mixer *placed, *plain;
    for (size_t shape = 0; shape < COUNT(sides) * COUNT(sides); shape++) {
        const uint32_t a = sides[shape % COUNT(sides)], b = shape < COUNT(sides) ? 1 : sides[shape / COUNT(sides) - 1];
        const uint32_t radius = 4 * a, boundary = shape % 2, cells = 7 * a * b;
        if (is_left_out(shape)) continue;
        SET_CONTEXT("place %d, mixers of shape %zu", (int)place, shape);
        for (size_t blocks = 1; blocks <= 7; blocks += 6) {
            size_t size = REVCA_MIXER_MDS_SIZE(a, b, 1);
            OK(revca_mixer_derive_mds(buffer(&memories, place, size), size, input(place, seed, 16), 16, a, b, 1, &placed));
            OK(revca_mixer_derive_mds(memory, ROOM, seed, 16, a, b, 1, &plain));
            check_mixers(place, placed, plain, blocks);
            size = REVCA_MIXER_RULE_SIZE(2 * radius);
            OK(revca_mixer_derive_rule(buffer(&memories, place, size), size, input(place, seed, 16), 16, radius, radius,
                                       boundary, cells, &placed));
            OK(revca_mixer_derive_rule(memory, ROOM, seed, 16, radius, radius, boundary, cells, &plain));
            check_mixers(place, placed, plain, blocks);
        }
    }
}

/* The rule 11111 is reversible on 0 or 1 cells modulo 5, and on a ring unless 5 divides them. */
static void scans(place place) {
    revca_rule *rule = parsed_rule("11111");
    for (uint64_t count = 1; count < 1200; count += 1 + count / 9) {
        const size_t len = (size_t)(count + 7) / 8;
        for (revca_boundary ring = 0; ring <= 1; ring++) {
            uint8_t *bitmap = output(place, len);
            OK(revca_scan(rule, ring, 3, count, bitmap, len, NULL, NULL));
            for (uint64_t i = 0; i < 8 * len; i++)
                CHECK(bit(bitmap, i) == (i < count && (ring ? (3 + i) % 5 > 0 : (3 + i) % 5 < 2)));
        }
    }
    revca_rule_free(rule);
}

/* A string of `len` bytes as a number, a rule and a seed, and back. */
static void conversions(place place, size_t len) {
    uint8_t *bytes = random_bytes(len), *out = output(place, len);
    bytes[0] |= 1;
    bytes[len - 1] |= 0x80;
    revca_nat *n;
    revca_rule *rule;
    size_t written;
    OK(revca_nat_from_bytes(input(place, bytes, len), len, &n, NULL));
    OK(revca_nat_to_bytes(n, out, len, &written, NULL));
    CHECK(written == len && memcmp(out, bytes, len) == 0);
    out = output(place, len);
    OK(revca_rule_from_bits(input(place, bytes, len), len, 8 * (uint32_t)len - 2, 1, &rule, NULL));
    OK(revca_rule_to_bits(rule, out, len, &written, NULL));
    CHECK(written == len && memcmp(out, bytes, len) == 0);
    revca_rule_free(rule);
    EXPECT(len < REVCA_MIN_SEED_BYTES ? REVCA_ERR_ARGUMENT : REVCA_OK,
           revca_rule_derive(input(place, bytes, len), len, 8, 8, 0, 64, 0, NULL, &rule, NULL));
    revca_rule_free(rule);
    revca_nat_free(n);
    free(bytes);
}

/* A string of `len` 1s is both a number and a rule. */
static void texts(place place, size_t len) {
    char *ones = memset(allocate(len + 1), '1', len), *out = output(place, len + 1);
    ones[len] = '\0';
    revca_nat *n;
    revca_rule *rule;
    size_t written;
    OK(revca_nat_parse(input(place, ones, len + 1), &n, NULL));
    OK(revca_nat_to_string(n, out, len + 1, &written, NULL));
    CHECK(strcmp(out, ones) == 0);
    out = output(place, len + 1);
    OK(revca_rule_parse(input(place, ones, len + 1), 0, &rule, NULL));
    OK(revca_rule_to_string(rule, REVCA_FORMAT_COEFFICIENTS, out, len + 1, &written, NULL));
    CHECK(strcmp(out, ones) == 0);
    revca_rule_free(rule);
    revca_nat_free(n);
    free(ones);
}

static void unfinished_texts(place place) {
    const char *const texts[] = {"", "x^", "x^{4", "0x", "rule", "[1,", "2^", "1\xe2\x81", "\xef\xbb"};
    for (size_t i = 0; i < COUNT(texts); i++) {
        SET_CONTEXT("unfinished text %zu", i);
        const char *text = input(place, texts[i], strlen(texts[i]) + 1);
        revca_error *error = output(place, sizeof *error);
        revca_rule *rule;
        revca_nat *n;
        EXPECT(REVCA_ERR_SYNTAX, revca_rule_parse(text, REVCA_CENTERED, &rule, error));
        EXPECT(REVCA_ERR_SYNTAX, revca_nat_parse(text, &n, error));
    }
}

int main(int argc, char **argv) {
    quick = argc > 1 && strcmp(argv[1], "quick") == 0;
    inputs = arena_new();
    outputs = arena_new();
    memories = arena_new();
    for (place place = 0; place < PLACES; place++) {
        for (size_t len = 1; len <= 140; len++) {
            SET_CONTEXT("place %d, %zu bytes", (int)place, len);
            conversions(place, len);
            texts(place, len);
        }
        scans(place);
        if (!quick || place == ON_HEAP) mixers(place);
        unfinished_texts(place);
    }
    steps();
    matrix_steps();
    free(inputs.heap);
    free(outputs.heap);
    free(memories.heap);
    return passed("guard pages");
}
