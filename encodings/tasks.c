// Resources. A disjunctive orders each pair of tasks. A cumulative limits the load at every time
// if the horizon is short, and otherwise at every task's start (Schutt, Feydy, Stuckey and Wallace,
// "Why Cumulative Decomposition Is Not as Bad as It Sounds", 2009).
#include <assert.h>

#include "encodings/constraints.h"
#include "encodings/linear.h"
#include "model/structure/scheduling/task_set.h"

enum { MOST_TIMES_PER_TASK = 16 };

typedef struct {
    Integer *start, *duration;
    Integer *demand; // null on a disjunctive
    Literal is_present;
} Task;

typedef struct {
    Task *tasks;
    size_t count;
} Tasks;

static Integer *non_negative(Encoder *encoder, Operand operand) {
    Integer *integer = encoder_integer(encoder, operand);
    SINK_CLAUSE(&encoder->sink, integer_at_least(integer, 0));
    return integer;
}

static Tasks list_tasks(Encoder *encoder, const TaskSet *given) {
    Tasks list = {ARENA_ARRAY(&encoder->sink.scratch, Task, given->count), given->count};
    for (size_t i = 0; i < list.count; i++) {
        Task *task = &list.tasks[i];
        task->start = encoder_integer(encoder, given->starts[i]);
        task->duration = non_negative(encoder, given->durations[i]);
        if (given->demands) task->demand = non_negative(encoder, given->demands[i]);
        task->is_present = encoder_literal(encoder, given->presences[i]);
    }
    return list;
}

// A literal that implies that the task has ended by the time.
static Literal has_ended(Encoder *encoder, const Task *task, Integer *time) {
    if (task->start == time) return integer_at_most(task->duration, 0);
    return linear_witness(encoder, LINEAR(KIND_LINEAR_LE, 0, LITERAL_TRUE, {1, task->start},
                                          {1, task->duration}, {-1, time}));
}

static bool surely_ends_by(const Task *task, const Integer *time) {
    return task->start->upper + task->duration->upper <= time->lower;
}

static void separate(Encoder *encoder, const Task *one, const Task *other, bool is_strict) {
    assert(one != other && "a task may overlap itself");
    if (surely_ends_by(one, other->start) || surely_ends_by(other, one->start)) return;
    SINK_CLAUSE(&encoder->sink, literal_negate(one->is_present), literal_negate(other->is_present),
                is_strict ? LITERAL_FALSE : integer_at_most(one->duration, 0),
                is_strict ? LITERAL_FALSE : integer_at_most(other->duration, 0),
                has_ended(encoder, one, other->start), has_ended(encoder, other, one->start));
}

void encode_disjunctive(Encoder *encoder, const Demand *demand) {
    TaskSet given = task_set_of(encoder->model, demand->constraint);
    Tasks list = list_tasks(encoder, &given);
    for (size_t i = 0; i < list.count && !sink_is_spent(&encoder->sink); i++) {
        for (size_t j = 0; j < i; j++)
            separate(encoder, &list.tasks[i], &list.tasks[j], given.strict);
    }
}

// A literal that is true at least when the task runs at the time.
static Literal may_run(Encoder *encoder, const Task *task, Integer *time) {
    Sink *sink = &encoder->sink;
    Literal is_to_come = LITERAL_FALSE;
    if (task->start != time) {
        is_to_come = linear_witness(
            encoder, LINEAR(KIND_LINEAR_LE, -1, LITERAL_TRUE, {1, time}, {-1, task->start}));
    }
    Literal is_idle = sink_or(sink, is_to_come, has_ended(encoder, task, time));
    return sink_and(sink, task->is_present, literal_negate(is_idle));
}

// At least the demand while the task runs, and at least zero otherwise.
static Summand load_of(Encoder *encoder, const Task *task, Literal runs) {
    Integer *demand = task->demand;
    assert(demand->upper > 0 && "a task that demands nothing is left out");
    if (integer_is_fixed(demand))
        return (Summand){demand->lower, integer_of_literal(&encoder->pool, runs)};
    Integer *load = encoder_new_integer(encoder, 0, demand->upper);
    linear_encode(encoder, LINEAR(KIND_LINEAR_LE, 0, runs, {1, demand}, {-1, load}));
    return (Summand){1, load};
}

static void limit_load(Encoder *encoder, Tasks list, Integer *capacity, Integer *time) {
    ArenaMark mark = arena_mark(&encoder->sink.scratch);
    Summand *loads = ARENA_ARRAY(&encoder->sink.scratch, Summand, list.count + 1);
    size_t count = 0;
    for (size_t i = 0; i < list.count; i++) {
        const Task *task = &list.tasks[i];
        if (task->demand->upper <= 0 || surely_ends_by(task, time) ||
            task->start->lower > time->upper)
            continue;
        loads[count++] = load_of(encoder, task, may_run(encoder, task, time));
    }
    loads[count++] = (Summand){-1, capacity};
    linear_encode(encoder, (Linear){KIND_LINEAR_LE, LITERAL_TRUE, loads, count, 0});
    arena_release(&encoder->sink.scratch, mark);
}

// The load rises only when a task starts, so later times need no check.
void encode_cumulative(Encoder *encoder, const Demand *demand) {
    TaskSet given = task_set_of(encoder->model, demand->constraint);
    Tasks list = list_tasks(encoder, &given);
    Integer *capacity = non_negative(encoder, given.capacity);
    Range starts = {INTEGER_LIMIT, -INTEGER_LIMIT};
    for (size_t i = 0; i < list.count; i++) {
        starts.lower = least(starts.lower, list.tasks[i].start->lower);
        starts.upper = greatest(starts.upper, list.tasks[i].start->upper);
    }
    const Sink *sink = &encoder->sink;
    if (starts.upper - starts.lower < MOST_TIMES_PER_TASK * (int64_t)list.count) {
        for (int64_t time = starts.lower; time <= starts.upper && !sink_is_spent(sink); time++)
            limit_load(encoder, list, capacity, encoder_new_integer(encoder, time, time));
    } else {
        for (size_t i = 0; i < list.count && !sink_is_spent(sink); i++)
            limit_load(encoder, list, capacity, list.tasks[i].start);
    }
}
