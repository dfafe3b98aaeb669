// The tasks of a resource, read case by case.
#include "model/arguments.h"
#include "model/structure/facts/gatherer.h"
#include "model/structure/scheduling/task_set.h"

typedef struct {
    Gatherer *gatherer;
    Operand start, duration, demand, presence;
    Operand lane; // the task is on the resource only if this is in the range
    Range lanes;
    Form begin, end, amount;
} TaskAsk;

static Read read_task(Splitter *splitter, void *context) {
    TaskAsk *task = context;
    Reader *reader = &splitter->reader;
    Read read = read_literal(reader, task->presence);
    if (read != READ_TRUE) return read == READ_FALSE ? READ_TRUE : read;
    Form lane = task->begin = task->amount = (Form){0};
    read = read_operand(reader, task->lane, 1, &lane);
    if (read == READ_OPEN && lane.count > 0) return read_need(reader, &lane);
    if (read == READ_OPEN &&
        (lane.constant < task->lanes.lower || lane.constant > task->lanes.upper))
        return READ_TRUE;
    if (read == READ_OPEN) read = read_operand(reader, task->start, 1, &task->begin);
    if (read == READ_OPEN && task->begin.count > 1) return read_need(reader, &task->begin);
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
                        .presence = tasks.presences[i],
                        .lane = OPERAND_FALSE};
        splitter_ask(gatherer->splitter, &(Inquiry){read_task, visit_task, &task, false});
    }
}

// Lanes -------------------------------------------------------------------------------------------

// The rows that the rectangles may lie in, if they are few and each that can move lies in just one.
static Range lanes_of(const Model *model, DiffnArguments boxes) {
    Range lanes = {INT64_MAX, INT64_MIN};
    for (uint32_t i = 0; i < boxes.y.count; i++) {
        if (!model_is_fixed(model, boxes.heights.at[i])) return (Range){1, 0};
        if (model_is_fixed(model, boxes.x.at[i]) && model_is_fixed(model, boxes.y.at[i])) continue;
        if (model_lower(model, boxes.heights.at[i]) != 1) return (Range){1, 0};
        lanes = (Range){least(lanes.lower, model_lower(model, boxes.y.at[i])),
                        greatest(lanes.upper, model_upper(model, boxes.y.at[i]))};
    }
    return (Wide)lanes.upper - lanes.lower < SMALL_DOMAIN ? lanes : (Range){1, 0};
}

// With time along x, whichever way the model has it.
static DiffnArguments turned_to_time(const Model *model, const Constraint *diffn) {
    DiffnArguments boxes = diffn_arguments(model, diffn);
    Range lanes = lanes_of(model, boxes);
    if (lanes.lower <= lanes.upper) return boxes;
    return (DiffnArguments){boxes.y, boxes.x, boxes.heights, boxes.widths, boxes.strict};
}

bool diffn_has_lanes(const Model *model, const Constraint *diffn) {
    Range lanes = lanes_of(model, turned_to_time(model, diffn));
    return lanes.lower <= lanes.upper;
}

void gather_lanes(Gatherer *gatherer, const Constraint *diffn) {
    DiffnArguments boxes = turned_to_time(gatherer->model, diffn);
    Range lanes = lanes_of(gatherer->model, boxes);
    for (int64_t lane = lanes.lower; lane <= lanes.upper; lane++) {
        VEC_PUSH(&gatherer->facts->capacities, 1);
        for (uint32_t i = 0; i < boxes.x.count; i++) {
            TaskAsk task = {
                .gatherer = gatherer,
                .start = boxes.x.at[i],
                .duration = boxes.widths.at[i],
                .demand = OPERAND_TRUE,
                .presence = OPERAND_TRUE,
                .lane = boxes.y.at[i],
                .lanes = {lane + 1 - model_lower(gatherer->model, boxes.heights.at[i]), lane}};
            splitter_ask(gatherer->splitter, &(Inquiry){read_task, visit_task, &task, false});
        }
    }
}
