// What revca.hpp adds to the C interface, and the calls that the vectors do not reach.
#include <array>
#include <atomic>
#include <cstdlib>
#include <iostream>
#include <set>
#include <thread>

#include "check.hpp"

using namespace revca;
using namespace std::chrono_literals;
using Row = std::vector<std::uint8_t>;

template <class... Types>
constexpr bool move_only = ((std::is_nothrow_move_constructible_v<Types> &&
                             std::is_nothrow_move_assignable_v<Types> &&
                             !std::is_copy_constructible_v<Types> && !std::is_copy_assignable_v<Types>) && ...);
static_assert(move_only<Nat, Options, Rule, Step, RuleIter, Layer>);

template <class T, class = void> constexpr bool made_from_zero = false;
template <class T> constexpr bool made_from_zero<T, std::void_t<decltype(T(0))>> = true;
static_assert(made_from_zero<int> && !made_from_zero<Nat>, "0 must not pass for a null handle");
static_assert(!std::is_convertible_v<const Row &, MutableBytes>);

// Counts the freed blocks that still begin with `watched`. Inlined, it would draw a false warning.
static constexpr std::string_view watched = "1011011101111011111";
static std::atomic<int> unwiped_blocks;
[[gnu::noinline]] void *operator new(std::size_t size) { return std::calloc(size, 1); }
[[gnu::noinline]] void operator delete(void *block) noexcept { std::free(block); }
[[gnu::noinline]] void operator delete(void *block, std::size_t size) noexcept {
    if (size >= watched.size() && std::string_view(static_cast<char *>(block), watched.size()) == watched)
        unwiped_blocks++;
    std::free(block);
}

// The watched bytes are one block of 152 cells, and here the first of a matrix.
static SecretBytes matrix_of_watched() {
    SecretBytes matrix(watched.begin(), watched.end());
    matrix.resize(152 * watched.size());
    return matrix;
}

static void copies_of_secrets_are_wiped() {
    Row bits(watched.begin(), watched.end());
    CHECK(Rule::parse(watched).degree() == 18);
    CHECK(Rule::from_bits(bits, 75, 74).to_bits()[0] == watched[0]);
    CHECK(Layer::from_matrix(matrix_of_watched(), 152).to_matrix()[0] == watched[0]);
    CHECK(Layer::parse("x", 152).solve(bits)[0] == watched[0]);
    CHECK(unwiped_blocks == 0);
    Row().swap(bits);
    CHECK(unwiped_blocks == 1); // a plain vector shows that the watch works
}

static void numbers_and_names() {
    CHECK(Nat::from_bytes(Row{1, 2}).to_u64() == 258);
    CHECK(Nat::parse("2^16+3").to_bytes() == Row{1, 0, 3});
    CHECK(Nat::from_u64(0).to_bytes().empty() && Nat::from_bytes(Row{}).to_string() == "0");
    CHECK(Nat::from_u64(1) != Nat::from_u64(256));
    THROWS(REVCA_ERR_LIMIT, Nat::parse("2^64").to_u64());
    CHECK(std::string(version()) == REVCA_VERSION && backend() == revca_backend());
    CHECK(std::string(status_name(REVCA_ERR_LIMIT)) == "REVCA_ERR_LIMIT");
}

static void errors_carry_the_message_from_c() {
    revca_rule *none;
    revca_error wanted;
    CHECK(revca_rule_parse("150", REVCA_CENTERED, &none, &wanted) == REVCA_ERR_SYNTAX);
    try {
        Rule::parse("150");
        CHECK(false);
    } catch (const Error &error) {
        CHECK(error.status() == wanted.status && std::string(error.what()) == wanted.message);
    }
}

