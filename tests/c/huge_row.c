/* Steps one row of more than 2^32 cells there and back. It needs 1 GiB, so CI only compiles it. */
#include "check.h"

int main(void) {
    const uint64_t cells = (1ull << 32) + 1000003;
    const size_t len = (size_t)((cells + 7) / 8);
    uint8_t *before = random_bytes(len), *after = allocate(len);
    for (revca_boundary boundary = 0; boundary <= 1; boundary++) {
        for (uint32_t radius = 20; radius <= 500; radius *= 25) {
            automaton a = automaton_new(radius + 3, radius, boundary, cells, 1);
            check_forward(&a, before, after);
            check_cells_near(&a, before, after, 1ull << 32);
            check_back(&a, before, after);
            printf("there and back: %s\n", context);
            automaton_free(&a);
        }
    }
    free(after);
    free(before);
    return passed("huge row");
}
