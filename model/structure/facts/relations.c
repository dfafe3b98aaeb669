// Reads literals and constraints as disjunctions of differences.
#include "model/array_access.h"
#include "model/structure/facts/residue.h"

enum { MOST_SPLIT_STEPS = 1024 };

static Read truth(bool holds) {
    return holds ? READ_TRUE : READ_FALSE;
}

static bool is_decided(Read read) {
    return read == READ_TRUE || read == READ_FALSE;
}

static int64_t lower_of(const Reader *reader, uint32_t variable) {
    return reader->model->variables.items[variable].lower.integer;
}

static int64_t upper_of(const Reader *reader, uint32_t variable) {
    return reader->model->variables.items[variable].upper.integer;
}

static uint64_t size_of(const Reader *reader, uint32_t variable) {
    return model_domain_size(reader->model, operand_of(variable));
}

static Read need_value(Reader *reader, uint32_t variable) {
    reader->need = (Need){.kind = NEED_VALUE, .variable = variable};
    return READ_NEEDY;
}

static Read need_smallest(Reader *reader, const Form *form, uint64_t most_values) {
    uint32_t smallest = form->variables[0];
    for (uint32_t i = 1; i < form->count; i++) {
        if (size_of(reader, form->variables[i]) < size_of(reader, smallest))
            smallest = form->variables[i];
    }
    bool is_choice = size_of(reader, smallest) <= most_values &&
                     (form->count == 1 || !reader->unfolding.is_maximum[smallest]);
    return is_choice ? need_value(reader, smallest) : READ_UNKNOWN;
}

Read read_need(Reader *reader, const Form *form) {
    return need_smallest(reader, form, SMALL_DOMAIN);
}

static Read add_term(Reader *reader, Difference difference) {
    difference.opens_term = true;
    VEC_PUSH(&reader->differences, difference);
    return READ_OPEN;
}

Read read_test(Reader *reader, uint32_t variable, int64_t value) {
    if (!model_domain_contains(reader->model, operand_of(variable), value)) return READ_FALSE;
    if (reader->stances[variable] == STANCE_HAS) return truth(reader->values[variable] == value);
    if (reader->stances[variable] == STANCE_LACKS && reader->values[variable] == value)
        return READ_FALSE;
    const uint32_t *groups = reader->one_hots.groups[variable];
    for (uint32_t i = 0; i < GROUPS_PER_BOOLEAN && groups[i] != NO_GROUP; i++) {
        if (reader->chosen[groups[i]] == UNTESTED_MEMBER) VEC_PUSH(&reader->tested, variable);
        if (reader->chosen[groups[i]] != 0) return READ_FALSE;
    }
    reader->need = (Need){.kind = NEED_TEST, .variable = variable, .value = value};
    return READ_NEEDY;
}

// Comparisons -------------------------------------------------------------------------------------

static Read negation(Read read) {
    return is_decided(read) ? truth(read == READ_FALSE) : read;
}

// A bound that lets one value of a choice through, or all but one, is a test of that value.
static Read read_bounded_choice(Reader *reader, uint32_t variable, Range allowed) {
    Range all = {lower_of(reader, variable), upper_of(reader, variable)};
    if (allowed.lower == allowed.upper) return read_test(reader, variable, allowed.lower);
    if (allowed.upper - allowed.lower + 1 != all.upper - all.lower)
        return need_value(reader, variable);
    return negation(read_test(reader, variable, allowed.lower > all.lower ? all.lower : all.upper));
}

static Read read_bound(Reader *reader, uint32_t variable, int64_t factor, int64_t constant) {
    Range all = {lower_of(reader, variable), upper_of(reader, variable)};
    Range allowed = all;
    if (factor > 0) allowed.upper = least(all.upper, divide_down(-constant, factor));
    if (factor < 0) allowed.lower = greatest(all.lower, divide_up(constant, -factor));
    if (allowed.lower > allowed.upper) return READ_FALSE;
    if (allowed.lower == all.lower && allowed.upper == all.upper) return READ_TRUE;
    if (reader->is_choice[variable]) return read_bounded_choice(reader, variable, allowed);
    if (factor > 0)
        return add_term(reader,
                        (Difference){.from = variable, .slope = 1, .weight = -allowed.upper});
    return add_term(reader, (Difference){.to = variable, .slope = 1, .weight = allowed.lower});
}

