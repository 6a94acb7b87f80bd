/* Threads load the library argv[1], call it and unload it, and only then end. */
#include "../c/check.h"

#include <dlfcn.h>
#include <pthread.h>

static void *symbol(void *library, const char *name) {
    void *address = dlsym(library, name);
    CHECK(address != NULL);
    return address;
}
#define LOADED(name) (__extension__(__typeof__(&name)) symbol(library, #name))

static void *load_call_unload(void *path) {
    void *library = dlopen(path, RTLD_NOW);
    CHECK(library != NULL);

    revca_options *options;
    revca_rule *rule;
    revca_nat *period;
    revca_step *step;
    revca_error error;
    uint64_t value;
    uint8_t row[8] = {1};
    CHECK(LOADED(revca_rule_parse)("150", REVCA_CENTERED, &rule, &error) == REVCA_ERR_SYNTAX);
    CHECK(!LOADED(revca_options_new)(&options, &error));
    CHECK(!LOADED(revca_options_set_time_limit)(options, 600000, &error));
    CHECK(!LOADED(revca_rule_random)(8, 8, REVCA_BOUNDARY_NULL, 64, REVCA_MAXIMAL_PERIOD, options,
                                     &rule, &error));
    CHECK(!LOADED(revca_period)(rule, options, &period, &error));
    CHECK(!LOADED(revca_nat_to_u64)(period, &value, &error) && value == 65535);
    CHECK(!LOADED(revca_inverse_new)(rule, REVCA_BOUNDARY_NULL, 64, 1, &step, &error));
    CHECK(!LOADED(revca_step_apply)(step, row, row, sizeof row));
    LOADED(revca_step_free)(step);
    LOADED(revca_nat_free)(period);
    LOADED(revca_rule_free)(rule);
    LOADED(revca_options_free)(options);

    CHECK(dlclose(library) == 0);
    /* A thread-local destructor of Rust's would keep it loaded. */
    CHECK(dlopen(path, RTLD_NOW | RTLD_NOLOAD) == NULL);
    return NULL;
}

int main(int argc, char **argv) {
    CHECK(argc == 2);
    for (int round = 0; round < 3; round++) {
        pthread_t thread;
        CHECK(pthread_create(&thread, NULL, load_call_unload, argv[1]) == 0);
        CHECK(pthread_join(thread, NULL) == 0);
    }
    return 0;
}
