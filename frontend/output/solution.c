// The output items are gathered by section, and printed one section after another. That text is
// the section "raw"; the assignments of the dzn and JSON modes are one more.
#include "frontend/output/solution.h"

#include <string.h>

#include "base/json.h"
#include "frontend/output/indices.h"
#include "frontend/output/show.h"

static const char OBJECT_END[] = "\n}\n";

typedef struct {
    const Program *program;
    const OutputOptions *options;
    Printout *printout;
    Call call;
} Assembly;

static void clear_sections(Printout *printout) {
    for (size_t i = 0; i < printout->sections.count; i++) {
        VEC_FREE(&printout->sections.items[i].name);
        VEC_FREE(&printout->sections.items[i].text);
    }
    printout->sections.count = 0;
}

void printout_free(Printout *printout) {
    clear_sections(printout);
    VEC_FREE(&printout->sections);
    VEC_FREE(&printout->text);
    VEC_FREE(&printout->indices);
    VEC_FREE(&printout->path);
}

// It lasts until the next section is added.
static Section *section_named(Printout *printout, const char *name, bool is_json) {
    for (size_t i = 0; i < printout->sections.count; i++) {
        Section *section = &printout->sections.items[i];
        if (strcmp(text_string(&section->name), name) == 0) return section;
    }
    VEC_PUSH(&printout->sections, (Section){.is_json = is_json});
    text_append(&VEC_LAST(&printout->sections).name, name);
    return &VEC_LAST(&printout->sections);
}

// Where an item's text goes. A JSON section holds one value, so a second one has nowhere to go.
static Text *destination(Assembly *assembly, const char *name, bool is_json) {
    Section *section = section_named(assembly->printout, name, is_json);
    if (!(is_json || section->is_json) || section->text.count == 0) return &section->text;
    call_warn(&assembly->call, "the JSON output section '%s' is already in use", name);
    return NULL;
}

static void gather_item(Assembly *assembly, const OutputItem *item) {
    Evaluator *evaluator = assembly->call.evaluator;
    uint32_t frame_size = item->text.frame_size;
    assembly->call.expr = item->text.expression;
    const char *name =
        item->section ? evaluator_value_of(evaluator, item->section, frame_size).text : "default";
    const Array *strings = evaluator_value_of(evaluator, item->text.expression, frame_size).array;
    Text *text = destination(assembly, name, item->is_json);
    for (size_t i = 0; text && i < strings->count; i++) {
        text_append_bytes(text, strings->values[i].text, strings->values[i].count);
    }
}

static void gather_added(Assembly *assembly, AddedOutput added) {
    assembly->call.expr = added.expr;
    Text *text = destination(assembly, added.section, added.is_json);
    if (text && added.is_json) {
        show_value(&assembly->call, text, added.value, added.expr->type, SHOW_JSON);
    } else if (text) {
        text_append_bytes(text, added.value.text, added.value.count);
    }
}

static bool is_listed(const char *list, const char *name) {
    for (;; list++) {
        size_t length = strcspn(list, ",");
        if (length == strlen(name) && strncmp(list, name, length) == 0) return true;
        list += length;
        if (*list == '\0') return false;
    }
}

static bool is_wanted(const OutputOptions *options, const char *name) {
    if (options->only_sections && !is_listed(options->only_sections, name)) return false;
    return !options->not_sections || !is_listed(options->not_sections, name);
}

static void append_text(Text *text, const Text *added) {
    text_append_bytes(text, text_string(added), added->count);
}

static void prepend_text(Text *text, const Text *added) {
    Text joined = {0};
    append_text(&joined, added);
    append_text(&joined, text);
    VEC_FREE(text);
    *text = joined;
}

// Leaves the wanted sections in the printout's text. Returns whether any section is not JSON.
static bool gather_sections(Assembly *assembly) {
    Printout *printout = assembly->printout;
    Evaluator *evaluator = assembly->call.evaluator;
    size_t item_count = assembly->program->outputs.count;
    for (size_t rank = 0; rank <= item_count; rank++) {
        for (size_t i = 0; i < evaluator_added_output_count(evaluator); i++) {
            if (evaluator_added_output_rank(evaluator, i) == rank)
                gather_added(assembly, evaluator_added_output(evaluator, i));
        }
        if (rank < item_count) gather_item(assembly, &assembly->program->outputs.items[rank]);
    }
    bool has_text = false;
    for (size_t i = 0; i < printout->sections.count; i++) {
        const Section *section = &printout->sections.items[i];
        has_text |= !section->is_json;
        if (!is_wanted(assembly->options, text_string(&section->name))) continue;
        append_text(&printout->text, &section->text);
        if (section->is_json) text_append_character(&printout->text, '\n');
    }
    if (printout->sections.count > 0) {
        Text *raw = &section_named(printout, "raw", false)->text;
        text_truncate(raw, 0);
        append_text(raw, &printout->text);
    }
    return has_text;
}

static void assign(Assembly *assembly, Text *text, const char *name, Value value,
                   const Type *type) {
    if (assembly->options->mode != OUTPUT_JSON) {
        show_assignment(&assembly->call, text, name, value, type);
        return;
    }
    text_append(text, VEC_LAST(text) == '\n' ? "  " : ",\n  ");
    json_append_string(text, name);
    text_append(text, " : ");
    show_value(&assembly->call, text, value, type, SHOW_JSON);
    Printout *printout = assembly->printout;
    text_truncate(&printout->path, 0);
    text_append(&printout->path, name);
    if (type) indices_append(&assembly->call, &printout->indices, &printout->path, value, type);
}

