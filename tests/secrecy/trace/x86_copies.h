/* Copies of single instructions, each followed by a jump back to x86_stepper.h, and found by address. */
#ifndef X86_COPIES_H
#define X86_COPIES_H

#include <string.h>

#include "recorder.h"
#include "x86_features.h"

typedef struct {
    uint64_t address, next, branch_target;
    /* A call or a return moves the stack, and a jump may be indirect: the stepper does those itself. */
    enum { RUN_COPY, JUMP, CALL, RETURN } action;
    operand target;
    const uint8_t *code;
    probes probes;
} copy;

enum { MAX_COPIES = 1 << 17, SLOT_BITS = 19, CODE_BYTES = 48, FAR_JUMP_BYTES = 14, PAGE_BYTES = 4096 };

/* Shared with child processes, so that each instruction is decoded once. */
static struct {
    uint32_t count, slots[1 << SLOT_BITS];
    copy list[MAX_COPIES]; /* from 1 */
} *copies;

/* An operand relative to RIP reaches 2 GiB, so one area lies in the program and one by the libraries. */
static uint8_t program_area[MAX_COPIES * CODE_BYTES] __attribute__((aligned(PAGE_BYTES))), *library_area;

void back_from_copy(void), back_from_branch(void);

static void prepare_copies(void) {
    map_shared(program_area, sizeof program_area, PROT_READ | PROT_WRITE | PROT_EXEC);
    library_area = map_shared(NULL, sizeof program_area, PROT_READ | PROT_WRITE | PROT_EXEC);
    copies = map_shared(NULL, sizeof *copies, PROT_READ | PROT_WRITE);
}

static void write_far_jump(uint8_t *code, void (*to)(void)) {
    static const uint8_t jump_through_next_word[] = {0xff, 0x25, 0, 0, 0, 0};
    memcpy(code, jump_through_next_word, sizeof jump_through_next_word);
    memcpy(code + sizeof jump_through_next_word, &to, sizeof to);
}

static bool fits_32_bits(uint64_t distance) { return (int64_t)distance == (int32_t)distance; }

static const uint8_t *write_code(const decoded *d, uint32_t number) {
    uint8_t *area = fits_32_bits(2 * (d->address - (uintptr_t)program_area)) ? program_area : library_area;
    uint8_t *code = area + number * CODE_BYTES;
    memcpy(code, (const void *)d->address, d->is.length);
    write_far_jump(code + d->is.length, back_from_copy);
    write_far_jump(code + d->is.length + FAR_JUMP_BYTES, back_from_branch);
    if (d->is.raw.imm[0].is_relative) {
        const uint32_t past_first_jump = FAR_JUMP_BYTES;
        memcpy(code + d->is.raw.imm[0].offset, &past_first_jump, d->is.raw.imm[0].size / 8);
    } else if (d->is.attributes & ZYDIS_ATTRIB_IS_RELATIVE) {
        const uint64_t displacement = (uint64_t)d->is.raw.disp.value + d->address - (uintptr_t)code;
        REQUIRE(fits_32_bits(displacement));
        memcpy(code + d->is.raw.disp.offset, &displacement, 4);
    }
    return code;
}

static inline uint32_t *slot_of(uint64_t address) {
    uint64_t at = address * 0x9e3779b97f4a7c15u >> (64 - SLOT_BITS);
    while (copies->slots[at] && copies->list[copies->slots[at]].address != address) at = (at + 1) % (1 << SLOT_BITS);
    return &copies->slots[at];
}

static __attribute__((noinline)) uint32_t add_copy(uint64_t address) {
    const uint32_t number = ++copies->count;
    decoded d;
    REQUIRE(number < MAX_COPIES);
    decode(address, &d);
    require_own_features(&d);
    copy *c = &copies->list[number];
    *c = (copy){.address = address, .next = address + d.is.length, .probes = probes_of(&d)};
    c->action = d.is.mnemonic == ZYDIS_MNEMONIC_JMP    ? JUMP
                : d.is.mnemonic == ZYDIS_MNEMONIC_CALL ? CALL
                : d.is.mnemonic == ZYDIS_MNEMONIC_RET  ? RETURN
                                                       : RUN_COPY;
    if (d.is.raw.imm[0].is_relative) {
        c->branch_target = c->next + (uint64_t)d.is.raw.imm[0].value.s;
    } else if (c->action == JUMP || c->action == CALL) {
        c->target = value_operand(&d, &d.operands[0]);
    }
    if (c->action == RUN_COPY) c->code = write_code(&d, number);
    return number;
}

#endif
