// Reads integers as linear forms.
#include "model/array_access.h"
#include "model/structure/facts/residue.h"

static Read add_constant(Form *form, int64_t value, int64_t factor) {
    int64_t product;
    return checked_multiply(value, factor, &product) &&
                   checked_add(form->constant, product, &form->constant) &&
                   magnitude(form->constant / 2) < INTEGER_LIMIT
               ? READ_OPEN
               : READ_UNKNOWN;
}

static Read add_variable(Form *form, uint32_t variable, int64_t factor) {
    for (uint32_t i = 0; i < form->count; i++) {
        if (form->variables[i] != variable) continue;
        form->factors[i] += factor;
        if (form->factors[i] != 0) return READ_OPEN;
        form->variables[i] = form->variables[--form->count];
        form->factors[i] = form->factors[form->count];
        return READ_OPEN;
    }
    if (form->count == MOST_FORM_TERMS) return READ_UNKNOWN;
    form->variables[form->count] = variable;
    form->factors[form->count++] = factor;
    return READ_OPEN;
}

static Read read_value(Reader *reader, Operand operand, int64_t *value) {
    Form form;
    form.constant = form.count = 0;
    Read read = read_operand(reader, operand, 1, &form);
    *value = form.constant;
    if (read != READ_OPEN || form.count == 0) return read;
    reader->need = (Need){.kind = NEED_VALUE, .variable = form.variables[0]};
    return READ_NEEDY;
}

static Read read_boolean(Reader *reader, Operand literal, int64_t factor, Form *form) {
    size_t mark = reader->differences.count;
    Read read = read_literal(reader, literal);
    if (read == READ_TRUE || read == READ_FALSE)
        return add_constant(form, read == READ_TRUE, factor);
    if (read != READ_OPEN) return read;
    Difference bound = reader->differences.items[mark];
    bool is_single = reader->differences.count == mark + 1;
    reader->differences.count = mark;
    if (!is_single) return READ_UNKNOWN;
    if (bound.from && bound.to)
        return bound.is_equation
                   ? read_need(reader, &(Form){.count = 2, .variables = {bound.from, bound.to}})
                   : READ_UNKNOWN;
    if (bound.is_equation) {
        Read test = read_test(reader, bound.to, bound.weight);
        return test == READ_NEEDY ? test : add_constant(form, test == READ_TRUE, factor);
    }
    Form bounded = {.count = 1, .variables = {bound.from | bound.to}};
    if (read_need(reader, &bounded) == READ_NEEDY) return READ_NEEDY;
    reader->need =
        (Need){NEED_THRESHOLD, operand_variable(literal), !operand_is_negated(literal), bound};
    return READ_NEEDY;
}

static Read read_equation(Reader *reader, LinearArguments linear, uint32_t variable, int64_t factor,
                          Form *form) {
    int64_t own = 0;
    for (uint32_t i = linear.terms.count; own == 0; i--) {
        if (operand_variable(linear.terms.at[i - 1]) == variable)
            own = linear.coefficients.at[i - 1];
    }
    Read read = add_constant(form, linear.limit, factor * own);
    for (uint32_t i = 0; i < linear.terms.count && read == READ_OPEN; i++) {
        int64_t scaled;
        if (operand_variable(linear.terms.at[i]) == variable) continue;
        if (!checked_multiply(linear.coefficients.at[i], -factor * own, &scaled))
            return READ_UNKNOWN;
        read = read_operand(reader, linear.terms.at[i], scaled, form);
    }
    return read;
}

// An index out of range makes the constraint false.
static Read read_element(Reader *reader, ArrayAccess access, int64_t factor, Form *form) {
    int64_t index;
    Read read = read_value(reader, access.index, &index);
    if (read != READ_OPEN) return read;
    Wide position = (Wide)index - access.first;
    if (position < 0 || position >= access.count) return READ_FALSE;
    return access.is_constant ? add_constant(form, access.values[position], factor)
                              : read_operand(reader, access.items[position], factor, form);
}

static Read read_cell(Reader *reader, Element2dArguments matrix, int64_t factor, Form *form) {
    int64_t row;
    int64_t column;
    Read read = read_value(reader, matrix.row, &row);
    if (read == READ_OPEN) read = read_value(reader, matrix.column, &column);
    if (read != READ_OPEN) return read;
    Wide down = (Wide)row - matrix.first_row;
    Wide across = (Wide)column - matrix.first_column;
    if (down < 0 || down >= (Wide)matrix_rows(matrix) || across < 0 || across >= matrix.columns)
        return READ_FALSE;
    return read_operand(reader, matrix.items.at[down * matrix.columns + across], factor, form);
}

