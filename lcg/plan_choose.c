// The variable and value choices of search annotations.
#include "lcg/plan.h"

#include "base/arithmetic.h"
#include "lcg/taken.h"
#include "lcg/values.h"

enum { WIDE_DOMAIN = 4096 };

void plan_note_conflict(Plan *plan) {
    if (!plan->weighs_conflicts) return;
    const Solver *solver = plan->solver;
    const Analysis *analysis = &solver->engine.analysis;
    for (size_t i = 0; i < analysis->culprits.count; i++) {
        uint32_t variable = values_owner(solver, side_variable(analysis->culprits.items[i].side));
        if (variable < plan->conflict_counts.count) plan->conflict_counts.items[variable]++;
    }
}

// The least is chosen: by `first`, and then by `second`.
typedef struct {
    int64_t first;
    double second;
} Merit;

// The lower bound, unless that lags on a taken value.
static int64_t first_value(const Solver *solver, View view) {
    int64_t lower = view_lower(solver, view);
    if (!taken_memberships(solver, view_variable(view))) return lower;
    return view_next(solver, view, lower - 1);
}

// Counting values takes a step for each hole, and there may be millions. A few are not charged.
static uint64_t count_values(Solver *solver, View view) {
    enum { FEW_HOLES = 4096 };
    const EqualityVec *equalities = values_equalities(solver, view_variable(view));
    size_t holes = engine_holey_domain(&solver->engine, view_variable(view)).count +
                   (equalities ? equalities->count : 0);
    if (holes > FEW_HOLES) solver_count_work(solver, holes);
    return view_size(solver, view);
}

static Merit merit_of(Plan *plan, const PlanNode *node, uint32_t position) {
    Solver *solver = plan->solver;
    View view = node->views[position];
    switch (node->variable_choice) {
    case CHOOSE_FIRST_FAIL: return (Merit){(int64_t)count_values(solver, view), 0};
    case CHOOSE_ANTI_FIRST_FAIL: return (Merit){-(int64_t)count_values(solver, view), 0};
    case CHOOSE_SMALLEST: return (Merit){first_value(solver, view), 0};
    case CHOOSE_LARGEST: return (Merit){first_value(solver, view_negate(view)), 0};
    case CHOOSE_SMALLEST_LARGEST: return (Merit){-first_value(solver, view_negate(view)), 0};
    case CHOOSE_LARGEST_SMALLEST: return (Merit){-first_value(solver, view), 0};
    case CHOOSE_OCCURRENCE: return (Merit){-(int64_t)node->degrees[position], 0};
    case CHOOSE_MOST_CONSTRAINED:
        return (Merit){(int64_t)count_values(solver, view), -(double)node->degrees[position]};
    case CHOOSE_MAX_REGRET: {
        int64_t first = first_value(solver, view);
        return (Merit){first - view_next(solver, view, first), 0};
    }
    case CHOOSE_RANDOM_ORDER: return (Merit){0, random_fraction(&plan->random)};
    case CHOOSE_DOM_W_DEG:
    case CHOOSE_IMPACT: {
        double weight =
            1.0 + node->degrees[position] + plan->conflict_counts.items[view_variable(view)];
        return (Merit){0, (double)count_values(solver, view) / weight};
    }
    default: return (Merit){0, 0};
    }
}

static bool is_finished(const Plan *plan, const PlanNode *node);

static bool part_is_finished(const Plan *plan, const PlanNode *node, uint32_t position) {
    if (node->kind == SEARCH_VARIABLES) return view_is_fixed(plan->solver, node->views[position]);
    return is_finished(plan, &node->children[position]);
}

static uint32_t first_open_part(const Plan *plan, const PlanNode *node) {
    uint32_t position = (uint32_t)node->first_open;
    while (position < node->count && part_is_finished(plan, node, position)) position++;
    return position;
}

static bool is_finished(const Plan *plan, const PlanNode *node) {
    return first_open_part(plan, node) == node->count;
}

// An open variable has at least two values, and ties go to the earliest.
static bool is_unbeatable(const PlanNode *node, Merit merit) {
    return node->kind == SEARCH_VARIABLES && node->variable_choice == CHOOSE_FIRST_FAIL &&
           merit.first == 2;
}

static uint32_t best_open_part(Plan *plan, const PlanNode *node) {
    uint32_t best = (uint32_t)node->first_open;
    if (node->kind == SEARCH_SEQUENCE || node->variable_choice == CHOOSE_INPUT_ORDER) return best;
    Merit best_merit = merit_of(plan, node, best);
    for (uint32_t i = best + 1; i < node->count && !is_unbeatable(node, best_merit); i++) {
        solver_count_work(plan->solver, 1);
        if (part_is_finished(plan, node, i)) continue;
        solver_count_work(plan->solver, 2);
        Merit merit = merit_of(plan, node, i);
        if (merit.first > best_merit.first ||
            (merit.first == best_merit.first && merit.second >= best_merit.second))
            continue;
        best = i;
        best_merit = merit;
    }
    return best;
}

