// A process that leads a session, with all that it has started. MiniZinc puts its solver in a
// process group of its own, so the session is what holds them together. Linux's /proc lists it.
#ifndef BATCH_PROCESS_SESSION_H
#define BATCH_PROCESS_SESSION_H

#include <stdint.h>
#include <sys/types.h>

// In KiB of RAM.
int64_t process_session_memory(pid_t leader);
void process_session_signal(pid_t leader, int signal_number);

#endif
