/* Runs main on a Cortex-M with no C library. */
#include "board.h"

enum { WRITE_CHARACTER = 0x03, EXIT = 0x18, APPLICATION_EXIT = 0x20026, RUN_TIME_ERROR = 0x20023 };

static void call_host(uint32_t operation, uintptr_t argument) {
    register uint32_t r0 __asm__("r0") = operation;
    register uintptr_t r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

void print(const char *text) {
    for (; *text; text++) call_host(WRITE_CHARACTER, (uintptr_t)text);
}

void print_number(uint32_t number) {
    const char digit[] = {(char)('0' + number % 10), 0};
    if (number >= 10) print_number(number / 10);
    print(digit);
}

void _start(void) {
    call_host(EXIT, main() == 0 ? APPLICATION_EXIT : RUN_TIME_ERROR);
}
