// The library is checked lazily, so a fault in it could hide until some model names that item.
#include <criterion/criterion.h>
#include <string.h>

#include "frontend/types/declarations.h"
#include "frontend/types/functions.h"
#include "tests/frontend/types/checked.h"

// Polymorphic functions get int for their type-inst variables.
static void use_items_named(Checker *checker, void *subject) {
    const LibraryItem *item = subject;
    const Symbol *symbol = loaded_symbol(checker, item->name);
    if (symbol->library_value) register_global(checker, symbol->library_value);
    for (Overload *overload = symbol->library_functions; overload; overload = overload->next) {
        Instance *instance = find_instance(checker, overload, NULL, false);
        use_instance(&instance->scope, (Location){0}, instance);
    }
    cr_expect(symbol->library_value || symbol->library_functions, "%s is misfiled", item->name);
}

Test(embedded_library, every_item_type_checks) {
    Checked checked = {0};
    Checker checker;
    checker_init(&checker, &checked.program, &checked.sources, &checked.diagnostics);
    const Library *library = library_embedded();
    cr_assert_gt(library->item_count, 0);
    for (uint32_t i = 0; i < library->item_count; i++) {
        LibraryItem item = library->items[i];
        attempt(&checker, use_items_named, &item);
    }
    drain_queues(&checker);
    Text errors = {0};
    for (size_t i = 0; i < checked.diagnostics.count; i++) {
        diagnostic_render(&errors, &checked.sources, &checked.diagnostics.items[i]);
    }
    cr_expect(errors.count == 0, "%s", text_string(&errors));
    VEC_FREE(&errors);
    checker_free(&checker);
    checked_free(&checked);
}

Test(embedded_library, files_are_found_by_the_names_that_minizinc_has) {
    static const char *const NAMES[][2] = {
        {"globals.mzn", "globals.mzn"},
        {"fzn_table_int.mzn", "fzn_names.mzn"},
        {"table_int.mzn", "typed_names.mzn"},
        {"my_own_int.mzn", "none"},
        {"mine/globals.mzn", "none"},
        {"search.mzn", "none"},
        {"search_int.mzn", "none"},
        {"typed_names.mzn", "none"},
        {"experimental/table.mzn", "none"},
        {"output/gantt.mzn", "output.mzn"},
        {"redefinitions-2.0.mzn", "stdlib.mzn"},
    };
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        const LibraryFile *file = library_find_file(NAMES[i][0]);
        cr_expect(strcmp(file ? file->name : "none", NAMES[i][1]) == 0, "%s", NAMES[i][0]);
    }
}
