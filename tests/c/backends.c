/* Prints the back ends that this CPU has, fastest first, and on stderr those that it lacks.
 * It asks the CPU, not the library, so a library that misses one fails the runs on it. */
#include "check.h"

#if defined(__x86_64__)
#define X86_HAS(feature) __builtin_cpu_supports(feature)
#else
#define X86_HAS(feature) false
#endif

#if defined(__aarch64__) && defined(__linux__)
#include <sys/auxv.h>
#define HAS_PMULL (getauxval(AT_HWCAP) & HWCAP_PMULL)
#elif defined(__aarch64__) && defined(__APPLE__)
#define HAS_PMULL true
#else
#define HAS_PMULL false
#endif

int main(void) {
    const bool pclmul = X86_HAS("pclmul") && X86_HAS("sse4.1") && X86_HAS("popcnt");
    const bool avx2_pclmul = pclmul && X86_HAS("avx2") && X86_HAS("bmi2");
    const bool avx2 = avx2_pclmul && X86_HAS("vpclmulqdq");
    const bool avx2_gfni = avx2 && X86_HAS("gfni");
    const bool avx512 = avx2_gfni && X86_HAS("avx512bw") && X86_HAS("avx512vl") && X86_HAS("avx512vbmi") &&
                        X86_HAS("avx512vbmi2") && X86_HAS("avx512vpopcntdq") && X86_HAS("avx512bitalg");
    const struct {
        const char *name;
        bool present;
    } backends[] = {
        {"avx512", avx512}, {"avx2-gfni", avx2_gfni}, {"avx2", avx2}, {"avx2-pclmul", avx2_pclmul},
        {"pclmul", pclmul}, {"pmull", HAS_PMULL}, {"portable", true},
    };

    const char *fastest = NULL;
    for (size_t i = 0; i < COUNT(backends); i++) {
        if (backends[i].present) puts(backends[i].name);
        else fprintf(stderr, "not tested, as this CPU lacks it: %s\n", backends[i].name);
        if (backends[i].present && !fastest) fastest = backends[i].name;
    }
    CHECK(setenv("REVCA_BACKEND", "no such back end", 1) == 0);
    CHECK(strcmp(revca_backend(), fastest) == 0);
    return 0;
}
