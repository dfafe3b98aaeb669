// What each way of doing an operation brings with it: ties, costs and the use of resources.
#include <assert.h>
#include <string.h>

#include "base/sort.h"
#include "model/structure/plants/survey.h"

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
    assert(facts->sums.count > COST_SUM && "the cost is always a sum");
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
    survey_closures(survey);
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
