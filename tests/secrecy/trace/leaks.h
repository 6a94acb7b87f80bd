/* Planted leaks: one for each kind of event, and each way to read it. */
#ifndef LEAKS_H
#define LEAKS_H

#include "../calls.h"
#include "log.h"

static volatile uint64_t leak_table[256], leak_sink;

static void branch_on_zero_word(const uint64_t *secret) {
    if (secret[0] == 0) leak_sink = 1;
}

static void look_up(const uint64_t *secret) { leak_sink = leak_table[secret[0] & 255]; }
static void store_in_table(const uint64_t *secret) { leak_table[secret[0] & 255] = 0; }

static void divide_secret(const uint64_t *secret) { leak_sink = secret[0] / (leak_table[0] + 3); }
static void divide_by_secret(const uint64_t *secret) { leak_sink = 1000 / (secret[0] | 1); }

#if defined(__x86_64__)
static void repeat_store(const uint64_t *secret) {
    volatile uint64_t *to = leak_table;
    uint64_t count = secret[0] & 255;
    __asm__ volatile("rep stosb" : "+D"(to), "+c"(count) : "a"(0) : "memory");
}

/* Only the last word of the vector is secret. These may change any vector register, as any call may. */
#define VECTOR_LEAK(name, words, instructions)                                       \
    static void name(const uint64_t *secret) {                                       \
        uint64_t vector[words] = {[words - 1] = secret[0] & 255};                    \
        __asm__ volatile(instructions : : "r"(vector), "r"(leak_table) : "memory");  \
    }
VECTOR_LEAK(gather_256, 4,
            "vmovdqu (%0), %%ymm1; vpcmpeqd %%ymm2, %%ymm2, %%ymm2; vpgatherqq %%ymm2, (%1,%%ymm1,8), %%ymm0")
VECTOR_LEAK(mask_load_256, 4, "vmovdqu (%0), %%ymm1; vpsllq $56, %%ymm1, %%ymm1; vpmaskmovq (%1), %%ymm1, %%ymm0")
VECTOR_LEAK(gather_512, 8, "vmovdqu64 (%0), %%zmm3; kxnorw %%k1, %%k1, %%k1; vpgatherqq (%1,%%zmm3,8), %%zmm0%{%%k1%}")
VECTOR_LEAK(scatter_512, 8,
            "vmovdqu64 (%0), %%zmm19; kxnorw %%k1, %%k1, %%k1; vpxor %%xmm0, %%xmm0, %%xmm0;"
            "vpscatterqq %%zmm0, (%1,%%zmm19,8)%{%%k1%}")
VECTOR_LEAK(mask_load_512, 1, "kmovq (%0), %%k2; vmovdqu8 (%1), %%zmm0%{%%k2%}%{z%}")
#else
static void look_up_vector(const uint64_t *secret) {
    __asm__ volatile("ld1 {v0.16b}, [%0]" : : "r"(&leak_table[secret[0] & 127]) : "v0", "memory");
}
#endif

typedef struct {
    const char *name;
    void (*function)(const uint64_t *secret);
    event_kind kind;
    const char *only_backend;
} leak;

#define LEAK(function, kind, only_backend) {#function, function, kind, only_backend}
static const leak leaks[] = {
    LEAK(branch_on_zero_word, BRANCH, NULL),
    LEAK(look_up, ADDRESS, NULL),
    LEAK(store_in_table, ADDRESS, NULL),
    LEAK(divide_secret, DIVISION, NULL),
    LEAK(divide_by_secret, DIVISION, NULL),
#if defined(__x86_64__)
    LEAK(repeat_store, REPEAT_COUNT, NULL),
    LEAK(gather_256, VECTOR_INDEX, "avx2"),
    LEAK(mask_load_256, MASK, "avx2"),
    LEAK(gather_512, VECTOR_INDEX, "avx512"),
    LEAK(scatter_512, VECTOR_INDEX, "avx512"),
    LEAK(mask_load_512, MASK, "avx512"),
#else
    LEAK(look_up_vector, ADDRESS, NULL),
#endif
};

static const leak *planted_leak;

static bool run_planted_leak(const test_case *c) {
    uint64_t secret;
    (void)c;
    make_secret((uint8_t *)&secret, sizeof secret);
    expect_secret((uint8_t *)&secret, sizeof secret);
    WATCH(planted_leak->function(&secret));
    return true;
}

/* The library's own variable-time code. */
static bool next_reversible(const test_case *c) {
    revca_rule *rule = secret_rule(&c->shape);
    uint64_t cells;
    WATCH_OK(revca_next_reversible(rule, c->shape.boundary, c->shape.cells, &cells, NULL));
    revca_rule_free(rule);
    return true;
}

#endif
