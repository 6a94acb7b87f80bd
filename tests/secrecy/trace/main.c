/* Runs every case with different secrets, and requires one trace of instructions and addresses of them all.
 *
 *   main BACKEND          three secrets, and each call to its end
 *   main BACKEND quick    two secrets, and only the start of a long call */
#define _GNU_SOURCE
#include <dlfcn.h>

#include "../cases.h"
#include "leaks.h"
#include "runs.h"

enum { QUICK_INSTRUCTIONS_OF_A_CALL = 500000 };

static const char *const event_names[] = {
    [BRANCH] = "the next instruction", [ADDRESS] = "an address",          [VECTOR_INDEX] = "a vector of indices",
    [MASK] = "the mask of an access",  [REPEAT_COUNT] = "a repeat count", [DIVISION] = "an operand of a division",
};

static size_t secret_count = DENSITY_COUNT;
static unsigned cases_run, failures;
static uint64_t instructions, calls_cut_short;

static void print_difference(FILE *out) {
    const difference *d = &shared_log->first_difference;
    Dl_info image;
    REQUIRE(dladdr((const void *)d->instruction, &image));
    fprintf(out, "%s differs at %s+0x%" PRIx64 "\n", event_names[d->kind], image.dli_fname,
            d->instruction - (uintptr_t)image.dli_fbase);
}

static void report(const test_case *c, const run *odd) {
    const difference *d = &shared_log->first_difference;
    const shape *s = &c->shape;
    fprintf(stderr, "trace, %s: FAILED: ", revca_backend());
    print_difference(stderr);
    fprintf(stderr, "  0x%" PRIx64 " with the random secret; 0x%" PRIx64 " with the %s one, by %s\n  in %s\n",
            d->expected, d->found, density_names[odd->draw.density], odd->recorder->name, d->call);
    fprintf(stderr, "  of %s: boundary %u, radii %u and %u, %" PRIu64 " cells, %" PRIu64 " generations, flags %u\n",
            c->name, s->boundary, s->left, s->right, s->cells, s->generations, c->flags);
    failures++;
}

static const run *compare_secrets(const test_case *c) {
    static run runs[DENSITY_COUNT];
    draw draws[DENSITY_COUNT];
    find_draws(c, draws, secret_count);
    for (size_t i = 0; i < secret_count; i++) runs[i] = (run){draws[i], &recorders[0]};
    return compare_runs(c, runs, secret_count);
}

static void check_case(const test_case *c) {
    const run *odd = compare_secrets(c);
    if (odd) report(c, odd);
    instructions += shared_log->instructions;
    calls_cut_short += shared_log->calls_cut_short;
    cases_run++;
}

/* With NO_EVENT, any kind of difference will do. */
static void expect_leak(const test_case *c, event_kind kind) {
    if (compare_secrets(c) && (kind == NO_EVENT || shared_log->first_difference.kind == kind)) {
        printf("trace, %s: caught the planted %s: ", revca_backend(), c->name);
        print_difference(stdout);
    } else {
        fprintf(stderr, "trace, %s: FAILED: missed the planted %s\n", revca_backend(), c->name);
        failures++;
    }
}

static void check_planted_leaks(void) {
    for (planted_leak = leaks; planted_leak < leaks + COUNT(leaks); planted_leak++) {
        const test_case c = {.name = planted_leak->name, .run = run_planted_leak};
        const char *only = planted_leak->only_backend;
        if (!only || strcmp(only, revca_backend()) == 0) expect_leak(&c, planted_leak->kind);
    }
    const test_case c = CASE(next_reversible, REVCA_BOUNDARY_NULL, 20, 20, 1000);
    expect_leak(&c, NO_EVENT);
}

/* With the same secret, a slower recorder must give the trace that the first one gives. */
static void check_recorder(const recorder *slower) {
    const test_case cases[] = {
        CASE(step_by_rule, REVCA_BOUNDARY_NULL, 32, 32, 257),
        CASE(layer_from_matrix, REVCA_BOUNDARY_NULL, 0, 0, 7),
    };
    for (const test_case *c = cases; c < cases + COUNT(cases); c++) {
        draw d;
        find_draws(c, &d, 1);
        const run runs[] = {{d, &recorders[0]}, {d, slower}}, *odd = compare_runs(c, runs, COUNT(runs));
        if (odd) {
            report(c, odd);
        } else {
            printf("trace, %s: %s agrees with %s on the %" PRIu64 " instructions of %s\n", revca_backend(),
                   slower->name, recorders[0].name, shared_log->instructions, c->name);
        }
    }
}

int main(int argc, char **argv) {
    REQUIRE(argc > 1 && strcmp(revca_backend(), argv[1]) == 0);
    REQUIRE(setvbuf(stdout, NULL, _IOLBF, 0) == 0);
    if (argc > 2) {
        REQUIRE(strcmp(argv[2], "quick") == 0);
        secret_count = 2;
        most_instructions_of_a_call = QUICK_INSTRUCTIONS_OF_A_CALL;
    }
    shared_log = prepare_recorders();
    check_planted_leaks();
    for (size_t i = 1; i < recorder_count; i++) check_recorder(&recorders[i]);
    visit_cases(check_case);
    printf("trace, %s: %u cases, %zu secrets, %" PRIu64 " instructions for each, %" PRIu64
           " calls cut short, %u failures\n",
           revca_backend(), cases_run, secret_count, instructions, calls_cut_short, failures);
    return failures != 0;
}
