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
} Claims;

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
static SolveStatus search_for_one(const Claims *claims, Model *model, uint64_t work_limit,
                                  bool (*take)(void *context, const Number *assignment)) {
    SolveRequest request = {.free_search = true,
                            .threads = 1,
                            .settings = claims->request->settings,
                            .memory_limit = claims->request->memory_limit,
                            .work_limit = work_limit,
                            .stop = claims->request->stop,
                            .on_solution = take,
                            .context = (void *)claims};
    SolveResult result = claims->search(model, &request);
    VEC_FREE(&result.message);
    model_free(model);
    return result.status;
}

static SolveStatus decide(const Claims *claims, Model *model, uint64_t work_limit) {
    return search_for_one(claims, model, work_limit, stop_at_once);
}

static bool has_ray(const Claims *claims, size_t stage) {
    if (claims->unseen) return false;
    Model rays;
    model_of_rays(&rays, claims->model, claims->best.items, stage);
    SolveStatus status = decide(claims, &rays, BRIEF_WORK);
    return status == SOLVE_SATISFIED || status == SOLVE_ALL_SOLUTIONS;
}

// A variable that may pass the limit in one of the rivals, or null. With no work, nothing is
// searched.
static const Variable *find_doubt(const Claims *claims, Rivals rivals, uint64_t work_limit) {
    if (claims->unseen || claims->model->inconsistent) return claims->unseen;
    IndexVec escapes = {0};
    find_escapes(claims->model, rivals, &escapes);
    const Variable *doubt =
        escapes.count > 0 ? &claims->model->variables.items[escapes.items[0]] : NULL;
    if (doubt && work_limit > 0) {
        Model saturated;
        model_saturate(&saturated, claims->model, rivals, &escapes);
        if (decide(claims, &saturated, work_limit) == SOLVE_UNSATISFIABLE) doubt = NULL;
    }
    VEC_FREE(&escapes);
    return doubt;
}

// Bounds ------------------------------------------------------------------------------------------

static bool test_bounds_up_to(Claims *claims, double magnitude) {
    if (magnitude <= claims->sound_magnitude) return true;
    if (find_doubt(claims, (Rivals){.best = claims->best.items, .largest = magnitude}, 0))
        return false;
    claims->sound_magnitude = magnitude;
    return true;
}

static bool is_sound_bound(Claims *claims, ObjectiveValue bound) {
    double magnitude = fabs((double)bound) + 1;
    return magnitude <= claims->sound_magnitude ||
           test_bounds_up_to(claims, BOUND_HEADROOM * magnitude) ||
           test_bounds_up_to(claims, magnitude);
}

static void offer_bound(Claims *claims) {
    if (!claims->has_waiting_bound || claims->solution_count < claims->next_bound_test) return;
    if (is_sound_bound(claims, claims->waiting_bound.objective)) {
        claims->has_waiting_bound = false;
        claims->request->on_finding(claims->request->context, claims->waiting_bound);
    } else {
        claims->next_bound_test = 2 * claims->solution_count + 1;
    }
}

// The search --------------------------------------------------------------------------------------

static void on_finding(void *context, Finding finding) {
    Claims *claims = context;
    if (finding.is_solution) {
        claims->request->on_finding(claims->request->context, finding);
        return;
    }
    claims->waiting_bound = finding;
    claims->has_waiting_bound = true;
    offer_bound(claims);
}

static void note_listed(Claims *claims, const Number *assignment) {
    const OperandVec *outputs = &claims->model->outputs;
    size_t start = claims->listed.count;
    bool is_kept = start + outputs->count <= MOST_LISTED_VALUES;
    for (size_t i = 0; i < outputs->count; i++) {
        Operand output = outputs->items[i];
        is_kept &= !model_is_float(claims->model, output);
        if (is_kept) VEC_PUSH(&claims->listed, operand_value(output, assignment));
        if (!model_is_open(claims->model, output)) continue;
        claims->largest_listed =
            fmax(claims->largest_listed, fabs((double)operand_value(output, assignment)));
    }
    if (!is_kept) claims->listed.count = start;
}

static bool on_solution(void *context, const Number *assignment) {
    Claims *claims = context;
    const Model *model = claims->model;
    claims->solution_count++;
    bool goes_on = claims->request->on_solution(claims->request->context, assignment);
    if (model->strategy.objectives.count == 0) {
        note_listed(claims, assignment);
        return goes_on;
    }
    claims->best.count = 0;
    VEC_APPEND(&claims->best, assignment, model->variables.count);
    offer_bound(claims);
    if (goes_on && claims->solution_count == claims->next_ray &&
        model_is_open(model, model->strategy.objectives.items[0].value)) {
        claims->next_ray *= SOLUTIONS_BETWEEN_RAYS;
        claims->is_unbounded = has_ray(claims, 0);
    }
    return goes_on && !claims->is_unbounded;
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
    Claims *claims = context;
    VEC_APPEND(&claims->best, assignment, claims->model->variables.count);
    return false;
}

