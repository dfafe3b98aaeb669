#include "model/scheduling/disjunctions.h"

#include "base/arithmetic.h"
#include "model/scheduling/schedule.h"
#include "model/scheduling/task_set.h"

enum {
    LONGEST_CLAUSE = 5,
    MOST_USES_OF_A_GATE = 5, // a literal that occurs more often is a decision in its own right
    DEEPEST_GUARD = 3,
    MOST_PAIRED_TASKS = 600,
};

typedef struct {
    const Model *model;
    Timeline *timeline;
    const Prober *prober;
    DisjunctionVec *found;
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
    Argument arguments[MOST_ARGUMENTS];
    model_arguments(model, constraint, arguments);
    if (arguments[0].count > LONGEST_CLAUSE) return false;
    clause->count = arguments[0].count;
    for (uint32_t i = 0; i < clause->count; i++) clause->literals[i] = arguments[0].operands[i];
    if (constraint->reification != REIFY_ALWAYS) {
        clause->literals[clause->count++] = operand_negate(constraint->enforcer);
    }
    return true;
}

// Sides -------------------------------------------------------------------------------------------

static void note_enforced_sides(Finder *finder, bool negated) {
    for (size_t i = 0; i < finder->model->constraints.count; i++) {
        const Constraint *constraint = &finder->model->constraints.items[i];
        if (constraint->kind != KIND_LINEAR_LE || constraint->reification == REIFY_ALWAYS) continue;
        if (negated && constraint->reification != REIFY_EQUIVALENT) continue;
        Operand literal = negated ? operand_negate(constraint->enforcer) : constraint->enforcer;
        Difference side;
        if (finder->side_of[literal.code] != 0) continue;
        if (!timeline_read(finder->timeline, constraint, negated, &side)) continue;
        if (difference_least_gap(&side, finder->model) < 0) continue;
        VEC_PUSH(&finder->sides, side);
        finder->side_of[literal.code] = (uint32_t)finder->sides.count;
        finder->from_redundant[literal.code] = constraint_adds_nothing(constraint);
    }
}

static void note_sides_through_clauses(Finder *finder) {
    for (size_t i = 0; i < finder->model->constraints.count; i++) {
        const Constraint *constraint = &finder->model->constraints.items[i];
        ShortClause clause;
        if (!read_clause(finder->model, constraint, &clause) || clause.count != 2) continue;
        uint32_t first = finder->side_of[clause.literals[0].code];
        uint32_t second = finder->side_of[clause.literals[1].code];
        if ((first == 0) == (second == 0)) continue;
        Operand premise = operand_negate(clause.literals[first ? 1 : 0]);
        if (finder->side_of[premise.code] != 0) continue;
        finder->side_of[premise.code] = first + second;
        finder->from_redundant[premise.code] = constraint_adds_nothing(constraint);
    }
}

// Fills in the sides, if the two literals stand for the two orders of one pair.
static bool are_opposed(const Finder *finder, Operand left, Operand right, Disjunction *pair) {
    if (finder->side_of[left.code] == 0 || finder->side_of[right.code] == 0) return false;
    Difference forth = finder->sides.items[finder->side_of[left.code] - 1];
    Difference back = finder->sides.items[finder->side_of[right.code] - 1];
    if (!operand_equals(forth.from, back.to) || !operand_equals(forth.to, back.from)) return false;
    bool implied = finder->from_redundant[left.code] && finder->from_redundant[right.code];
    *pair = (Disjunction){{forth, back}, {left, right}, {ALWAYS, ALWAYS}, false, implied};
    return forth.lag + back.lag > 1 || forth.extra_count + back.extra_count > 0;
}

// Guards ------------------------------------------------------------------------------------------

static bool add_condition(Disjunction *pair, Hint condition) {
    for (int i = 0; i < 2 && !pair->on_equality; i++) {
        if (!operand_equals(pair->conditions[i].operand, OPERAND_TRUE)) continue;
        pair->conditions[i] = condition;
        return true;
    }
    return false;
}

// Whether the literal being true makes the constraint say that its sum differs from its limit.
static bool enforces_inequality(const Constraint *constraint, Operand literal) {
    if (constraint->kind == KIND_LINEAR_NE) return operand_equals(constraint->enforcer, literal);
    return constraint->kind == KIND_LINEAR_EQ && constraint->reification == REIFY_EQUIVALENT &&
           operand_equals(constraint->enforcer, operand_negate(literal));
}

