#include "portfolio/beyond_limit.h"

#include "model/clipping/escapes.h"
#include "model/clipping/ray.h"
#include "model/clipping/saturation.h"
#include "model/edit.h"

enum {
    MODEST_VALUE = 1 << 30,
    MOST_LISTED_VALUES = 1 << 20,
    SOLUTIONS_BETWEEN_RAYS = 64, // as a factor: an objective that keeps improving may be unbounded
    BOUND_HEADROOM = 1024,       // as a factor: one test serves the bounds up to that much larger
};

typedef struct {
    LimitedSearch *search;
    const Model *model;
    const SolveRequest *request;
    const Variable *unseen; // see CLIPPED_UNSEEN; null if there is none
    VEC(Number) best;
    uint64_t solution_count, next_ray;
    double largest_listed;
    Int64Vec listed; // the outputs of the first solutions
    bool is_unbounded;
    // Bounds up to this magnitude are sound. A later one waits, until a better solution helps.
    double sound_magnitude;
    uint64_t next_bound_test; // as a count of solutions
    bool has_waiting_bound;
    Finding waiting_bound;
} LimitGuard;

static const Variable *find_clipping(const Model *model, Clipping clipping) {
    for (size_t i = 0; i < model->variables.count; i++) {
        if (model->variables.items[i].clipping == clipping) return &model->variables.items[i];
    }
    return NULL;
}

static bool has_open_variable(const Model *model) {
    for (uint32_t i = 0; i < model->variables.count; i++) {
        if (model_is_open(model, operand_of(i))) return true;
    }
    return false;
}

// Proofs ------------------------------------------------------------------------------------------

static bool stop_at_once(void *context, const Number *assignment) {
    (void)context;
    (void)assignment;
    return false;
}

// Frees the model.
static SolveStatus search_for_one(const LimitGuard *guard, Model *model, uint64_t work_limit,
                                  bool (*take)(void *context, const Number *assignment)) {
    SolveRequest request = {.free_search = true,
                            .threads = 1,
                            .settings = guard->request->settings,
                            .memory_limit = guard->request->memory_limit,
                            .work_limit = work_limit,
                            .stop = guard->request->stop,
                            .on_solution = take,
                            .context = (void *)guard};
    SolveResult result = guard->search(model, &request);
    VEC_FREE(&result.message);
    model_free(model);
    return result.status;
}

static SolveStatus decide(const LimitGuard *guard, Model *model, uint64_t work_limit) {
    return search_for_one(guard, model, work_limit, stop_at_once);
}

static bool has_ray(const LimitGuard *guard, size_t stage) {
    if (guard->unseen) return false;
    Model rays;
    model_of_rays(&rays, guard->model, guard->best.items, stage);
    SolveStatus status = decide(guard, &rays, BRIEF_WORK);
    return status == SOLVE_SATISFIED || status == SOLVE_ALL_SOLUTIONS;
}

// A variable that may pass the limit in one of the rivals, or null. With no work, nothing is
// searched.
static const Variable *find_doubt(const LimitGuard *guard, Rivals rivals, uint64_t work_limit) {
    if (guard->unseen || guard->model->inconsistent) return guard->unseen;
    IndexVec escapes = {0};
    find_escapes(guard->model, rivals, &escapes);
    const Variable *doubt =
        escapes.count > 0 ? &guard->model->variables.items[escapes.items[0]] : NULL;
    if (doubt && work_limit > 0) {
        Model saturated;
        model_saturate(&saturated, guard->model, rivals, &escapes);
        if (decide(guard, &saturated, work_limit) == SOLVE_UNSATISFIABLE) doubt = NULL;
    }
    VEC_FREE(&escapes);
    return doubt;
}

// Bounds ------------------------------------------------------------------------------------------

