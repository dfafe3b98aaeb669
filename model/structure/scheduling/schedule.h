// A flat model read as a scheduling problem, for heuristics and neighbourhoods. The description is
// advice, not an equivalent model: constraints that it does not understand are left out, and a
// quantity that no mode decides is taken at its least. Only an engine can tell whether a schedule
// solves the model.
#ifndef MODEL_STRUCTURE_SCHEDULING_SCHEDULE_H
#define MODEL_STRUCTURE_SCHEDULING_SCHEDULE_H

#include <stdbool.h>
#include <stdint.h>

#include "base/arena.h"
#include "base/arithmetic.h"
#include "base/int_set.h"
#include "model/model.h"
#include "model/post.h"

// No time, duration, lag or demand in a description is larger in magnitude, and no count is larger
// than MOST_ACTIVITIES, so their sums cannot overflow.
#define SCHEDULE_LIMIT (INT64_C(1) << 40)
enum { MOST_ACTIVITIES = 1 << 19 };

#define NO_ACTIVITY UINT32_MAX

typedef struct {
    uint32_t resource;
    uint32_t task; // the position among the resource's tasks
    int64_t amount;
} Demand;

// One way to carry out an activity.
typedef struct {
    int64_t duration;
    int64_t cost;
    Hint selector; // the decision that selects this mode; OPERAND_TRUE = 1 if there is no choice
    Demand *demands;
    uint32_t demand_count;
} Mode;

// One end of a precedence: the later activity starts at least `lag` after the earlier one ends.
typedef struct {
    uint32_t activity;
    int64_t lag;
} Link;

typedef struct {
    Link *items;
    uint32_t count;
} Links;

// A time variable. One that needs no resource, such as a makespan or a tardiness, is a milestone.
typedef struct {
    Operand start;
    int64_t release, latest;    // the bounds of the start
    IntSet starts;              // the domain if it has holes, and otherwise empty
    int64_t weight;             // the cost of starting one unit later
    WeightedOperand stretching; // a part of the duration that the start decides, or a zero weight
    bool milestone;
    Mode *modes;
    uint32_t mode_count;
    Links predecessors, successors;
} TimedActivity;

typedef enum {
    RESOURCE_MACHINE,   // runs one task at a time
    RESOURCE_RENEWABLE, // limits the demand at each time
    RESOURCE_BUDGET,    // limits the total demand of the chosen modes; it has no tasks
} ResourceKind;

// An activity's use of a resource, in the model's own operands.
typedef struct {
    uint32_t activity;
    Operand duration, demand; // the duration is OPERAND_FALSE on a machine that has `orders`
    Hint presence;            // the task runs when the operand has the value
} Task;

typedef struct {
    ResourceKind kind;
    int64_t capacity;
    Task *tasks;
    uint32_t task_count;
    // Square tables by earlier and later task, or null. An order is the model's literal for
    // that sequence, or OPERAND_TRUE if it has none.
    int64_t *setups;
    Operand *orders;
} Resource;

// A precedence that closes a cycle, as a maximal time lag does.
typedef struct {
    uint32_t from, to;
    int64_t lag;
} BackLink;

typedef enum {
    GOAL_UNKNOWN,  // no objective, or one of which nothing is understood
    GOAL_MAKESPAN, // the start of one milestone
    GOAL_WEIGHTED, // weighted starts and mode costs, such as total tardiness
    GOAL_PARTIAL,  // as GOAL_WEIGHTED, with other terms too, such as earliness
} Goal;

// Every link leads from a lower to a higher activity number.
typedef struct Schedule {
    const Model *model;
    TimedActivity *activities;
    uint32_t activity_count;
    Resource *resources;
    uint32_t resource_count;
    BackLink *back_links;
    uint32_t back_link_count;
    Goal goal;
    uint32_t makespan; // the milestone, under GOAL_MAKESPAN
    Arena arena;
} Schedule;

// Returns false, with nothing to free, if the model has no tasks that compete for a resource.
bool schedule_describe(Schedule *schedule, const Model *model);
void schedule_free(Schedule *schedule);

static inline int64_t resource_setup(const Resource *resource, uint32_t earlier, uint32_t later) {
    return resource->setups ? resource->setups[(size_t)earlier * resource->task_count + later] : 0;
}

static inline bool schedule_has_renewables(const Schedule *schedule) {
    for (uint32_t i = 0; i < schedule->resource_count; i++) {
        if (schedule->resources[i].kind == RESOURCE_RENEWABLE) return true;
    }
    return false;
}

static inline bool hint_holds(Hint hint, const Number *assignment) {
    return operand_value(hint.operand, assignment) == hint.value;
}

// Whether the activity takes up a resource at a time that is not open to choice.
static inline bool activity_is_pinned(const TimedActivity *activity) {
    return activity->release == activity->latest && !activity->milestone;
}

static inline int64_t shortest_duration(const TimedActivity *activity) {
    int64_t shortest = activity->modes[0].duration;
    for (uint32_t i = 1; i < activity->mode_count; i++)
        shortest = least(shortest, activity->modes[i].duration);
    return shortest;
}

// Whether more than its links and resources decides when the activity can run.
static inline bool activity_has_calendar(const TimedActivity *activity) {
    return activity_is_pinned(activity) || activity->starts.count > 0 ||
           activity->stretching.coefficient != 0;
}

#endif
