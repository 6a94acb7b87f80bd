/* Calls revca and neighbour.rs in turn, from one program. */
#include "../c/check.h"

uint32_t neighbour_echo(uint32_t value);

int main(void) {
    CHECK(neighbour_echo(1) == 1);
    revca_rule *rule = parsed_rule("11001");
    CHECK(neighbour_echo(2) == 2);
    check_period(rule, NULL, "15");
    revca_rule_free(rule);
    return 0;
}
