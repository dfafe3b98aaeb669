#include "base/resident.h"

#include <fcntl.h>
#include <malloc.h>
#include <stdint.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/attributes.h"

// The file's number at that position, or zero.
static size_t read_figure(const char *path, size_t position) {
    char figures[128] = {0};
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) return 0;
    ssize_t length = read(file, figures, sizeof figures - 1);
    close(file);
    char *rest = figures;
    size_t figure = 0;
    for (size_t i = 0; length > 0 && i <= position; i++) figure = strtoull(rest, &rest, 10);
    return figure;
}

size_t resident_bytes(void) {
    return read_figure("/proc/self/statm", 1) * (size_t)sysconf(_SC_PAGESIZE);
}

void resident_trim(void) {
    malloc_trim(0);
}

size_t machine_bytes(void) {
    static const char *const container_limits[] = {"/sys/fs/cgroup/memory.max",
                                                   "/sys/fs/cgroup/memory/memory.limit_in_bytes"};
    long pages = sysconf(_SC_PHYS_PAGES);
    size_t bytes = pages > 0 ? (size_t)pages * (size_t)sysconf(_SC_PAGESIZE) : SIZE_MAX;
    for (size_t i = 0; i < COUNT_OF(container_limits); i++) {
        size_t limit = read_figure(container_limits[i], 0);
        if (limit > 0 && limit < bytes) bytes = limit;
    }
    return bytes;
}
