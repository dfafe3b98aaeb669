// Binary searches in the embedded library's sorted tables.
#include "frontend/library/library.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/attributes.h"

enum { LONGEST_FILE_NAME = 128 };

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

// Whether it is NAME_int.mzn or the like, for a NAME.mzn of the library.
static bool is_typed_variant(const char *name) {
    static const char *const ENDINGS[] = {"_int.mzn", "_bool.mzn", "_float.mzn", "_set.mzn"};
    const char *ending = strrchr(name, '_');
    for (size_t i = 0; ending && i < COUNT_OF(ENDINGS); i++) {
        if (strcmp(ending, ENDINGS[i]) != 0) continue;
        char plain[LONGEST_FILE_NAME];
        snprintf(plain, sizeof plain, "%.*s.mzn", (int)(ending - name), name);
        return file_named(plain) != NULL;
    }
    return false;
}

const LibraryFile *library_find_file(const char *name) {
    const char *slash = strrchr(name, '/');
    if (slash && strncmp(name, "experimental/", strlen("experimental/")) == 0) name = slash + 1;
    const LibraryFile *file = file_named(name);
    if (file) return file;
    if (strncmp(name, "fzn_", strlen("fzn_")) == 0) return file_named("fzn_names.mzn");
    return is_typed_variant(name) ? file_named("typed_names.mzn") : NULL;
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
