/* Every function of the mixers. It needs no C library, so it is firmware too. */
#include <revca.h>

int main(void) {
    static const uint8_t seed[32] = {0}, bits[] = {0x1f};
    static uint8_t memory[REVCA_MIXER_MDS_SIZE(16, 16, 16)], sector[4096];
    int failed = revca_mixer_mds_size(16, 16, 16) != sizeof memory || revca_mixer_rule_size(1024) != 4608;
    for (int kind = 0; kind < 3; kind++) {
        revca_mixer *mixer;
        failed |= kind == 0   ? revca_mixer_derive_mds(memory, sizeof memory, seed, 32, 16, 16, 16, &mixer)
                  : kind == 1 ? revca_mixer_derive_rule(memory, sizeof memory, seed, 32, 256, 256, 0, 32768, &mixer)
                              : revca_mixer_from_rule(memory, sizeof memory, bits, 1, 2, 2, 1, 32768, &mixer);
        sector[0] = 1;
        failed |= revca_mixer_block_size(mixer) != sizeof sector || revca_mixer_branch_number(mixer) != (kind ? 0 : 272) ||
                  revca_mixer_forward(mixer, sector, sector, sizeof sector) ||
                  revca_mixer_inverse(mixer, sector, sector, sizeof sector) || sector[0] != 1;
        revca_mixer_wipe(mixer);
    }
    return failed;
}
