// Relaxations of logic and arithmetic, and the table of all relaxations.
#include <assert.h>

#include "lp/relaxer.h"
#include "model/arguments.h"

// A variable gets a column for each value if the model compares it with this share of them.
enum { VALUES_PER_COMPARISON = 4 };

static Affine enforcer_of(Relaxer *relaxer, const Constraint *constraint) {
    return relaxer_column(relaxer, constraint->enforcer);
}

static void relax_clause(Relaxer *relaxer, const Constraint *constraint) {
    LogicArguments logic = logic_arguments(relaxer->model, constraint);
    OperandSpan literals = logic.literals;
    for (uint32_t i = 0; i < literals.count; i++) relaxer_add(relaxer, -1, literals.at[i]);
    relaxer_add(relaxer, 1, constraint->enforcer);
    draft_finish(relaxer->program, ROW_LAZY);
    for (uint32_t i = 0; i < literals.count && constraint->reification == REIFY_EQUIVALENT; i++) {
        relaxer_add(relaxer, 1, literals.at[i]);
        relaxer_add(relaxer, -1, constraint->enforcer);
        draft_finish(relaxer->program, ROW_LAZY);
    }
}

static void relax_at_most_one(Relaxer *relaxer, const Constraint *constraint) {
    LogicArguments logic = logic_arguments(relaxer->model, constraint);
    for (uint32_t i = 0; i < logic.literals.count; i++)
        relaxer_add(relaxer, 1, logic.literals.at[i]);
    relaxer_allow(relaxer, 1);
    draft_finish(relaxer->program, ROW_LAZY);
}

// Drafts sum <= limit, or with the sign -1, sum >= limit.
static void draft_linear(Relaxer *relaxer, LinearArguments linear, int sign) {
    for (uint32_t i = 0; i < linear.terms.count; i++)
        relaxer_add(relaxer, sign * (Wide)linear.coefficients.at[i], linear.terms.at[i]);
    draft_add(relaxer->program, -sign * (Wide)linear.limit, affine_constant(1));
}

static void finish_enforced(Relaxer *relaxer, Affine enforcer) {
    draft_enforce(relaxer->program, enforcer);
    draft_finish(relaxer->program, ROW_LAZY);
}

static void relax_enforced_equation(Relaxer *relaxer, LinearArguments linear, Affine enforcer) {
    for (int sign = -1; sign <= 1; sign += 2) {
        draft_linear(relaxer, linear, sign);
        finish_enforced(relaxer, enforcer);
    }
}

static bool is_comparison(const Model *model, const Constraint *constraint) {
    return kind_is_linear(constraint->kind) && constraint->reification != REIFY_ALWAYS &&
           constraint_length(model, constraint) == 1;
}

// The enforcer is at most, or exactly, the sum of the values that satisfy the comparison.
static void relax_comparison(Relaxer *relaxer, const Constraint *constraint,
                             LinearArguments linear) {
    Choices choices = relaxer_choices(relaxer, linear.terms.at[0]);
    assert(choices.count > 0 && "with no values listed, the row would forbid the enforcer");
    for (size_t i = 0; i < choices.count; i++) {
        Wide excess = (Wide)linear.coefficients.at[0] * choices.items[i].value - linear.limit;
        bool holds = constraint->kind == KIND_LINEAR_LE
                         ? excess <= 0
                         : (excess == 0) == (constraint->kind == KIND_LINEAR_EQ);
        if (holds) draft_add(relaxer->program, -1, choices.items[i].taken);
    }
    relaxer_add(relaxer, 1, constraint->enforcer);
    bool is_exact = constraint->reification == REIFY_EQUIVALENT;
    draft_finish(relaxer->program, is_exact ? ROW_EQUATION : ROW_LAZY);
}

// A literal for `x = k` is that value's own column, so it needs no row.
static bool is_value_literal(Relaxer *relaxer, const Constraint *constraint,
                             LinearArguments linear) {
    if (constraint->kind == KIND_LINEAR_LE || constraint->reification != REIFY_EQUIVALENT ||
        linear.coefficients.at[0] != 1 ||
        !model_domain_contains(relaxer->model, linear.terms.at[0], linear.limit))
        return false;
    Affine enforcer = enforcer_of(relaxer, constraint);
    Affine equal =
        relaxer->source.equals(relaxer->source.context, linear.terms.at[0], linear.limit);
    return equal.sign != 0 && enforcer.sign != 0 && equal.column == enforcer.column;
}

