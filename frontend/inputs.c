#include "frontend/inputs.h"

#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "base/input.h"
#include "base/json.h"
#include "base/sheet.h"
#include "base/spelling.h"
#include "frontend/library/library.h"
#include "frontend/syntax/json_flatzinc.h"
#include "frontend/syntax/json_syntax.h"

// Two paths may name one file.
typedef struct {
    dev_t device;
    ino_t inode;
    bool is_open; // its includes are still being followed
} SeenFile;

typedef struct {
    const Inputs *inputs;
    const ParseRequest *request;
    ParsedInputs *parsed;
    ItemVec *items;
    VEC(SeenFile) seen;
    Text path;
} Loader;

static uint32_t read_input(Loader *loader, const Input *input, Location asked_at) {
    InputRequest request = {.sources = loader->request->sources,
                            .diagnostics = loader->request->diagnostics,
                            .stop = loader->request->stop,
                            .asked_at = asked_at,
                            .encoding = input->text ? NULL : loader->inputs->encoding,
                            .may_be_output = input->kind == INPUT_WARM_START,
                            .may_be_packed = input->kind == INPUT_CHECKER};
    if (input->text)
        return input_read_bytes(&request, input->name, input->text, strlen(input->text));
    return input_read_file(&request, input->name);
}

// Leaves the path in loader->path.
static bool exists_in(Loader *loader, const char *folder, size_t length, const char *name) {
    text_truncate(&loader->path, 0);
    text_append_bytes(&loader->path, folder, length);
    if (length > 0 && folder[length - 1] != '/') text_append_character(&loader->path, '/');
    text_append(&loader->path, name);
    struct stat status;
    return stat(loader->path.items, &status) == 0 && !S_ISDIR(status.st_mode);
}

static bool exists_beside(Loader *loader, const char *path, const char *name) {
    const char *slash = strrchr(path, '/');
    return exists_in(loader, path, slash ? (size_t)(slash + 1 - path) : 0, name);
}

static bool exists_in_include_folder(Loader *loader, const char *name) {
    for (size_t i = 0; i < loader->inputs->include_folders.count; i++) {
        const char *folder = loader->inputs->include_folders.items[i];
        if (exists_in(loader, folder, strlen(folder), name)) return true;
    }
    return false;
}

typedef enum { FOUND_NOWHERE, FOUND_IN_LIBRARY, FOUND_AT_PATH } Whereabouts;

// As in MiniZinc, the library comes before the including file's folder: a model may well be called
// cumulative.mzn, and include the library's file of that name.
static Whereabouts locate(Loader *loader, const Item *include) {
    const char *name = include->name;
    if (name[0] == '/') return exists_in(loader, "", 0, name) ? FOUND_AT_PATH : FOUND_NOWHERE;
    if (exists_in_include_folder(loader, name)) return FOUND_AT_PATH;
    if (library_reserves_file_name(name)) return FOUND_IN_LIBRARY;
    const char *includer = source_at(loader->request->sources, include->location.source)->name;
    bool exists = exists_beside(loader, includer, name) || exists_in(loader, "", 0, name);
    if (exists) return FOUND_AT_PATH;
    return library_find_file(name) ? FOUND_IN_LIBRARY : FOUND_NOWHERE;
}

static bool load_model(Loader *loader, const Input *input, Location asked_at);

static bool refuse_include(const Loader *loader, const Item *include) {
    const Library *library = library_embedded();
    Spelling spelling = spelling_begin(include->name);
    for (uint32_t i = 0; i < library->file_count; i++) {
        const char *name = library->files[i].name;
        if (library_reserves_file_name(name)) spelling_consider(&spelling, name);
    }
    const char *meant = spelling.best;
    report_error(loader->request->diagnostics, ERROR_INCLUDE, include->location,
                 "cannot find '%s' in the library, beside this file, or in a folder given "
                 "with -I%s%s%s",
                 include->name, meant ? "; did you mean '" : "", meant ? meant : "",
                 meant ? "'?" : "");
    return report_quoted_lookalike(loader->request->diagnostics);
}

static bool follow_include(Loader *loader, const Item *include) {
    Whereabouts whereabouts = locate(loader, include);
    if (whereabouts == FOUND_NOWHERE) return refuse_include(loader, include);
    if (whereabouts == FOUND_IN_LIBRARY) {
        VEC_PUSH(loader->items, *include);
        return true;
    }
    char *path = arena_copy_text(loader->request->arena, loader->path.items, loader->path.count);
    return load_model(loader, &(Input){.name = path}, include->location);
}

