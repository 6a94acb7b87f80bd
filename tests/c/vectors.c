/* Runs the files of tests/vectors, whose heads describe the fields, through the C interface.
 * `vectors quick`, for emulators and slow CPUs, leaves out the steps that take cubic time on long rows. */
#include "check.h"

#include "mixer_vectors.h"

enum { LONGEST_LINE = 4096, MAX_QUICK_REFLECTING_CELLS = 1000 };

static bool quick;
static int left_out;

typedef struct {
    uint8_t data[LONGEST_LINE / 2];
    size_t len;
} bytes;

typedef struct {
    uint32_t left, right;
    bytes bits;
    revca_rule *rule;
} listed_rule;

static const char *next_field(void) {
    const char *field = strtok(NULL, " \n");
    CHECK(field != NULL);
    return field;
}

static uint64_t next_number(void) { return strtoull(next_field(), NULL, 10); }

static bytes next_bytes(void) {
    const char *hex = next_field();
    bytes result = {{0}, strlen(hex) / 2};
    for (size_t i = 0; i < result.len; i++)
        CHECK(sscanf(hex + 2 * i, "%2" SCNx8, &result.data[i]) == 1);
    return result;
}

static void check_same_rule(const revca_rule *rule, const listed_rule *wanted) {
    bytes got;
    OK(revca_rule_to_bits(rule, got.data, sizeof got.data, &got.len, NULL));
    CHECK(got.len == wanted->bits.len && memcmp(got.data, wanted->bits.data, got.len) == 0);
    CHECK(revca_rule_left(rule) == wanted->left && revca_rule_right(rule) == wanted->right);
}

static void check_text_forms(const listed_rule *listed) {
    static char text[8 * 8 * LONGEST_LINE];
    for (uint32_t format = REVCA_FORMAT_COEFFICIENTS; format <= REVCA_FORMAT_HEX; format++) {
        size_t len;
        revca_rule *reread;
        OK(revca_rule_to_string(listed->rule, format, text, sizeof text, &len, NULL));
        OK(revca_rule_parse(text, (int32_t)listed->right, &reread, NULL));
        check_same_rule(reread, listed);
        revca_rule_free(reread);
    }
}

static void period_case(const listed_rule *listed) { check_period(listed->rule, NULL, next_field()); }

static void verdict_case(const listed_rule *listed) {
    const revca_boundary boundary = (revca_boundary)next_number();
    const uint64_t cells = next_number();
    const bool wanted = next_number();
    CHECK(is_reversible(listed->rule, boundary, cells) == wanted);

    revca_nat *count;
    bool verdict;
    OK(revca_nat_from_u64(cells, &count, NULL));
    OK(revca_is_reversible_nat(listed->rule, boundary, count, &verdict, NULL));
    CHECK(verdict == wanted);
    revca_nat_free(count);

    uint8_t bitmap;
    OK(revca_scan(listed->rule, boundary, cells, 1, &bitmap, 1, NULL, NULL));
    CHECK(bitmap == wanted);

    uint64_t next;
    revca_status status = revca_next_reversible(listed->rule, boundary, cells, &next, NULL);
    if (wanted) CHECK(status == REVCA_OK && next == cells);
    else if (status == REVCA_OK) CHECK(next > cells);
    else CHECK(status == REVCA_ERR_NOT_FOUND || (status == REVCA_ERR_LIMIT && reflects(boundary)));
}

/* Applies the step apart and, by its routine, in place; then frees it. */
static void check_step(revca_step *step, const bytes *from, const bytes *to) {
    bytes apart, in_place = *from;
    OK(revca_step_apply(step, from->data, apart.data, from->len));
    OK(revca_step_routine(step)(step, in_place.data, in_place.data, from->len));
    CHECK(memcmp(apart.data, to->data, to->len) == 0);
    CHECK(memcmp(in_place.data, to->data, to->len) == 0);
    revca_step_free(step);
}

static void step_case(const listed_rule *listed) {
    const revca_boundary boundary = (revca_boundary)next_number();
    const uint64_t cells = next_number();
    const bool reversible = next_number();
    const uint64_t generations = next_number();
    const bytes before = next_bytes(), after = next_bytes();
    if (quick && reflects(boundary) && cells > MAX_QUICK_REFLECTING_CELLS) {
        left_out++;
        return;
    }

    revca_step *step;
    OK(revca_forward_new(listed->rule, boundary, cells, generations, &step, NULL));
    check_step(step, &before, &after);
    EXPECT(reversible ? REVCA_OK : REVCA_ERR_IRREVERSIBLE,
           revca_inverse_new(listed->rule, boundary, cells, generations, &step, NULL));
    if (reversible) check_step(step, &after, &before);
}

static void derive_case(const listed_rule *listed) {
    const revca_boundary boundary = (revca_boundary)next_number();
    const uint64_t cells = next_number();
    const uint32_t flags = (uint32_t)next_number();
    const bytes seed = next_bytes();

    revca_rule *derived;
    OK(revca_rule_derive(seed.data, seed.len, listed->left, listed->right, boundary, cells, flags,
                         NULL, &derived, NULL));
    check_same_rule(derived, listed);
    revca_rule_free(derived);
}

static struct {
    const char *name;
    void (*run)(const listed_rule *);
    int runs;
} kinds[] = {
    {"period", period_case, 0},
    {"verdict", verdict_case, 0},
    {"step", step_case, 0},
    {"derive", derive_case, 0},
};

static void run_line(char *line) {
    const char *name = strtok(line, " ");
    size_t kind = 0;
    while (strcmp(kinds[kind].name, name) != 0) CHECK(++kind < COUNT(kinds));

    listed_rule listed;
    listed.left = (uint32_t)next_number();
    listed.right = (uint32_t)next_number();
    listed.bits = next_bytes();
    OK(revca_rule_from_bits(listed.bits.data, listed.bits.len, listed.left, listed.right,
                            &listed.rule, NULL));
    check_text_forms(&listed);
    kinds[kind].run(&listed);
    kinds[kind].runs++;
    CHECK(strtok(NULL, " \n") == NULL);
    revca_rule_free(listed.rule);
}

static void run_mixer_line(char *line) { CHECK(mixer_line_passes(line)); }

static void run_file(const char *path, void (*run)(char *line)) {
    static char line[LONGEST_MIXER_LINE + 1];
    FILE *file = fopen(path, "r");
    int cases = 0;
    CHECK(file != NULL);
    for (int number = 1; fgets(line, sizeof line, file); number++) {
        SET_CONTEXT("%s, line %d", path, number);
        if (line[0] == '#') continue;
        run(line);
        cases++;
    }
    CHECK(cases > 0);
    fclose(file);
}

int main(int argc, char **argv) {
    quick = argc > 1 && strcmp(argv[1], "quick") == 0;
    run_file("tests/vectors/vectors.txt", run_line);
    run_file("tests/vectors/mixers.txt", run_mixer_line);
    for (size_t kind = 0; kind < COUNT(kinds); kind++) CHECK(kinds[kind].runs > 0);
    if (quick) printf("vectors: left out %d long reflecting steps\n", left_out);
    return passed("vectors");
}
