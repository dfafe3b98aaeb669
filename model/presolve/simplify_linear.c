// The rules for linears and MEMBER. A linear is brought into canonical form, settled if its bounds
// decide it, and otherwise tightened and propagated. One whose numbers are too large for that is
// left as it is.
#include <assert.h>

#include "model/presolve/simplify.h"

static void sort_terms(Presolver *presolver) {
    WeightedOperandVec *terms = &presolver->terms;
    KeyedVec *order = &presolver->keyed;
    WeightedOperand *unsorted =
        arena_copy(&presolver->arena, terms->items, terms->count, sizeof *terms->items);
    order->count = 0;
    for (uint32_t i = 0; i < terms->count; i++)
        VEC_PUSH(order, (Keyed){unsorted[i].operand.code, i});
    sort_keyed(order->items, order->count);
    terms->count = 0;
    for (size_t i = 0; i < order->count; i++) {
        WeightedOperand term = unsorted[order->items[i].index];
        if (terms->count > 0 && operand_equals(VEC_LAST(terms).operand, term.operand)) {
            term.coefficient += VEC_POP(terms).coefficient;
        }
        if (term.coefficient != 0) VEC_PUSH(terms, term);
    }
}

static bool open_linear(Presolver *presolver, uint32_t index, OpenLinear *linear) {
    const Model *model = presolver->model;
    LinearArguments given = linear_at(presolver, index);
    WeightedOperandVec *terms = &presolver->terms;
    *linear = (OpenLinear){index, constraint_at(presolver, index), terms, given.limit, {0, 0}};
    presolver->credit -= given.terms.count;
    terms->count = 0;
    Wide weight = 0;
    bool is_sorted = true;
    for (size_t i = 0; i < given.terms.count; i++) {
        WeightedOperand term = {given.coefficients.at[i], given.terms.at[i]};
        weight += wide_magnitude(term.coefficient);
        if (weight > LARGEST_WEIGHT) return false;
        if (term.coefficient == 0 || model_is_fixed(model, term.operand)) {
            linear->limit -= (Wide)term.coefficient * model_lower(model, term.operand);
            continue;
        }
        if (operand_is_negated(term.operand)) {
            linear->limit -= term.coefficient;
            term = (WeightedOperand){-term.coefficient, operand_negate(term.operand)};
        }
        is_sorted &= terms->count == 0 || VEC_LAST(terms).operand.code < term.operand.code;
        VEC_PUSH(terms, term);
    }
    if (!is_sorted) sort_terms(presolver);
    return true;
}

static WideRange term_range(const Model *model, WeightedOperand term) {
    Wide at_lower = (Wide)term.coefficient * model_lower(model, term.operand);
    Wide at_upper = (Wide)term.coefficient * model_upper(model, term.operand);
    return term.coefficient > 0 ? (WideRange){at_lower, at_upper} : (WideRange){at_upper, at_lower};
}

static void measure(const Model *model, OpenLinear *linear) {
    linear->activity = (WideRange){0, 0};
    for (size_t i = 0; i < linear->terms->count; i++) {
        WideRange range = term_range(model, linear->terms->items[i]);
        linear->activity.lower += range.lower;
        linear->activity.upper += range.upper;
    }
}

static void negate_sum(OpenLinear *linear) {
    for (size_t i = 0; i < linear->terms->count; i++) linear->terms->items[i].coefficient *= -1;
    linear->limit = -linear->limit;
    linear->activity = (WideRange){-linear->activity.upper, -linear->activity.lower};
}

// Says the same with the opposite relation and the opposite enforcer.
static void negate_equivalence(OpenLinear *linear) {
    assert(linear->constraint->reification == REIFY_EQUIVALENT && "an implication has no converse");
    Constraint *constraint = linear->constraint;
    constraint->enforcer = operand_negate(constraint->enforcer);
    if (constraint->kind == KIND_LINEAR_LE) {
        negate_sum(linear);
        linear->limit--;
    } else {
        constraint->kind = constraint->kind == KIND_LINEAR_EQ ? KIND_LINEAR_NE : KIND_LINEAR_EQ;
    }
}

// Where there is a choice, the first coefficient is positive and the kind is not NE.
static void orient(const Model *model, OpenLinear *linear) {
    Constraint *constraint = linear->constraint;
    bool starts_negative = linear->terms->count > 0 && linear->terms->items[0].coefficient < 0;
    if (constraint->kind != KIND_LINEAR_LE && starts_negative) negate_sum(linear);
    if (constraint->reification != REIFY_EQUIVALENT) return;
    if (model_is_false(model, constraint->enforcer)) {
        negate_equivalence(linear);
        constraint->reification = REIFY_ALWAYS;
        constraint->enforcer = OPERAND_TRUE;
    } else if (constraint->kind == KIND_LINEAR_LE ? starts_negative
                                                  : constraint->kind == KIND_LINEAR_NE) {
        negate_equivalence(linear);
    }
}

