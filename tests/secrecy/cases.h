/* The shapes on which the calls of calls.h and mixer_calls.h run. */
#ifndef CASES_H
#define CASES_H

#include "calls.h"
#include "mixer_calls.h"

typedef void case_visitor(const test_case *);

/* One generation of a rule with no border zeros, which must be reversible. */
static test_case plain_case(const char *name, bool (*run)(const test_case *), revca_boundary boundary,
                            uint32_t left, uint32_t right, uint64_t cells) {
    const shape s = {
        .boundary = boundary, .left = left, .right = right, .highest = left + right, .cells = cells, .generations = 1};
    return (test_case){.name = name, .run = run, .shape = s, .wants_inverse = true, .seed_len = 32};
}
#define CASE(run, ...) plain_case(#run, run, __VA_ARGS__)

static void visit_engines(case_visitor *visit) {
    FILE *shapes = open_shapes();
    unsigned count = 0;
    for (shape s; next_shape(shapes, &s); count++) {
        test_case c = s.source == OF_RULE ? CASE(step_by_rule, 0, 0, 0, 0) : CASE(step_by_layer, 0, 0, 0, 0);
        c.shape = s;
        visit(&c);
    }
    REQUIRE(count > 0);
    fclose(shapes);
}

/* On a word, avx512 steps by diagonals only if they are few and the cells fill an integer type. */
static void visit_short_texts(case_visitor *visit) {
    for (uint32_t cells = 16; cells <= 64; cells *= 2) {
        test_case c = CASE(step_by_layer, REVCA_BOUNDARY_NULL, 1, cells / 32, cells);
        c.shape.source = OF_TEXT;
        visit(&c);
    }
}

/* An engine may have code of its own for each size of a small block, and each count of words in a rule. */
static void visit_widths(case_visitor *visit, revca_boundary boundary) {
    static const uint32_t cell_counts[] = {8, 16, 23, 32, 40, 48, 56, 64, 100, 128, 192, 250};
    for (size_t i = 0; i < COUNT(cell_counts); i++) {
        test_case c = CASE(step_by_rule, boundary, 4, 5, cell_counts[i]);
        visit(&c);
        c = CASE(step_by_rule, boundary, 70, 70, cell_counts[i]);
        if (cell_counts[i] > 64) visit(&c);
        c = CASE(step_by_layer, boundary, 4, 5, cell_counts[i]);
        c.shape.source = boundary == REVCA_BOUNDARY_NULL ? OF_TEXT : OF_LAYER;
        if (cell_counts[i] > 8) visit(&c);
    }
    for (uint32_t words = 1; words <= 8; words++) {
        const test_case c = CASE(step_by_rule, boundary, 32 * words - 3, 32 * words - 3, 2001);
        visit(&c);
    }
}

static void visit_refusals(case_visitor *visit, revca_boundary boundary) {
    static const struct {
        uint32_t radius;
        uint64_t cells;
    } sizes[] = {{4, 29}, {32, 257}, {257, 601}};
    for (size_t i = 0; i < (boundary <= REVCA_BOUNDARY_PERIODIC ? COUNT(sizes) : 1); i++) {
        test_case c = CASE(step_by_rule, boundary, sizes[i].radius, sizes[i].radius, sizes[i].cells);
        c.wants_inverse = false;
        visit(&c);
    }
}

static void visit_huge_verdicts(case_visitor *visit, revca_boundary boundary) {
    for (uint32_t radius = 20; radius < 1000; radius *= 3) {
        const test_case c = CASE(huge_verdict, boundary, radius, radius + 1, 0);
        visit(&c);
    }
}

static void visit_derivations(case_visitor *visit, revca_boundary boundary) {
    static const uint32_t radii[] = {4, 18, 64, 100, 200};
    for (size_t r = 0; r < COUNT(radii); r++) {
        test_case c = CASE(derive, boundary, radii[r], radii[r], 1024);
        c.seed_len = r % 2 ? 16 : MAX_SEED_BYTES;
        for (c.flags = 0; c.flags <= REVCA_MAXIMAL_PERIOD; c.flags++) visit(&c);
    }
}

