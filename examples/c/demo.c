/* The first half of `make demo`: periods and verdicts. step_file.c is the second. */
#include "common.h"

static void show(const char *title, const char *text) {
    const uint64_t trillion = 1000000000000;
    revca_rule *rule;
    uint64_t cells;
    must(revca_rule_parse(text, REVCA_CENTERED, &rule, &error));
    printf("\n%s: %s\n", title, text);
    print_radii(rule);
    print_period(rule);
    print_reversible_counts(rule, REVCA_BOUNDARY_NULL);
    must(revca_next_reversible(rule, REVCA_BOUNDARY_NULL, trillion, &cells, &error));
    printf("the first from 10^12 on: %" PRIu64 "\n", cells);
    revca_rule_free(rule);
}

int main(void) {
    printf("revca %s, on the %s back end\n", revca_version(), revca_backend());
    show("The paper's rule", "11111");
    show("The polynomial of xoshiro128", "0x100fc65a2006254b11b489db6de18fc01");
    return 0;
}
