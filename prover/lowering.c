#include "prover/lowering.h"

#include <math.h>

#include "model/edit.h"
#include "propagators/all_different/all_different.h"

enum {
    MOST_SWEEPS = 8,
    LONGEST_XOR = 3,     // with an equivalent enforcer; the loader folds a longer one by itself
    WIDEST_LOOKUP = 128, // the loader lists the results of a division with so few values
    MOST_TASKS_IN_PAIRS = 150,
    FEWEST_RECTANGLES_FOR_PROFILE = 3,
};

Settings lowering_settings(const Settings *given) {
    Settings settings = *given;
    settings.partial_sums = settings.element_positions = settings.value_literals = INT32_MAX;
    settings.cardinality = SUM_PROPAGATOR;
    return settings;
}

void lowering_decide(Lowering *lowering, const Scribe *scribe, uint32_t first, Fate fate) {
    VEC_RESIZE(&lowering->fates, scribe_constraint_count(scribe));
    for (size_t i = first; i < lowering->fates.count; i++) lowering->fates.items[i] = (uint8_t)fate;
}

void copy_narrowed_model(const Scribe *scribe, Model *copy) {
    model_copy(copy, &scribe->verifier.model);
    for (uint32_t i = 0; i < copy->variables.count; i++) {
        Range bounds = bounds_of(scribe_domains(scribe), operand_of(i));
        model_restrict(copy, operand_of(i), bounds.lower, bounds.upper);
    }
}

// Narrowing ---------------------------------------------------------------------------------------

// With one objective, the demand is then met for good.
static void bound_objective(Lowering *lowering, Scribe *scribe) {
    const Model *model = &scribe->verifier.model;
    uint32_t demand = scribe_constraint_count(scribe) - 1;
    LexArguments lex = lex_arguments(model, &model->constraints.items[demand]);
    bool is_alone = lex.left.count == 1;
    Atom better =
        model->strategy.objectives.items[0].maximize
            ? (Atom){model_lower(model, lex.left.at[0]) + is_alone, lex.right.at[0], ATOM_AT_LEAST}
            : (Atom){model_lower(model, lex.right.at[0]) - is_alone, lex.left.at[0], ATOM_AT_MOST};
    if (derive_atom(scribe, better, source_of(demand)) && is_alone)
        lowering->fates.items[demand] = FATE_DROPPED;
}

static void narrow(const Lowering *lowering, Scribe *scribe, const Stop *stop) {
    uint32_t count = scribe_constraint_count(scribe);
    bool has_changed = true;
    for (int sweep = 0; sweep < MOST_SWEEPS && has_changed && !stop_requested(stop); sweep++) {
        has_changed = false;
        for (uint32_t i = 0; i < count; i++) {
            uint32_t number = sweep % 2 == 0 ? count - 1 - i : i;
            if (lowering->fates.items[number] != FATE_DROPPED &&
                kind_is_reifiable(scribe_constraint(scribe, number).kind))
                has_changed |= scribe_apply(scribe, number);
        }
    }
}

// Unfolding ---------------------------------------------------------------------------------------

static bool has_instant_task(const Scribe *scribe, OperandSpan durations) {
    for (uint32_t i = 0; i < durations.count; i++) {
        if (lower_of(scribe_domains(scribe), durations.at[i]) <= 0) return true;
    }
    return false;
}

// Whether the loader has no propagator for it, or would make variables of its own.
static bool needs_unfolding(const Scribe *scribe, const Constraint *constraint) {
    const Model *model = &scribe->verifier.model;
    uint32_t length = constraint_length(model, constraint);
    switch (constraint->kind) {
    case KIND_XOR: return length + (constraint->reification == REIFY_EQUIVALENT) > LONGEST_XOR;
    case KIND_DIVIDE:
    case KIND_MODULO: {
        Range dividend =
            bounds_of(scribe_domains(scribe), binary_arguments(model, constraint).left);
        return dividend.upper - dividend.lower > WIDEST_LOOKUP;
    }
    case KIND_ALL_DIFFERENT: {
        AllDifferentArguments different = all_different_arguments(model, constraint);
        return different.may_repeat.count > 0 &&
               !all_different_suits_values(model, different.items);
    }
    case KIND_DISJUNCTIVE:
        return length <= MOST_TASKS_IN_PAIRS ||
               has_instant_task(scribe, disjunctive_arguments(model, constraint).durations);
    default: return constraint->kind != KIND_CUMULATIVE;
    }
}