static void visit_long_cycles(case_visitor *visit) {
    static const uint32_t cell_counts[] = {2, 31, 64, 130};
    for (size_t i = 0; i < COUNT(cell_counts); i++) {
        test_case c = CASE(derive, REVCA_BOUNDARY_NULL, 12, 12, cell_counts[i]);
        c.flags = REVCA_LONG_CYCLES | (i == 1 ? REVCA_MAXIMAL_PERIOD : 0);
        visit(&c);
    }
}

/* A search that goes on until it has marked both rules of its shape as tried. Both fall at the verdict. */
static void visit_hopeless_search(case_visitor *visit) {
    test_case c = CASE(derive, REVCA_BOUNDARY_NULL, 1, 1, 5);
    c.wants_inverse = false;
    visit(&c);
}

static void visit_layers(case_visitor *visit, revca_boundary boundary) {
    static const uint32_t cell_counts[] = {7, 32, 64, 133};
    for (size_t i = 0; i < COUNT(cell_counts); i++) {
        test_case c = CASE(layer_from_rule, boundary, 20, 30, cell_counts[i]);
        visit(&c);
        c = CASE(layer_from_hybrid, boundary, 1, 3, cell_counts[i]);
        c.wants_inverse = false; /* few random hybrids have one */
        visit(&c);
        c = CASE(layer_from_matrix, boundary, 0, 0, cell_counts[i]);
        if (boundary == REVCA_BOUNDARY_NULL) visit(&c);
    }
    for (uint32_t width = 5; width <= 67; width += 62) {
        test_case c = CASE(layer_from_stencil, boundary, width / 2 + 1, 2, 2 * width);
        c.sides[0] = width;
        c.wants_inverse = false;
        visit(&c);
    }
}

/* Lines of one chunk and of more, whole and ragged, side by side and interleaved. */
static void visit_mds_mixers(case_visitor *visit) {
    static const uint32_t shapes[][3] = {{16, 1, 1}, {32, 1, 1}, {21, 1, 1}, {16, 16, 2}, {3, 18, 2}, {128, 1, 1}};
    for (size_t i = 0; i < COUNT(shapes); i++) {
        test_case c = CASE(mds_mixer, 0, 0, 0, 8 * shapes[i][0] * shapes[i][1] * shapes[i][2]);
        memcpy(c.sides, shapes[i], sizeof c.sides);
        c.seed_len = i % 2 ? 16 : MAX_SEED_BYTES;
        visit(&c);
    }
}

static void visit_rule_mixers(case_visitor *visit, revca_boundary boundary) {
    static const uint32_t shapes[][3] = {{32, 32, 128}, {20, 9, 1001}, {70, 100, 77}, {150, 70, 1500}};
    for (size_t i = 0; i < COUNT(shapes); i++) {
        test_case c = CASE(mixer_from_rule, boundary, shapes[i][0], shapes[i][1], shapes[i][2]);
        visit(&c);
        c.wants_inverse = false;
        if (i == 1) visit(&c);
        c = CASE(derived_mixer, boundary, shapes[i][0], shapes[i][1], shapes[i][2]);
        if (i % 2 == 0) visit(&c);
    }
}

static void visit_cases(case_visitor *visit) {
    visit_mds_mixers(visit);
    for (revca_boundary boundary = 0; boundary <= REVCA_BOUNDARY_PERIODIC; boundary++) {
        visit_rule_mixers(visit, boundary);
        visit_huge_verdicts(visit, boundary);
        visit_derivations(visit, boundary);
        visit_widths(visit, boundary);
    }
    for (revca_boundary boundary = 0; boundary <= REVCA_BOUNDARY_MIRROR; boundary++) {
        visit_layers(visit, boundary);
        visit_refusals(visit, boundary);
    }
    visit_long_cycles(visit);
    visit_hopeless_search(visit);
    visit_engines(visit);
    visit_short_texts(visit);
}

#endif
