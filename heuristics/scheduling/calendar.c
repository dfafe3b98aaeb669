#include "heuristics/scheduling/calendar.h"

#include "base/arithmetic.h"

enum { MOST_REMEMBERED = 1 << 22, WORK_PER_VISIT = 8, WORK_PER_LOOK_UP = 8 };

void calendar_free(Calendar *calendar) {
    prober_free(&calendar->prober);
    pair_map_free(&calendar->stretches);
}

static uint32_t ask_model(Calendar *calendar, const Model *model, const TimedActivity *activity,
                          int64_t start) {
    if (!calendar->prober.model) prober_init(&calendar->prober, model);
    calendar->prober.work = 0;
    prober_assume(&calendar->prober, (Hint){activity->start, start});
    calendar->work += WORK_PER_VISIT * calendar->prober.work;
    WeightedOperand part = activity->stretching;
    Range range = prober_range(&calendar->prober, part.operand);
    int64_t steps = part.coefficient > 0 ? range.lower - model_lower(model, part.operand)
                                         : range.upper - model_upper(model, part.operand);
    Wide stretch = (Wide)part.coefficient * steps;
    return (uint32_t)clamp_wide(stretch, 0, INT32_MAX);
}

int64_t calendar_stretch(Calendar *calendar, const Schedule *schedule, uint32_t activity,
                         int64_t start) {
    calendar->work += WORK_PER_LOOK_UP;
    uint32_t stretch = pair_map_get(&calendar->stretches, activity, start);
    if (stretch != PAIR_MAP_ABSENT) return stretch;
    stretch = ask_model(calendar, schedule->model, &schedule->activities[activity], start);
    if (calendar->stretches.count >= MOST_REMEMBERED) pair_map_clear(&calendar->stretches);
    pair_map_put(&calendar->stretches, activity, start, stretch);
    return stretch;
}
