#include "api/watchdog.h"

#include <math.h>

#include "base/resident.h"

static const double SECONDS_BETWEEN_LOOKS = 0.005;

// With more, the system may end the process without a word.
enum { PERCENT_OF_THE_MACHINE = 90 };

// A run that stops by itself in this time can report its counters.
static const double GRACE_SECONDS = 0.04;

// The system takes memory back page by page, and the process has not ended until it is done.
static const double RELEASED_BYTES_PER_SECOND = 8e9;
enum { QUICKLY_RELEASED_BYTES = 128 << 20 };

// Returns false if the stand-in ran out of memory.
static bool try_to_overtake(Overseer *overseer, Stop *stop) {
    bool had_memory = true;
    pthread_mutex_lock(&overseer->lock);
    if (overseer->is_quiet && overseer->stand_in) {
        overseer->is_overtaken = true;
        atomic_store(&stop->interrupted, true);
        had_memory = stack_run(overseer->stand_in, overseer->context);
    }
    pthread_mutex_unlock(&overseer->lock);
    return had_memory;
}

double overseer_lead_seconds(const Overseer *overseer, size_t resident) {
    size_t uncounted = overseer->resident_at_start + QUICKLY_RELEASED_BYTES;
    return resident > uncounted ? (double)(resident - uncounted) / RELEASED_BYTES_PER_SECOND : 0;
}

static bool is_time_to_leave(const Overseer *overseer, const Stop *stop, size_t resident) {
    double longest_lead = LONGEST_LEAD * (stop->deadline - overseer->start);
    double lead = fmin(overseer_lead_seconds(overseer, resident), longest_lead);
    return stop->deadline > 0 && clock_seconds() + lead >= stop->deadline;
}

static void stop_if_memory_asks(Overseer *overseer, Stop *stop, size_t limit) {
    size_t resident = resident_bytes();
    if (resident > limit) overseer->passed_memory_limit = limit;
    if (resident > limit || is_time_to_leave(overseer, stop, resident))
        atomic_store(&stop->interrupted, true);
}

bool overseer_run(Overseer *overseer, Stop *stop, size_t memory_limit, void (*work)(void *context),
                  void *context) {
    *overseer = (Overseer){.lock = PTHREAD_MUTEX_INITIALIZER,
                           .start = clock_seconds(),
                           .resident_at_start = resident_bytes()};
    if (memory_limit > 0) stop_if_memory_asks(overseer, stop, memory_limit);
    if (!errand_start(&overseer->errand, work, context)) return false;
    double last_seen_going = clock_seconds();
    while (!errand_wait(&overseer->errand, SECONDS_BETWEEN_LOOKS)) {
        if (memory_limit == 0) memory_limit = machine_bytes() / 100 * PERCENT_OF_THE_MACHINE;
        stop_if_memory_asks(overseer, stop, memory_limit);
        if (!stop_requested(stop)) last_seen_going = clock_seconds();
        if (clock_seconds() < last_seen_going + GRACE_SECONDS) continue;
        bool had_memory = try_to_overtake(overseer, stop);
        if (overseer->is_overtaken) return had_memory;
    }
    return errand_join(&overseer->errand);
}

bool overseer_settle(Overseer *overseer) {
    if (!overseer->is_overtaken) return true;
    bool had_memory = errand_join(&overseer->errand);
    overseer->is_overtaken = false;
    return had_memory;
}

void overseer_appoint(Overseer *overseer, void (*stand_in)(void *context), void *context) {
    overseer->stand_in = stand_in;
    overseer->context = context;
}

void conclude_silently(void *context) {
    (void)context;
}

void overseer_go_quiet(Overseer *overseer) {
    pthread_mutex_lock(&overseer->lock);
    overseer->is_quiet = true;
    pthread_mutex_unlock(&overseer->lock);
}

bool overseer_resume(Overseer *overseer) {
    pthread_mutex_lock(&overseer->lock);
    bool may_resume = !overseer->is_overtaken;
    if (may_resume) overseer->is_quiet = false;
    pthread_mutex_unlock(&overseer->lock);
    return may_resume;
}