// The items from `first` on have just been parsed. Puts each included file in its include's place.
static bool expand_includes(Loader *loader, size_t first) {
    ItemVec *items = loader->items;
    while (first < items->count && items->items[first].kind != ITEM_INCLUDE) first++;
    if (first == items->count) return true;
    size_t count = items->count - first;
    Item *rest = memory_copy(items->items + first, count, sizeof *rest);
    items->count = first;
    bool loaded = true;
    for (size_t i = 0; i < count; i++) {
        if (rest[i].kind == ITEM_INCLUDE) {
            loaded &= follow_include(loader, &rest[i]);
        } else {
            VEC_PUSH(items, rest[i]);
        }
    }
    memory_free(rest);
    return loaded;
}

static SeenFile identify(const Input *input) {
    struct stat status;
    if (input->text || stat(input->name, &status) != 0) return (SeenFile){0};
    return (SeenFile){.device = status.st_dev, .inode = status.st_ino, .is_open = true};
}

static const SeenFile *find_seen(const Loader *loader, SeenFile file) {
    for (size_t i = 0; file.inode != 0 && i < loader->seen.count; i++) {
        const SeenFile *seen = &loader->seen.items[i];
        if (seen->device == file.device && seen->inode == file.inode) return seen;
    }
    return NULL;
}

static bool is_an_output(const Loader *loader, SeenFile file) {
    for (size_t i = 0; file.inode != 0 && i < loader->inputs->outputs.count; i++) {
        SeenFile output = identify(&(Input){.name = loader->inputs->outputs.items[i]});
        if (output.device == file.device && output.inode == file.inode) return true;
    }
    return false;
}

static bool parse_model(Loader *loader, const Input *input, uint32_t source) {
    const char *text = source_at(loader->request->sources, source)->text;
    bool is_json = input->kind == INPUT_FLATZINC && json_starts_object(text);
    return (is_json ? parse_json_flatzinc : parse_source)(loader->request, source, loader->items);
}

// A file counts once, however often it is named.
static bool load_model(Loader *loader, const Input *input, Location asked_at) {
    SeenFile file = identify(input);
    const SeenFile *earlier = find_seen(loader, file);
    if (earlier) {
        return !earlier->is_open ||
               report_error(loader->request->diagnostics, ERROR_CYCLIC_INCLUDE, asked_at,
                            "'%s' includes itself, by way of this line", input->name);
    }
    if (asked_at.source != 0 && is_an_output(loader, file)) {
        return report_error(loader->request->diagnostics, ERROR_INCLUDE, asked_at,
                            "%s is an input, and would be overwritten", input->name);
    }
    if (asked_at.source != 0) VEC_PUSH(&loader->parsed->included_files, input->name);
    size_t place = loader->seen.count;
    VEC_PUSH(&loader->seen, file);
    size_t first = loader->items->count;
    uint32_t source = read_input(loader, input, asked_at);
    bool loaded = source != 0 && parse_model(loader, input, source);
    loaded &= expand_includes(loader, first);
    loader->seen.items[place].is_open = false;
    return loaded;
}

static bool load_dzn(Loader *loader, uint32_t source) {
    size_t first = loader->items->count;
    if (!parse_source(loader->request, source, loader->items)) return false;
    for (size_t i = first; i < loader->items->count; i++) {
        const Item *item = &loader->items->items[i];
        if (item->kind == ITEM_ASSIGNMENT) continue;
        return report_error(loader->request->diagnostics, ERROR_SYNTAX, item->location,
                            "data may hold only assignments, such as 'n = 3;'");
    }
    return true;
}

static bool load_json(Loader *loader, uint32_t source) {
    const ParseRequest *request = loader->request;
    const Json *root =
        json_parse(request->arena, loader->request->sources, source, request->diagnostics);
    if (!root) return false;
    if (root->kind != JSON_OBJECT) {
        return report_error(request->diagnostics, ERROR_JSON, root->location,
                            "data must be an object of names and values, but this is %s",
                            json_kind_words(root->kind));
    }
    json_append_assignments(request->arena, root, loader->items);
    return true;
}

static const Sheet *parse_sheet(const Loader *loader, uint32_t source) {
    const ParseRequest *request = loader->request;
    return sheet_parse(request->arena, request->sources, source, request->diagnostics);
}

static bool load_table(Loader *loader, uint32_t source, const char *parameter) {
    const Sheet *sheet = parse_sheet(loader, source);
    if (!sheet) return false;
    Ast *value = ast_new(loader->request->arena, AST_JSON, sheet->location);
    Json *nothing = ARENA_NEW(loader->request->arena, Json);
    nothing->location = sheet->location;
    value->json = nothing;
    value->sheet = sheet;
    VEC_PUSH(loader->items,
             (Item){ITEM_ASSIGNMENT, sheet->location, .name = parameter, .expression = value});
    return true;
}

