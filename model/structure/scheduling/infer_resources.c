// Infers resources of small capacity by sequential lifting, as for cover inequalities (Padberg,
// 1975). A task's demand is raised by one whenever no tasks that can all run together with it, by
// the real resources and the precedences, would then exceed the capacity. Such a resource is kept
// if its work takes clearly longer than that of any real resource, or of any chain or clique.
#include <math.h>

#include "base/arithmetic.h"
#include "base/sort.h"
#include "model/structure/scheduling/passes.h"
#include "model/structure/scheduling/schedule.h"
#include "model/structure/scheduling/task_set.h"
#include "model/structure/scheduling/timeline.h"

enum {
    MOST_TASKS = 130,
    MOST_RESOURCES = 12,
    LARGEST_CAPACITY = 4,
    MOST_INFERRED = 2,
    MOST_WORK = 1500000,
};

static const double LEAST_GAIN = 1.08;

// The part of a task that is certain.
typedef struct {
    Operand start;
    int64_t duration;
    int64_t demands[MOST_RESOURCES];
    bool excludes[MOST_TASKS];
} Activity;

typedef struct {
    int64_t demands[MOST_TASKS];
    int64_t capacity;
    double length; // its work over its capacity
} Inferred;

typedef struct {
    Model *model;
    Activity activities[MOST_TASKS];
    uint32_t count, resources;
    int64_t room[MOST_RESOURCES]; // the capacities, less what is being tried
    Inferred best[MOST_INFERRED];
    double known_length;
    uint64_t work;
} Lifter;

// Null if there are too many.
static Activity *activity_of(Lifter *lifter, Operand start) {
    for (uint32_t i = 0; i < lifter->count; i++) {
        if (operand_equals(lifter->activities[i].start, start)) return &lifter->activities[i];
    }
    if (lifter->count == MOST_TASKS) return NULL;
    lifter->activities[lifter->count] = (Activity){.start = start, .duration = SCHEDULE_LIMIT};
    return &lifter->activities[lifter->count++];
}

static bool read_resource(Lifter *lifter, const TaskSet *tasks) {
    const Model *model = lifter->model;
    int64_t capacity = model_upper(model, tasks->capacity);
    if (lifter->resources == MOST_RESOURCES || capacity <= 0) return false;
    for (uint32_t i = 0; i < tasks->count; i++) {
        int64_t duration = model_lower(model, tasks->durations[i]);
        int64_t demand = model_lower(model, task_demand(tasks, i));
        if (duration <= 0 || demand <= 0 || !model_is_true(model, tasks->presences[i])) continue;
        Activity *activity = activity_of(lifter, tasks->starts[i]);
        if (!activity) return false;
        activity->duration = least(activity->duration, duration);
        activity->demands[lifter->resources] = demand;
    }
    lifter->room[lifter->resources++] = capacity;
    return true;
}

// Returns false unless there is a cumulative resource, and the project is small.
static bool read_resources(Lifter *lifter) {
    bool has_cumulative = false;
    for (size_t i = 0; i < lifter->model->constraints.count; i++) {
        TaskSet tasks;
        if (lifter->model->constraints.items[i].implied || !task_set_read(lifter->model, i, &tasks))
            continue;
        if (!read_resource(lifter, &tasks)) return false;
        has_cumulative |= tasks.demands != NULL;
    }
    return has_cumulative;
}

// Marks the times that cannot be before the activity's end.
static void mark_successors(Lifter *lifter, const Timeline *timeline, uint32_t activity,
                            uint32_t *marks) {
    OperandVec open = {0};
    VEC_PUSH(&open, lifter->activities[activity].start);
    for (int64_t gap = lifter->activities[activity].duration; open.count > 0; gap = 0) {
        Operand time = VEC_POP(&open);
        IndexSpan arcs = timeline_arcs_from(timeline, time);
        lifter->work += arcs.count;
        for (uint32_t i = 0; i < arcs.count && lifter->work < MOST_WORK; i++) {
            const Difference *arc = &timeline->arcs.items[arcs.at[i]];
            if (!operand_equals(arc->from, time) || marks[arc->to.code] == activity + 1 ||
                difference_least_gap(arc, lifter->model) < gap)
                continue;
            marks[arc->to.code] = activity + 1;
            VEC_PUSH(&open, arc->to);
        }
    }
    VEC_FREE(&open);
}

static void exclude_by_precedence(Lifter *lifter) {
    Timeline timeline;
    timeline_init(&timeline, lifter->model);
    uint32_t *marks = NEW_ARRAY(uint32_t, 2 * lifter->model->variables.count);
    for (uint32_t i = 0; i < lifter->count; i++) {
        mark_successors(lifter, &timeline, i, marks);
        lifter->activities[i].excludes[i] = true;
        for (uint32_t j = 0; j < lifter->count; j++) {
            if (marks[lifter->activities[j].start.code] == i + 1)
                lifter->activities[i].excludes[j] = lifter->activities[j].excludes[i] = true;
        }
    }
    memory_free(marks);
    timeline_free(&timeline);
}

static void occupy(Lifter *lifter, const Activity *activity, int64_t sign) {
    for (uint32_t i = 0; i < lifter->resources; i++) lifter->room[i] -= sign * activity->demands[i];
}

static bool fits(const Lifter *lifter, const Activity *activity) {
    for (uint32_t i = 0; i < lifter->resources; i++) {
        if (activity->demands[i] > lifter->room[i]) return false;
    }
    return true;
}

