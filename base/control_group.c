#include "base/control_group.h"

#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *mount, *controller, *limit_name;
} Hierarchy;

// A group with no limit lacks the file, or has the word "max" in it.
static size_t limit_of_group(Hierarchy hierarchy, const char *group) {
    char path[PATH_MAX];
    int length = snprintf(path, sizeof path, "%s/%s%s/%s", hierarchy.mount, hierarchy.controller,
                          group, hierarchy.limit_name);
    FILE *file = length < PATH_MAX ? fopen(path, "re") : NULL;
    if (!file) return SIZE_MAX;
    char figure[32];
    size_t limit = fgets(figure, sizeof figure, file) ? strtoull(figure, NULL, 10) : 0;
    fclose(file);
    return limit > 0 ? limit : SIZE_MAX;
}

static size_t least_limit_up_from(Hierarchy hierarchy, char *group) {
    size_t least_limit = SIZE_MAX;
    for (char *end = group + strcspn(group, "\n"); end; end = strrchr(group, '/')) {
        *end = '\0';
        size_t limit = limit_of_group(hierarchy, group);
        if (limit < least_limit) least_limit = limit;
    }
    return least_limit;
}

// A line reads NUMBER:CONTROLLERS:GROUP. The second version names no controllers.
static size_t limit_of_membership(const char *mount, char *line) {
    char *controllers = strchr(line, ':');
    char *group = controllers ? strchr(++controllers, ':') : NULL;
    if (!group) return SIZE_MAX;
    *group++ = '\0';
    if (!*controllers) return least_limit_up_from((Hierarchy){mount, "", "memory.max"}, group);
    if (!strstr(controllers, "memory")) return SIZE_MAX;
    return least_limit_up_from((Hierarchy){mount, controllers, "memory.limit_in_bytes"}, group);
}

size_t control_group_memory_limit(const char *memberships, const char *mount) {
    FILE *file = fopen(memberships, "re");
    if (!file) return SIZE_MAX;
    size_t least_limit = SIZE_MAX;
    char line[PATH_MAX];
    while (fgets(line, sizeof line, file)) {
        size_t limit = limit_of_membership(mount, line);
        if (limit < least_limit) least_limit = limit;
    }
    fclose(file);
    return least_limit;
}
