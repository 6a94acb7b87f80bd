#include "usage.hpp"

#include "row.hpp"

#include <pthread.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <unordered_map>

namespace {

struct Ledger {
    std::unordered_map<void *, std::size_t> sizes;
    std::size_t live = 0, peak = 0;
};

Ledger *open_ledger = nullptr;

// Kept out of line, so that a timed allocation pays only for the test of `open_ledger`.
[[gnu::noinline]] void record(void *freed, void *allocated, std::size_t size) {
    Ledger &ledger = *open_ledger;
    open_ledger = nullptr; // the ledger's own allocations do not count
    if (const auto entry = ledger.sizes.extract(freed)) ledger.live -= entry.mapped();
    if (allocated) {
        ledger.sizes[allocated] = size;
        ledger.live += size;
        ledger.peak = std::max(ledger.peak, ledger.live);
    }
    open_ledger = &ledger;
}

void *noted(void *freed, void *allocated, std::size_t size) {
    if (open_ledger) record(freed, allocated, size);
    return allocated;
}

} // namespace

// A definition in the program takes the place of glibc's in every shared library. These five are
// the ones that Rust's system allocator calls.
extern "C" {
void *__libc_malloc(std::size_t size);
void *__libc_calloc(std::size_t count, std::size_t size);
void *__libc_realloc(void *block, std::size_t size);
void *__libc_memalign(std::size_t alignment, std::size_t size);
void __libc_free(void *block);

void *malloc(std::size_t size) noexcept { return noted(nullptr, __libc_malloc(size), size); }

void *calloc(std::size_t count, std::size_t size) noexcept {
    return noted(nullptr, __libc_calloc(count, size), count * size);
}

void *realloc(void *block, std::size_t size) noexcept {
    return noted(block, __libc_realloc(block, size), size);
}

int posix_memalign(void **out, std::size_t alignment, std::size_t size) noexcept {
    *out = noted(nullptr, __libc_memalign(alignment, size), size);
    return *out ? 0 : ENOMEM;
}

void free(void *block) noexcept {
    noted(block, nullptr, 0);
    __libc_free(block);
}
}

HeapUse heap_use(const std::function<void()> &call) {
    struct Opened : Ledger {
        Opened() { open_ledger = this; }
        ~Opened() { open_ledger = nullptr; }
    } ledger;
    call();
    return {static_cast<double>(ledger.peak), static_cast<double>(ledger.live)};
}

double stack_use(const std::function<void()> &call) {
    constexpr unsigned char PAINT = 0xa5;
    std::vector<unsigned char> stack(8 << 20, PAINT);
    const auto run = [](void *function) -> void * {
        (*static_cast<std::function<void()> *>(function))();
        return nullptr;
    };
    std::function<void()> argument = call;
    pthread_attr_t attributes;
    pthread_t thread;
    require(pthread_attr_init(&attributes) == 0 &&
                pthread_attr_setstack(&attributes, stack.data(), stack.size()) == 0 &&
                pthread_create(&thread, &attributes, run, &argument) == 0 &&
                pthread_join(thread, nullptr) == 0,
            "cannot run a thread");
    pthread_attr_destroy(&attributes);
    const auto deepest =
        std::find_if(stack.begin(), stack.end(), [](auto byte) { return byte != PAINT; });
    return static_cast<double>(stack.end() - deepest);
}
