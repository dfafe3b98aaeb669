#include "base/resident.h"

#include <fcntl.h>
#include <malloc.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/control_group.h"

// The file's second figure counts the pages.
size_t resident_bytes(void) {
    char figures[128] = {0};
    int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
    if (file < 0) return 0;
    const char *second = read(file, figures, sizeof figures - 1) > 0 ? strchr(figures, ' ') : NULL;
    close(file);
    return second ? strtoull(second, NULL, 10) * (size_t)sysconf(_SC_PAGESIZE) : 0;
}

void resident_trim(void) {
    malloc_trim(0);
}

size_t machine_bytes(void) {
    long pages = sysconf(_SC_PHYS_PAGES);
    size_t bytes = pages > 0 ? (size_t)pages * (size_t)sysconf(_SC_PAGESIZE) : SIZE_MAX;
    size_t limit = control_group_memory_limit(OWN_CONTROL_GROUPS, CONTROL_GROUP_MOUNT);
    return limit < bytes ? limit : bytes;
}
