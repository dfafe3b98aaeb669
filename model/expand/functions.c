// ELEMENT_2D and POWER. Each is a table if its two inputs have few combinations and the model does
// not ask for bounds reasoning, and arithmetic otherwise.
#include <assert.h>

#include "base/arithmetic.h"
#include "base/power.h"
#include "model/array_access.h"
#include "model/expand/expander.h"

enum {
    MOST_TABLE_ROWS = 2500,
    HIGHEST_EXPONENT = 63, // from one below it, only -1, 0 and 1 have powers within the limit
};

// Stores the function's value, or returns false if it has none.
typedef bool Function(const Expander *expander, const void *context, int64_t left, int64_t right,
                      int64_t *result);

static bool suits_table(const Expander *expander, Operand left, Operand right) {
    Wide rows = (Wide)model_domain_size(expander->model, left) *
                (Wide)model_domain_size(expander->model, right);
    return rows <= MOST_TABLE_ROWS && expander->strength != STRENGTH_BOUNDS;
}

// The columns are the two inputs and the result.
static void tabulate(Expander *expander, const void *context, const Operand columns[3],
                     Function *function) {
    IntegerSpan lefts = list_values(expander, columns[0]);
    IntegerSpan rights = list_values(expander, columns[1]);
    Int64Vec cells = {0};
    for (size_t i = 0; i < lefts.count; i++) {
        for (size_t j = 0; j < rights.count; j++) {
            int64_t row[] = {lefts.at[i], rights.at[j], 0};
            if (function(expander, context, row[0], row[1], &row[2])) VEC_APPEND(&cells, row, 3);
        }
    }
    encode_table(expander, (TableArguments){{columns, 3}, {cells.items, (uint32_t)cells.count}});
    VEC_FREE(&cells);
}

static bool cell_position(const Expander *expander, const void *context, int64_t row,
                          int64_t column, int64_t *position) {
    (void)expander;
    const Element2dArguments *matrix = context;
    *position = (row - matrix->first_row) * matrix->columns + (column - matrix->first_column);
    assert(*position >= 0 && *position < matrix->items.count &&
           "the indices are confined to the matrix");
    return true;
}

static bool cell_value(const Expander *expander, const void *context, int64_t row, int64_t column,
                       int64_t *value) {
    const Element2dArguments *matrix = context;
    int64_t position = 0;
    cell_position(expander, matrix, row, column, &position);
    *value = model_lower(expander->model, matrix->items.at[position]);
    return true;
}

static bool are_fixed(const Model *model, OperandSpan items) {
    for (size_t i = 0; i < items.count; i++) {
        if (!model_is_fixed(model, items.at[i])) return false;
    }
    return true;
}

static Operand counted_from_zero(Model *model, Operand index, int64_t first) {
    assert(model_lower(model, index) >= first && "the index is confined to its positions");
    if (first == 0) return index;
    Operand shifted = model_new_integer(model, model_lower(model, index) - first,
                                        model_upper(model, index) - first);
    model_post_difference(model, KIND_LINEAR_EQ, index, shifted, first, OPERAND_TRUE);
    return shifted;
}

static void post_flat_element(Expander *expander, Operand position, OperandSpan items,
                              Operand result) {
    Model *model = expander->model;
    if (!are_fixed(model, items)) {
        model_add_element(model, KIND_ELEMENT, (ElementArguments){position, 0, items, result});
        return;
    }
    int64_t *values = ARENA_ARRAY(&expander->arena, int64_t, items.count);
    for (size_t i = 0; i < items.count; i++) values[i] = model_lower(model, items.at[i]);
    IntegerSpan shared = shared_integers(expander, (IntegerSpan){values, items.count});
    model_add_element_constant(model, KIND_ELEMENT_CONSTANT,
                               (ElementConstantArguments){position, 0, shared, result});
}

void expand_element_2d(Expander *expander, const Constraint *constraint) {
    Element2dArguments matrix =
        element_2d_arguments_copy(expander->model, constraint, &expander->arena);
    Model *model = expander->model;
    Operand row = matrix.row;
    Operand column = matrix.column;
    OperandSpan items = matrix.items;
    Operand result = matrix.result;
    size_t columns = matrix_columns(matrix);
    restrict_to_positions(model, operand_span(&column, 1), matrix.first_column, columns);
    restrict_to_positions(model, operand_span(&row, 1), matrix.first_row, matrix_rows(matrix));
    if (model->inconsistent) return;
    bool tabular = suits_table(expander, row, column);
    if (tabular && are_fixed(model, items)) {
        tabulate(expander, &matrix, (Operand[]){row, column, result}, cell_value);
        return;
    }
    Operand position = model_new_integer(model, 0, (int64_t)items.count - 1);
    if (tabular) {
        tabulate(expander, &matrix, (Operand[]){row, column, position}, cell_position);
    } else {
        row = counted_from_zero(model, row, matrix.first_row);
        column = counted_from_zero(model, column, matrix.first_column);
        MODEL_LINEAR(model, KIND_LINEAR_EQ, 0, OPERAND_TRUE, {(int64_t)columns, row}, {1, column},
                     {-1, position});
    }
    post_flat_element(expander, position, items, result);
}