// The value nearest to the mean of the bounds, and the lower one of two.
static int64_t middle_value(const Solver *solver, View view) {
    int64_t doubled_mean = view_lower(solver, view) + view_upper(solver, view);
    int64_t floor = divide_down(doubled_mean, 2);
    int64_t above = view_next(solver, view, floor);
    int64_t below = -view_next(solver, view_negate(view), -floor - 1);
    return doubled_mean - 2 * below <= 2 * above - doubled_mean ? below : above;
}

static int64_t chosen_value(Plan *plan, ValueChoice choice, View view) {
    if (choice == TRY_MIDDLE) return middle_value(plan->solver, view);
    uint64_t size = count_values(plan->solver, view);
    bool median = choice == TRY_MEDIAN || choice == TRY_EXCLUDE_MEDIAN;
    return values_at_rank(plan->solver, view,
                          median ? (size - 1) / 2 : random_next(&plan->random) % size);
}

// A new equality literal would outlast a scope, and scopes come by the thousand. There, the domain
// is split at the value instead.
static Bound try_value(Plan *plan, View view, int64_t value) {
    Solver *solver = plan->solver;
    if (value == view_lower(solver, view)) return view_at_most(view, value);
    if (value == view_upper(solver, view)) return view_at_least(view, value);
    Literal equals;
    if (solver->engine.base_level == 0 || solver_find_equals(solver, view, value, &equals))
        return boolean_bound(solver_equals(solver, view, value));
    return random_percent(&plan->random, 50) ? view_at_most(view, value)
                                             : view_at_least(view, value);
}

// Keeps the domain's first stretch if it has several, and else its lower half.
static int64_t end_of_first_interval(const Solver *solver, View view, int64_t midpoint) {
    int64_t lower = view_lower(solver, view);
    if (view_size(solver, view) == (uint64_t)(view_upper(solver, view) - lower) + 1)
        return midpoint;
    int64_t joined = 0; // the value of this rank is known to be `lower` plus the rank
    int64_t apart = (int64_t)view_size(solver, view) - 1;
    while (apart - joined > 1) {
        int64_t rank = joined + (apart - joined) / 2;
        *(values_at_rank(solver, view, (uint64_t)rank) == lower + rank ? &joined : &apart) = rank;
    }
    return lower + joined;
}

// Excluding the values of a very wide domain one decision at a time would never end. Halving it
// meets the values in the same order, or in one as arbitrary.
static ValueChoice choice_for_wide_domain(ValueChoice choice) {
    switch (choice) {
    case TRY_EXCLUDE_MIN: return TRY_REVERSE_SPLIT;
    case TRY_EXCLUDE_MAX:
    case TRY_EXCLUDE_MEDIAN: return TRY_SPLIT;
    case TRY_EXCLUDE_RANDOM: return TRY_SPLIT_RANDOM;
    default: return choice;
    }
}

static Bound choose_value(Plan *plan, ValueChoice choice, View view) {
    Solver *solver = plan->solver;
    int64_t lower = view_lower(solver, view);
    int64_t upper = view_upper(solver, view);
    int64_t midpoint = lower + (upper - lower) / 2;
    if (upper - lower > WIDE_DOMAIN) choice = choice_for_wide_domain(choice);
    switch (choice) {
    case TRY_MIN: return view_at_most(view, lower);
    case TRY_MAX: return view_at_least(view, upper);
    case TRY_EXCLUDE_MIN: return view_at_least(view, lower + 1);
    case TRY_EXCLUDE_MAX: return view_at_most(view, upper - 1);
    case TRY_SPLIT: return view_at_most(view, midpoint);
    case TRY_REVERSE_SPLIT: return view_at_least(view, midpoint + 1);
    case TRY_SPLIT_RANDOM:
        return choose_value(plan, random_percent(&plan->random, 50) ? TRY_SPLIT : TRY_REVERSE_SPLIT,
                            view);
    case TRY_INTERVAL: return view_at_most(view, end_of_first_interval(solver, view, midpoint));
    case TRY_EXCLUDE_MEDIAN:
    case TRY_EXCLUDE_RANDOM:
        return bound_negate(try_value(plan, view, chosen_value(plan, choice, view)));
    default: return try_value(plan, view, chosen_value(plan, choice, view));
    }
}

static bool choose_in(Plan *plan, PlanNode *node, Bound *decision) {
    if (node->current > 0 && choose_in(plan, &node->children[node->current - 1], decision))
        return true;
    uint32_t first = first_open_part(plan, node);
    if (first != node->first_open) solver_set(plan->solver, &node->first_open, first);
    if (first == node->count) return false;
    uint32_t chosen = best_open_part(plan, node);
    if (node->kind == SEARCH_VARIABLES) {
        View view = node->views[chosen];
        *decision = taken_catch_up(plan->solver, view_variable(view))
                        ? boolean_bound(LITERAL_TRUE)
                        : choose_value(plan, node->value_choice, view);
        return true;
    }
    solver_set(plan->solver, &node->current, (int64_t)chosen + 1);
    return choose_in(plan, &node->children[chosen], decision);
}

bool plan_choose(Plan *plan, Bound *decision) {
    return plan->root && choose_in(plan, plan->root, decision);
}
