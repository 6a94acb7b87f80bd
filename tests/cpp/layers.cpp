// revca::Layer, the reflecting boundaries and long cycles.
#include <iostream>
#include <random>

#include "check.hpp"

using namespace revca;
using namespace std::chrono_literals;

static Layer ascon() { return Layer::parse_strict("x ^ rotr(x, 19) ^ rotr(x, 28)", 64); }
static Layer sm4() { return Layer::parse_strict("x ^ (x <<< 2) ^ (x <<< 10) ^ (x <<< 18) ^ (x <<< 24)", 32); }

// Cell 0 is copied to both cells, and cell 1 is lost.
static Layer lossy() { return Layer::from_matrix(SecretBytes{0b11, 0}, 2); }

// Too large and too dense for the bounds on its branch number to meet.
static Layer dense() {
    SecretBytes images(1024 * 128);
    std::mt19937 random;
    for (auto &byte : images) byte = static_cast<std::uint8_t>(random() % 251);
    return Layer::from_matrix(images, 1024);
}

static SecretBytes block(std::uint32_t word) {
    SecretBytes bytes;
    for (int shift = 0; shift < 32; shift += 8) bytes.push_back(static_cast<std::uint8_t>(word >> shift));
    return bytes;
}

static SecretBytes image(const Layer &layer, SecretBytes row) {
    layer.step().apply_in_place(row);
    return row;
}

static void ascon_has_branch_number_4_and_order_64() {
    const Layer layer = ascon();
    CHECK(layer.cells() == 64 && layer.block_size() == 8);
    const auto bounds = layer.branch_number(1);
    CHECK(bounds.at_least == 4 && bounds.at_most == 4);
    const auto [shortest, longest] = layer.cycles();
    CHECK(shortest.to_u64() == 1 && longest.to_u64() == 64);
    const Rule minimal = layer.minimal_polynomial();
    CHECK(minimal.to_string(Format::Polynomial) == "x^64+1" && minimal.right() == 0);
    CHECK(layer.power(63).to_matrix() == layer.inverse().to_matrix());
    CHECK(layer.power(Nat::parse("2^100")).to_matrix() == Layer::parse("x", 64).to_matrix());
    CHECK(layer.kernel().empty() && layer.fixed_rows() == SecretBytes(8, 0xff));
}

static void sm4_has_branch_number_5_in_bytes() {
    for (const auto branch : {Layer::Branch::Differential, Layer::Branch::Linear})
        CHECK(sm4().branch_number(8, branch).at_least == 5);
    const SecretBytes witness = sm4().branch_number(8).witness;
    int nonzero_bytes = 0;
    for (const SecretBytes &row : {witness, image(sm4(), witness)})
        for (const std::uint8_t byte : row) nonzero_bytes += byte != 0;
    CHECK(nonzero_bytes == 5);
}

// From its default seed, MT19937's first state word is 2601187879 and its first output 3499211612.
static void the_tempering_of_mt19937_is_undone() {
    const Layer tempering = Layer::parse("y ^= y >> 11; y ^= (y << 7) & 0x9d2c5680", 32)
                                .then(Layer::parse("y ^= (y << 15) & 0xefc60000; y ^= y >> 18", 32));
    const SecretBytes state = block(2601187879), output = block(3499211612);
    CHECK(image(tempering, state) == output);
    CHECK(image(tempering.inverse(), output) == state);
    CHECK(tempering.solve(output) == state);
}

static void a_layer_without_an_inverse() {
    const Layer layer = lossy();
    CHECK(layer.to_matrix() == SecretBytes{0b11, 0});
    CHECK(layer.kernel() == SecretBytes{0b10} && layer.fixed_rows() == SecretBytes{0b11});
    CHECK(Layer::from_matrix(SecretBytes(9 * 2), 9).kernel().size() == 9 * 2);
    CHECK(layer.branch_number(1).at_most == 1 && layer.branch_number(1, Layer::Branch::Linear).at_most == 2);
    THROWS(REVCA_ERR_IRREVERSIBLE, layer.inverse());
    THROWS(REVCA_ERR_NOT_FOUND, layer.solve(SecretBytes{0b01}));
    THROWS(REVCA_ERR_NOT_FOUND, layer.full_diffusion());
}

