/* Counts instructions under qemu, with the plugin of the trace test. Without the plugin the count is 0. */
#ifndef COUNTER_H
#define COUNTER_H

#include <stdint.h>

uint64_t instructions_of(void (*work)(const void *), const void *argument);

#endif
