// revca for C++17. SPDX-License-Identifier: MIT.
//
// revca.h is the manual: each function here is the C function that it calls, with the same rules
// for threads, timing and limits. What differs:
//
// - A failure throws revca::Error, with the C status and message.
// - Objects own their handles, and move but do not copy. Using one that was moved from throws
//   Error with REVCA_ERR_ARGUMENT, until another is assigned to it.
// - An exception from a callback ends the work, and is thrown again by the call.
// - A rule's bits, jump polynomial and hybrid, and a layer's matrix and rows, come as SecretBytes,
//   which are wiped when freed. Rule::to_string gives a std::string, which is not. Text, seeds
//   and rows that you pass in are yours to wipe; no copy of them is left on the heap.
//
// The namespace `detail` is not part of the interface.
#ifndef REVCA_HPP
#define REVCA_HPP

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "revca.h"

namespace revca {

class Error : public std::runtime_error {
public:
    Error(revca_status status, const char *message) : std::runtime_error(message), status_(status) {}
    /// A REVCA_ERR_ constant.
    revca_status status() const noexcept { return status_; }

private:
    revca_status status_;
};

/// What lies past the ends of a row. A release may add boundaries, so give a switch a default. The
/// attribute asks compilers not to warn of a switch that names only the first two.
enum class Boundary : revca_boundary {
    Null = REVCA_BOUNDARY_NULL,
    /// A ring. RINGS CAN MIX BADLY, whatever the key: every reversible rule leaves the row of ones as
    /// it is, and on 2^k cells it brings every row back within 2^k generations.
    Periodic = REVCA_BOUNDARY_PERIODIC,
    /// `c b a | a b c d`, on at most REVCA_MAX_LAYER_CELLS cells. As on a ring, every reversible rule
    /// leaves the row of ones as it is.
    Reflect [[maybe_unused]] = REVCA_BOUNDARY_REFLECT,
    /// As Reflect, but the edge cell is not repeated: `d c b | a b c d`.
    Mirror [[maybe_unused]] = REVCA_BOUNDARY_MIRROR,
};

enum class Format : std::uint32_t {
    Coefficients = REVCA_FORMAT_COEFFICIENTS,
    Polynomial = REVCA_FORMAT_POLYNOMIAL,
    Hex = REVCA_FORMAT_HEX,
};

inline const char *version() noexcept { return revca_version(); }
inline const char *backend() noexcept { return revca_backend(); }
inline const char *status_name(revca_status status) noexcept { return revca_status_name(status); }

/// Borrowed bytes: a pointer and a size, or an array, vector or span of std::uint8_t.
template <class Byte> class ByteView {
public:
    ByteView(Byte *data, std::size_t size) noexcept : data_(data), size_(size) {}
    template <class Range, class = std::enable_if_t<std::is_convertible_v<
                               decltype(std::data(std::declval<Range &>())), Byte *>>>
    ByteView(Range &&range) : ByteView(std::data(range), std::size(range)) {}

    Byte *data() const noexcept { return data_; }
    std::size_t size() const noexcept { return size_; }

private:
    Byte *data_;
    std::size_t size_;
};
using Bytes = ByteView<const std::uint8_t>;
using MutableBytes = ByteView<std::uint8_t>;

namespace detail {

template <class T> struct WipingAllocator {
    using value_type = T;

    WipingAllocator() = default;
    template <class U> WipingAllocator(const WipingAllocator<U> &) noexcept {}

    T *allocate(std::size_t count) { return std::allocator<T>().allocate(count); }
    void deallocate(T *memory, std::size_t count) noexcept {
        // Volatile, or the compiler drops stores to memory that is about to be freed.
        auto *bytes = reinterpret_cast<volatile unsigned char *>(memory);
        for (std::size_t i = 0; i < count * sizeof(T); i++) bytes[i] = 0;
        std::allocator<T>().deallocate(memory, count);
    }

    template <class U> bool operator==(const WipingAllocator<U> &) const noexcept { return true; }
    template <class U> bool operator!=(const WipingAllocator<U> &) const noexcept { return false; }
};

template <class T> using WipedVector = std::vector<T, WipingAllocator<T>>;

/// Where a callback leaves its exception for the innermost call on this thread. It is per thread
/// because threads may share options.
inline thread_local std::exception_ptr *callback_exception = nullptr;

/// Runs the body of a callback, which says whether to cancel. So does an exception.
template <class Body> int shielded(Body body) noexcept {
    try {
        return body();
    } catch (...) {
        if (callback_exception) *callback_exception = std::current_exception();
        return 1;
    }
}

/// Calls a C function whose last argument is the error.
template <class Function, class... Arguments> void call(Function function, Arguments... arguments) {
    revca_error error;
    std::exception_ptr thrown;
    std::exception_ptr *const outer = std::exchange(callback_exception, &thrown);
    const revca_status status = function(arguments..., &error);
    callback_exception = outer;
    if (status == REVCA_OK) return;
    if (thrown) std::rethrow_exception(thrown);
    throw Error(status, error.message);
}

/// Calls a C function whose last arguments are one output and the error.
template <class Output, class Function, class... Arguments>
Output result(Function function, Arguments... arguments) {
    Output output{};
    call(function, arguments..., &output);
    return output;
}

/// Calls a C function with a sized output. The buffer never grows, so it leaves no copy behind.
template <class Buffer, class Function, class... Arguments>
Buffer sized_result(Function function, Arguments... arguments) {
    std::size_t len = 0;
    function(arguments..., nullptr, 0, &len, nullptr); // the second call reports any failure
    Buffer buffer(len + 1, 0);
    call(function, arguments..., buffer.data(), buffer.size(), &len);
    buffer.resize(len);
    return buffer;
}

/// A time limit as C takes it.
inline std::uint64_t milliseconds(std::chrono::milliseconds limit) {
    if (limit.count() < 0) throw Error(REVCA_ERR_ARGUMENT, "the time limit is negative; give 0 for none");
    return static_cast<std::uint64_t>(limit.count());
}

inline WipedVector<char> c_string(std::string_view text) {
    if (text.find('\0') != text.npos) throw Error(REVCA_ERR_SYNTAX, "the text holds a NUL; remove it");
    WipedVector<char> copy(text.size() + 1);
    text.copy(copy.data(), text.size());
    return copy;
}

template <class Handle, void (*Free)(Handle *)> class Owner {
public:
    /// Takes over a handle from the C interface.
    template <class Given, class = std::enable_if_t<std::is_same_v<Given, Handle>>> // so not from 0
    explicit Owner(Given *handle) noexcept : handle_(handle) {}

    /// False once the object has been moved from.
    explicit operator bool() const noexcept { return handle_ != nullptr; }

    /// Lends the handle, for the C interface.
    const Handle *get() const { return checked(); }

protected:
    Handle *checked() const {
        if (!handle_) throw Error(REVCA_ERR_ARGUMENT, "the object was moved from; use its new owner");
        return handle_.get();
    }
    Handle *unchecked() const noexcept { return handle_.get(); }

private:
    struct Deleter {
        void operator()(Handle *handle) const noexcept { Free(handle); }
    };
    std::unique_ptr<Handle, Deleter> handle_;
};

constexpr revca_boundary code(Boundary boundary) { return static_cast<revca_boundary>(boundary); }

} // namespace detail

/// A std::vector of bytes whose memory is wiped when it is freed.
using SecretBytes = detail::WipedVector<std::uint8_t>;

/// A natural number. Its bytes are big-endian.
class Nat : public detail::Owner<revca_nat, revca_nat_free> {
public:
    using Owner::Owner;

