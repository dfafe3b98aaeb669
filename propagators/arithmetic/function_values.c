#include "propagators/arithmetic/function_values.h"

#include <assert.h>

#include "model/arguments.h"
#include "model/check.h"
#include "model/edit.h"
#include "propagators/extensional/table.h"

enum { MOST_OPERANDS = 5, MOST_COMBINATIONS = 1 << 18 };

// A copy of the function has its operands numbered afresh, so that a row serves the checker as an
// assignment.
typedef struct {
    Loader *loader;
    Model copy; // it has that constraint and nothing else

    View views[MOST_OPERANDS];
    Number row[MOST_OPERANDS];
    uint32_t count;
    Int64Vec cells;
} Listing;

static void take_operand(void *context, Operand *operand) {
    Listing *listing = context;
    assert(listing->count < MOST_OPERANDS && "the function is short");
    listing->views[listing->count] = loader_view(listing->loader, *operand);
    *operand = operand_of(listing->count++);
}

static void copy_function(Listing *listing, const Constraint *constraint) {
    Argument arguments[MOST_ARGUMENTS];
    model_arguments(listing->loader->model, constraint, arguments);
    model_add(&listing->copy, constraint->kind, arguments);
    constraint_visit_operands(&listing->copy, listing->copy.constraints.items, take_operand,
                              listing);
}

static bool has_few_combinations(const Listing *listing) {
    Wide combinations = 1;
    for (uint32_t i = 0; i < listing->count && combinations <= MOST_COMBINATIONS; i++)
        combinations *= view_size(listing->loader->solver, listing->views[i]);
    return combinations <= MOST_COMBINATIONS;
}

static void list_solutions(Listing *listing, uint32_t place) {
    const Solver *solver = listing->loader->solver;
    if (place == listing->count) {
        if (!relation_holds(&listing->copy, listing->copy.constraints.items, listing->row)) return;
        for (uint32_t i = 0; i < place; i++) VEC_PUSH(&listing->cells, listing->row[i].integer);
        return;
    }
    View view = listing->views[place];
    for (int64_t value = view_next(solver, view, view_lower(solver, view) - 1);
         value <= view_upper(solver, view); value = view_next(solver, view, value)) {
        listing->row[place].integer = value;
        list_solutions(listing, place + 1);
    }
}

void function_values_post(Loader *loader, const Constraint *constraint) {
    if (constraint->strength != STRENGTH_DOMAIN || !kind_has(constraint->kind, TRAIT_ARITHMETIC))
        return;
    if (constraint_length(loader->model, constraint) >= MOST_OPERANDS) return;
    Listing listing = {.loader = loader};
    copy_function(&listing, constraint);
    if (has_few_combinations(&listing)) {
        list_solutions(&listing, 0);
        table_post(loader, listing.views, listing.count, listing.cells.items,
                   listing.cells.count / listing.count);
    }
    VEC_FREE(&listing.cells);
    model_free(&listing.copy);
}
