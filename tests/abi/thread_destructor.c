/* The fault that unload.c must catch: a library that leaves a destructor for its thread's exit. */
#include <pthread.h>

static void destroy(void *value) { (void)value; }

__attribute__((constructor)) static void leave_destructor(void) {
    static pthread_key_t key;
    pthread_key_create(&key, destroy);
    pthread_setspecific(key, &key);
}
