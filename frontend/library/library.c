// Binary searches in the embedded library's sorted tables.
#include "frontend/library/library.h"

#include <stdlib.h>
#include <string.h>

static int compare_with_file(const void *name, const void *file) {
    return strcmp(name, ((const LibraryFile *)file)->name);
}

static int compare_with_item(const void *name, const void *item) {
    return strcmp(name, ((const LibraryItem *)item)->name);
}

const LibraryFile *library_find_file(const char *name) {
    const Library *library = library_embedded();
    return bsearch(name, library->files, library->file_count, sizeof(LibraryFile),
                   compare_with_file);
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
