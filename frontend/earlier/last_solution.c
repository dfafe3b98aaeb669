// Finds the last solution in what a run has printed, and parses it into assignments.
#include <string.h>

#include "frontend/earlier_solution.h"
#include "frontend/syntax/json_syntax.h"
#include "frontend/syntax/lexer.h"

// A solution's separator, or a status.
static bool is_rule(const char *line) {
    line += strspn(line, " \t");
    return strncmp(line, "-----", 5) == 0 || strncmp(line, "=====", 5) == 0;
}

// The last span between separators that holds more than spaces and comments. A comma after a
// separator is that of --soln-comma.
static Location last_block(const Sources *sources, uint32_t source) {
    const char *text = source_at(sources, source)->text;
    Location last = {source, 0, 0};
    for (uint32_t start = 0; text[start];) {
        Token first = lexer_next(&(Lexer){text, start});
        if (first.kind == TOKEN_END) break;
        uint32_t end = first.offset;
        bool has_content = !is_rule(text + end);
        if (first.kind == TOKEN_COMMA) {
            start = end + first.length;
            continue;
        }
        do {
            end += (uint32_t)strcspn(text + end, "\n");
            end += text[end] == '\n';
        } while (has_content && text[end] && !is_rule(text + end));
        if (has_content) last = (Location){source, start, end - start};
        start = end;
    }
    return last;
}

// A source of its own for the span, in which all keeps its line and column.
static uint32_t source_of_span(Sources *sources, Location span) {
    const Source *whole = source_at(sources, span.source);
    Position start = source_start(sources, span);
    Text text = {0};
    for (uint32_t line = 1; line < start.line; line++) text_append(&text, "\n");
    text_append_format(&text, "%*s", (int)start.column - 1, "");
    text_append_bytes(&text, whole->text + span.offset, span.length);
    return sources_add(sources, whole->name, &text);
}

static void keep_assignments(Arena *arena, ItemVec *items, EarlierSolution *earlier) {
    earlier->count = items->count;
    if (items->count > 0)
        earlier->assignments = arena_copy(arena, items->items, items->count, sizeof(Item));
    VEC_FREE(items);
}

static bool parse_dzn(const ParseRequest *request, uint32_t source, EarlierSolution *earlier) {
    ItemVec items = {0};
    bool is_read = parse_source(request, source, &items);
    for (size_t i = 0; i < items.count && is_read; i++) {
        is_read = items.items[i].kind == ITEM_ASSIGNMENT ||
                  report_error(request->diagnostics, ERROR_SYNTAX, items.items[i].location,
                               "a warm start may hold only assignments, such as 'x = 3;'");
    }
    keep_assignments(request->arena, &items, earlier);
    return is_read;
}

static bool take_object(Arena *arena, const Json *object, const Json *indices,
                        EarlierSolution *earlier) {
    ItemVec items = {0};
    json_append_assignments(arena, object, &items);
    keep_assignments(arena, &items, earlier);
    earlier->indices = indices;
    return true;
}

// The message's text becomes a source that is named after the message's place.
static bool take_text(const ParseRequest *request, const Json *string, EarlierSolution *earlier) {
    Text name = {0};
    Text text = {0};
    source_append_place(&name, request->sources, string->location);
    text_append(&name, ", in its text");
    text_append(&text, string->string);
    uint32_t source = sources_add(request->sources, name.items, &text);
    VEC_FREE(&name);
    return parse_dzn(request, source, earlier);
}

static bool take_message(const ParseRequest *request, const Json *message,
                         EarlierSolution *earlier) {
    static const char *const sections[] = {"json", "dzn", "raw"};
    const Json *output = json_member(message, "output");
    for (size_t i = 0; output && i < COUNT_OF(sections); i++) {
        const Json *section = json_member(output, sections[i]);
        if (section && section->kind == JSON_STRING) return take_text(request, section, earlier);
        if (section && section->kind == JSON_OBJECT)
            return take_object(request->arena, section, json_member(message, "indices"), earlier);
    }
    return report_error(request->diagnostics, ERROR_JSON, message->location,
                        "this solution has no values: save it with --output-mode dzn or json");
}

// Null unless it is a message of the JSON stream.
static const char *message_type(const Json *object) {
    const Json *type = json_member(object, "type");
    return type && type->kind == JSON_STRING ? type->string : NULL;
}

// The span of the last object that is a solution, or an empty one. False after an error.
static bool find_last_object(const ParseRequest *request, Location rest, Location *last) {
    while (rest.length > 0 && !stop_requested(request->stop)) {
        ArenaMark mark = arena_mark(request->arena);
        const Json *json =
            json_parse_next(request->arena, request->sources, &rest, request->diagnostics);
        if (!json) return false;
        if (json->kind != JSON_OBJECT) {
            return report_error(request->diagnostics, ERROR_JSON, json->location,
                                "a solution is an object of names and values, but this is %s",
                                json_kind_words(json->kind));
        }
        const char *type = message_type(json);
        if (!type || strcmp(type, "solution") == 0) *last = json->location;
        arena_release(request->arena, mark);
    }
    return rest.length == 0;
}

static bool parse_json(const ParseRequest *request, uint32_t source, EarlierSolution *earlier) {
    Location whole = {source, 0, source_at(request->sources, source)->length};
    Location last = {0};
    if (!find_last_object(request, whole, &last)) return false;
    if (last.length == 0) return true;
    const Json *json =
        json_parse_next(request->arena, request->sources, &last, request->diagnostics);
    return message_type(json)
               ? take_message(request, json, earlier)
               : take_object(request->arena, json, json_member(json, "_indices"), earlier);
}

bool earlier_solution_parse(const ParseRequest *request, uint32_t source,
                            EarlierSolution *earlier) {
    uint32_t block = source_of_span(request->sources, last_block(request->sources, source));
    bool is_json = json_starts_object(source_at(request->sources, block)->text);
    if (!(is_json ? parse_json : parse_dzn)(request, block, earlier)) return false;
    if (earlier->count == 0)
        report_warning(request->diagnostics, (Location){source, 0, 0},
                       "the warm start has no values");
    return true;
}
