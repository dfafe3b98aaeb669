// Every rule is written for lower bounds, and runs a second time on the negated views. For each
// direction one live choice, the support, is no higher than the result; a change to another choice
// matters only if it takes the item out of the result's range.
#include "propagators/element/selection.h"

#include <assert.h>

#include "lcg/box.h"
#include "lcg/pace.h"
#include "propagators/direction.h"
#include "propagators/premises.h"

typedef enum {
    RULE_EXCLUDE,     // an item above the result is not chosen
    RULE_HULL,        // the result is at least the lowest live item
    RULE_FROM_ITEM,   // the result is at least the chosen item
    RULE_FROM_RESULT, // and the other way round
    RULE_TOTAL
} Rule;

typedef enum { ITEM_ROSE = UPWARDS, ITEM_FELL = DOWNWARDS, DROPPED, URGENT, NEWS_TOTAL } News;

typedef struct {
    Propagator base;
    View result;
    const Choice *choices;
    uint32_t count;
    uint32_t *live; // all choices; those from `live_count` on are false
    Pace pace;
    // Restored on backtracking:
    int64_t live_count;
    int64_t supports[DIRECTIONS];
} Selection;

static Cause cause_by(const Selection *selection, Rule rule, uint32_t choice, unsigned direction) {
    return cause_of(&selection->base, (choice * RULE_TOTAL + rule) * DIRECTIONS + direction);
}

static bool selection_notify(Solver *solver, Propagator *propagator, uint32_t tag,
                             const Event *event) {
    (void)event;
    const Selection *selection = (const Selection *)propagator;
    uint32_t place = tag / NEWS_TOTAL;
    News news = tag % NEWS_TOTAL;
    if (news == URGENT) return true;
    if (news == DROPPED) {
        return place == selection->supports[UPWARDS] || place == selection->supports[DOWNWARDS];
    }
    Choice choice = selection->choices[place];
    if (literal_is_false(solver, choice.chosen)) return false;
    View result = view_facing(selection->result, news);
    bool is_support = place == selection->supports[news];
    int64_t harmless = is_support ? view_lower(solver, result) : view_upper(solver, result);
    return view_lower(solver, view_facing(choice.item, news)) > harmless;
}

static bool exclude_if_apart(Solver *solver, const Selection *selection, uint32_t place) {
    Choice choice = selection->choices[place];
    bool is_above = view_lower(solver, choice.item) > view_upper(solver, selection->result);
    bool is_below = view_upper(solver, choice.item) < view_lower(solver, selection->result);
    if (!is_above && !is_below) return true;
    Cause cause = cause_by(selection, RULE_EXCLUDE, place, is_above ? UPWARDS : DOWNWARDS);
    return tighten_literal(solver, literal_negate(choice.chosen), cause);
}

static bool drop_dead_choices(Solver *solver, Selection *selection) {
    int64_t count = selection->live_count;
    solver_count_work(solver, 2 * (uint64_t)count);
    for (int64_t i = count; i-- > 0;) {
        uint32_t place = selection->live[i];
        Literal chosen = selection->choices[place].chosen;
        if (!literal_is_false(solver, chosen) && !exclude_if_apart(solver, selection, place)) {
            return false;
        }
        if (!literal_is_false(solver, chosen)) continue;
        selection->live[i] = selection->live[--count];
        selection->live[count] = place;
    }
    if (count != selection->live_count) solver_set(solver, &selection->live_count, count);
    return true;
}

static bool raise_to_lowest(Solver *solver, Selection *selection, unsigned direction) {
    View result = view_facing(selection->result, direction);
    int64_t floor = view_lower(solver, result);
    int64_t lowest = OUT_OF_REACH;
    uint32_t support = 0;
    for (int64_t i = 0; i < selection->live_count && lowest > floor; i++) {
        uint32_t place = selection->live[i];
        int64_t lower = view_lower(solver, view_facing(selection->choices[place].item, direction));
        if (lower >= lowest) continue;
        lowest = lower;
        support = place;
    }
    int64_t *watched = &selection->supports[direction];
    if (support != *watched) solver_set(solver, watched, support);
    if (pace_must_wait(solver, &selection->pace, result, lowest,
                       selection->choices[support].chosen))
        return true;
    bool is_chosen =
        selection->live_count == 1 && literal_is_true(solver, selection->choices[support].chosen);
    Rule rule = is_chosen ? RULE_FROM_ITEM : RULE_HULL;
    if (!tighten_lower(solver, result, lowest, cause_by(selection, rule, support, direction))) {
        return false;
    }
    return !is_chosen ||
           tighten_lower(solver, view_facing(selection->choices[support].item, direction), floor,
                         cause_by(selection, RULE_FROM_RESULT, support, direction));
}

