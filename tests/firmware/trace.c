/* Sets up, runs and wipes each kind of mixer, on secrets that all follow from the byte SECRET. With
 * PLANTED it also branches on one. */
#include <revca.h>

#include "board.h"

static volatile uint8_t secret = SECRET;
static uint8_t key[32], blocks[60], memory[REVCA_MIXER_RULE_SIZE(100)];
static revca_mixer *mixer;

static int use(revca_status status) {
    const int failed = status || revca_mixer_forward(mixer, blocks, blocks, sizeof blocks) ||
                       revca_mixer_inverse(mixer, blocks, blocks, sizeof blocks);
    revca_mixer_wipe(mixer);
    return failed;
}

int main(void) {
    for (size_t i = 0; i < sizeof key; i++) key[i] = (uint8_t)(secret * (2 * i + 1));
    for (size_t i = 0; i < sizeof blocks; i++) blocks[i] = (uint8_t)(secret * i);
#ifdef PLANTED
    if (key[0] & 1) print("");
#endif
    key[0] |= 1, key[12] |= 16;
    int failed = use(revca_mixer_derive_mds(memory, sizeof memory, key, sizeof key, 5, 3, 2, &mixer));
    for (revca_boundary boundary = 0; boundary <= REVCA_BOUNDARY_PERIODIC; boundary++) {
        failed |= use(revca_mixer_from_rule(memory, sizeof memory, key, 13, 60, 40, boundary, 237, &mixer));
        failed |= use(revca_mixer_derive_rule(memory, sizeof memory, key, sizeof key, 9, 7, boundary, 237, &mixer));
    }
    return failed;
}
