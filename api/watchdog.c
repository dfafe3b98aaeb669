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
static bool try_to_overtake(Watchdog *watchdog, Stop *stop) {
    bool had_memory = true;
    pthread_mutex_lock(&watchdog->lock);
    if (watchdog->is_quiet && watchdog->stand_in) {
        watchdog->is_overtaken = true;
        atomic_store(&stop->interrupted, true);
        had_memory = stack_run(watchdog->stand_in, watchdog->context);
    }
    pthread_mutex_unlock(&watchdog->lock);
    return had_memory;
}

double watchdog_lead_seconds(const Watchdog *watchdog, size_t resident) {
    size_t uncounted = watchdog->resident_at_start + QUICKLY_RELEASED_BYTES;
    return resident > uncounted ? (double)(resident - uncounted) / RELEASED_BYTES_PER_SECOND : 0;
}

static bool is_time_to_leave(const Watchdog *watchdog, const Stop *stop, size_t resident) {
    double longest_lead = LONGEST_LEAD * (stop->deadline - watchdog->start);
    double lead = fmin(watchdog_lead_seconds(watchdog, resident), longest_lead);
    return stop->deadline > 0 && clock_seconds() + lead >= stop->deadline;
}

static void stop_if_memory_asks(Watchdog *watchdog, Stop *stop, size_t limit) {
    size_t resident = resident_bytes();
    if (resident > limit) watchdog->passed_memory_limit = limit;
    if (resident > limit || is_time_to_leave(watchdog, stop, resident))
        atomic_store(&stop->interrupted, true);
}

bool watchdog_run(Watchdog *watchdog, Stop *stop, size_t memory_limit, void (*work)(void *context),
                  void *context) {
    *watchdog = (Watchdog){.lock = PTHREAD_MUTEX_INITIALIZER,
                           .start = clock_seconds(),
                           .resident_at_start = resident_bytes()};
    if (memory_limit > 0) stop_if_memory_asks(watchdog, stop, memory_limit);
    if (!errand_start(&watchdog->errand, work, context)) return false;
    double last_seen_going = clock_seconds();
    while (!errand_wait(&watchdog->errand, SECONDS_BETWEEN_LOOKS)) {
        if (memory_limit == 0) memory_limit = machine_bytes() / 100 * PERCENT_OF_THE_MACHINE;
        stop_if_memory_asks(watchdog, stop, memory_limit);
        if (!stop_requested(stop)) last_seen_going = clock_seconds();
        if (clock_seconds() < last_seen_going + GRACE_SECONDS) continue;
        bool had_memory = try_to_overtake(watchdog, stop);
        if (watchdog->is_overtaken) return had_memory;
    }
    return errand_join(&watchdog->errand);
}

bool watchdog_settle(Watchdog *watchdog) {
    if (!watchdog->is_overtaken) return true;
    bool had_memory = errand_join(&watchdog->errand);
    watchdog->is_overtaken = false;
    return had_memory;
}

void watchdog_appoint(Watchdog *watchdog, void (*stand_in)(void *context), void *context) {
    watchdog->stand_in = stand_in;
    watchdog->context = context;
}

void conclude_silently(void *context) {
    (void)context;
}

void watchdog_go_quiet(Watchdog *watchdog) {
    pthread_mutex_lock(&watchdog->lock);
    watchdog->is_quiet = true;
    pthread_mutex_unlock(&watchdog->lock);
}

bool watchdog_resume(Watchdog *watchdog) {
    pthread_mutex_lock(&watchdog->lock);
    bool may_resume = !watchdog->is_overtaken;
    if (may_resume) watchdog->is_quiet = false;
    pthread_mutex_unlock(&watchdog->lock);
    return may_resume;
}