    static Nat from_u64(std::uint64_t value) {
        return Nat(detail::result<revca_nat *>(revca_nat_from_u64, value));
    }
    static Nat from_bytes(Bytes bytes) {
        return Nat(detail::result<revca_nat *>(revca_nat_from_bytes, bytes.data(), bytes.size()));
    }
    static Nat parse(std::string_view text) {
        return Nat(detail::result<revca_nat *>(revca_nat_parse, detail::c_string(text).data()));
    }

    std::uint64_t to_u64() const { return detail::result<std::uint64_t>(revca_nat_to_u64, get()); }
    std::vector<std::uint8_t> to_bytes() const {
        return detail::sized_result<std::vector<std::uint8_t>>(revca_nat_to_bytes, get());
    }
    std::string to_string() const {
        return detail::sized_result<std::string>(revca_nat_to_string, get());
    }

    friend bool operator==(const Nat &a, const Nat &b) { return a.to_bytes() == b.to_bytes(); }
    friend bool operator!=(const Nat &a, const Nat &b) { return !(a == b); }
};

/// What a progress callback wants.
enum class Flow { Continue, Cancel };

/// A time limit, a progress callback and extra primes.
class Options : public detail::Owner<revca_options, revca_options_free> {
public:
    /// `total` is 0 if unknown.
    using Progress = std::function<Flow(std::uint64_t done, std::uint64_t total)>;