static void bad_input_throws() {
    THROWS(REVCA_ERR_SYNTAX, Rule::parse(std::string_view("111\0" "01", 6)));
    THROWS(REVCA_ERR_SYNTAX, Nat::parse(std::string_view("1\0" "1", 3)));
    THROWS(REVCA_ERR_LIMIT, Rule::parse("111", UINT32_MAX));
    THROWS(REVCA_ERR_ARGUMENT, Options().set_time_limit(-1ms));
    THROWS(REVCA_ERR_ARGUMENT, Options().add_prime(Nat::from_u64(91)));
    THROWS(REVCA_OK, Options().add_prime(Nat::parse("2^127-1")));

    const Rule rule = Rule::parse(std::string_view("11100", 3));
    CHECK(rule.to_string(Format::Polynomial) == "x^2+x+1");
    THROWS(REVCA_ERR_ARGUMENT, rule.to_string(static_cast<Format>(9)));

    const Step step = rule.forward(Boundary::Null, 16);
    Row three(3, 7), four(4, 7);
    THROWS(REVCA_ERR_ARGUMENT, step.apply_in_place(three));
    THROWS(REVCA_ERR_ARGUMENT, step.apply(four, three));
    THROWS(REVCA_ERR_ARGUMENT, step.apply({four.data(), 2}, {four.data() + 1, 2}));
    THROWS(REVCA_ERR_ARGUMENT, rule.scan(Boundary::Null, 0, 8, three));
    CHECK(three == Row(3, 7) && four == Row(4, 7));

    std::array<std::uint8_t, 2> row = {0b0100, 0};
    CHECK(step.routine()(step.get(), row.data(), row.data(), step.block_size()) == REVCA_OK);
    CHECK(row[0] == 0b1110 && row[1] == 0);
}

template <class Object, class Use> static void check_moves(Object object, Use use) {
    Object owner = std::move(object);
    CHECK(owner && !object);
    THROWS(REVCA_ERR_ARGUMENT, use(object));
    object = std::move(owner);
    use(object);
}

static void moved_from_objects_throw() {
    const Rule rule = Rule::parse("111");
    check_moves(Nat::from_u64(3), [](Nat &n) { n.to_string(); });
    check_moves(Rule::parse("111"), [](Rule &moved) { moved.left(); });
    check_moves(Options(), [&](Options &options) { rule.period(options); });
    check_moves(Options(), [](Options &options) { options.set_time_limit(1s); });
    check_moves(rule.forward(Boundary::Null, 8), [](Step &step) { step.block_size(); });
    check_moves(rule.forward(Boundary::Null, 8), [](Step &step) { step.apply_in_place(Row(1)); });
    check_moves(Layer::parse("x", 8), [](Layer &layer) { layer.cells(); });
    check_moves(Layer::parse("x", 8), [](Layer &layer) { layer.kernel(); });
    check_moves(Layer::parse("x", 8), [](Layer &layer) { Layer::parse("x", 8).then(layer); });
    check_moves(RuleIter(Nat::from_u64(3), 2), [](RuleIter &rules) { rules.next(); });
}

static void long_work(const Options &options) {
    Rule::derive(Row(16, 1), {64, 64, Boundary::Null, 1000, true}, options);
}

static std::thread::id id_thrown_by_long_work(const Options &options) {
    try {
        long_work(options);
    } catch (std::thread::id id) {
        return id;
    }
    return {};
}

static void callbacks_cancel_and_throw() {
    Options options;
    THROWS(REVCA_ERR_CANCELLED, long_work(options.set_progress([](auto, auto) { return Flow::Cancel; })));
    THROWS(REVCA_OK, long_work(options.set_progress(nullptr)));
    THROWS(REVCA_OK, long_work(options.set_progress([](auto, auto) { return Flow::Continue; })));

    // Both threads are inside the callback before either throws, and each gets its own exception.
    std::atomic<int> inside = 0;
    options.set_progress([&](auto, auto) -> Flow {
        THROWS(REVCA_ERR_SYNTAX, Rule::parse("a nested call"));
        for (inside++; inside < 2;) std::this_thread::yield();
        throw std::this_thread::get_id();
    });
    const auto run = [&] { CHECK(id_thrown_by_long_work(options) == std::this_thread::get_id()); };
    std::thread other(run);
    run();
    other.join();
    THROWS(REVCA_ERR_SYNTAX, Rule::parse("nothing is left over"));

    options.set_time_limit(1ms).set_progress([](auto, auto) {
        std::this_thread::sleep_for(5ms);
        return Flow::Continue;
    });
    Row bitmap(1 << 20);
    THROWS(REVCA_ERR_CANCELLED,
           Rule::parse("x^1000+x^3+1").scan(Boundary::Null, 0, 8 * bitmap.size(), bitmap, options));
}

