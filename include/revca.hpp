// revca for C++17. SPDX-License-Identifier: MIT.
//
// revca.h is the manual: each function here is the C function that it calls, with the same rules
// for threads, timing and limits. What differs:
//
// - A failure throws revca::Error, with the C status and message.
// - Objects own their handles, and move but do not copy. Using one that was moved from throws
//   Error with REVCA_ERR_ARGUMENT, until another is assigned to it.
// - An exception from a progress callback ends the work, and is thrown again by the call.
// - Rule::to_bits gives SecretBytes, which are wiped when freed. Rule::to_string gives a
//   std::string, which is not. Text, seeds and rows that you pass in are yours to wipe; no copy
//   of them is left on the heap.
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

enum class Boundary : revca_boundary {
    Null = REVCA_BOUNDARY_NULL,
    Periodic = REVCA_BOUNDARY_PERIODIC,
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
        if (limit.count() < 0) throw Error(REVCA_ERR_ARGUMENT, "the time limit is negative; give 0 for none");
        detail::call(revca_options_set_time_limit, checked(), static_cast<std::uint64_t>(limit.count()));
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
        try {
            return (*static_cast<Progress *>(progress))(done, total) == Flow::Cancel;
        } catch (...) {
            if (detail::callback_exception) *detail::callback_exception = std::current_exception();
            return 1;
        }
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

/// Steps rows of one length, forward or back. It may outlive its rule.
class Step : public detail::Owner<revca_step, revca_step_free> {
public:
    using Owner::Owner;

    std::size_t block_size() const { return revca_step_block_size(get()); }

    /// `in` and `out` hold the same whole number of blocks, and are the same bytes or apart.
    void apply(Bytes in, MutableBytes out) const {
        if (in.size() != out.size())
            throw Error(REVCA_ERR_ARGUMENT, "input and output differ in size; make them equal");
        const revca_status status = revca_step_apply(get(), in.data(), out.data(), in.size());
        if (status != REVCA_OK) throw Error(status, explain(status, in.size()));
    }
    void apply_in_place(MutableBytes rows) const { apply(rows, rows); }

    /// The C routine for this step, to be called with get().
    revca_step_fn routine() const { return revca_step_routine(get()); }

private:
    const char *explain(revca_status status, std::size_t size) const {
        if (status == REVCA_ERR_MEMORY) return "there is no memory for the step; free some";
        if (status != REVCA_ERR_ARGUMENT) return status_name(status);
        if (size % block_size() != 0) return "the rows end inside a block; give a multiple of block_size()";
        return "the buffers are null or partly overlap; give the same buffer or separate ones";
    }
};

/// What Rule::derive and Rule::random must find.
struct RuleSpec {
    std::uint32_t left = 0;
    std::uint32_t right = 0;
    Boundary boundary = Boundary::Null;
    std::uint64_t cells = 0;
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
    static Rule derive(Bytes seed, const RuleSpec &spec, MaybeOptions options = {}) {
        return make_to(spec, options, revca_rule_derive, seed.data(), seed.size());
    }
    static Rule random(const RuleSpec &spec, MaybeOptions options = {}) {
        return make_to(spec, options, revca_rule_random);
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

    Nat period(MaybeOptions options = {}) const {
        return Nat(detail::result<revca_nat *>(revca_period, get(), options.get()));
    }
    PeriodBounds period_bounds(MaybeOptions options = {}) const {
        revca_nat *divisor = nullptr, *multiple = nullptr;
        detail::call(revca_period_bounds, get(), options.get(), &divisor, &multiple);
        return {Nat(divisor), Nat(multiple)};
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
    /// Bit `i` of `bitmap`, which has `ceil(count / 8)` bytes, becomes the verdict on `first + i` cells.
    void scan(Boundary boundary, std::uint64_t first, std::uint64_t count, MutableBytes bitmap,
              MaybeOptions options = {}) const {
        detail::call(revca_scan, get(), detail::code(boundary), first, count, bitmap.data(),
                     bitmap.size(), options.get());
    }

    Step forward(Boundary boundary, std::uint64_t cells, std::uint64_t generations = 1) const {
        return plan(revca_forward_new, boundary, cells, generations);
    }
    Step inverse(Boundary boundary, std::uint64_t cells, std::uint64_t generations = 1) const {
        return plan(revca_inverse_new, boundary, cells, generations);
    }

private:
    template <class... Arguments> static Rule make(Arguments... arguments) {
        return Rule(detail::result<revca_rule *>(arguments...));
    }
    template <class... Arguments>
    static Rule make_to(const RuleSpec &spec, MaybeOptions options, Arguments... first) {
        const std::uint32_t flags = spec.maximal_period ? REVCA_MAXIMAL_PERIOD : 0;
        return make(first..., spec.left, spec.right, detail::code(spec.boundary), spec.cells, flags,
                    options.get());
    }
    Step plan(decltype(&revca_forward_new) planner, Boundary boundary, std::uint64_t cells,
              std::uint64_t generations) const {
        return Step(detail::result<revca_step *>(planner, get(), detail::code(boundary), cells, generations));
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

} // namespace revca

#endif // REVCA_HPP
