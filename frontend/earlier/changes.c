#include "frontend/earlier/changes.h"

#include "frontend/output/columns.h"

typedef struct {
    const EarlierValues *earlier;
    const Number *solution;
    Text *text, *json;
    Text name, value;
    Value *globals; // by slot, once they are needed
} Comparison;

static bool has_changed(const Comparison *comparison, const EarlierValue *earlier) {
    for (size_t i = earlier->first_hint; i < earlier->end_hint; i++) {
        Hint hint = comparison->earlier->hints.items[i];
        if (operand_value(hint.operand, comparison->solution) != hint.value) return true;
    }
    return false;
}

static void append_indices(const Call *call, Text *name, const Array *array, const Type *type,
                           size_t position) {
    for (uint32_t i = 0; i < array->dimension_count; i++) {
        int64_t index = array->index_sets[i].lower + (int64_t)array_offset_in(array, position, i);
        text_append(name, i == 0 ? "[" : ", ");
        append_cell_text(call, name, value_int(index), type->parts[i]);
    }
    text_append(name, "]");
}

// Leaves the place's name, and its value of today, in the comparison.
static void visit(const Call *call, Comparison *comparison, const ValuePlace *place) {
    Value *global = &comparison->globals[place->global->slot];
    if (global->kind == VALUE_UNSET)
        *global = evaluator_value_of_declaration(call->evaluator, place->global);
    Value value = *global;
    const Type *type = place->global->type;
    text_truncate(&comparison->name, 0);
    text_append(&comparison->name, place->global->name);
    for (uint32_t i = 0; i < place->depth && i < DEEPEST_PLACE; i++) {
        uint32_t step = place->steps[i];
        if (type->kind == TYPE_ARRAY) {
            append_indices(call, &comparison->name, value.array, type, step);
        } else if (type->names) {
            text_append_format(&comparison->name, ".%s", type->names[step]);
        } else {
            text_append_format(&comparison->name, ".%u", step + 1);
        }
        value = type->kind == TYPE_ARRAY ? array_item(value.array, step) : value.fields[step];
        type = type->kind == TYPE_ARRAY ? type->element : type->parts[step];
    }
    text_truncate(&comparison->value, 0);
    append_cell_text(call, &comparison->value, value, type);
}

static const char *or_absent(const char *text) {
    return *text ? text : "<>";
}

static void append_change(Comparison *comparison, const char *old) {
    const char *name = comparison->name.items, *today = or_absent(text_string(&comparison->value));
    text_append_format(comparison->text, "  %s: %s -> %s\n", name, old, today);
    text_append(comparison->json,
                VEC_LAST(comparison->json) == '[' ? "{\"name\": " : ", {\"name\": ");
    json_append_string(comparison->json, name);
    text_append(comparison->json, ", \"old\": ");
    json_append_string(comparison->json, old);
    text_append(comparison->json, ", \"new\": ");
    json_append_string(comparison->json, today);
    text_append(comparison->json, "}");
}

static void compare(Evaluator *evaluator, void *context) {
    Comparison *comparison = context;
    Call call = evaluator_call_at(evaluator, NULL);
    comparison->globals = ARENA_ARRAY(call.arena, Value, call_program(&call)->globals.count);
    const EarlierValue *values = comparison->earlier->values.items;
    size_t count = comparison->earlier->values.count, changed = 0;
    for (size_t i = 0; i < count; i++) changed += has_changed(comparison, &values[i]);
    text_append_format(comparison->text, "Changed: %zu of the %zu earlier values.\n", changed,
                       count);
    text_append_format(comparison->json,
                       "{\"type\": \"changes\", \"compared\": %zu, \"changes\": [", count);
    for (size_t i = 0; i < count; i++) {
        if (!has_changed(comparison, &values[i])) continue;
        visit(&call, comparison, &values[i].place);
        append_change(comparison, or_absent(values[i].text));
    }
    text_append(comparison->json, "]}");
}

void describe_changes(const Compilation *compilation, const EarlierValues *earlier,
                      const Number *solution, Text *text, Text *json) {
    Comparison comparison = {earlier, solution, text, .json = json};
    evaluator_with_solution(compilation->evaluator, solution, compare, &comparison);
    VEC_FREE(&comparison.name);
    VEC_FREE(&comparison.value);
}
