// What to say about a name that means nothing: the include that it needs, or the name that was
// probably meant.
#include <ctype.h>
#include <string.h>

#include "base/arithmetic.h"
#include "frontend/types/checker.h"

enum { LONGEST_COMPARED = 48, LETTERS_PER_SLIP = 3 };

typedef struct {
    const char *wanted, *best;
    int64_t limit; // a candidate must be nearer than this
} Search;

static bool same_letter(char left, char right) {
    return tolower((unsigned char)left) == tolower((unsigned char)right);
}

// Insertions, deletions, replacements and swaps of neighbours, ignoring case.
static int64_t edit_distance(const char *left, size_t rows, const char *right, size_t columns) {
    int64_t table[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                table[i][j] = (int64_t)(i + j);
                continue;
            }
            int64_t best = least(table[i - 1][j], table[i][j - 1]) + 1;
            best = least(best, table[i - 1][j - 1] + !same_letter(left[i - 1], right[j - 1]));
            if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1]) {
                best = least(best, table[i - 2][j - 2] + 1);
            }
            table[i][j] = best;
        }
    }
    return table[rows][columns];
}

static void consider(Search *search, const char *name) {
    if (!name || strcmp(name, search->wanted) == 0) return;
    size_t length = strlen(name), wanted_length = strlen(search->wanted);
    if (length > LONGEST_COMPARED || wanted_length > LONGEST_COMPARED) return;
    int64_t distance = edit_distance(search->wanted, wanted_length, name, length);
    if (distance >= search->limit) return;
    search->best = name;
    search->limit = distance;
}

static const char *nearest_name(const Scope *scope, const char *name) {
    Search search = {.wanted = name, .limit = (int64_t)(strlen(name) / LETTERS_PER_SLIP) + 1};
    for (const Local *local = scope->locals; local; local = local->outer) {
        consider(&search, local->name);
    }
    for (size_t i = 0; i < scope->checker->symbols.count; i++) {
        const Symbol *symbol = scope->checker->symbols.items[i];
        if (symbol->own_value || symbol->own_functions || symbol->constructors) {
            consider(&search, symbol->name);
        }
    }
    const Library *library = library_embedded();
    for (uint32_t i = 0; i < library->item_count; i++) consider(&search, library->items[i].name);
    return search.best;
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
