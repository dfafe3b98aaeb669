// The times at which each way may be done: its window, and the closures within that.
#include "base/sort.h"
#include "model/structure/plants/survey.h"

// A range that an operation's point must keep to, or out of.
typedef struct {
    Guard guard;
    Window range;
    bool is_closed;
} Rule;

typedef ADJACENCY(Rule) Rules;

static void add_shutdowns(const Survey *survey, Rules *rules) {
    const Usage *usages = survey->facts->usages.items;
    for (size_t first = 0, end; first < survey->facts->usages.count; first = end) {
        end = end_of_resource(survey->facts, first);
        for (const Usage *shutdown = usages + first; shutdown < usages + end; shutdown++) {
            if (!usage_is_shutdown(survey->facts, shutdown)) continue;
            for (const Usage *task = usages + first; task < usages + end; task++) {
                uint32_t operation = survey->operations[task->start];
                Window range = {shutdown->start_offset - task->end_offset + 1,
                                shutdown->end_offset - task->start_offset - 1};
                if (operation != NO_OPERATION && task->start == task->end &&
                    guard_is_about(survey, task->guard, operation, operation))
                    ADJACENCY_ADD(rules, operation, (Rule){task->guard, range, true});
            }
        }
    }
}

// Whether every atom is about a way or a window of the operation.
static bool is_owned_by(const Survey *survey, Guard guard, uint32_t operation) {
    for (uint32_t i = 0; i < MOST_ATOMS && guard.atoms[i] != 0; i++) {
        if (survey_owner(survey, guard.atoms[i]) != operation) return false;
    }
    return true;
}

static void add_rules(const Survey *survey, Rules *rules) {
    const Facts *facts = survey->facts;
    for (const Lag *lag = facts->lags.items; lag < facts->lags.items + facts->lags.count; lag++) {
        if (lag->from != 0 && lag->to != 0) continue;
        uint32_t operation = survey->operations[lag->to != 0 ? lag->to : lag->from];
        if (operation == NO_OPERATION || !lag_is_firm(survey, lag)) continue;
        Window range = {lag->to ? lag->weight : -FACT_LIMIT, lag->to ? FACT_LIMIT : -lag->weight};
        if (lag->kind == LAG_EXACT) range.upper = range.lower;
        ADJACENCY_ADD(rules, operation, (Rule){lag->guard, range, false});
    }
    for (const Gap *gap = facts->gaps.items; gap < facts->gaps.items + facts->gaps.count; gap++) {
        uint32_t operation = survey->operations[gap->variable];
        if (operation != NO_OPERATION && is_owned_by(survey, gap->guard, operation))
            ADJACENCY_ADD(rules, operation, (Rule){gap->guard, {gap->lower, gap->upper}, true});
    }
    for (size_t i = 0; i < facts->conflicts.count; i++) {
        Rule rule = {facts->conflicts.items[i], .is_closed = true};
        uint32_t operation = operation_of_guard(survey, &rule.guard, &rule.range);
        if (operation != NO_OPERATION) ADJACENCY_ADD(rules, operation, rule);
    }
    add_shutdowns(survey, rules);
}

// The atom of the guard that chooses a window, or 0.
static uint32_t window_atom(const Survey *survey, Guard guard) {
    for (uint32_t i = 0; i < MOST_ATOMS && guard.atoms[i] != 0; i++) {
        const Choice *choice = survey_choice(survey, guard.atoms[i]);
        if (choice && choice->role == CHOICE_OF_WINDOW) return guard.atoms[i];
    }
    return 0;
}

static void add_range(KeyedVec *ranges, int64_t lower, int64_t upper) {
    lower = greatest(lower, -FACT_LIMIT);
    upper = least(upper, FACT_LIMIT);
    if (lower <= upper) VEC_PUSH(ranges, (Keyed){lower, (uint32_t)(upper - lower)});
}

static void narrow(Window *window, Rule rule) {
    if (rule.is_closed) {
        if (rule.range.lower <= window->lower)
            window->lower = (int32_t)greatest(window->lower, rule.range.upper + 1);
        if (rule.range.upper >= window->upper)
            window->upper = (int32_t)least(window->upper, rule.range.lower - 1);
        return;
    }
    if (rule.range.lower > window->lower) window->lower = rule.range.lower;
    if (rule.range.upper < window->upper) window->upper = rule.range.upper;
}

// What the rules under one atom leave open. A hole in that is closed for the other atoms too.
static Window window_of(const Rule *rules, const Keyed *first, const Keyed *end, KeyedVec *closed) {
    Window window = {-FACT_LIMIT, FACT_LIMIT};
    for (const Keyed *next = first; next < end; next++) narrow(&window, rules[next->index]);
    for (const Keyed *next = first; next < end; next++) {
        Rule rule = rules[next->index];
        if (rule.is_closed)
            add_range(closed, greatest(window.lower, rule.range.lower),
                      least(window.upper, rule.range.upper));
    }
    return window;
}

static const Keyed *end_of_run(const Keyed *first, const Keyed *end, unsigned ignored_bits) {
    const Keyed *next = first;
    while (next < end && next->key >> ignored_bits == first->key >> ignored_bits) next++;
    return next;
}

