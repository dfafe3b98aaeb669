// Lists from a plant. Independent operations give a list for each machine, with one slot. Jobs that
// all machines take in one order give one list, with a slot for each step.
#include "model/structure/lists/draft.h"
#include "model/structure/lists/readers.h"

static const Seat *seat_of(const Plant *plant, uint32_t way) {
    return ADJACENCY_DEGREE(&plant->seats, way) == 1 ? ADJACENCY_BEGIN(&plant->seats, way) : NULL;
}

static bool are_machines_parallel(const Plant *plant) {
    for (uint32_t operation = 0; operation < plant->operation_count; operation++) {
        FOR_EACH_WAY (way, plant, operation) {
            if (!way_is_open(&plant->ways[way])) continue;
            if (!seat_of(plant, way) || plant->ways[way].settings[1].decision != DECIDED_ALWAYS)
                return false;
            for (uint32_t other = plant->operations[operation].first_way; other < way; other++) {
                if (seat_of(plant, other) &&
                    seat_of(plant, other)->machine == seat_of(plant, way)->machine)
                    return false;
            }
        }
    }
    return plant->job_count == plant->operation_count;
}

static bool is_flow_shop(const Plant *plant) {
    uint32_t steps = plant->job_starts[1];
    if (!plant->shares_order || plant->way_count != plant->operation_count ||
        plant->operation_count != steps * plant->job_count)
        return false;
    for (uint32_t way = 0; way < plant->way_count; way++) {
        const Seat *seat = seat_of(plant, way);
        const Seat *first = seat_of(plant, way % steps);
        if (plant->operations[way].job != way / steps || !seat != !first ||
            (seat && seat->machine != first->machine))
            return false;
    }
    return true;
}

typedef struct {
    const Plant *plant;
    ListDraft draft;
    LegLagVec lags;
    bool is_parallel;
} PlantReader;

static uint32_t job_of(const Plant *plant, uint32_t way) {
    return plant->operations[plant->ways[way].operation].job;
}

static uint16_t step_of(const Plant *plant, uint32_t operation) {
    return (uint16_t)(operation - plant->job_starts[plant->operations[operation].job]);
}

static void read_machine(PlantReader *reader, uint32_t number) {
    const Plant *plant = reader->plant;
    const Machine *machine = &plant->machines[number];
    uint16_t slot = step_of(plant, plant->ways[machine->ways[0]].operation);
    for (uint32_t from = 0; from < machine->size; from++) {
        for (uint32_t to = 0; to < machine->size; to++) {
            Leg leg = {reader->is_parallel ? number : ANY, job_of(plant, machine->ways[from]),
                       job_of(plant, machine->ways[to])};
            VEC_PUSH(&reader->lags,
                     (LegLag){leg, machine_gap(machine, from, to), slot, slot, true, false, false});
        }
    }
}

static void read_ties(PlantReader *reader, uint32_t operation) {
    const Plant *plant = reader->plant;
    for (const Tie *tie = ADJACENCY_BEGIN(&plant->ties, operation);
         tie < ADJACENCY_END(&plant->ties, operation); tie++) {
        if (!tie->least) continue;
        VEC_PUSH(&reader->lags, (LegLag){{ANY, ANY, plant->operations[operation].job},
                                         tie->least[0],
                                         step_of(plant, tie->earlier),
                                         step_of(plant, operation),
                                         false,
                                         false,
                                         false});
    }
}

// A way's own release becomes a lag from the head of its list, and its price that of the operation.
static void read_way(PlantReader *reader, uint32_t number, Range *widest) {
    const Plant *plant = reader->plant;
    ListDraft *draft = &reader->draft;
    const Way *way = &plant->ways[number];
    uint32_t job = job_of(plant, number);
    uint16_t slot = step_of(plant, way->operation);
    uint32_t list = reader->is_parallel ? seat_of(plant, number)->machine : 0;
    draft->lists->coding.settings[(size_t)job * draft->lists->list_count + list] = way->settings[0];
    VEC_PUSH(&reader->lags,
             (LegLag){{list, OUTSIDE, job}, way->window.lower, NO_SLOT, slot, false, false, false});
    if (way->exit != NO_LINK) draft_exit(draft, (Leg){list, job, ANY}, slot, way->exit);
    if (way->cost != 0) draft_cost(draft, (Leg){list, ANY, job}, way->cost);
    for (const BudgetUse *use = ADJACENCY_BEGIN(&plant->uses, number);
         use < ADJACENCY_END(&plant->uses, number); use++)
        draft_use(draft, use->budget, job, list, use->amount);
    for (const Piece *piece = ADJACENCY_BEGIN(&plant->prices, number);
         piece < ADJACENCY_END(&plant->prices, number); piece++)
        draft_price(draft, (Leg){list, ANY, job}, slot, *piece);
    *widest = (Range){least(widest->lower, way->window.lower),
                      greatest(widest->upper, way->window.upper)};
}

