// What the heuristics take for granted in a schedule's description.
#include <assert.h>

#include "model/structure/scheduling/draft.h"

#ifndef NDEBUG

static bool is_modest(int64_t number) {
    return magnitude(number) <= SCHEDULE_LIMIT;
}

static void check_demand(const Schedule *schedule, uint32_t activity, Demand demand) {
    assert(demand.resource < schedule->resource_count && "a demand is on a resource");
    assert(is_modest(demand.amount) && "sums of demands cannot overflow");
    const Resource *resource = &schedule->resources[demand.resource];
    if (resource->kind == RESOURCE_BUDGET) return;
    assert(demand.amount > 0 && "only a budget can be given back");
    assert(demand.task < resource->task_count &&
           resource->tasks[demand.task].activity == activity &&
           "a demand is by a task of its activity");
}

static void check_mode(const Schedule *schedule, uint32_t activity, const Mode *mode) {
    assert(mode->duration >= 0 && is_modest(mode->duration) && "durations are modest");
    assert(is_modest(mode->cost) && "sums of costs cannot overflow");
    assert(model_domain_contains(schedule->model, mode->selector.operand, mode->selector.value) &&
           "a mode can be selected");
    for (uint32_t i = 0; i < mode->demand_count; i++) {
        check_demand(schedule, activity, mode->demands[i]);
        assert((i == 0 || mode->demands[i - 1].resource < mode->demands[i].resource) &&
               "a mode names each resource once");
    }
}

static void check_activity(const Schedule *schedule, uint32_t index) {
    const TimedActivity *activity = &schedule->activities[index];
    assert(activity->release <= activity->latest && "an activity can start");
    assert(is_modest(activity->release) && is_modest(activity->latest) && "times are modest");
    assert(activity->weight >= 0 && "starting later never pays");
    assert(activity->mode_count > 0 && "an activity has a mode");
    for (uint32_t i = 0; i < activity->mode_count; i++)
        check_mode(schedule, index, &activity->modes[i]);
    for (uint32_t i = 0; i < activity->successors.count; i++) {
        Link link = activity->successors.items[i];
        assert(link.activity > index && link.activity < schedule->activity_count &&
               "links lead to higher numbers");
        assert(is_modest(link.lag) && "sums of lags cannot overflow");
    }
    for (uint32_t i = 0; i < activity->predecessors.count; i++)
        assert(activity->predecessors.items[i].activity < index && "links come from lower numbers");
}

static void check_resource(const Schedule *schedule, const Resource *resource) {
    assert((resource->kind == RESOURCE_BUDGET ? resource->task_count == 0
                                              : resource->task_count >= 2) &&
           "tasks compete for a resource, and a budget has none");
    assert((resource->kind != RESOURCE_MACHINE || resource->capacity == 1) &&
           "a machine runs one task at a time");
    assert((!resource->setups || resource->orders) && "set-ups come from stated orders");
    for (uint32_t i = 0; i < resource->task_count; i++)
        assert(resource->tasks[i].activity < schedule->activity_count && "a task has an activity");
}

bool schedule_is_well_formed(const Schedule *schedule) {
    for (uint32_t i = 0; i < schedule->resource_count; i++)
        check_resource(schedule, &schedule->resources[i]);
    for (uint32_t i = 0; i < schedule->activity_count; i++) check_activity(schedule, i);
    for (uint32_t i = 0; i < schedule->back_link_count; i++) {
        BackLink link = schedule->back_links[i];
        assert(link.to < link.from && link.from < schedule->activity_count &&
               "a back link leads to a lower number");
    }
    assert((schedule->goal == GOAL_MAKESPAN ? schedule->activities[schedule->makespan].milestone
                                            : schedule->makespan == NO_ACTIVITY) &&
           "only a makespan goal has a milestone of its own");
    return true;
}

#endif
