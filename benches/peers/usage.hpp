// Counts the heap and the stack that a call uses.
#pragma once

#include <cstddef>
#include <functional>

// Bytes asked of the C allocator, which is also the library's.
struct HeapUse {
    double peak;
    double kept; // still allocated when the call returned
};

HeapUse heap_use(const std::function<void()> &call);

// Runs the call on a new thread and returns how deep its stack got, in bytes. That includes what
// the C library puts there, as a thread's stack size does.
double stack_use(const std::function<void()> &call);
