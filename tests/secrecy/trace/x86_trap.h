/* Recording by the trap flag: the CPU runs the code in place, and raises SIGTRAP after each instruction.
 * That takes microseconds each time, so this serves to check x86_stepper.h. */
#ifndef X86_TRAP_H
#define X86_TRAP_H

#include <signal.h>
#include <string.h>
#include <ucontext.h>

#include "recorder.h"
#include "x86_operands.h"

enum { TRAP_FLAG = 0x100 };

static trace_log *trap_log;

/* The first trap comes after the `ret`. */
void start_trapping(void);
__asm__(".pushsection .text\n"
        "start_trapping: pushfq; orq $0x100, (%rsp); popfq; ret\n"
        ".popsection");

/* The CPU traps after each round of a repeated instruction, and a scrub has thousands. */
static void store_all_but_one_byte(greg_t *saved) {
    if (saved[REG_RCX] == 0) return;
    memset((void *)saved[REG_RDI], (uint8_t)saved[REG_RAX], (size_t)saved[REG_RCX] - 1);
    saved[REG_RDI] += saved[REG_RCX] - 1;
    saved[REG_RCX] = 1;
}

static void on_trap(int number, siginfo_t *info, void *context) {
    static const int places[REGISTER_COUNT] = {REG_RAX, REG_RCX, REG_RDX, REG_RBX, REG_RSP, REG_RBP,
                                               REG_RSI, REG_RDI, REG_R8,  REG_R9,  REG_R10, REG_R11,
                                               REG_R12, REG_R13, REG_R14, REG_R15};
    mcontext_t *machine = &((ucontext_t *)context)->uc_mcontext;
    const uint64_t address = (uint64_t)machine->gregs[REG_RIP];
    registers r = {.xsave_area = (const uint8_t *)machine->fpregs};
    decoded d;
    (void)number, (void)info;
    if (address == (uintptr_t)stop_recording || is_at_limit(trap_log)) {
        machine->gregs[REG_EFL] &= ~TRAP_FLAG;
        return;
    }
    decode(address, &d);
    if (repeats(&d) && address == trap_log->last_instruction) return;
    const probes p = probes_of(&d);
    for (size_t i = 0; i < REGISTER_COUNT; i++) r.general[i] = (uint64_t)machine->gregs[places[i]];
    log_instruction(trap_log, address);
    log_probes(trap_log, address, &p, &r);
    if (repeats(&d) && d.is.mnemonic == ZYDIS_MNEMONIC_STOSB) store_all_but_one_byte(machine->gregs);
}

static void prepare_trap(trace_log *log) {
    static uint8_t stack[1 << 16];
    const stack_t own_stack = {.ss_sp = stack, .ss_size = sizeof stack};
    const struct sigaction action = {.sa_sigaction = on_trap, .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER};
    trap_log = log;
    REQUIRE(sigaltstack(&own_stack, NULL) == 0 && sigaction(SIGTRAP, &action, NULL) == 0);
}

#endif
