/* The steps that need the most scratch, there and back, for platforms with a small stack. */
#include "../c/check.h"

static void there_and_back(uint32_t degree, revca_boundary boundary, uint64_t cells) {
    automaton a = automaton_new(degree / 2, degree / 2, boundary, cells, 1);
    check_round_trip(&a);
    automaton_free(&a);
}

int main(void) {
    for (revca_boundary boundary = 0; boundary <= REVCA_BOUNDARY_PERIODIC; boundary++)
        for (uint32_t degree = 512; degree <= 32768; degree *= 4) {
            there_and_back(degree, boundary, degree);
            there_and_back(degree, boundary, 65536);
        }
    there_and_back(64, REVCA_BOUNDARY_REFLECT, REVCA_MAX_LAYER_CELLS - 9);
    return passed("largest steps");
}
