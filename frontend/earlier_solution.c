#include "frontend/earlier_solution.h"

#include <string.h>

#include "base/arithmetic.h"
#include "frontend/build/sets.h"
#include "frontend/json_as_dzn.h"

// No model can spell a name that starts so.
static const char PREFIX[] = "'earlier ";

// The span between the last two separators, or after the last if more than comments follow it.
static Location last_solution(const Sources *sources, uint32_t source) {
    const char *text = source_at(sources, source)->text;
    Location last = {source, 0, 0};
    uint32_t start = 0;
    bool has_content = false;
    for (uint32_t at = 0; text[at];) {
        uint32_t length = (uint32_t)strcspn(text + at, "\n");
        bool is_separator =
            strncmp(text + at, "-----", 5) == 0 || strncmp(text + at, "=====", 5) == 0;
        has_content |= !is_separator && length > 0 && text[at] != '%';
        at += length + (text[at + length] == '\n');
        if (has_content && !is_separator) last = (Location){source, start, at - start};
        if (is_separator) start = at;
        has_content &= !is_separator;
    }
    return last;
}

static bool is_declared(const ItemVec *items, const char *name) {
    for (size_t i = 0; i < items->count; i++) {
        const Item *item = &items->items[i];
        if (item->kind == ITEM_DECLARATION && strcmp(item->declaration->name, name) == 0)
            return true;
    }
    return false;
}

static Item as_declaration(Arena *arena, const Item *assignment) {
    Text name = {0};
    text_append_format(&name, "%s%s", PREFIX, assignment->name);
    AstDeclaration *declaration = ARENA_NEW(arena, AstDeclaration);
    *declaration = (AstDeclaration){.location = assignment->location,
                                    .name = arena_copy_text(arena, name.items, name.count),
                                    .type = ARENA_NEW(arena, AstType),
                                    .value = assignment->expression};
    *declaration->type = (AstType){AST_TYPE_INFERRED, assignment->location, .inst = AST_INST_ANY};
    VEC_FREE(&name);
    return (Item){ITEM_DECLARATION, assignment->location, .declaration = declaration};
}

// What is outside the span is blanked, so that lines keep their numbers.
static uint32_t source_of_span(Sources *sources, Location span) {
    const Source *whole = source_at(sources, span.source);
    Text text = {0};
    text_append_bytes(&text, whole->text, span.offset + span.length);
    for (size_t i = 0; i < span.offset; i++) text.items[i] = text.items[i] == '\n' ? '\n' : ' ';
    return sources_add(sources, whole->name, &text);
}

static bool parse_assignments(const ParseRequest *request, uint32_t source, ItemVec *assignments) {
    source = source_of_span(request->sources, last_solution(request->sources, source));
    const char *text = source_at(request->sources, source)->text;
    if (!json_starts_object(text)) return parse_source(request, source, assignments);
    const Json *json = json_parse(request->arena, request->sources, source, request->diagnostics);
    if (!json) return false;
    Text converted = {0};
    json_append_as_dzn(&converted, request->sources, json);
    const char *name = source_at(request->sources, source)->name;
    return parse_source(request, sources_add(request->sources, name, &converted), assignments);
}

bool earlier_solution_parse(const ParseRequest *request, uint32_t source, ItemVec *items) {
    ItemVec assignments = {0};
    bool is_read = parse_assignments(request, source, &assignments);
    if (is_read && assignments.count == 0)
        report_warning(request->diagnostics, (Location){source, 0, 0},
                       "the warm start has no values");
    for (size_t i = 0; i < assignments.count && is_read; i++) {
        const Item *item = &assignments.items[i];
        if (item->kind != ITEM_ASSIGNMENT) {
            is_read = report_error(request->diagnostics, ERROR_SYNTAX, item->location,
                                   "a warm start may hold only assignments, such as 'x = 3;'");
        } else if (is_declared(items, item->name)) {
            VEC_PUSH(items, as_declaration(request->arena, item));
        } else if (item->name[0] != '_') {
            report_warning(request->diagnostics, item->location,
                           "the warm start gives '%s', which the model does not have", item->name);
        }
    }
    VEC_FREE(&assignments);
    return is_read;
}

// Null if the declaration is the model's own.
static const char *name_given_by(const Declaration *declaration) {
    bool is_earlier = strncmp(declaration->name, PREFIX, strlen(PREFIX)) == 0;
    return is_earlier ? declaration->name + strlen(PREFIX) : NULL;
}

