/* Goes from a primitive polynomial to a hybrid automaton of rules 90 and 150, and shows that one cycle
 * passes through every row but 0. Other irreducible polynomials give shorter cycles. */
#include <string.h>

#include "common.h"

enum { MAX_BYTES = REVCA_MAX_LAYER_CELLS / 8, MAX_CELLS_WALKED = 24, MAX_CELLS_DRAWN = 6 };

/* Every cell takes both neighbours, and a cell of rule 150 itself too. */
static revca_layer *hybrid_of(const uint8_t *rule_150_cells, size_t len, uint32_t cells) {
    uint8_t masks[3 * MAX_BYTES];
    revca_layer *hybrid;
    memset(masks, 0xff, 3 * len);
    memcpy(masks + len, rule_150_cells, len);
    must(revca_layer_from_hybrid(masks, 3 * len, 1, 1, REVCA_BOUNDARY_NULL, cells, &hybrid, &error));
    return hybrid;
}

/* Until the row comes back. Only under the polynomial x does it become 0 instead. */
static void walk(const revca_layer *hybrid, uint32_t cells) {
    revca_step *step;
    uint64_t row = 1, generations = 0;
    must(revca_layer_step(hybrid, &step, &error));
    do {
        if (cells <= MAX_CELLS_DRAWN) {
            printf("%2" PRIu64 " ", generations);
            for (uint32_t i = 0; i < cells; i++) putchar(row >> i & 1 ? '#' : '.');
            putchar('\n');
        }
        row = step_word(step, row);
        generations++;
    } while (row > 1);
    printf("a lone 1 in cell 0 passed through %" PRIu64 " of the %" PRIu64 " rows other than 0\n",
           generations, (UINT64_C(1) << cells) - 1);
    revca_step_free(step);
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fputs("usage: hybrid POLYNOMIAL\n  POLYNOMIAL  a primitive one, such as x^4+x+1\n", stderr);
        return 2;
    }
    revca_rule *polynomial;
    uint8_t rule_150_cells[MAX_BYTES];
    size_t len;
    must(revca_rule_parse(argv[1], 0, &polynomial, &error));
    must(revca_rule_to_90_150(polynomial, NULL, rule_150_cells, sizeof rule_150_cells, &len, &error));
    const uint32_t cells = revca_rule_left(polynomial);
    revca_rule_free(polynomial);

    fputs("rules, from cell 0:", stdout);
    for (uint32_t i = 0; i < cells; i++) fputs(rule_150_cells[i / 8] >> i % 8 & 1 ? " 150" : " 90", stdout);
    putchar('\n');

    /* This needs no walk, so it serves for any number of cells. */
    revca_layer *hybrid = hybrid_of(rule_150_cells, len, cells);
    revca_nat *shortest, *longest;
    must(revca_layer_cycles(hybrid, NULL, &shortest, &longest, &error));
    print_nat("shortest cycle", shortest);
    revca_nat_free(longest);
    revca_nat_free(shortest);

    if (cells <= MAX_CELLS_WALKED) walk(hybrid, cells);
    revca_layer_free(hybrid);
    return 0;
}