// A duration that is a line in a choice of few values can look like a second point.
static bool has_a_mode(const Reader *reader, const Form *form) {
    for (uint32_t i = 0; i < 2; i++) {
        if (reader_takes_for_a_mode(reader, form->variables[i]) &&
            size_of(reader, form->variables[1 - i]) > SMALL_DOMAIN)
            return true;
    }
    return false;
}

Read read_comparison(Reader *reader, const Form *form, bool is_equation) {
    const int64_t *factors = form->factors;
    if (form->count == 0) return truth(is_equation ? form->constant == 0 : form->constant <= 0);
    if (form->count == 1 && !is_equation)
        return read_bound(reader, form->variables[0], factors[0], form->constant);
    if (form->count == 1) {
        if (form->constant % factors[0] != 0) return READ_FALSE;
        if (reader->is_choice[form->variables[0]])
            return read_test(reader, form->variables[0], -form->constant / factors[0]);
        return add_term(reader, (Difference){0, form->variables[0], 1, -form->constant / factors[0],
                                             .is_equation = true});
    }
    uint32_t to = factors[0] != -1 || (factors[1] == -1 && form->variables[1] > form->variables[0]);
    bool is_difference = form->count == 2 && factors[to] == -1;
    if (is_difference && !is_equation && has_a_mode(reader, form))
        return need_smallest(reader, form, FEW_VALUES);
    bool pushes_a_maximum = is_difference && !is_equation &&
                            reader->unfolding.is_maximum[form->variables[to]] &&
                            !reader->is_choice[form->variables[1 - to]];
    if (!is_difference || (factors[1 - to] != 1 && !pushes_a_maximum)) {
        Read read = need_smallest(reader, form, is_difference ? SMALL_DOMAIN : MOST_SPLIT_STEPS);
        if (!is_difference || is_equation || read == READ_NEEDY) return read;
    }
    return add_term(reader, (Difference){form->variables[1 - to], form->variables[to],
                                         factors[1 - to], form->constant, is_equation, true});
}

static void negate(Form *form) {
    form->constant = -form->constant;
    for (uint32_t i = 0; i < form->count; i++) form->factors[i] = -form->factors[i];
}

// What holds of an item and the one just after it is taken to hold of all that come after it.
static bool is_about_the_next_rank(const Reader *reader, const Form *form) {
    return form->count == 2 && form->factors[0] == -form->factors[1] &&
           magnitude(form->factors[0]) == 1 && magnitude(form->constant) == 1 &&
           size_of(reader, form->variables[0]) > FEW_VALUES;
}

static Read read_disequality(Reader *reader, const Form *form) {
    if (form->count == 0) return truth(form->constant != 0);
    if (is_about_the_next_rank(reader, form)) {
        uint32_t earlier = form->factors[1] == form->constant;
        return add_term(reader, (Difference){form->variables[1 - earlier], form->variables[earlier],
                                             .slope = 1});
    }
    if (form->count > 1) return need_smallest(reader, form, SMALL_DOMAIN);
    if (form->constant % form->factors[0] != 0) return READ_TRUE;
    return negation(read_test(reader, form->variables[0], -form->constant / form->factors[0]));
}

static Read read_linear(Reader *reader, const Constraint *constraint, bool holds) {
    LinearArguments linear = linear_arguments(reader->model, constraint);
    if (magnitude(linear.limit / 2) > INTEGER_LIMIT) return READ_UNKNOWN;
    Form form;
    form.constant = -linear.limit;
    form.count = 0;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        Read read = read_operand(reader, linear.terms.at[i], linear.coefficients.at[i], &form);
        if (read != READ_OPEN) return read;
    }
    if (constraint->kind != KIND_LINEAR_LE) {
        bool is_equation = (constraint->kind == KIND_LINEAR_EQ) == holds;
        return is_equation ? read_comparison(reader, &form, true) : read_disequality(reader, &form);
    }
    if (!holds) negate(&form);
    form.constant += !holds;
    return read_comparison(reader, &form, false);
}

