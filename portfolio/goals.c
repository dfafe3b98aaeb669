#include "portfolio/goals.h"

#include "model/edit.h"

enum { PERCENT = 100 };

typedef struct {
    const Model *model;
    const SolveRequest *request;
    size_t goal, count;
    int64_t *reached; // by goal: its cost when its turn ended
    Stop stop;        // of the turn
    double turn_end;  // or zero
    VEC(Number) best;
    uint64_t reported;
    bool is_enough;
} Goals;

static double deadline_of(const Stop *stop) {
    while (stop && stop->deadline == 0) stop = stop->outer;
    return stop ? stop->deadline : 0;
}

static int64_t cost_of(const Goals *goals, size_t goal, const Number *solution) {
    return objective_cost(goals->model->strategy.objectives.items[goal], solution);
}

static bool is_improvement(const Goals *goals, const Number *solution) {
    if (goals->best.count == 0) return true;
    size_t first = goals->request->settings.goal_tolerance > 0 ? goals->goal : 0;
    for (size_t i = first; i < goals->count; i++) {
        int64_t cost = cost_of(goals, i, solution), best = cost_of(goals, i, goals->best.items);
        if (cost != best) return cost < best;
    }
    return false;
}

// A turn does not end before there is a solution.
static bool on_solution(void *context, const Number *solution) {
    Goals *goals = context;
    goals->stop.stall_deadline = goals->turn_end;
    if (!is_improvement(goals, solution)) return true;
    goals->best.count = 0;
    VEC_APPEND(&goals->best, solution, goals->model->variables.count);
    goals->reported++;
    goals->is_enough = !goals->request->on_solution(goals->request->context, solution);
    return !goals->is_enough;
}

static void start_from_best(const Goals *goals, Model *model) {
    const Objective *objectives = goals->model->strategy.objectives.items;
    for (size_t i = 0; i < goals->goal; i++) {
        Wide slack =
            wide_magnitude(goals->reached[i]) * goals->request->settings.goal_tolerance / PERCENT;
        model_limit_cost(model, objectives[i], goals->reached[i] + slack);
    }
    model_limit_cost(model, objectives[goals->goal],
                     cost_of(goals, goals->goal, goals->best.items));
    model->strategy.hints.count = 0;
    for (uint32_t i = 0; i < model->variables.count; i++) {
        if (!model->variables.items[i].introduced && !model_is_float(model, operand_of(i)))
            VEC_PUSH(&model->strategy.hints, (Hint){operand_of(i), goals->best.items[i].integer});
    }
}

static SolveResult take_turn(Goals *goals) {
    Model model;
    model_copy(&model, goals->model);
    model.strategy.objectives.items[0] = model.strategy.objectives.items[goals->goal];
    model.strategy.objectives.count = 1;
    bool has_best = goals->best.count > 0;
    if (has_best) start_from_best(goals, &model);
    double now = clock_seconds(), deadline = deadline_of(goals->request->stop);
    size_t left = goals->count - goals->goal;
    goals->turn_end = deadline > 0 && left > 1 ? now + (deadline - now) / (double)left : 0;
    goals->stop.stall_deadline = has_best ? goals->turn_end : 0;
    SolveRequest request = *goals->request;
    request.stop = &goals->stop;
    request.follows_hints |= has_best;
    request.on_solution = on_solution;
    request.context = goals;
    if (goals->goal > 0) request.finding_listener = (FindingListener){0};
    SolveResult result = solve(&model, &request);
    model_free(&model);
    return result;
}

static bool may_go_on(const Goals *goals) {
    return goals->best.count > 0 && !goals->is_enough && !stop_requested(goals->request->stop);
}

static bool is_verdict(SolveStatus status) {
    return status != SOLVE_OPTIMAL && status != SOLVE_SATISFIED && status != SOLVE_UNKNOWN;
}

// Gives a turn to each goal from the first that is not proved. Returns how many are proved then.
static size_t take_turns(Goals *goals, size_t proved, SolveResult *result) {
    for (goals->goal = proved; goals->goal < goals->count; goals->goal++) {
        SolveResult earlier = *result;
        VEC_FREE(&earlier.message);
        *result = take_turn(goals);
        statistics_add(&result->statistics, &earlier.statistics);
        result->statistics.setup_seconds += earlier.statistics.setup_seconds;
        result->statistics.search_seconds += earlier.statistics.search_seconds;
        if (goals->goal > 0) {
            result->has_bound = earlier.has_bound;
            result->bound = earlier.bound;
        }
        if (result->status == SOLVE_UNBOUNDED && proved < goals->goal)
            result->status = SOLVE_SATISFIED;
        if (goals->best.count == 0 || is_verdict(result->status)) break;
        goals->reached[goals->goal] = cost_of(goals, goals->goal, goals->best.items);
        proved += proved == goals->goal && result->status == SOLVE_OPTIMAL;
        if (!may_go_on(goals)) break;
    }
    return proved;
}

static bool shares_time(const Model *model, const SolveRequest *request) {
    for (size_t i = 0; i < model->strategy.objectives.count; i++) {
        Operand value = model->strategy.objectives.items[i].value;
        if (model_is_float(model, value) || model_is_open(model, value)) return false;
    }
    return model->strategy.objectives.count > 1 && !request->witness &&
           (request->settings.goal_tolerance > 0 ||
            (deadline_of(request->stop) > 0 && !request->settings.deterministic));
}

// Time that the later goals leave goes back to the first that is not proved.
SolveResult solve_goal_by_goal(const Model *model, const SolveRequest *request) {
    if (!shares_time(model, request)) return solve(model, request);
    size_t count = model->strategy.objectives.count, proved = 0;
    Goals goals = {model, request, .count = count, .reached = NEW_ARRAY(int64_t, count),
                   .stop.outer = request->stop};
    SolveResult result = {0};
    do {
        proved = take_turns(&goals, proved, &result);
    } while (proved < count && may_go_on(&goals) && !is_verdict(result.status) &&
             result.message.count == 0 && request->settings.goal_tolerance == 0 &&
             request->work_limit == 0);
    if (goals.best.count > 0 && !is_verdict(result.status)) {
        for (size_t i = 0; i < proved; i++) {
            if (cost_of(&goals, i, goals.best.items) != goals.reached[i]) proved = i;
        }
        result.status = proved == count ? SOLVE_OPTIMAL : SOLVE_SATISFIED;
    }
    result.statistics.solutions = goals.reported;
    VEC_FREE(&goals.best);
    memory_free(goals.reached);
    return result;
}