    Options() : Owner(detail::result<revca_options *>(revca_options_new)) {}

    /// Zero is no limit.
    Options &set_time_limit(std::chrono::milliseconds limit) {
        detail::call(revca_options_set_time_limit, checked(), detail::milliseconds(limit));
        return *this;
    }
    /// An empty function removes the callback.
    Options &set_progress(Progress progress) {
        auto kept = progress ? std::make_shared<Progress>(std::move(progress)) : nullptr;
        detail::call(revca_options_set_progress, checked(), kept ? report : nullptr, kept.get());
        progress_ = std::move(kept);
        return *this;
    }
    Options &add_prime(const Nat &prime) {
        detail::call(revca_options_add_prime, checked(), prime.get());
        return *this;
    }

private:
    friend class RuleIter;

    static int report(void *progress, std::uint64_t done, std::uint64_t total) noexcept {
        return detail::shielded([&] { return (*static_cast<Progress *>(progress))(done, total) == Flow::Cancel; });
    }

    std::shared_ptr<Progress> progress_;
};

/// The last argument of a long call: Options, or nothing.
class MaybeOptions {
public:
    MaybeOptions() = default;
    MaybeOptions(const Options &options) noexcept : options_(&options) {}

    const revca_options *get() const { return options_ ? options_->get() : nullptr; }

private:
    friend class RuleIter;
    const Options *options_ = nullptr;
};

/// Steps rows of one length, forward or back. It may outlive its rule or layer.
class Step : public detail::Owner<revca_step, revca_step_free> {
public:
    using Owner::Owner;

    std::size_t block_size() const { return revca_step_block_size(get()); }

    /// As revca_step_apply, but through the step's own routine. `in` and `out` hold the same whole
    /// number of blocks, and are the same bytes or apart.
    void apply(Bytes in, MutableBytes out) const {
        revca_status status = REVCA_ERR_ARGUMENT;
        if (*this && in.size() == out.size()) status = routine_(unchecked(), in.data(), out.data(), in.size());
        if (status != REVCA_OK) refuse(status, in.size(), out.size());
    }
    void apply_in_place(MutableBytes rows) const { apply(rows, rows); }

    /// The C routine for this step, to be called with get().
    revca_step_fn routine() const { return revca_step_routine(get()); }

private:
    /// Kept apart, so that what is left of `apply` is small enough to inline.
    [[noreturn]] void refuse(revca_status status, std::size_t in_size, std::size_t out_size) const {
        if (in_size != out_size) throw Error(status, "input and output differ in size; make them equal");
        throw Error(status, explain(status, in_size));
    }
    /// Throws, through block_size, if the step was moved from.
    const char *explain(revca_status status, std::size_t size) const {
        if (status == REVCA_ERR_MEMORY) return "there is no memory for the step; free some";
        if (status != REVCA_ERR_ARGUMENT) return status_name(status);
        if (size % block_size() != 0) return "the rows end inside a block; give a multiple of block_size()";
        return "the buffers are null or partly overlap; give the same buffer or separate ones";
    }

    revca_step_fn routine_ = revca_step_routine(unchecked());
};

/// What Rule::derive and Rule::random must find. It gains no members, since one more would break a
/// structured binding.
struct RuleSpec {
    std::uint32_t left = 0;
    std::uint32_t right = 0;
    Boundary boundary = Boundary::Null;
    std::uint64_t cells = 0;
    /// The period is 2^(left + right) - 1 too. A period counts cells, not generations: this does not
    /// make a step mix, nor keep a row from coming back soon. See Rule::derive_with_long_cycles.
    bool maximal_period = false;
};

/// `divisor` divides the period, which divides `multiple`.
struct PeriodBounds {
    Nat divisor;
    Nat multiple;
};

class Rule : public detail::Owner<revca_rule, revca_rule_free> {
public:
    using Owner::Owner;

