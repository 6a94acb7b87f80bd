/* A timing test after Reparaz, Balasch and Verbauwhede's dudect. Unlike a trace, it can see an
 * instruction whose time depends on its operands. It times each operation on one fixed secret and on
 * random ones, in random order, and compares the two by Welch's t. It needs a quiet machine, so it stays
 * outside CI.
 *
 *   timing BACKEND [SAMPLES] */
#define _POSIX_C_SOURCE 199309L
#include <math.h>
#include <revca.h>
#include <string.h>
#include <time.h>

#include "secrets.h"

/* A leak drives t without bound as samples grow; chance keeps it to a few. */
#define LEAK_THRESHOLD 10.0
#define BATCH 500

typedef enum {
    VERDICT,
    PLAN,
    FORWARD,
    INVERSE,
    GENERATIONS_BACK,
    /* Makes the rule's layer, inverts it, and multiplies the two. */
    LAYER_ALGEBRA,
    LAYER_STEP,
    /* Sets a mixer up, mixes both ways, and wipes it. An MDS mixer's seed is the rule's bits. */
    RULE_MIXER,
    MDS_MIXER,
    LEAKY_CONTROL
} operation;

typedef struct {
    const char *name;
    operation timed;
    revca_boundary boundary;
    uint32_t radius;
    uint64_t cells;
    size_t blocks;
} workload;

/* One measurement's secrets, ready before the clock starts. */
typedef struct {
    bool is_fixed;
    revca_rule *rule;
    revca_step *step;
    uint8_t key[32];
} sample;

typedef struct {
    double count, mean, squares;
} moments;

static double nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

static void include(moments *m, double value) {
    double distance = value - m->mean;
    m->mean += distance / ++m->count;
    m->squares += distance * (value - m->mean);
}

static double welch(const moments *a, const moments *b) {
    double variance =
        a->squares / (a->count - 1) / a->count + b->squares / (b->count - 1) / b->count;
    return fabs(a->mean - b->mean) / sqrt(variance);
}

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The rule with these bits, and outermost 1s, if it is reversible: verdicts are public. */
static revca_rule *if_reversible(const workload *w, uint8_t *bits) {
    uint32_t degree = 2 * w->radius;
    revca_rule *rule;
    bool reversible;
    bits[0] |= 1;
    bits[degree / 8] |= (uint8_t)(1u << degree % 8);
    REQUIRE(revca_rule_from_bits(bits, degree / 8 + 1, w->radius, w->radius, &rule, NULL) == 0);
    REQUIRE(revca_is_reversible(rule, w->boundary, w->cells, &reversible, NULL) == 0);
    if (reversible) return rule;
    revca_rule_free(rule);
    return NULL;
}

/* The fixed secret is the sparsest at hand, as unlike a random one as can be. Both classes are
 * prepared by the same calls, so that they leave the heap and the caches alike. */
static void prepare(const workload *w, sample *s, uint8_t *cells, size_t len) {
    uint8_t bits[2][1024] = {{0}};
    revca_rule *rule;
    for (size_t class = 0; class < 2; class++) {
        uint32_t attempt = 0;
        do {
            memset(bits[class], 0, sizeof bits[class]);
            bits[class][w->radius / 8] = (uint8_t)attempt;
            bits[class][1] ^= (uint8_t)(attempt++ >> 8);
            if (class == 0) fill_random(bits[0], w->radius / 4 + 1);
        } while (!(rule = if_reversible(w, bits[class])));
        revca_rule_free(rule);
    }
    s->is_fixed = next_random() >> 31;
    s->rule = if_reversible(w, bits[s->is_fixed]);
    s->step = NULL;
    memcpy(s->key, bits[s->is_fixed], sizeof s->key);
    if (w->timed == FORWARD || w->timed == LEAKY_CONTROL) {
        revca_forward_new(s->rule, w->boundary, w->cells, 1, &s->step, NULL);
    }
    if (w->timed == INVERSE) revca_inverse_new(s->rule, w->boundary, w->cells, 1, &s->step, NULL);
    if (w->timed == GENERATIONS_BACK) revca_inverse_new(s->rule, w->boundary, w->cells, 5, &s->step, NULL);
    if (w->timed == LAYER_STEP) {
        revca_layer *layer;
        REQUIRE(revca_layer_from_rule(s->rule, w->boundary, w->cells, &layer, NULL) == REVCA_OK);
        revca_layer_step(layer, &s->step, NULL);
        revca_layer_free(layer);
    }
    fill_random(cells, len);
    for (size_t i = 0; i < len; i++) cells[i] &= (uint8_t)(s->is_fixed - 1);
}

