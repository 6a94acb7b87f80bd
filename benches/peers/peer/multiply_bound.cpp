#include "multiply_bound.hpp"

#include <stdexcept>

// Written in assembly, since a compiler would drop products that nobody reads. Eight registers
// are enough to hide the latency.
#define REPEAT_EIGHT(instruction)                                 \
    asm volatile(".irp n,1,2,3,4,5,6,7,8\n" instruction "\n.endr" \
                 :                                                \
                 :                                                \
                 : "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7", "xmm8")

namespace peer {

namespace {

template <int PerInstruction> void multiply(std::size_t products) {
    for (std::size_t done = 0; done < products; done += 8 * PerInstruction) {
        if constexpr (PerInstruction == 1) REPEAT_EIGHT("pclmulqdq $0, %%xmm0, %%xmm\\n");
        if constexpr (PerInstruction == 2) REPEAT_EIGHT("vpclmulqdq $0, %%ymm0, %%ymm0, %%ymm\\n");
        if constexpr (PerInstruction == 4) REPEAT_EIGHT("vpclmulqdq $0, %%zmm0, %%zmm0, %%zmm\\n");
    }
    if constexpr (PerInstruction > 1) asm volatile("vzeroupper");
}

} // namespace

Multiplier multiplier_of(const std::string &backend) {
    if (backend == "avx512") return multiply<4>;
    if (backend == "avx2" || backend == "avx2-gfni") return multiply<2>;
    if (backend == "avx2-pclmul" || backend == "pclmul" || backend == "portable") return multiply<1>;
    throw std::runtime_error("no multiply bound is written for the back end " + backend);
}

} // namespace peer
