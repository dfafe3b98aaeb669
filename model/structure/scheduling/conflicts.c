#include "model/structure/scheduling/conflicts.h"

#include <assert.h>

#include "base/arithmetic.h"
#include "base/union_find.h"
#include "model/arguments.h"
#include "model/structure/scheduling/schedule.h"

enum {

    LARGEST_SPARSE_COMPONENT = 300,
    ORDERING_WORK = 20000000,
};

typedef struct {
    ConflictGraph *graph;
    const Model *model;
    PairMap conditions;   // from an operand and a value to a number
    PairMap occupants;    // from a start and a condition's number
    PairMap affinities;   // from a start and a condition's operand: how often they come together
    uint32_t *roots;      // by occupant: a forest of the components
    uint32_t *visits;     // by variable: the latest search to reach it
    uint32_t *first_arcs; // by variable: the arc with which that search set out
    uint32_t search;
    IndexVec stack;
    uint64_t work;
} Builder;

bool model_may_schedule(const Model *model) {
    for (size_t i = 0; i < model->constraints.count; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        if (kind_has(constraint->kind, TRAIT_RESOURCE)) return true;
        if (constraint->kind != KIND_LINEAR_LE || constraint->reification == REIFY_ALWAYS) continue;
        LinearArguments linear = linear_arguments(model, constraint);
        uint32_t integers = 0;
        for (uint32_t k = 0; k < linear.terms.count; k++) {
            integers += !model_is_binary(model, linear.terms.at[k]);
        }
        if (integers >= 2) return true;
    }
    return false;
}

// Gives a new key the next number.
static uint32_t number_of(PairMap *numbers, uint32_t owner, int64_t key) {
    uint32_t number = pair_map_get(numbers, owner, key);
    if (number != PAIR_MAP_ABSENT) return number;
    number = (uint32_t)numbers->count;
    pair_map_put(numbers, owner, key, number);
    return number;
}

static uint32_t occupant_for(Builder *builder, Operand start, Hint condition) {
    uint32_t number = number_of(&builder->conditions, condition.operand.code, condition.value);
    uint32_t occupant = number_of(&builder->occupants, start.code, number);
    if (occupant == builder->graph->occupants.count) {
        VEC_PUSH(&builder->graph->occupants, (Occupant){start, condition});
    }
    return occupant;
}

static int64_t gap_from(const Builder *builder, const Conflict *conflict, uint32_t first) {
    return difference_least_gap(conflict_side(builder->graph, conflict, first), builder->model);
}

// Two disjunctions on one pair leave the wider gap in each direction, provided that they agree on
// which task is first. So `a <= b -> a + d <= b`, stated both ways, becomes one disjunction.
static void merge_conflicts(Builder *builder, Conflict *known, const Conflict *other) {
    assert(known->kind != CONFLICT_ORDERED && other->kind != CONFLICT_ORDERED &&
           "both have two sides");
    const uint32_t *ends = known->occupants;
    int64_t gaps[] = {gap_from(builder, known, ends[0]), gap_from(builder, known, ends[1])};
    int64_t others[] = {gap_from(builder, other, ends[0]), gap_from(builder, other, ends[1])};
    if (gaps[0] == others[0] && gaps[1] == others[1] && other->kind == CONFLICT_IMPLIED)
        known->kind = CONFLICT_IMPLIED;
    if (gaps[0] >= others[0] && gaps[1] >= others[1]) return;
    if (gaps[0] <= others[0] && gaps[1] <= others[1]) {
        *known = *other;
        return;
    }
    if (gaps[0] + others[1] <= 0 || gaps[1] + others[0] <= 0) return;
    DisjunctionVec *disjunctions = &builder->graph->disjunctions;
    Disjunction merged = disjunctions->items[known->disjunction];
    const Disjunction *source = &disjunctions->items[other->disjunction];
    int wider = others[1] > gaps[1];
    int place = other->occupants[0] != ends[wider];
    merged.sides[wider] = source->sides[place];
    merged.literals[wider] = source->literals[place];
    if (other->kind == CONFLICT_STATED) known->kind = CONFLICT_STATED;
    known->disjunction = (uint32_t)disjunctions->count;
    VEC_PUSH(disjunctions, merged);
}

