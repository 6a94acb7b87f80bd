/* What to log of an x86-64 instruction besides its address, as Zydis decodes it. */
#ifndef X86_OPERANDS_H
#define X86_OPERANDS_H

#include <Zydis/Zydis.h>
#include <cpuid.h>

#include "../secrets.h"
#include "log.h"

/* The order is that of the encoding. */
enum { RAX, RCX, RDX, RBX, RSP, RBP, RSI, RDI, REGISTER_COUNT = 16, NO_REGISTER = -1 };

typedef struct {
    uint64_t general[REGISTER_COUNT];
    const uint8_t *xsave_area; /* needed only if the instruction `reads_vectors` */
} registers;

typedef struct {
    enum { MEMORY_ADDRESS, IN_MEMORY, IN_GENERAL, IN_MASK, IN_VECTOR } place;
    int8_t base, index; /* a register operand is `base` */
    uint8_t scale, bytes;
    uint64_t displacement;
} operand;

enum { MAX_PROBES = 6 };

typedef struct {
    unsigned count;
    bool reads_vectors;
    struct {
        event_kind kind;
        operand operand;
    } list[MAX_PROBES];
} probes;

typedef struct {
    uint64_t address;
    ZydisDecodedInstruction is;
    ZydisDecodedOperand operands[ZYDIS_MAX_OPERAND_COUNT];
} decoded;

/* The parts of an XSAVE area. */
enum { LOW_128 = 1, HIGH_128 = 2, MASKS = 5, HIGH_256 = 6, UPPER_16 = 7, XSAVE_PARTS };
enum { XSAVE_HEADER = 512 };
static uint32_t xsave_offsets[XSAVE_PARTS] = {[LOW_128] = 160};

static void find_xsave_offsets(void) {
    for (unsigned part = HIGH_128, size, flags, unused; part < XSAVE_PARTS; part++)
        REQUIRE(__get_cpuid_count(0xd, part, &size, &xsave_offsets[part], &flags, &unused));
}

/* XSAVE may skip a part that is all zeros, and says so in its header. */
static uint64_t saved_word(const registers *r, unsigned part, unsigned word) {
    const bool is_saved = r->xsave_area[XSAVE_HEADER] >> part & 1;
    return is_saved ? ((const uint64_t *)(r->xsave_area + xsave_offsets[part]))[word] : 0;
}

static uint64_t vector_word(const registers *r, unsigned number, unsigned word) {
    if (number >= 16) return saved_word(r, UPPER_16, 8 * (number - 16) + word);
    if (word >= 4) return saved_word(r, HIGH_256, 4 * number + word - 4);
    return saved_word(r, word >= 2 ? HIGH_128 : LOW_128, 2 * number + word % 2);
}

static uint64_t low_bytes(uint64_t value, unsigned bytes) {
    return bytes >= 8 ? value : value & (((uint64_t)1 << 8 * bytes) - 1);
}

static inline uint64_t address_of(const operand *o, const registers *r) {
    return o->displacement + (o->base == NO_REGISTER ? 0 : r->general[o->base]) +
           (o->index == NO_REGISTER ? 0 : r->general[o->index] * o->scale);
}

/* Only a vector has a word other than 0. */
static inline uint64_t value_of(const operand *o, const registers *r, unsigned word) {
    uint64_t value = 0;
    switch (o->place) {
    case MEMORY_ADDRESS: return address_of(o, r);
    case IN_GENERAL: return low_bytes(r->general[o->base], o->bytes);
    case IN_MASK: return saved_word(r, MASKS, (unsigned)o->base);
    case IN_VECTOR: return vector_word(r, (unsigned)o->base, word);
    case IN_MEMORY:
        for (unsigned i = 0; i < o->bytes; i++)
            value |= (uint64_t)((const volatile uint8_t *)address_of(o, r))[i] << 8 * i;
    }
    return value;
}

static inline void log_probes(trace_log *log, uint64_t instruction, const probes *p, const registers *r) {
    for (unsigned i = 0; i < p->count; i++) {
        const operand *o = &p->list[i].operand;
        for (unsigned word = 0; word < (o->place == IN_VECTOR ? o->bytes / 8u : 1); word++)
            log_event(log, p->list[i].kind, instruction, value_of(o, r, word));
    }
}

static void decode(uint64_t address, decoded *d) {
    ZydisDecoder decoder;
    d->address = address;
    REQUIRE(ZYAN_SUCCESS(ZydisDecoderInit(&decoder, ZYDIS_MACHINE_MODE_LONG_64, ZYDIS_STACK_WIDTH_64)));
    REQUIRE(ZYAN_SUCCESS(
        ZydisDecoderDecodeFull(&decoder, (const void *)address, ZYDIS_MAX_INSTRUCTION_LENGTH, &d->is, d->operands)));
}

static int8_t general_number(ZydisRegister name) {
    const ZydisRegister whole = ZydisRegisterGetLargestEnclosing(ZYDIS_MACHINE_MODE_LONG_64, name);
    return ZydisRegisterGetClass(whole) == ZYDIS_REGCLASS_GPR64 ? ZydisRegisterGetId(whole) : NO_REGISTER;
}

