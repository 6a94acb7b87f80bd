#define _GNU_SOURCE
#include "counter.h"

#include <unistd.h>

#include "../../tests/secrecy/trace/plugin_link.h"

uint64_t instructions_of(void (*work)(const void *), const void *argument) {
    static trace_log log = {.instruction_limit = UINT64_MAX, .kept_window = NO_WINDOW};
    static plugin_link plugin = {.log = &log};
    (void)syscall(LINK_SYSCALL, &plugin);
    log.instructions = 0;
    plugin.is_watching = true;
    work(argument);
    plugin.is_watching = false;
    return log.instructions;
}
