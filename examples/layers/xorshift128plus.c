/* Vigna's generator xorshift128+, with the shifts 23, 18 and 5, in a program of its own. */
#include <inttypes.h>
#include <stdio.h>

struct generator {
    uint64_t words[2];
};

static uint64_t next(struct generator *g) {
    uint64_t older = g->words[0];
    const uint64_t newer = g->words[1], output = older + newer;
    older ^= older << 23;
    g->words[0] = newer;
    g->words[1] = older ^ (older >> 18) ^ newer ^ (newer >> 5);
    return output;
}

int main(void) {
    struct generator g = {{1, 2}};
    for (int i = 0; i < 4; i++) printf("%" PRIu64 "\n", next(&g));
    return 0;
}