// No .dzn starts with a brace, so JSON is known even from a pipe.
static bool load_data(Loader *loader, const Input *input) {
    uint32_t source = read_input(loader, input, (Location){0});
    if (source == 0) return false;
    if (input->kind == INPUT_TABLE) return load_table(loader, source, input->parameter);
    if (input->kind == INPUT_CLAIM) loader->parsed->claim_source = source;
    const char *text = source_at(loader->request->sources, source)->text;
    bool is_json = input->kind == INPUT_JSON || json_starts_object(text);
    return is_json ? load_json(loader, source) : load_dzn(loader, source);
}

static bool load_kinds(Loader *loader, InputKind one, InputKind other) {
    bool loaded = true;
    for (size_t i = 0; i < loader->inputs->files.count; i++) {
        const Input *input = &loader->inputs->files.items[i];
        if (input->kind != one && input->kind != other) continue;
        loader->parsed->is_flatzinc |= input->kind == INPUT_FLATZINC;
        loader->parsed->has_checker |= input->kind == INPUT_CHECKER;
        bool is_data = one == INPUT_DATA || one == INPUT_CLAIM || one == INPUT_TABLE;
        loaded &= is_data ? load_data(loader, input) : load_model(loader, input, (Location){0});
    }
    return loaded;
}

// A file that is cut off between two items would otherwise be solved without its last constraints.
static bool is_whole_flatzinc(const Loader *loader) {
    const ItemVec *items = &loader->parsed->items;
    for (size_t i = items->count; i-- > 0;) {
        if (items->items[i].kind == ITEM_SOLVE) return true;
    }
    Location last_file = {.source = (uint32_t)loader->request->sources->count};
    return report_error(loader->request->diagnostics, ERROR_SYNTAX,
                        items->count > 0 ? VEC_LAST(items).location : last_file,
                        "the FlatZinc ends with no solve item: is it cut off?");
}

// FlatZinc declares the solver's own predicates, which here are the library's, and uses its search
// annotations with no include.
static void adapt_flatzinc(ItemVec *items) {
    size_t kept = 0;
    for (size_t i = 0; i < items->count; i++) {
        const Item *item = &items->items[i];
        bool is_dropped = item->kind == ITEM_FUNCTION && item->function->kind == AST_PREDICATE &&
                          !item->function->body;
        if (!is_dropped) items->items[kept++] = *item;
    }
    items->count = kept;
    VEC_PUSH(items, (Item){.kind = ITEM_INCLUDE, .name = "chuffed.mzn"});
    VEC_PUSH(items, (Item){.kind = ITEM_INCLUDE, .name = "experimental.mzn"});
}

// The last one counts.
static bool load_warm_start(Loader *loader) {
    for (size_t i = loader->inputs->files.count; i-- > 0;) {
        const Input *input = &loader->inputs->files.items[i];
        if (input->kind != INPUT_WARM_START) continue;
        uint32_t source = read_input(loader, input, (Location){0});
        loader->parsed->has_warm_start = true;
        if (source == 0) return false;
        EarlierSolution *earlier = &loader->parsed->warm_start;
        const char *ending = strrchr(input->name, '.');
        if (!ending || strcasecmp(ending, ".csv") != 0)
            return earlier_solution_parse(loader->request, source, earlier);
        earlier->sheet = parse_sheet(loader, source);
        return earlier->sheet != NULL;
    }
    return true;
}

static bool load_all(Loader *loader) {
    ParsedInputs *parsed = loader->parsed;
    bool has_model = load_kinds(loader, INPUT_MODEL, INPUT_FLATZINC);
    if (loader->seen.count == 0) {
        return report_error(loader->request->diagnostics, ERROR_GENERAL, (Location){0},
                            "no model was given");
    }
    if (has_model && parsed->is_flatzinc) {
        if (!is_whole_flatzinc(loader)) return false;
        adapt_flatzinc(&parsed->items);
    }
    if (!load_kinds(loader, INPUT_DATA, INPUT_JSON) || !has_model || !load_warm_start(loader))
        return false;
    if (!load_kinds(loader, INPUT_TABLE, INPUT_TABLE) ||
        !load_kinds(loader, INPUT_CLAIM, INPUT_CLAIM))
        return false;
    loader->items = &parsed->checker;
    loader->seen.count = 0;
    return load_kinds(loader, INPUT_CHECKER, INPUT_CHECKER);
}

bool inputs_parse(ParsedInputs *parsed, const Inputs *inputs, const ParseRequest *request) {
    Loader loader = {
        .inputs = inputs, .request = request, .parsed = parsed, .items = &parsed->items};
    bool loaded = load_all(&loader);
    VEC_FREE(&loader.seen);
    VEC_FREE(&loader.path);
    return loaded;
}

void parsed_inputs_free(ParsedInputs *parsed) {
    VEC_FREE(&parsed->items);
    VEC_FREE(&parsed->checker);
    VEC_FREE(&parsed->included_files);
}