// An order between two tasks is needed only where it holds.
static void unfold(Lowering *lowering, Scribe *scribe, uint32_t number) {
    Constraint constraint = scribe_constraint(scribe, number);
    uint32_t first = scribe_constraint_count(scribe);
    if (lowering->fates.items[number] != FATE_POSTED || !needs_unfolding(scribe, &constraint) ||
        !scribe_unfold(scribe, number))
        return;
    bool has_orders = kind_has(constraint.kind, TRAIT_OVERLAP);
    lowering_decide(lowering, scribe, first, FATE_POSTED);
    lowering->fates.items[number] = has_orders ? FATE_IMPLIED : FATE_DROPPED;
    for (uint32_t i = first; i < lowering->fates.count && has_orders; i++) {
        if (scribe_constraint(scribe, i).kind == KIND_LINEAR_LE)
            lowering->fates.items[i] = FATE_HALVED;
    }
}

// Partial sums ------------------------------------------------------------------------------------

// Replaces the terms by a multiple of a new variable, and notes how that is defined.
static bool sum_up(Scribe *scribe, WeightedOperand *terms, size_t count, WeightedOperandVec *sums,
                   ScaledPartVec *definitions) {
    int64_t factor = 0;
    for (size_t i = 0; i < count; i++)
        factor = greatest_common_divisor(terms[i].coefficient, factor);
    for (size_t i = 0; i < count; i++) terms[i].coefficient /= factor;
    Operand sum;
    if (!scribe_define_sum(scribe, terms, count, &sum)) return false;
    VEC_PUSH(sums, (WeightedOperand){factor, sum});
    VEC_PUSH(definitions, (ScaledPart){factor, scribe_constraint_count(scribe) - 1, 0});
    return true;
}

// States a part of a linear again, with the sums in place of their terms. Part 1 follows part 0.
static bool restate(Scribe *scribe, ScaledPart part, WeightedOperandVec *sums,
                    ScaledPartVec *definitions, int64_t limit) {
    for (size_t i = 0; i < sums->count && part.part == 1; i++) sums->items[i].coefficient *= -1;
    for (size_t i = 0; i < definitions->count; i++) definitions->items[i].part = 1 - part.part;
    uint32_t row = scribe_define(scribe, KIND_LINEAR_LE, sums->items, sums->count,
                                 part.part == 1 ? -limit : limit);
    VEC_PUSH(definitions, part);
    bool is_derived = derive_from_sum(scribe, row, definitions);
    definitions->count -= 2;
    return is_derived;
}

// Returns false if the sum is too large, or if it says no more than a clause does.
static bool list_open_terms(const Scribe *scribe, LinearArguments linear, WeightedOperandVec *terms,
                            int64_t *limit) {
    Wide rest = linear.limit;
    Wide lowest = 0;
    Wide highest = 0;
    int64_t lightest = INT64_MAX;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        Range bounds = bounds_of(scribe_domains(scribe), linear.terms.at[i]);
        Wide coefficient = linear.coefficients.at[i];
        if (wide_magnitude(coefficient) > INT32_MAX) return false;
        if (bounds.lower == bounds.upper || coefficient == 0) {
            rest -= coefficient * bounds.lower;
            continue;
        }
        VEC_PUSH(terms, (WeightedOperand){(int64_t)coefficient, linear.terms.at[i]});
        lowest += coefficient * (coefficient > 0 ? bounds.lower : bounds.upper);
        highest += coefficient * (coefficient > 0 ? bounds.upper : bounds.lower);
        lightest = least(lightest, magnitude((int64_t)coefficient));
    }
    *limit = (int64_t)rest;
    return wide_magnitude(rest) <= INTEGER_LIMIT && highest - lightest > rest &&
           lowest + lightest < rest;
}

