// Turns cliques of the conflict graph into DISJUNCTIVE constraints. A task's duration is the least
// gap that it leaves before any other task of the clique; what is more than that is a set-up time,
// which the model's own disjunctions go on enforcing.
#include <assert.h>

#include "base/arithmetic.h"
#include "base/sort.h"
#include "model/post.h"
#include "model/structure/scheduling/conflicts.h"
#include "model/structure/scheduling/passes.h"
#include "model/structure/scheduling/schedule.h"
#include "model/structure/scheduling/task_set.h"

enum {
    SMALLEST_MACHINE = 3,
    MOST_IMPLIED_MACHINES = 4,
    LEAST_LOAD_PERCENT = 80,
    END_FORM_PERCENT = 125
};

typedef struct {
    Model *model;
    ConflictGraph graph;
    ValueLiterals literals;
    IndexAdjacency
        machines_by_first; // by variable: the DISJUNCTIVE constraints whose first task it starts
    uint32_t *places;      // by variable: one more than its task's place in the machine in hand
    PairMap new_starts;    // from an end and a duration
    OperandVec starts, durations, presences;
} Recovery;

static uint64_t pair_count(const Clique *clique) {
    return (uint64_t)clique->count * (clique->count - 1) / 2;
}

static bool is_plain_duration(const Model *model, const Difference *side) {
    return side->extra_count == 1 && side->extras[0].coefficient == 1 && side->lag >= 0 &&
           model_lower(model, side->extras[0].operand) >= 0;
}

// A variable, if every gap includes it and the task's condition leaves it open; else a constant.
static Operand duration_in(Recovery *recovery, const Clique *clique, uint32_t occupant) {
    ConflictGraph *graph = &recovery->graph;
    if (!prober_assume(&graph->prober, graph->occupants.items[occupant].condition))
        return OPERAND_FALSE;
    const Difference *first = NULL;
    bool shared = true;
    int64_t shortest = SCHEDULE_LIMIT;
    for (uint32_t i = 0; i < clique->count; i++) {
        if (clique->occupants[i] == occupant) continue;
        const Conflict *conflict = conflict_between(graph, occupant, clique->occupants[i]);
        assert(conflict && "the members of a clique conflict pairwise");
        const Difference *side = conflict_side(graph, conflict, occupant);
        if (!side) continue;
        if (!first) first = side;
        shared = shared && is_plain_duration(recovery->model, side) &&
                 operand_equals(side->extras[0].operand, first->extras[0].operand);
        shortest = least(shortest, difference_probed_gap(side, &graph->prober));
    }
    if (!first) return OPERAND_FALSE;
    if (shared) {
        Range range = prober_range(&graph->prober, first->extras[0].operand);
        if (range.lower < range.upper) return first->extras[0].operand;
    }
    return model_constant(recovery->model, greatest(shortest, 0));
}

// The least gap that the clique leaves after an occupant's time, or else before it.
static int64_t least_gap(const Recovery *recovery, const Clique *clique, uint32_t occupant,
                         bool after) {
    int64_t shortest = INT64_MAX;
    for (uint32_t i = 0; i < clique->count; i++) {
        uint32_t other = clique->occupants[i];
        if (other == occupant) continue;
        const Conflict *conflict = conflict_between(&recovery->graph, occupant, other);
        const Difference *side =
            conflict_side(&recovery->graph, conflict, after ? occupant : other);
        if (side && side->extra_count > 0 && !after) return 0;
        if (side) shortest = least(shortest, difference_least_gap(side, recovery->model));
    }
    return shortest == INT64_MAX ? 0 : clamp_wide(shortest, 0, SCHEDULE_LIMIT);
}

// In a model of completion times, a gap is the duration of the later task.
static bool times_are_ends(const Recovery *recovery, const Clique *clique) {
    int64_t before = 0;
    int64_t after = 0;
    for (uint32_t i = 0; i < clique->count; i++) {
        Operand time = recovery->graph.occupants.items[clique->occupants[i]].start;
        if (model_lower(recovery->model, time) < -SCHEDULE_LIMIT) return false;
        before += least_gap(recovery, clique, clique->occupants[i], false);
        after += least_gap(recovery, clique, clique->occupants[i], true);
    }
    return clique->new_conflicts[CONFLICT_IMPLIED] == 0 &&
           100 * (Wide)before > (Wide)END_FORM_PERCENT * after;
}

