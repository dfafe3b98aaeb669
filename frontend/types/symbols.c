// The table of top-level names, which fills from the library as names are asked for.
#include <string.h>

#include "base/hash.h"
#include "frontend/syntax/parser.h"
#include "frontend/types/declarations.h"
#include "frontend/types/functions.h"

Symbol *symbol_named(Checker *checker, const char *name) {
    int64_t hash = (int64_t)hash_bytes(name, strlen(name));
    for (uint32_t rank = 0;; rank++) {
        uint32_t position = pair_map_get(&checker->symbol_positions, rank, hash);
        if (position == PAIR_MAP_ABSENT) {
            Symbol *symbol = ARENA_NEW(checker->arena, Symbol);
            symbol->name = name;
            pair_map_put(&checker->symbol_positions, rank, hash, (uint32_t)checker->symbols.count);
            VEC_PUSH(&checker->symbols, symbol);
            return symbol;
        }
        Symbol *symbol = checker->symbols.items[position];
        if (strcmp(symbol->name, name) == 0) return symbol;
    }
}

static void load_item(Checker *checker, const LibraryItem *entry) {
    const LibraryFile *file = &library_embedded()->files[entry->file];
    uint32_t *source = &checker->source_numbers[entry->file];
    if (*source == 0) {
        *source = sources_add_library(checker->sources, file->name, file->text, file->length);
    }
    Location span = {*source, entry->offset, entry->length};
    checker->parsed.count = 0;
    ParseRequest request = {checker->arena, checker->sources, checker->diagnostics, NULL};
    if (!parse_span(&request, span, &checker->parsed)) abandon(checker);
    const Item *item = &checker->parsed.items[0];
    if (item->kind == ITEM_FUNCTION) {
        declare_function(checker, item->function, file);
    } else {
        declare_global(checker, item, file);
    }
}

Symbol *loaded_symbol(Checker *checker, const char *name) {
    Symbol *symbol = symbol_named(checker, name);
    if (symbol->is_loaded) return symbol;
    symbol->is_loaded = true;
    uint32_t count;
    const LibraryItem *entries = library_find_items(name, &count);
    for (uint32_t i = 0; i < count; i++) load_item(checker, &entries[i]);
    return symbol;
}

void include_library_file(Checker *checker, const LibraryFile *file) {
    const Library *library = library_embedded();
    bool *is_included = &checker->is_included[file - library->files];
    if (*is_included) return;
    *is_included = true;
    checker->includes_library |= !file->is_standard;
    for (uint32_t i = 0; i < file->include_count; i++) {
        include_library_file(checker, &library->files[library->includes[file->first_include + i]]);
    }
}

bool is_visible(const Scope *scope, const LibraryFile *file) {
    return scope->is_library || file->is_standard ||
           scope->checker->is_included[file - library_embedded()->files];
}

Global *find_global(const Scope *scope, const char *name) {
    if (!scope->is_library) {
        Global *own = symbol_named(scope->checker, name)->own_value;
        if (own) return own;
    }
    Global *global = loaded_symbol(scope->checker, name)->library_value;
    return global && is_visible(scope, global->file) ? global : NULL;
}
