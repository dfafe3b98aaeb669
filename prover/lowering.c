#include "prover/lowering.h"

#include "model/edit.h"
#include "propagators/all_different/all_different.h"
#include "propagators/scheduling/tasks.h"

enum {
    MOST_SWEEPS = 8,
    LONGEST_XOR = 3,     // with an equivalent enforcer; the loader folds a longer one by itself
    WIDEST_LOOKUP = 128, // the loader lists the results of a division with so few values
};

Settings lowering_settings(const Settings *given) {
    Settings settings = *given;
    settings.partial_sums = settings.element_positions = settings.value_literals = INT32_MAX;
    settings.cardinality = SUM_PROPAGATOR;
    return settings;
}

void lowering_decide(Lowering *lowering, const Logger *logger, uint32_t first, Fate fate) {
    VEC_RESIZE(&lowering->fates, logger_constraint_count(logger));
    for (size_t i = first; i < lowering->fates.count; i++) lowering->fates.items[i] = (uint8_t)fate;
}

void copy_narrowed_model(const Logger *logger, Model *copy) {
    model_copy(copy, &logger->verifier.model);
    for (uint32_t i = 0; i < copy->variables.count; i++) {
        Range bounds = bounds_of(logger_domains(logger), operand_of(i));
        model_restrict(copy, operand_of(i), bounds.lower, bounds.upper);
    }
}

// Narrowing ---------------------------------------------------------------------------------------

// With one objective, the demand is then met for good.
static void bound_objective(Lowering *lowering, Logger *logger) {
    const Model *model = &logger->verifier.model;
    uint32_t demand = logger_constraint_count(logger) - 1;
    LexArguments lex = lex_arguments(model, &model->constraints.items[demand]);
    bool is_alone = lex.left.count == 1;
    Atom better =
        model->strategy.objectives.items[0].maximize
            ? (Atom){model_lower(model, lex.left.at[0]) + is_alone, lex.right.at[0], ATOM_AT_LEAST}
            : (Atom){model_lower(model, lex.right.at[0]) - is_alone, lex.left.at[0], ATOM_AT_MOST};
    if (derive_atom(logger, better, source_of(demand)) && is_alone)
        lowering->fates.items[demand] = FATE_DROPPED;
}

static void narrow(const Lowering *lowering, Logger *logger, const Stop *stop) {
    uint32_t count = logger_constraint_count(logger);
    bool has_changed = true;
    for (int sweep = 0; sweep < MOST_SWEEPS && has_changed && !stop_requested(stop); sweep++) {
        has_changed = false;
        for (uint32_t i = 0; i < count; i++) {
            uint32_t number = sweep % 2 == 0 ? count - 1 - i : i;
            if (lowering->fates.items[number] != FATE_DROPPED &&
                kind_is_reifiable(logger_constraint(logger, number).kind))
                has_changed |= logger_apply(logger, number);
        }
    }
}

// Unfolding ---------------------------------------------------------------------------------------

static bool has_instant_task(const Logger *logger, OperandSpan durations) {
    for (uint32_t i = 0; i < durations.count; i++) {
        if (lower_of(logger_domains(logger), durations.at[i]) <= 0) return true;
    }
    return false;
}

// Whether the loader has no propagator for it, or would make variables of its own.
static bool needs_unfolding(const Logger *logger, const Constraint *constraint) {
    const Model *model = &logger->verifier.model;
    uint32_t length = constraint_length(model, constraint);
    switch (constraint->kind) {
    case KIND_XOR: return length + (constraint->reification == REIFY_EQUIVALENT) > LONGEST_XOR;
    case KIND_DIVIDE:
    case KIND_MODULO: {
        Range dividend =
            bounds_of(logger_domains(logger), binary_arguments(model, constraint).left);
        return dividend.upper - dividend.lower > WIDEST_LOOKUP;
    }
    case KIND_ALL_DIFFERENT: {
        AllDifferentArguments different = all_different_arguments(model, constraint);
        return different.may_repeat.count > 0 &&
               !all_different_suits_values(model, different.items);
    }
    case KIND_DISJUNCTIVE:
        return length <= MOST_TASKS_IN_PAIRS ||
               has_instant_task(logger, disjunctive_arguments(model, constraint).durations);
    default: return constraint->kind != KIND_CUMULATIVE;
    }
}

// An order between two tasks is needed only where it holds.
static void unfold(Lowering *lowering, Logger *logger, uint32_t number) {
    Constraint constraint = logger_constraint(logger, number);
    uint32_t first = logger_constraint_count(logger);
    if (lowering->fates.items[number] != FATE_POSTED || !needs_unfolding(logger, &constraint) ||
        !logger_unfold(logger, number))
        return;
    bool has_orders = kind_has(constraint.kind, TRAIT_OVERLAP);
    lowering_decide(lowering, logger, first, FATE_POSTED);
    lowering->fates.items[number] = has_orders ? FATE_IMPLIED : FATE_DROPPED;
    for (uint32_t i = first; i < lowering->fates.count && has_orders; i++) {
        if (logger_constraint(logger, i).kind == KIND_LINEAR_LE)
            lowering->fates.items[i] = FATE_HALVED;
    }
}

// The loader takes no automaton without items.
static void settle_empty_constraints(Lowering *lowering, Logger *logger) {
    for (uint32_t i = 0; i < logger_constraint_count(logger); i++) {
        Constraint constraint = logger_constraint(logger, i);
        if ((constraint.kind != KIND_REGULAR && constraint.kind != KIND_MDD) ||
            constraint_length(&logger->verifier.model, &constraint) > 0)
            continue;
        logger_apply(logger, i);
        lowering->fates.items[i] = FATE_DROPPED;
    }
}

void lowering_init(Lowering *lowering, Logger *logger, const Settings *given, const Stop *stop) {
    *lowering = (Lowering){0};
    lowering_decide(lowering, logger, 0, FATE_POSTED);
    if (logger->has_demand) bound_objective(lowering, logger);
    settle_empty_constraints(lowering, logger);
    narrow(lowering, logger, stop);
    uint32_t count = logger_constraint_count(logger);
    if (given->presolve_machines) lower_machines(lowering, logger, stop);
    for (uint32_t i = 0; i < count && !stop_requested(stop); i++) unfold(lowering, logger, i);
    count = logger_constraint_count(logger);
    for (uint32_t i = 0; i < count; i++)
        lower_to_partial_sums(lowering, logger, i, given->partial_sums);
    lowering_build_model(lowering, logger);
}

void lowering_free(Lowering *lowering) {
    model_free(&lowering->model);
    VEC_FREE(&lowering->sources);
    VEC_FREE(&lowering->fates);
    occurrence_index_free(&lowering->occurrences);
}