static bool power_value(const Expander *expander, const void *context, int64_t base,
                        int64_t exponent, int64_t *power) {
    (void)expander;
    (void)context;
    if (!power_is_defined(base, exponent)) return false;
    *power = (int64_t)saturating_power(base, exponent, OUT_OF_REACH);
    return true;
}

// A count of multiplications in 0..HIGHEST_EXPONENT that has the exponent's parity. It is the
// exponent where that fits, as large as can be above that, and as small as can be below.
static Operand define_steps(Expander *expander, Operand exponent) {
    Model *model = expander->model;
    int64_t upper = model_upper(model, exponent);
    if (model_lower(model, exponent) >= 0 && upper <= HIGHEST_EXPONENT) return exponent;
    Operand steps = model_new_integer(model, 0, clamp_wide(upper, 1, HIGHEST_EXPONENT));
    Operand remainder = model_new_integer(model, -1, 1);
    model_add(model, KIND_MODULO,
              (Argument[]){argument_operand(exponent), argument_operand(model_constant(model, 2)),
                           argument_operand(remainder)});
    Operand is_negative = is_at_most(expander, exponent, -1);
    Operand is_large = operand_negate(is_at_most(expander, exponent, HIGHEST_EXPONENT));
    Operand fits = operand_negate(define_either(expander, is_negative, is_large));
    MODEL_LINEAR(model, KIND_LINEAR_EQ, 0, is_negative, {1, steps}, {1, remainder});
    model_post_difference(model, KIND_LINEAR_EQ, steps, remainder, HIGHEST_EXPONENT - 1, is_large);
    model_post_difference(model, KIND_LINEAR_EQ, steps, exponent, 0, fits);
    return steps;
}

// base^steps as a chain of products, none of them larger in magnitude than `largest`.
static Operand define_chain(Expander *expander, Operand base, Operand steps, int64_t largest) {
    assert(model_lower(expander->model, steps) >= 0 &&
           model_upper(expander->model, steps) <= HIGHEST_EXPONENT && "the chain is short");
    Model *model = expander->model;
    int64_t lower = model_lower(model, base);
    int64_t upper = model_upper(model, base);
    Operand power = model_constant(model, 1);
    for (int64_t step = 1; step <= model_upper(model, steps); step++) {
        Operand factor = base;
        if (step > model_lower(model, steps)) {
            Operand is_over = is_at_most(expander, steps, step - 1);
            factor = model_new_integer(model, least(lower, 1), greatest(upper, 1));
            post_flat_element(expander, is_over,
                              operand_span((Operand[]){base, model_constant(model, 1)}, 2), factor);
        }
        Operand product = factor;
        if (step > 1) {
            product = model_new_integer(model, lower < 0 ? -largest : 0, largest);
            model_add(model, KIND_TIMES,
                      (Argument[]){argument_operand(power), argument_operand(factor),
                                   argument_operand(product)});
        }
        power = product;
    }
    return power;
}

static int64_t largest_magnitude(const Model *model, Operand operand) {
    return greatest(-model_lower(model, operand), model_upper(model, operand));
}

// The base where it is multiplied at all, and then it is no larger than the result; or else 1.
static Operand define_factor(Expander *expander, Operand base, Operand exponent, Operand vanishes,
                             int64_t largest) {
    Model *model = expander->model;
    if (largest_magnitude(model, base) <= largest) return base;
    Operand is_trivial = define_member(expander, exponent, (IntSet){&(Range){0, 1}, 1});
    Operand factor = model_new_integer(model, -largest, largest);
    post_flat_element(expander, define_either(expander, vanishes, is_trivial),
                      operand_span((Operand[]){base, model_constant(model, 1)}, 2), factor);
    return factor;
}

void expand_power(Expander *expander, const Constraint *constraint) {
    BinaryArguments call = binary_arguments_copy(expander->model, constraint, &expander->arena);
    static const Range UNITS[] = {{-1, -1}, {1, 1}};
    Model *model = expander->model;
    Operand base = call.left;
    Operand exponent = call.right;
    Operand result = call.result;
    if (suits_table(expander, base, exponent)) {
        tabulate(expander, NULL, (Operand[]){base, exponent, result}, power_value);
        return;
    }
    Operand vanishes = is_at_most(expander, exponent, -1);
    if (!model_is_false(model, vanishes)) {
        Operand is_unit = define_member(expander, base, (IntSet){UNITS, COUNT_OF(UNITS)});
        MODEL_LINEAR(model, KIND_LINEAR_NE, 0, vanishes, {1, base});
        vanishes = define_both(expander, vanishes, operand_negate(is_unit));
    }
    int64_t largest = greatest(1, largest_magnitude(model, result));
    Operand factor = define_factor(expander, base, exponent, vanishes, largest);
    Operand power = define_chain(expander, factor, define_steps(expander, exponent), largest);
    Operand is_first = is_equal(expander, exponent, 1);
    MODEL_LINEAR(model, KIND_LINEAR_EQ, 0, vanishes, {1, result});
    model_post_difference(model, KIND_LINEAR_EQ, result, base, 0, is_first);
    model_post_difference(model, KIND_LINEAR_EQ, result, power, 0,
                          operand_negate(define_either(expander, vanishes, is_first)));
}