/* The planted leak: an early exit, worth some nanoseconds. */
static void skip_leading_zeros(const volatile uint8_t *cells) {
    for (size_t at = 0; at < 16 && cells[at] == 0; at++) continue;
}

static revca_status layer_algebra(const workload *w, const revca_rule *rule) {
    revca_layer *layer, *inverse = NULL, *product = NULL;
    revca_status status = revca_layer_from_rule(rule, w->boundary, w->cells, &layer, NULL);
    if (!status) status = revca_layer_inverse(layer, &inverse, NULL);
    if (!status) status = revca_layer_then(layer, inverse, &product, NULL);
    revca_layer_free(product);
    revca_layer_free(inverse);
    revca_layer_free(layer);
    return status;
}

static revca_status mixer_life(const workload *w, const sample *s, uint8_t *cells, size_t len) {
    static uint8_t memory[REVCA_MIXER_MDS_SIZE(16, 16, 1)];
    revca_mixer *mixer;
    revca_status status =
        w->timed == MDS_MIXER
            ? revca_mixer_derive_mds(memory, sizeof memory, s->key, sizeof s->key, 16, (uint32_t)w->cells / 128, 1, &mixer)
            : revca_mixer_from_rule(memory, sizeof memory, s->key, w->radius / 4 + 1, w->radius, w->radius, w->boundary,
                                    w->cells, &mixer);
    if (!status) status = revca_mixer_forward(mixer, cells, cells, len);
    if (!status) status = revca_mixer_inverse(mixer, cells, cells, len);
    revca_mixer_wipe(mixer);
    return status;
}

static double measure(const workload *w, sample *s, uint8_t *cells, size_t len) {
    bool reversible;
    revca_status status;
    double start = nanoseconds(), elapsed;
    if (w->timed == VERDICT) {
        status = revca_is_reversible(s->rule, w->boundary, w->cells, &reversible, NULL);
    } else if (w->timed == PLAN) {
        status = revca_inverse_new(s->rule, w->boundary, w->cells, 1, &s->step, NULL);
    } else if (w->timed == LAYER_ALGEBRA) {
        status = layer_algebra(w, s->rule);
    } else if (w->timed == RULE_MIXER || w->timed == MDS_MIXER) {
        status = mixer_life(w, s, cells, len);
    } else {
        status = revca_step_apply(s->step, cells, cells, len);
    }
    if (w->timed == LEAKY_CONTROL) skip_leading_zeros(cells);
    elapsed = nanoseconds() - start;
    REQUIRE(status == REVCA_OK);
    return elapsed;
}

/* The largest t over several cuts of the slow tail, where interrupts hide small differences. */
static double largest_t(const workload *w, long samples) {
    static const double kept[] = {0.5, 0.75, 0.9, 0.99};
    size_t len = (size_t)(w->cells + 7) / 8 * w->blocks;
    uint8_t *cells = allocate(BATCH * len + 1);
    moments classes[COUNT(kept)][2] = {{{0, 0, 0}}};
    double largest = 0;
    for (long done = 0; done < samples; done += BATCH) {
        sample batch[BATCH];
        double times[BATCH], sorted[BATCH];
        for (size_t i = 0; i < BATCH; i++) prepare(w, &batch[i], cells + i * len, len);
        for (size_t i = 0; i < BATCH; i++) times[i] = measure(w, &batch[i], cells + i * len, len);
        qsort(memcpy(sorted, times, sizeof times), BATCH, sizeof *sorted, ascending);
        for (size_t i = 0; i < BATCH; i++) {
            for (size_t cut = 0; cut < COUNT(kept); cut++) {
                if (times[i] <= sorted[(size_t)(kept[cut] * BATCH)]) {
                    include(&classes[cut][batch[i].is_fixed], times[i] - sorted[BATCH / 2]);
                }
            }
            revca_step_free(batch[i].step);
            revca_rule_free(batch[i].rule);
        }
    }
    for (size_t cut = 0; cut < COUNT(kept); cut++) {
        largest = fmax(largest, welch(&classes[cut][0], &classes[cut][1]));
    }
    free(cells);
    return largest;
}