// The point lies in one of the windows that a choice can give it. A variable that has rules for
// only one of its values leaves it free.
static void close_for_choice(const Survey *survey, const Rule *rules, const Keyed *first,
                             const Keyed *end, KeyedVec *closed) {
    uint32_t variable = facts_variable(survey->facts, (uint32_t)first->key);
    if (first->key == end[-1].key && survey->facts->one_hots->groups[variable][0] == NO_GROUP)
        return;
    KeyedVec windows = {0};
    for (const Keyed *next; first < end; first = next) {
        next = end_of_run(first, end, 0);
        Window window = window_of(rules, first, next, closed);
        add_range(&windows, window.lower, window.upper);
    }
    sort_keyed(windows.items, windows.count);
    int64_t uncovered = -FACT_LIMIT;
    for (size_t i = 0; i < windows.count; i++) {
        add_range(closed, uncovered, windows.items[i].key - 1);
        uncovered = greatest(uncovered, windows.items[i].key + windows.items[i].index + 1);
    }
    if (windows.count > 0) add_range(closed, uncovered, FACT_LIMIT);
    VEC_FREE(&windows);
}

static void close_between_windows(const Survey *survey, uint32_t way, const Rule *rules,
                                  uint32_t count, KeyedVec *closed) {
    enum { ATOM_BITS = 32 };
    KeyedVec order = {0};
    for (uint32_t i = 0; i < count; i++) {
        uint32_t atom = window_atom(survey, rules[i].guard);
        int64_t choice = survey->choice_numbers[facts_variable(survey->facts, atom)];
        if (atom != 0 && way_meets(survey, way, rules[i].guard))
            VEC_PUSH(&order, (Keyed){choice << ATOM_BITS | atom, i});
    }
    sort_keyed(order.items, order.count);
    for (const Keyed *first = order.items, *end; first < order.items + order.count; first = end) {
        end = end_of_run(first, order.items + order.count, ATOM_BITS);
        close_for_choice(survey, rules, first, end, closed);
    }
    VEC_FREE(&order);
}

typedef VEC(Window) WindowVec;

// Joins the closures that touch, and narrows the window by those at its ends.
static void add_closures(Window *window, KeyedVec *closed, WindowVec *closures) {
    size_t first = closures->count;
    sort_keyed(closed->items, closed->count);
    for (const Keyed *next = closed->items; next < closed->items + closed->count; next++) {
        int32_t upper = (int32_t)(next->key + next->index);
        if (next->key <= window->lower) {
            if (upper >= window->lower) window->lower = upper + 1;
        } else if (closures->count > first && next->key <= VEC_LAST(closures).upper + 1) {
            if (upper > VEC_LAST(closures).upper) VEC_LAST(closures).upper = upper;
        } else if (next->key <= window->upper) {
            VEC_PUSH(closures, (Window){(int32_t)next->key, upper});
        }
    }
    if (closures->count > first && VEC_LAST(closures).upper >= window->upper)
        window->upper = VEC_POP(closures).lower - 1;
}

static void list_closed(const Survey *survey, uint32_t number, const Rules *rules,
                        KeyedVec *closed) {
    Way *way = &survey->plant->ways[number];
    const Rule *first = ADJACENCY_BEGIN(rules, way->operation);
    uint32_t count = ADJACENCY_DEGREE(rules, way->operation);
    Range storage;
    IntSet domain =
        model_domain(survey->facts->model, operand_of(survey->points[way->operation]), &storage);
    closed->count = 0;
    for (size_t i = 1; i < domain.count; i++)
        add_range(closed, domain.ranges[i - 1].upper + 1, domain.ranges[i].lower - 1);
    for (const Rule *rule = first; rule < first + count; rule++) {
        if (window_atom(survey, rule->guard) != 0 || !way_meets(survey, number, rule->guard))
            continue;
        if (rule->is_closed) add_range(closed, rule->range.lower, rule->range.upper);
        if (!rule->is_closed) narrow(&way->window, *rule);
    }
    close_between_windows(survey, number, first, count, closed);
}

void survey_closures(Survey *survey) {
    Plant *plant = survey->plant;
    Rules rules;
    ADJACENCY_BUILD (&rules, plant->operation_count, NULL) add_rules(survey, &rules);
    KeyedVec closed = {0};
    WindowVec closures = {0};
    uint32_t *starts = ARENA_ARRAY(&plant->arena, uint32_t, plant->way_count + 1);
    for (uint32_t way = 0; way < plant->way_count; way++) {
        list_closed(survey, way, &rules, &closed);
        add_closures(&plant->ways[way].window, &closed, &closures);
        starts[way + 1] = (uint32_t)closures.count;
    }
    plant->closures.items =
        arena_copy(&plant->arena, closures.items, closures.count, sizeof(Window));
    plant->closures.starts = starts;
    plant->closures.count = plant->way_count;
    VEC_FREE(&closed);
    VEC_FREE(&closures);
    ADJACENCY_FREE(&rules);
}