// Each range that the point can reach is a term.
static Read read_ranges(Reader *reader, uint32_t variable, int64_t offset, IntSet set, bool holds) {
    size_t mark = reader->differences.count;
    for (size_t i = 0; i < set.count + !holds; i++) {
        Range range = {INT64_MIN, INT64_MAX};
        if (holds) range = set.ranges[i];
        if (!holds && i > 0) range.lower = set.ranges[i - 1].upper + 1;
        if (!holds && i < set.count) range.upper = set.ranges[i].lower - 1;
        int64_t lowest = lower_of(reader, variable);
        int64_t highest = upper_of(reader, variable);
        int64_t lower = clamp_wide((Wide)range.lower - offset, lowest, highest + 1);
        int64_t upper = clamp_wide((Wide)range.upper - offset, lowest - 1, highest);
        if (lower == lowest && upper == highest) return READ_TRUE;
        if (lower > upper) continue;
        if (lower > lowest)
            add_term(reader, (Difference){.to = variable, .slope = 1, .weight = lower});
        if (upper < highest)
            VEC_PUSH(&reader->differences, (Difference){.from = variable,
                                                        .slope = 1,
                                                        .weight = -upper,
                                                        .opens_term = lower == lowest});
    }
    reader->work += set.count;
    return reader->differences.count > mark ? READ_OPEN : READ_FALSE;
}

static Read read_member(Reader *reader, Operand operand, IntSet set, bool holds) {
    Form form = {0};
    Read read = read_operand(reader, operand, 1, &form);
    if (read != READ_OPEN) return read;
    if (form.count == 0) return truth(int_set_contains(set, form.constant) == holds);
    if (form.count == 1 && form.factors[0] == 1 &&
        size_of(reader, form.variables[0]) > SMALL_DOMAIN)
        return read_ranges(reader, form.variables[0], form.constant, set, holds);
    if (form.count == 1 || set.count != 1 || !holds)
        return need_smallest(reader, &form, SMALL_DOMAIN);
    form.constant = set.ranges[0].lower - form.constant;
    for (uint32_t i = 0; i < form.count; i++) form.factors[i] = -form.factors[i];
    read = read_comparison(reader, &form, false);
    if (read != READ_OPEN) return read;
    negate(&form);
    form.constant += set.ranges[0].lower - set.ranges[0].upper;
    if (read_comparison(reader, &form, false) == READ_OPEN)
        VEC_LAST(&reader->differences).opens_term = false;
    return READ_OPEN;
}

Read read_membership(Reader *reader, Operand operand, IntSet set) {
    return read_member(reader, operand, set, true);
}

// The column with fewer values chooses a set for the other.
Read read_pairs(Reader *reader, TableArguments table) {
    const Operand *items = table.items.at;
    uint32_t key =
        model_domain_size(reader->model, items[1]) < model_domain_size(reader->model, items[0]);
    Form form = {0};
    Read read = read_operand(reader, items[key], 1, &form);
    if (read != READ_OPEN) return read;
    if (form.count > 0) return read_need(reader, &form);
    Int64Vec values = {0};
    for (const int64_t *row = table.cells.at; row < table.cells.at + table.cells.count; row += 2) {
        if (row[key] == form.constant) VEC_PUSH(&values, row[1 - key]);
    }
    reader->work += table.cells.count / 16;
    Arena arena = {0};
    read = read_membership(reader, items[1 - key],
                           int_set_of_values(&arena, values.items, values.count));
    arena_free(&arena);
    VEC_FREE(&values);
    return read;
}

// Logic -------------------------------------------------------------------------------------------

static uint32_t count_terms(const Reader *reader, size_t from) {
    uint32_t count = 0;
    for (size_t i = from; i < reader->differences.count; i++)
        count += reader->differences.items[i].opens_term;
    return count;
}

