// Copies the verifier's constraints into the model for the engines, each by its fate, and in a form
// that makes the loader add no variable or inference that a recorder could not follow.
#include "prover/lowering.h"

enum { FEWEST_RECTANGLES_FOR_PROFILE = 3 };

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
static bool is_unnamed_comparison(const Logger *logger, const Constraint *constraint) {
    Atom atom;
    if (!find_equivalent_atom(&logger->verifier.model, constraint, &atom)) return false;
    Atom name = atom_resolve(logger_domains(logger), atom_of_literal(constraint->enforcer));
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

static void carry_over(Lowering *lowering, const Logger *logger, uint32_t number) {
    Model *model = &lowering->model;
    Constraint constraint = logger_constraint(logger, number);
    Fate fate = lowering->fates.items[number];
    if (constraint.kind == KIND_DIFFN) {
        DiffnArguments diffn = diffn_arguments(&logger->verifier.model, &constraint);
        add_profile(model, diffn);
        add_profile(model, (DiffnArguments){diffn.y, diffn.x, diffn.heights, diffn.widths, 0});
        return;
    }
    if (fate != FATE_HALVED && is_unnamed_comparison(logger, &constraint)) {
        add_converse(model, &constraint);
        fate = FATE_HALVED;
    }
    if (fate == FATE_HALVED) constraint.reification = REIFY_IMPLIED;
    bool is_name_for_atom = is_name(logger_domains(logger), constraint.enforcer);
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
    if (count == 2) clause->implied = true;
}

// They are the clauses that are marked as implied.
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
void lowering_build_model(Lowering *lowering, const Logger *logger) {
    Model *model = &lowering->model;
    copy_narrowed_model(logger, model);
    model->constraints.count = 0;
    for (uint32_t i = 0; i < lowering->fates.count; i++) {
        if (lowering->fates.items[i] != FATE_DROPPED) carry_over(lowering, logger, i);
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
