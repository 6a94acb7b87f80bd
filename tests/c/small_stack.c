/* Steps run on a thread stack of 128 KiB, at the largest degree that uses no heap and at the limit.
 * Mixers run on one of 32 KiB, or the least that the system gives. */
#include "check.h"

#include <limits.h>
#include <pthread.h>

#include "mixer_vectors.h"

typedef struct {
    automaton a;
    uint8_t *before, *after;
} job;

static void *there_and_back(void *argument) {
    const job *job = argument;
    check_forward(&job->a, job->before, job->after);
    check_back(&job->a, job->before, job->after);
    return NULL;
}

static void *mixer_vectors(void *file) {
    static char line[LONGEST_MIXER_LINE + 1];
    while (fgets(line, sizeof line, file)) CHECK(line[0] == '#' || mixer_line_passes(line));
    return NULL;
}

static void run_on_stack_of(size_t size, void *(*work)(void *), void *argument) {
    pthread_attr_t attributes;
    pthread_t thread;
    CHECK(pthread_attr_init(&attributes) == 0);
    CHECK(pthread_attr_setstacksize(&attributes, size < (size_t)PTHREAD_STACK_MIN ? (size_t)PTHREAD_STACK_MIN : size) == 0);
    CHECK(pthread_create(&thread, &attributes, work, argument) == 0);
    CHECK(pthread_join(thread, NULL) == 0);
    pthread_attr_destroy(&attributes);
}

static void run_on_small_stack(uint32_t degree, revca_boundary boundary, uint64_t cells) {
    job job = {automaton_new(degree / 2, degree / 2, boundary, cells, 1), NULL, NULL};
    job.before = random_bytes(job.a.block_size);
    job.after = allocate(job.a.block_size);
    run_on_stack_of(128 * 1024, there_and_back, &job);
    free(job.after);
    free(job.before);
    automaton_free(&job.a);
}

int main(void) {
    /* First, since a later thread may be given the larger stack of an earlier one. */
    FILE *file = fopen("tests/vectors/mixers.txt", "r");
    CHECK(file != NULL);
    run_on_stack_of(32 * 1024, mixer_vectors, file);
    CHECK(ftell(file) > 0 && fclose(file) == 0);

    const uint64_t cells[] = {256, 4096, REVCA_MAX_SHORT_RING_CELLS, 1000003};
    for (revca_boundary boundary = 0; boundary <= 1; boundary++) {
        for (size_t i = 0; i < COUNT(cells); i++) {
            run_on_small_stack(64, boundary, cells[i]);
            run_on_small_stack(4096, boundary, cells[i]);
        }
        run_on_small_stack(REVCA_MAX_DEGREE, boundary, 1000);
        run_on_small_stack(REVCA_MAX_DEGREE, boundary, 300007);
    }
    return passed("small stack");
}