/* AH and its like count as the 16 bits that hold them. */
static operand register_operand(ZydisRegister name) {
    const bool is_high_byte = name >= ZYDIS_REGISTER_AH && name <= ZYDIS_REGISTER_BH;
    const uint8_t bytes = is_high_byte ? 2 : (uint8_t)(ZydisRegisterGetWidth(ZYDIS_MACHINE_MODE_LONG_64, name) / 8);
    if (general_number(name) != NO_REGISTER)
        return (operand){.place = IN_GENERAL, .base = general_number(name), .bytes = bytes};
    const bool is_mask = ZydisRegisterGetClass(name) == ZYDIS_REGCLASS_MASK;
    REQUIRE(is_mask || bytes >= 16);
    return (operand){.place = is_mask ? IN_MASK : IN_VECTOR, .base = ZydisRegisterGetId(name), .bytes = bytes};
}

/* Without a vector index, and without the base of FS, which is the same in all runs. */
static operand address_operand(const decoded *d, const ZydisDecodedOperand *o) {
    const uint64_t origin = o->mem.base == ZYDIS_REGISTER_RIP ? d->address + d->is.length : 0;
    return (operand){MEMORY_ADDRESS, general_number(o->mem.base), general_number(o->mem.index), o->mem.scale,
                     (uint8_t)(o->size / 8), origin + (uint64_t)o->mem.disp.value};
}

static operand value_operand(const decoded *d, const ZydisDecodedOperand *o) {
    if (o->type == ZYDIS_OPERAND_TYPE_REGISTER) return register_operand(o->reg.value);
    operand in_memory = address_operand(d, o);
    REQUIRE(o->mem.segment != ZYDIS_REGISTER_FS);
    in_memory.place = IN_MEMORY;
    return in_memory;
}

static void add_probe(probes *p, event_kind kind, operand o) {
    REQUIRE(p->count < MAX_PROBES);
    p->list[p->count].kind = kind;
    p->list[p->count++].operand = o;
    p->reads_vectors |= o.place == IN_MASK || o.place == IN_VECTOR;
}

static bool repeats(const decoded *d) {
    return d->is.attributes & (ZYDIS_ATTRIB_HAS_REP | ZYDIS_ATTRIB_HAS_REPE | ZYDIS_ATTRIB_HAS_REPNE);
}

/* What else decides which bytes an instruction with a memory operand touches. */
static void probe_extent(probes *p, const decoded *d, bool has_vector_index) {
    const ZydisRegister mask = d->is.avx.mask.reg;
    if (mask != ZYDIS_REGISTER_NONE && mask != ZYDIS_REGISTER_K0) add_probe(p, MASK, register_operand(mask));
    if (has_vector_index && d->is.encoding == ZYDIS_INSTRUCTION_ENCODING_VEX)
        add_probe(p, MASK, value_operand(d, &d->operands[2]));
    if (repeats(d)) add_probe(p, REPEAT_COUNT, register_operand(ZYDIS_REGISTER_RCX));
    switch (d->is.mnemonic) {
    case ZYDIS_MNEMONIC_MASKMOVDQU:
    case ZYDIS_MNEMONIC_VMASKMOVDQU:
    case ZYDIS_MNEMONIC_VMASKMOVPD:
    case ZYDIS_MNEMONIC_VMASKMOVPS:
    case ZYDIS_MNEMONIC_VPMASKMOVD:
    case ZYDIS_MNEMONIC_VPMASKMOVQ: add_probe(p, MASK, value_operand(d, &d->operands[1])); break;
    case ZYDIS_MNEMONIC_BT:
    case ZYDIS_MNEMONIC_BTC:
    case ZYDIS_MNEMONIC_BTR:
    case ZYDIS_MNEMONIC_BTS:
        if (d->operands[1].type == ZYDIS_OPERAND_TYPE_REGISTER)
            add_probe(p, ADDRESS, value_operand(d, &d->operands[1]));
        break;
    default: break;
    }
}

static probes probes_of(const decoded *d) {
    const bool divides = d->is.mnemonic == ZYDIS_MNEMONIC_DIV || d->is.mnemonic == ZYDIS_MNEMONIC_IDIV;
    bool has_vector_index = false, touches_memory = false;
    probes p = {0};
    if (d->is.mnemonic == ZYDIS_MNEMONIC_NOP) return p;
    for (const ZydisDecodedOperand *o = d->operands; o < d->operands + d->is.operand_count; o++) {
        const bool is_memory = o->type == ZYDIS_OPERAND_TYPE_MEMORY && o->mem.type != ZYDIS_MEMOP_TYPE_AGEN;
        if (is_memory) add_probe(&p, ADDRESS, address_operand(d, o));
        if (is_memory && o->mem.type == ZYDIS_MEMOP_TYPE_VSIB) {
            add_probe(&p, VECTOR_INDEX, register_operand(o->mem.index));
            has_vector_index = true;
        }
        if (divides && o->actions & ZYDIS_OPERAND_ACTION_READ) add_probe(&p, DIVISION, value_operand(d, o));
        touches_memory |= is_memory;
    }
    if (touches_memory) probe_extent(&p, d, has_vector_index);
    return p;
}

#endif