// Returns false if the sum cannot equal the limit, and the kind is not LE.
static bool divide_by_common_factor(OpenLinear *linear) {
    int64_t factor = 0;
    for (size_t i = 0; i < linear->terms->count && factor != 1; i++) {
        factor = greatest_common_divisor(linear->terms->items[i].coefficient, factor);
    }
    if (factor <= 1) return true;
    if (linear->constraint->kind != KIND_LINEAR_LE && linear->limit % factor != 0) return false;
    for (size_t i = 0; i < linear->terms->count; i++) linear->terms->items[i].coefficient /= factor;
    linear->limit = wide_divide_down(linear->limit, factor);
    return true;
}

static bool is_unit_pair(const OpenLinear *linear) {
    const WeightedOperand *terms = linear->terms->items;
    return linear->terms->count == 2 && terms[0].coefficient == 1 &&
           magnitude(terms[1].coefficient) == 1;
}

// Whether the holes in two domains keep x - y or x + y from the limit, which is within its bounds.
static bool misses_by_holes(Presolver *presolver, const OpenLinear *linear) {
    const Model *model = presolver->model;
    const WeightedOperand *terms = linear->terms->items;
    if (!is_unit_pair(linear)) return false;
    if (!model_has_holes(model, terms[0].operand) && !model_has_holes(model, terms[1].operand))
        return false;
    Range storage[2];
    IntSet needed =
        int_set_shifted(&presolver->arena, model_domain(model, terms[1].operand, &storage[1]),
                        -terms[1].coefficient, (int64_t)linear->limit);
    return !int_set_overlaps(needed, model_domain(model, terms[0].operand, &storage[0]));
}

static bool settle_by_bounds(Presolver *presolver, OpenLinear *linear) {
    Kind kind = linear->constraint->kind;
    bool is_reachable = divide_by_common_factor(linear);
    measure(presolver->model, linear);
    WideRange activity = linear->activity;
    assert(activity.lower <= activity.upper && "no term has an empty range");
    if (kind == KIND_LINEAR_LE) {
        if (activity.lower <= linear->limit && activity.upper > linear->limit) return false;
        presolver_settle(presolver, linear->index, activity.upper <= linear->limit);
        return true;
    }
    is_reachable &= activity.lower <= linear->limit && linear->limit <= activity.upper;
    is_reachable = is_reachable && !misses_by_holes(presolver, linear);
    if (is_reachable && linear->terms->count > 0) return false;
    presolver_settle(presolver, linear->index, is_reachable == (kind == KIND_LINEAR_EQ));
    return true;
}

// Applies `x in set` or its opposite as far as a domain or a literal can; returns whether it did.
static bool absorb_membership(Presolver *presolver, uint32_t index, Operand operand, IntSet set,
                              bool is_inside) {
    const Model *model = presolver->model;
    const Constraint *constraint = constraint_at(presolver, index);
    Range storage;
    IntSet domain = model_domain(model, operand, &storage);
    bool is_subset = int_set_is_subset(domain, set);
    if (is_subset || !int_set_overlaps(domain, set)) {
        presolver_settle(presolver, index, is_subset == is_inside);
    } else if (model_is_fixed(model, constraint->enforcer)) {
        assert((constraint->reification != REIFY_IMPLIED ||
                model_is_true(model, constraint->enforcer)) &&
               "a false enforcer of an implication says nothing");
        bool is_wanted = model_is_true(model, constraint->enforcer) == is_inside;
        (is_wanted ? presolver_restrict_to : presolver_exclude)(presolver, operand, set);
        presolver_remove(presolver, index);
    } else if (model_is_binary(model, operand)) {
        bool when_true = int_set_contains(set, 1) == is_inside;
        replace_by_literal(presolver, index, when_true ? operand : operand_negate(operand));
    }
    return !is_live(presolver, index);
}

static bool absorb_unary(Presolver *presolver, const OpenLinear *linear) {
    WeightedOperand term = linear->terms->items[0];
    assert(linear->terms->count == 1 && magnitude(term.coefficient) == 1 &&
           "the common factor has been divided out");
    int64_t value = term.coefficient * (int64_t)linear->limit;
    Range range = {value, value};
    if (linear->constraint->kind == KIND_LINEAR_LE) {
        range =
            term.coefficient > 0 ? (Range){-INTEGER_LIMIT, value} : (Range){value, INTEGER_LIMIT};
    }
    return absorb_membership(presolver, linear->index, term.operand, (IntSet){&range, 1},
                             linear->constraint->kind != KIND_LINEAR_NE);
}