static bool selection_propagate(Solver *solver, Propagator *propagator) {
    Selection *selection = (Selection *)propagator;
    return drop_dead_choices(solver, selection) && raise_to_lowest(solver, selection, UPWARDS) &&
           raise_to_lowest(solver, selection, DOWNWARDS);
}

static void explain_hull(Reason *reason, const Selection *selection, unsigned direction,
                         int64_t floor) {
    for (uint32_t i = 0; i < selection->count; i++) {
        Choice choice = selection->choices[i];
        reason_add_either(reason, view_at_least(view_facing(choice.item, direction), floor),
                          boolean_bound(literal_negate(choice.chosen)));
    }
}

// An inference, read back from its detail. The views face its direction.
typedef struct {
    Rule rule;
    unsigned direction;
    Literal chosen;
    View source, target; // the item and the result, but for RULE_FROM_RESULT
} Inference;

static Inference inference_of(const Selection *selection, uint32_t detail) {
    unsigned direction = detail % DIRECTIONS;
    Rule rule = detail / DIRECTIONS % RULE_TOTAL;
    Choice choice = selection->choices[detail / DIRECTIONS / RULE_TOTAL];
    View result = view_facing(selection->result, direction);
    View item = view_facing(choice.item, direction);
    if (rule == RULE_FROM_RESULT) return (Inference){rule, direction, choice.chosen, result, item};
    return (Inference){rule, direction, choice.chosen, item, result};
}

static void selection_explain(Reason *reason, const Propagator *propagator, uint32_t detail,
                              Bound needed) {
    const Selection *selection = (const Selection *)propagator;
    Inference step = inference_of(selection, detail);
    if (step.rule == RULE_EXCLUDE) {
        reason_add_above(reason, step.source, step.target);
    } else if (step.rule == RULE_HULL) {
        explain_hull(reason, selection, step.direction, view_lower_in(step.target, needed));
    } else {
        reason_add_literal(reason, step.chosen);
        reason_add_at_least(reason, step.source, view_lower_in(step.target, needed));
    }
}

static SumRole selection_as_sum(const Propagator *propagator, uint32_t detail, Sum *sum,
                                Term storage[SHORT_SUM]) {
    Inference step = inference_of((const Selection *)propagator, detail);
    if (step.rule == RULE_EXCLUDE || step.rule == RULE_HULL) return SUM_NONE;
    storage[0] = (Term){1, step.source.side};
    storage[1] = (Term){1, side_opposite(step.target.side)};
    *sum = (Sum){step.chosen, 2, storage, (Wide)step.target.offset - step.source.offset};
    return SUM_BOUNDS_TERM;
}

static bool selection_check(const Box *box, const Propagator *propagator) {
    const Selection *selection = (const Selection *)propagator;
    bool any_fits = false;
    for (uint32_t i = 0; i < selection->count; i++) {
        Choice choice = selection->choices[i];
        if (box_is_false(box, choice.chosen)) continue;
        bool fits = box_lower(box, choice.item) <= box_upper(box, selection->result) &&
                    box_upper(box, choice.item) >= box_lower(box, selection->result);
        if (!fits && box_is_true(box, choice.chosen)) return true;
        any_fits |= fits;
    }
    return !any_fits;
}

static const PropagatorType SELECTION = {
    .name = "selection",
    .priority = PRIORITY_CHEAP,
    .propagate = selection_propagate,
    .explain = selection_explain,
    .check = selection_check,
    .as_sum = selection_as_sum,
    .notify = selection_notify,
};

void selection_post(Loader *loader, const Choice *choices, uint32_t count, View result) {
    Solver *solver = loader->solver;
    if (count == 0) return;
    assert(count <= LARGEST_DETAIL / (RULE_TOTAL * DIRECTIONS) &&
           "each inference has a detail of its own");
    Selection *selection = solver_add_propagator(solver, &SELECTION, sizeof *selection);
    Propagator *propagator = &selection->base;
    selection->result = result;
    selection->choices = arena_copy(&solver->arena, choices, count, sizeof *choices);
    selection->live_count = selection->count = count;
    selection->live = ARENA_ARRAY(&solver->arena, uint32_t, count);
    wake_on_bounds(solver, propagator, result, URGENT);
    for (uint32_t i = 0; i < count; i++) {
        selection->live[i] = i;
        Choice choice = choices[i];
        wake_on_literal(solver, propagator, choice.chosen, URGENT);
        wake_on_literal(solver, propagator, literal_negate(choice.chosen),
                        i * NEWS_TOTAL + DROPPED);
        wake_on_lower(solver, propagator, choice.item, i * NEWS_TOTAL + ITEM_ROSE);
        wake_on_upper(solver, propagator, choice.item, i * NEWS_TOTAL + ITEM_FELL);
    }
}
