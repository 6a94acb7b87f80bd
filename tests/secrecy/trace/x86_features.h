/* Holds each instruction that a back end runs to that back end's features. No emulator here has all of them. */
#ifndef X86_FEATURES_H
#define X86_FEATURES_H

#include <inttypes.h>
#include <revca.h>
#include <string.h>

#include "x86_operands.h"

/* Each back end has the features of those before it. */
enum { PORTABLE, PCLMUL, AVX2_PCLMUL, AVX2, AVX2_GFNI, AVX512, NO_BACKEND };
static const char *const backend_names[NO_BACKEND] = {"portable", "pclmul", "avx2-pclmul", "avx2", "avx2-gfni", "avx512"};

static int first_backend_with(const ZydisDecodedInstruction *is) {
    if (is->encoding == ZYDIS_INSTRUCTION_ENCODING_EVEX || is->meta.isa_ext == ZYDIS_ISA_EXT_AVX512VEX) return AVX512;
    /* An older CPU runs this as `bsf`, which is what the compiler counts on. */
    if (is->mnemonic == ZYDIS_MNEMONIC_TZCNT) return PORTABLE;
    if (is->meta.isa_set == ZYDIS_ISA_SET_SSE42) return AVX2_PCLMUL;
    switch (is->meta.isa_ext) {
    case ZYDIS_ISA_EXT_BASE: case ZYDIS_ISA_EXT_LONGMODE: case ZYDIS_ISA_EXT_SSE: case ZYDIS_ISA_EXT_SSE2:
    case ZYDIS_ISA_EXT_CET: case ZYDIS_ISA_EXT_PAUSE: return PORTABLE;
    case ZYDIS_ISA_EXT_SSE3: case ZYDIS_ISA_EXT_SSSE3: case ZYDIS_ISA_EXT_SSE4: case ZYDIS_ISA_EXT_PCLMULQDQ: return PCLMUL;
    case ZYDIS_ISA_EXT_AVX: case ZYDIS_ISA_EXT_AVX2: case ZYDIS_ISA_EXT_AVX2GATHER: case ZYDIS_ISA_EXT_BMI1:
    case ZYDIS_ISA_EXT_BMI2: return AVX2_PCLMUL;
    case ZYDIS_ISA_EXT_VPCLMULQDQ: return AVX2;
    case ZYDIS_ISA_EXT_GFNI: return AVX2_GFNI;
    default: return NO_BACKEND;
    }
}

/* The library clears all the registers that the CPU has, since the C library uses them whatever the back end. */
static bool only_clears_registers(const decoded *d) {
    const ZydisDecodedOperand *last = &d->operands[d->is.operand_count_visible - 1];
    if (d->is.mnemonic == ZYDIS_MNEMONIC_VZEROUPPER) return true;
    return (d->is.mnemonic == ZYDIS_MNEMONIC_VPXORD || d->is.mnemonic == ZYDIS_MNEMONIC_KXORW) &&
           last->type == ZYDIS_OPERAND_TYPE_REGISTER && last->reg.value == last[-1].reg.value;
}

/* The linker puts the program's code, with the library's and without the C library's, between these. */
extern const uint8_t __executable_start[], etext[];

static int backend_in_use;

static bool is_foreign(const decoded *d) {
    return d->address >= (uintptr_t)__executable_start && d->address < (uintptr_t)etext &&
           first_backend_with(&d->is) > backend_in_use && !only_clears_registers(d);
}

static void require_own_features(const decoded *d) {
    if (!is_foreign(d)) return;
    fprintf(stderr, "trace, %s: FAILED: it runs %s, of %s, at +0x%" PRIx64 "\n", backend_names[backend_in_use],
            ZydisMnemonicGetString(d->is.mnemonic), ZydisISASetGetString(d->is.meta.isa_set),
            d->address - (uintptr_t)__executable_start);
    exit(1);
}

/* An instruction that each back end is the first to have, and one that none has. They never run. */
extern const uint8_t planted_instructions[];
__asm__(".pushsection .text\n"
        "planted_instructions: pxor %xmm0, %xmm1; pshufb %xmm0, %xmm1; vpclmulqdq $0, %xmm0, %xmm1, %xmm2\n"
        "    vpclmulqdq $0, %ymm0, %ymm1, %ymm2; vgf2p8mulb %ymm0, %ymm1, %ymm2; vpxord %xmm0, %xmm1, %xmm2\n"
        "    aesenc %xmm0, %xmm1\n"
        ".popsection");

static void prepare_features(void) {
    while (strcmp(backend_names[backend_in_use], revca_backend()) != 0) REQUIRE(++backend_in_use < NO_BACKEND);
    decoded d = {.address = (uintptr_t)planted_instructions};
    for (int backend = PORTABLE; backend <= NO_BACKEND; backend++) {
        decode(d.address + d.is.length, &d);
        REQUIRE(is_foreign(&d) == (backend > backend_in_use));
    }
}

#endif
