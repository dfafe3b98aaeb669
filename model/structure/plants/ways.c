// What each way of doing an operation brings with it.
#include <assert.h>
#include <string.h>

#include "base/sort.h"
#include "model/structure/plants/survey.h"

// A range that an operation's point must keep to, or out of.
typedef struct {
    Guard guard;
    Window range;
    bool is_closed;
} Rule;

typedef ADJACENCY(Rule) Rules;

// The operation whose point is the only thing besides its ways and windows that the guard names.
static uint32_t operation_of_guard(const Survey *survey, Guard *guard, Window *range) {
    uint32_t operation = NO_OPERATION;
    Guard rest = {{0}};
    *range = (Window){-FACT_LIMIT, FACT_LIMIT};
    for (uint32_t i = 0, kept = 0; i < MOST_ATOMS && guard->atoms[i] != 0; i++) {
        Hint hint = facts_hint(survey->facts, guard->atoms[i]);
        uint32_t owner = survey->operations[operand_variable(hint.operand)];
        if (owner != NO_OPERATION && magnitude(hint.value) <= FACT_LIMIT) {
            *range = (Window){(int32_t)hint.value, (int32_t)hint.value};
        } else {
            owner = survey_owner(survey, guard->atoms[i]);
            rest.atoms[kept++] = guard->atoms[i];
        }
        if (owner == NO_OPERATION || (i > 0 && owner != operation)) return NO_OPERATION;
        operation = owner;
    }
    *guard = rest;
    return operation;
}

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

