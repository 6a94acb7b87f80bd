// Tells BIKE's code that the CPU has just what the peers are built for. build-bike.sh leaves out liboqs's own answer.

extern "C" int OQS_CPU_has_extension(int extension);

int OQS_CPU_has_extension(int extension) {
    enum { AVX2 = 4, AVX512 = 5, PCLMULQDQ = 8, VPCLMULQDQ = 9 };
#if defined(__AVX512F__) && defined(__VPCLMULQDQ__)
    if (extension == AVX512 || extension == VPCLMULQDQ) return 1;
#endif
#ifdef __AVX2__
    if (extension == AVX2) return 1;
#endif
    return extension == PCLMULQDQ;
}