static bool test_bounds_up_to(LimitGuard *guard, double magnitude) {
    if (magnitude <= guard->sound_magnitude) return true;
    if (find_doubt(guard, (Rivals){.best = guard->best.items, .largest = magnitude}, 0))
        return false;
    guard->sound_magnitude = magnitude;
    return true;
}

static bool is_sound_bound(LimitGuard *guard, ObjectiveValue bound) {
    double magnitude = fabs((double)bound) + 1;
    return magnitude <= guard->sound_magnitude ||
           test_bounds_up_to(guard, BOUND_HEADROOM * magnitude) ||
           test_bounds_up_to(guard, magnitude);
}

static void offer_bound(LimitGuard *guard) {
    if (!guard->has_waiting_bound || guard->solution_count < guard->next_bound_test) return;
    if (is_sound_bound(guard, guard->waiting_bound.objective)) {
        guard->has_waiting_bound = false;
        request_announce(guard->request, guard->waiting_bound);
    } else {
        guard->next_bound_test = 2 * guard->solution_count + 1;
    }
}

// The search --------------------------------------------------------------------------------------

static void on_finding(void *context, Finding finding) {
    LimitGuard *guard = context;
    if (finding.is_solution) {
        request_announce(guard->request, finding);
        return;
    }
    guard->waiting_bound = finding;
    guard->has_waiting_bound = true;
    offer_bound(guard);
}

static void note_listed(LimitGuard *guard, const Number *assignment) {
    const OperandVec *outputs = &guard->model->outputs;
    size_t start = guard->listed.count;
    bool is_kept = start + outputs->count <= MOST_LISTED_VALUES;
    for (size_t i = 0; i < outputs->count; i++) {
        Operand output = outputs->items[i];
        is_kept &= !model_is_float(guard->model, output);
        if (is_kept) VEC_PUSH(&guard->listed, operand_value(output, assignment));
        if (!model_is_open(guard->model, output)) continue;
        guard->largest_listed =
            fmax(guard->largest_listed, fabs((double)operand_value(output, assignment)));
    }
    if (!is_kept) guard->listed.count = start;
}

static bool on_solution(void *context, const Number *assignment) {
    LimitGuard *guard = context;
    const Model *model = guard->model;
    guard->solution_count++;
    bool goes_on = guard->request->on_solution(guard->request->context, assignment);
    if (model->strategy.objectives.count == 0) {
        note_listed(guard, assignment);
        return goes_on;
    }
    guard->best.count = 0;
    VEC_APPEND(&guard->best, assignment, model->variables.count);
    offer_bound(guard);
    if (goes_on && guard->solution_count == guard->next_ray &&
        model_is_open(model, model->strategy.objectives.items[0].value)) {
        guard->next_ray *= SOLUTIONS_BETWEEN_RAYS;
        guard->is_unbounded = has_ray(guard, 0);
    }
    return goes_on && !guard->is_unbounded;
}

// Whether nothing that propagation sees keeps the first objective from improving for ever.
static bool may_be_unbounded(const Model *model) {
    if (model->strategy.objectives.count == 0 || model->inconsistent) return false;
    Objective objective = model->strategy.objectives.items[0];
    if (!model_is_open(model, objective.value)) return false;
    Interval *reach = NEW_ARRAY(Interval, model->variables.count);
    bool has_rivals = reach_of_rivals(model, (Rivals){0}, reach);
    Interval values = operand_reach(reach, objective.value);
    memory_free(reach);
    return has_rivals && isinf(objective.maximize ? values.upper : values.lower);
}

static bool keep_as_best(void *context, const Number *assignment) {
    LimitGuard *guard = context;
    VEC_APPEND(&guard->best, assignment, guard->model->variables.count);
    return false;
}

