/* Steps run on a thread stack of 128 KiB, at the largest degree that uses no heap and at the limit. */
#include "check.h"

#include <pthread.h>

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

static void run_on_small_stack(uint32_t degree, revca_boundary boundary, uint64_t cells) {
    job job = {automaton_new(degree / 2, degree / 2, boundary, cells, 1), NULL, NULL};
    job.before = random_bytes(job.a.block_size);
    job.after = allocate(job.a.block_size);

    pthread_attr_t attributes;
    pthread_t thread;
    CHECK(pthread_attr_init(&attributes) == 0);
    CHECK(pthread_attr_setstacksize(&attributes, 128 * 1024) == 0);
    CHECK(pthread_create(&thread, &attributes, there_and_back, &job) == 0);
    CHECK(pthread_join(thread, NULL) == 0);

    pthread_attr_destroy(&attributes);
    free(job.after);
    free(job.before);
    automaton_free(&job.a);
}

int main(void) {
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
