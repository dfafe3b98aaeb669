#include "base/control_group.h"

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// The second version of control groups names no controllers.
typedef struct {
    const char *mount, *controllers, *path;
} Group;

typedef size_t LimitReader(Group group);

// The file's number at that position, from 0. A group with no limit lacks the file, or has "max"
// or -1 in it, and then this is not positive.
static int64_t figure_in(Group group, const char *name, int position) {
    char path[PATH_MAX];
    int length =
        snprintf(path, sizeof path, "%s/%s%s/%s", group.mount, group.controllers, group.path, name);
    FILE *file = length < PATH_MAX ? fopen(path, "re") : NULL;
    if (!file) return 0;
    char figures[64];
    char *rest = fgets(figures, sizeof figures, file);
    fclose(file);
    int64_t figure = 0;
    for (int i = 0; rest && i <= position; i++) figure = strtoll(rest, &rest, 10);
    return figure;
}

static size_t memory_limit_of(Group group) {
    int64_t limit =
        figure_in(group, *group.controllers ? "memory.limit_in_bytes" : "memory.max", 0);
    return limit > 0 ? (size_t)limit : SIZE_MAX;
}

static size_t processor_limit_of(Group group) {
    bool is_first_version = *group.controllers;
    int64_t quota = figure_in(group, is_first_version ? "cpu.cfs_quota_us" : "cpu.max", 0);
    int64_t period = is_first_version ? figure_in(group, "cpu.cfs_period_us", 0)
                                      : figure_in(group, "cpu.max", 1);
    if (quota <= 0 || period <= 0) return SIZE_MAX;
    return quota < period ? 1 : (size_t)(quota / period);
}

// A line reads NUMBER:CONTROLLERS:PATH.
static size_t limit_of_membership(const char *mount, char *line, LimitReader *limit_of) {
    char *controllers = strchr(line, ':');
    char *path = controllers ? strchr(++controllers, ':') : NULL;
    if (!path) return SIZE_MAX;
    *path++ = '\0';
    size_t least_limit = SIZE_MAX;
    for (char *end = path + strcspn(path, "\n"); end; end = strrchr(path, '/')) {
        *end = '\0';
        size_t limit = limit_of((Group){mount, controllers, path});
        if (limit < least_limit) least_limit = limit;
    }
    return least_limit;
}

static size_t least_limit_of_all(const char *memberships, const char *mount,
                                 LimitReader *limit_of) {
    FILE *file = fopen(memberships, "re");
    if (!file) return SIZE_MAX;
    size_t least_limit = SIZE_MAX;
    char line[PATH_MAX];
    while (fgets(line, sizeof line, file)) {
        size_t limit = limit_of_membership(mount, line, limit_of);
        if (limit < least_limit) least_limit = limit;
    }
    fclose(file);
    return least_limit;
}

size_t control_group_memory_limit(const char *memberships, const char *mount) {
    return least_limit_of_all(memberships, mount, memory_limit_of);
}

size_t control_group_processor_limit(const char *memberships, const char *mount) {
    return least_limit_of_all(memberships, mount, processor_limit_of);
}