void earlier_solution_set_aside(Program *program) {
    for (size_t i = 0; i < program->globals.count; i++) {
        Declaration *declaration = program->globals.items[i];
        if (!declaration->name || !name_given_by(declaration)) continue;
        declaration->is_library = true;
        declaration->is_output = false;
    }
}

typedef struct {
    const Compilation *compilation;
    HintVec *hints;
} Matching;

static bool match(HintVec *hints, Value variable, Value earlier);

// A dimension that starts at 1 may just be a list, and is then matched by position.
static bool match_arrays(HintVec *hints, const Array *variables, const Array *earlier) {
    bool is_list = earlier->dimension_count == 1 && earlier->count == variables->count;
    if (!is_list && earlier->dimension_count != variables->dimension_count)
        return earlier->count == 0;
    bool fits = true;
    for (size_t position = 0; position < variables->count && earlier->count > 0; position++) {
        size_t place = 0;
        bool is_given = true;
        for (uint32_t i = 0; i < variables->dimension_count && !is_list; i++) {
            Range own = variables->index_sets[i];
            Range given = earlier->index_sets[i];
            size_t offset = array_offset_in(variables, position, i);
            if (given.lower != 1) offset += (size_t)own.lower - (size_t)given.lower;
            is_given &= offset < range_size(given);
            place = place * range_size(given) + offset;
        }
        if (is_given)
            fits &= match(hints, array_item(variables, position),
                          array_item(earlier, is_list ? position : place));
    }
    return fits;
}

static bool match_parts(HintVec *hints, Value variable, Value earlier) {
    size_t count = earlier.kind == VALUE_ARRAY ? earlier.array->count : earlier.count;
    bool fits =
        (earlier.kind == VALUE_TUPLE || earlier.kind == VALUE_ARRAY) && count == variable.count;
    for (size_t i = 0; i < variable.count && fits; i++) {
        fits =
            match(hints, variable.fields[i],
                  earlier.kind == VALUE_TUPLE ? earlier.fields[i] : array_item(earlier.array, i));
    }
    return fits;
}

static bool match_set(HintVec *hints, const SetVariable *set, Value earlier) {
    for (size_t i = 0; i < set->count && earlier.kind == VALUE_SET; i++)
        VEC_PUSH(hints,
                 (Hint){set->literals[i], int_set_contains(value_as_set(earlier), set->values[i])});
    return earlier.kind == VALUE_SET;
}

// Returns false if the value is of another type. A `_` has become a variable, and says nothing.
static bool match(HintVec *hints, Value variable, Value earlier) {
    int64_t value = 0;
    if (value_is_variable(earlier)) return true;
    switch (variable.kind) {
    case VALUE_ARRAY:
        return earlier.kind == VALUE_ARRAY && match_arrays(hints, variable.array, earlier.array);
    case VALUE_TUPLE: return match_parts(hints, variable, earlier);
    case VALUE_VAR_OPT:
        VEC_PUSH(hints, (Hint){variable.optional->present, earlier.kind != VALUE_ABSENT});
        return match(hints, variable.optional->value, earlier);
    case VALUE_VAR_SET:
        return earlier.kind == VALUE_ABSENT || match_set(hints, variable.var_set, earlier);
    case VALUE_VAR_BOOL:
    case VALUE_VAR_INT:
        if (earlier.kind != VALUE_INT && earlier.kind != VALUE_BOOL)
            return earlier.kind == VALUE_ABSENT;
        if (checked_subtract(earlier.integer, variable.integer, &value))
            VEC_PUSH(hints, (Hint){variable.operand, value});
        return true;
    default: return true;
    }
}

static void match_all(Evaluator *evaluator, void *context) {
    const Matching *matching = context;
    const Program *program = &matching->compilation->program;
    for (size_t i = 0; i < program->globals.count; i++) {
        const Declaration *earlier = program->globals.items[i];
        const char *name = earlier->name ? name_given_by(earlier) : NULL;
        const Declaration *variable = name ? compilation_find(matching->compilation, name) : NULL;
        if (!variable || !variable->type->has_var || variable->is_output_only) continue;
        if (!match(matching->hints, evaluator_value_of_declaration(evaluator, variable),
                   evaluator_value_of_declaration(evaluator, earlier))) {
            report_error(matching->compilation->diagnostics, ERROR_TYPE, earlier->location,
                         "this value does not have the type or the dimensions of '%s'", name);
        }
    }
}

bool earlier_solution_hints(const Compilation *compilation, HintVec *hints) {
    return compilation->model.inconsistent ||
           (evaluator_with_solution(compilation->evaluator, NULL, match_all,
                                    &(Matching){compilation, hints}) == EVALUATION_DONE &&
            !has_errors(compilation->diagnostics));
}
