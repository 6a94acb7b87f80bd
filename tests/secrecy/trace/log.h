/* The trace of a run: a stream of events, cut into windows. A trace can have billions of events, so the
 * log keeps a digest of each window, and the events of one window only. The runs of a case share it. */
#ifndef LOG_H
#define LOG_H

#include <stdbool.h>
#include <stdint.h>

typedef enum { NO_EVENT, BRANCH, ADDRESS, VECTOR_INDEX, MASK, REPEAT_COUNT, DIVISION } event_kind;

enum { WINDOW_EVENTS = 1 << 16, MAX_WINDOWS = 1 << 20, NO_WINDOW = MAX_WINDOWS };

typedef struct {
    event_kind kind;
    const char *call;
    uint64_t instruction, expected, found;
} difference;

typedef struct {
    bool is_reference; /* whether this is the run that the next must repeat */
    const char *call;
    uint64_t length, digest, last_instruction;
    uint64_t instructions, instruction_limit, calls_cut_short;
    uint64_t kept_window;
    difference first_difference; /* within the kept window */
    uint64_t kept_events[WINDOW_EVENTS], digests[MAX_WINDOWS];
} trace_log;

/* Whoever started the run checks that the windows sufficed. */
static inline void log_event(trace_log *log, event_kind kind, uint64_t instruction, uint64_t value) {
    const uint64_t window = log->length / WINDOW_EVENTS, at = log->length++ % WINDOW_EVENTS;
    const uint64_t mixed = (log->digest ^ value) * 0x9e3779b97f4a7c15u;
    log->digests[window % MAX_WINDOWS] = log->digest = mixed ^ mixed >> 32;
    if (window != log->kept_window) return;
    if (log->is_reference) {
        log->kept_events[at] = value;
    } else if (log->kept_events[at] != value && log->first_difference.kind == NO_EVENT) {
        log->first_difference = (difference){kind, log->call, instruction, log->kept_events[at], value};
    }
}

/* If another instruction was due, the one before is to blame. */
static inline void log_instruction(trace_log *log, uint64_t address) {
    log_event(log, BRANCH, log->last_instruction, address);
    log->last_instruction = address;
    log->instructions++;
}

/* A recorder then lets the rest of the call run unseen. */
static inline bool is_at_limit(const trace_log *log) { return log->instructions >= log->instruction_limit; }

#endif
