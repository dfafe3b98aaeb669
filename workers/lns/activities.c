// The neighbourhoods of a schedule: some activities are set free, and the others keep their modes
// and their orders.
#include <math.h>

#include "heuristics/lns/free_activities.h"
#include "workers/lns/driver.h"
#include "workers/scheduling/partial_order.h"

enum { WORK_PER_ACTIVITY = 60, MOST_FIRST_FREED = 30 };

// Which of the activities that are not freed also keep their starts.
typedef enum { PIN_NONE, PIN_EARLIER, PIN_ALL } Pinning;

// A makespan cannot improve while all other starts stay put, so it does without the last two.
static const struct {
    Selector selector;
    Pinning pinning;
} VARIANTS[] = {{SELECT_WINDOW, PIN_NONE}, {SELECT_RESOURCES, PIN_NONE},
                {SELECT_JOBS, PIN_NONE},   {SELECT_CRITICAL, PIN_NONE},
                {SELECT_RANDOM, PIN_NONE}, {SELECT_WINDOW, PIN_EARLIER},
                {SELECT_WINDOW, PIN_ALL},  {SELECT_RANDOM, PIN_ALL}};

typedef struct {
    Neighbourhood base;
    Occupancy occupancy;
    Selection selection;
    uint64_t known_changes, moves;
    double fractions[SELECT_TOTAL]; // the latest, with nothing pinned
} Activities;

static Neighbourhood *create(Lns *lns) {
    const Schedule *schedule = shared_schedule(lns->shared);
    if (!schedule) return NULL;
    bool is_makespan = schedule->goal == GOAL_MAKESPAN;
    Activities *activities = NEW(Activities);
    activities->base =
        (Neighbourhood){.variants = (uint32_t)COUNT_OF(VARIANTS) - (is_makespan ? 2 : 0),
                        .items = schedule->activity_count,
                        .usual_items = fmin(MOST_FIRST_FREED, schedule->activity_count / 6.0),
                        .frees_times = true};
    occupancy_init(&activities->occupancy, schedule);
    selection_init(&activities->selection, &activities->occupancy, &lns->random);
    return &activities->base;
}

static void measure_ease(Activities *activities, Shared *shared) {
    if (++activities->moves < (uint64_t)ROUNDS_TO_SETTLE * activities->base.variants) return;
    shared->schedule_ease = 0;
    for (size_t i = 0; i < SELECT_TOTAL; i++)
        shared->schedule_ease += activities->fractions[i] / SELECT_TOTAL;
}

static bool pin_starts(const Activities *activities, Lns *lns, Pinning pinning) {
    const Selection *selection = &activities->selection;
    for (size_t i = 0; pinning != PIN_NONE && i < selection->movable.count; i++) {
        uint32_t activity = selection->movable.items[i];
        if (selection->freed[activity] && pinning == PIN_EARLIER) break;
        if (selection->freed[activity]) continue;
        Operand start = activities->occupancy.schedule->activities[activity].start;
        if (!searcher_fix(lns->searcher, start, operand_value(start, lns->current))) return false;
    }
    return true;
}

static bool hold(Neighbourhood *neighbourhood, Lns *lns, uint32_t variant, double fraction) {
    Activities *activities = (Activities *)neighbourhood;
    Occupancy *occupancy = &activities->occupancy;
    Selection *selection = &activities->selection;
    Pinning pinning = VARIANTS[variant].pinning;
    if (activities->known_changes != lns->changes) occupancy_read_solution(occupancy, lns->current);
    activities->known_changes = lns->changes;
    if (pinning == PIN_NONE) activities->fractions[VARIANTS[variant].selector] = fraction;
    measure_ease(activities, lns->shared);
    neighbourhood->is_thorough = lns->shared->leading_heuristics == 0;

    selection_make(selection, VARIANTS[variant].selector, fraction);
    solver_count_work(&lns->searcher->solver, WORK_PER_ACTIVITY * neighbourhood->items);
    for (size_t i = 0; i < selection->chosen.count; i++)
        VEC_PUSH(&lns->freed, occupancy->schedule->activities[selection->chosen.items[i]].start);
    return partial_order_keep_modes(occupancy, lns->searcher, selection->freed) &&
           pin_starts(activities, lns, pinning) &&
           (pinning == PIN_ALL ||
            partial_order_keep_orders(occupancy, lns->searcher, selection->freed,
                                      random_percent(&lns->random, 50)));
}

static void destroy(Neighbourhood *neighbourhood) {
    Activities *activities = (Activities *)neighbourhood;
    selection_free(&activities->selection);
    occupancy_free(&activities->occupancy);
    memory_free(activities);
}

const NeighbourhoodType activity_neighbourhood = {create, hold, destroy};