    /// Without `right`, the centre is the middle of the rule as written.
    static Rule parse(std::string_view text, std::optional<std::uint32_t> right = std::nullopt) {
        // Larger radii would turn negative, and one of them into REVCA_CENTERED.
        if (right && *right > std::uint32_t{INT32_MAX})
            throw Error(REVCA_ERR_LIMIT, "the right radius is past REVCA_MAX_DEGREE; give a smaller one");
        const std::int32_t radius = right ? static_cast<std::int32_t>(*right) : REVCA_CENTERED;
        return make(revca_rule_parse, detail::c_string(text).data(), radius);
    }
    static Rule from_bits(Bytes bits, std::uint32_t left, std::uint32_t right) {
        return make(revca_rule_from_bits, bits.data(), bits.size(), left, right);
    }
    static Rule with_period(const Nat &period, MaybeOptions options = {}) {
        return make(revca_rule_with_period, period.get(), options.get());
    }
    /// The shortest recurrence of `count` bits, which are the cells of a block.
    static Rule from_sequence(Bytes bits, std::uint64_t count, MaybeOptions options = {}) {
        return make(revca_rule_from_sequence, bits.data(), bits.size(), count, options.get());
    }
    static Rule derive(Bytes seed, const RuleSpec &spec, MaybeOptions options = {}) {
        return make_to(spec, 0, options, revca_rule_derive, seed.data(), seed.size());
    }
    static Rule random(const RuleSpec &spec, MaybeOptions options = {}) {
        return make_to(spec, 0, options, revca_rule_random);
    }
    /// With REVCA_LONG_CYCLES, which needs Boundary::Null: no row but 0 comes back soon. It promises no
    /// diffusion; Layer::branch_number measures that.
    static Rule derive_with_long_cycles(Bytes seed, const RuleSpec &spec, MaybeOptions options = {}) {
        return make_to(spec, REVCA_LONG_CYCLES, options, revca_rule_derive, seed.data(), seed.size());
    }
    static Rule random_with_long_cycles(const RuleSpec &spec, MaybeOptions options = {}) {
        return make_to(spec, REVCA_LONG_CYCLES, options, revca_rule_random);
    }

    std::uint32_t left() const { return revca_rule_left(get()); }
    std::uint32_t right() const { return revca_rule_right(get()); }
    std::uint32_t degree() const { return left() + right(); }

    SecretBytes to_bits() const { return detail::sized_result<SecretBytes>(revca_rule_to_bits, get()); }
    /// The string is not wiped: store a secret rule with to_bits.
    std::string to_string(Format format = Format::Coefficients) const {
        return detail::sized_result<std::string>(revca_rule_to_string, get(),
                                                 static_cast<std::uint32_t>(format));
    }

    /// It counts cells, not generations. Layer::cycles says how soon a row comes back.
    Nat period(MaybeOptions options = {}) const {
        return Nat(detail::result<revca_nat *>(revca_period, get(), options.get()));
    }
    PeriodBounds period_bounds(MaybeOptions options = {}) const {
        revca_nat *divisor = nullptr, *multiple = nullptr;
        detail::call(revca_period_bounds, get(), options.get(), &divisor, &multiple);
        return {Nat(divisor), Nat(multiple)};
    }

    bool is_irreducible(MaybeOptions options = {}) const {
        return detail::result<bool>(revca_rule_is_irreducible, get(), options.get());
    }
    /// The polynomial's irreducible factors, repeats included, in rising order as binary numbers.
    std::vector<Rule> factors(MaybeOptions options = {}) const {
        return all_of(detail::result<revca_rule_iter *>(revca_rule_factors, get(), options.get()));
    }
    /// x^exponent modulo the polynomial, laid out as to_bits: the jump polynomial of an LFSR.
    SecretBytes x_power(const Nat &exponent, MaybeOptions options = {}) const {
        return bytes_from(revca_rule_x_power, get(), exponent.get(), options.get());
    }
    SecretBytes x_power(std::uint64_t exponent, MaybeOptions options = {}) const {
        return x_power(Nat::from_u64(exponent), options);
    }
    /// The hybrid with this characteristic polynomial, as a block with 1 for rule 150 and 0 for rule 90.
    SecretBytes to_90_150(MaybeOptions options = {}) const {
        return bytes_from(revca_rule_to_90_150, get(), options.get());
    }

