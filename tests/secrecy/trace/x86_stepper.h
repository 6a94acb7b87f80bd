/* Recording without a trap. For each instruction, the stepper logs its operands, loads the program's
 * registers, has the CPU run a copy of it, and saves the registers again.
 *
 * The program's vectors stay in their registers meanwhile, so this needs -mgeneral-regs-only. */
#ifndef X86_STEPPER_H
#define X86_STEPPER_H

#include "recorder.h"
#include "x86_copies.h"

#ifdef __SSE2__
#error "compile this with -mgeneral-regs-only"
#endif

static trace_log *stepper_log;
static uint8_t xsave_area[4096] __attribute__((aligned(64)));

/* The assembly names these. */
registers program = {.xsave_area = xsave_area};
uint64_t program_flags, stepper_rsp, jump_target;
uint8_t stepper_stack[1 << 16] __attribute__((aligned(16)));
void step_from(uint64_t address);

/* Takes over from its caller, and steps from where it would return. */
void start_stepping(void);
/* Jumps to `code` with the program's registers. Says whether it came back from a branch that was taken. */
bool run_as_program(uintptr_t code);

__asm__(".pushsection .text\n"
        ".macro for_each_register move\n"
        "    .set .Lat, 0\n"
        "    .irp name, rax, rcx, rdx, rbx, rsp, rbp, rsi, rdi, r8, r9, r10, r11, r12, r13, r14, r15\n"
        "        \\move \\name\n"
        "        .set .Lat, .Lat + 8\n"
        "    .endr\n"
        ".endm\n"
        ".macro save name; mov %\\name, program+.Lat(%rip); .endm\n"
        ".macro load name; mov program+.Lat(%rip), %\\name; .endm\n"
        ".macro return_to_stepper result\n"
        "    for_each_register save\n"
        "    mov stepper_rsp(%rip), %rsp\n"
        "    pushfq; popq program_flags(%rip)\n"
        "    pop %r15; pop %r14; pop %r13; pop %r12; pop %rbp; pop %rbx\n"
        "    mov $\\result, %eax; ret\n"
        ".endm\n"

        "start_stepping:\n"
        "    pop %rdi\n"
        "    for_each_register save\n"
        "    lea stepper_stack+65536(%rip), %rsp\n"
        "    pushfq; popq program_flags(%rip)\n"
        "    call step_from\n"
        "run_as_program:\n"
        "    push %rbx; push %rbp; push %r12; push %r13; push %r14; push %r15\n"
        "    mov %rsp, stepper_rsp(%rip)\n"
        "    mov %rdi, jump_target(%rip)\n"
        "    pushq program_flags(%rip); popfq\n"
        "    for_each_register load\n"
        "    jmp *jump_target(%rip)\n"
        "back_from_copy: return_to_stepper 0\n"
        "back_from_branch: return_to_stepper 1\n"
        ".popsection");

enum { VECTOR_PARTS = 1 << LOW_128 | 1 << HIGH_128 | 1 << MASKS | 1 << HIGH_256 | 1 << UPPER_16 };

static void save_vectors(void) {
    __asm__ volatile("xsave %0" : "+m"(xsave_area) : "a"(VECTOR_PARTS), "d"(0) : "memory");
}

static void load_vectors(void) {
    __asm__ volatile("xrstor %0" : : "m"(xsave_area), "a"(VECTOR_PARTS), "d"(0) : "memory");
}

static const copy *copy_of(uint64_t address) {
    uint32_t *slot = slot_of(address);
    if (!*slot) {
        save_vectors(); /* from Zydis and the C library */
        *slot = add_copy(address);
        load_vectors();
    }
    return &copies->list[*slot];
}

/* Returns the address of the next instruction. */
static uint64_t execute(const copy *c) {
    uint64_t *rsp = &program.general[RSP];
    if (c->action == RUN_COPY) return run_as_program((uintptr_t)c->code) ? c->branch_target : c->next;
    if (c->action == RETURN) return ((const uint64_t *)(*rsp += 8))[-1];
    const uint64_t target = c->branch_target ? c->branch_target : value_of(&c->target, &program, 0);
    if (c->action == CALL) *(uint64_t *)(*rsp -= 8) = c->next;
    return target;
}

void step_from(uint64_t address) {
    while (address != (uintptr_t)stop_recording && !is_at_limit(stepper_log)) {
        const copy *c = copy_of(address);
        if (c->probes.reads_vectors) save_vectors();
        log_instruction(stepper_log, address);
        log_probes(stepper_log, address, &c->probes, &program);
        address = execute(c);
    }
    run_as_program(address); /* for good */
}

#endif
