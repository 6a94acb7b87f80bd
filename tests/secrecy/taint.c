/* Runs every case under valgrind with seed, coefficients and cells marked as undefined, so that a branch
 * or an address that depends on one is an error.
 *
 *   taint BACKEND            must give no error
 *   taint BACKEND planted    calls a variable-time function on a secret, and must give one */
#include <valgrind/memcheck.h>

#include "cases.h"

static unsigned cases_run;

static void make_secret(uint8_t *bytes, size_t len) {
    fill_random(bytes, len);
    (void)VALGRIND_MAKE_MEM_UNDEFINED(bytes, len);
}

/* Valgrind must still count some of the bytes as secret. If it did not, it would see nothing. */
static void expect_secret(const uint8_t *bytes, size_t len) {
    uint8_t *undefined = allocate(len), any = 0;
    REQUIRE(VALGRIND_GET_VBITS(bytes, undefined, len) == 1);
    for (size_t i = 0; i < len; i++) any |= undefined[i];
    free(undefined);
    REQUIRE(any != 0);
}

static void make_public(const void *bytes, size_t len) { (void)VALGRIND_MAKE_MEM_DEFINED(bytes, len); }

/* The library tells valgrind what it makes public, so any seed will do. */
static bool can_use_seed(const test_case *c, const uint8_t *seed) {
    (void)c, (void)seed;
    return true;
}

/* Valgrind watches the whole program. */
static void begin_call(const char *text) { (void)text; }
static void end_call(void) {}

static void run_case(const test_case *c) {
    for (int attempt = 0; !c->run(c); attempt++) REQUIRE(attempt < 200);
    cases_run++;
}

static void plant_leak(void) {
    const shape s = {.left = 20, .right = 20, .highest = 40};
    revca_rule *rule = secret_rule(&s);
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
    visit_cases(run_case);
    printf("taint, %s: %u cases, %u errors\n", revca_backend(), cases_run, (unsigned)VALGRIND_COUNT_ERRORS);
    return 0;
}
