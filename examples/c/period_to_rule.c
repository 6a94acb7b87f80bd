/* Goes from a period to a rule of least degree that has it, and counts all that do. */
#include "common.h"

/* A count can be too large to hold, which is no reason to fail. */
static void print_count(const char *label, revca_status status, revca_nat *count) {
    if (status == REVCA_ERR_LIMIT) {
        printf("%s: too many to hold\n", label);
    } else {
        must(status);
        print_nat(label, count);
    }
    revca_nat_free(count);
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fputs("usage: period_to_rule PERIOD\n  PERIOD  such as 84 or 2^127-1\n", stderr);
        return 2;
    }
    revca_nat *period, *count;
    revca_rule *rule;
    must(revca_nat_parse(argv[1], &period, &error));
    must(revca_rule_with_period(period, NULL, &rule, &error));
    print_rule("rule", rule, REVCA_FORMAT_POLYNOMIAL);
    print_radii(rule);
    print_period(rule);

    revca_status status = revca_count_rules(period, NULL, &count, &error);
    print_count("rules with this period", status, count);
    status = revca_count_rules_at_least(period, NULL, &count, &error);
    print_count("the paper's lower bound", status, count);

    revca_rule_free(rule);
    revca_nat_free(period);
    return 0;
}
