/* A rule from a seed, and both its steps. */
#include <revca.h>

int main(void) {
    const uint8_t seed[32] = {0};
    uint8_t row[16] = {1};
    revca_rule *rule = NULL;
    revca_step *forward = NULL, *inverse = NULL;
    int failed = revca_rule_derive(seed, sizeof seed, 32, 32, REVCA_BOUNDARY_NULL, 128, 0, NULL, &rule, NULL) ||
                 revca_forward_new(rule, REVCA_BOUNDARY_NULL, 128, 1, &forward, NULL) ||
                 revca_inverse_new(rule, REVCA_BOUNDARY_NULL, 128, 1, &inverse, NULL) ||
                 revca_step_apply(forward, row, row, sizeof row) || revca_step_apply(inverse, row, row, sizeof row);
    revca_step_free(forward);
    revca_step_free(inverse);
    revca_rule_free(rule);
    return failed || row[0] != 1;
}