int main(int argc, char **argv) {
    enum { ROW = REVCA_BOUNDARY_NULL, RING = REVCA_BOUNDARY_PERIODIC };
    static const workload workloads[] = {
        {"verdict, degree 64", VERDICT, ROW, 32, 1000003, 0},
        {"verdict, degree 1024", VERDICT, ROW, 512, 1000003, 0},
        {"verdict, ring, degree 256", VERDICT, RING, 128, 1000003, 0},
        {"plan, degree 256", PLAN, ROW, 128, 40001, 0},
        {"plan, ring, degree 1024", PLAN, RING, 512, 1201, 0},
        {"plan, 32 cells", PLAN, ROW, 8, 32, 0},
        {"forward, ring, 32 cells", FORWARD, RING, 8, 32, 100},
        {"forward, ring, 64 cells", FORWARD, RING, 16, 64, 100},
        {"inverse, one of 64 cells", INVERSE, ROW, 16, 64, 1},
        {"inverse, one of 256 cells", INVERSE, ROW, 32, 256, 1},
        {"inverse, ring, one of 256 cells", INVERSE, RING, 32, 256, 1},
        {"plan, ring, degree 6200", PLAN, RING, 3100, 6203, 0},
        {"forward, 256 cells", FORWARD, ROW, 32, 256, 16},
        {"forward, ring, 777 cells", FORWARD, RING, 32, 777, 17},
        {"forward, degree 64", FORWARD, RING, 32, 16001, 1},
        {"forward, degree 256", FORWARD, ROW, 128, 16001, 1},
        {"forward, degree 1024", FORWARD, ROW, 512, 16001, 1},
        {"forward, degree 4096", FORWARD, RING, 2048, 8191, 1},
        {"inverse, 256 cells", INVERSE, ROW, 32, 256, 16},
        {"inverse, 777 cells", INVERSE, ROW, 32, 777, 17},
        {"inverse, degree 64", INVERSE, ROW, 32, 16001, 1},
        {"inverse, ring, degree 256", INVERSE, RING, 128, 16001, 1},
        {"inverse, degree 1024", INVERSE, ROW, 512, 16001, 1},
        {"5 generations back, 2001 cells", GENERATIONS_BACK, ROW, 8, 2001, 2},
        {"layer algebra, 70 cells", LAYER_ALGEBRA, ROW, 32, 70, 0},
        {"layer step, 130 cells", LAYER_STEP, ROW, 32, 130, 70},
        {"rule mixer, degree 64", RULE_MIXER, ROW, 32, 1024, 4},
        {"rule mixer, ring, degree 200", RULE_MIXER, RING, 100, 1001, 4},
        {"MDS mixer, 16 by 16", MDS_MIXER, ROW, 64, 2048, 4},
        {"control: a step, an early exit", LEAKY_CONTROL, ROW, 32, 256, 16},
    };
    long samples = argc > 2 ? atol(argv[2]) : 100000;
    int failures = 0;
    REQUIRE(argc > 1 && strcmp(revca_backend(), argv[1]) == 0 && samples >= BATCH);
    for (size_t i = 0; i < COUNT(workloads); i++) {
        double t = largest_t(&workloads[i], samples);
        bool leaks = t > LEAK_THRESHOLD, as_expected = leaks == (workloads[i].timed == LEAKY_CONTROL);
        printf("%-8s %-32s t = %7.1f  %s%s\n", argv[1], workloads[i].name, t,
               leaks ? "leaks" : "no leak seen", as_expected ? "" : "  FAILED");
        fflush(stdout);
        failures += !as_expected;
    }
    return failures != 0;
}
