// What to say about a name that means nothing: the include that it needs, or the name that was
// probably meant.
#include "base/spelling.h"
#include "frontend/types/checker.h"

static const char *nearest_name(const Scope *scope, const char *name) {
    Spelling spelling = spelling_begin(name);
    for (const Local *local = scope->locals; local; local = local->outer) {
        spelling_consider(&spelling, local->name);
    }
    for (size_t i = 0; i < scope->checker->symbols.count; i++) {
        const Symbol *symbol = scope->checker->symbols.items[i];
        if (symbol->own_value || symbol->own_functions || symbol->constructors) {
            spelling_consider(&spelling, symbol->name);
        }
    }
    const Library *library = library_embedded();
    for (uint32_t i = 0; i < library->item_count; i++)
        spelling_consider(&spelling, library->items[i].name);
    return spelling.best;
}

void fail_unknown_name(const Scope *scope, Location location, const char *noun, const char *name) {
    uint32_t count;
    const LibraryItem *items = library_find_items(name, &count);
    for (uint32_t i = 0; i < count; i++) {
        const LibraryFile *file = &library_embedded()->files[items[i].file];
        if (is_visible(scope, file)) continue;
        FAIL(scope, location, "undefined %s '%s'; it needs: include \"%s\";", noun, name,
             file->name);
    }
    const char *nearest = nearest_name(scope, name);
    if (!nearest) FAIL(scope, location, "undefined %s '%s'", noun, name);
    FAIL(scope, location, "undefined %s '%s'; did you mean '%s'?", noun, name, nearest);
}
