#include "lcg/activity.h"

#include <math.h>

#include "base/arithmetic.h"

static const double LARGEST_SCORE = 1e100;
static const double RANK_SCORE = 1e-6; // far below any conflict's reward
static const double PROMOTION = 10;    // in conflicts' rewards
static const float INVOLVEMENT_KEPT = 0.75F;

// Once enough decided variables have left the heap in a row, one pass removes the others. A larger
// heap waits for more.
enum { FEWEST_BEFORE_SWEEPING = 32, PLACES_PER_FURTHER_REMOVAL = 32 };

static double score_at(const Activity *activity, size_t place) {
    return activity->candidates.items[activity->heap.items[place - 1]].score;
}

static void put(Activity *activity, size_t place, uint32_t variable) {
    activity->heap.items[place - 1] = variable;
    activity->candidates.items[variable].place = (uint32_t)place;
}

static void sift_up(Activity *activity, size_t place, uint32_t variable) {
    double score = activity->candidates.items[variable].score;
    for (; place > 1 && score_at(activity, place / 2) < score; place /= 2) {
        put(activity, place, activity->heap.items[place / 2 - 1]);
    }
    put(activity, place, variable);
}

static void sift_down(Activity *activity, size_t place, uint32_t variable) {
    double score = activity->candidates.items[variable].score;
    size_t count = activity->heap.count;
    for (size_t child = 2 * place; child <= count; child = 2 * place) {
        child += child < count && score_at(activity, child + 1) > score_at(activity, child);
        if (score_at(activity, child) <= score) break;
        put(activity, place, activity->heap.items[child - 1]);
        place = child;
    }
    put(activity, place, variable);
}

static void insert(Activity *activity, uint32_t variable) {
    VEC_PUSH(&activity->heap, variable);
    sift_up(activity, activity->heap.count, variable);
}

static void remove_first(Activity *activity) {
    activity->candidates.items[activity->heap.items[0]].place = 0;
    uint32_t moved = VEC_POP(&activity->heap);
    if (activity->heap.count > 0) sift_down(activity, 1, moved);
}

// Handles enter the heap only once they are active: deciding their integers decides them.
static void admit_new_variables(Activity *activity) {
    const Engine *engine = &activity->solver->engine;
    for (uint32_t variable = (uint32_t)activity->candidates.count;
         variable < engine->variable_count; variable++) {
        VEC_PUSH(&activity->candidates,
                 (Candidate){.score = RANK_SCORE * RANK_SCORE / (1.0 + variable)});
        if (!engine_is_handle(engine, (Literal){2 * variable})) insert(activity, variable);
    }
}

void activity_init(Activity *activity, Solver *solver) {
    *activity = (Activity){.solver = solver, .increment = 1, .follows_target = true};
    activity->decay = 1 - (double)solver->settings->decay / 1000;
    admit_new_variables(activity);
}

void activity_free(Activity *activity) {
    VEC_FREE(&activity->candidates);
    VEC_FREE(&activity->heap);
    VEC_FREE(&activity->parked);
    VEC_FREE(&activity->cost_terms);
}

static Candidate *candidate_for(Activity *activity, uint32_t variable) {
    admit_new_variables(activity);
    return &activity->candidates.items[variable];
}

static void set_score(Activity *activity, uint32_t variable, double score) {
    Candidate *candidate = candidate_for(activity, variable);
    candidate->score = score;
    if (candidate->place == 0) return;
    sift_up(activity, candidate->place, variable);
    sift_down(activity, candidate->place, variable);
}

void activity_rank(Activity *activity, uint32_t variable, double rank) {
    if (!candidate_for(activity, variable)->deferred)
        set_score(activity, variable, RANK_SCORE * rank);
}

void activity_defer(Activity *activity, uint32_t variable, double rank) {
    candidate_for(activity, variable)->deferred = true;
    set_score(activity, variable, rank - 2);
}

void activity_prefer_low(Activity *activity, Side side) {
    Engine *engine = &activity->solver->engine;
    int64_t lower = engine_lower(engine, side);
    candidate_for(activity, side_variable(side))->prefers_high = side_is_negative(side);
    engine->phases[side_variable(side)] = side_is_negative(side) ? -lower : lower;
}

