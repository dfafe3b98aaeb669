#include "frontend/flatten/names.h"

#include "frontend/output/show.h"

static void append_value(Evaluator *evaluator, Text *text, Value value, const Type *type) {
    Call call = evaluator_call_at(evaluator, &(Expr){.type = type});
    show_value(&call, text, value, type, SHOW_PLAIN);
}

void append_item_name(Evaluator *evaluator, Text *text, const Declaration *declaration,
                      const Array *array, size_t position) {
    text_append(text, declaration->name);
    if (!array || declaration->type->kind != TYPE_ARRAY) return;
    for (uint32_t i = 0; i < array->dimension_count; i++) {
        int64_t index = array->index_sets[i].lower + (int64_t)array_offset_in(array, position, i);
        text_append(text, i == 0 ? "[" : ", ");
        append_value(evaluator, text, value_int(index), declaration->type->parts[i]);
    }
    text_append(text, "]");
}

const char *show_index(Evaluator *evaluator, Arena *arena, const Step *step) {
    Text text = {0};
    append_value(evaluator, &text, *step->index, step->index_type);
    const char *shown = arena_copy_text(arena, text_string(&text), text.count);
    VEC_FREE(&text);
    return shown;
}

typedef struct {
    Arena *arena;
    const char **names;
} Naming;

static void name_item(Evaluator *evaluator, Naming *naming, const Declaration *declaration,
                      const Array *array, size_t position) {
    Value value = array ? array_item(array, position) : evaluator->globals[declaration->slot];
    if (value.kind == VALUE_VAR_OPT) value = value.optional->value;
    if (value.kind != VALUE_VAR_INT || naming->names[operand_variable(value.operand)]) return;
    Text text = {0};
    append_item_name(evaluator, &text, declaration, array, position);
    naming->names[operand_variable(value.operand)] =
        arena_copy_text(naming->arena, text.items, text.count);
    VEC_FREE(&text);
}

static void name_globals(Evaluator *evaluator, void *naming) {
    for (size_t i = 0; i < evaluator->program->globals.count; i++) {
        const Declaration *declaration = evaluator->program->globals.items[i];
        Value value = evaluator->globals[declaration->slot];
        if (declaration->is_library || !declaration->type->has_var) continue;
        const Array *array = value.kind == VALUE_ARRAY ? value.array : NULL;
        for (size_t position = 0; position < (array ? array->count : 1); position++)
            name_item(evaluator, naming, declaration, array, position);
    }
}

const char **name_variables(Evaluator *evaluator, Arena *arena) {
    Naming naming = {arena, ARENA_ARRAY(arena, const char *, evaluator->model->variables.count)};
    evaluator_with_solution(evaluator, NULL, name_globals, &naming);
    return naming.names;
}
