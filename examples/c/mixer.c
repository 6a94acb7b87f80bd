/* The README's sample: a keyed layer with no heap, forward and back. It is no cipher. */
#include <revca.h>
#include <stdio.h>

int main(void) {
    const uint8_t seed[] = "from your key schedule, in secret";
    uint8_t block[] = "a 16-byte block.", memory[REVCA_MIXER_MDS_SIZE(16, 1, 1)];
    revca_mixer *mixer;

    /* Under every seed, a change to one byte changes all 16. */
    if (revca_mixer_derive_mds(memory, sizeof memory, seed, sizeof seed, 16, 1, 1, &mixer)) return 1;
    revca_mixer_forward(mixer, block, block, 16);
    for (int i = 0; i < 16; i++) printf("%02x", block[i]);
    revca_mixer_inverse(mixer, block, block, 16);
    printf(" -> %s\n", (char *)block);
    revca_mixer_wipe(mixer);
    return 0;
}
