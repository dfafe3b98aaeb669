#include "propagators/arithmetic/function_values.h"

#include "model/check.h"
#include "propagators/extensional/table.h"

enum { MOST_OPERANDS = 5, MOST_COMBINATIONS = 1 << 18 };

// The operands are numbered afresh, so that a row serves the checker as an assignment.
typedef struct {
    const Solver *solver;
    const Model *model;
    Kind kind;
    Argument arguments[MOST_ARGUMENTS];
    Operand operands[MOST_OPERANDS];
    View views[MOST_OPERANDS];
    Number row[MOST_OPERANDS];
    uint32_t count;
    Int64Vec cells;
} Listing;

static bool is_arithmetic(Kind kind) {
    return kind == KIND_TIMES || kind == KIND_DIVIDE || kind == KIND_MODULO || kind == KIND_POWER ||
           kind == KIND_ABSOLUTE || kind == KIND_MAXIMUM || kind == KIND_MINIMUM;
}

static Operand take_operand(Listing *listing, Loader *loader, Operand operand) {
    uint32_t place = listing->count++;
    listing->views[place] = loader_view(loader, operand);
    listing->operands[place] = operand_of(place);
    return listing->operands[place];
}

// Returns false if there are too many.
static bool take_operands(Listing *listing, Loader *loader, const Constraint *constraint) {
    uint32_t count = model_arguments(loader->model, constraint, listing->arguments);
    for (uint32_t i = 0; i < count; i++) {
        Argument *argument = &listing->arguments[i];
        if (kind_signature(constraint->kind)[i] == 'v') {
            argument->operand = take_operand(listing, loader, argument->operand);
            continue;
        }
        if (argument->count >= MOST_OPERANDS) return false;
        for (uint32_t j = 0; j < argument->count; j++)
            take_operand(listing, loader, argument->operands[j]);
        argument->operands = listing->operands;
    }
    Wide combinations = 1;
    for (uint32_t i = 0; i < listing->count && combinations <= MOST_COMBINATIONS; i++)
        combinations *= view_size(loader->solver, listing->views[i]);
    return combinations <= MOST_COMBINATIONS;
}

static void list_solutions(Listing *listing, uint32_t place) {
    const Solver *solver = listing->solver;
    if (place == listing->count) {
        if (!relation_holds(listing->model, listing->kind, listing->arguments, listing->row))
            return;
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
    if (constraint->strength != STRENGTH_DOMAIN || !is_arithmetic(constraint->kind)) return;
    Listing listing = {.solver = loader->solver, .model = loader->model, .kind = constraint->kind};
    if (!take_operands(&listing, loader, constraint)) return;
    list_solutions(&listing, 0);
    table_post(loader, listing.views, listing.count, listing.cells.items,
               listing.cells.count / listing.count);
    VEC_FREE(&listing.cells);
}
