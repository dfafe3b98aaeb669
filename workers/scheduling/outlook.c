#include "workers/scheduling/outlook.h"

#include <math.h>

#include "model/structure/scheduling/schedule.h"

// The ease at which a proof is just in reach. A flow holds the other activities less firmly than a
// chain does, so neighbourhoods stay smaller on renewable resources.
static const double EVEN_SHOP_EASE = 0.7, EVEN_PROJECT_EASE = 0.45;
static const double EVEN_OUTLOOK = 0.125;   // it doubles with each tenth by which the ease is less
static const double GUESS_ACTIVITIES = 260; // until the ease is measured, it is guessed from this

// Sums of costs are so much harder to prove than a makespan that the ease says little about them.
double schedule_outlook(const Shared *shared) {
    const Schedule *schedule = shared_schedule(shared);
    double even = schedule_has_renewables(schedule) ? EVEN_PROJECT_EASE : EVEN_SHOP_EASE;
    double ease = shared->schedule_ease;
    if (ease == 0) ease = even * even * GUESS_ACTIVITIES / (1.0 + schedule->activity_count);
    double doublings = fmax(10 * (even - ease), schedule->goal == GOAL_WEIGHTED ? 0 : -2);
    return fmin(1, EVEN_OUTLOOK * exp2(doublings));
}

bool schedule_is_blind(const Schedule *schedule) {
    return schedule->goal == GOAL_UNKNOWN || schedule->goal == GOAL_PARTIAL;
}
