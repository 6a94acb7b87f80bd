/* What start.c gives a program, through Arm's semihosting calls, which a debugger or an emulator serves. */
#ifndef BOARD_H
#define BOARD_H

#include <stdint.h>

void print(const char *text);
void print_number(uint32_t number);
int main(void);

__attribute__((always_inline)) static inline volatile uint32_t *stack_pointer(void) {
    uint32_t *pointer;
    __asm__ volatile("mov %0, sp" : "=r"(pointer));
    return pointer;
}

#endif
