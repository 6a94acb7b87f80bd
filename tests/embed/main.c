/* A new user's first program. It prints what examples/cpp/round_trip.cpp prints. */
#include <inttypes.h>
#include <revca.h>
#include <stdio.h>

int main(void) {
    revca_rule *rule = NULL;
    revca_nat *period = NULL;
    revca_step *forward = NULL, *inverse = NULL;
    uint64_t value = 0;
    uint8_t row = 0x5a;
    if (!revca_rule_parse("11001", REVCA_CENTERED, &rule, NULL) &&
        !revca_period(rule, NULL, &period, NULL) && !revca_nat_to_u64(period, &value, NULL))
        printf("period %" PRIu64 "\n", value);
    if (!revca_forward_new(rule, REVCA_BOUNDARY_PERIODIC, 8, 1, &forward, NULL) &&
        !revca_inverse_new(rule, REVCA_BOUNDARY_PERIODIC, 8, 1, &inverse, NULL) &&
        !revca_step_apply(forward, &row, &row, 1) && row != 0x5a &&
        !revca_step_apply(inverse, &row, &row, 1) && row == 0x5a)
        puts("step undone");
    revca_step_free(inverse);
    revca_step_free(forward);
    revca_nat_free(period);
    revca_rule_free(rule);
    return 0;
}
