// The memory limits of Linux's control groups, by which containers, systemd and Slurm confine a
// process. The system kills one that passes the limit of its own group or of any group above it.
#ifndef BASE_CONTROL_GROUP_H
#define BASE_CONTROL_GROUP_H

#include <stddef.h>

// The least such limit in bytes, or SIZE_MAX. `memberships` is a file like /proc/self/cgroup, and
// `mount` a folder like /sys/fs/cgroup, in the layout of either version.
size_t control_group_memory_limit(const char *memberships, const char *mount);

#endif
