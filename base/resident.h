// The memory that the whole process holds in RAM, and a watch that stops a run when it is too much.
#ifndef BASE_RESIDENT_H
#define BASE_RESIDENT_H

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

#include "base/stop.h"

// Zero if the system does not say.
size_t resident_bytes(void);
// Hands freed memory back to the system, so that it no longer counts.
void resident_trim(void);

// It must not move while it runs.
typedef struct {
    Stop *stop;
    size_t limit;
    pthread_t thread;
    atomic_bool dismissed;
    bool exceeded;
} ResidentWatch;

// Starts a thread that interrupts `stop` once more than `limit` bytes are resident. A limit of zero
// starts none.
void resident_watch_start(ResidentWatch *watch, Stop *stop, size_t limit);
// Returns whether the limit was exceeded.
bool resident_watch_end(ResidentWatch *watch);

#endif
