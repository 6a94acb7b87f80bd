// Runs the shared test vectors, given on standard input, through revca.hpp.
#include <array>
#include <iostream>
#include <map>
#include <sstream>

#include "check.hpp"

using namespace revca;

static void check_period(const Rule &rule, const std::string &wanted) {
    CHECK(rule.period().to_string() == wanted);
    const auto [divisor, multiple] = rule.period_bounds();
    CHECK(divisor == Nat::parse(wanted) && multiple == divisor);
}

static void check_verdict(const Rule &rule, Boundary boundary, std::uint64_t cells, bool wanted) {
    CHECK(rule.is_reversible(boundary, cells) == wanted);
    CHECK(rule.is_reversible(boundary, Nat::from_u64(cells)) == wanted);
    std::uint8_t bitmap[1];
    rule.scan(boundary, cells, 1, bitmap);
    CHECK(bitmap[0] == wanted);
    if (wanted) CHECK(rule.next_reversible(boundary, cells) == cells);
    if (wanted) CHECK(rule.next_reversible_with(boundary, cells, {}) == cells);
}

static void check_step(const Rule &rule, Boundary boundary, std::uint64_t cells, std::istream &fields) {
    const bool reversible = next<bool>(fields);
    const auto generations = next<std::uint64_t>(fields);
    const SecretBytes before = next_bytes(fields), after = next_bytes(fields);
    SecretBytes rows(before.size());
    rule.forward(boundary, cells, generations).apply(before, rows);
    CHECK(rows == after);
    THROWS(reversible ? REVCA_OK : REVCA_ERR_IRREVERSIBLE,
           rule.inverse(boundary, cells, generations).apply_in_place(rows));
    CHECK(rows == (reversible ? before : after));
}

static void check_case(const std::string &kind, std::istream &fields) {
    const auto left = next<std::uint32_t>(fields), right = next<std::uint32_t>(fields);
    const SecretBytes bits = next_bytes(fields);
    const auto is_listed = [&](const Rule &rule) {
        return rule.left() == left && rule.right() == right && rule.to_bits() == bits;
    };
    const Rule rule = Rule::from_bits(bits, left, right);
    for (Format format : {Format::Coefficients, Format::Polynomial, Format::Hex})
        CHECK(is_listed(Rule::parse(rule.to_string(format), right)));
    if (kind == "period") return check_period(rule, next<std::string>(fields));

    constexpr std::array boundaries = {Boundary::Null, Boundary::Periodic, Boundary::Reflect, Boundary::Mirror};
    const Boundary boundary = boundaries.at(next<std::size_t>(fields));
    const auto cells = next<std::uint64_t>(fields);
    if (kind == "verdict") return check_verdict(rule, boundary, cells, next<bool>(fields));
    if (kind == "step") return check_step(rule, boundary, cells, fields);

    CHECK(kind == "derive");
    const auto flags = next<std::uint32_t>(fields);
    const RuleSpec spec{left, right, boundary, cells, (flags & REVCA_MAXIMAL_PERIOD) != 0};
    const auto derive = flags & REVCA_LONG_CYCLES ? Rule::derive_with_long_cycles : Rule::derive;
    CHECK(is_listed(derive(next_bytes(fields), spec, {})));
}

int main() {
    std::map<std::string, int> cases;
    for (std::string line; std::getline(std::cin, line);) {
        if (line[0] == '#') continue;
        std::istringstream fields(line);
        const auto kind = next<std::string>(fields);
        try {
            check_case(kind, fields);
        } catch (const std::exception &failure) {
            std::cerr << failure.what() << "\n  case: " << line << '\n';
            return 1;
        }
        cases[kind]++;
    }
    CHECK(cases.size() == 4);
    for (const auto &[kind, count] : cases) std::cout << kind << ": " << count << " cases ok in C++\n";
}
