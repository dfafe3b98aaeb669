// Numbers and arrays of numbers are printed under their own names. The flat model's other outputs,
// such as the literals of set variables, get the writer's name for them.
#include "frontend/output/flatzinc.h"

#include <ctype.h>
#include <string.h>

#include "frontend/flatten/operands.h"
#include "frontend/output/show.h"

typedef struct {
    const Program *program;
    const Model *model;
    NamedOperandsUser *use;
    void *context;
} Export;

static bool is_flatzinc_name(const Call *call, const char *name) {
    for (const char *next = name; *next; next++) {
        if (!isalnum((unsigned char)*next) && *next != '_') return false;
    }
    Text *spelt = call_text(call);
    show_identifier(spelt, name);
    return spelt->items[0] != '\'' && strncmp(name, "X_", 2) != 0;
}

static const Type *item_type(const Declaration *declaration) {
    const Type *type = declaration->type;
    return type->kind == TYPE_ARRAY ? type->element : type;
}

static bool is_printed_by_name(const Call *call, const Declaration *declaration) {
    const Type *item = item_type(declaration);
    bool is_number = item->kind == TYPE_BOOL || item->kind == TYPE_INT || item->kind == TYPE_FLOAT;
    return declaration->is_output && !declaration->is_output_only && is_number && item->is_var &&
           !item->is_opt && is_flatzinc_name(call, declaration->name);
}

static FlatZincOutput output_for(const Call *call, const Declaration *declaration) {
    FlatZincOutput output = {.name = declaration->name, .type = VARIABLE_INTEGER, .count = 1};
    if (item_type(declaration)->kind == TYPE_BOOL) output.type = VARIABLE_BOOLEAN;
    if (item_type(declaration)->kind == TYPE_FLOAT) output.type = VARIABLE_FLOAT;
    Value value = evaluator_value_of_declaration(call->evaluator, declaration);
    if (value.kind != VALUE_ARRAY) {
        Operand operand = operand_of_value(call->evaluator, value);
        output.operands = arena_copy(call->arena, &operand, 1, sizeof operand);
        return output;
    }
    output.operands = operands_of_array(call->evaluator, value.array);
    output.count = value.array->count;
    output.index_sets = value.array->index_sets;
    output.dimension_count = value.array->dimension_count;
    return output;
}

static void list_outputs(Evaluator *evaluator, void *context) {
    const Export *export = context;
    const Program *program = export->program;
    Call call = evaluator_call_at(evaluator, NULL);
    FlatZincOutput *outputs = ARENA_ARRAY(call.arena, FlatZincOutput, program->globals.count);
    size_t count = 0;
    // Flattening ends at the first contradiction, and leaves later declarations without values.
    for (size_t i = 0; i < program->globals.count && !export->model->inconsistent; i++) {
        const Declaration *global = program->globals.items[i];
        if (is_printed_by_name(&call, global)) outputs[count++] = output_for(&call, global);
    }
    export->use(export->context, outputs, count);
}

EvaluationStatus output_name_operands(Evaluator *evaluator, const Program *program,
                                      const Model *model, NamedOperandsUser *use, void *context) {
    Export export = {program, model, use, context};
    return evaluator_with_solution(evaluator, NULL, list_outputs, &export);
}

typedef struct {
    const Model *model;
    TextSink sink;
} Writing;

static void write_model(void *context, const FlatZincOutput *outputs, size_t count) {
    const Writing *writing = context;
    flatzinc_write(writing->model, outputs, count, writing->sink);
}

EvaluationStatus output_flatzinc(Evaluator *evaluator, const Program *program, const Model *model,
                                 TextSink sink) {
    return output_name_operands(evaluator, program, model, write_model, &(Writing){model, sink});
}
