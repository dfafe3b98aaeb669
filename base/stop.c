#include "base/stop.h"

#include <time.h>

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static bool has_passed(double deadline) {
    return deadline > 0 && clock_seconds() >= deadline;
}

bool stop_requested(const Stop *stop) {
    if (!stop) return false;
    if (atomic_load_explicit(&stop->interrupted, memory_order_relaxed)) return true;
    return has_passed(stop->deadline) ||
           has_passed(atomic_load_explicit(&stop->stall_deadline, memory_order_relaxed)) ||
           stop_requested(stop->outer);
}

bool stop_is_within(const Stop *stop, double seconds) {
    return stop && ((stop->deadline > 0 && clock_seconds() + seconds >= stop->deadline) ||
                    stop_is_within(stop->outer, seconds));
}

bool stop_callback(const void *stop) {
    return stop_requested(stop);
}