// As the loader would: a nogood can then speak of a group's total.
static void split_sum(Lowering *lowering, Scribe *scribe, uint32_t number, int64_t fewest_terms) {
    Constraint constraint = scribe_constraint(scribe, number);
    if ((constraint.kind != KIND_LINEAR_LE && constraint.kind != KIND_LINEAR_EQ) ||
        lowering->fates.items[number] != FATE_POSTED ||
        lower_of(scribe_domains(scribe), constraint.enforcer) == 0)
        return;
    WeightedOperandVec terms = {0};
    WeightedOperandVec sums = {0};
    ScaledPartVec definitions = {0};
    int64_t limit = 0;
    uint32_t first = scribe_constraint_count(scribe);
    bool is_split = list_open_terms(scribe, linear_arguments(&scribe->verifier.model, &constraint),
                                    &terms, &limit) &&
                    (int64_t)terms.count >= fewest_terms;
    size_t size = (size_t)ceil(sqrt((double)terms.count));
    for (size_t i = 0; i < terms.count && is_split; i += size)
        is_split =
            sum_up(scribe, terms.items + i,
                   (size_t)least((int64_t)size, (int64_t)(terms.count - i)), &sums, &definitions);
    for (uint32_t part = 0; part <= (constraint.kind == KIND_LINEAR_EQ) && is_split; part++)
        is_split = restate(scribe, (ScaledPart){1, number, part}, &sums, &definitions, limit);
    lowering_decide(lowering, scribe, first, is_split ? FATE_POSTED : FATE_DROPPED);
    if (is_split) lowering->fates.items[number] = FATE_DROPPED;
    VEC_FREE(&terms);
    VEC_FREE(&sums);
    VEC_FREE(&definitions);
}

// The model for the engines -----------------------------------------------------------------------

static void note_source(Lowering *lowering, uint32_t number) {
    while (lowering->sources.count < lowering->model.constraints.count)
        VEC_PUSH(&lowering->sources, source_of(number));
}

// The rectangles may not be taller together than the room across the axis.
static void add_profile(Model *model, DiffnArguments diffn) {
    Range room = {INTEGER_LIMIT, -INTEGER_LIMIT};
    for (uint32_t i = 0; i < diffn.x.count; i++) {
        if (model_lower(model, diffn.widths.at[i]) < 0 ||
            model_lower(model, diffn.heights.at[i]) < 0)
            return;
        room.lower = least(room.lower, model_lower(model, diffn.y.at[i]));
        room.upper = greatest(room.upper, model_upper(model, diffn.y.at[i]) +
                                              model_upper(model, diffn.heights.at[i]));
    }
    if (diffn.x.count < FEWEST_RECTANGLES_FOR_PROFILE || room.upper - room.lower >= INTEGER_LIMIT)
        return;
    Operand *presences = NEW_ARRAY(Operand, diffn.x.count);
    CumulativeArguments profile = {diffn.x,
                                   diffn.widths,
                                   diffn.heights,
                                   {presences, diffn.x.count},
                                   model_constant(model, room.upper - room.lower)};
    model_add_cumulative(model, KIND_CUMULATIVE, profile);
    VEC_LAST(&model->constraints).implied = true;
    memory_free(presences);
}

// The loader would make the enforcer of such a comparison its literal, as the verifier does a name.
static bool is_unnamed_comparison(const Scribe *scribe, const Constraint *constraint) {
    const Model *model = &scribe->verifier.model;
    if (constraint->reification != REIFY_EQUIVALENT || !kind_is_linear(constraint->kind))
        return false;
    LinearArguments linear = linear_arguments(model, constraint);
    if (linear.terms.count != 1 || wide_magnitude(linear.coefficients.at[0]) != 1 ||
        wide_magnitude(linear.limit) > INTEGER_LIMIT)
        return false;
    Atom name = atom_resolve(scribe_domains(scribe), atom_of_literal(constraint->enforcer));
    int64_t sign = linear.coefficients.at[0];
    Atom atom = {sign * linear.limit, linear.terms.at[0], sign > 0 ? ATOM_AT_MOST : ATOM_AT_LEAST};
    if (constraint->kind != KIND_LINEAR_LE)
        atom.comparison = constraint->kind == KIND_LINEAR_EQ ? ATOM_EQUAL : ATOM_DIFFERENT;
    return name.value != atom.value || name.comparison != atom.comparison ||
           !operand_equals(name.operand, atom.operand);
}

