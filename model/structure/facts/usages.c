// The tasks of a resource, read case by case.
#include "model/structure/facts/gatherer.h"
#include "model/structure/scheduling/task_set.h"

typedef struct {
    Gatherer *gatherer;
    Operand start, duration, demand, presence;
    Form begin, end, amount;
} TaskAsk;

static Read read_task(Splitter *splitter, void *context) {
    TaskAsk *task = context;
    Reader *reader = &splitter->reader;
    Read read = read_literal(reader, task->presence);
    if (read != READ_TRUE) return read == READ_FALSE ? READ_TRUE : read;
    task->begin = task->amount = (Form){0};
    read = read_operand(reader, task->start, 1, &task->begin);
    task->end = task->begin;
    if (read == READ_OPEN) read = read_operand(reader, task->duration, 1, &task->end);
    if (read == READ_OPEN) read = read_operand(reader, task->demand, 1, &task->amount);
    if (read == READ_OPEN && task->amount.count > 0) return read_need(reader, &task->amount);
    if (read == READ_OPEN && task->end.count > 1) return read_need(reader, &task->end);
    return read == READ_FALSE ? READ_TRUE : read;
}

static bool is_point(const Form *form) {
    return fits_a_fact(form->constant) &&
           (form->count == 0 || (form->count == 1 && form->factors[0] == 1));
}

static bool visit_task(Splitter *splitter, Read read, void *context) {
    const TaskAsk *task = context;
    Facts *facts = task->gatherer->facts;
    if (read != READ_OPEN || !is_point(&task->begin) || !is_point(&task->end) ||
        !is_point(&task->amount))
        return false;
    Usage usage = {splitter->guard,
                   (uint32_t)facts->capacities.count - 1,
                   task->begin.count ? task->begin.variables[0] : 0,
                   task->end.count ? task->end.variables[0] : 0,
                   (int32_t)task->begin.constant,
                   (int32_t)task->end.constant,
                   (int32_t)task->amount.constant};
    if (usage.amount > 0 && (usage.start != usage.end || usage.end_offset > usage.start_offset))
        VEC_PUSH(&facts->usages, usage);
    return true;
}

void gather_tasks(Gatherer *gatherer, const Constraint *constraint) {
    TaskSet tasks = task_set_of(gatherer->model, constraint);
    VEC_PUSH(&gatherer->facts->capacities,
             least(FACT_LIMIT, model_upper(gatherer->model, tasks.capacity)));
    for (uint32_t i = 0; i < tasks.count; i++) {
        TaskAsk task = {.gatherer = gatherer,
                        .start = tasks.starts[i],
                        .duration = tasks.durations[i],
                        .demand = task_demand(&tasks, i),
                        .presence = tasks.presences[i]};
        splitter_ask(gatherer->splitter, &(Inquiry){read_task, visit_task, &task, false});
    }
}
