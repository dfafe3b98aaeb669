#include "verifier/domains.h"

void domains_extend(Domains *domains) {
    const Model *model = domains->model;
    while (domains->states.count < model->variables.count) {
        Operand operand = operand_of((uint32_t)domains->states.count);
        Range bounds = {model_lower(model, operand), model_upper(model, operand)};
        VEC_PUSH(&domains->states, (VariableState){bounds, {0}, model_has_holes(model, operand)});
    }
}

void domains_free(Domains *domains) {
    VEC_FREE(&domains->states);
    VEC_FREE(&domains->trail);
    pair_map_free(&domains->removed);
}

enum { GROUP_BITS = 4, GROUP_MASK = (1 << GROUP_BITS) - 1 };

// A bit for each removed value among those that differ from this one only in their lowest bits.
static uint32_t removed_near(const Domains *domains, uint32_t variable, int64_t value) {
    uint32_t bits = pair_map_get(&domains->removed, variable, value & ~GROUP_MASK);
    return bits == PAIR_MAP_ABSENT ? 0 : bits;
}

static void toggle_removal(Domains *domains, uint32_t variable, int64_t value) {
    pair_map_put(&domains->removed, variable, value & ~GROUP_MASK,
                 removed_near(domains, variable, value) ^ 1U << (value & GROUP_MASK));
}

void domains_undo(Domains *domains, size_t trail_length) {
    while (domains->trail.count > trail_length) {
        DomainChange change = VEC_POP(&domains->trail);
        if (change.is_removal) {
            toggle_removal(domains, change.variable, change.old_bounds.lower);
        } else {
            domains->states.items[change.variable].bounds = change.old_bounds;
        }
    }
    domains->is_empty = false;
}

void domains_commit(Domains *domains) {
    domains->committed += domains->trail.count;
    domains->trail.count = 0;
}

// Moves a value past the holes, up or down, until it is a member or has passed `end`. Both lie
// within the declared bounds.
static int64_t skip_holes(const Domains *domains, uint32_t variable, int64_t value, int64_t end,
                          int step) {
    if (!domains->states.items[variable].has_holes) return value;
    Range storage;
    IntSet declared = model_domain(domains->model, operand_of(variable), &storage);
    for (; step * value <= step * end; value += step) {
        const Range *range = &declared.ranges[int_set_range_reaching(declared, value)];
        if (range->lower > value) value = step > 0 ? range->lower : range[-1].upper;
        if (!(removed_near(domains, variable, value) >> (value & GROUP_MASK) & 1U)) break;
    }
    return value;
}

int64_t next_member(const Domains *domains, Operand operand, Wide value) {
    Range bounds = bounds_of(domains, operand);
    if (value <= bounds.lower) return bounds.lower;
    if (value >= bounds.upper) return value == bounds.upper ? bounds.upper : INT64_MAX;
    assert(!operand_is_negated(operand) && "only a Boolean is negated");
    return skip_holes(domains, operand_variable(operand), (int64_t)value, bounds.upper, 1);
}

static bool admits(Atom atom, int64_t value) {
    switch (atom.comparison) {
    case ATOM_AT_LEAST: return value >= atom.value;
    case ATOM_AT_MOST: return value <= atom.value;
    case ATOM_EQUAL: return value == atom.value;
    default: return value != atom.value;
    }
}

Atom atom_resolve(const Domains *domains, Atom atom) {
    bool is_negated = operand_is_negated(atom.operand);
    if (!is_negated && !is_name(domains, atom.operand)) return atom;
    bool if_true = admits(atom, !is_negated);
    if (if_true == admits(atom, is_negated)) return (Atom){if_true, OPERAND_TRUE, ATOM_EQUAL};
    uint32_t variable = operand_variable(atom.operand);
    Atom truth = is_name(domains, atom.operand) ? domains->states.items[variable].name
                                                : atom_of_literal(operand_of(variable));
    return if_true ? truth : atom_negate(truth);
}

bool atom_holds(const Domains *domains, Atom atom) {
    if (atom.comparison == ATOM_DIFFERENT) return !may_take(domains, atom.operand, atom.value);
    Range bounds = bounds_of(domains, atom.operand);
    return admits(atom, bounds.lower) && admits(atom, bounds.upper);
}

static void restrict_bounds(Domains *domains, uint32_t variable, int64_t lower, int64_t upper) {
    Range *bounds = &domains->states.items[variable].bounds;
    lower = greatest(lower, bounds->lower);
    upper = least(upper, bounds->upper);
    if (lower > bounds->lower) lower = skip_holes(domains, variable, lower, upper, 1);
    if (upper < bounds->upper) upper = skip_holes(domains, variable, upper, lower, -1);
    domains->is_empty = lower > upper;
    if (domains->is_empty) return;
    VEC_PUSH(&domains->trail, (DomainChange){*bounds, variable, false});
    *bounds = (Range){lower, upper};
}

static void remove_member(Domains *domains, uint32_t variable, int64_t value) {
    VariableState *state = &domains->states.items[variable];
    if (value == state->bounds.lower) {
        restrict_bounds(domains, variable, value + 1, INTEGER_LIMIT);
    } else if (value == state->bounds.upper) {
        restrict_bounds(domains, variable, -INTEGER_LIMIT, value - 1);
    } else {
        state->has_holes = true;
        toggle_removal(domains, variable, value);
        VEC_PUSH(&domains->trail, (DomainChange){{value, value}, variable, true});
    }
}

void domains_impose(Domains *domains, Atom atom) {
    atom = atom_resolve(domains, atom);
    if (domains->is_empty || atom_holds(domains, atom)) return;
    uint32_t variable = operand_variable(atom.operand);
    if (atom.comparison == ATOM_DIFFERENT) {
        remove_member(domains, variable, atom.value);
        return;
    }
    restrict_bounds(domains, variable,
                    atom.comparison == ATOM_AT_MOST ? -INTEGER_LIMIT : atom.value,
                    atom.comparison == ATOM_AT_LEAST ? INTEGER_LIMIT : atom.value);
}
