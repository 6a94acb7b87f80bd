/* Makes a call with and without `error`, and holds it to the conventions: a refusal must fill the
 * error, clear the handle outputs and leave all others untouched. Include it first. */
#ifndef MISUSE_H
#define MISUSE_H

#include "check.h"

enum { UNTOUCHED = 0xa5 };

/* What OPTIONS passes. The test makes and frees it. */
static revca_options *options;

/* The plain outputs of the call in hand. */
static struct {
    uint8_t bytes[120];
    char text[120];
    uint64_t u64;
    uint32_t at_least, at_most;
    size_t len;
    bool verdict;
} out;

/* The call in hand: its error, the handle outputs that it was given, and which pointer is NULL. */
static revca_error *error;
static struct {
    void *handle;
    void (*release)(void *);
} made[2];
static int made_count, pointers_seen, null_at;
static bool null_was_refusable;

static inline void *pointer(const void *valid, bool required) {
    if (pointers_seen++ != null_at) return (void *)valid;
    null_was_refusable = required;
    return NULL;
}
#define P(valid) pointer(valid, true)
#define OPTIONS pointer(options, false)

static inline void *handle_output(void (*release)(void *)) {
    if (!P(&made)) return NULL;
    made[made_count].handle = &made; /* a stale value, which must not survive */
    made[made_count].release = release;
    return &made[made_count++].handle;
}

static inline void release_nat(void *handle) { revca_nat_free(handle); }
static inline void release_rule(void *handle) { revca_rule_free(handle); }
static inline void release_options(void *handle) { revca_options_free(handle); }
static inline void release_step(void *handle) { revca_step_free(handle); }
static inline void release_iter(void *handle) { revca_rule_iter_free(handle); }
static inline void release_layer(void *handle) { revca_layer_free(handle); }
#define NEW(kind) handle_output(release_##kind)

static inline void begin(const char *call, bool with_error, int null_pointer) {
    SET_CONTEXT("NULL pointer %d of %.130s", null_pointer, call);
    /* Left uninitialised, for valgrind to see if it is read. */
    error = with_error ? allocate(sizeof *error) : NULL;
    memset(&out, UNTOUCHED, sizeof out);
    made_count = pointers_seen = 0;
    null_at = null_pointer;
    null_was_refusable = false;
}

static inline void finish(revca_status wanted, revca_status got) {
    EXPECT(wanted, got);
    if (error) {
        CHECK(error->status == got && memchr(error->message, 0, sizeof error->message));
        CHECK((got == REVCA_OK) == (error->message[0] == 0));
    }
    free(error);
    for (int i = 0; i < made_count; i++) {
        CHECK((got == REVCA_OK) == (made[i].handle != NULL));
        made[i].release(made[i].handle);
    }
    if (got == REVCA_OK) return;
    if (got == REVCA_ERR_BUFFER) memset(&out.len, UNTOUCHED, sizeof out.len);
    for (size_t i = 0; i < sizeof out; i++) CHECK(((uint8_t *)&out)[i] == UNTOUCHED);
}

/* revca_step_apply has no error argument. */
#define TAKES_ERROR(call) (strstr(#call, "error") != NULL)

/* Makes a valid call with each of its marked pointers NULL in turn, and then with none. */
#define EACH_NULL(call) \
    for (int with_error = 0; with_error <= TAKES_ERROR(call); with_error++) { \
        int hole = 0; \
        do { \
            begin(#call, with_error, hole); \
            revca_status got = call; \
            finish(null_was_refusable ? REVCA_ERR_ARGUMENT : REVCA_OK, got); \
        } while (hole++ < pointers_seen); \
    }

#define GIVES(wanted, call) \
    for (int with_error = 0; with_error <= TAKES_ERROR(call); with_error++) { \
        begin(#call, with_error, -1); \
        finish(wanted, call); \
    }
#define REFUSED(call) GIVES(REVCA_ERR_ARGUMENT, call)

/* Refuses every `cap` below `needed`, and sets the length even then. */
#define NEEDS_ROOM(needed, length, call) \
    for (size_t cap = 0; cap <= needed; cap++) { \
        GIVES(cap < needed ? REVCA_ERR_BUFFER : REVCA_OK, call) \
        begin(#call, false, -1); \
        call; \
        CHECK(out.len == length && out.bytes[cap] == UNTOUCHED); \
        CHECK((uint8_t)out.text[cap] == UNTOUCHED); \
    }

static inline int count_and_cancel(void *user, uint64_t done, uint64_t total) {
    CHECK(total == 0 || done <= total);
    ++*(int *)user;
    return -1;
}

#endif
