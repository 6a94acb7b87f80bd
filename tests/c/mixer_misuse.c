/* Every function of mixers with NULL in each pointer, wrong shapes, short memory and overlaps. */
#include "check.h"

enum { PAINT = 0xa5, ROW = REVCA_BOUNDARY_NULL, RING = REVCA_BOUNDARY_PERIODIC };

static uint8_t memory[REVCA_MIXER_RULE_SIZE(REVCA_MAX_MIXER_DEGREE)];
static const uint8_t seed[16] = {1}, rule_150[] = {7}, rule_90[] = {5};
static revca_mixer *mixer;

static bool holds_only(uint8_t one, uint8_t other) {
    for (size_t i = 0; i < sizeof memory; i++)
        if (memory[i] != one && memory[i] != other) return false;
    return true;
}

/* A refused argument leaves the memory as it was, and another failure leaves no secret. */
#define FAILS(wanted, call)                                                                              \
    do {                                                                                                 \
        memset(memory, PAINT, sizeof memory);                                                            \
        mixer = (revca_mixer *)memory;                                                                   \
        EXPECT(wanted, call);                                                                            \
        CHECK(mixer == NULL || strstr(#call, "&mixer") == NULL);                                         \
        CHECK(holds_only(PAINT, wanted == REVCA_ERR_IRREVERSIBLE || wanted == REVCA_ERR_NOT_FOUND ? 0 : PAINT)); \
    } while (0)
#define REFUSED(call) FAILS(REVCA_ERR_ARGUMENT, call)
#define ROOM memory, sizeof memory

static void pointers_and_lengths(void) {
    for (int hole = 0; hole < 6; hole++) {
        SET_CONTEXT("fault %d", hole);
        uint8_t *const room = hole == 0 ? NULL : memory;
        const size_t size = hole == 1 ? SIZE_MAX : sizeof memory;
        const uint8_t *const key = hole == 2 ? NULL : hole == 3 ? memory + 100 : seed;
        const size_t len = hole == 4 ? SIZE_MAX : hole == 5 ? 15 : 16;
        REFUSED(revca_mixer_derive_mds(room, size, key, len, 4, 1, 1, &mixer));
        REFUSED(revca_mixer_derive_rule(room, size, key, len, 4, 4, ROW, 8, &mixer));
        REFUSED(revca_mixer_from_rule(room, size, key == seed ? rule_150 : key, len - 15, 1, 1, ROW, 4, &mixer));
    }
    REFUSED(revca_mixer_derive_mds(ROOM, seed, 16, 4, 1, 1, NULL));
    REFUSED(revca_mixer_derive_rule(ROOM, seed, 16, 4, 4, ROW, 8, NULL));
    REFUSED(revca_mixer_from_rule(ROOM, rule_150, 1, 1, 1, ROW, 4, NULL));
    FAILS(REVCA_ERR_BUFFER, revca_mixer_derive_mds(memory, REVCA_MIXER_MDS_SIZE(4, 1, 1) - 1, seed, 16, 4, 1, 1, &mixer));
    FAILS(REVCA_ERR_BUFFER, revca_mixer_derive_rule(memory, REVCA_MIXER_RULE_SIZE(8) - 1, seed, 16, 4, 4, ROW, 8, &mixer));
    FAILS(REVCA_ERR_BUFFER, revca_mixer_from_rule(NULL, 0, rule_150, 1, 1, 1, ROW, 4, &mixer));
    CHECK(revca_mixer_block_size(NULL) == 0 && revca_mixer_branch_number(NULL) == 0);
    revca_mixer_wipe(NULL);
}

static void mds_shapes(void) {
    static const uint32_t too_long[] = {REVCA_MAX_MIXER_SIDE + 1, 258, 1u << 16, UINT32_MAX};
    for (int at = 0; at < 3; at++) {
        uint32_t sides[] = {2, 1, 1};
        sides[at]--;
        REFUSED(revca_mixer_derive_mds(ROOM, seed, 16, sides[0], sides[1], sides[2], &mixer));
        CHECK(revca_mixer_mds_size(sides[0], sides[1], sides[2]) == 0);
        for (size_t i = 0; i < COUNT(too_long); i++) {
            sides[at] = too_long[i];
            FAILS(REVCA_ERR_LIMIT, revca_mixer_derive_mds(ROOM, seed, 16, sides[0], sides[1], sides[2], &mixer));
            CHECK(revca_mixer_mds_size(sides[0], sides[1], sides[2]) == 0);
        }
    }
    CHECK(revca_mixer_mds_size(128, 128, 128) == REVCA_MIXER_MDS_SIZE(128, 128, 128));
}

static void rule_shapes(void) {
    for (revca_boundary boundary = REVCA_BOUNDARY_REFLECT; boundary < 6; boundary++) {
        REFUSED(revca_mixer_derive_rule(ROOM, seed, 16, 4, 4, boundary, 8, &mixer));
        REFUSED(revca_mixer_from_rule(ROOM, rule_150, 1, 1, 1, boundary, 4, &mixer));
    }
    REFUSED(revca_mixer_derive_rule(ROOM, seed, 16, 0, 4, ROW, 8, &mixer));
    REFUSED(revca_mixer_derive_rule(ROOM, seed, 16, 4, 0, ROW, 8, &mixer));
    REFUSED(revca_mixer_derive_rule(ROOM, seed, 16, 4, 4, ROW, 0, &mixer));
    REFUSED(revca_mixer_from_rule(ROOM, rule_150, 1, 0, 0, ROW, 4, &mixer));
    REFUSED(revca_mixer_from_rule(ROOM, rule_150, 1, 1, 1, RING, 0, &mixer));
    REFUSED(revca_mixer_from_rule(ROOM, rule_150, 1, 2, 1, ROW, 4, &mixer));
    REFUSED(revca_mixer_from_rule(ROOM, (const uint8_t[]){6}, 1, 1, 1, ROW, 4, &mixer));
    REFUSED(revca_mixer_from_rule(ROOM, (const uint8_t[]){7, 7}, 2, 1, 1, ROW, 4, &mixer));
    FAILS(REVCA_ERR_LIMIT, revca_mixer_derive_rule(ROOM, seed, 16, REVCA_MAX_MIXER_DEGREE, 1, ROW, 8, &mixer));
    FAILS(REVCA_ERR_LIMIT, revca_mixer_derive_rule(ROOM, seed, 16, UINT32_MAX, 9, ROW, 8, &mixer));
    FAILS(REVCA_ERR_LIMIT, revca_mixer_from_rule(ROOM, rule_150, 1, 1, 1, RING, REVCA_MAX_STEP_CELLS + 1ull, &mixer));
    FAILS(REVCA_ERR_IRREVERSIBLE, revca_mixer_from_rule(ROOM, rule_90, 1, 1, 1, RING, 8, &mixer));
    FAILS(REVCA_ERR_NOT_FOUND, revca_mixer_derive_rule(ROOM, seed, 16, 1, 1, ROW, 5, &mixer));
    CHECK(revca_mixer_rule_size(0) == 0 && revca_mixer_rule_size(REVCA_MAX_MIXER_DEGREE + 1) == 0);
    CHECK(revca_mixer_rule_size(REVCA_MAX_MIXER_DEGREE) == sizeof memory);
}

/* The mixer has blocks of 4 bytes. */
static void buffers(void) {
    uint8_t data[] = "twelve bytes";
    for (int is_inverse = 0; is_inverse < 2; is_inverse++) {
        revca_status (*const mix)(const revca_mixer *, const uint8_t *, uint8_t *, size_t) =
            is_inverse ? revca_mixer_inverse : revca_mixer_forward;
        EXPECT(REVCA_ERR_ARGUMENT, mix(NULL, data, data, 4));
        EXPECT(REVCA_ERR_ARGUMENT, mix(NULL, NULL, NULL, 0));
        EXPECT(REVCA_ERR_ARGUMENT, mix(mixer, NULL, data, 4));
        EXPECT(REVCA_ERR_ARGUMENT, mix(mixer, data, NULL, 4));
        EXPECT(REVCA_ERR_ARGUMENT, mix(mixer, data, data, SIZE_MAX - 3));
        for (size_t part = 1; part < 4; part++) {
            EXPECT(REVCA_ERR_ARGUMENT, mix(mixer, data, data + 8, part));
            EXPECT(REVCA_ERR_ARGUMENT, mix(mixer, data, data, 4 + part));
            EXPECT(REVCA_ERR_ARGUMENT, mix(mixer, data, data + part, 4));
            EXPECT(REVCA_ERR_ARGUMENT, mix(mixer, data + part, data, 4));
        }
        OK(mix(mixer, NULL, NULL, 0));
    }
    /* A wiped mixer is refused, and may be wiped again. */
    revca_mixer_wipe(mixer);
    EXPECT(REVCA_ERR_ARGUMENT, revca_mixer_forward(mixer, data, data, 4));
    EXPECT(REVCA_ERR_ARGUMENT, revca_mixer_inverse(mixer, data, data, 4));
    CHECK(revca_mixer_block_size(mixer) == 0 && revca_mixer_branch_number(mixer) == 0);
    revca_mixer_wipe(mixer);
    CHECK(holds_only(0, PAINT) && strcmp((char *)data, "twelve bytes") == 0);
}

int main(void) {
    pointers_and_lengths();
    mds_shapes();
    rule_shapes();
    OK(revca_mixer_derive_mds(ROOM, seed, 16, 2, 2, 1, &mixer));
    buffers();
    OK(revca_mixer_derive_rule(ROOM, seed, 16, 9, 9, RING, 30, &mixer));
    buffers();
    return passed("mixer misuse");
}