static Operand start_before(Recovery *recovery, Operand end, int64_t duration) {
    assert(duration > 0 && "a task that takes no time is left out");
    Model *model = recovery->model;
    uint32_t known = pair_map_get(&recovery->new_starts, end.code, duration);
    if (known != PAIR_MAP_ABSENT) return (Operand){known};
    Operand start = model_new_integer(model, model_lower(model, end) - duration,
                                      model_upper(model, end) - duration);
    model_post_difference(model, KIND_LINEAR_EQ, end, start, duration, OPERAND_TRUE);
    pair_map_put(&recovery->new_starts, end.code, duration, start.code);
    return start;
}

static void gather_tasks(Recovery *recovery, const Clique *clique) {
    bool are_ends = times_are_ends(recovery, clique);
    recovery->starts.count = recovery->durations.count = recovery->presences.count = 0;
    for (uint32_t i = 0; i < clique->count; i++) {
        Occupant occupant = recovery->graph.occupants.items[clique->occupants[i]];
        Operand duration =
            are_ends ? model_constant(recovery->model,
                                      least_gap(recovery, clique, clique->occupants[i], false))
                     : duration_in(recovery, clique, clique->occupants[i]);
        if (model_upper(recovery->model, duration) == 0) continue;
        if (are_ends)
            occupant.start =
                start_before(recovery, occupant.start, model_lower(recovery->model, duration));
        assert(model_lower(recovery->model, duration) >= 0 && "no duration is negative");
        Operand presence = value_literal_equal(&recovery->literals, occupant.condition.operand,
                                               occupant.condition.value);
        VEC_PUSH(&recovery->starts, occupant.start);
        VEC_PUSH(&recovery->durations, duration);
        VEC_PUSH(&recovery->presences, presence);
    }
}

static bool same_value(const Model *model, Operand left, Operand right) {
    return operand_equals(left, right) ||
           (model_is_fixed(model, left) && model_is_fixed(model, right) &&
            model_lower(model, left) == model_lower(model, right));
}

// Whether the constraint has exactly the tasks in hand.
static bool has_same_tasks(const Recovery *recovery, const TaskSet *tasks, bool *seen) {
    if (tasks->count != recovery->starts.count) return false;
    for (uint32_t i = 0; i < tasks->count; i++) {
        uint32_t place = recovery->places[operand_variable(tasks->starts[i])];
        if (place-- == 0 || seen[place]) return false;
        seen[place] = true;
        if (!operand_equals(tasks->starts[i], recovery->starts.items[place]) ||
            !same_value(recovery->model, tasks->durations[i], recovery->durations.items[place]) ||
            !same_value(recovery->model, tasks->presences[i], recovery->presences.items[place]) ||
            model_lower(recovery->model, tasks->durations[i]) <= 0) {
            return false;
        }
    }
    return true;
}

// The model's own DISJUNCTIVE on the tasks in hand, or null.
static Constraint *find_twin(Recovery *recovery) {
    const OperandVec *starts = &recovery->starts;
    for (uint32_t i = 0; i < starts->count; i++)
        recovery->places[operand_variable(starts->items[i])] = i + 1;
    Constraint *twin = NULL;
    for (size_t i = 0; i < starts->count && !twin; i++) {
        IndexSpan machines =
            adjacent_to(&recovery->machines_by_first, operand_variable(starts->items[i]));
        for (uint32_t k = 0; k < machines.count && !twin; k++) {
            TaskSet tasks;
            bool *seen = NEW_ARRAY(bool, starts->count);
            if (task_set_read(recovery->model, machines.at[k], &tasks) &&
                has_same_tasks(recovery, &tasks, seen)) {
                twin = &recovery->model->constraints.items[machines.at[k]];
            }
            memory_free(seen);
        }
    }
    for (size_t i = 0; i < starts->count; i++)
        recovery->places[operand_variable(starts->items[i])] = 0;
    return twin;
}

