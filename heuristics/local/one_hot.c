#include "heuristics/local/reformulation.h"
#include "model/arguments.h"

enum { SMALLEST_GROUP = 3 };

typedef struct {
    Model *model;
    const Definitions *definitions;
    bool *is_grouped; // by variable
    OperandVec literals;
} Grouper;

static bool is_free_literal(const Grouper *grouper, Operand literal) {
    uint32_t variable = operand_variable(literal);
    return model_is_binary(grouper->model, literal) && !grouper->is_grouped[variable] &&
           grouper->definitions->definers[variable] == NO_DEFINER;
}

// Whether it compares a count of free literals with 1. They are then listed.
static bool read_group(Grouper *grouper, const Constraint *constraint) {
    LinearArguments linear = linear_arguments(grouper->model, constraint);
    int64_t sign = constraint->kind == KIND_LINEAR_EQ && linear.limit == -1 ? -1 : 1;
    if (linear.limit != sign || linear.terms.count < SMALLEST_GROUP) return false;
    grouper->literals.count = 0;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        if (linear.coefficients.at[i] != sign || !is_free_literal(grouper, linear.terms.at[i]))
            return false;
        VEC_PUSH(&grouper->literals, linear.terms.at[i]);
    }
    return true;
}

// The value 0 stands for none of them. The choice joins the array of the first.
static void define_by_choice(Grouper *grouper, bool needs_one) {
    Model *model = grouper->model;
    const OperandVec *literals = &grouper->literals;
    Variable first = *model_variable(model, literals->items[0]);
    model->current_origin = first.origin;
    Operand choice = model_new_integer(model, needs_one, (int64_t)literals->count);
    model_variable(model, choice)->introduced = first.introduced;
    for (uint32_t i = 0; i < literals->count; i++) {
        grouper->is_grouped[operand_variable(literals->items[i])] = true;
        model_post_reified_linear(model, KIND_LINEAR_EQ, &(WeightedOperand){1, choice}, 1, i + 1,
                                  REIFY_EQUIVALENT, literals->items[i]);
    }
}

static void define_groups(Grouper *grouper, Kind kind, size_t count) {
    for (size_t i = 0; i < count; i++) {
        Constraint *constraint = &grouper->model->constraints.items[i];
        if (constraint->kind != kind || constraint->reification != REIFY_ALWAYS ||
            !read_group(grouper, constraint))
            continue;
        constraint->implied = true;
        define_by_choice(grouper, kind == KIND_LINEAR_EQ);
    }
}

// The groups that must have a true literal go first.
void define_one_hots(Model *model, const Definitions *definitions) {
    Grouper grouper = {model, definitions, .is_grouped = NEW_ARRAY(bool, model->variables.count)};
    size_t count = model->constraints.count;
    define_groups(&grouper, KIND_LINEAR_EQ, count);
    define_groups(&grouper, KIND_LINEAR_LE, count);
    memory_free(grouper.is_grouped);
    VEC_FREE(&grouper.literals);
}