// A search that starts from the limit may never reach a solution, so a modest one is tried first.
static bool has_ray_from_modest_solution(Claims *claims) {
    if (claims->unseen || !may_be_unbounded(claims->model)) return false;
    Model modest;
    model_copy(&modest, claims->model);
    modest.strategy.objectives.count = 0;
    for (uint32_t i = 0; i < modest.variables.count; i++) {
        if (model_is_open(claims->model, operand_of(i)))
            model_restrict(&modest, operand_of(i), -MODEST_VALUE, MODEST_VALUE);
    }
    search_for_one(claims, &modest, BRIEF_WORK, keep_as_best);
    bool is_unbounded = claims->best.count > 0 && has_ray(claims, 0);
    if (is_unbounded) claims->request->on_solution(claims->request->context, claims->best.items);
    claims->best.count = 0;
    return is_unbounded;
}

// The verdict -------------------------------------------------------------------------------------

static void withdraw(const Claims *claims, SolveResult *result, const Variable *doubt) {
    if (!doubt) return;
    result->status = claims->solution_count > 0 ? SOLVE_SATISFIED : SOLVE_UNKNOWN;
    result->origin = doubt->origin;
    result->message.count = 0;
    text_append(&result->message,
                "the search finished, but proves nothing: an expression here may overflow "
                "-2^61..2^61, and assignments in which it does were not searched");
}

static uint64_t work_beyond(const SolveResult *result) {
    return PATIENT_WORK + 2 * result->statistics.work_span;
}

static void judge_optimum(const Claims *claims, SolveResult *result) {
    for (size_t stage = 0; stage < claims->model->strategy.objectives.count; stage++) {
        Rivals rivals = {.best = claims->best.items, .stage = stage};
        if (!find_doubt(claims, rivals, 0)) continue;
        if (has_ray(claims, stage)) {
            result->status = SOLVE_UNBOUNDED;
        } else {
            withdraw(claims, result, find_doubt(claims, rivals, work_beyond(result)));
        }
        if (result->status == SOLVE_OPTIMAL) continue;
        result->has_bound &= stage > 0;
        return;
    }
}

static void judge(Claims *claims, SolveResult *result) {
    if (claims->is_unbounded && result->status != SOLVE_INTERNAL_ERROR) {
        result->status = SOLVE_UNBOUNDED;
        result->has_bound = false;
    } else if (result->status == SOLVE_OPTIMAL) {
        judge_optimum(claims, result);
    } else if (result->status == SOLVE_UNBOUNDED) { // by a ray of reals, which sees no far bound
        withdraw(claims, result,
                 claims->unseen ? claims->unseen : find_clipping(claims->model, CLIPPED_FAR));
    } else if (result->status == SOLVE_UNSATISFIABLE || result->status == SOLVE_ALL_SOLUTIONS) {
        if (claims->solution_count > 0 && claims->model->outputs.count == 0) return;
        Rivals rivals = {.largest = claims->largest_listed, .listed = &claims->listed};
        withdraw(claims, result, find_doubt(claims, rivals, work_beyond(result)));
        result->has_bound = false;
    } else {
        result->has_bound = result->has_bound && is_sound_bound(claims, result->bound);
    }
}

SolveResult search_with_sound_claims(LimitedSearch *search, const Model *model,
                                     const SolveRequest *request) {
    Claims claims = {search, model, request, find_clipping(model, CLIPPED_UNSEEN),
                     .next_ray = SOLUTIONS_BETWEEN_RAYS};
    if (!claims.unseen && !has_open_variable(model)) return search(model, request);
    if (has_ray_from_modest_solution(&claims)) {
        VEC_FREE(&claims.best);
        return (SolveResult){.status = SOLVE_UNBOUNDED, .statistics.solutions = 1};
    }
    SolveRequest watched = *request;
    watched.on_solution = on_solution;
    watched.on_finding = request->on_finding ? on_finding : NULL;
    watched.context = &claims;
    SolveResult result = search(model, &watched);
    judge(&claims, &result);
    VEC_FREE(&claims.best);
    VEC_FREE(&claims.listed);
    return result;
}