// A twin whose every pair has a stated disjunction needs no order literals of its own.
static void add_machine(Recovery *recovery, const Clique *clique) {
    gather_tasks(recovery, clique);
    size_t count = recovery->starts.count;
    if (count < SMALLEST_MACHINE) return;
    Constraint *twin = recovery->new_starts.count == 0 ? find_twin(recovery) : NULL;
    if (twin) {
        assert(twin->kind == KIND_DISJUNCTIVE && "a twin is a machine");
        twin->implied |= clique->new_conflicts[CONFLICT_STATED] == pair_count(clique);
        return;
    }
    TaskSet tasks = {.starts = recovery->starts.items,
                     .durations = recovery->durations.items,
                     .presences = recovery->presences.items,
                     .count = (uint32_t)count};
    task_set_add(recovery->model, KIND_DISJUNCTIVE, &tasks)->implied = true;
}

static int64_t load_of(Recovery *recovery, const Clique *clique) {
    int64_t load = 0;
    for (uint32_t i = 0; i < clique->count; i++) {
        Hint condition = recovery->graph.occupants.items[clique->occupants[i]].condition;
        if (!operand_equals(condition.operand, OPERAND_TRUE)) return 0;
        load += model_lower(recovery->model, duration_in(recovery, clique, clique->occupants[i]));
    }
    return load;
}

// Of the cliques that resources imply, only the few with the most work can tighten anything.
static void add_machines(Recovery *recovery) {
    KeyedVec implied = {0};
    for (uint32_t i = 0; i < recovery->graph.cliques.count; i++) {
        const Clique *clique = &recovery->graph.cliques.items[i];
        if (clique->count < SMALLEST_MACHINE) continue;
        if (3 * (uint64_t)clique->new_conflicts[CONFLICT_STATED] >= pair_count(clique)) {
            add_machine(recovery, clique);
        } else if (clique->new_conflicts[CONFLICT_IMPLIED] > 0) {
            VEC_PUSH(&implied, (Keyed){-load_of(recovery, clique), i});
        }
    }
    sort_keyed(implied.items, implied.count);
    for (size_t i = 0; i < implied.count && i < MOST_IMPLIED_MACHINES; i++) {
        if ((Wide)implied.items[i].key * 100 >= (Wide)implied.items[0].key * LEAST_LOAD_PERCENT)
            break;
        add_machine(recovery, &recovery->graph.cliques.items[implied.items[i].index]);
    }
    VEC_FREE(&implied);
}

static void index_machines(Recovery *recovery) {
    const Model *model = recovery->model;
    ADJACENCY_BUILD (&recovery->machines_by_first, model->variables.count, &recovery->graph.arena) {
        for (uint32_t i = 0; i < model->constraints.count; i++) {
            TaskSet tasks;
            if (!task_set_read(model, i, &tasks) || tasks.demands || tasks.count == 0) continue;
            ADJACENCY_ADD(&recovery->machines_by_first, operand_variable(tasks.starts[0]), i);
        }
    }
    recovery->places = ARENA_ARRAY(&recovery->graph.arena, uint32_t, model->variables.count);
}

bool recover_machines(Model *model) {
    if (!model_may_schedule(model)) return false;
    size_t constraint_count = model->constraints.count;
    Recovery recovery = {.model = model};
    conflict_graph_init(&recovery.graph, model);
    conflict_graph_cover(&recovery.graph);
    index_machines(&recovery);
    value_literals_init(&recovery.literals, model);
    add_machines(&recovery);
    value_literals_free(&recovery.literals);
    conflict_graph_free(&recovery.graph);
    pair_map_free(&recovery.new_starts);
    VEC_FREE(&recovery.starts);
    VEC_FREE(&recovery.durations);
    VEC_FREE(&recovery.presences);
    return model->constraints.count != constraint_count;
}
