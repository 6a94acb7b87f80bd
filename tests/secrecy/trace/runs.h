/* Records runs of a case, and compares them. Each is a child of this process, so that all start with the
 * same heap and stack. */
#ifndef RUNS_H
#define RUNS_H

#include <sys/wait.h>
#include <unistd.h>

#include "draws.h"
#include "recorder.h"

typedef struct {
    draw draw;
    const recorder *recorder;
} run;

static trace_log *shared_log;
static const recorder *active_recorder;
static uint64_t most_instructions_of_a_call = UINT64_MAX / 2;

static void begin_call(const char *text) {
    if (!active_recorder) return;
    shared_log->call = text;
    shared_log->instruction_limit = shared_log->instructions + most_instructions_of_a_call;
    active_recorder->start();
}

static void end_call(void) {
    if (!active_recorder) return;
    stop_recording();
    shared_log->calls_cut_short += is_at_limit(shared_log);
}

static void record(const test_case *c, const run *r, bool is_reference, uint64_t kept_window) {
    trace_log *log = shared_log;
    int status;
    log->is_reference = is_reference;
    log->kept_window = kept_window;
    log->length = log->digest = log->instructions = log->calls_cut_short = 0;
    log->first_difference.kind = NO_EVENT;
    const pid_t child = fork();
    REQUIRE(child >= 0);
    if (child == 0) {
        active_recorder = r->recorder;
        _exit(!run_with(c, r->draw));
    }
    REQUIRE(waitpid(child, &status, 0) == child && status == 0);
    REQUIRE(log->instructions > 0 && log->length / WINDOW_EVENTS < MAX_WINDOWS);
}

/* Returns the first run that does not repeat `runs[0]`, or NULL. `*window` is then where they part. */
static const run *find_odd_run(const test_case *c, const run *runs, size_t count, uint64_t *window) {
    static uint64_t expected[MAX_WINDOWS];
    uint64_t length = 0;
    for (const run *r = runs; r < runs + count; r++) {
        record(c, r, r == runs, *window);
        if (r == runs) length = shared_log->length;
        for (uint64_t at = 0; at * WINDOW_EVENTS < length; at++) {
            if (r == runs) expected[at] = shared_log->digests[at];
            if (shared_log->digests[at] == expected[at]) continue;
            *window = at;
            return r;
        }
        REQUIRE(shared_log->length == length);
    }
    return NULL;
}

/* As above. If there is such a run, a second pass leaves its first difference in the log. */
static const run *compare_runs(const test_case *c, const run *runs, size_t count) {
    uint64_t window = NO_WINDOW;
    const run *odd = find_odd_run(c, runs, count, &window);
    if (odd) REQUIRE(find_odd_run(c, runs, count, &window) == odd && shared_log->first_difference.kind != NO_EVENT);
    return odd;
}

#endif
