#include "prover/tactics.h"

#include "model/edit.h"

enum { MOST_CASES = 20000, MOST_ROUNDS = 4 };

// A search for a contradiction.
typedef struct {
    Logger *logger;
    Source source;
    uint32_t denied;    // a defined LINEAR_LE whose opposite holds, or NO_CONSTRAINT
    OperandVec leading; // to split first, in this order
    OperandVec others;
    uint32_t cases;
} Refutation;

bool apply_source(Logger *logger, Source source) {
    if (source.constraint == NO_CONSTRAINT) return false;
    bool is_linked = source.link != NO_CONSTRAINT;
    bool has_changed = is_linked && logger_apply(logger, source.link);
    if (!logger_apply(logger, source.constraint)) return has_changed;
    if (is_linked) logger_apply(logger, source.link);
    return true;
}

// Sums --------------------------------------------------------------------------------------------

static Wide coefficient_in(LinearArguments linear, uint32_t variable) {
    Wide coefficient = 0;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        if (operand_variable(linear.terms.at[i]) != variable) continue;
        coefficient +=
            (operand_is_negated(linear.terms.at[i]) ? -1 : 1) * (Wide)linear.coefficients.at[i];
    }
    return coefficient;
}

// The least multipliers of two linears by which their widest common variable cancels.
static Range balance(const Logger *logger, LinearArguments one, LinearArguments other) {
    uint32_t widest = 0;
    int64_t width = 0;
    for (uint32_t i = 0; i < one.terms.count; i++) {
        Range bounds = bounds_of(logger_domains(logger), one.terms.at[i]);
        if (bounds.upper - bounds.lower <= width ||
            coefficient_in(other, operand_variable(one.terms.at[i])) == 0)
            continue;
        width = bounds.upper - bounds.lower;
        widest = operand_variable(one.terms.at[i]);
    }
    int64_t in_one = clamp_wide(wide_magnitude(coefficient_in(one, widest)), 1, INT64_MAX);
    int64_t in_other = clamp_wide(wide_magnitude(coefficient_in(other, widest)), 1, INT64_MAX);
    int64_t common = greatest_common_divisor(in_one, in_other);
    return (Range){in_other / common, in_one / common};
}

static bool mentions(LinearArguments linear, Operand operand) {
    return coefficient_in(linear, operand_variable(operand)) != 0;
}

// The parts that may help, which of a long constraint are those with a term of the inequality.
static void list_parts(const Logger *logger, Constraint constraint, LinearArguments row,
                       IndexVec *parts) {
    const Model *model = &logger->verifier.model;
    bool is_by_value = kind_has(constraint.kind, TRAIT_GLOBAL) && row.terms.count > 0;
    uint32_t first = is_by_value ? 2 * operand_variable(row.terms.at[0]) : 0;
    for (uint32_t part = 0; part < (kind_has(constraint.kind, TRAIT_ARITHMETIC) ? 4 : 2); part++)
        VEC_PUSH(parts, first + part);
    if (kind_takes(constraint.kind, SIGNATURE_EXTREME)) {
        OperandSpan items = extreme_arguments(model, &constraint).items;
        for (uint32_t part = 4; part < 2 * items.count; part++) {
            if (mentions(row, items.at[part / 2])) VEC_PUSH(parts, part);
        }
    } else if (constraint.kind == KIND_CLAUSE) {
        OperandSpan literals = logic_arguments(model, &constraint).literals;
        for (uint32_t part = 2; part <= literals.count; part++) {
            if (mentions(row, literals.at[part - 1])) VEC_PUSH(parts, part);
        }
    }
}

bool contradict_inequality(Logger *logger, uint32_t definition, uint32_t constraint) {
    const Model *model = &logger->verifier.model;
    Constraint given = logger_constraint(logger, constraint);
    LinearArguments row = linear_arguments(model, &model->constraints.items[definition]);
    Range multipliers = kind_is_linear(given.kind)
                            ? balance(logger, row, linear_arguments(model, &given))
                            : (Range){1, 1};
    IndexVec parts = {0};
    list_parts(logger, given, row, &parts);
    for (size_t i = 0; i < parts.count && !logger_domains(logger)->is_empty; i++) {
        ScaledPart sum[] = {{multipliers.lower, definition, 1},
                            {multipliers.upper, constraint, parts.items[i]}};
        logger_apply_sum(logger, sum, COUNT_OF(sum));
    }
    VEC_FREE(&parts);
    return logger_domains(logger)->is_empty;
}

bool derive_from_sum(Logger *logger, uint32_t definition, ScaledPartVec *summands) {
    logger_deny(logger, atom_of_literal(logger_constraint(logger, definition).enforcer));
    VEC_PUSH(summands, (ScaledPart){1, definition, 1});
    logger_apply_sum(logger, summands->items, summands->count);
    return logger_close(logger);
}

// Cases -------------------------------------------------------------------------------------------