static void add_conflict(Builder *builder, Conflict conflict) {
    ConflictGraph *graph = builder->graph;
    uint32_t one = conflict.occupants[0];
    uint32_t other = conflict.occupants[1];
    assert(one != other && "no task conflicts with itself");
    assert(operand_equals(graph->occupants.items[one].start,
                          graph->disjunctions.items[conflict.disjunction].sides[0].from) &&
           "each occupant is where its side starts");
    Conflict *known = conflict_between(graph, one, other);
    if (!known) {
        pair_map_put(&graph->conflict_between, one < other ? one : other, one < other ? other : one,
                     (uint32_t)graph->conflicts.count);
        VEC_PUSH(&graph->conflicts, conflict);
        return;
    }
    merge_conflicts(builder, known, &conflict);
}

static uint32_t affinity(const Builder *builder, Operand start, Hint condition) {
    uint32_t count = pair_map_get(&builder->affinities, start.code, condition.operand.code);
    return count == PAIR_MAP_ABSENT ? 0 : count;
}

static void count_affinities(Builder *builder, const Circumstance *circumstance) {
    const Difference *sides = builder->graph->disjunctions.items[circumstance->disjunction].sides;
    for (int i = 0; i < 2; i++) {
        Hint condition = circumstance->conditions[i];
        for (int side = 0; side < 2 && !operand_equals(condition.operand, OPERAND_TRUE); side++) {
            Operand start = sides[side].from;
            pair_map_put(&builder->affinities, start.code, condition.operand.code,
                         affinity(builder, start, condition) + 1);
        }
    }
}

// Either way of sharing out the conditions is sound. A task's own condition is the one that comes
// with it in its other disjunctions too; failing that, variables are numbered in step.
static bool are_crossed(const Builder *builder, const Difference *sides, const Hint *conditions) {
    Operand first = sides[0].from;
    Operand second = sides[1].from;
    uint32_t straight =
        affinity(builder, first, conditions[0]) + affinity(builder, second, conditions[1]);
    uint32_t crossed =
        affinity(builder, first, conditions[1]) + affinity(builder, second, conditions[0]);
    if (straight != crossed) return crossed > straight;
    return (first.code < second.code) != (conditions[0].operand.code < conditions[1].operand.code);
}

static void add_conflict_in(Builder *builder, const Circumstance *circumstance) {
    const Disjunction *pair = &builder->graph->disjunctions.items[circumstance->disjunction];
    bool crossed = are_crossed(builder, pair->sides, circumstance->conditions);
    Conflict conflict = {.disjunction = circumstance->disjunction,
                         .kind = pair->implied ? CONFLICT_IMPLIED : CONFLICT_STATED};
    conflict.occupants[0] =
        occupant_for(builder, pair->sides[0].from, circumstance->conditions[crossed]);
    conflict.occupants[1] =
        occupant_for(builder, pair->sides[1].from, circumstance->conditions[!crossed]);
    add_conflict(builder, conflict);
}

// Pairs whose order is fixed ----------------------------------------------------------------------

static void visit(Builder *builder, Operand time, uint32_t first_arc) {
    uint32_t variable = operand_variable(time);
    if (builder->visits[variable] == builder->search) return;
    builder->visits[variable] = builder->search;
    builder->first_arcs[variable] = first_arc;
    VEC_PUSH(&builder->stack, variable);
}

// Marks the times that come at least the gap of one of its own arcs after the start.
static void search_from(Builder *builder, Operand start) {
    const Timeline *timeline = &builder->graph->timeline;
    builder->search++;
    IndexSpan first = timeline_arcs_from(timeline, start);
    for (uint32_t i = 0; i < first.count; i++) {
        const Difference *arc = &timeline->arcs.items[first.at[i]];
        if (difference_least_gap(arc, builder->model) > 0) visit(builder, arc->to, first.at[i]);
    }
    while (builder->stack.count > 0) {
        uint32_t variable = VEC_POP(&builder->stack);
        IndexSpan onward = adjacent_to(&timeline->outgoing, variable);
        builder->work += onward.count;
        for (uint32_t i = 0; i < onward.count; i++) {
            const Difference *arc = &timeline->arcs.items[onward.at[i]];
            if (difference_least_gap(arc, builder->model) < 0) continue;
            visit(builder, arc->to, builder->first_arcs[variable]);
        }
    }
}

