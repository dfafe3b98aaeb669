#include "propagators/load/value_budget.h"

#include <math.h>

#include "lcg/values.h"
#include "model/array_access.h"
#include "propagators/all_different/all_different.h"
#include "propagators/element/matrix.h"
#include "propagators/linear/sum.h"

enum { SIZE_CLASSES = 64, BUDGETS_FOR_DISEQUALITIES = 2 };

// An array with this many positions for each value is a relation, like a column of a table. Bounds
// would prune next to nothing there, so its positions count for that much less.
enum { POSITIONS_PER_VALUE_OF_A_RELATION = 16 };

// Literals gain the more and cost the less, the smaller a domain is. Below the greater of these
// sizes, a value counts in proportion.
static const double SMALLEST_COUNTED_SIZE = 16, LARGE_SIZE = 256;

// What a constraint keeps for each value, next to the value's literal.
static const double COST_OF_A_WATCH = 0.25, COST_OF_A_CONSTANT = 1;

static double weight_of(double size) {
    return fmin(1, fmax(SMALLEST_COUNTED_SIZE, size) / LARGE_SIZE);
}

bool value_budget_is_short(const Settings *settings, const Model *model, OperandSpan items) {
    double total = 0;
    for (uint32_t i = 0; i < items.count; i++) {
        double size = fmin(items.count, (double)model_domain_size(model, items.at[i]));
        total += size * weight_of(size);
    }
    return total > (double)settings->value_literals;
}

typedef struct {
    const Loader *loader;
    double *costs;    // by variable of the engine
    double *literals; // the same: the part of the cost that is for these
} Census;

static void count_values(const Census *census, Operand operand, double values, double cost) {
    View view;
    const Loader *loader = census->loader;
    if (!loader_find_view(loader, operand_variable(operand), &view)) return;
    uint32_t variable = view_variable(view);
    if (!engine_is_integer(&loader->solver->engine, variable)) return;
    double added = fmax(0, values - census->literals[variable]);
    census->literals[variable] += added;
    census->costs[variable] += values * cost + added;
}

static void count_items(const Census *census, OperandSpan items, double most_values) {
    for (uint32_t i = 0; i < items.count; i++) {
        double size =
            fmin(most_values, (double)model_domain_size(census->loader->model, items.at[i]));
        count_values(census, items.at[i], size, COST_OF_A_WATCH);
    }
}

static void count_permutation(const Census *census, OperandSpan items) {
    count_items(census, items, items.count);
}

static void count_access(const Census *census, ArrayAccess access) {
    const Loader *loader = census->loader;
    double size = fmin(access.count, (double)model_domain_size(loader->model, access.index));
    double few = size / POSITIONS_PER_VALUE_OF_A_RELATION;
    if (size > (double)loader->solver->settings->element_positions) {
        count_values(census, access.index, FOLDED_COLUMNS + size / FOLDED_COLUMNS, 1);
    } else if (access.is_constant &&
               (double)model_domain_size(loader->model, access.result) <= few) {
        count_values(census, access.index, few, COST_OF_A_WATCH);
    } else {
        count_values(census, access.index, size,
                     access.is_constant ? COST_OF_A_CONSTANT : COST_OF_A_WATCH);
    }
}

static void count_matrix(const Census *census, Element2dArguments matrix) {
    const Model *model = census->loader->model;
    double rows = fmin((double)matrix_rows(matrix), (double)model_domain_size(model, matrix.row));
    double columns =
        fmin((double)matrix_columns(matrix), (double)model_domain_size(model, matrix.column));
    count_values(census, matrix.row, rows, COST_OF_A_WATCH);
    count_values(census, matrix.column, columns, COST_OF_A_WATCH);
}

static void count_constraint(const Census *census, const Constraint *constraint) {
    const Model *model = census->loader->model;
    switch (constraint->kind) {
    case KIND_ELEMENT:
    case KIND_ELEMENT_CONSTANT: count_access(census, array_access(model, constraint)); break;
    case KIND_ELEMENT_2D: count_matrix(census, element_2d_arguments(model, constraint)); break;
    case KIND_CIRCUIT:
    case KIND_SUBCIRCUIT:
        count_permutation(census, circuit_arguments(model, constraint).successors);
        break;
    case KIND_INVERSE:
        count_permutation(census, inverse_arguments(model, constraint).forth);
        count_permutation(census, inverse_arguments(model, constraint).back);
        break;
    case KIND_ALL_DIFFERENT: {
        OperandSpan items = all_different_arguments(model, constraint).items;
        if (all_different_suits_values(model, items)) count_items(census, items, INFINITY);
        break;
    }
    default: break;
    }
}