static bool propagate(Refutation *refutation) {
    Logger *logger = refutation->logger;
    bool has_changed = true;
    for (int round = 0; round < MOST_ROUNDS && has_changed; round++) {
        has_changed =
            refutation->denied != NO_CONSTRAINT && logger_apply(logger, refutation->denied);
        if (refutation->denied != NO_CONSTRAINT && refutation->source.constraint != NO_CONSTRAINT &&
            !logger_domains(logger)->is_empty)
            contradict_inequality(logger, refutation->denied, refutation->source.constraint);
        has_changed |= apply_source(logger, refutation->source);
    }
    return logger_domains(logger)->is_empty;
}

// A leading operand gives up one value at a time. Of the others, the narrowest is halved, at zero
// if it has both signs. Returns false if all are fixed.
static bool choose_case(const Refutation *refutation, Atom *chosen) {
    const Domains *domains = logger_domains(refutation->logger);
    for (size_t i = 0; i < refutation->leading.count; i++) {
        Operand operand = refutation->leading.items[i];
        *chosen = (Atom){lower_of(domains, operand), operand, ATOM_AT_MOST};
        if (!has_one_value(domains, operand)) return true;
    }
    int64_t narrowest = INT64_MAX;
    for (size_t i = 0; i < refutation->others.count; i++) {
        Range bounds = bounds_of(domains, refutation->others.items[i]);
        int64_t width = bounds.upper - bounds.lower;
        if (width == 0 || width >= narrowest) continue;
        narrowest = width;
        int64_t middle = bounds.lower < 0 && bounds.upper >= 0 ? -1 : bounds.lower + width / 2;
        *chosen = (Atom){middle, refutation->others.items[i], ATOM_AT_MOST};
    }
    return narrowest < INT64_MAX;
}

static bool refute_by_cases(Refutation *refutation) {
    for (Atom chosen; ++refutation->cases < MOST_CASES && choose_case(refutation, &chosen);) {
        logger_open(refutation->logger, &chosen, 1);
        if (!propagate(refutation)) refute_by_cases(refutation);
        if (!logger_close(refutation->logger)) return false;
        if (propagate(refutation)) return true;
    }
    return propagate(refutation);
}

// An inequality over names is settled by the values of the variable that they speak of.
static void list_named_variables(Refutation *refutation) {
    const Logger *logger = refutation->logger;
    Constraint denied = logger_constraint(logger, refutation->denied);
    OperandSpan terms = linear_arguments(&logger->verifier.model, &denied).terms;
    if (refutation->source.constraint != NO_CONSTRAINT)
        VEC_APPEND(&refutation->others, terms.at, terms.count);
    for (uint32_t i = 0; i < terms.count; i++) {
        Atom atom = atom_resolve(logger_domains(logger), atom_of_literal(terms.at[i]));
        if (!is_name(logger_domains(logger), terms.at[i]) || atom.comparison < ATOM_EQUAL) continue;
        VEC_PUSH(&refutation->leading, atom.operand);
        return;
    }
}

static bool refute(Logger *logger, Source source, uint32_t denied) {
    Refutation refutation = {logger, source, denied, {0}, {0}, 0};
    if (propagate(&refutation)) return true;
    if (source.constraint != NO_CONSTRAINT) {
        Constraint constraint = logger_constraint(logger, source.constraint);
        constraint_variables(&logger->verifier.model, &constraint, &refutation.others);
        VEC_PUSH(&refutation.leading, constraint.enforcer);
    }
    if (denied != NO_CONSTRAINT) list_named_variables(&refutation);
    bool is_refuted = refute_by_cases(&refutation);
    VEC_FREE(&refutation.leading);
    VEC_FREE(&refutation.others);
    return is_refuted;
}

bool refute_source(Logger *logger, Source source) {
    return refute(logger, source, NO_CONSTRAINT);
}

bool derive_atom(Logger *logger, Atom atom, Source source) {
    if (logger_entails(logger, atom)) return true;
    if (source.constraint != NO_CONSTRAINT &&
        kind_is_reifiable(logger_constraint(logger, source.constraint).kind) &&
        apply_source(logger, source) && logger_entails(logger, atom))
        return true;
    logger_deny(logger, atom);
    refute_source(logger, source);
    return logger_close(logger);
}

bool derive_inequality(Logger *logger, uint32_t definition, Source source) {
    Atom holds = atom_of_literal(logger_constraint(logger, definition).enforcer);
    if (logger_entails(logger, holds)) return true;
    // A row that only ties a variable to its values is quicker without a global constraint.
    if (kind_has(logger_constraint(logger, source.constraint).kind, TRAIT_GLOBAL)) {
        logger_deny(logger, holds);
        refute(logger, source_of(NO_CONSTRAINT), definition);
        if (logger_close(logger)) return true;
    }
    logger_deny(logger, holds);
    refute(logger, source, definition);
    return logger_close(logger);
}