static Read read_table(Reader *reader, TableArguments table, int64_t factor, Form *form) {
    int64_t key;
    Read read = read_value(reader, table.items.at[0], &key);
    if (read != READ_OPEN) return read;
    for (uint32_t row = 0; row < table.cells.count; row += 2) {
        if (table.cells.at[row] == key) return add_constant(form, table.cells.at[row + 1], factor);
    }
    return READ_FALSE;
}

static Read read_product(Reader *reader, BinaryArguments times, int64_t factor, Form *form) {
    bool is_left_smaller = model_domain_size(reader->model, times.left) <=
                           model_domain_size(reader->model, times.right);
    int64_t scale;
    Read read = read_value(reader, is_left_smaller ? times.left : times.right, &scale);
    if (read != READ_OPEN) return read;
    if (!checked_multiply(scale, factor, &scale)) return READ_UNKNOWN;
    return read_operand(reader, is_left_smaller ? times.right : times.left, scale, form);
}

static Read read_division(Reader *reader, const Constraint *division, int64_t factor, Form *form) {
    BinaryArguments binary = binary_arguments(reader->model, division);
    int64_t left;
    int64_t right;
    Read read = read_value(reader, binary.left, &left);
    if (read == READ_OPEN) read = read_value(reader, binary.right, &right);
    if (read != READ_OPEN) return read;
    if (right == 0) return READ_FALSE;
    return add_constant(form, division->kind == KIND_DIVIDE ? left / right : left % right, factor);
}

Read read_function(Reader *reader, const Constraint *function, int64_t factor, Form *form) {
    const Model *model = reader->model;
    switch (function->kind) {
    case KIND_ELEMENT:
    case KIND_ELEMENT_CONSTANT:
        return read_element(reader, array_access(model, function), factor, form);
    case KIND_ELEMENT_2D:
        return read_cell(reader, element_2d_arguments(model, function), factor, form);
    case KIND_TABLE: return read_table(reader, table_arguments(model, function), factor, form);
    case KIND_TIMES: return read_product(reader, binary_arguments(model, function), factor, form);
    case KIND_DIVIDE:
    case KIND_MODULO: return read_division(reader, function, factor, form);
    default: return READ_UNKNOWN;
    }
}

// If no literal is true, the variable does not matter, and is at its lower bound.
static Read read_lookup(Reader *reader, uint32_t variable, int64_t factor, Form *form) {
    const Lookup *end = ADJACENCY_END(&reader->unfolding.lookups, variable);
    for (const Lookup *next = ADJACENCY_BEGIN(&reader->unfolding.lookups, variable); next < end;
         next++) {
        int64_t holds;
        Read read = read_value(reader, next->literal, &holds);
        if (read == READ_OPEN && !holds) continue;
        if (read == READ_OPEN) read = add_constant(form, next->value, factor);
        return read == READ_OPEN && next->other != 0
                   ? read_operand(reader, operand_of(next->other), factor, form)
                   : read;
    }
    return add_constant(form, model_lower(reader->model, operand_of(variable)), factor);
}

static Read read_variable(Reader *reader, uint32_t variable, int64_t factor, Form *form) {
    const Unfolding *unfolding = &reader->unfolding;
    uint32_t index = unfolding->definers[variable];
    const Constraint *definer =
        index == NO_DEFINER ? NULL : &reader->model->constraints.items[index];
    if (definer && definer->reification == REIFY_ALWAYS && definer->kind != KIND_XOR) {
        if (!kind_is_linear(definer->kind)) return read_function(reader, definer, factor, form);
        return read_equation(reader, linear_arguments(reader->model, definer), variable, factor,
                             form);
    }
    if (model_is_binary(reader->model, operand_of(variable)))
        return read_boolean(reader, operand_of(variable), factor, form);
    if (ADJACENCY_DEGREE(&unfolding->lookups, variable) > 0)
        return read_lookup(reader, variable, factor, form);
    return add_variable(form, variable, factor);
}

Read read_operand(Reader *reader, Operand operand, int64_t factor, Form *form) {
    uint32_t variable = operand_variable(operand);
    reader->work++;
    if (factor == 0) return READ_OPEN;
    if (model_is_fixed(reader->model, operand))
        return add_constant(form, model_lower(reader->model, operand), factor);
    if (factor < -INT32_MAX || factor > INT32_MAX || reader_is_lost(reader)) return READ_UNKNOWN;
    if (operand_is_negated(operand)) {
        form->constant += factor;
        factor = -factor;
    }
    if (reader->stances[variable] == STANCE_HAS)
        return add_constant(form, reader->values[variable], factor);
    reader->depth++;
    Read read = read_variable(reader, variable, factor, form);
    reader->depth--;
    return read;
}
