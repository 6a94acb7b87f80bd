/* Runs tests/vectors/mixers.txt, and prints the most stack that a call took. After each wipe, the stack
 * must hold nothing but paint, zeros and the frames of the wipe itself. */
#include "../c/mixer_vectors.h"
#include "board.h"

__asm__(".section .rodata.vectors\nvectors: .incbin \"tests/vectors/mixers.txt\"\n.byte 0\n.text");
extern const char vectors[];

enum { PAINT = 0x5a5a5a5a, PAINTED_WORDS = 2048, MOST_WORDS_OF_THE_WIPE = 16 };

/* mixer_line_passes is inlined, so that all below this frame is the library's. */
__attribute__((flatten)) int main(void) {
    volatile uint32_t *const top = stack_pointer(), *const bottom = top - PAINTED_WORDS, *deepest = top;
    for (const char *line = vectors; *line;) {
        for (volatile uint32_t *word = bottom; word < top; word++) *word = PAINT;
        const bool passes = *line == '#' || mixer_line_passes(line);
        uint32_t left = 0;
        for (volatile uint32_t *word = bottom; word < top; word++) {
            if (*word != PAINT && word < deepest) deepest = word;
            left += *word != PAINT && *word != 0;
        }
        if (!passes || left > MOST_WORDS_OF_THE_WIPE) {
            print(passes ? "data stays on the stack after byte " : "a wrong result at byte ");
            print_number((uint32_t)(line - vectors));
            return 1;
        }
        while (*line++ != '\n') continue;
    }
    print_number(4 * (uint32_t)(top - deepest));
    return deepest == top;
}
