// Backtracking with forward checking: when a constraint has one open variable left, that
// variable keeps only the values that satisfy it.
#include "tests/support/brute_force.h"

#include "model/check.h"
#include "model/edit.h"

enum { MOST_VALUES = 2048, MOST_CHECKS = 4000000 };

typedef struct {
    int64_t *values; // the first `count` are still possible
    size_t count;
    IndexVec constraints;
    bool assigned;
} Candidates;

typedef struct {
    uint32_t variable;
    size_t count;
} Narrowing;

typedef struct {
    const Model *model;
    Arena arena;
    Candidates *candidates;
    IndexVec *scopes; // each constraint's distinct variables
    VEC(Narrowing) trail;
    Number *assignment;
    size_t checks, most;
    Solutions *solutions;
} Search;

static IntSet confine(Search *search, uint32_t variable, IntSet domain) {
    const Model *model = search->model;
    IntSet earlier_set = domain;
    Operand earlier_enforcer = OPERAND_TRUE;
    for (size_t i = 0; i < model->constraints.count; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        if (constraint->kind != KIND_MEMBER) continue;
        Argument arguments[MOST_ARGUMENTS];
        model_arguments(model, constraint, arguments);
        if (!operand_equals(arguments[0].operand, operand_of(variable))) continue;
        IntSet set = argument_as_set(arguments[1]);
        if (operand_equals(constraint->enforcer, OPERAND_TRUE)) {
            domain = int_set_intersection(&search->arena, domain, set);
        } else if (operand_equals(constraint->enforcer, operand_negate(earlier_enforcer))) {
            IntSet either = int_set_union(&search->arena, set, earlier_set);
            domain = int_set_intersection(&search->arena, domain, either);
        }
        earlier_set = set;
        earlier_enforcer = constraint->enforcer;
    }
    return domain;
}

static bool list_candidates(Search *search, uint32_t variable) {
    Range storage;
    IntSet domain = model_domain(search->model, operand_of(variable), &storage);
    if (int_set_size(domain) > MOST_VALUES) domain = confine(search, variable, domain);
    if (int_set_size(domain) > MOST_VALUES) return false;
    Candidates *candidates = &search->candidates[variable];
    candidates->values = ARENA_ARRAY(&search->arena, int64_t, int_set_size(domain));
    for (size_t i = 0; i < domain.count; i++) {
        for (int64_t value = domain.ranges[i].lower; value <= domain.ranges[i].upper; value++) {
            candidates->values[candidates->count++] = value;
        }
    }
    return true;
}

static void link_constraints(Search *search) {
    OperandVec operands = {0};
    for (uint32_t i = 0; i < search->model->constraints.count; i++) {
        constraint_operands(search->model, &search->model->constraints.items[i], &operands);
        VEC_PUSH(&operands, OPERAND_TRUE); // so that no scope is empty
        for (size_t j = 0; j < operands.count; j++) {
            uint32_t variable = operand_variable(operands.items[j]);
            IndexVec *constraints = &search->candidates[variable].constraints;
            if (constraints->count > 0 && VEC_LAST(constraints) == i) continue;
            VEC_PUSH(constraints, i);
            VEC_PUSH(&search->scopes[i], variable);
        }
    }
    VEC_FREE(&operands);
}

static bool holds(Search *search, uint32_t constraint) {
    search->checks++;
    return constraint_is_satisfied(search->model, &search->model->constraints.items[constraint],
                                   search->assignment);
}

static bool filter(Search *search, uint32_t constraint, uint32_t variable) {
    Candidates *candidates = &search->candidates[variable];
    VEC_PUSH(&search->trail, (Narrowing){variable, candidates->count});
    for (size_t i = candidates->count; i-- > 0;) {
        int64_t value = candidates->values[i];
        search->assignment[variable].integer = value;
        if (holds(search, constraint)) continue;
        candidates->values[i] = candidates->values[--candidates->count];
        candidates->values[candidates->count] = value;
    }
    return candidates->count > 0;
}

static bool check_forward(Search *search, uint32_t variable) {
    const IndexVec *constraints = &search->candidates[variable].constraints;
    for (size_t i = 0; i < constraints->count; i++) {
        const IndexVec *scope = &search->scopes[constraints->items[i]];
        size_t open_count = 0;
        uint32_t open = 0;
        for (size_t j = 0; j < scope->count && open_count < 2; j++) {
            if (search->candidates[scope->items[j]].assigned) continue;
            open = scope->items[j];
            open_count++;
        }
        if (scope->count == 1 && !holds(search, constraints->items[i])) return false;
        if (open_count == 1 && !filter(search, constraints->items[i], open)) return false;
    }
    return true;
}

// A variable with one value left or else the earliest, since later ones are often functions of
// it. Returns the number of variables if all are assigned.
static uint32_t next_variable(const Search *search) {
    uint32_t count = (uint32_t)search->model->variables.count;
    uint32_t earliest = count;
    for (uint32_t i = 0; i < count; i++) {
        if (search->candidates[i].assigned) continue;
        if (search->candidates[i].count <= 1) return i;
        if (earliest == count) earliest = i;
    }
    return earliest;
}

static bool is_finished(const Search *search) {
    return search->solutions->count >= search->most || search->checks > MOST_CHECKS;
}

static void extend(Search *search) {
    uint32_t variable = next_variable(search);
    search->checks++;
    if (variable == search->model->variables.count) {
        solutions_add(search->solutions, search->assignment);
        return;
    }
    Candidates *candidates = &search->candidates[variable];
    size_t mark = search->trail.count;
    candidates->assigned = true;
    for (size_t i = 0; i < candidates->count && !is_finished(search); i++) {
        search->assignment[variable].integer = candidates->values[i];
        if (check_forward(search, variable)) extend(search);
        while (search->trail.count > mark) {
            Narrowing narrowing = VEC_POP(&search->trail);
            search->candidates[narrowing.variable].count = narrowing.count;
        }
    }
    candidates->assigned = false;
}

bool brute_force(const Model *model, size_t most, Solutions *solutions) {
    size_t count = model->variables.count;
    *solutions = (Solutions){.width = count};
    if (model->inconsistent) return true;
    Search search = {.model = model, .most = most, .solutions = solutions};
    search.candidates = ARENA_ARRAY(&search.arena, Candidates, count);
    search.scopes = ARENA_ARRAY(&search.arena, IndexVec, model->constraints.count);
    search.assignment = ARENA_ARRAY(&search.arena, Number, count);
    bool small = true;
    for (uint32_t i = 0; small && i < count; i++) small = list_candidates(&search, i);
    link_constraints(&search);
    if (small) extend(&search);
    for (size_t i = 0; i < count; i++) VEC_FREE(&search.candidates[i].constraints);
    for (size_t i = 0; i < model->constraints.count; i++) VEC_FREE(&search.scopes[i]);
    VEC_FREE(&search.trail);
    arena_free(&search.arena);
    return small && search.checks <= MOST_CHECKS;
}