static void read_operation(PlantReader *reader, uint32_t number) {
    const Plant *plant = reader->plant;
    Lists *lists = reader->draft.lists;
    const Operation *operation = &plant->operations[number];
    Range widest = {FACT_LIMIT, -FACT_LIMIT};
    FOR_EACH_WAY (way, plant, number) {
        if (way_is_open(&plant->ways[way])) read_way(reader, way, &widest);
    }
    read_ties(reader, number);
    draft_narrow(&reader->draft, operation->job, step_of(plant, number), widest);
    lists->coding.times[number] = operation->time;
    if (operation->rank != NO_DECISION) lists->coding.ranks[operation->job] = operation->rank;
}

static void read_plant(PlantReader *reader) {
    const Plant *plant = reader->plant;
    ListDraft *draft = &reader->draft;
    Lists *lists = draft->lists;
    size_t placements = (size_t)plant->job_count * lists->list_count;
    lists->coding.settings = ARENA_ARRAY(&lists->arena, Setting, placements);
    lists->coding.times = ARENA_ARRAY(&lists->arena, uint32_t, plant->operation_count);
    lists->coding.ranks = ARENA_ARRAY(&lists->arena, uint32_t, plant->job_count);
    for (size_t i = 0; i < placements; i++) lists->coding.settings[i].decision = DECIDED_NEVER;
    for (uint32_t i = 0; i < plant->job_count; i++) lists->coding.ranks[i] = NO_DECISION;
    for (uint32_t i = 0; i < plant->job_starts[1]; i++) draft_add_slot(draft);
    for (uint32_t i = 0; i < plant->budget_count; i++) draft_add_budget(draft, plant->budgets[i]);
    for (uint32_t i = 0; i < plant->machine_count; i++) read_machine(reader, i);
    for (uint32_t i = 0; i < plant->operation_count; i++) read_operation(reader, i);
    draft_lags(draft, &reader->lags);
    uint32_t ban = draft_add_budget(draft, 0);
    for (size_t i = 0; i < placements; i++) {
        if (lists->coding.settings[i].decision == DECIDED_NEVER)
            draft_use(draft, ban, (uint32_t)(i / lists->list_count),
                      (uint32_t)(i % lists->list_count), 1);
    }
}

bool lists_from_plant(Lists *lists, Plant *plant) {
    enum { MOST_STEPS = 200 };
    PlantReader reader = {.plant = plant, .is_parallel = are_machines_parallel(plant)};
    *lists = (Lists){.makespan_weight = plant->makespan_weight,
                     .coding = {.kind = CODED_BY_TIMES,
                                .site_count = plant->job_count,
                                .has_common_ranks = plant->has_common_ranks}};
    if (ADJACENCY_SIZE(&plant->holdings) > 0 || ADJACENCY_SIZE(&plant->closures) > 0 ||
        plant->tour_count > 0 || plant->job_starts[1] > MOST_STEPS ||
        (reader.is_parallel ? ADJACENCY_SIZE(&plant->tariffs) > 0 : !is_flow_shop(plant)))
        return false;
    uint32_t count = reader.is_parallel ? plant->machine_count : 1;
    uint32_t *ends = NEW_ARRAY(uint32_t, count);
    bool *is_item = NEW_ARRAY(bool, plant->job_count);
    for (uint32_t i = 0; i < count; i++) ends[i] = OUTSIDE;
    for (uint32_t i = 0; i < plant->job_count; i++) is_item[i] = true;
    bool is_read = draft_begin(&reader.draft, lists, (IndexSpan){ends, count},
                               (IndexSpan){ends, count}, is_item);
    if (is_read) read_plant(&reader);
    memory_free(ends);
    memory_free(is_item);
    VEC_FREE(&reader.lags);
    if (!draft_end(&reader.draft, is_read)) return false;
    lists->coding.decisions = plant->decisions;
    plant->decisions = (Decisions){0};
    IndexVec *items = &lists->coding.decisions.items;
    for (size_t i = 0; i < items->count; i++)
        items->items[i] += items->items[i] == NO_ITEM ? 0 : lists->list_count;
    return true;
}
