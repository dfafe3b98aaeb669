// A process that leads a session, with all that it has started. MiniZinc puts its solver in a
// process group of its own, so the session is what holds them together. Linux's /proc lists it.
#ifndef BATCH_FAMILY_H
#define BATCH_FAMILY_H

#include <stdint.h>
#include <sys/types.h>

// In KiB of RAM.
int64_t family_memory(pid_t leader);
void family_signal(pid_t leader, int signal_number);

#endif