static void an_iterator_keeps_its_callback() {
    auto token = std::make_shared<int>();
    const std::weak_ptr<int> observer = token;
    std::optional<RuleIter> rules(std::in_place, Nat::from_u64(7), 6,
                                  Options().set_progress([kept = std::move(token)](auto, auto) { return Flow::Continue; }));
    CHECK(!observer.expired() && rules->next());
    rules.reset();
    CHECK(observer.expired());
}

static void rules_from_a_period_and_from_entropy() {
    // x^7 + 1 = (x + 1)(x^3 + x + 1)(x^3 + x^2 + 1); all its divisors but 1 and x + 1 have period 7.
    const std::set<std::string> wanted = {"1011", "1101", "10111", "11101", "1111111", "10000001"};
    const Nat seven = Nat::from_u64(7);
    std::set<std::string> found;
    RuleIter rules(seven, 7);
    while (const auto rule = rules.next()) found.insert(rule->to_string());
    CHECK(found == wanted && count_rules(seven).to_u64() == wanted.size());
    const std::uint64_t bound = count_rules_at_least(seven).to_u64();
    CHECK(bound >= 1 && bound <= wanted.size());
    const Rule least = Rule::with_period(seven);
    CHECK(least.degree() == 3 && wanted.count(least.to_string()));

    // A user may bind the members like this, so RuleSpec cannot gain one.
    const auto [left, right, boundary, cells, maximal_period] = RuleSpec{15, 16, Boundary::Periodic, 64, true};
    const Rule key = Rule::random({left, right, boundary, cells, maximal_period});
    CHECK(key.left() == 15 && key.right() == 16 && key.period() == Nat::parse("2^31-1"));
}

static Rule polynomial(std::string_view text) { return Rule::parse(text, 0); }

static void factors_rise_and_repeat() {
    std::string found;
    for (const Rule &factor : polynomial("x^7+x").factors()) {
        CHECK(factor.right() == 0 && factor.is_irreducible());
        found += factor.to_string(Format::Polynomial) + " ";
    }
    CHECK(found == "x x+1 x+1 x^2+x+1 x^2+x+1 ");
    CHECK(!polynomial("x^7+x").is_irreducible() && polynomial("1").factors().empty());
}

// In the field of AES, x has order 51, and x^8 is 0x1b.
static void powers_of_x_have_the_size_of_the_rule() {
    CHECK(polynomial("0x11b").x_power(51 + 8) == SecretBytes{0x1b, 0});
    CHECK(polynomial("0x11b").x_power(Nat::parse("51 * 2^100 + 8")) == SecretBytes{0x1b, 0});
}

// In Cattell and Zhang's table, 8 cells with rule 150 in cells 1 and 2 are maximal.
static void a_hybrid_comes_from_an_irreducible_polynomial() {
    CHECK(polynomial("x^8+x^4+x^3+x^2+1").to_90_150() == SecretBytes{0b110});
    THROWS(REVCA_ERR_ARGUMENT, polynomial("x^4+x^2+1").to_90_150());
    THROWS(REVCA_ERR_LIMIT, polynomial("x^4423+x^271+1").to_90_150());
}

static void questions_about_a_polynomial_take_options() {
    const Rule rule = polynomial("x^4+x+1");
    Options options;
    options.set_progress([](auto, auto) { return Flow::Cancel; });
    THROWS(REVCA_ERR_CANCELLED, rule.is_irreducible(options));
    THROWS(REVCA_ERR_CANCELLED, rule.factors(options));
    THROWS(REVCA_ERR_CANCELLED, rule.next_reversible_with(Boundary::Mirror, 1, options));
    THROWS(REVCA_ERR_CANCELLED, rule.x_power(99, options));
    THROWS(REVCA_ERR_CANCELLED, rule.to_90_150(options));
}

int main() {
    copies_of_secrets_are_wiped();
    numbers_and_names();
    errors_carry_the_message_from_c();
    bad_input_throws();
    moved_from_objects_throw();
    callbacks_cancel_and_throw();
    an_iterator_keeps_its_callback();
    rules_from_a_period_and_from_entropy();
    factors_rise_and_repeat();
    powers_of_x_have_the_size_of_the_rule();
    a_hybrid_comes_from_an_irreducible_polynomial();
    questions_about_a_polynomial_take_options();
    std::cout << "the C++ wrapper: ok\n";
}
