/* Sets up, runs and wipes each kind of mixer, on secrets that all follow from the byte SECRET. After each
 * set-up and each wipe it prints a digest of the stack that the call left. */
#include <revca.h>

#include "board.h"

static volatile uint8_t secret = SECRET;
static uint8_t key[32], blocks[60], memory[REVCA_MIXER_RULE_SIZE(100)];
static revca_mixer *mixer;

__attribute__((noinline)) static void make_secrets(void) {
    for (size_t i = 0; i < sizeof key; i++) key[i] = (uint8_t)(secret * (2 * i + 1));
    for (size_t i = 0; i < sizeof blocks; i++) blocks[i] = (uint8_t)(secret * i);
#ifdef PLANTED_BRANCH
    if (key[0] & 1) print("");
#endif
    key[0] |= 1, key[12] |= 16;
}

__attribute__((always_inline)) static inline void print_stack(void) {
    uint32_t digest = 0;
    for (volatile uint32_t *top = stack_pointer(), *word = top - 1024; word < top; word++) digest = 33 * digest + *word;
    print_number(digest);
}

__attribute__((always_inline)) static inline int use(revca_status status) {
    print_stack();
    const int failed = status || revca_mixer_forward(mixer, blocks, blocks, sizeof blocks) ||
                       revca_mixer_inverse(mixer, blocks, blocks, sizeof blocks);
#ifndef PLANTED_RESIDUE
    revca_mixer_wipe(mixer);
#endif
    print_stack();
    return failed;
}

int main(void) {
    make_secrets();
    int failed = use(revca_mixer_derive_mds(memory, sizeof memory, key, sizeof key, 5, 3, 2, &mixer));
    for (revca_boundary boundary = 0; boundary <= REVCA_BOUNDARY_PERIODIC; boundary++) {
        failed |= use(revca_mixer_from_rule(memory, sizeof memory, key, 13, 60, 40, boundary, 237, &mixer));
        failed |= use(revca_mixer_derive_rule(memory, sizeof memory, key, sizeof key, 9, 7, boundary, 237, &mixer));
    }
    return failed;
}
