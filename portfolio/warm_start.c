#include "portfolio/warm_start.h"

#include "model/edit.h"
#include "model/post.h"
#include "portfolio/goals.h"

// Passes on only what is better than all before it.
typedef struct {
    const Model *model;
    const SolveRequest *request;
    WarmStart start;
    VEC(Number) best;
    uint64_t reported;
} Filter;

size_t warm_start_changes(WarmStart start, const Number *solution) {
    size_t changes = 0;
    for (size_t i = 0; i < start.count; i++)
        changes += operand_value(start.values[i].operand, solution) != start.values[i].value;
    return changes;
}

static bool optimizes(const Model *model) {
    return model->strategy.objectives.count > 0;
}

static bool counts_changes(WarmStart start) {
    return start.repairs || start.change_cost > 0;
}

static bool keep(void *context, const Number *solution) {
    Filter *filter = context;
    filter->best.count = 0;
    VEC_APPEND(&filter->best, solution, filter->model->variables.count);
    return true;
}

static bool is_improvement(const Filter *filter, const Number *solution) {
    const Strategy *strategy = &filter->model->strategy;
    if (filter->best.count == 0 || strategy->objectives.count == 0) return true;
    size_t changes = warm_start_changes(filter->start, solution);
    size_t fewest = warm_start_changes(filter->start, filter->best.items);
    if (filter->start.repairs && changes != fewest) return changes < fewest;
    for (size_t i = 0; i < strategy->objectives.count; i++) {
        Objective objective = strategy->objectives.items[i];
        ObjectiveValue value = objective_value(filter->model, objective, solution);
        ObjectiveValue best = objective_value(filter->model, objective, filter->best.items);
        ObjectiveValue dearer = ((ObjectiveValue)changes - fewest) * filter->start.change_cost;
        if (i == 0) value += objective.maximize ? -dearer : dearer;
        if (value != best) return (value > best) == objective.maximize;
    }
    return false;
}

static bool report_best(Filter *filter) {
    const SolveRequest *request = filter->request;
    const Model *model = filter->model;
    if (optimizes(model)) {
        ObjectiveValue value =
            objective_value(model, model->strategy.objectives.items[0], filter->best.items);
        request_announce(request, (Finding){true, {"warm start", 0}, value});
    }
    filter->reported++;
    return request->on_solution(request->context, filter->best.items);
}

static bool on_solution(void *context, const Number *solution) {
    Filter *filter = context;
    if (!is_improvement(filter, solution)) return true;
    keep(filter, solution);
    if (counts_changes(filter->start)) return !optimizes(filter->model) || report_best(filter);
    filter->reported++;
    return filter->request->on_solution(filter->request->context, solution);
}

static bool keep_first(void *context, const Number *solution) {
    keep(context, solution);
    return false;
}

// Finds a good solution that keeps every value, if that is easy. Where the warm start is awaited,
// it finds one however hard that is: any other might be worse. The result tells only of an
// internal error.
static SolveResult complete(Filter *filter) {
    Model fixed;
    model_copy(&fixed, filter->model);
    for (size_t i = 0; i < filter->start.count; i++) {
        Hint hint = filter->start.values[i];
        model_restrict(&fixed, hint.operand, hint.value, hint.value);
    }
    SolveRequest request = {.free_search = true,
                            .threads = 1,
                            .settings = filter->request->settings,
                            .work_limit = PATIENT_WORK,
                            .stop = filter->request->stop,
                            .on_solution = keep,
                            .context = filter};
    SolveResult result = solve(&fixed, &request);
    if (result.status == SOLVE_UNKNOWN && request.settings.await_warm_start &&
        (optimizes(&fixed) || filter->start.repairs) && !stop_requested(request.stop) &&
        result.message.count == 0) {
        request.threads = filter->request->threads;
        request.memory_limit = filter->request->memory_limit;
        request.work_limit = filter->request->work_limit;
        request.on_solution = keep_first;
        result = solve(&fixed, &request);
    }
    model_free(&fixed);
    if (result.status == SOLVE_INTERNAL_ERROR) return result;
    VEC_FREE(&result.message);
    return (SolveResult){0};
}

