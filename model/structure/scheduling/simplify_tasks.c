// Puts scheduling constraints into the form that propagates best.
#include <assert.h>

#include "base/arithmetic.h"
#include "model/post.h"
#include "model/structure/scheduling/passes.h"
#include "model/structure/scheduling/prober.h"
#include "model/structure/scheduling/task_set.h"

enum { MOST_USES_OF_AN_OPTION = 8 };

typedef struct {
    Model *model;
    Prober prober;
    OperandVec starts, durations, demands, presences;
    bool changed; // the constraint in hand
} Simplifier;

// The other side of an equation between two variables.
static bool equates(const Model *model, const Constraint *constraint, Operand start,
                    Operand *other) {
    if (constraint->kind != KIND_LINEAR_EQ) return false;
    LinearArguments linear = linear_arguments(model, constraint);
    if (linear.terms.count != 2 || linear.limit != 0) return false;
    const int64_t *coefficients = linear.coefficients.at;
    if (coefficients[0] == 0 || (Wide)coefficients[0] + coefficients[1] != 0) return false;
    bool first = operand_equals(linear.terms.at[0], start);
    *other = linear.terms.at[first];
    return first || operand_equals(linear.terms.at[1], start);
}

// The task's own start is the one that more constraints mention.
static Operand shared_start(const Simplifier *simplifier, Operand start) {
    const Prober *prober = &simplifier->prober;
    IndexSpan uses = prober_occurrences(prober, start);
    for (uint32_t i = 0; i < uses.count && uses.count <= MOST_USES_OF_AN_OPTION; i++) {
        const Constraint *constraint = &simplifier->model->constraints.items[uses.at[i]];
        Operand other;
        if (!equates(simplifier->model, constraint, start, &other)) continue;
        if (prober_range(prober, constraint->enforcer).lower == 0) continue;
        if (prober_occurrences(prober, other).count > uses.count) return other;
    }
    return start;
}

// No duration or demand may be negative, even of an absent task, so such an operand must stay.
static Operand value_if_present(const Simplifier *simplifier, Operand operand) {
    Range range = prober_range(&simplifier->prober, operand);
    bool replaceable = range.lower == range.upper && !model_is_fixed(simplifier->model, operand) &&
                       model_lower(simplifier->model, operand) >= 0;
    return replaceable ? model_constant(simplifier->model, range.lower) : operand;
}

static void add_task(Simplifier *simplifier, const TaskSet *tasks, uint32_t task) {
    Model *model = simplifier->model;
    Operand start = tasks->starts[task];
    Operand duration = tasks->durations[task];
    Operand demand = task_demand(tasks, task);
    Operand presence = tasks->presences[task];
    bool signs_are_safe = model_lower(model, duration) >= 0 && model_lower(model, demand) >= 0;
    if (signs_are_safe && !tasks->strict && !task_matters(model, tasks, task)) {
        simplifier->changed = true;
        return;
    }
    if (model_is_true(model, presence) && model_is_binary(model, demand) &&
        !model_is_fixed(model, demand)) {
        presence = demand;
        demand = OPERAND_TRUE;
    }
    if (!model_is_fixed(model, presence) &&
        prober_assume(&simplifier->prober, (Hint){presence, 1})) {
        start = shared_start(simplifier, start);
        duration = value_if_present(simplifier, duration);
        demand = value_if_present(simplifier, demand);
    }
    simplifier->changed |= !operand_equals(start, tasks->starts[task]) ||
                           !operand_equals(duration, tasks->durations[task]) ||
                           !operand_equals(demand, task_demand(tasks, task));
    assert((model->inconsistent || model_is_binary(model, presence)) && "a presence is a Boolean");
    VEC_PUSH(&simplifier->starts, start);
    VEC_PUSH(&simplifier->durations, duration);
    VEC_PUSH(&simplifier->demands, demand);
    VEC_PUSH(&simplifier->presences, presence);
}

// Whether each task fits alone, and no two fit together.
static bool is_machine(const Simplifier *simplifier, Operand capacity) {
    const Model *model = simplifier->model;
    int64_t smallest = INTEGER_LIMIT;
    for (size_t i = 0; i < simplifier->demands.count; i++) {
        Operand demand = simplifier->demands.items[i];
        if (model_upper(model, demand) > model_lower(model, capacity)) return false;
        if (model_lower(model, demand) <= 0) return false;
        if (i > 0 && smallest + model_lower(model, demand) <= model_upper(model, capacity))
            return false;
        smallest = least(smallest, model_lower(model, demand));
    }
    return simplifier->demands.count > 0;
}

static void simplify(Simplifier *simplifier, size_t index, const TaskSet *tasks) {
    Model *model = simplifier->model;
    simplifier->starts.count = simplifier->durations.count = 0;
    simplifier->demands.count = simplifier->presences.count = 0;
    simplifier->changed = false;
    for (uint32_t i = 0; i < tasks->count; i++) add_task(simplifier, tasks, i);
    bool machine = !tasks->demands || is_machine(simplifier, tasks->capacity);
    simplifier->changed |= machine && tasks->demands;
    if (!simplifier->changed) return;
    TaskSet simplified = {.starts = simplifier->starts.items,
                          .durations = simplifier->durations.items,
                          .presences = simplifier->presences.items,
                          .demands = simplifier->demands.items,
                          .capacity = tasks->capacity,
                          .count = (uint32_t)simplifier->starts.count,
                          .strict = tasks->strict};
    task_set_add(model, machine ? KIND_DISJUNCTIVE : KIND_CUMULATIVE, &simplified);
    Constraint added = VEC_POP(&model->constraints);
    model->constraints.items[index].kind = added.kind;
    model->constraints.items[index].first_argument = added.first_argument;
}

bool simplify_tasks(Model *model) {
    Simplifier simplifier = {.model = model};
    bool changed = false;
    for (size_t i = 0; i < model->constraints.count; i++) {
        TaskSet tasks;
        if (!task_set_read(model, i, &tasks) || tasks.count == 0) continue;
        if (!simplifier.prober.model) prober_init(&simplifier.prober, model);
        simplify(&simplifier, i, &tasks);
        changed |= simplifier.changed;
    }
    prober_free(&simplifier.prober);
    VEC_FREE(&simplifier.starts);
    VEC_FREE(&simplifier.durations);
    VEC_FREE(&simplifier.demands);
    VEC_FREE(&simplifier.presences);
    return changed;
}
