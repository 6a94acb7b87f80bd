#include <revca.h>

/*
 * Swift imports every pointer to an incomplete type as the same OpaquePointer. These stand-in
 * definitions, never dereferenced, let the compiler tell a rule from a step.
 */
struct revca_layer { char opaque; };
struct revca_mixer { char opaque; };
struct revca_nat { char opaque; };
struct revca_options { char opaque; };
struct revca_rule { char opaque; };
struct revca_rule_iter { char opaque; };
struct revca_step { char opaque; };

/* Swift has no volatile store, and its optimiser may drop a plain one before a free. */
static inline void crevca_wipe(void *memory, size_t len) {
    volatile unsigned char *bytes = (volatile unsigned char *)memory;
    while (len > 0) bytes[--len] = 0;
}
