/* Mixes a sector of 4,096 bytes, so that a change to one byte changes them all.
 *
 * THIS IS NO CIPHER. The map is linear: a sector of zeros stays zeros, and known sectors give it away. */
#include <revca.h>
#include <stdio.h>

enum { SECTOR_BYTES = 16 * 16 * 16 };

static int differences(const uint8_t *a, const uint8_t *b) {
    int count = 0;
    for (int i = 0; i < SECTOR_BYTES; i++) count += a[i] != b[i];
    return count;
}

int main(void) {
    /* A real seed comes from a key-derivation function, and its owner wipes it after use. */
    const uint8_t seed[32] = {1, 2, 3};
    static uint8_t sector[SECTOR_BYTES] = "a sector", edited[SECTOR_BYTES] = "a vector", mixed[SECTOR_BYTES];

    uint8_t memory[REVCA_MIXER_MDS_SIZE(16, 16, 16)];
    revca_mixer *mixer;
    revca_status status = revca_mixer_derive_mds(memory, sizeof memory, seed, sizeof seed, 16, 16, 16, &mixer);
    if (status == REVCA_OK) status = revca_mixer_forward(mixer, sector, mixed, SECTOR_BYTES);

    printf("this is no cipher\nbranch number: %u\n", (unsigned)revca_mixer_branch_number(mixer));
    printf("bytes that differ before mixing: %d\n", differences(sector, edited));
    if (status == REVCA_OK) status = revca_mixer_forward(mixer, edited, edited, SECTOR_BYTES);
    printf("and after: %d\n", differences(mixed, edited));
    if (status == REVCA_OK) status = revca_mixer_inverse(mixer, mixed, mixed, SECTOR_BYTES);
    printf("bytes that did not come back: %d\n", differences(mixed, sector));

    revca_mixer_wipe(mixer);
    if (status != REVCA_OK) fprintf(stderr, "error: status %d\n", (int)status);
    return status != REVCA_OK;
}