static void add_converse(Model *model, const Constraint *comparison) {
    LinearArguments linear = linear_arguments(model, comparison);
    WeightedOperand term = {linear.coefficients.at[0], linear.terms.at[0]};
    Kind opposite = comparison->kind == KIND_LINEAR_EQ ? KIND_LINEAR_NE : KIND_LINEAR_EQ;
    if (comparison->kind == KIND_LINEAR_LE) {
        opposite = KIND_LINEAR_LE;
        term.coefficient *= -1;
        linear.limit = -linear.limit - 1;
    }
    model_post_linear(model, opposite, &term, 1, linear.limit,
                      operand_negate(comparison->enforcer));
}

static void carry_over(Lowering *lowering, const Scribe *scribe, uint32_t number) {
    Model *model = &lowering->model;
    Constraint constraint = scribe_constraint(scribe, number);
    Fate fate = lowering->fates.items[number];
    if (constraint.kind == KIND_DIFFN) {
        DiffnArguments diffn = diffn_arguments(&scribe->verifier.model, &constraint);
        add_profile(model, diffn);
        add_profile(model, (DiffnArguments){diffn.y, diffn.x, diffn.heights, diffn.widths, 0});
        return;
    }
    if (fate != FATE_HALVED && is_unnamed_comparison(scribe, &constraint)) {
        add_converse(model, &constraint);
        fate = FATE_HALVED;
    }
    if (fate == FATE_HALVED) constraint.reification = REIFY_IMPLIED;
    bool is_name_for_atom = is_name(scribe_domains(scribe), constraint.enforcer);
    if (model_is_true(model, constraint.enforcer) && !is_name_for_atom) {
        constraint.reification = REIFY_ALWAYS;
        constraint.enforcer = OPERAND_TRUE;
    }
    if (!kind_has(constraint.kind, TRAIT_GLOBAL | TRAIT_ELEMENT))
        constraint.strength = STRENGTH_DEFAULT;
    constraint_set_encoding(&constraint, SUM_AUTO);
    constraint.implied = fate == FATE_IMPLIED;
    if (constraint.kind == KIND_DISJUNCTIVE) {
        // The orders see to the tasks that take no time.
        DisjunctiveArguments tasks = disjunctive_arguments(model, &constraint);
        tasks.strict = true;
        model_add_disjunctive(model, KIND_DISJUNCTIVE, tasks);
        VEC_LAST(&model->constraints).implied = constraint.implied;
    } else {
        VEC_PUSH(&model->constraints, constraint);
    }
}

// Whether nothing but the clause needs the literal to be true, and it only enforces constraints.
static bool only_enforces(const Lowering *lowering, Operand literal, uint32_t clause) {
    IndexSpan uses = adjacent_to(&lowering->occurrences, operand_variable(literal));
    for (uint32_t i = 0; i < uses.count; i++) {
        const Constraint *use = &lowering->model.constraints.items[uses.at[i]];
        bool is_repeated = i > 0 && uses.at[i] == uses.at[i - 1];
        if (is_repeated || (uses.at[i] != clause && (use->reification != REIFY_IMPLIED ||
                                                     !operand_equals(use->enforcer, literal))))
            return false;
    }
    return true;
}