static uint64_t size_of(const Solver *solver, uint32_t variable) {
    return view_size(solver, view_of_side(side_of(variable)));
}

static unsigned class_of(const Solver *solver, uint32_t variable) {
    return highest_set_bit(size_of(solver, variable) | 1U);
}

static void find_lazy_classes(const Solver *solver, const double *costs,
                              bool is_lazy_class[SIZE_CLASSES]) {
    double totals[SIZE_CLASSES] = {0};
    for (uint32_t variable = 0; variable < solver->engine.variable_count; variable++) {
        if (costs[variable] == 0) continue;
        totals[class_of(solver, variable)] +=
            costs[variable] * weight_of((double)size_of(solver, variable));
    }
    double left = (double)solver->settings->value_literals;
    for (unsigned i = 0; i < SIZE_CLASSES; i++) {
        is_lazy_class[i] = totals[i] > left;
        if (!is_lazy_class[i]) left -= totals[i];
    }
}

static uint64_t values_in_disequalities(const Model *model) {
    bool *is_counted = NEW_ARRAY(bool, model->variables.count);
    uint64_t values = 0;
    for (size_t i = 0; i < model->constraints.count; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        if (constraint->kind != KIND_LINEAR_NE) continue;
        OperandSpan terms = linear_arguments(model, constraint).terms;
        for (uint32_t j = 0; j < terms.count && terms.count > 1; j++) {
            uint64_t size = model_domain_size(model, terms.at[j]);
            bool *counted = &is_counted[operand_variable(terms.at[j])];
            if (!*counted && size > 2 && size <= WIDEST_DOMAIN_PREPARED) values += size;
            *counted = true;
        }
    }
    memory_free(is_counted);
    return values;
}

void value_budget_allot(Loader *loader) {
    const Solver *solver = loader->solver;
    loader->has_lazy_disequalities =
        values_in_disequalities(loader->model) >
        BUDGETS_FOR_DISEQUALITIES * (uint64_t)solver->settings->value_literals;
    uint32_t variables = solver->engine.variable_count;
    Census census = {loader, NEW_ARRAY(double, variables), NEW_ARRAY(double, variables)};
    for (size_t i = 0; i < loader->model->constraints.count; i++)
        count_constraint(&census, &loader->model->constraints.items[i]);
    bool is_lazy_class[SIZE_CLASSES];
    find_lazy_classes(solver, census.costs, is_lazy_class);
    for (uint32_t variable = 0; variable < variables; variable++) {
        if (census.costs[variable] == 0 || !is_lazy_class[class_of(solver, variable)]) continue;
        VEC_RESIZE(&loader->lazy, (size_t)variable + 1);
        VEC_LAST(&loader->lazy) = true;
    }
    memory_free(census.costs);
    memory_free(census.literals);
}

bool is_lazy(const Loader *loader, View view) {
    uint32_t variable = view_variable(view);
    if (variable >= loader->lazy.count || !loader->lazy.items[variable]) return false;
    const EqualityVec *equalities = values_equalities(loader->solver, variable);
    return !equalities || 2 * equalities->count <= view_size(loader->solver, view);
}

bool any_is_lazy(const Loader *loader, const View *views, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (is_lazy(loader, views[i])) return true;
    }
    return false;
}

bool is_lazy_access(Loader *loader, const Constraint *constraint) {
    if (loader->lazy.count == 0) return false;
    if (constraint->kind == KIND_ELEMENT_2D) {
        Element2dArguments matrix = element_2d_arguments(loader->model, constraint);
        return is_lazy(loader, loader_view(loader, matrix.row)) ||
               is_lazy(loader, loader_view(loader, matrix.column));
    }
    return (constraint->kind == KIND_ELEMENT || constraint->kind == KIND_ELEMENT_CONSTANT) &&
           is_lazy(loader, loader_view(loader, array_access(loader->model, constraint).index));
}
