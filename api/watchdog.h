// Holds a run to its limits, whatever it is doing. The run works on a thread of its own, and
// goes *quiet* for its long stretches: it then makes no callback, and touches nothing that the user
// can see or that its stand-in changes. If it is quiet and slow to stop, the caller's thread
// *overtakes* it: the stand-in concludes the run, and the work is left to end by itself.
#ifndef API_WATCHDOG_H
#define API_WATCHDOG_H

#include "base/stack.h"
#include "base/stop.h"

typedef struct {
    Errand errand;
    pthread_mutex_t lock;
    void (*stand_in)(void *context); // while it is null, the run is not overtaken
    void *context;
    bool is_quiet, is_overtaken;
    double start;
    size_t resident_at_start;
    _Atomic size_t passed_memory_limit; // zero until that has stopped the run
} Watchdog;

// Returns false if an allocation failed. A memory limit of zero stands for most of the machine's.
// A run that has passed it is stopped as at a deadline.
bool watchdog_run(Watchdog *watchdog, Stop *stop, size_t memory_limit, void (*work)(void *context),
                  void *context);
// Waits for the work of an overtaken run. Returns false if that ran out of memory.
bool watchdog_settle(Watchdog *watchdog);
// A run is stopped so long before its deadline, to give back what the process has gained since its
// start; but by no more than a tenth of its time.
double watchdog_lead_seconds(const Watchdog *watchdog, size_t resident);

// For the run's own thread:

void watchdog_appoint(Watchdog *watchdog, void (*stand_in)(void *context), void *context);
// The stand-in for a run that has nothing to report yet.
void conclude_silently(void *context);
void watchdog_go_quiet(Watchdog *watchdog);
// False if the run has been overtaken, and must end without a word.
bool watchdog_resume(Watchdog *watchdog);

#endif
