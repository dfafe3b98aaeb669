#include "tests/frontend/types/checked.h"

#include <stdlib.h>
#include <string.h>

#include "base/json.h"
#include "frontend/syntax/parser.h"

static uint32_t add_source(Checked *checked, const char *name, const char *contents) {
    Text text = {0};
    text_append(&text, contents);
    return sources_add(&checked->sources, name, &text);
}

static void add_json(Checked *checked, const char *text) {
    uint32_t source = add_source(checked, "data.json", text);
    const Json *json =
        json_parse(&checked->trees, &checked->sources, source, &checked->diagnostics);
    for (uint32_t i = 0; json && i < json->count; i++) {
        const JsonMember *member = &json->members[i];
        Ast *value = ARENA_NEW(&checked->trees, Ast);
        *value = (Ast){AST_JSON, member->value.location, .json = &member->value};
        VEC_PUSH(&checked->items, (Item){ITEM_ASSIGNMENT, member->key.location,
                                         .name = member->key.string, .expression = value});
    }
}

void checked_init(Checked *checked, const char *model, const char *json, CheckOptions options) {
    *checked = (Checked){0};
    ParseRequest request = {&checked->trees, &checked->sources, &checked->diagnostics, NULL};
    if (!parse_source(&request, add_source(checked, "model.mzn", model), &checked->items)) return;
    if (json) add_json(checked, json);
    check_program(&checked->program, &checked->items, options, &checked->sources,
                  &checked->diagnostics);
}

void checked_free(Checked *checked) {
    program_free(&checked->program);
    VEC_FREE(&checked->items);
    diagnostics_free(&checked->diagnostics);
    sources_free(&checked->sources);
    arena_free(&checked->trees);
}

const Diagnostic *checked_error(const Checked *checked) {
    for (size_t i = 0; i < checked->diagnostics.count; i++) {
        if (!checked->diagnostics.items[i].is_warning) return &checked->diagnostics.items[i];
    }
    return NULL;
}

const Declaration *checked_global(const Checked *checked, const char *name) {
    for (size_t i = 0; i < checked->program.globals.count; i++) {
        const Declaration *global = checked->program.globals.items[i];
        if (!global->is_library && strcmp(global->name, name) == 0) return global;
    }
    abort();
}