// Of a clause `a or b`, where both only enforce constraints, b becomes the negation of a. So the
// two orders of a pair of tasks share a literal.
static void merge_alternatives(Lowering *lowering, uint32_t number) {
    Model *model = &lowering->model;
    Constraint *clause = &model->constraints.items[number];
    if (clause->kind != KIND_CLAUSE || clause->reification != REIFY_ALWAYS) return;
    OperandSpan literals = logic_arguments(model, clause).literals;
    Operand open[2];
    size_t count = 0;
    for (uint32_t i = 0; i < literals.count; i++) {
        if (model_is_false(model, literals.at[i])) continue;
        if (count == 2 || model_is_true(model, literals.at[i]) ||
            !only_enforces(lowering, literals.at[i], number))
            return;
        open[count++] = literals.at[i];
    }
    IndexSpan uses = count == 2 ? adjacent_to(&lowering->occurrences, operand_variable(open[1]))
                                : (IndexSpan){0};
    for (uint32_t i = 0; i < uses.count; i++) {
        Constraint *use = &model->constraints.items[uses.at[i]];
        if (use == clause) continue;
        use->enforcer = operand_negate(open[0]);
        lowering->sources.items[uses.at[i]].link = lowering->sources.items[number].constraint;
    }
    if (count == 2) clause->redundant = clause->implied = true;
}

static void drop_merged_clauses(Lowering *lowering) {
    Model *model = &lowering->model;
    size_t kept = 0;
    for (size_t i = 0; i < model->constraints.count; i++) {
        Constraint constraint = model->constraints.items[i];
        if (constraint.kind == KIND_CLAUSE && constraint.implied) continue;
        model->constraints.items[kept] = constraint;
        lowering->sources.items[kept++] = lowering->sources.items[i];
    }
    model->constraints.count = lowering->sources.count = kept;
}

// Fixing the variables that nothing mentions any more spares the engines from deciding them.
static void build_model(Lowering *lowering, const Scribe *scribe) {
    Model *model = &lowering->model;
    copy_narrowed_model(scribe, model);
    model->constraints.count = 0;
    for (uint32_t i = 0; i < lowering->fates.count; i++) {
        if (lowering->fates.items[i] != FATE_DROPPED) carry_over(lowering, scribe, i);
        note_source(lowering, i);
    }
    lowering->occurrences = occurrence_index_new(model);
    for (uint32_t i = 0; i < model->constraints.count; i++) merge_alternatives(lowering, i);
    drop_merged_clauses(lowering);
    occurrence_index_free(&lowering->occurrences);
    lowering->occurrences = occurrence_index_new(model);
    for (uint32_t i = 0; i < model->variables.count; i++) {
        int64_t lower = model_lower(model, operand_of(i));
        if (occurrence_count(&lowering->occurrences, i) == 0)
            model_restrict(model, operand_of(i), lower, lower);
    }
}

// The loader takes no automaton without items.
static void settle_empty_constraints(Lowering *lowering, Scribe *scribe) {
    for (uint32_t i = 0; i < scribe_constraint_count(scribe); i++) {
        Constraint constraint = scribe_constraint(scribe, i);
        if ((constraint.kind != KIND_REGULAR && constraint.kind != KIND_MDD) ||
            constraint_length(&scribe->verifier.model, &constraint) > 0)
            continue;
        scribe_apply(scribe, i);
        lowering->fates.items[i] = FATE_DROPPED;
    }
}

void lowering_init(Lowering *lowering, Scribe *scribe, const Settings *given, const Stop *stop) {
    *lowering = (Lowering){0};
    lowering_decide(lowering, scribe, 0, FATE_POSTED);
    if (scribe->has_demand) bound_objective(lowering, scribe);
    settle_empty_constraints(lowering, scribe);
    narrow(lowering, scribe, stop);
    uint32_t count = scribe_constraint_count(scribe);
    if (given->presolve_machines) lower_machines(lowering, scribe, stop);
    for (uint32_t i = 0; i < count && !stop_requested(stop); i++) unfold(lowering, scribe, i);
    count = scribe_constraint_count(scribe);
    for (uint32_t i = 0; i < count; i++) split_sum(lowering, scribe, i, given->partial_sums);
    build_model(lowering, scribe);
}

void lowering_free(Lowering *lowering) {
    model_free(&lowering->model);
    VEC_FREE(&lowering->sources);
    VEC_FREE(&lowering->fates);
    occurrence_index_free(&lowering->occurrences);
}
