/* Inverts the Mersenne Twister's tempering, which turns an output back into a word of its state. */
#include "common.h"

/* Masked shifts treat each cell differently, so this is a layer and no rule. */
static const char TEMPERING[] =
    "y ^= y >> 11;"
    "y ^= (y << 7) & 0x9d2c5680;"
    "y ^= (y << 15) & 0xefc60000;"
    "y ^= y >> 18;";

int main(void) {
    revca_layer *tempering, *inverse;
    revca_step *untemper;
    must(revca_layer_parse_strict(TEMPERING, 32, &tempering, &error));
    must(revca_layer_inverse(tempering, &inverse, &error));
    must(revca_layer_step(inverse, &untemper, &error));
    revca_layer_free(inverse);
    revca_layer_free(tempering);

    /* The first outputs of MT19937 from its usual seed, 5489. */
    const uint32_t outputs[] = {3499211612, 581869302, 3890346734};
    for (size_t i = 0; i < sizeof outputs / sizeof *outputs; i++)
        printf("output %10" PRIu32 " came from the state word %08" PRIx64 "\n", outputs[i],
               step_word(untemper, outputs[i]));

    revca_step_free(untemper);
    return 0;
}
