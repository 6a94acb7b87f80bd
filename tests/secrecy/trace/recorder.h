/* What each architecture supplies: a way to log the instructions that run between two calls. */
#ifndef RECORDER_H
#define RECORDER_H

#include <sys/mman.h>

#include "../secrets.h"
#include "log.h"

typedef struct {
    const char *name;
    void (*start)(void);
} recorder;

/* The first is the quickest. Any other checks that one. */
extern const recorder recorders[];
extern const size_t recorder_count;

/* Returns the log that they write. */
trace_log *prepare_recorders(void);
void stop_recording(void);

/* Memory that child processes share. It costs nothing until it is used. `place` may be NULL. */
static inline void *map_shared(void *place, size_t len, int protection) {
    const int flags = MAP_SHARED | MAP_ANONYMOUS | MAP_NORESERVE | (place ? MAP_FIXED : 0);
    void *memory = mmap(place, len, protection, flags, -1, 0);
    REQUIRE(memory != MAP_FAILED);
    return memory;
}

#endif