// A literal of no known shape does not hide a later one that decides the whole.
static Read read_clause(Reader *reader, OperandSpan literals, bool holds) {
    size_t mark = reader->differences.count;
    Read whole = truth(!holds);
    for (uint32_t i = 0; i < literals.count; i++) {
        if (literals.at == reader->conjunction && i != reader->conjunct) continue;
        size_t before = reader->differences.count;
        Read read = read_literal(reader, holds ? literals.at[i] : operand_negate(literals.at[i]));
        if (read == READ_NEEDY) return read;
        if (read != READ_OPEN) reader->differences.count = before;
        if (read == truth(holds)) {
            reader->differences.count = mark;
            return read;
        }
        if (read == READ_OPEN && !holds && before > mark) {
            if (count_terms(reader, mark) > 2) read = READ_UNKNOWN;
            reader->differences.items[before].opens_term = false;
        }
        if (!is_decided(read) && whole != READ_UNKNOWN) whole = read;
    }
    return whole;
}

// Two comparisons of which exactly one holds are read as their disjunction.
static Read read_xor(Reader *reader, OperandSpan literals, bool holds) {
    if (literals.count != 2) return READ_UNKNOWN;
    size_t mark = reader->differences.count;
    for (uint32_t i = 0; i < 2; i++) {
        Read read = read_literal(reader, literals.at[i]);
        reader->differences.count = mark;
        Operand other = literals.at[1 - i];
        if (is_decided(read))
            return read_literal(reader,
                                (read == READ_TRUE) == holds ? operand_negate(other) : other);
        if (read != READ_OPEN) return read;
    }
    Read read = read_literal(reader, operand_negate(literals.at[0]));
    reader->differences.count = mark;
    if (read == READ_NEEDY) return read;
    return holds ? read_clause(reader, literals, true) : READ_UNKNOWN;
}

static Read read_relation(Reader *reader, const Constraint *constraint, bool holds) {
    const Model *model = reader->model;
    if (kind_is_linear(constraint->kind)) return read_linear(reader, constraint, holds);
    if (constraint->kind == KIND_CLAUSE)
        return read_clause(reader, logic_arguments(model, constraint).literals, holds);
    if (constraint->kind == KIND_XOR)
        return read_xor(reader, logic_arguments(model, constraint).literals, holds);
    if (constraint->kind != KIND_MEMBER) return READ_UNKNOWN;
    MemberArguments member = member_arguments(model, constraint);
    return read_member(reader, member.item, member.set, holds);
}

static Read read_defined_literal(Reader *reader, Operand literal, const Constraint *definer) {
    if (definer->reification != REIFY_ALWAYS)
        return read_relation(reader, definer, operand_equals(literal, definer->enforcer));
    if (definer->kind == KIND_XOR) {
        const Operand *pair = logic_arguments(reader->model, definer).literals.at;
        uint32_t own = operand_variable(pair[1]) == operand_variable(literal);
        return read_literal(reader, operand_equals(pair[own], literal)
                                        ? operand_negate(pair[1 - own])
                                        : pair[1 - own]);
    }
    Form form = {0};
    Read read = read_operand(reader, literal, 1, &form);
    if (read != READ_OPEN) return read;
    return form.count == 0 ? truth(form.constant != 0) : need_value(reader, form.variables[0]);
}

Read read_literal(Reader *reader, Operand literal) {
    uint32_t variable = operand_variable(literal);
    uint32_t definer = reader->unfolding.definers[variable];
    reader->work++;
    if (model_is_fixed(reader->model, literal)) return truth(model_lower(reader->model, literal));
    if (definer == NO_DEFINER || reader->stances[variable] == STANCE_HAS) {
        Read read = read_test(reader, variable, 1);
        return is_decided(read) ? truth((read == READ_TRUE) != operand_is_negated(literal)) : read;
    }
    if (reader_is_lost(reader)) return READ_UNKNOWN;
    reader->depth++;
    Read read = read_defined_literal(reader, literal, &reader->model->constraints.items[definer]);
    reader->depth--;
    return read;
}

Read read_constraint(Reader *reader, const Constraint *constraint) {
    size_t mark = reader->differences.count;
    Read enforced = read_literal(reader, constraint->enforcer);
    reader->differences.count = mark;
    if (enforced == READ_FALSE && constraint->reification == REIFY_IMPLIED) return READ_TRUE;
    if (is_decided(enforced)) return read_relation(reader, constraint, enforced == READ_TRUE);
    return enforced == READ_OPEN ? READ_UNKNOWN : enforced;
}