// The guard is false if x = k, or if x = y.
static bool add_equality(const Finder *finder, const Constraint *constraint, Disjunction *pair) {
    Argument arguments[MOST_ARGUMENTS];
    model_arguments(finder->model, constraint, arguments);
    const int64_t *coefficients = arguments[0].integers;
    const Operand *terms = arguments[1].operands;
    if (arguments[0].count == 0 || wide_magnitude(coefficients[0]) != 1) return false;
    if (wide_magnitude(arguments[2].integer) > INTEGER_LIMIT) return false;
    if (model_is_fixed(finder->model, terms[0])) return false;
    if (arguments[0].count == 1) {
        return add_condition(pair, (Hint){terms[0], arguments[2].integer * coefficients[0]});
    }
    if (arguments[0].count != 2 || coefficients[1] != -coefficients[0]) return false;
    if (arguments[2].integer != 0 || !operand_equals(pair->conditions[0].operand, OPERAND_TRUE)) {
        return false;
    }
    pair->conditions[0].operand = terms[0];
    pair->conditions[1].operand = terms[1];
    pair->on_equality = true;
    return true;
}

static bool add_guard(const Finder *finder, Operand guard, int depth, Disjunction *pair);

// The guard is false if it implies a clause, and all the literals of that are false.
static bool add_guards_of_clause(const Finder *finder, const Constraint *constraint, Operand guard,
                                 int depth, Disjunction *pair) {
    ShortClause clause;
    if (!read_clause(finder->model, constraint, &clause)) return false;
    Disjunction extended = *pair;
    bool implied_by_guard = false;
    for (uint32_t i = 0; i < clause.count; i++) {
        if (operand_equals(clause.literals[i], guard)) return false;
        implied_by_guard |= operand_equals(clause.literals[i], operand_negate(guard));
    }
    for (uint32_t i = 0; implied_by_guard && i < clause.count; i++) {
        if (operand_equals(clause.literals[i], operand_negate(guard))) continue;
        if (!add_guard(finder, clause.literals[i], depth + 1, &extended)) return false;
    }
    if (implied_by_guard) *pair = extended;
    return implied_by_guard;
}

// Adds conditions under which the guard is false.
static bool add_guard(const Finder *finder, Operand guard, int depth, Disjunction *pair) {
    if (model_is_fixed(finder->model, guard)) return model_is_false(finder->model, guard);
    Group uses = prober_occurrences(finder->prober, guard);
    bool is_gate = uses.count <= MOST_USES_OF_A_GATE && depth < DEEPEST_GUARD &&
                   model_variable(finder->model, guard)->introduced;
    for (uint32_t i = 0; i < uses.count && i < MOST_USES_OF_A_GATE; i++) {
        const Constraint *constraint = &finder->model->constraints.items[uses.items[i]];
        if (enforces_inequality(constraint, guard) && add_equality(finder, constraint, pair))
            return true;
        if (is_gate && add_guards_of_clause(finder, constraint, guard, depth, pair)) return true;
    }
    return add_condition(pair,
                         (Hint){operand_of(operand_variable(guard)), operand_is_negated(guard)});
}

static void read_disjunction(Finder *finder, const ShortClause *clause, bool redundant) {
    for (uint32_t i = 0; i < clause->count; i++) {
        for (uint32_t k = i + 1; k < clause->count; k++) {
            Disjunction pair;
            if (!are_opposed(finder, clause->literals[i], clause->literals[k], &pair)) continue;
            pair.implied |= redundant;
            for (uint32_t other = 0; other < clause->count; other++) {
                if (other == i || other == k) continue;
                if (!add_guard(finder, clause->literals[other], 0, &pair)) return;
            }
            VEC_PUSH(finder->found, pair);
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
                .conditions = {ALWAYS, ALWAYS},
                .implied = true};
            VEC_PUSH(finder->found, pair);
        }
    }
}

void disjunctions_find(DisjunctionVec *found, Timeline *timeline, const Prober *prober) {
    const Model *model = timeline->model;
    Finder finder = {.model = model,
                     .timeline = timeline,
                     .prober = prober,
                     .found = found,
                     .side_of = NEW_ARRAY(uint32_t, 2 * model->variables.count),
                     .from_redundant = NEW_ARRAY(bool, 2 * model->variables.count)};
    note_enforced_sides(&finder, false);
    note_sides_through_clauses(&finder);
    note_enforced_sides(&finder, true);
    for (uint32_t i = 1; i < model->variables.count; i++) {
        Disjunction pair;
        if (are_opposed(&finder, operand_of(i), operand_negate(operand_of(i)), &pair))
            VEC_PUSH(found, pair);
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
    VEC_FREE(&finder.sides);
    memory_free(finder.side_of);
    memory_free(finder.from_redundant);
}