static void relax_linear(Relaxer *relaxer, const Constraint *constraint) {
    LinearArguments linear = linear_arguments(relaxer->model, constraint);
    Kind kind = constraint->kind;
    if (constraint->reification == REIFY_ALWAYS) {
        if (kind == KIND_LINEAR_NE) return;
        draft_linear(relaxer, linear, 1);
        draft_finish(relaxer->program, kind == KIND_LINEAR_EQ ? ROW_EQUATION : ROW_INEQUALITY);
        return;
    }
    if (is_comparison(relaxer->model, constraint) &&
        relaxer->has_values[operand_variable(linear.terms.at[0])]) {
        if (!is_value_literal(relaxer, constraint, linear))
            relax_comparison(relaxer, constraint, linear);
        return;
    }
    Affine enforcer = enforcer_of(relaxer, constraint);
    bool has_converse = constraint->reification == REIFY_EQUIVALENT;
    if (kind == KIND_LINEAR_EQ) relax_enforced_equation(relaxer, linear, enforcer);
    if (kind == KIND_LINEAR_NE && has_converse)
        relax_enforced_equation(relaxer, linear, affine_complement(enforcer));
    if (kind != KIND_LINEAR_LE) return;
    draft_linear(relaxer, linear, 1);
    finish_enforced(relaxer, enforcer);
    if (!has_converse) return;
    draft_linear(relaxer, linear, -1);
    relaxer_allow(relaxer, -1);
    finish_enforced(relaxer, affine_complement(enforcer));
}

static void relax_member(Relaxer *relaxer, const Constraint *constraint) {
    MemberArguments member = member_arguments(relaxer->model, constraint);
    if (!relaxer->has_values[operand_variable(member.item)]) return;
    Choices choices = relaxer_choices(relaxer, member.item);
    assert(choices.count > 0 && "with no values listed, the row would forbid the enforcer");
    for (size_t i = 0; i < choices.count; i++) {
        if (int_set_contains(member.set, choices.items[i].value))
            draft_add(relaxer->program, -1, choices.items[i].taken);
    }
    relaxer_add(relaxer, 1, constraint->enforcer);
    bool is_exact = constraint->reification == REIFY_EQUIVALENT;
    draft_finish(relaxer->program, is_exact ? ROW_EQUATION : ROW_LAZY);
}

// sign * item <= sign * result for each item; and the result exceeds the least that it could be by
// no more than the items do together.
static void relax_extreme(Relaxer *relaxer, const Constraint *constraint) {
    ExtremeArguments extreme = extreme_arguments(relaxer->model, constraint);
    const Model *model = relaxer->model;
    int sign = constraint->kind == KIND_MAXIMUM ? 1 : -1;
    OperandSpan items = extreme.items;
    int64_t floor = -INTEGER_LIMIT;
    for (uint32_t i = 0; i < items.count; i++) {
        relaxer_add(relaxer, sign, items.at[i]);
        relaxer_add(relaxer, -sign, extreme.result);
        draft_finish(relaxer->program, ROW_LAZY);
    }
    for (uint32_t i = 0; i < items.count; i++) {
        Operand item = items.at[i];
        int64_t lowest = sign > 0 ? model_lower(model, item) : -model_upper(model, item);
        floor = greatest(floor, lowest);
        relaxer_add(relaxer, -sign, item);
        relaxer_allow(relaxer, -lowest);
    }
    relaxer_add(relaxer, sign, extreme.result);
    relaxer_allow(relaxer, floor);
    draft_finish(relaxer->program, ROW_LAZY);
}

static void relax_absolute(Relaxer *relaxer, const Constraint *constraint) {
    UnaryArguments absolute = unary_arguments(relaxer->model, constraint);
    for (int sign = -1; sign <= 1; sign += 2) {
        relaxer_add(relaxer, sign, absolute.input);
        relaxer_add(relaxer, -1, absolute.result);
        draft_finish(relaxer->program, ROW_LAZY);
    }
}