static Operand add_count_of_changes(Model *model, WarmStart start) {
    WeightedOperandVec terms = {0};
    ValueLiterals literals;
    value_literals_init(&literals, model);
    for (size_t i = 0; i < start.count; i++) {
        Hint hint = start.values[i];
        VEC_PUSH(&terms,
                 (WeightedOperand){1, value_literal_equal(&literals, hint.operand, hint.value)});
    }
    Operand changes = model_new_integer(model, 0, (int64_t)start.count);
    VEC_PUSH(&terms, (WeightedOperand){1, changes});
    model_post_linear(model, KIND_LINEAR_EQ, terms.items, terms.count, (int64_t)start.count,
                      OPERAND_TRUE);
    value_literals_free(&literals);
    VEC_FREE(&terms);
    return changes;
}

static void minimize_changes_first(Model *model, WarmStart start) {
    Operand changes = add_count_of_changes(model, start);
    VEC_PUSH(&model->strategy.objectives, (Objective){0});
    Objective *objectives = model->strategy.objectives.items;
    for (size_t i = model->strategy.objectives.count; i-- > 1;) objectives[i] = objectives[i - 1];
    objectives[0] = (Objective){changes, false};
}

static void add_cost_of_changes(Model *model, WarmStart start) {
    Operand changes = add_count_of_changes(model, start);
    Objective *objective = &model->strategy.objectives.items[0];
    int64_t cost = objective->maximize ? -start.change_cost : start.change_cost;
    int64_t most = cost * (int64_t)start.count;
    Operand total = model_new_integer(model, model_lower(model, objective->value) + least(most, 0),
                                      model_upper(model, objective->value) + greatest(most, 0));
    MODEL_LINEAR(model, KIND_LINEAR_EQ, 0, OPERAND_TRUE, {1, objective->value}, {cost, changes},
                 {-1, total});
    objective->value = total;
}

static void demand_no_worse(Model *model, const Number *solution) {
    Objective objective = model->strategy.objectives.items[0];
    if (model_is_float(model, objective.value)) return;
    model_limit_cost(model, objective, objective_cost(objective, solution));
}

static SolveResult search(Filter *filter) {
    Model guided;
    model_copy(&guided, filter->model);
    VEC_APPEND(&guided.strategy.hints, filter->start.values, filter->start.count);
    SolveRequest request = *filter->request;
    request.on_solution = on_solution;
    request.context = filter;
    if (counts_changes(filter->start)) request.finding_listener = (FindingListener){0};
    request.follows_hints = true;
    if (filter->start.repairs) {
        minimize_changes_first(&guided, filter->start);
        request.free_search = true;
        request.all_solutions = false;
    } else if (filter->start.change_cost > 0) {
        add_cost_of_changes(&guided, filter->start);
        request.free_search = true;
    } else if (filter->best.count > 0) {
        demand_no_worse(&guided, filter->best.items);
    }
    SolveResult result = (filter->start.repairs ? solve : solve_goal_by_goal)(&guided, &request);
    result.has_bound &= !counts_changes(filter->start);
    model_free(&guided);
    return result;
}

static SolveResult solve_beside_witness(const Filter *filter) {
    SolveRequest request = *filter->request;
    request.witness = filter->best.items;
    SolveResult result = solve(filter->model, &request);
    if (!request.witness && result.message.count == 0)
        text_append(&result.message, "the witness could not be completed, so nothing is checked");
    return result;
}

static SolveResult solve_on(Filter *filter) {
    const Model *model = filter->model;
    bool is_done = filter->best.count > 0 && (!report_best(filter) || !optimizes(model));
    SolveResult result = is_done ? (SolveResult){0} : search(filter);
    bool is_repaired =
        !is_done && filter->start.repairs && !optimizes(model) && filter->best.count > 0;
    if (is_repaired) report_best(filter);
    if ((result.status == SOLVE_UNKNOWN && filter->reported > 0) ||
        (result.status == SOLVE_OPTIMAL && is_repaired))
        result.status = SOLVE_SATISFIED;
    result.statistics.solutions = filter->reported;
    return result;
}

SolveResult solve_from(const Model *model, const SolveRequest *request, WarmStart start) {
    SolveRequest strict = *request; // a warm start is never given up for a worse solution
    strict.settings.goal_tolerance = 0;
    Filter filter = {model, &strict, start, {0}, 0};
    bool is_witness = request->settings.witness;
    SolveResult result = {0};
    if (is_witness || optimizes(model) || !request->all_solutions || start.repairs)
        result = complete(&filter);
    if (result.status != SOLVE_INTERNAL_ERROR)
        result = is_witness ? solve_beside_witness(&filter) : solve_on(&filter);
    VEC_FREE(&filter.best);
    return result;
}