// A search that starts from the limit may never reach a solution, so a modest one is tried first.
static bool has_ray_from_modest_solution(LimitGuard *guard) {
    if (guard->unseen || !may_be_unbounded(guard->model)) return false;
    Model modest;
    model_copy(&modest, guard->model);
    modest.strategy.objectives.count = 0;
    for (uint32_t i = 0; i < modest.variables.count; i++) {
        if (model_is_open(guard->model, operand_of(i)))
            model_restrict(&modest, operand_of(i), -MODEST_VALUE, MODEST_VALUE);
    }
    search_for_one(guard, &modest, BRIEF_WORK, keep_as_best);
    bool is_unbounded = guard->best.count > 0 && has_ray(guard, 0);
    if (is_unbounded) guard->request->on_solution(guard->request->context, guard->best.items);
    guard->best.count = 0;
    return is_unbounded;
}

// The verdict -------------------------------------------------------------------------------------

static void withdraw(const LimitGuard *guard, SolveResult *result, const Variable *doubt) {
    if (!doubt) return;
    result->status = guard->solution_count > 0 ? SOLVE_SATISFIED : SOLVE_UNKNOWN;
    result->origin = doubt->origin;
    result->message.count = 0;
    text_append(&result->message,
                "the search finished, but proves nothing: an expression here may overflow "
                "-2^61..2^61, and assignments in which it does were not searched");
}

static uint64_t work_beyond(const SolveResult *result) {
    return PATIENT_WORK + 2 * result->statistics.work_span;
}

static void judge_optimum(const LimitGuard *guard, SolveResult *result) {
    for (size_t stage = 0; stage < guard->model->strategy.objectives.count; stage++) {
        Rivals rivals = {.best = guard->best.items, .stage = stage};
        if (!find_doubt(guard, rivals, 0)) continue;
        if (has_ray(guard, stage)) {
            result->status = SOLVE_UNBOUNDED;
        } else {
            withdraw(guard, result, find_doubt(guard, rivals, work_beyond(result)));
        }
        if (result->status == SOLVE_OPTIMAL) continue;
        result->has_bound &= stage > 0;
        return;
    }
}

static void judge(LimitGuard *guard, SolveResult *result) {
    if (guard->is_unbounded && result->status != SOLVE_INTERNAL_ERROR) {
        result->status = SOLVE_UNBOUNDED;
        result->has_bound = false;
    } else if (result->status == SOLVE_OPTIMAL) {
        judge_optimum(guard, result);
    } else if (result->status == SOLVE_UNBOUNDED) { // by a ray of reals, which sees no far bound
        withdraw(guard, result,
                 guard->unseen ? guard->unseen : find_clipping(guard->model, CLIPPED_FAR));
    } else if (result->status == SOLVE_UNSATISFIABLE || result->status == SOLVE_ALL_SOLUTIONS) {
        if (guard->solution_count > 0 && guard->model->outputs.count == 0) return;
        Rivals rivals = {.largest = guard->largest_listed, .listed = &guard->listed};
        withdraw(guard, result, find_doubt(guard, rivals, work_beyond(result)));
        result->has_bound = false;
    } else {
        result->has_bound = result->has_bound && is_sound_bound(guard, result->bound);
    }
}

SolveResult search_with_sound_claims(LimitedSearch *search, const Model *model,
                                     const SolveRequest *request) {
    LimitGuard guard = {search, model, request, find_clipping(model, CLIPPED_UNSEEN),
                        .next_ray = SOLUTIONS_BETWEEN_RAYS};
    if (!guard.unseen && !has_open_variable(model)) return search(model, request);
    if (has_ray_from_modest_solution(&guard)) {
        VEC_FREE(&guard.best);
        return (SolveResult){.status = SOLVE_UNBOUNDED, .statistics.solutions = 1};
    }
    SolveRequest watched = *request;
    watched.on_solution = on_solution;
    watched.context = &guard;
    if (request->finding_listener.hear)
        watched.finding_listener = (FindingListener){on_finding, &guard};
    SolveResult result = search(model, &watched);
    judge(&guard, &result);
    VEC_FREE(&guard.best);
    VEC_FREE(&guard.listed);
    return result;
}