    bool is_reversible(Boundary boundary, std::uint64_t cells) const {
        return detail::result<bool>(revca_is_reversible, get(), detail::code(boundary), cells);
    }
    bool is_reversible(Boundary boundary, const Nat &cells) const {
        return detail::result<bool>(revca_is_reversible_nat, get(), detail::code(boundary), cells.get());
    }
    std::uint64_t next_reversible(Boundary boundary, std::uint64_t from) const {
        return detail::result<std::uint64_t>(revca_next_reversible, get(), detail::code(boundary), from);
    }
    std::uint64_t next_reversible_with(Boundary boundary, std::uint64_t from, MaybeOptions options) const {
        return detail::result<std::uint64_t>(revca_next_reversible_with, get(), detail::code(boundary), from,
                                             options.get());
    }
    /// Bit `i` of `bitmap`, which has `ceil(count / 8)` bytes, becomes the verdict on `first + i` cells.
    void scan(Boundary boundary, std::uint64_t first, std::uint64_t count, MutableBytes bitmap,
              MaybeOptions options = {}) const {
        detail::call(revca_scan, get(), detail::code(boundary), first, count, bitmap.data(),
                     bitmap.size(), options.get());
    }

    /// MORE GENERATIONS CAN MIX LESS: on a ring of 2^k cells, 2^k generations of any reversible rule
    /// change nothing at all.
    Step forward(Boundary boundary, std::uint64_t cells, std::uint64_t generations = 1) const {
        return plan(revca_forward_new, boundary, cells, generations);
    }
    Step inverse(Boundary boundary, std::uint64_t cells, std::uint64_t generations = 1) const {
        return plan(revca_inverse_new, boundary, cells, generations);
    }

private:
    friend class Layer;

    template <class... Arguments> static Rule make(Arguments... arguments) {
        return Rule(detail::result<revca_rule *>(arguments...));
    }
    /// Frees the list.
    static std::vector<Rule> all_of(revca_rule_iter *rules) {
        const std::unique_ptr<revca_rule_iter, decltype(&revca_rule_iter_free)> list(rules, revca_rule_iter_free);
        std::vector<Rule> found;
        while (Rule next = make(revca_rule_iter_next, list.get())) found.push_back(std::move(next));
        return found;
    }
    /// Offers room for the rule's bits, the most there can be, so that one call serves.
    template <class... Arguments> SecretBytes bytes_from(Arguments... arguments) const {
        SecretBytes buffer(degree() / 8 + 1);
        buffer.resize(detail::result<std::size_t>(arguments..., buffer.data(), buffer.size()));
        return buffer;
    }
    template <class... Arguments>
    static Rule make_to(const RuleSpec &spec, std::uint32_t flags, MaybeOptions options, Arguments... first) {
        if (spec.maximal_period) flags |= REVCA_MAXIMAL_PERIOD;
        return make(first..., spec.left, spec.right, detail::code(spec.boundary), spec.cells, flags,
                    options.get());
    }
    Step plan(decltype(&revca_forward_new) planner, Boundary boundary, std::uint64_t cells,
              std::uint64_t generations) const {
        return Step(detail::result<revca_step *>(planner, get(), detail::code(boundary), cells, generations));
    }
};

/// What a key file holds. It gains no members, since one more would break a structured binding.
struct KeyFile {
    /// A std::string but for its memory, which is wiped when it is freed.
    using Text = std::basic_string<char, std::char_traits<char>, detail::WipingAllocator<char>>;

    Rule rule;
    Boundary boundary;
    std::uint64_t cells;

