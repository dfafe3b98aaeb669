// The order of a FlatZinc file, and its variables.
#include "model/flatzinc.h"

#include <math.h>

#include "model/flatzinc_writer.h"

// A domain with more values than this for each range is declared whole, and its gaps posted.
enum { MOST_VALUES_PER_RANGE = 16, FORM_TOTAL = VARIABLE_FLOAT + 1 };

typedef struct {
    Operand operand;
    VariableType form;
} Copy;

// What a copy is defined from, which is one step nearer to its variable.
static Copy source_of(Copy copy, VariableType type) {
    if (copy.form == VARIABLE_FLOAT) return (Copy){copy.operand, VARIABLE_INTEGER};
    if (!operand_is_negated(copy.operand)) return (Copy){copy.operand, type};
    bool is_boolean = copy.form == VARIABLE_BOOLEAN;
    return (Copy){is_boolean ? operand_negate(copy.operand) : copy.operand, VARIABLE_BOOLEAN};
}

static bool is_original(Copy copy, VariableType type) {
    return copy.form == type && !operand_is_negated(copy.operand);
}

static uint8_t bit_of(Copy copy) {
    return form_bit(copy.form, operand_is_negated(copy.operand));
}

typedef void CopyAction(Writer *writer, Copy copy, Copy source);

static void for_each_copy(Writer *writer, Operand variable, CopyAction *action) {
    VariableType type = model_variable(writer->model, variable)->type;
    uint8_t forms = writer->forms[operand_variable(variable)] & (uint8_t)~form_bit(type, false);
    for (unsigned i = 0; forms != 0 && i < 2 * FORM_TOTAL; i++) {
        Copy copy = {i % 2 == 0 ? variable : operand_negate(variable), (VariableType)(i / 2)};
        if (forms & bit_of(copy)) action(writer, copy, source_of(copy, type));
    }
}

static void require_sources(Writer *writer, Copy copy, Copy source) {
    VariableType type = model_variable(writer->model, copy.operand)->type;
    for (; !is_original(source, type); source = source_of(source, type)) {
        writer->forms[operand_variable(copy.operand)] |= bit_of(source);
    }
}

static void declare_copy(Writer *writer, Copy copy, Copy source) {
    (void)source;
    put(writer, "var ");
    put(writer, copy.form == VARIABLE_INTEGER ? "0..1" : form_name(copy.form));
    put(writer, ": ");
    put_operand(writer, copy.operand, copy.form);
    put(writer, " ::var_is_introduced;\n");
}

static void define_copy(Writer *writer, Copy copy, Copy source) {
    Copy first = copy.form < source.form ? copy : source;
    Copy second = copy.form < source.form ? source : copy;
    static const char *const CONVERSIONS[] = {[VARIABLE_BOOLEAN] = "bool_not(",
                                              [VARIABLE_INTEGER] = "bool2int(",
                                              [VARIABLE_FLOAT] = "int2float("};
    put(writer, "constraint ");
    put(writer, CONVERSIONS[second.form]);
    put_operand(writer, first.operand, first.form);
    put(writer, ",");
    put_operand(writer, second.operand, second.form);
    put(writer, ");\n");
}

static bool is_declared_with_holes(IntSet domain) {
    return domain.count > 1 && int_set_size(domain) <= MOST_VALUES_PER_RANGE * domain.count;
}

static bool has_finite_bounds(const Variable *real) {
    return isfinite(real->lower.real) && isfinite(real->upper.real);
}

static void put_integer_domain(Writer *writer, Operand operand) {
    Range storage;
    IntSet domain = model_domain(writer->model, operand, &storage);
    Range hull = {int_set_lower(domain), int_set_upper(domain)};
    if (model_is_open(writer->model, operand)) {
        put(writer, "int");
    } else if (is_declared_with_holes(domain)) {
        put_set(writer, domain);
    } else {
        put_range(writer, hull);
    }
}

static void declare_variable(Writer *writer, Operand operand) {
    const Variable *variable = model_variable(writer->model, operand);
    put(writer, "var ");
    if (variable->type == VARIABLE_INTEGER) {
        put_integer_domain(writer, operand);
    } else if (variable->type == VARIABLE_FLOAT && has_finite_bounds(variable)) {
        put_float(writer, variable->lower.real);
        put(writer, "..");
        put_float(writer, variable->upper.real);
    } else {
        put(writer, form_name(variable->type));
    }
    put(writer, ": ");
    put_operand(writer, operand, variable->type);
    if (variable->introduced) put(writer, " ::var_is_introduced");
    put(writer, ";\n");
    for_each_copy(writer, operand, require_sources);
    for_each_copy(writer, operand, declare_copy);
}

static void post_float_bound(Writer *writer, Operand operand, double sign, double bound) {
    if (isinf(bound)) return;
    put(writer, "constraint float_lin_le([");
    put_float(writer, sign);
    put(writer, "],");
    put_operands(writer, &operand, 1, VARIABLE_FLOAT);
    put(writer, ",");
    put_float(writer, sign * bound);
    put(writer, ");\n");
}

static void post_integer_bound(Writer *writer, Operand operand, int64_t sign, int64_t bound) {
    if (sign * bound == INTEGER_LIMIT) return;
    put(writer, sign > 0 ? "constraint int_lin_le([1]," : "constraint int_lin_le([-1],");
    put_operands(writer, &operand, 1, VARIABLE_INTEGER);
    put(writer, ",");
    put_integer(writer, sign * bound);
    put(writer, ");\n");
}

