// NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): for the affinity mask
#define _GNU_SOURCE
#include "base/processors.h"

#include <sched.h>

#include "base/control_group.h"

// The mask must have room for every processor that the kernel was built for.
enum { MOST_PROCESSORS = 8192 };

int64_t usable_processors(void) {
    cpu_set_t mask[MOST_PROCESSORS / CPU_SETSIZE];
    if (sched_getaffinity(0, sizeof mask, mask) != 0) return 1;
    size_t allowed = (size_t)CPU_COUNT_S(sizeof mask, mask);
    size_t quota = control_group_processor_limit(OWN_CONTROL_GROUPS, CONTROL_GROUP_MOUNT);
    return (int64_t)(quota < allowed ? quota : allowed);
}