    static KeyFile parse(std::string_view text) {
        revca_rule *rule = nullptr;
        revca_boundary boundary = 0;
        std::uint64_t cells = 0;
        detail::call(revca_key_parse, detail::c_string(text).data(), &rule, &boundary, &cells);
        return {Rule(rule), static_cast<Boundary>(boundary), cells};
    }
    Text to_string() const {
        return detail::sized_result<Text>(revca_key_to_string, rule.get(), detail::code(boundary), cells);
    }
};

/// The rules with one period, found as they are asked for. It may outlive its options.
class RuleIter : public detail::Owner<revca_rule_iter, revca_rule_iter_free> {
public:
    RuleIter(const Nat &period, std::uint32_t max_degree, MaybeOptions options = {})
        : Owner(detail::result<revca_rule_iter *>(revca_rule_iter_new, period.get(), max_degree,
                                                  options.get())),
          progress_(options.options_ ? options.options_->progress_ : nullptr) {}

    /// Nothing at the end of the list.
    std::optional<Rule> next() {
        revca_rule *const rule = detail::result<revca_rule *>(revca_rule_iter_next, checked());
        if (!rule) return std::nullopt;
        return Rule(rule);
    }

private:
    std::shared_ptr<Options::Progress> progress_;
};

inline Nat count_rules(const Nat &period, MaybeOptions options = {}) {
    return Nat(detail::result<revca_nat *>(revca_count_rules, period.get(), options.get()));
}
inline Nat count_rules_at_least(const Nat &period, MaybeOptions options = {}) {
    return Nat(detail::result<revca_nat *>(revca_count_rules_at_least, period.get(), options.get()));
}

/// Any one linear map on a fixed number of cells, at most REVCA_MAX_LAYER_CELLS. Rows come and go as
/// blocks of block_size() bytes.
class Layer : public detail::Owner<revca_layer, revca_layer_free> {
public:
    /// The fewest and the most generations that a row other than 0 takes to come back. For a
    /// reversible layer, `longest` is its order.
    struct Cycles {
        Nat shortest;
        Nat longest;
    };

    /// Which branch number: that of the layer, or that of its transpose.
    enum class Branch : std::uint32_t { Differential = 0, Linear = REVCA_BRANCH_LINEAR };

    /// `at_least` is proved, and the row `witness` attains `at_most`.
    struct BranchBounds {
        std::uint32_t at_least;
        std::uint32_t at_most;
        SecretBytes witness;
    };

    /// Reads a block, and writes its image to another, which starts as 0.
    using Function = std::function<void(Bytes row, MutableBytes image)>;

    using Owner::Owner;

    static Layer from_rule(const Rule &rule, Boundary boundary, std::uint64_t cells) {
        return make(revca_layer_from_rule, rule.get(), detail::code(boundary), cells);
    }
    /// Cell `i` of block `k` of `masks` is the weight that cell `i` gives to offset `right - k`.
    static Layer from_hybrid(Bytes masks, std::uint32_t left, std::uint32_t right, Boundary boundary,
                             std::uint64_t cells) {
        return make(revca_layer_from_hybrid, masks.data(), masks.size(), left, right,
                    detail::code(boundary), cells);
    }
    /// A two-dimensional rule: `bits` holds its stencil, and cell (x, y) is cell `x + width * y`.
    static Layer from_stencil(Bytes bits, std::uint32_t columns, std::uint32_t rows, Boundary boundary,
                              std::uint32_t width, std::uint32_t height) {
        return make(revca_layer_from_stencil, bits.data(), bits.size(), columns, rows, detail::code(boundary), width,
                    height);
    }
    /// The layer that a function computes. Its checks can only refute linearity. The image of 0 goes to
    /// `constant`, one block; without that, the image must be 0.
    static Layer from_function(std::uint64_t cells, const Function &function, MutableBytes constant = {nullptr, 0}) {
        auto call = [&, size = static_cast<std::size_t>((cells + 7) / 8)](const std::uint8_t *in, std::uint8_t *out) {
            return detail::shielded([&] { return function({in, size}, {out, size}), false; });
        };
        const revca_map_fn relay = [](void *user, const std::uint8_t *in, std::uint8_t *out) {
            return (*static_cast<decltype(call) *>(user))(in, out);
        };
        return make(revca_layer_from_function, function ? relay : nullptr, &call, cells, constant.data(), constant.size());
    }
    /// Block `i` of `images` is what a lone 1 in cell `i` becomes.
    static Layer from_matrix(Bytes images, std::uint64_t cells) {
        return make(revca_layer_from_matrix, images.data(), images.size(), cells);
    }
    /// Reads code such as "x ^= x << 13". The layer counts as public: load a secret one with from_matrix.
    /// It refuses doubtful text, which people write with two meanings.
    static Layer parse_strict(std::string_view text, std::uint64_t cells) {
        return make(revca_layer_parse_strict, detail::c_string(text).data(), cells);
    }
    /// For stored text: what is doubtful gets one of its meanings, the same in every release.
    static Layer parse(std::string_view text, std::uint64_t cells) {
        return make(revca_layer_parse, detail::c_string(text).data(), cells);
    }