static void post_gaps(Writer *writer, Operand operand, IntSet domain) {
    for (size_t i = 1; i < domain.count; i++) {
        put(writer, "constraint set_in_reif(");
        put_operand(writer, operand, VARIABLE_INTEGER);
        put(writer, ",");
        put_range(writer, (Range){domain.ranges[i - 1].upper + 1, domain.ranges[i].lower - 1});
        put(writer, ",false);\n");
    }
}

// What the declarations could not say.
static void constrain_variable(Writer *writer, Operand operand) {
    const Variable *variable = model_variable(writer->model, operand);
    if (variable->type == VARIABLE_FLOAT && !has_finite_bounds(variable)) {
        post_float_bound(writer, operand, -1, variable->lower.real);
        post_float_bound(writer, operand, 1, variable->upper.real);
    } else if (variable->type == VARIABLE_INTEGER) {
        Range storage;
        IntSet domain = model_domain(writer->model, operand, &storage);
        bool is_open = model_is_open(writer->model, operand);
        if (is_open) post_integer_bound(writer, operand, -1, int_set_lower(domain));
        if (is_open) post_integer_bound(writer, operand, 1, int_set_upper(domain));
        if (is_open || !is_declared_with_holes(domain)) post_gaps(writer, operand, domain);
    }
    for_each_copy(writer, operand, define_copy);
}

static void for_each_unfixed(Writer *writer, void (*action)(Writer *writer, Operand operand)) {
    for (uint32_t i = 0; i < writer->model->variables.count && !writer->has_failed; i++) {
        if (!model_is_fixed(writer->model, operand_of(i))) action(writer, operand_of(i));
    }
}

static void write_output(Writer *writer, const FlatZincOutput *output) {
    if (output->dimension_count > 0) {
        put(writer, "array [");
        put_range(writer, (Range){1, (int64_t)output->count});
        put(writer, "] of ");
    }
    put(writer, "var ");
    put(writer, form_name(output->type));
    put(writer, ": ");
    put_long_text(writer, output->name);
    if (output->dimension_count == 0) {
        put(writer, " ::output_var = ");
        put_operand(writer, output->operands[0], output->type);
    } else {
        for (uint32_t i = 0; i < output->dimension_count; i++) {
            put(writer, i == 0 ? " ::output_array([" : ",");
            put_range(writer, output->index_sets[i]);
        }
        put(writer, "]) = ");
        put_operands(writer, output->operands, output->count, output->type);
    }
    put(writer, ";\n");
}

static void write_unnamed_outputs(Writer *writer, const bool *is_named, const char *name,
                                  VariableType form) {
    const Model *model = writer->model;
    OperandVec unnamed = {0};
    for (size_t i = 0; i < model->outputs.count; i++) {
        Operand operand = model->outputs.items[i];
        if (is_named[operand_variable(operand)] || model_is_fixed(model, operand)) continue;
        if (model_is_float(model, operand) == (form == VARIABLE_FLOAT)) VEC_PUSH(&unnamed, operand);
    }
    Range indices = {1, (int64_t)unnamed.count};
    FlatZincOutput output = {name, form, unnamed.items, unnamed.count, &indices, 1};
    if (unnamed.count > 0) write_output(writer, &output);
    VEC_FREE(&unnamed);
}

static void write_outputs(Writer *writer, const FlatZincOutput *outputs, size_t count) {
    bool *is_named = NEW_ARRAY(bool, writer->model->variables.count);
    for (size_t i = 0; i < count; i++) {
        write_output(writer, &outputs[i]);
        for (size_t j = 0; j < outputs[i].count; j++) {
            is_named[operand_variable(outputs[i].operands[j])] = true;
        }
    }
    write_unnamed_outputs(writer, is_named, "X_integers", VARIABLE_INTEGER);
    write_unnamed_outputs(writer, is_named, "X_floats", VARIABLE_FLOAT);
    memory_free(is_named);
}

static void write_constraints_and_goal(Writer *writer) {
    const Model *model = writer->model;
    if (model->inconsistent) put(writer, "constraint bool_eq(false,true);\n");
    for (size_t i = 0; i < model->constraints.count && !writer->has_failed; i++) {
        write_constraint(writer, &model->constraints.items[i]);
    }
    write_solve_item(writer);
}

bool flatzinc_write(const Model *model, const FlatZincOutput *outputs, size_t output_count,
                    TextSink sink) {
    Writer *writer = NEW(Writer);
    writer->model = model;
    writer->sink = sink;
    writer->forms = NEW_ARRAY(uint8_t, model->variables.count);
    writer->is_rehearsal = true;
    write_outputs(writer, outputs, output_count);
    write_constraints_and_goal(writer);
    writer->is_rehearsal = false;

    write_predicates(writer);
    write_recurring_arrays(writer, false);
    for_each_unfixed(writer, declare_variable);
    write_recurring_arrays(writer, true);
    write_outputs(writer, outputs, output_count);
    for_each_unfixed(writer, constrain_variable);
    write_constraints_and_goal(writer);
    writer_flush(writer);

    bool succeeded = !writer->has_failed;
    memory_free(writer->forms);
    pair_map_free(&writer->array_numbers);
    VEC_FREE(&writer->arrays);
    memory_free(writer);
    return succeeded;
}
