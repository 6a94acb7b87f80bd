// Computes a period, then steps a row of 40 cells forward and back.
#include <iostream>
#include <revca.hpp>

int main() try {
    const auto rule = revca::Rule::parse("11001");
    std::cout << "period " << rule.period().to_string() << '\n';

    const std::vector<std::uint8_t> row = {'r', 'e', 'v', 'c', 'a'};
    auto stepped = row;
    rule.forward(revca::Boundary::Periodic, 40).apply_in_place(stepped);
    if (stepped == row) return 1;
    rule.inverse(revca::Boundary::Periodic, 40).apply_in_place(stepped);
    if (stepped != row) return 1;
    std::cout << "step undone\n";
} catch (const revca::Error &error) {
    std::cerr << revca::status_name(error.status()) << ": " << error.what() << '\n';
    return 1;
}