    std::uint64_t cells() const { return revca_layer_cells(get()); }
    std::size_t block_size() const { return static_cast<std::size_t>((cells() + 7) / 8); }
    SecretBytes to_matrix() const { return blocks(revca_layer_to_matrix); }

    /// The step that applies the layer once.
    Step step() const { return Step(detail::result<revca_step *>(revca_layer_step, get())); }

    Layer then(const Layer &second) const { return make(revca_layer_then, get(), second.get()); }
    Layer power(const Nat &generations, MaybeOptions options = {}) const {
        return make(revca_layer_power, get(), generations.get(), options.get());
    }
    Layer power(std::uint64_t generations, MaybeOptions options = {}) const {
        return power(Nat::from_u64(generations), options);
    }
    Layer inverse() const { return make(revca_layer_inverse, get()); }

    /// A basis of the rows that become 0.
    SecretBytes kernel() const { return blocks(revca_layer_kernel); }
    /// A basis of the rows that are their own image.
    SecretBytes fixed_rows() const { return blocks(revca_layer_fixed_rows); }
    /// Some row that becomes `image`.
    SecretBytes solve(Bytes image) const {
        SecretBytes row(image.size());
        detail::call(revca_layer_solve, get(), image.data(), row.data(), row.size());
        return row;
    }

    Rule minimal_polynomial(MaybeOptions options = {}) const {
        return Rule(detail::result<revca_rule *>(revca_layer_minimal_polynomial, get(), options.get()));
    }
    /// Those other than 1, each dividing the next.
    std::vector<Rule> invariant_factors(MaybeOptions options = {}) const {
        return Rule::all_of(detail::result<revca_rule_iter *>(revca_layer_invariant_factors, get(), options.get()));
    }
    Cycles cycles(MaybeOptions options = {}) const {
        revca_nat *shortest = nullptr, *longest = nullptr;
        detail::call(revca_layer_cycles, get(), options.get(), &shortest, &longest);
        return {Nat(shortest), Nat(longest)};
    }
    std::uint64_t full_diffusion(MaybeOptions options = {}) const {
        return detail::result<std::uint64_t>(revca_layer_full_diffusion, get(), options.get());
    }
    /// Gives the bounds so far after `search_time`; zero searches until they meet, which on a large
    /// dense layer may be never. The options' time limit throws instead, and gives no bounds.
    BranchBounds branch_number(std::uint32_t word_cells, Branch branch = Branch::Differential,
                               std::chrono::milliseconds search_time = {}, MaybeOptions options = {}) const {
        BranchBounds bounds{0, 0, SecretBytes(block_size())};
        detail::call(revca_layer_branch_number, get(), word_cells, static_cast<std::uint32_t>(branch),
                     detail::milliseconds(search_time), options.get(), &bounds.at_least, &bounds.at_most,
                     bounds.witness.data(), bounds.witness.size());
        return bounds;
    }

private:
    template <class... Arguments> static Layer make(Arguments... arguments) {
        return Layer(detail::result<revca_layer *>(arguments...));
    }
    /// Offers room for `cells` blocks, the most there can be: asking for the size would do the work twice.
    SecretBytes blocks(decltype(&revca_layer_kernel) write) const {
        SecretBytes buffer(static_cast<std::size_t>(cells()) * block_size());
        buffer.resize(detail::result<std::size_t>(write, get(), buffer.data(), buffer.size()));
        buffer.shrink_to_fit();
        return buffer;
    }
};

/// A keyed step and its inverse. It owns its memory, on the heap, and wipes that when it goes. A mixer
/// is no cipher: known input and output give it away.
class Mixer : public detail::Owner<revca_mixer, revca_mixer_wipe> {
public:
    /// An MDS mixer on blocks of `a * b * c` bytes, whose branch number is the same for every seed.
    static Mixer derive_mds(Bytes seed, std::uint32_t a, std::uint32_t b = 1, std::uint32_t c = 1) {
        return make(revca_mixer_derive_mds, revca_mixer_mds_size(a, b, c),
                    "give a seed of at least 16 bytes, and sides from 1 to 128, the first at least 2", seed, a, b, c);
    }
    /// One generation of the rule that Rule::derive gives.
    static Mixer derive_rule(Bytes seed, std::uint32_t left, std::uint32_t right, Boundary boundary,
                             std::uint64_t cells) {
        return make(revca_mixer_derive_rule, revca_mixer_rule_size(left + right),
                    "give a seed of at least 16 bytes, radii from 1 whose sum is at most 1024, the null or "
                    "periodic boundary, and from 1 to REVCA_MAX_STEP_CELLS cells",
                    seed, left, right, detail::code(boundary), cells);
    }
    /// One generation of a rule, whose bits are as for Rule::from_bits.
    static Mixer from_rule(Bytes bits, std::uint32_t left, std::uint32_t right, Boundary boundary,
                           std::uint64_t cells) {
        return make(revca_mixer_from_rule, revca_mixer_rule_size(left + right),
                    "give a degree from 1 to 1024, degree / 8 + 1 bytes with both outer coefficients 1, the null "
                    "or periodic boundary, and from 1 to REVCA_MAX_STEP_CELLS cells",
                    bits, left, right, detail::code(boundary), cells);
    }