// (x - a)(y - b) has a known sign at each corner (a, b) of the bounds (McCormick, 1976).
static void relax_times(Relaxer *relaxer, const Constraint *constraint) {
    BinaryArguments times = binary_arguments(relaxer->model, constraint);
    const Model *model = relaxer->model;
    Operand left = times.left;
    Operand right = times.right;
    for (unsigned corner = 0; corner < 4; corner++) {
        bool is_left_high = corner & 1U;
        bool is_right_high = corner & 2U;
        int64_t left_end = is_left_high ? model_upper(model, left) : model_lower(model, left);
        int64_t right_end = is_right_high ? model_upper(model, right) : model_lower(model, right);
        Wide sign = is_left_high == is_right_high ? -1 : 1;
        relaxer_add(relaxer, sign, times.result);
        relaxer_add(relaxer, -sign * right_end, left);
        relaxer_add(relaxer, -sign * left_end, right);
        draft_add(relaxer->program, sign * left_end, affine_constant(right_end));
        draft_finish(relaxer->program, ROW_LAZY);
    }
}

// The first pass finds the variables that are read by value, which the second then builds on.
static Relaxation *const RELAXATIONS[][KIND_TOTAL] = {
    {[KIND_ELEMENT] = relax_element,
     [KIND_ELEMENT_CONSTANT] = relax_element_constant,
     [KIND_ALL_DIFFERENT] = relax_all_different,
     [KIND_INVERSE] = relax_inverse,
     [KIND_CIRCUIT] = relax_circuit,
     [KIND_SUBCIRCUIT] = relax_circuit},
    {[KIND_CLAUSE] = relax_clause,
     [KIND_AT_MOST_ONE] = relax_at_most_one,
     [KIND_LINEAR_LE] = relax_linear,
     [KIND_LINEAR_EQ] = relax_linear,
     [KIND_LINEAR_NE] = relax_linear,
     [KIND_MEMBER] = relax_member,
     [KIND_TIMES] = relax_times,
     [KIND_ABSOLUTE] = relax_absolute,
     [KIND_MAXIMUM] = relax_extreme,
     [KIND_MINIMUM] = relax_extreme}};

static void list_values_of_compared_variables(Relaxer *relaxer, size_t most_entries) {
    const Model *model = relaxer->model;
    uint32_t *comparisons = NEW_ARRAY(uint32_t, model->variables.count);
    for (size_t i = 0; i < model->constraints.count; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        if (is_comparison(model, constraint))
            comparisons[operand_variable(linear_arguments(model, constraint).terms.at[0])]++;
        if (constraint->kind == KIND_MEMBER)
            comparisons[operand_variable(member_arguments(model, constraint).item)]++;
    }
    for (uint32_t i = 0; i < model->variables.count; i++) {
        uint64_t affordable = (uint64_t)comparisons[i] * VALUES_PER_COMPARISON;
        if (affordable > 0 && model_domain_size(model, operand_of(i)) <= affordable &&
            relaxer->program->entries.count < most_entries)
            relaxer_choices(relaxer, operand_of(i));
    }
    memory_free(comparisons);
}

void relax_model(LinearProgram *program, const Model *model, ColumnSource source,
                 size_t most_entries) {
    Relaxer relaxer = {program, model, source, NEW_ARRAY(bool, model->variables.count), {0}};
    list_values_of_compared_variables(&relaxer, most_entries);
    for (size_t pass = 0; pass < COUNT_OF(RELAXATIONS); pass++) {
        for (size_t i = 0; i < model->constraints.count; i++) {
            const Constraint *constraint = &model->constraints.items[i];
            Relaxation *relax = RELAXATIONS[pass][constraint->kind];
            if (!relax || program->entries.count >= most_entries) continue;
            ArenaMark mark = arena_mark(&relaxer.scratch);
            program->origin = (uint32_t)i;
            relax(&relaxer, constraint);
            assert(program->draft.columns.count == 0 && program->draft.limit == 0 &&
                   "a relaxation finishes every row that it starts");
            arena_release(&relaxer.scratch, mark);
        }
    }
    memory_free(relaxer.has_values);
    arena_free(&relaxer.scratch);
}

static bool is_relaxed_whole(const Constraint *constraint) {
    switch (constraint->kind) {
    case KIND_LINEAR_LE:
    case KIND_LINEAR_EQ: return constraint->reification == REIFY_ALWAYS;
    case KIND_AT_MOST_ONE:
    case KIND_ELEMENT_CONSTANT:
    case KIND_ALL_DIFFERENT:
    case KIND_CIRCUIT: return true;
    default: return false;
    }
}

double relaxed_part(const Model *model) {
    double kept = 1;
    for (size_t i = 0; i < model->constraints.count; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        kept += constraint->kind == KIND_CLAUSE ? 0.5 : is_relaxed_whole(constraint);
    }
    return kept / (double)(model->constraints.count + 1);
}
