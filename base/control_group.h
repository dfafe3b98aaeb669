// The limits of Linux's control groups, by which containers, systemd and Slurm confine a process.
// It is held to those of its own group and of every group above it.
#ifndef BASE_CONTROL_GROUP_H
#define BASE_CONTROL_GROUP_H

#include <stddef.h>

#define OWN_CONTROL_GROUPS "/proc/self/cgroup"
#define CONTROL_GROUP_MOUNT "/sys/fs/cgroup"

// Each gives the least such limit, or SIZE_MAX. `memberships` and `mount` are like the two paths
// above, in the layout of either version.

// In bytes.
size_t control_group_memory_limit(const char *memberships, const char *mount);
// How many processors the quota of time keeps busy: rounded down, but at least one.
size_t control_group_processor_limit(const char *memberships, const char *mount);

#endif
