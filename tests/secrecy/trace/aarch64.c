/* Recording on aarch64, under qemu with qemu_plugin.c. A plugin cannot read registers, so each division
 * in the program is swapped for an undefined instruction, whose handler logs the operands. */
#define _GNU_SOURCE
#include <signal.h>
#include <ucontext.h>
#include <unistd.h>

#include "plugin_link.h"
#include "recorder.h"

enum { MAX_DIVISIONS = 4096, ZERO_REGISTER = 31, DIVIDEND_FIELD = 5, DIVISOR_FIELD = 16 };

/* The linker puts all the program's code between these. */
extern uint32_t _init[], etext[];

static plugin_link plugin;
/* A division, and a branch back to the instruction after its place. `udf #N` stands for entry N. */
static struct {
    uint32_t division, branch;
} moved[MAX_DIVISIONS] __attribute__((aligned(4096))); /* qemu is slow to write near code */

static bool is_division(uint32_t instruction) { return (instruction & 0x7fe0f800) == 0x1ac00800; }

static uint32_t branch(const uint32_t *from, const uint32_t *to) {
    return 0x14000000 | ((uint32_t)(((intptr_t)to - (intptr_t)from) / 4) & 0x03ffffff);
}

static uint64_t operand(const mcontext_t *registers, uint32_t division, unsigned field) {
    const unsigned number = division >> field & 31;
    const uint64_t value = number == ZERO_REGISTER ? 0 : registers->regs[number];
    return division >> 31 ? value : (uint32_t)value;
}

/* Not inlined, or its branches would reach into what the plugin watches. */
static __attribute__((noinline)) void log_operands(const mcontext_t *registers, uint32_t division) {
    log_event(plugin.log, DIVISION, registers->pc, operand(registers, division, DIVIDEND_FIELD));
    log_event(plugin.log, DIVISION, registers->pc, operand(registers, division, DIVISOR_FIELD));
}

static void on_division(int number, siginfo_t *info, void *context) {
    mcontext_t *registers = &((ucontext_t *)context)->uc_mcontext;
    const uint32_t entry = *(const uint32_t *)registers->pc;
    (void)number, (void)info;
    REQUIRE(entry < MAX_DIVISIONS && is_division(moved[entry].division));
    if (plugin.is_watching) {
        plugin.is_watching = false;
        log_operands(registers, moved[entry].division);
        plugin.is_watching = true;
    }
    registers->pc = (uintptr_t)&moved[entry];
}

static void allow_writing_and_running(void *start, void *end) {
    const uintptr_t page = (uintptr_t)start & -(uintptr_t)sysconf(_SC_PAGESIZE);
    REQUIRE(mprotect((void *)page, (uintptr_t)end - page, PROT_READ | PROT_WRITE | PROT_EXEC) == 0);
}

/* qemu sees writes to code by itself, so there is no cache to clear. */
static void trap_divisions(void) {
    const struct sigaction action = {.sa_sigaction = on_division, .sa_flags = SA_SIGINFO};
    uint32_t count = 0;
    REQUIRE(sigaction(SIGILL, &action, NULL) == 0);
    allow_writing_and_running(_init, etext);
    allow_writing_and_running(moved, moved + MAX_DIVISIONS);
    for (uint32_t *at = _init; (uintptr_t)at < (uintptr_t)etext; at++) {
        if (!is_division(*at)) continue;
        REQUIRE(count < MAX_DIVISIONS);
        moved[count].division = *at;
        moved[count].branch = branch(&moved[count].branch, at + 1);
        *at = count++;
    }
}

trace_log *prepare_recorders(void) {
    plugin.log = map_shared(NULL, sizeof *plugin.log, PROT_READ | PROT_WRITE);
    (void)syscall(LINK_SYSCALL, &plugin);
    trap_divisions();
    return plugin.log;
}

static void start_watching(void) { plugin.is_watching = true; }
void stop_recording(void) { plugin.is_watching = false; }

const recorder recorders[] = {{"qemu", start_watching}};
const size_t recorder_count = COUNT(recorders);