static void find_closures(Survey *survey) {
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

// Ties --------------------------------------------------------------------------------------------

typedef struct {
    uint32_t later;
    Tie tie;
} DraftTie;

typedef struct {
    VEC(DraftTie) items;
    PairMap numbers;
} DraftTies;

static void add_to_tie(Survey *survey, DraftTies *ties, const Lag *lag, uint32_t from, uint32_t to,
                       int32_t weight) {
    Plant *plant = survey->plant;
    uint32_t earlier = from < to ? from : to;
    uint32_t later = from < to ? to : from;
    uint32_t number = pair_map_get(&ties->numbers, earlier, later);
    if (number == PAIR_MAP_ABSENT) {
        number = (uint32_t)ties->items.count;
        pair_map_put(&ties->numbers, earlier, later, number);
        VEC_PUSH(&ties->items, (DraftTie){later, {earlier, NULL, NULL}});
    }
    assert(number < ties->items.count && ties->items.items && "each tie has been listed");
    Tie *tie = &ties->items.items[number].tie;
    int32_t **weights = from < to ? &tie->least : &tie->back;
    uint32_t count = plant->operations[earlier].way_count * plant->operations[later].way_count;
    if (!*weights) {
        *weights = ARENA_ARRAY(&plant->arena, int32_t, count);
        for (uint32_t i = 0; i < count; i++) (*weights)[i] = NO_LINK;
    }
    int32_t *cell = *weights;
    FOR_EACH_WAY (first, plant, earlier) {
        FOR_EACH_WAY (second, plant, later) {
            if (weight > *cell && way_meets(survey, first, lag->guard) &&
                way_meets(survey, second, lag->guard))
                *cell = weight;
            cell++;
        }
    }
}

// A lag between points that are choices too does not join their jobs, and so is no tie.
static void find_ties(Survey *survey) {
    const Facts *facts = survey->facts;
    Plant *plant = survey->plant;
    DraftTies ties = {0};
    for (const Lag *lag = facts->lags.items; lag < facts->lags.items + facts->lags.count; lag++) {
        uint32_t from = survey->operations[lag->from];
        uint32_t to = survey->operations[lag->to];
        if (from == NO_OPERATION || !lag_is_firm(survey, lag) ||
            !guard_is_about(survey, lag->guard, from, to))
            continue;
        if (to != NO_OPERATION && plant->operations[from].job == plant->operations[to].job) {
            add_to_tie(survey, &ties, lag, from, to, lag->weight);
            if (lag->kind == LAG_EXACT) add_to_tie(survey, &ties, lag, to, from, -lag->weight);
        } else if (lag->to != 0 && lag->to == facts->makespan) {
            FOR_EACH_WAY (way, plant, from) {
                if (way_meets(survey, way, lag->guard) && lag->weight > plant->ways[way].exit)
                    plant->ways[way].exit = lag->weight;
            }
            plant->makespan_weight = facts->makespan_weight;
        }
    }
    ADJACENCY_BUILD (&plant->ties, plant->operation_count, &plant->arena) {
        for (size_t i = 0; i < ties.items.count; i++)
            ADJACENCY_ADD(&plant->ties, ties.items.items[i].later, ties.items.items[i].tie);
    }
    VEC_FREE(&ties.items);
    pair_map_free(&ties.numbers);
}

// Costs and resources -----------------------------------------------------------------------------

static void add_prices(Survey *survey) {
    const Facts *facts = survey->facts;
    Plant *plant = survey->plant;
    for (const Price *price = facts->prices.items;
         price < facts->prices.items + facts->prices.count; price++) {
        uint32_t operation = survey->operations[price->variable];
        if (operation == NO_OPERATION ||
            !guard_is_about(survey, price->guard, operation, operation))
            continue;
        FOR_EACH_WAY (way, plant, operation) {
            if (way_meets(survey, way, price->guard))
                ADJACENCY_ADD(&plant->prices, way, price->piece);
        }
    }
}

// Whether the resource has enough for every machine at once, as a redundant one does.
static bool is_ample(const Survey *survey, const Usage *first, const Usage *end, int32_t *needs) {
    const Plant *plant = survey->plant;
    int64_t total = 0;
    memset(needs, 0, plant->machine_count * sizeof *needs);
    for (const Usage *usage = first; usage < end; usage++) {
        uint32_t operation = survey->operations[usage->start];
        if (usage_is_shutdown(survey->facts, usage)) continue;
        if (operation == NO_OPERATION || usage->start != usage->end) return false;
        FOR_EACH_WAY (way, plant, operation) {
            if (!way_meets(survey, way, usage->guard) || !way_is_open(&plant->ways[way])) continue;
            if (ADJACENCY_DEGREE(&plant->seats, way) == 0) return false;
            int32_t *need = &needs[ADJACENCY_BEGIN(&plant->seats, way)->machine];
            total += greatest(0, usage->amount - *need);
            *need = (int32_t)greatest(*need, usage->amount);
        }
    }
    return total <= survey->facts->capacities.items[first->resource];
}

// A machine does not keep apart the operations of one job that no lag joins.
static bool are_machines_exclusive(const Plant *plant) {
    for (const Machine *machine = plant->machines; machine < plant->machines + plant->machine_count;
         machine++) {
        for (uint32_t seat = 0; seat < machine->size; seat++) {
            for (uint32_t other = 0; other < seat; other++) {
                if (machine_gap(machine, seat, other) <= 0 &&
                    machine_gap(machine, other, seat) <= 0 &&
                    plant->ways[machine->ways[seat]].operation !=
                        plant->ways[machine->ways[other]].operation)
                    return false;
            }
        }
    }
    return true;
}

static void find_ample_resources(Survey *survey) {
    if (!are_machines_exclusive(survey->plant)) return;
    const Usage *usages = survey->facts->usages.items;
    int32_t *needs = ARENA_ARRAY(&survey->arena, int32_t, survey->plant->machine_count + 1);
    for (size_t first = 0, end; first < survey->facts->usages.count; first = end) {
        end = end_of_resource(survey->facts, first);
        bool is_shared = survey->facts->capacities.items[usages[first].resource] > 1;
        if (is_shared && is_ample(survey, usages + first, usages + end, needs))
            survey->is_machine[usages[first].resource] = true;
    }
}

static void add_holdings(Survey *survey) {
    const Facts *facts = survey->facts;
    Plant *plant = survey->plant;
    for (const Usage *usage = facts->usages.items;
         usage < facts->usages.items + facts->usages.count; usage++) {
        uint32_t operation = survey->operations[usage->start];
        Holding holding = {usage->resource, usage->start_offset, usage->end_offset, usage->amount,
                           survey->operations[usage->end]};
        if (survey->is_machine[usage->resource] || usage_is_shutdown(facts, usage) ||
            !guard_is_about(survey, usage->guard, operation, operation))
            continue;
        if (usage_is_fixed(usage)) ADJACENCY_ADD(&plant->holdings, plant->way_count, holding);
        if (operation == NO_OPERATION || holding.until == NO_OPERATION) continue;
        plant->has_blocking |= holding.until != operation;
        FOR_EACH_WAY (way, plant, operation) {
            if (way_meets(survey, way, usage->guard)) ADJACENCY_ADD(&plant->holdings, way, holding);
        }
    }
}

// The operation that the guard chooses a way for, and nothing else.
static uint32_t sole_owner(const Survey *survey, Guard guard) {
    uint32_t operation = survey_owner(survey, guard.atoms[0]);
    return operation != NO_OPERATION && guard_is_about(survey, guard, operation, operation)
               ? operation
               : NO_OPERATION;
}

static void add_use(const Survey *survey, Guard guard, BudgetUse use) {
    Plant *plant = survey->plant;
    uint32_t operation = sole_owner(survey, guard);
    if (operation == NO_OPERATION) return;
    FOR_EACH_WAY (way, plant, operation) {
        if (way_meets(survey, way, guard)) ADJACENCY_ADD(&plant->uses, way, use);
    }
}

static bool is_pair_of_ways(const Survey *survey, Guard guard) {
    uint32_t first = survey_owner(survey, guard.atoms[0]);
    uint32_t second = survey_owner(survey, guard.atoms[1]);
    return guard.atoms[1] != 0 && guard.atoms[2] == 0 && first != second &&
           guard_is_about(survey, guard, first, second);
}

// The budgets are the sums, and after them the pairs of ways that exclude each other.
static void add_uses(Survey *survey, Int64Vec *limits) {
    const Facts *facts = survey->facts;
    limits->count = 0;
    for (size_t i = 0; i < facts->sums.count; i++)
        VEC_PUSH(limits, i == COST_SUM || facts->sums.items[i].point ? INT64_MAX
                                                                     : facts->sums.items[i].limit);
    const Summand *end = facts->summands.items + facts->summands.count;
    for (const Summand *next = facts->summands.items; next < end; next++) {
        if (next->amount < 0) limits->items[next->sum] = INT64_MAX;
    }
    for (const Summand *next = facts->summands.items; next < end; next++) {
        if (limits->items[next->sum] < INT64_MAX)
            add_use(survey, next->guard, (BudgetUse){next->sum, next->amount});
    }
    for (size_t i = 0; i < facts->conflicts.count; i++) {
        Guard guard = facts->conflicts.items[i];
        if (!is_pair_of_ways(survey, guard)) continue;
        for (uint32_t j = 0; j < 2; j++)
            add_use(survey, (Guard){{guard.atoms[j]}}, (BudgetUse){(uint32_t)limits->count, 1});
        VEC_PUSH(limits, 1);
    }
}

static void add_costs(const Survey *survey) {
    const Facts *facts = survey->facts;
    for (size_t i = 0; i < facts->summands.count && facts->summands.items[i].sum == COST_SUM; i++) {
        Summand summand = facts->summands.items[i];
        uint32_t operation = sole_owner(survey, summand.guard);
        if (operation == NO_OPERATION) continue;
        FOR_EACH_WAY (way, survey->plant, operation) {
            if (way_meets(survey, way, summand.guard))
                survey->plant->ways[way].cost += summand.amount;
        }
    }
}

// The summands of the cost that name a time, by that time.
static KeyedVec timed_costs(const Survey *survey) {
    const Facts *facts = survey->facts;
    KeyedVec timed = {0};
    for (uint32_t i = 0; i < facts->summands.count && facts->summands.items[i].sum == COST_SUM;
         i++) {
        Guard guard = facts->summands.items[i].guard;
        Window range;
        uint32_t operation = operation_of_guard(survey, &guard, &range);
        if (operation != NO_OPERATION && range.lower == range.upper &&
            guard_is_about(survey, guard, operation, operation))
            VEC_PUSH(&timed, (Keyed){range.lower, i});
    }
    sort_keyed(timed.items, timed.count);
    return timed;
}

static void find_tariffs(const Survey *survey) {
    Plant *plant = survey->plant;
    KeyedVec timed = timed_costs(survey);
    ADJACENCY_BUILD (&plant->tariffs, plant->way_count, &plant->arena) {
        for (size_t i = 0; i < timed.count; i++) {
            Summand summand = survey->facts->summands.items[timed.items[i].index];
            Window range;
            uint32_t operation = operation_of_guard(survey, &summand.guard, &range);
            FOR_EACH_WAY (way, plant, operation) {
                if (way_meets(survey, way, summand.guard))
                    ADJACENCY_ADD(&plant->tariffs, way, (Tariff){range.lower, summand.amount});
            }
        }
    }
    VEC_FREE(&timed);
}

void survey_ways(Survey *survey) {
    Plant *plant = survey->plant;
    const Facts *facts = survey->facts;
    find_closures(survey);
    find_ties(survey);
    add_costs(survey);
    find_tariffs(survey);
    ADJACENCY_BUILD (&plant->prices, plant->way_count, &plant->arena) add_prices(survey);
    for (uint32_t way = 0; way < plant->way_count; way++)
        plant->has_earliness |= way_pays_to_wait(plant, way);
    find_ample_resources(survey);
    ADJACENCY_BUILD (&plant->holdings, plant->way_count + 1, &plant->arena) add_holdings(survey);
    plant->resource_count = (uint32_t)facts->capacities.count;
    plant->capacities =
        arena_copy(&plant->arena, facts->capacities.items, plant->resource_count, sizeof(int64_t));
    Int64Vec limits = {0};
    ADJACENCY_BUILD (&plant->uses, plant->way_count, &plant->arena) add_uses(survey, &limits);
    plant->budget_count = (uint32_t)limits.count;
    plant->budgets = arena_copy(&plant->arena, limits.items, limits.count, sizeof(int64_t));
    VEC_FREE(&limits);
}
