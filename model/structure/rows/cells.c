#include "model/structure/rows/cells.h"

#include "model/arguments.h"

enum { WIDEST_CELL = 1 << 20, LARGEST_GROUP = 64, NARROW_PER_WIDE = 3 };

typedef struct {
    const Model *model;
    const uint32_t *definers;
    uint32_t *leaders; // by variable: the first of its group, or 0
    uint32_t *sizes;   // by leader
    IndexVec members;
} Grouper;

static bool is_decision(const Model *model, const uint32_t *definers, uint32_t variable) {
    return definers[variable] == NO_DEFINER && !model_is_fixed(model, operand_of(variable));
}

static void try_group(Grouper *grouper, OperandSpan literals, bool are_negated) {
    const Model *model = grouper->model;
    uint32_t leader = UINT32_MAX;
    grouper->members.count = 0;
    for (uint32_t i = 0; i < literals.count; i++) {
        Operand literal = are_negated ? operand_negate(literals.at[i]) : literals.at[i];
        uint32_t variable = operand_variable(literal);
        if (!model_is_binary(model, literal)) return;
        if (model_upper(model, literal) == 0) continue;
        if (operand_is_negated(literal) || !is_decision(model, grouper->definers, variable) ||
            grouper->leaders[variable] != 0)
            return;
        VEC_PUSH(&grouper->members, variable);
        if (variable < leader) leader = variable;
    }
    if (grouper->members.count > LARGEST_GROUP) return;
    for (size_t i = 0; i < grouper->members.count; i++) {
        uint32_t *own = &grouper->leaders[grouper->members.items[i]];
        grouper->sizes[leader] += *own == 0;
        *own = leader;
    }
}

static bool counts_to_one(LinearArguments linear) {
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        if (linear.coefficients.at[i] != linear.limit) return false;
    }
    return linear.limit != 0;
}

// Of the many clauses that keep two Booleans apart, only those between neighbours suggest a cell.
static void group_by(Grouper *grouper, const Constraint *constraint) {
    if (kind_is_linear(constraint->kind)) {
        LinearArguments linear = linear_arguments(grouper->model, constraint);
        bool is_cap = constraint->kind == KIND_LINEAR_LE && linear.limit > 0;
        if ((is_cap || constraint->kind == KIND_LINEAR_EQ) && counts_to_one(linear))
            try_group(grouper, linear.terms, false);
    } else if (kind_is_logic(constraint->kind)) {
        OperandSpan literals = logic_arguments(grouper->model, constraint).literals;
        if (constraint->kind == KIND_AT_MOST_ONE) try_group(grouper, literals, false);
        if (constraint->kind == KIND_CLAUSE && literals.count == 2 &&
            magnitude((int64_t)literals.at[0].code - literals.at[1].code) == 2)
            try_group(grouper, literals, true);
    }
}

// The groups of exactly one come first.
static void find_groups(Grouper *grouper, Grouping grouping) {
    for (Grouping pass = grouping; pass < GROUP_BY_NONE; pass++) {
        for (size_t i = 0; i < grouper->model->constraints.count; i++) {
            const Constraint *constraint = &grouper->model->constraints.items[i];
            if (constraint->reification == REIFY_ALWAYS &&
                (constraint->kind == KIND_LINEAR_EQ) == (pass == GROUP_BY_ALL))
                group_by(grouper, constraint);
        }
    }
}

static void add_member(Sums *sums, Grouper *grouper, uint32_t variable) {
    uint32_t leader = grouper->leaders[variable];
    uint32_t cell = leader == variable ? sums_new_cell(sums, variable, grouper->sizes[leader] + 1)
                                       : sums->variables[leader].source;
    sums->has_groups |= leader != variable;
    int64_t position = sums_source(sums, cell)->size - grouper->sizes[leader]--;
    sums_new_table(sums, cell, &sums->variables[variable])[position] = 1;
}

// A wide variable keeps a stretch of its values: those from 0 up, or else from its lower bound.
static void add_wide(Sums *sums, const Model *model, uint32_t variable) {
    Operand operand = operand_of(variable);
    int64_t first = model_lower(model, operand);
    int64_t last = model_upper(model, operand);
    if (last - first >= WIDEST_CELL && last > 0) first = greatest(first, 0);
    uint32_t cell = sums_new_cell(sums, variable, least(last - first + 1, WIDEST_CELL));
    sums->variables[variable] = (Lookup){cell, NULL, 1, first};
    Range storage;
    sums_restrict(sums, sums->variables[variable], model_domain(model, operand, &storage));
}

static void add_integer(Sums *sums, const Model *model, uint32_t variable) {
    Range storage;
    IntSet domain = model_domain(model, operand_of(variable), &storage);
    if (int_set_size(domain) > NARROW_CELL) {
        add_wide(sums, model, variable);
        return;
    }
    uint32_t cell = sums_new_cell(sums, variable, (int64_t)int_set_size(domain));
    int64_t *table = sums_new_table(sums, cell, &sums->variables[variable]);
    for (const Range *range = domain.ranges; range < domain.ranges + domain.count; range++) {
        for (int64_t value = range->lower; value <= range->upper; value++) *table++ = value;
    }
}

static bool are_mostly_narrow(const Model *model, const uint32_t *definers) {
    size_t narrow = 0;
    size_t wide = 0;
    for (uint32_t i = 0; i < model->variables.count; i++) {
        if (!is_decision(model, definers, i)) continue;
        ++*(model_domain_size(model, operand_of(i)) > LARGEST_GROUP ? &wide : &narrow);
    }
    return narrow > NARROW_PER_WIDE * wide;
}

bool cells_find(Sums *sums, const Model *model, const uint32_t *definers, Grouping grouping) {
    if (!are_mostly_narrow(model, definers)) return false;
    size_t count = model->variables.count;
    Grouper grouper = {model, definers, .leaders = NEW_ARRAY(uint32_t, count),
                       .sizes = NEW_ARRAY(uint32_t, count)};
    find_groups(&grouper, grouping);
    for (uint32_t i = 0; i < count; i++) {
        if (grouper.leaders[i] != 0) {
            add_member(sums, &grouper, i);
        } else if (is_decision(model, definers, i)) {
            add_integer(sums, model, i);
        } else if (model_is_fixed(model, operand_of(i))) {
            sums->variables[i] = lookup_constant(model_lower(model, operand_of(i)));
        }
    }
    memory_free(grouper.leaders);
    memory_free(grouper.sizes);
    VEC_FREE(&grouper.members);
    return true;
}

// A false member of a group is first found at position 0, and so leaves the choice to the others.
void cells_locate(const Sums *sums, const Model *model, const uint32_t *definers,
                  const Number *assignment, int64_t *positions) {
    for (size_t i = 0; i < sums->sources.count; i++) positions[i] = 0;
    for (uint32_t i = 0; i < model->variables.count; i++) {
        if (!is_decision(model, definers, i)) continue;
        Lookup lookup = sums->variables[i];
        int64_t size = sums_source(sums, lookup.source)->size;
        int64_t at = lookup.table ? 0 : assignment[i].integer - lookup.offset;
        while (lookup.table && at < size && lookup_at(lookup, at) != assignment[i].integer) at++;
        if (at > 0 && at < size) positions[lookup.source] = at;
    }
}
