/* Threads race on the very first call of a process, and share one rule, step and options. */
#include "check.h"

#include <pthread.h>
#include <sched.h>
#include <sys/wait.h>
#include <unistd.h>

enum { THREADS = 8, PROCESSES = 10, ROUNDS = 50 };

static int arrived;

/* Spins, so that the threads leave closer together than from a lock. Returns a ticket. */
static int wait_for_all(void) {
    const int ticket = __atomic_fetch_add(&arrived, 1, __ATOMIC_SEQ_CST);
    while (__atomic_load_n(&arrived, __ATOMIC_SEQ_CST) < THREADS) sched_yield();
    return ticket;
}

static void run_in_threads(void *(*body)(void *), void *shared) {
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) CHECK(pthread_create(&threads[i], NULL, body, shared) == 0);
    for (int i = 0; i < THREADS; i++) CHECK(pthread_join(threads[i], NULL) == 0);
}

/* Reaches all that is set up once: the panic hook, the back end and the table of primes. */
static void *make_first_calls(void *backends) {
    const int ticket = wait_for_all();
    if (ticket % 2) revca_backend();
    revca_rule *rule = parsed_rule("x^128+x^7+x^2+x+1"); /* GHASH's, which is primitive */
    check_period(rule, NULL, "340282366920938463463374607431768211455");
    CHECK(is_reversible(rule, REVCA_BOUNDARY_PERIODIC, 1000));
    revca_rule_free(rule);
    ((const char **)backends)[ticket] = revca_backend();
    return NULL;
}

static void race_in_a_new_process(void) {
    const pid_t child = fork();
    CHECK(child >= 0);
    if (child == 0) {
        const char *backends[THREADS];
        run_in_threads(make_first_calls, backends);
        for (int i = 0; i < THREADS; i++) CHECK(strcmp(backends[i], revca_backend()) == 0);
        exit(0);
    }
    int status;
    CHECK(waitpid(child, &status, 0) == child && WIFEXITED(status) && WEXITSTATUS(status) == 0);
}

typedef struct {
    automaton a;
    uint8_t *rows[THREADS];
    revca_rule *small_rule;
    revca_options *options;
} shared_handles;

static void *use_shared_handles(void *argument) {
    const shared_handles *shared = argument;
    const automaton *a = &shared->a;
    const uint8_t *before = shared->rows[wait_for_all()];
    uint8_t *after = allocate(a->block_size);
    for (int round = 0; round < ROUNDS; round++) {
        check_forward(a, before, after);
        check_back(a, before, after);
        CHECK(is_reversible(a->rule, a->boundary, a->cells));
        check_period(shared->small_rule, shared->options, "67108863"); /* the paper's Table 1 */
    }
    free(after);
    return NULL;
}

static int count_call(void *calls, uint64_t done, uint64_t total) {
    (void)done, (void)total;
    __atomic_fetch_add((int *)calls, 1, __ATOMIC_SEQ_CST);
    return 0;
}

static void share_handles(revca_boundary boundary) {
    shared_handles shared;
    int calls = 0;
    shared.a = automaton_new(100, 60, boundary, 70001, 1);
    for (int i = 0; i < THREADS; i++) shared.rows[i] = random_bytes(shared.a.block_size);
    shared.small_rule = parsed_rule("100000000000000000110000011");
    OK(revca_options_new(&shared.options, NULL));
    OK(revca_options_set_progress(shared.options, count_call, &calls, NULL));

    arrived = 0;
    run_in_threads(use_shared_handles, &shared);
    CHECK(calls >= THREADS * ROUNDS);

    revca_options_free(shared.options);
    revca_rule_free(shared.small_rule);
    for (int i = 0; i < THREADS; i++) free(shared.rows[i]);
    automaton_free(&shared.a);
}

int main(void) {
    for (int i = 0; i < PROCESSES; i++) race_in_a_new_process();
    share_handles(REVCA_BOUNDARY_NULL);
    share_handles(REVCA_BOUNDARY_PERIODIC);
    return passed("threads");
}
