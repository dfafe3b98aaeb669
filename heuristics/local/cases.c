// A *case* is an equation that must hold under a condition. A variable that is in the cases of a
// condition and of its negation is defined by the two.
#include "heuristics/local/reformulation.h"
#include "model/arguments.h"

typedef struct {
    Model *model;
    const Definitions *definitions;
    PairMap cases; // from a condition and a variable to a constraint
    bool *is_defined;
    WeightedOperandVec terms;
} CaseFinder;

// A comparison that leaves a variable only its least value is one too.
static bool is_equation(const Model *model, const Constraint *constraint) {
    if (constraint->kind != KIND_LINEAR_LE) return constraint->kind == KIND_LINEAR_EQ;
    LinearArguments linear = linear_arguments(model, constraint);
    return linear.terms.count == 1 && linear.coefficients.at[0] == 1 &&
           linear.limit == model_lower(model, linear.terms.at[0]);
}

static Operand solve_for(CaseFinder *finder, uint32_t index, Operand variable) {
    LinearArguments linear =
        linear_arguments(finder->model, &finder->model->constraints.items[index]);
    int64_t own = 0;
    finder->terms.count = 0;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        if (own == 0 && operand_equals(linear.terms.at[i], variable)) {
            own = linear.coefficients.at[i];
        } else {
            VEC_PUSH(&finder->terms,
                     (WeightedOperand){linear.coefficients.at[i], linear.terms.at[i]});
        }
    }
    return define_remainder(finder->model, &finder->terms, own, linear.limit);
}

static void note_case(CaseFinder *finder, Operand condition, uint32_t index) {
    Model *model = finder->model;
    if (!is_equation(model, &model->constraints.items[index])) return;
    LinearArguments linear = linear_arguments(model, &model->constraints.items[index]);
    for (uint32_t i = linear.terms.count; i-- > 0;) {
        Operand term = linear.terms.at[i];
        uint32_t variable = operand_variable(term);
        if (magnitude(linear.coefficients.at[i]) != 1 || operand_is_negated(term) ||
            model_is_fixed(model, term) || finder->is_defined[variable] ||
            finder->definitions->definers[variable] != NO_DEFINER)
            continue;
        uint32_t other = pair_map_get(&finder->cases, operand_negate(condition).code, variable);
        pair_map_put(&finder->cases, condition.code, variable, index);
        if (other == PAIR_MAP_ABSENT) continue;
        finder->is_defined[variable] = true;
        Operand then = solve_for(finder, index, term);
        post_if_then_else(model, condition, then, solve_for(finder, other, term), term);
        return;
    }
}

// A clause of two literals needs each unless the other is true.
static void note_needed(CaseFinder *finder, Operand needed, Operand other) {
    uint32_t definer = finder->definitions->definers[operand_variable(needed)];
    if (definer != NO_DEFINER &&
        operand_equals(finder->model->constraints.items[definer].enforcer, needed))
        note_case(finder, operand_negate(other), definer);
}

void define_by_cases(Model *model, const Definitions *definitions) {
    CaseFinder finder = {model, definitions, .is_defined = NEW_ARRAY(bool, model->variables.count)};
    for (uint32_t i = 0, count = (uint32_t)model->constraints.count; i < count; i++) {
        Constraint constraint = model->constraints.items[i];
        if (constraint.reification != REIFY_ALWAYS) {
            if (definitions->outputs[i] == 0) note_case(&finder, constraint.enforcer, i);
        } else if (constraint.kind == KIND_CLAUSE && constraint_length(model, &constraint) == 2) {
            const Operand *literals = logic_arguments(model, &constraint).literals.at;
            Operand first = literals[0];
            Operand second = literals[1];
            note_needed(&finder, first, second);
            note_needed(&finder, second, first);
        }
    }
    pair_map_free(&finder.cases);
    memory_free(finder.is_defined);
    VEC_FREE(&finder.terms);
}