// The index sets that a FlatZinc array is to be printed with, or null.
static const Array *annotated_index_sets(const Assembly *assembly, const Declaration *array) {
    for (uint32_t i = 0; i < array->annotations.count; i++) {
        const Expr *annotation = array->annotations.items[i];
        if (annotation->kind != EXPR_CALL || annotation->call.arguments.count != 1) continue;
        if (strcmp(annotation->call.function->name, "output_array") != 0) continue;
        const Expr *index_sets = annotation->call.arguments.items[0];
        return evaluator_value_of(assembly->call.evaluator, index_sets, array->frame_size).array;
    }
    return NULL;
}

static void assign_reshaped(Assembly *assembly, Text *text, const Declaration *declaration,
                            Value array, const Array *index_sets) {
    show_identifier(text, declaration->name);
    text_append_format(text, " = array%zud(", index_sets->count);
    for (size_t i = 0; i < index_sets->count; i++) {
        Value set = index_sets->values[i];
        show_range(&assembly->call, text, set.count > 0 ? set.ranges[0] : (Range){1, 0}, NULL,
                   SHOW_QUOTED);
        text_append(text, ", ");
    }
    show_value(&assembly->call, text, array, declaration->type, SHOW_QUOTED);
    text_append(text, ");\n");
}

static void assign_declaration(Assembly *assembly, Text *text, const Declaration *declaration) {
    Value value = evaluator_value_of_declaration(assembly->call.evaluator, declaration);
    bool is_flatzinc = assembly->options->mode == OUTPUT_FLATZINC && value.kind == VALUE_ARRAY;
    const Array *index_sets = is_flatzinc ? annotated_index_sets(assembly, declaration) : NULL;
    if (index_sets) {
        assign_reshaped(assembly, text, declaration, value, index_sets);
    } else {
        assign(assembly, text, declaration->name, value, declaration->type);
    }
}

static void assign_string(Assembly *assembly, Text *text, const char *name, const char *string) {
    assign(assembly, text, name, value_string(string, strlen(string)), NULL);
}

// `output_item` is null if it is not to be assigned.
static void assign_all(Assembly *assembly, Text *text, const char *output_item) {
    const Program *program = assembly->program;
    const OutputOptions *options = assembly->options;
    if (options->mode == OUTPUT_JSON) text_append(text, "{\n");
    for (size_t i = 0; i < program->globals.count; i++) {
        const Declaration *global = program->globals.items[i];
        if (global->is_output) assign_declaration(assembly, text, global);
    }
    const Expr *objective = program->solve.objective.expression;
    if (options->with_objective && objective) {
        Value value = evaluator_objective(assembly->call.evaluator);
        assign(assembly, text, "_objective", value, objective->type);
    }
    if (output_item) assign_string(assembly, text, "_output", output_item);
    if (options->checker_report) assign_string(assembly, text, "_checker", options->checker_report);
    if (options->mode == OUTPUT_JSON) text_append(text, OBJECT_END);
}

void printout_append_plan(Text *text, const Printout *printout) {
    text_append(text, text_string(&printout->text));
    if (printout->indices.count == 0) return;
    text_truncate(text, text->count - strlen(OBJECT_END));
    text_append_format(text, ",\n  \"_indices\" : {%s}%s", printout->indices.items, OBJECT_END);
}

static void assemble(Evaluator *evaluator, void *context) {
    Assembly *assembly = context;
    const OutputOptions *options = assembly->options;
    Printout *printout = assembly->printout;
    assembly->call = evaluator_call_at(evaluator, NULL);
    bool needs_items = options->mode == OUTPUT_ITEM || options->with_output_item;
    bool has_items = needs_items && gather_sections(assembly);
    if (options->mode == OUTPUT_ITEM && has_items) return;
    bool is_json = options->mode == OUTPUT_JSON;
    Section *section = section_named(printout, is_json ? "json" : "dzn", is_json);
    section->is_json = is_json;
    text_truncate(&section->text, 0);
    assign_all(assembly, &section->text, has_items ? text_string(&printout->text) : NULL);
    if (options->mode != OUTPUT_ITEM) text_truncate(&printout->text, 0);
    prepend_text(&printout->text, &section->text);
}

EvaluationStatus output_solution(Evaluator *evaluator, const Program *program,
                                 const Number *solution, const OutputOptions *options,
                                 Printout *printout) {
    clear_sections(printout);
    text_truncate(&printout->text, 0);
    text_truncate(&printout->indices, 0);
    Assembly assembly = {.program = program, .options = options, .printout = printout};
    return evaluator_with_solution(evaluator, solution, assemble, &assembly);
}

void printout_append_json(Text *text, const Printout *printout) {
    text_append(text, "\"output\": {");
    for (size_t i = 0; i < printout->sections.count; i++) {
        const Section *section = &printout->sections.items[i];
        if (i > 0) text_append(text, ", ");
        json_append_string(text, text_string(&section->name));
        text_append(text, ": ");
        if (section->is_json) {
            json_append_on_one_line(text, text_string(&section->text));
        } else {
            json_append_bytes(text, text_string(&section->text), section->text.count);
        }
    }
    text_append(text, "}, \"sections\": [");
    for (size_t i = 0; i < printout->sections.count; i++) {
        if (i > 0) text_append(text, ", ");
        json_append_string(text, text_string(&printout->sections.items[i].name));
    }
    text_append_character(text, ']');
    if (printout->indices.count > 0)
        text_append_format(text, ", \"indices\": {%s}", printout->indices.items);
}
