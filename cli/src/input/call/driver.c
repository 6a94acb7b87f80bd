/* Lets revca call the user's code, over a socket that is its standard input. It is compiled apart, so
 * that its headers cannot clash with that code, and as C or as C++. */
#define _XOPEN_SOURCE 700
#include <stdint.h>
#include <stdio.h>
#include <sys/resource.h>
#include <unistd.h>

extern void *const revca_starts[];
extern const unsigned long revca_sizes[];
void revca_call(void);

int main(void) {
    const struct rlimit no_core_file = {0, 0};
    FILE *const in = fdopen(dup(0), "rb"), *const out = fdopen(dup(0), "wb");
    int i;
    if (!in || !out || !freopen("/dev/null", "r", stdin)) return 1;
    setrlimit(RLIMIT_CORE, &no_core_file);
    for (i = 0; revca_starts[i]; i++) {
        uint64_t place[2];
        place[0] = (uintptr_t)revca_starts[i];
        place[1] = revca_sizes[i];
        fwrite(place, sizeof place, 1, out);
    }
    for (;;) {
        for (i = 0; revca_starts[i]; i++) fwrite(revca_starts[i], 1, revca_sizes[i], out);
        fflush(out);
        alarm(0);
        for (i = 0; revca_starts[i]; i++)
            if (fread(revca_starts[i], 1, revca_sizes[i], in) != revca_sizes[i]) return 0;
        /* Past revca's own limit: it ends a hang if revca has been killed. */
        alarm(20);
        revca_call();
    }
}
