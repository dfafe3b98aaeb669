// Scheduling models as people write them: machines as globals or pair by pair, optional tasks,
// machine choices, set-up times, resources, precedences and a makespan.
#include "tests/support/generator.h"

enum { MOST_TASKS = 24 };

typedef struct {
    size_t count;
    Operand starts[MOST_TASKS], durations[MOST_TASKS], presences[MOST_TASKS];
    Operand machines[MOST_TASKS]; // equal for all, unless tasks choose
    int64_t horizon;
} Tasks;

typedef struct {
    Reification reification;
    bool has_setups;
} PairStyle;

static void post_precedence(Model *model, const Tasks *tasks, size_t task, Operand later,
                            int64_t gap, Reification reification, Operand enforcer) {
    Operand duration = tasks->durations[task];
    WeightedOperand terms[] = {{1, tasks->starts[task]}, {-1, later}, {1, duration}};
    bool fixed = model_is_fixed(model, duration);
    int64_t limit = -gap - (fixed ? model_lower(model, duration) : 0);
    model_post_reified_linear(model, KIND_LINEAR_LE, terms, fixed ? 2 : 3, limit, reification,
                              enforcer);
}

static void separate_pair(Generator *generator, const Tasks *tasks, const size_t pair[2],
                          PairStyle style) {
    Model *model = generator->model;
    Operand orders[2];
    for (size_t side = 0; side < 2; side++) {
        orders[side] = model_new_boolean(model);
        post_precedence(model, tasks, pair[side], tasks->starts[pair[1 - side]],
                        style.has_setups ? draw(generator, 0, 2) : 0, style.reification,
                        orders[side]);
    }
    Operand apart = OPERAND_FALSE;
    WeightedOperand machines[] = {{1, tasks->machines[pair[0]]}, {-1, tasks->machines[pair[1]]}};
    if (!operand_equals(machines[0].operand, machines[1].operand)) {
        apart = model_new_boolean(model);
        model_post_reified_linear(model, KIND_LINEAR_NE, machines, 2, 0, style.reification, apart);
    }
    MODEL_CLAUSE(model, orders[0], orders[1], apart, operand_negate(tasks->presences[pair[0]]),
                 operand_negate(tasks->presences[pair[1]]));
}

static void add_pairwise_machine(Generator *generator, const Tasks *tasks) {
    PairStyle style = {chance(generator, 60) ? REIFY_IMPLIED : REIFY_EQUIVALENT,
                       chance(generator, 25)};
    for (size_t i = 0; i < tasks->count; i++) {
        for (size_t j = i + 1; j < tasks->count; j++) {
            if (chance(generator, 95)) separate_pair(generator, tasks, (size_t[]){i, j}, style);
        }
    }
}

static void add_resource(Generator *generator, const Tasks *tasks) {
    int64_t capacity = draw(generator, 1, 4);
    Operand demands[MOST_TASKS];
    Operand presences[MOST_TASKS];
    bool presence_as_demand = capacity == 1 && chance(generator, 70);
    for (size_t i = 0; i < tasks->count; i++) {
        demands[i] = presence_as_demand ? tasks->presences[i]
                                        : new_fixed(generator, draw(generator, 1, capacity));
        presences[i] = presence_as_demand ? OPERAND_TRUE : tasks->presences[i];
    }
    Argument arguments[] = {argument_operands(tasks->starts, tasks->count),
                            argument_operands(tasks->durations, tasks->count),
                            argument_operands(demands, tasks->count),
                            argument_operands(presences, tasks->count),
                            argument_operand(new_fixed(generator, capacity))};
    model_add(generator->model, KIND_CUMULATIVE, arguments);
}

static void add_global_machine(Generator *generator, const Tasks *tasks) {
    Argument arguments[] = {argument_operands(tasks->starts, tasks->count),
                            argument_operands(tasks->durations, tasks->count),
                            argument_operands(tasks->presences, tasks->count),
                            argument_integer(chance(generator, 50))};
    model_add(generator->model, KIND_DISJUNCTIVE, arguments);
}

// Puts a random share of the tasks on one machine or resource.
static void add_machine(Generator *generator, const Tasks *all, uint32_t percent) {
    Tasks tasks = {0};
    for (size_t i = 0; i < all->count; i++) {
        if (!chance(generator, percent)) continue;
        tasks.starts[tasks.count] = all->starts[i];
        tasks.durations[tasks.count] = all->durations[i];
        tasks.presences[tasks.count] = all->presences[i];
        tasks.machines[tasks.count++] = all->machines[i];
    }
    static void (*const STYLES[])(Generator *, const Tasks *) = {
        add_pairwise_machine, add_pairwise_machine, add_resource, add_global_machine};
    STYLES[draw(generator, 0, COUNT_OF(STYLES) - 1)](generator, &tasks);
}