    Mixer(Mixer &&) = default;
    /// The handle is assigned first, so the old mixer is wiped before its memory goes.
    Mixer &operator=(Mixer &&) = default;
    ~Mixer() { static_cast<Owner &>(*this) = Owner(static_cast<revca_mixer *>(nullptr)); }

    std::size_t block_size() const { return revca_mixer_block_size(get()); }
    /// In bytes; 0 for a rule, which promises none.
    std::uint32_t branch_number() const { return revca_mixer_branch_number(get()); }

    /// `in` and `out` hold the same whole number of blocks, and are the same bytes or apart.
    void forward(Bytes in, MutableBytes out) const { mix(revca_mixer_forward, in, out); }
    void inverse(Bytes in, MutableBytes out) const { mix(revca_mixer_inverse, in, out); }
    void forward_in_place(MutableBytes blocks) const { forward(blocks, blocks); }
    void inverse_in_place(MutableBytes blocks) const { inverse(blocks, blocks); }

private:
    using Memory = std::unique_ptr<std::uint8_t[]>;

    Mixer(revca_mixer *mixer, Memory memory) noexcept : Owner(mixer), memory_(std::move(memory)) {}

    /// A shape that no mixer has gives the size 0, and set-up then says what is wrong with it.
    template <class SetUp, class... Shape>
    static Mixer make(SetUp set_up, std::size_t size, const char *needs, Bytes key, Shape... shape) {
        Memory memory(new std::uint8_t[size]);
        revca_mixer *mixer;
        const revca_status status = set_up(memory.get(), size, key.data(), key.size(), shape..., &mixer);
        if (status == REVCA_OK) return Mixer(mixer, std::move(memory));
        throw Error(status, status == REVCA_ERR_IRREVERSIBLE ? "the rule has no inverse on this many cells; use another"
                            : status == REVCA_ERR_NOT_FOUND  ? "no candidate is reversible; use larger radii"
                                                             : needs);
    }
    void mix(decltype(&revca_mixer_forward) direction, Bytes in, MutableBytes out) const {
        if (in.size() != out.size() || direction(get(), in.data(), out.data(), in.size()) != REVCA_OK)
            throw Error(REVCA_ERR_ARGUMENT, "give two buffers of one whole number of blocks, the same or apart");
    }

    Memory memory_;
};

} // namespace revca

#endif // REVCA_HPP
