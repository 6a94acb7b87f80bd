/* What start.c gives a program, through Arm's semihosting calls, which a debugger or an emulator serves. */
#ifndef BOARD_H
#define BOARD_H

#include <stdint.h>

void print(const char *text);
void print_number(uint32_t number);
int main(void);

#endif
