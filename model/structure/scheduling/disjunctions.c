#include "model/structure/scheduling/disjunctions.h"

#include <assert.h>

#include "base/arithmetic.h"
#include "model/structure/scheduling/schedule.h"
#include "model/structure/scheduling/task_set.h"

enum { LONGEST_CLAUSE = 5, MOST_PAIRED_TASKS = 600, MOST_CIRCUMSTANCES = 3000000 };

typedef struct {
    const Model *model;
    Timeline *timeline;
    Guards guards;
    DisjunctionVec *found;
    CircumstanceVec *circumstances;
    DifferenceVec sides;
    uint32_t *side_of;    // by literal: one more than the place of a side that it implies, or zero
    bool *from_redundant; // by literal: that implication is marked as redundant
} Finder;

typedef struct {
    Operand literals[LONGEST_CLAUSE + 1];
    uint32_t count;
} ShortClause;

// An enforcer becomes one more literal.
static bool read_clause(const Model *model, const Constraint *constraint, ShortClause *clause) {
    if (constraint->kind != KIND_CLAUSE) return false;
    LogicArguments logic = logic_arguments(model, constraint);
    if (logic.literals.count > LONGEST_CLAUSE) return false;
    clause->count = logic.literals.count;
    for (uint32_t i = 0; i < clause->count; i++) clause->literals[i] = logic.literals.at[i];
    if (constraint->reification != REIFY_ALWAYS) {
        clause->literals[clause->count++] = operand_negate(constraint->enforcer);
    }
    return true;
}

// Sides -------------------------------------------------------------------------------------------

// Of two sides between the same times, a literal stands for the wider.
static void note_side(Finder *finder, Operand literal, uint32_t place, bool redundant) {
    assert(place > 0 && place <= finder->sides.count &&
           "a literal stands for a side that has been read");
    uint32_t known = finder->side_of[literal.code];
    if (known != 0) {
        const Difference *old = &finder->sides.items[known - 1];
        const Difference *side = &finder->sides.items[place - 1];
        if (!operand_equals(old->from, side->from) || !operand_equals(old->to, side->to)) return;
        if (difference_least_gap(side, finder->model) <= difference_least_gap(old, finder->model))
            return;
    }
    finder->side_of[literal.code] = place;
    finder->from_redundant[literal.code] = redundant;
}

static void note_enforced_sides(Finder *finder, bool negated) {
    for (size_t i = 0; i < finder->model->constraints.count; i++) {
        const Constraint *constraint = &finder->model->constraints.items[i];
        if (constraint->kind != KIND_LINEAR_LE || constraint->reification == REIFY_ALWAYS) continue;
        if (negated && constraint->reification != REIFY_EQUIVALENT) continue;
        Operand literal = negated ? operand_negate(constraint->enforcer) : constraint->enforcer;
        Difference side;
        if (!timeline_read(finder->timeline, constraint, negated, &side)) continue;
        if (difference_least_gap(&side, finder->model) < 0) continue;
        VEC_PUSH(&finder->sides, side);
        note_side(finder, literal, (uint32_t)finder->sides.count,
                  constraint_adds_nothing(constraint));
    }
}

static void note_sides_through_clauses(Finder *finder) {
    for (size_t i = 0; i < finder->model->constraints.count; i++) {
        const Constraint *constraint = &finder->model->constraints.items[i];
        ShortClause clause;
        if (!read_clause(finder->model, constraint, &clause) || clause.count != 2) continue;
        for (int k = 0; k < 2; k++) {
            uint32_t place = finder->side_of[clause.literals[k].code];
            if (place == 0) continue;
            bool redundant = constraint_adds_nothing(constraint) ||
                             finder->from_redundant[clause.literals[k].code];
            note_side(finder, operand_negate(clause.literals[1 - k]), place, redundant);
        }
    }
}

// Fills in the sides, if the two literals stand for the two orders of one pair.
static bool are_opposed(const Finder *finder, Operand left, Operand right, Disjunction *pair) {
    if (finder->side_of[left.code] == 0 || finder->side_of[right.code] == 0) return false;
    Difference forth = finder->sides.items[finder->side_of[left.code] - 1];
    Difference back = finder->sides.items[finder->side_of[right.code] - 1];
    if (!operand_equals(forth.from, back.to) || !operand_equals(forth.to, back.from)) return false;
    bool implied = finder->from_redundant[left.code] || finder->from_redundant[right.code];
    *pair = (Disjunction){{forth, back}, {left, right}, implied};
    return forth.lag + back.lag > 1 || forth.extra_count + back.extra_count > 0;
}

