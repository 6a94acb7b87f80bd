/* A rule from bits, and its forward step. */
#include <revca.h>

int main(void) {
    const uint8_t bits[] = {0x1f};
    uint8_t row[10] = {1};
    revca_rule *rule = NULL;
    revca_step *step = NULL;
    int failed = revca_rule_from_bits(bits, sizeof bits, 2, 2, &rule, NULL) ||
                 revca_forward_new(rule, REVCA_BOUNDARY_NULL, 80, 1, &step, NULL) ||
                 revca_step_apply(step, row, row, sizeof row);
    revca_step_free(step);
    revca_rule_free(rule);
    return failed || row[0] != 7;
}