// One step of a variable away from its worst value need do no more than close the gap.
static bool tighten_coefficients(const Model *model, OpenLinear *linear) {
    Wide gap = linear->activity.upper - linear->limit;
    assert(linear->constraint->kind == KIND_LINEAR_LE && gap > 0 &&
           "only an inequality that can fail is tightened");
    bool tightened = false;
    for (size_t i = 0; i < linear->terms->count; i++) {
        WeightedOperand *term = &linear->terms->items[i];
        if (magnitude(term->coefficient) <= gap) continue;
        linear->limit -= term_range(model, *term).upper;
        term->coefficient = (int64_t)(term->coefficient > 0 ? gap : -gap);
        linear->limit += term_range(model, *term).upper;
        tightened = true;
    }
    return tightened;
}

// If the only Boolean in an inequality closes the gap alone, it is the enforcer of the rest.
static void extract_enforcer(const Model *model, OpenLinear *linear) {
    assert(linear->constraint->kind == KIND_LINEAR_LE &&
           linear->constraint->reification == REIFY_ALWAYS && "it has no enforcer yet");
    WeightedOperandVec *terms = linear->terms;
    size_t position = terms->count;
    for (size_t i = 0; i < terms->count; i++) {
        if (!model_is_binary(model, terms->items[i].operand)) continue;
        if (position < terms->count) return;
        position = i;
    }
    if (position == terms->count) return;
    WeightedOperand big = terms->items[position];
    if (magnitude(big.coefficient) < linear->activity.upper - linear->limit) return;
    linear->constraint->reification = REIFY_IMPLIED;
    linear->constraint->enforcer = big.coefficient > 0 ? big.operand : operand_negate(big.operand);
    linear->limit -= greatest(big.coefficient, 0);
    for (terms->count--; position < terms->count; position++) {
        terms->items[position] = terms->items[position + 1];
    }
}

static bool has_no_floor(const Model *model, WeightedOperand term) {
    return term.coefficient > 0 ? model_lower(model, term.operand) == -INTEGER_LIMIT
                                : model_upper(model, term.operand) == INTEGER_LIMIT;
}

// For sum <= limit. Nothing is derived from a bound that stands for "unbounded".
static void propagate_bounds(Presolver *presolver, const OpenLinear *linear) {
    const Model *model = presolver->model;
    Wide slack = linear->limit - linear->activity.lower;
    size_t floorless = 0;
    for (size_t i = 0; i < linear->terms->count; i++) {
        floorless += has_no_floor(model, linear->terms->items[i]);
    }
    for (size_t i = 0; i < linear->terms->count && slack >= 0; i++) {
        WeightedOperand term = linear->terms->items[i];
        WideRange range = term_range(model, term);
        if (range.upper - range.lower <= slack || floorless > has_no_floor(model, term)) continue;
        assert(term.coefficient != 0);
        Wide reach = slack / magnitude(term.coefficient);
        int64_t lower = model_lower(model, term.operand);
        int64_t upper = model_upper(model, term.operand);
        presolver_restrict(presolver, term.operand, term.coefficient > 0 ? lower : upper - reach,
                           term.coefficient > 0 ? lower + reach : upper);
    }
}

static void restrict_to_image(Presolver *presolver, Operand target, int64_t sign, Operand source,
                              int64_t offset) {
    Range storage;
    IntSet domain = model_domain(presolver->model, source, &storage);
    presolver_restrict_to(presolver, target,
                          int_set_shifted(&presolver->arena, domain, sign, offset));
}

void match_domains(Presolver *presolver, Operand target, int64_t sign, Operand source,
                   int64_t offset) {
    assert(magnitude(sign) == 1 && "holes carry over only to a shifted or mirrored variable");
    ArenaMark mark = arena_mark(&presolver->arena);
    restrict_to_image(presolver, target, sign, source, offset);
    restrict_to_image(presolver, source, sign, target, -sign * offset);
    arena_release(&presolver->arena, mark);
}

static void propagate(Presolver *presolver, OpenLinear *linear) {
    assert(linear->constraint->reification == REIFY_ALWAYS &&
           linear->constraint->kind != KIND_LINEAR_NE &&
           "bounds follow only from a relation that holds");
    const Model *model = presolver->model;
    const WeightedOperand *terms = linear->terms->items;
    bool is_equality = linear->constraint->kind == KIND_LINEAR_EQ;
    if (is_equality && is_unit_pair(linear) && linear->limit == 0 && terms[1].coefficient < 0) {
        presolver_remove(presolver, linear->index);
        presolver_merge(presolver, terms[0].operand, terms[1].operand);
        return;
    }
    if (!presolver->options->settings.presolve_bounds) return;
    if (is_equality && is_unit_pair(linear) &&
        (model_has_holes(model, terms[0].operand) || model_has_holes(model, terms[1].operand))) {
        match_domains(presolver, terms[0].operand, -terms[1].coefficient, terms[1].operand,
                      (int64_t)linear->limit);
        return;
    }
    propagate_bounds(presolver, linear);
    if (!is_equality) return;
    negate_sum(linear);
    measure(model, linear);
    propagate_bounds(presolver, linear);
}