void activity_add_cost_term(Activity *activity, Side side) {
    activity_prefer_low(activity, side);
    candidate_for(activity, side_variable(side))->is_cost_term = true;
    VEC_PUSH(&activity->cost_terms, side_variable(side));
}

void activity_set_target(Activity *activity, Side side, int64_t value) {
    Candidate *candidate = candidate_for(activity, side_variable(side));
    candidate->has_target = true;
    candidate->target = side_is_negative(side) ? -value : value;
}

void activity_target_equalities(Activity *activity) {
    const Solver *solver = activity->solver;
    for (uint32_t variable = 0; variable < solver->equalities.count; variable++) {
        const EqualityVec *equalities = &solver->equalities.items[variable];
        Candidate integer = *candidate_for(activity, variable);
        for (size_t i = 0; i < equalities->count && integer.has_target; i++) {
            Equality equality = equalities->items[i];
            activity_set_target(activity, (Side){equality.literal.code},
                                equality.value == integer.target);
        }
    }
}

void activity_target_trail(Activity *activity) {
    const Engine *engine = &activity->solver->engine;
    for (size_t i = 1; i < engine->trail.count; i++) {
        const Event *event = &engine->trail.items[i];
        if (event->lower == engine_upper(engine, event->side))
            activity_set_target(activity, event->side, event->lower);
    }
}

static void rescale(Activity *activity) {
    for (size_t i = 0; i < activity->candidates.count; i++) {
        Candidate *candidate = &activity->candidates.items[i];
        if (!candidate->deferred) candidate->score /= LARGEST_SCORE;
    }
    activity->increment /= LARGEST_SCORE;
}

static void reward(Activity *activity, uint32_t variable, double amount) {
    Candidate *candidate = &activity->candidates.items[variable];
    candidate->score += amount;
    if (candidate->place != 0) {
        sift_up(activity, candidate->place, variable);
    } else if (!candidate->parked) {
        insert(activity, variable);
    }
}

void activity_promote_cost_terms(Activity *activity) {
    for (size_t i = 0; i < activity->cost_terms.count; i++) {
        uint32_t variable = activity->cost_terms.items[i];
        if (!activity->candidates.items[variable].deferred)
            reward(activity, variable, PROMOTION * activity->increment);
    }
    solver_count_work(activity->solver, activity->cost_terms.count);
}

static double reward_at(const Activity *activity, uint32_t level) {
    if (!activity->by_learning_rate) return activity->increment;
    const Engine *engine = &activity->solver->engine;
    uint32_t age = (uint32_t)engine->conflicts - engine->level_births.items[level - 1];
    return activity->increment / (age > 0 ? age : 1);
}

static void reward_bound(Activity *activity, Bound bound, uint32_t level) {
    const Engine *engine = &activity->solver->engine;
    if (level <= engine->base_level) return;
    Candidate *candidate = &activity->candidates.items[side_variable(bound.side)];
    candidate->involvement++;
    if (candidate->deferred) return;
    uint32_t variable = literal_variable(engine_existing_literal(engine, bound));
    if (variable != 0) reward(activity, variable, reward_at(activity, level));
}

void activity_note_conflict(Activity *activity) {
    const Engine *engine = &activity->solver->engine;
    const Analysis *analysis = &engine->analysis;
    admit_new_variables(activity);
    for (size_t i = 0; i < analysis->culprits.count; i++) {
        Culprit culprit = analysis->culprits.items[i];
        reward_bound(activity, (Bound){culprit.value, culprit.side}, culprit.level);
    }
    for (size_t i = 0; i < analysis->reason_side.count; i++) {
        Bound premise = analysis->reason_side.items[i];
        reward_bound(activity, premise,
                     engine->trail.items[engine_event_of(engine, premise)].level);
    }
    solver_count_work(activity->solver,
                      4 * (analysis->culprits.count + analysis->reason_side.count));
    activity->increment /= activity->decay;
    if (activity->increment > LARGEST_SCORE) rescale(activity);
}

void activity_fade_involvement(Activity *activity) {
    for (size_t i = 0; i < activity->candidates.count; i++) {
        float *involvement = &activity->candidates.items[i].involvement;
        *involvement = floorf(*involvement * INVOLVEMENT_KEPT);
    }
}

