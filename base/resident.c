#include "base/resident.h"

#include <fcntl.h>
#include <malloc.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum { NANOSECONDS_BETWEEN_LOOKS = 2000000 };

size_t resident_bytes(void) {
    char figures[128] = {0}; // in pages: the address space, the resident part, and more
    int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
    if (file < 0) return 0;
    ssize_t length = read(file, figures, sizeof figures - 1);
    close(file);
    if (length <= 0) return 0;
    char *rest;
    if (strtoull(figures, &rest, 10) == 0) return 0;
    return strtoull(rest, NULL, 10) * (size_t)sysconf(_SC_PAGESIZE);
}

void resident_trim(void) {
    malloc_trim(0);
}

static void *keep_watch(void *context) {
    ResidentWatch *watch = context;
    while (!atomic_load(&watch->dismissed) && !watch->exceeded) {
        watch->exceeded = resident_bytes() > watch->limit;
        if (watch->exceeded) atomic_store(&watch->stop->interrupted, true);
        nanosleep(&(struct timespec){.tv_nsec = NANOSECONDS_BETWEEN_LOOKS}, NULL);
    }
    return NULL;
}

// With no room for even this thread, the limit is as good as exceeded.
void resident_watch_start(ResidentWatch *watch, Stop *stop, size_t limit) {
    *watch = (ResidentWatch){.stop = stop, .limit = limit};
    if (limit == 0 || pthread_create(&watch->thread, NULL, keep_watch, watch) == 0) return;
    *watch = (ResidentWatch){.exceeded = true};
    atomic_store(&stop->interrupted, true);
}

bool resident_watch_end(ResidentWatch *watch) {
    atomic_store(&watch->dismissed, true);
    if (watch->limit > 0) pthread_join(watch->thread, NULL);
    watch->limit = 0;
    return watch->exceeded;
}
