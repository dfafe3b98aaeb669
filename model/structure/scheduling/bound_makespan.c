// All the work of a resource lies between the earliest start of its tasks and the makespan, less
// the shortest tail that follows them. With fixed work that is a bound. With optional tasks or
// variable durations it is a linear constraint: the machine's load.
#include <assert.h>

#include "base/arithmetic.h"
#include "model/post.h"
#include "model/structure/scheduling/passes.h"
#include "model/structure/scheduling/schedule.h"
#include "model/structure/scheduling/task_set.h"
#include "model/structure/scheduling/timeline.h"

#define NO_PATH INT64_MIN

enum { RELAXATIONS_PER_ARC = 16 };

typedef struct {
    Model *model;
    Timeline timeline;
    Prober prober;
    Operand makespan;
    int64_t *tails; // by variable: the makespan is at least this much later, or NO_PATH
    WeightedOperandVec terms;
} Bounder;

// Longest paths by Bellman and Ford. Stopping early leaves shorter paths, which are valid too.
static void find_tails(Bounder *bounder) {
    Timeline *timeline = &bounder->timeline;
    size_t count = bounder->model->variables.count;
    bounder->tails = ARENA_ARRAY(&timeline->arena, int64_t, count);
    for (size_t i = 0; i < count; i++) bounder->tails[i] = NO_PATH;
    IndexAdjacency incoming;
    ADJACENCY_BUILD (&incoming, count, &timeline->arena) {
        for (uint32_t i = 0; i < timeline->arcs.count; i++) {
            ADJACENCY_ADD(&incoming, operand_variable(timeline->arcs.items[i].to), i);
        }
    }
    IndexVec queue = {0};
    bounder->tails[operand_variable(bounder->makespan)] = 0;
    VEC_PUSH(&queue, operand_variable(bounder->makespan));
    size_t work = 0;
    for (size_t next = 0; next < queue.count && work < RELAXATIONS_PER_ARC * timeline->arcs.count;
         next++) {
        IndexSpan arcs = adjacent_to(&incoming, queue.items[next]);
        for (uint32_t i = 0; i < arcs.count; i++, work++) {
            const Difference *arc = &timeline->arcs.items[arcs.at[i]];
            int64_t tail =
                bounder->tails[queue.items[next]] + difference_least_gap(arc, bounder->model);
            int64_t *known = &bounder->tails[operand_variable(arc->from)];
            if (tail <= *known || magnitude(tail) > SCHEDULE_LIMIT) continue;
            *known = tail;
            VEC_PUSH(&queue, operand_variable(arc->from));
        }
    }
    VEC_FREE(&queue);
}

// The least that the arc's gap exceeds the duration, under the prober's decision.
static int64_t gap_after_end(const Bounder *bounder, const Difference *arc, Operand duration) {
    int64_t gap = difference_probed_gap(arc, &bounder->prober);
    Range range = prober_range(&bounder->prober, duration);
    for (uint32_t i = 0; i < arc->extra_count; i++) {
        WeightedOperand extra = arc->extras[i];
        if (extra.coefficient == 1 && operand_equals(extra.operand, duration))
            return gap - range.lower;
    }
    return gap - range.upper;
}

static int64_t tail_after(const Bounder *bounder, Operand start, Operand duration) {
    IndexSpan arcs = timeline_arcs_from(&bounder->timeline, start);
    int64_t longest = NO_PATH;
    for (uint32_t i = 0; i < arcs.count && !operand_is_negated(start); i++) {
        const Difference *arc = &bounder->timeline.arcs.items[arcs.at[i]];
        assert(operand_equals(arc->from, start) && "the arcs leave this start");
        int64_t onward = bounder->tails[operand_variable(arc->to)];
        if (onward != NO_PATH)
            longest = greatest(longest, gap_after_end(bounder, arc, duration) + onward);
    }
    return longest;
}

typedef struct {
    int64_t head, tail; // the least of any task
    Wide fixed_work;
} Load;

// A task that need not end before the makespan is left out.
static void add_work(Bounder *bounder, const TaskSet *tasks, uint32_t task, Load *load) {
    const Model *model = bounder->model;
    Operand presence = tasks->presences[task];
    Operand duration = tasks->durations[task];
    if (!task_matters(model, tasks, task) || !prober_assume(&bounder->prober, (Hint){presence, 1}))
        return;
    int64_t length = prober_range(&bounder->prober, duration).lower;
    int64_t height = prober_range(&bounder->prober, task_demand(tasks, task)).lower;
    int64_t head = model_lower(model, tasks->starts[task]);
    int64_t tail = tail_after(bounder, tasks->starts[task], duration);
    if (length <= 0 || height <= 0 || (Wide)length * height > SCHEDULE_LIMIT) return;
    if (tail < -SCHEDULE_LIMIT || magnitude(head) > SCHEDULE_LIMIT) return;
    *load = (Load){least(load->head, head), least(load->tail, tail), load->fixed_work};
    if (!model_is_true(model, presence)) {
        VEC_PUSH(&bounder->terms, (WeightedOperand){length * height, presence});
    } else {
        load->fixed_work += (Wide)length * height;
    }
}

static bool bound_by(Bounder *bounder, const TaskSet *tasks) {
    Model *model = bounder->model;
    int64_t capacity = model_upper(model, tasks->capacity);
    Load load = {INT64_MAX, INT64_MAX, 0};
    bounder->terms.count = 0;
    for (uint32_t i = 0; i < tasks->count; i++) add_work(bounder, tasks, i, &load);
    if (load.head == INT64_MAX || capacity <= 0) return false;
    assert(load.tail != INT64_MAX && (load.fixed_work > 0 || bounder->terms.count > 0) &&
           "a head comes with a tail and some work");
    int64_t lower = model_lower(model, bounder->makespan);
    int64_t idle = load.head + load.tail;
    if (load.fixed_work == 0) idle = least(idle, lower); // it may be that no task runs
    Wide needed = (Wide)capacity * idle + load.fixed_work;
    if (wide_magnitude(needed) > INTEGER_LIMIT) return false;
    int64_t bound = divide_up((int64_t)needed, capacity);
    if (bound > lower) model_restrict(model, bounder->makespan, bound, INTEGER_LIMIT);
    if (bounder->terms.count < 2) return bound > lower;
    VEC_PUSH(&bounder->terms, (WeightedOperand){-capacity, bounder->makespan});
    size_t first = model->constraints.count;
    model_post_linear(model, KIND_LINEAR_LE, bounder->terms.items, bounder->terms.count,
                      -(int64_t)needed, OPERAND_TRUE);
    for (size_t i = first; i < model->constraints.count; i++)
        model->constraints.items[i].implied = true;
    return true;
}

bool bound_makespan(Model *model) {
    if (model->strategy.objectives.count == 0) return false;
    Objective objective = model->strategy.objectives.items[0];
    if (objective.maximize || model_is_float(model, objective.value) ||
        operand_is_negated(objective.value)) {
        return false;
    }
    Bounder bounder = {.model = model, .makespan = objective.value};
    bool changed = false;
    for (size_t i = 0, count = model->constraints.count; i < count; i++) {
        TaskSet tasks;
        if (!task_set_read(model, i, &tasks)) continue;
        if (!bounder.tails) {
            timeline_init(&bounder.timeline, model);
            prober_init(&bounder.prober, model);
            find_tails(&bounder);
        }
        changed |= bound_by(&bounder, &tasks);
    }
    timeline_free(&bounder.timeline);
    prober_free(&bounder.prober);
    VEC_FREE(&bounder.terms);
    return changed;
}