static void draw_tasks(Generator *generator, Tasks *tasks, int64_t longest) {
    bool optional = chance(generator, 30);
    bool flexible = chance(generator, 20);
    bool elastic = chance(generator, 25);
    for (size_t i = 0; i < tasks->count; i++) {
        int64_t duration = draw(generator, chance(generator, 92), longest);
        tasks->durations[i] = elastic && chance(generator, 40)
                                  ? new_ranged(generator, duration, duration + 1)
                                  : new_fixed(generator, duration);
        tasks->presences[i] =
            optional && chance(generator, 50) ? new_ranged(generator, 0, 1) : OPERAND_TRUE;
        tasks->machines[i] =
            flexible && chance(generator, 70) ? new_ranged(generator, 1, 2) : OPERAND_TRUE;
        tasks->starts[i] = new_ranged(generator, generator->centre + chance(generator, 20),
                                      generator->centre + tasks->horizon);
        if (chance(generator, 10)) {
            model_remove_value(generator->model, tasks->starts[i], generator->centre + 2);
        }
    }
}

static void add_precedences(Generator *generator, const Tasks *tasks) {
    for (size_t i = 0; i + 1 < tasks->count; i++) {
        if (chance(generator, 65)) continue;
        Operand later = tasks->starts[draw(generator, (int64_t)i + 1, (int64_t)tasks->count - 1)];
        int64_t gap = chance(generator, 80) ? 0 : draw(generator, -3, 1);
        post_precedence(generator->model, tasks, i, later, gap, REIFY_ALWAYS, OPERAND_TRUE);
    }
}

static Operand add_makespan(Generator *generator, const Tasks *tasks, int64_t longest) {
    Model *model = generator->model;
    int64_t latest = generator->centre + tasks->horizon + longest + 1;
    Operand makespan = model_new_integer(model, generator->centre, latest);
    Operand ends[MOST_TASKS];
    bool is_maximum = chance(generator, 40);
    for (size_t i = 0; i < tasks->count; i++) {
        if (!is_maximum) {
            post_precedence(model, tasks, i, makespan, 0, REIFY_ALWAYS, OPERAND_TRUE);
            continue;
        }
        ends[i] = model_new_integer(model, generator->centre, latest);
        MODEL_LINEAR(model, KIND_LINEAR_EQ, 0, OPERAND_TRUE, {1, tasks->starts[i]},
                     {1, tasks->durations[i]}, {-1, ends[i]});
    }
    Argument arguments[] = {argument_operands(ends, tasks->count), argument_operand(makespan)};
    if (is_maximum) model_add(model, KIND_MAXIMUM, arguments);
    return makespan;
}

// Leaving a task out costs something, so that optional tasks are not simply all absent.
static void minimize_makespan(Generator *generator, const Tasks *tasks, int64_t longest) {
    Model *model = generator->model;
    Operand objective = add_makespan(generator, tasks, longest);
    WeightedOperand terms[MOST_TASKS + 2] = {{1, objective}};
    size_t count = 1;
    for (size_t i = 0; i < tasks->count; i++) {
        if (model_is_fixed(model, tasks->presences[i])) continue;
        terms[count++] =
            (WeightedOperand){draw(generator, 1, longest), operand_negate(tasks->presences[i])};
    }
    if (count > 1) {
        objective = model_new_integer(model, model_lower(model, objective),
                                      model_upper(model, objective) + longest * (int64_t)count);
        terms[count] = (WeightedOperand){-1, objective};
        model_post_linear(model, KIND_LINEAR_EQ, terms, count + 1, 0, OPERAND_TRUE);
    }
    VEC_PUSH(&model->strategy.objectives, (Objective){objective, false});
}

void generate_schedule(Generator *generator) {
    enum { LONGEST = 3 };
    Tasks tasks = {.count = (size_t)draw(generator, 2, 4)};
    tasks.horizon = draw(generator, 3, tasks.count == 4 ? 5 : 7);
    draw_tasks(generator, &tasks, LONGEST);
    add_machine(generator, &tasks, 90);
    if (chance(generator, 40)) add_machine(generator, &tasks, 70);
    add_precedences(generator, &tasks);
    if (chance(generator, 65)) minimize_makespan(generator, &tasks, LONGEST);
}

void generate_medium_schedule(Generator *generator) {
    enum { LONGEST = 9 };
    Tasks tasks = {.count = (size_t)draw(generator, 9, 14)};
    tasks.horizon = (int64_t)tasks.count * LONGEST;
    draw_tasks(generator, &tasks, LONGEST);
    for (int64_t machines = draw(generator, 4, 7); machines > 0; machines--) {
        add_machine(generator, &tasks, 38);
    }
    add_precedences(generator, &tasks);
    minimize_makespan(generator, &tasks, LONGEST);
}
