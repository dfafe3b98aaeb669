// The built-ins that turn a value into text.
#include "base/json.h"
#include "frontend/builtins/tables.h"
#include "frontend/flatten/flatten.h"
#include "frontend/output/grid.h"

static Value shown_as(const Call *call, ShowStyle style) {
    return show_to_string(call, call->arguments[0], argument_type(call, 0), style);
}

static Value show_plain(const Call *call) {
    return shown_as(call, SHOW_PLAIN);
}

static Value show_quoted(const Call *call) {
    return shown_as(call, SHOW_QUOTED);
}

static Value show_json(const Call *call) {
    return shown_as(call, SHOW_JSON);
}

static Value show_name(const Call *call) {
    Text *text = call_text(call);
    show_identifier(text, call->arguments[0].text);
    return string_from_text(call, text);
}

static Value grid_string(const Call *call, Grid grid) {
    Text *text = call_text(call);
    grid_append(call, text, &grid);
    return string_from_text(call, text);
}

static Value show_grid(const Call *call) {
    const Array *array = call->arguments[0].array;
    if (array->count == 0) return grid_string(call, (Grid){array, array, array});
    return grid_string(call, grid_of(call, array, argument_type(call, 0), SHOW_PLAIN));
}

static void check_headings(const Call *call, const Array *headings, const Array *cells,
                           uint32_t dimension) {
    if (headings->count == 0 || cells->count == 0) return;
    size_t wanted = range_size(cells->index_sets[dimension]);
    if (headings->count == wanted) return;
    call_fail(call, "'%s' has %zu headings for %zu %s", callee_name(call), headings->count, wanted,
              dimension == 0 ? "rows" : "columns");
}

static Value show_headed_grid(const Call *call) {
    Grid grid = {call->arguments[2].array, call->arguments[0].array, call->arguments[1].array};
    check_headings(call, grid.row_headings, grid.cells, 0);
    check_headings(call, grid.column_headings, grid.cells, 1);
    return grid_string(call, grid);
}

static Value show_layers(const Call *call) {
    const Array *array = call->arguments[0].array;
    const Array *cells = shown_items(call, array, argument_type(call, 0), SHOW_PLAIN);
    Text *text = call_text(call);
    layers_append(text, cells);
    return string_from_text(call, text);
}

typedef struct {
    const char *name;
    Value json;
} Member;

static Value object_lines(const Call *call, const Member *members, size_t count) {
    Text *text = call_text(call);
    text_append(text, "{\n");
    for (size_t i = 0; i < count; i++) {
        text_append(text, i == 0 ? "  " : ",\n  ");
        json_append_string(text, members[i].name);
        text_append(text, " : ");
        text_append(text, members[i].json.text);
    }
    text_append(text, "\n}\n");
    Value object = string_from_text(call, text);
    return value_array(array_from_items(call->arena, &object, 1));
}

static Value declarations_as_json(const Call *call, bool wants_inputs, bool wants_objective) {
    const Program *program = call_program(call);
    Member *members = ARENA_ARRAY(call->arena, Member, program->globals.count + 1);
    size_t count = 0;
    for (size_t i = 0; i < program->globals.count; i++) {
        const Declaration *global = program->globals.items[i];
        if (global->is_library || !(wants_inputs ? global->is_input : global->is_output)) continue;
        Value value = evaluator_value_of_declaration(call->evaluator, global);
        members[count++] =
            (Member){global->name, show_to_string(call, value, global->type, SHOW_JSON)};
    }
    const Expr *objective = program->solve.objective.expression;
    if (wants_objective && objective) {
        Value value = evaluator_objective(call->evaluator);
        members[count++] =
            (Member){"_objective", show_to_string(call, value, objective->type, SHOW_JSON)};
    }
    return object_lines(call, members, count);
}

static Value outputs_as_json(const Call *call) {
    return declarations_as_json(call, false, call->count > 0 && call->arguments[0].integer != 0);
}

static Value inputs_as_json(const Call *call) {
    return declarations_as_json(call, true, false);
}

static const Builtin ROWS[] = {
    {"show", NULL, show_plain},
    {"format", "*", show_plain},
    {"showDzn", NULL, show_quoted},
    {"showJSON", NULL, show_json},
    {"showDznId", NULL, show_name},
    {"show2d", NULL, show_grid},
    {"show2d_indexed", NULL, show_headed_grid},
    {"show3d", NULL, show_layers},
    {"outputJSON", NULL, outputs_as_json},
    {"outputJSONParameters", NULL, inputs_as_json},
};

const BuiltinTable SHOW_BUILTINS = TABLE_OF(ROWS);