static void add_if_ordered(Builder *builder, uint32_t earlier, uint32_t later) {
    ConflictGraph *graph = builder->graph;
    Operand from = graph->occupants.items[earlier].start;
    Operand to = graph->occupants.items[later].start;
    int64_t room = model_lower(builder->model, to) - model_upper(builder->model, from);
    Difference side = {.from = from, .lag = least(room, SCHEDULE_LIMIT)};
    if (builder->visits[operand_variable(to)] == builder->search) {
        side = graph->timeline.arcs.items[builder->first_arcs[operand_variable(to)]];
    } else if (room <= 0) {
        return;
    }
    if (conflict_between(graph, earlier, later)) return;
    assert(difference_least_gap(&side, builder->model) > 0 && "an ordered pair has a gap");
    side.to = to;
    VEC_PUSH(&graph->disjunctions, (Disjunction){.sides = {side}});
    uint32_t index = (uint32_t)graph->disjunctions.count - 1;
    add_conflict(builder, (Conflict){{earlier, later}, index, CONFLICT_ORDERED, true});
}

static void order_component(Builder *builder, IndexSpan members, uint64_t conflict_count) {
    uint64_t pairs = (uint64_t)members.count * (members.count - 1) / 2;
    assert(conflict_count <= pairs && "a pair has one conflict at most");
    if (conflict_count >= pairs) return;
    if (2 * conflict_count < pairs && members.count > LARGEST_SPARSE_COMPONENT) return;
    for (uint32_t i = 0; i < members.count && builder->work < ORDERING_WORK; i++) {
        search_from(builder, builder->graph->occupants.items[members.at[i]].start);
        builder->work += members.count;
        for (uint32_t k = 0; k < members.count; k++) {
            if (k != i) add_if_ordered(builder, members.at[i], members.at[k]);
        }
    }
}

// Models leave out the pairs of one job, and presolve those that it decides. Without them, a
// machine would fall apart into many cliques.
static void add_ordered_pairs(Builder *builder) {
    ConflictGraph *graph = builder->graph;
    uint32_t count = (uint32_t)graph->occupants.count;
    builder->roots = ARENA_ARRAY(&graph->arena, uint32_t, count);
    builder->visits = ARENA_ARRAY(&graph->arena, uint32_t, builder->model->variables.count);
    builder->first_arcs = ARENA_ARRAY(&graph->arena, uint32_t, builder->model->variables.count);
    uint32_t *conflict_counts = ARENA_ARRAY(&graph->arena, uint32_t, count);
    for (uint32_t i = 0; i < count; i++) builder->roots[i] = i;
    for (size_t i = 0; i < graph->conflicts.count; i++) {
        const uint32_t *ends = graph->conflicts.items[i].occupants;
        uint32_t root = union_find_root(builder->roots, ends[0]);
        builder->roots[union_find_root(builder->roots, ends[1])] = root;
    }
    for (size_t i = 0; i < graph->conflicts.count; i++) {
        conflict_counts[union_find_root(builder->roots, graph->conflicts.items[i].occupants[0])]++;
    }
    IndexAdjacency components;
    ADJACENCY_BUILD (&components, count, &graph->arena) {
        for (uint32_t i = 0; i < count; i++)
            ADJACENCY_ADD(&components, union_find_root(builder->roots, i), i);
    }
    for (uint32_t i = 0; i < count; i++)
        order_component(builder, adjacent_to(&components, i), conflict_counts[i]);
}

void conflict_graph_init(ConflictGraph *graph, const Model *model) {
    *graph = (ConflictGraph){0};
    timeline_init(&graph->timeline, model);
    prober_init(&graph->prober, model);
    CircumstanceVec circumstances = {0};
    disjunctions_find(&graph->timeline, &graph->prober, &graph->disjunctions, &circumstances);
    Builder builder = {.graph = graph, .model = model};
    for (size_t i = 0; i < circumstances.count; i++)
        count_affinities(&builder, &circumstances.items[i]);
    for (size_t i = 0; i < circumstances.count; i++)
        add_conflict_in(&builder, &circumstances.items[i]);
    VEC_FREE(&circumstances);
    add_ordered_pairs(&builder);
    pair_map_free(&builder.conditions);
    pair_map_free(&builder.occupants);
    pair_map_free(&builder.affinities);
    VEC_FREE(&builder.stack);
}

void conflict_graph_free(ConflictGraph *graph) {
    timeline_free(&graph->timeline);
    prober_free(&graph->prober);
    VEC_FREE(&graph->disjunctions);
    VEC_FREE(&graph->occupants);
    VEC_FREE(&graph->conflicts);
    pair_map_free(&graph->conflict_between);
    VEC_FREE(&graph->cliques);
    arena_free(&graph->arena);
}
