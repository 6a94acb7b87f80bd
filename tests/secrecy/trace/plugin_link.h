/* How a program under qemu steers qemu_plugin.c. */
#ifndef PLUGIN_LINK_H
#define PLUGIN_LINK_H

#include "log.h"

/* Each process has its own, or the plugin would log a parent while its child is watched. */
typedef struct {
    volatile bool is_watching;
    trace_log *log;
} plugin_link;

/* A number that no kernel uses. The argument of this system call is the link's address. */
enum { LINK_SYSCALL = 0x7ace };

#endif
