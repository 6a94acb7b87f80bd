/* Runs one line of tests/vectors/mixers.txt. It needs no C library, so that firmware can too. */
#ifndef MIXER_VECTORS_H
#define MIXER_VECTORS_H

#include <revca.h>

enum { LONGEST_MIXER_LINE = 20000 };

typedef struct {
    uint8_t data[LONGEST_MIXER_LINE / 4];
    size_t len;
} hex_field;

/* Each of these moves `*text` past its field, and the space or line end that follows. */

static uint32_t read_decimal(const char **text) {
    uint32_t number = 0;
    for (char digit; (digit = *(*text)++) > ' ';) number = 10 * number + (uint32_t)(digit - '0');
    return number;
}

static void read_hex(const char **text, hex_field *field) {
    size_t digits = 0;
    for (char digit; (digit = *(*text)++) > ' '; digits++) {
        uint8_t *byte = &field->data[digits / 2];
        *byte = (uint8_t)(*byte << 4 | (digit >= 'a' ? digit - 'a' + 10 : digit - '0'));
    }
    field->len = digits / 2;
}

static bool are_equal(const uint8_t *bytes, const hex_field *wanted) {
    for (size_t i = 0; i < wanted->len; i++)
        if (bytes[i] != wanted->data[i]) return false;
    return wanted->len > 0;
}

static bool mixer_line_passes(const char *line) {
    static uint8_t memory[1 + REVCA_MIXER_MDS_SIZE(3, 128, 1)], blocks[LONGEST_MIXER_LINE / 4];
    static hex_field key, before, after;
    const char kind = *line;
    while (*line++ != ' ') continue;
    const uint32_t a = read_decimal(&line), b = read_decimal(&line), c = read_decimal(&line), d = read_decimal(&line);
    read_hex(&line, &key);
    read_hex(&line, &before);
    read_hex(&line, &after);

    revca_mixer *mixer;
    const size_t size = kind == 'm' ? REVCA_MIXER_MDS_SIZE(a, b, c) : REVCA_MIXER_RULE_SIZE(a + b);
    const revca_status status =
        kind == 'm'   ? revca_mixer_derive_mds(memory + 1, size, key.data, key.len, a, b, c, &mixer)
        : kind == 'd' ? revca_mixer_derive_rule(memory + 1, size, key.data, key.len, a, b, c, d, &mixer)
                      : revca_mixer_from_rule(memory + 1, size, key.data, key.len, a, b, c, d, &mixer);
    const bool passes = status == REVCA_OK && size < sizeof memory &&
                        size == (kind == 'm' ? revca_mixer_mds_size(a, b, c) : revca_mixer_rule_size(a + b)) &&
                        revca_mixer_block_size(mixer) == (kind == 'm' ? a * b * c : (d + 7) / 8) &&
                        revca_mixer_branch_number(mixer) == (kind == 'm' ? d : 0) &&
                        revca_mixer_forward(mixer, before.data, blocks, before.len) == REVCA_OK &&
                        are_equal(blocks, &after) &&
                        revca_mixer_inverse(mixer, blocks, blocks, after.len) == REVCA_OK && are_equal(blocks, &before);
    revca_mixer_wipe(mixer);
    return passes;
}

#endif