// Whether the activity can run with some of the others that demand more than this in all. With no
// work left, it says yes.
static bool may_exceed(Lifter *lifter, const Inferred *resource, uint32_t activity,
                       IndexSpan others, int64_t allowed) {
    lifter->work += others.count;
    if (allowed < 0 || lifter->work > MOST_WORK) return true;
    const Activity *running = &lifter->activities[activity];
    uint32_t beside[MOST_TASKS];
    uint32_t count = 0;
    occupy(lifter, running, 1);
    for (uint32_t i = 0; i < others.count; i++) {
        if (!running->excludes[others.at[i]] && fits(lifter, &lifter->activities[others.at[i]]))
            beside[count++] = others.at[i];
    }
    bool exceeds = false;
    for (uint32_t i = 0; i < count && !exceeds; i++)
        exceeds = may_exceed(lifter, resource, beside[i], (IndexSpan){beside, i},
                             allowed - resource->demands[beside[i]]);
    occupy(lifter, running, -1);
    return exceeds;
}

static Inferred lift(Lifter *lifter, const Keyed *order, int64_t capacity) {
    Inferred resource = {.capacity = capacity};
    uint32_t users[MOST_TASKS];
    uint32_t count = 0;
    for (int64_t demand = 1; demand <= capacity; demand++) {
        for (uint32_t i = 0; i < lifter->count; i++) {
            uint32_t activity = order[i].index;
            if (resource.demands[activity] != demand - 1 ||
                may_exceed(lifter, &resource, activity, (IndexSpan){users, count},
                           capacity - demand))
                continue;
            if (resource.demands[activity]++ == 0) users[count++] = activity;
            resource.length += (double)lifter->activities[activity].duration / (double)capacity;
        }
    }
    return resource;
}

static double share_of(const Lifter *lifter, const Activity *activity, uint32_t resource) {
    return (double)activity->demands[resource] / (double)lifter->room[resource];
}

// By falling share of one resource, or of all of them, and perhaps times the duration.
static void order_activities(const Lifter *lifter, uint32_t resource, bool by_work, Keyed *order) {
    enum { PRECISION = 1000 };
    for (uint32_t i = 0; i < lifter->count; i++) {
        const Activity *activity = &lifter->activities[i];
        double share = 0;
        for (uint32_t k = 0; k < lifter->resources; k++) {
            if (k == resource || resource == lifter->resources)
                share += fmin(1, share_of(lifter, activity, k));
        }
        double duration = fmin(PRECISION, (double)activity->duration);
        order[i] = (Keyed){(int64_t)(-share * PRECISION * (by_work ? duration : PRECISION)), i};
    }
    sort_keyed(order, lifter->count);
}

// A resource of capacity one is a clique, and those are stated by another pass.
static void consider(Lifter *lifter, Inferred resource) {
    if (resource.capacity == 1) {
        lifter->known_length = fmax(lifter->known_length, resource.length);
        return;
    }
    for (size_t i = 0; i < MOST_INFERRED && resource.length != lifter->best[i].length; i++) {
        if (resource.length < lifter->best[i].length) continue;
        Inferred displaced = lifter->best[i];
        lifter->best[i] = resource;
        resource = displaced;
    }
}

static void measure_real_resources(Lifter *lifter) {
    for (uint32_t k = 0; k < lifter->resources; k++) {
        double length = 0;
        for (const Activity *activity = lifter->activities;
             activity < lifter->activities + lifter->count; activity++)
            length += share_of(lifter, activity, k) * (double)activity->duration;
        lifter->known_length = fmax(lifter->known_length, length);
    }
}

static void add_resource(Lifter *lifter, const Inferred *resource) {
    Model *model = lifter->model;
    Operand starts[MOST_TASKS];
    Operand durations[MOST_TASKS];
    Operand demands[MOST_TASKS];
    Operand presences[MOST_TASKS];
    TaskSet tasks = {starts, durations, presences, demands,
                     .capacity = model_constant(model, resource->capacity)};
    for (uint32_t i = 0; i < lifter->count; i++) {
        if (resource->demands[i] == 0) continue;
        starts[tasks.count] = lifter->activities[i].start;
        durations[tasks.count] = model_constant(model, lifter->activities[i].duration);
        demands[tasks.count] = model_constant(model, resource->demands[i]);
        presences[tasks.count++] = OPERAND_TRUE;
    }
    task_set_add(model, KIND_CUMULATIVE, &tasks)->implied = true;
}

static void lift_in_each_order(Lifter *lifter) {
    Keyed order[MOST_TASKS];
    for (int64_t capacity = 1; capacity <= LARGEST_CAPACITY; capacity++) {
        for (uint32_t i = 0; i < 2 * (lifter->resources + 1) && lifter->work < MOST_WORK; i++) {
            order_activities(lifter, lifter->resources - i / 2, i % 2, order);
            consider(lifter, lift(lifter, order, capacity));
        }
    }
}

bool infer_resources(Model *model) {
    size_t constraints = model->constraints.count;
    Lifter *lifter = NEW(Lifter);
    lifter->model = model;
    if (read_resources(lifter)) {
        measure_real_resources(lifter);
        exclude_by_precedence(lifter);
        lift_in_each_order(lifter);
    }
    for (size_t i = 0; i < MOST_INFERRED; i++) {
        if (lifter->best[i].length > LEAST_GAIN * lifter->known_length)
            add_resource(lifter, &lifter->best[i]);
    }
    memory_free(lifter);
    return model->constraints.count > constraints;
}