static void add_disjunction(Finder *finder, const Disjunction *pair, const Operand *guards,
                            uint32_t guard_count) {
    assert(operand_equals(pair->sides[0].from, pair->sides[1].to) &&
           operand_equals(pair->sides[0].to, pair->sides[1].from) &&
           "the second side is the reverse of the first");
    assert(!operand_equals(pair->sides[0].from, pair->sides[0].to) &&
           "a disjunction is between two tasks");
    CircumstanceVec *circumstances = finder->circumstances;
    size_t known = circumstances->count;
    if (known < MOST_CIRCUMSTANCES)
        guards_explain(&finder->guards, guards, guard_count, circumstances);
    for (size_t i = known; i < circumstances->count; i++)
        circumstances->items[i].disjunction = (uint32_t)finder->found->count;
    if (circumstances->count > known) VEC_PUSH(finder->found, *pair);
}

// The literals that are not the two sides are guards.
static void read_disjunction(Finder *finder, ShortClause *clause, bool redundant) {
    for (uint32_t i = 0; i < clause->count; i++) {
        for (uint32_t k = i + 1; k < clause->count; k++) {
            Disjunction pair;
            if (!are_opposed(finder, clause->literals[i], clause->literals[k], &pair)) continue;
            pair.implied |= redundant;
            clause->literals[k] = clause->literals[i] = OPERAND_FALSE;
            add_disjunction(finder, &pair, clause->literals, clause->count);
            return;
        }
    }
}

// Resources ---------------------------------------------------------------------------------------

static bool surely_runs(const Model *model, const TaskSet *tasks, uint32_t task) {
    int64_t duration = model_lower(model, tasks->durations[task]);
    return model_is_true(model, tasks->presences[task]) && duration > 0 &&
           duration <= SCHEDULE_LIMIT && !operand_is_negated(tasks->starts[task]);
}

static Difference finishes_before(const Model *model, const TaskSet *tasks, uint32_t earlier,
                                  uint32_t later) {
    return (Difference){.from = tasks->starts[earlier],
                        .to = tasks->starts[later],
                        .lag = model_lower(model, tasks->durations[earlier])};
}

static void pair_large_tasks(Finder *finder, const TaskSet *tasks) {
    assert(tasks->demands && "a machine's tasks are not paired by size");
    const Model *model = finder->model;
    for (uint32_t i = 0; i < tasks->count; i++) {
        if (!surely_runs(model, tasks, i)) continue;
        int64_t room = model_upper(model, tasks->capacity) - model_lower(model, tasks->demands[i]);
        for (uint32_t k = i + 1; k < tasks->count; k++) {
            if (model_lower(model, tasks->demands[k]) <= room || !surely_runs(model, tasks, k))
                continue;
            if (operand_equals(tasks->starts[i], tasks->starts[k])) continue;
            Disjunction pair = {
                .sides = {finishes_before(model, tasks, i, k), finishes_before(model, tasks, k, i)},

                .implied = true};
            add_disjunction(finder, &pair, NULL, 0);
        }
    }
}

void disjunctions_find(Timeline *timeline, const Prober *prober, DisjunctionVec *found,
                       CircumstanceVec *circumstances) {
    const Model *model = timeline->model;
    Finder finder = {.model = model,
                     .timeline = timeline,
                     .circumstances = circumstances,
                     .found = found,
                     .side_of = NEW_ARRAY(uint32_t, 2 * model->variables.count),
                     .from_redundant = NEW_ARRAY(bool, 2 * model->variables.count)};
    guards_init(&finder.guards, prober);
    note_enforced_sides(&finder, false);
    note_enforced_sides(&finder, true);
    note_sides_through_clauses(&finder);
    for (uint32_t i = 1; i < model->variables.count; i++) {
        Disjunction pair;
        if (are_opposed(&finder, operand_of(i), operand_negate(operand_of(i)), &pair))
            add_disjunction(&finder, &pair, NULL, 0);
    }
    for (size_t i = 0; i < model->constraints.count; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        ShortClause clause;
        TaskSet tasks;
        if (read_clause(model, constraint, &clause)) {
            read_disjunction(&finder, &clause, constraint_adds_nothing(constraint));
        } else if (!constraint_adds_nothing(constraint) && task_set_read(model, i, &tasks) &&
                   tasks.demands && tasks.count <= MOST_PAIRED_TASKS) {
            pair_large_tasks(&finder, &tasks);
        }
    }
    guards_free(&finder.guards);
    VEC_FREE(&finder.sides);
    memory_free(finder.side_of);
    memory_free(finder.from_redundant);
}