static bool is_decided(const Engine *engine, uint32_t variable) {
    if (!engine_is_integer(engine, variable)) return engine->values[side_of(variable).code] != 0;
    return engine_lower(engine, side_of(variable)) == engine_upper(engine, side_of(variable));
}

// What is decided again by now stays parked, under the present level.
static void unpark(Activity *activity) {
    Engine *engine = &activity->solver->engine;
    size_t first = activity->parked.count;
    while (first > 0 && activity->parked.items[first - 1].level > engine->lowest_level) first--;
    engine->lowest_level = UINT32_MAX;
    engine->work += (activity->parked.count - first) / 2;
    size_t kept = first;
    for (size_t i = first; i < activity->parked.count; i++) {
        uint32_t variable = activity->parked.items[i].variable;
        if (is_decided(engine, variable)) {
            activity->parked.items[kept++] = (Parked){variable, engine_level(engine)};
        } else {
            activity->candidates.items[variable].parked = false;
            insert(activity, variable);
        }
    }
    activity->parked.count = kept;
}

static int64_t wanted_value(const Activity *activity, uint32_t variable) {
    const Candidate *candidate = &activity->candidates.items[variable];
    if (candidate->deferred || (candidate->is_cost_term && activity->is_optimistic))
        return candidate->prefers_high ? INT64_MAX : INT64_MIN;
    if (candidate->has_target && activity->follows_target) return candidate->target;
    return activity->solver->engine.phases[variable];
}

// An unbounded side is no place to start: such a variable begins at its other bound, or at zero.
static int64_t value_within(int64_t wanted, int64_t lower, int64_t upper) {
    int64_t value = clamp_wide(wanted, lower, upper);
    return magnitude(value) > INTEGER_LIMIT / 2 ? clamp_wide(0, lower, upper) : value;
}

static Bound decision_for(const Activity *activity, uint32_t variable) {
    const Engine *engine = &activity->solver->engine;
    Literal literal = {2 * variable};
    if (engine_is_handle(engine, literal)) {
        Bound bound = engine_bound_of(engine, literal);
        return wanted_value(activity, side_variable(bound.side)) >= bound.value
                   ? bound
                   : bound_negate(bound);
    }
    View view = view_of_side(side_of(variable));
    int64_t lower = engine_lower(engine, view.side);
    int64_t upper = engine_upper(engine, view.side);
    int64_t value = value_within(wanted_value(activity, variable), lower, upper);
    bool from_below =
        value == upper || (value > lower && activity->candidates.items[variable].prefers_high);
    return from_below ? view_at_least(view, value) : view_at_most(view, value);
}

// A freed handle looks decided too, and comes back under another name when it is rewarded.
static void park(Activity *activity, uint32_t variable) {
    uint32_t level = engine_level(&activity->solver->engine);
    if (level == 0) return;
    activity->candidates.items[variable].parked = true;
    VEC_PUSH(&activity->parked, (Parked){variable, level});
}

static void park_all_decided(Activity *activity) {
    Engine *engine = &activity->solver->engine;
    IndexVec *heap = &activity->heap;
    engine->work += heap->count;
    size_t kept = 0;
    for (size_t i = 0; i < heap->count; i++) {
        uint32_t variable = heap->items[i];
        activity->candidates.items[variable].place = 0;
        if (is_decided(engine, variable)) {
            park(activity, variable);
        } else {
            put(activity, ++kept, variable);
        }
    }
    heap->count = kept;
    for (size_t place = kept / 2; place > 0; place--)
        sift_down(activity, place, heap->items[place - 1]);
}

bool activity_choose(Activity *activity, Bound *decision) {
    Engine *engine = &activity->solver->engine;
    admit_new_variables(activity);
    unpark(activity);
    for (size_t removed = 0; activity->heap.count > 0; removed++) {
        uint32_t variable = activity->heap.items[0];
        if (!is_decided(engine, variable)) {
            *decision = decision_for(activity, variable);
            return true;
        }
        remove_first(activity);
        engine->work += 8;
        park(activity, variable);
        if (removed > FEWEST_BEFORE_SWEEPING + activity->heap.count / PLACES_PER_FURTHER_REMOVAL)
            park_all_decided(activity);
    }
    return false;
}
