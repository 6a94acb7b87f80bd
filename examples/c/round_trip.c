/* The shortest round trip: one step forward, and back. */
#include <revca.h>
#include <stdio.h>

int main(void) {
    uint8_t row[] = "mix it up"; /* 10 bytes, 80 cells */
    revca_rule *rule = NULL;
    revca_step *forward = NULL, *inverse = NULL;
    revca_error error;

    if (revca_rule_parse("11111", REVCA_CENTERED, &rule, &error) ||
        revca_forward_new(rule, REVCA_BOUNDARY_NULL, 80, 1, &forward, &error) ||
        revca_inverse_new(rule, REVCA_BOUNDARY_NULL, 80, 1, &inverse, &error)) {
        fprintf(stderr, "%s\n", error.message);
    } else {
        revca_step_apply(forward, row, row, sizeof row);
        for (size_t i = 0; i < sizeof row; i++) printf("%02x", row[i]);
        revca_step_apply(inverse, row, row, sizeof row);
        printf(" -> %s\n", (char *)row);
    }
    revca_step_free(inverse);
    revca_step_free(forward);
    revca_rule_free(rule);
    return error.status;
}
