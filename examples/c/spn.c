/* A whole key set-up, and a 128-bit substitution-permutation network there and back, with no heap.
 *
 * THIS IS NO CIPHER. It shows where a mixer goes. Nobody has studied its rounds, its S-box or its keys. */
#include <revca.h>
#include <stdio.h>
#include <string.h>

enum { BLOCK_BYTES = 16, ROUNDS = 8, SEED_BYTES = 32, KEY_BYTES = SEED_BYTES + (ROUNDS + 1) * BLOCK_BYTES };

/* The mixer lives in `memory`, so a schedule must not be copied or moved. */
typedef struct {
    uint8_t memory[REVCA_MIXER_MDS_SIZE(BLOCK_BYTES, 1, 1)];
    revca_mixer *mixer;
    uint8_t round_keys[ROUNDS + 1][BLOCK_BYTES];
} schedule;

static revca_status set_up(schedule *s, const uint8_t key[KEY_BYTES]) {
    const revca_status status =
        revca_mixer_derive_mds(s->memory, sizeof s->memory, key, SEED_BYTES, BLOCK_BYTES, 1, 1, &s->mixer);
    if (status == REVCA_OK) memcpy(s->round_keys, key + SEED_BYTES, sizeof s->round_keys);
    return status;
}

/* Volatile, or the compiler would drop stores that nothing reads. */
static void wipe(volatile void *memory, size_t len) {
    while (len > 0) ((volatile uint8_t *)memory)[--len] = 0;
}

/* A Feistel network of three rounds on the two nibbles. It is its own inverse, and needs no table,
 * whose addresses would give the block away. */
static void substitute(uint8_t block[BLOCK_BYTES]) {
    for (int i = 0; i < BLOCK_BYTES; i++) {
        unsigned halves[2] = {block[i] & 15u, block[i] >> 4};
        for (int round = 0; round < 3; round++) {
            const unsigned x = halves[round % 2], twice = x | x << 4;
            halves[1 - round % 2] ^= ((x & twice >> 1) ^ twice >> 2) & 15;
        }
        block[i] = (uint8_t)(halves[0] | halves[1] << 4);
    }
}

static void add_key(uint8_t block[BLOCK_BYTES], const uint8_t key[BLOCK_BYTES]) {
    for (int i = 0; i < BLOCK_BYTES; i++) block[i] ^= key[i];
}

/* The mixer's branch number is 17, so any two rounds have at least 17 active S-boxes, for every key. */
static revca_status forward(const schedule *s, uint8_t block[BLOCK_BYTES]) {
    revca_status status = REVCA_OK;
    for (int round = 0; round < ROUNDS && status == REVCA_OK; round++) {
        add_key(block, s->round_keys[round]);
        substitute(block);
        status = revca_mixer_forward(s->mixer, block, block, BLOCK_BYTES);
    }
    add_key(block, s->round_keys[ROUNDS]);
    return status;
}

static revca_status back(const schedule *s, uint8_t block[BLOCK_BYTES]) {
    revca_status status = REVCA_OK;
    add_key(block, s->round_keys[ROUNDS]);
    for (int round = ROUNDS - 1; round >= 0 && status == REVCA_OK; round--) {
        status = revca_mixer_inverse(s->mixer, block, block, BLOCK_BYTES);
        substitute(block);
        add_key(block, s->round_keys[round]);
    }
    return status;
}

int main(void) {
    /* A real key comes from a key-derivation function. */
    uint8_t key[KEY_BYTES], block[BLOCK_BYTES] = "fifteen letters";
    for (size_t i = 0; i < sizeof key; i++) key[i] = (uint8_t)i;
    schedule s;
    revca_status status = set_up(&s, key);
    wipe(key, sizeof key);

    if (status == REVCA_OK) status = forward(&s, block);
    if (status == REVCA_OK) {
        printf("this is no cipher\nbranch number: %u\nthere: ", (unsigned)revca_mixer_branch_number(s.mixer));
        for (int i = 0; i < BLOCK_BYTES; i++) printf("%02x", block[i]);
        status = back(&s, block);
    }
    if (status == REVCA_OK) printf("\nback: %s\n", (char *)block);
    else fprintf(stderr, "error: status %d\n", (int)status);

    revca_mixer_wipe(s.mixer);
    wipe(s.round_keys, sizeof s.round_keys);
    return status != REVCA_OK;
}
