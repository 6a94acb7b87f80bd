/* For code that has no file: the usual types, and rotl and rotr at the width of their operand. */
#include <stdbool.h>
#include <stddef.h>
static uint64_t revca_turned(uint64_t word, long left, long bits) {
    left = (left % bits + bits) % bits;
    return word << left | word >> (bits - left) % bits;
}
#define rotl(word, count)                                                                                   \
    __extension__({                                                                                         \
        _Static_assert((__typeof__(word))-1 > 0 && sizeof(word) <= 8,                                       \
                       "rotl and rotr take an unsigned word, and C widens a narrow one to int; cast it, " \
                       "as in rotl((uint16_t)(a ^ b), 3)");                                                 \
        (__typeof__(word))revca_turned(word, (long)(count), 8 * sizeof(word));                              \
    })
#define rotr(word, count) rotl(word, -(long)(count))