// Returns false, and stores nothing, if the limit does not fit.
static bool close_linear(Presolver *presolver, const OpenLinear *linear) {
    if (wide_magnitude(linear->limit) > LARGEST_WEIGHT) return false;
    LinearArguments old = linear_at(presolver, linear->index);
    bool is_same = old.terms.count == linear->terms->count && old.limit == linear->limit;
    for (size_t i = 0; is_same && i < old.terms.count; i++) {
        is_same = old.coefficients.at[i] == linear->terms->items[i].coefficient &&
                  operand_equals(old.terms.at[i], linear->terms->items[i].operand);
    }
    if (!is_same)
        presolver_store_terms(presolver, linear->index, linear->terms, (int64_t)linear->limit);
    return true;
}

static inline bool has_canonical_terms(const Presolver *presolver, uint32_t index) {
    LinearArguments linear = linear_at(presolver, index);
    int64_t factor = 0;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        Operand term = linear.terms.at[i];
        if (operand_is_negated(term) || model_is_fixed(presolver->model, term)) return false;
        if (linear.coefficients.at[i] == 0) return false;
        if (i > 0 && linear.terms.at[i - 1].code >= term.code) return false;
        factor = greatest_common_divisor(linear.coefficients.at[i], factor);
    }
    return factor == 1;
}

// Returns whether the linear is gone.
static bool reduce(Presolver *presolver, OpenLinear *linear) {
    const PresolveSettings *settings = &presolver->options->settings;
    if (settle_by_bounds(presolver, linear)) return true;
    if (linear->terms->count == 1) return absorb_unary(presolver, linear);
    if (settings->presolve_coefficients && linear->constraint->kind == KIND_LINEAR_LE &&
        tighten_coefficients(presolver->model, linear) && settle_by_bounds(presolver, linear)) {
        return true;
    }
    return settings->presolve_logic && replace_linear_by_logic(presolver, linear);
}

void simplify_linear(Presolver *presolver, uint32_t index) {
    const Constraint before = *constraint_at(presolver, index);
    OpenLinear linear;
    if (!open_linear(presolver, index, &linear)) return;
    orient(presolver->model, &linear);
    if (reduce(presolver, &linear)) return;
    Constraint *constraint = linear.constraint;
    bool is_bound = constraint->reification == REIFY_ALWAYS && constraint->kind != KIND_LINEAR_NE;
    if (is_bound && constraint->kind == KIND_LINEAR_LE &&
        presolver->options->settings.presolve_coefficients) {
        extract_enforcer(presolver->model, &linear);
    }
    if (!close_linear(presolver, &linear)) {
        *constraint = before;
    } else if (is_bound && constraint->reification != REIFY_ALWAYS) {
        presolver_mark_dirty(presolver, index);
    } else {
        assert(has_canonical_terms(presolver, index) && "the passes rely on the canonical form");
        presolver->constraints.items[index].is_canonical = true;
        if (is_bound) propagate(presolver, &linear);
    }
}

// A set that is one value, or that cuts the domain in two, is better said by a linear.
void simplify_member(Presolver *presolver, uint32_t index) {
    Model *model = presolver->model;
    Constraint constraint = *constraint_at(presolver, index);
    MemberArguments member = member_arguments(model, &constraint);
    Operand operand = member.item;
    if (absorb_membership(presolver, index, operand, member.set, true)) return;
    Range bounds = {model_lower(model, operand), model_upper(model, operand)};
    IntSet set = int_set_intersection(&presolver->arena, member.set, (IntSet){&bounds, 1});
    assert(set.count > 0 && "a set that misses the domain has been settled");
    Range range = set.ranges[0];
    bool is_value = range.lower == range.upper;
    if (set.count > 1 ||
        !(is_value || range.lower == bounds.lower || range.upper == bounds.upper)) {
        return;
    }
    int64_t sign = is_value || range.lower == bounds.lower ? 1 : -1;
    presolver_remove(presolver, index);
    model_post_reified_linear(
        model, is_value ? KIND_LINEAR_EQ : KIND_LINEAR_LE, &(WeightedOperand){sign, operand}, 1,
        sign > 0 ? range.upper : -range.lower, constraint.reification, constraint.enforcer);
}
