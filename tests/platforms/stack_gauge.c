/* Linked into a WebAssembly test, fails it if it used too much of the default stack. An overflow there
 * need not trap: it can overwrite the statics instead. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { DEFAULT_STACK = 64 * 1024, FOR_LIBRARY = 32 * 1024, FOR_TEST = 9 * 1024, PAINT = 0xa5 };

/* The linker's names for the stack's ends. */
extern unsigned char __stack_low[], __stack_high[];

__attribute__((constructor)) static void paint(void) {
    volatile unsigned char *stack = __stack_low;
    for (size_t at = 0; at < DEFAULT_STACK - 1024; at++) stack[at] = PAINT;
}

__attribute__((destructor)) static void measure(void) {
    const volatile unsigned char *stack = __stack_low;
    size_t size = (uintptr_t)__stack_high - (uintptr_t)__stack_low, unused = 0;
    while (unused < size && stack[unused] == PAINT) unused++;
    if (size == DEFAULT_STACK && size - unused <= FOR_LIBRARY + FOR_TEST) return;
    fprintf(stderr, "used %zu bytes of a stack of %zu\n", size - unused, size);
    _Exit(1);
}