static void layers_of_automata() {
    // Rule 150 takes a b c to b, a+b+c, b if the edge cells are repeated, and to a, a+b+c, c if not.
    const Rule rule = Rule::parse("rule 150");
    CHECK(Layer::from_rule(rule, Boundary::Reflect, 3).to_matrix() == SecretBytes{0b010, 0b111, 0b010});
    CHECK(Layer::from_rule(rule, Boundary::Mirror, 3).to_matrix() == SecretBytes{0b011, 0b010, 0b110});
    CHECK(Layer::from_rule(rule, Boundary::Null, 10).full_diffusion() == 9);

    // The 90/150 hybrid 0101 has the longest cycle that 4 cells allow.
    const Layer hybrid = Layer::from_hybrid(SecretBytes{0xf, 0b0101, 0xf}, 1, 1, Boundary::Null, 4);
    CHECK(hybrid.cycles().shortest.to_u64() == 15);
    const Layer rotation = Layer::from_hybrid(SecretBytes{0, 0b111}, 1, 0, Boundary::Periodic, 3);
    CHECK(rotation.to_matrix() == SecretBytes{0b010, 0b100, 0b001});
}

static void keys_with_long_cycles() {
    const RuleSpec spec{8, 8, Boundary::Null, 61}, ring{8, 8, Boundary::Periodic, 61};
    const SecretBytes seed(16, 1);
    for (const Rule &rule : {Rule::derive_with_long_cycles(seed, spec), Rule::random_with_long_cycles(spec)})
        CHECK(Layer::from_rule(rule, Boundary::Null, 61).cycles().shortest == Nat::parse("2^61-1"));
    THROWS(REVCA_ERR_ARGUMENT, Rule::derive_with_long_cycles(seed, ring));
    THROWS(REVCA_ERR_ARGUMENT, Rule::random_with_long_cycles(ring));
}

static void long_work_stops() {
    const Layer layer = dense();
    const auto bounds = layer.branch_number(1, Layer::Branch::Differential, 1ms);
    CHECK(bounds.at_least < bounds.at_most);

    Options cancel;
    cancel.set_progress([](auto, auto) { return Flow::Cancel; });
    THROWS(REVCA_ERR_CANCELLED, layer.power(UINT64_MAX, cancel));
    THROWS(REVCA_ERR_CANCELLED, layer.minimal_polynomial(cancel));
    THROWS(REVCA_ERR_CANCELLED, layer.cycles(cancel));
    THROWS(REVCA_ERR_CANCELLED, layer.full_diffusion(cancel));
    THROWS(REVCA_ERR_CANCELLED, layer.branch_number(1, Layer::Branch::Differential, 0ms, cancel));
}

static void bad_input_throws() {
    const Rule rule = Rule::parse("111");
    THROWS(REVCA_ERR_SYNTAX, Layer::parse("x + (x << 1)", 8));
    THROWS(REVCA_ERR_SYNTAX, Layer::parse(std::string_view("x\0 ^ 1", 6), 8));
    THROWS(REVCA_ERR_SYNTAX, Layer::parse_strict("x >>> 1", 8));
    CHECK(Layer::parse("x >>> 1", 8).to_matrix()[0] == 0x80);
    THROWS(REVCA_ERR_ARGUMENT, Layer::parse("x", 0));
    THROWS(REVCA_ERR_LIMIT, Layer::from_rule(rule, Boundary::Null, REVCA_MAX_LAYER_CELLS + 1));
    THROWS(REVCA_ERR_LIMIT, rule.forward(Boundary::Mirror, REVCA_MAX_LAYER_CELLS + 1));
    THROWS(REVCA_ERR_ARGUMENT, Layer::from_matrix(SecretBytes(3), 2));
    THROWS(REVCA_ERR_ARGUMENT, Layer::from_hybrid(SecretBytes(2), 1, 1, Boundary::Null, 4));
    THROWS(REVCA_ERR_ARGUMENT, ascon().then(sm4()));
    THROWS(REVCA_ERR_ARGUMENT, sm4().solve(SecretBytes{}));
    THROWS(REVCA_ERR_ARGUMENT, sm4().solve(SecretBytes(5)));
    THROWS(REVCA_ERR_ARGUMENT, sm4().branch_number(0));
    THROWS(REVCA_ERR_ARGUMENT, sm4().branch_number(5));
    THROWS(REVCA_ERR_ARGUMENT, sm4().branch_number(8, static_cast<Layer::Branch>(2)));
    THROWS(REVCA_ERR_ARGUMENT, sm4().branch_number(8, Layer::Branch::Linear, -1ms));
}

int main() {
    ascon_has_branch_number_4_and_order_64();
    sm4_has_branch_number_5_in_bytes();
    the_tempering_of_mt19937_is_undone();
    a_layer_without_an_inverse();
    layers_of_automata();
    keys_with_long_cycles();
    long_work_stops();
    bad_input_throws();
    std::cout << "layers in C++: ok\n";
}
