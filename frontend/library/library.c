// Binary searches in the embedded library's sorted tables.
#include "frontend/library/library.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/attributes.h"

enum { LONGEST_NAME = 128 };

static int compare_with_file(const void *name, const void *file) {
    return strcmp(name, ((const LibraryFile *)file)->name);
}

static int compare_with_item(const void *name, const void *item) {
    return strcmp(name, ((const LibraryItem *)item)->name);
}

static const LibraryFile *file_named(const char *name) {
    const Library *library = library_embedded();
    return bsearch(name, library->files, library->file_count, sizeof(LibraryFile),
                   compare_with_file);
}

static bool starts_with(const char *name, const char *prefix) {
    return strncmp(name, prefix, strlen(prefix)) == 0;
}

static bool is_among(const char *name, const char *const *names, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (strcmp(name, names[i]) == 0) return true;
    }
    return false;
}

// The file that has this name in MiniZinc's library too.
static const LibraryFile *public_file(const char *name) {
    static const char *const PRIVATE[] = {"assume.mzn",     "fzn_names.mzn",   "lex_chain.mzn",
                                          "on_restart.mzn", "typed_names.mzn", "vis.mzn"};
    const LibraryFile *file = file_named(name);
    return file && !file->is_standard && !is_among(name, PRIVATE, COUNT_OF(PRIVATE)) ? file : NULL;
}

static const LibraryFile *renamed_file(const char *name) {
    static const struct {
        const char *included, *embedded;
    } RENAMINGS[] = {
        {"experimental/all.mzn", "on_restart.mzn"},
        {"experimental/assume.mzn", "assume.mzn"},
        {"experimental/on_restart.mzn", "on_restart.mzn"},
        {"flatzinc_builtins.mzn", "stdlib.mzn"},
        {"ide/vis.mzn", "vis.mzn"},
        {"output/array2d_bool.mzn", "output.mzn"},
        {"output/gantt.mzn", "output.mzn"},
        {"redefinitions.mzn", "stdlib.mzn"},
        {"solver_redefinitions.mzn", "stdlib.mzn"},
    };
    for (size_t i = 0; i < COUNT_OF(RENAMINGS); i++) {
        if (strcmp(name, RENAMINGS[i].included) == 0) return file_named(RENAMINGS[i].embedded);
    }
    return NULL;
}

// Whether it is NAME_int.mzn or the like, for a NAME.mzn of the library.
static bool is_typed_variant(const char *name) {
    static const char *const ENDINGS[] = {"_int.mzn", "_bool.mzn", "_float.mzn", "_set.mzn"};
    const char *ending = strrchr(name, '_');
    if (!ending || !is_among(ending, ENDINGS, COUNT_OF(ENDINGS))) return false;
    char plain[LONGEST_NAME];
    snprintf(plain, sizeof plain, "%.*s.mzn", (int)(ending - name), name);
    return public_file(plain) != NULL;
}

const LibraryFile *library_find_file(const char *name) {
    const LibraryFile *file = public_file(name);
    if (!file) file = renamed_file(name);
    if (file) return file;
    if (starts_with(name, "redefinitions-2.")) return file_named("stdlib.mzn");
    if (starts_with(name, "fzn_") && !strchr(name, '/')) return file_named("fzn_names.mzn");
    return is_typed_variant(name) ? file_named("typed_names.mzn") : NULL;
}

static bool declares_namesake(const char *file_name) {
    char name[LONGEST_NAME];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(file_name, "."), file_name);
    uint32_t count;
    return library_find_items(name, &count) != NULL;
}

bool library_reserves_file_name(const char *name) {
    if (public_file(name) || renamed_file(name)) return true;
    return library_find_file(name) && declares_namesake(name);
}

const LibraryItem *library_find_items(const char *name, uint32_t *count) {
    const Library *library = library_embedded();
    const LibraryItem *first =
        bsearch(name, library->items, library->item_count, sizeof(LibraryItem), compare_with_item);
    *count = 0;
    if (!first) return NULL;
    while (first > library->items && strcmp(first[-1].name, name) == 0) first--;
    const LibraryItem *end = library->items + library->item_count;
    while (first + *count < end && strcmp(first[*count].name, name) == 0) ++*count;
    return first;
}
