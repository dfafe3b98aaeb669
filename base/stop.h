// The user's reasons to stop: a deadline and an interrupt. Every long loop polls them. The clock
// serves only this and reports; budgets inside the solver count work.
#ifndef BASE_STOP_H
#define BASE_STOP_H

#include <stdatomic.h>
#include <stdbool.h>

// A large run is stopped early, to give its memory back in time: by at most this share of its
// limit.
#define LONGEST_LEAD 0.1

typedef struct Stop {
    const struct Stop *outer;      // if not null, whatever stops that stops this
    double deadline;               // on the scale of clock_seconds; zero for none
    _Atomic double stall_deadline; // the same, but it moves on with each solution
    atomic_bool interrupted;       // a signal handler or another thread may set it
} Stop;

// Seconds on a monotonic clock.
double clock_seconds(void);
// Reads the clock, which costs some tens of nanoseconds. A null `stop` never stops.
bool stop_requested(const Stop *stop);
// Whether a deadline is at most so many seconds away.
bool stop_is_within(const Stop *stop, double seconds);
// As stop_requested, for libraries that hand their callback an untyped pointer.
bool stop_callback(const void *stop);

#endif
