// Layers from functions and stencils, invariant factors, recurrences and key files.
#include <iostream>

#include "check.hpp"

using namespace revca;

static void gray(Bytes row, MutableBytes image) { image.data()[0] = static_cast<std::uint8_t>(row.data()[0] ^ row.data()[0] >> 1); }

static void a_closure_gives_its_layer() {
    const SecretBytes images{0b0001, 0b0011, 0b0110, 0b1100};
    CHECK(Layer::from_function(4, gray).to_matrix() == images);

    const auto affine = [added = 5](Bytes row, MutableBytes image) {
        gray(row, image);
        image.data()[0] ^= added;
    };
    SecretBytes constant(1);
    CHECK(Layer::from_function(4, affine, constant).to_matrix() == images && constant[0] == 5);
    THROWS(REVCA_ERR_ARGUMENT, Layer::from_function(4, affine));
    THROWS(REVCA_ERR_ARGUMENT, Layer::from_function(9, affine, constant));
    THROWS(REVCA_ERR_ARGUMENT, Layer::from_function(4, [](Bytes row, MutableBytes image) { image.data()[0] = 3 * row.data()[0]; }));
    THROWS(REVCA_ERR_ARGUMENT, Layer::from_function(4, {}));
    THROWS(REVCA_ERR_LIMIT, Layer::from_function(UINT64_MAX, gray));
}

static void its_exception_is_thrown_again() {
    int calls = 0, caught = 0;
    try {
        Layer::from_function(8, [&](Bytes, MutableBytes) {
            // A call of its own, which fails, must not take the place of the outer one.
            THROWS(REVCA_ERR_SYNTAX, Rule::parse("?"));
            if (++calls == 3) throw 42;
        });
    } catch (int thrown) {
        caught = thrown;
    }
    CHECK(caught == 42 && calls == 3);
}

static void lights_out_on_5_by_5_has_a_kernel_of_dimension_2() {
    const SecretBytes plus{0b10111010, 0};
    CHECK(Layer::from_stencil(plus, 3, 3, Boundary::Null, 5, 5).kernel().size() == 2 * 4);
    THROWS(REVCA_ERR_ARGUMENT, Layer::from_stencil(plus, 4, 3, Boundary::Null, 5, 5));
}

static void polynomials() {
    const auto factors = Layer::parse_strict("rotl(x, 4)", 8).invariant_factors();
    CHECK(factors.size() == 4 && factors[3].to_string(Format::Polynomial) == "x^2+1");
    CHECK(Rule::from_sequence(SecretBytes{0b10010001, 0b10101}, 13).to_string(Format::Polynomial) == "x^4+x+1");
    THROWS(REVCA_ERR_ARGUMENT, Rule::from_sequence(SecretBytes(1), 13));
}

static void a_key_file_is_read_and_written() {
    const char *const text = "revca key 1\nleft 20\nright 27\nboundary periodic\ncells 100\nbits 214eb9299698\ncheck a2018663bac253db\n";
    const KeyFile key = KeyFile::parse(text);
    CHECK(key.rule.left() == 20 && key.boundary == Boundary::Periodic && key.cells == 100);
    KeyFile::Text written = key.to_string();
    CHECK(written == text);
    written[written.find("100")] = '2';
    THROWS(REVCA_ERR_SYNTAX, KeyFile::parse(written));
}

int main() {
    a_closure_gives_its_layer();
    its_exception_is_thrown_again();
    lights_out_on_5_by_5_has_a_kernel_of_dimension_2();
    polynomials();
    a_key_file_is_read_and_written();
    std::cout << "inputs in C++: ok\n";
}
