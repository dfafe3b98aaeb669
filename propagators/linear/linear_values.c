// Domain consistency for a short linear equality that asks for it, by listing its solutions as a
// table. One with too many to list keeps to bounds.
#include <assert.h>

#include "base/arithmetic.h"
#include "model/arguments.h"
#include "propagators/extensional/table.h"
#include "propagators/linear/linear.h"
#include "propagators/load/globals.h"

enum { MOST_TERMS = 4, MOST_ROWS = 1 << 14 };

typedef struct {
    const Solver *solver;
    View views[MOST_TERMS]; // the last one, which has the most values, is solved for
    int64_t coefficients[MOST_TERMS], row[MOST_TERMS];
    uint32_t count;
    Int64Vec cells;
} Listing;

static void list_solutions(Listing *listing, uint32_t term, Wide rest) {
    const Solver *solver = listing->solver;
    View view = listing->views[term];
    int64_t coefficient = listing->coefficients[term];
    int64_t lower = view_lower(solver, view);
    int64_t upper = view_upper(solver, view);
    if (term + 1 == listing->count) {
        assert(coefficient != 0 && "terms with no coefficient are left out");
        Wide value = rest / coefficient;
        if (value * coefficient != rest || value < lower || value > upper) return;
        listing->row[term] = (int64_t)value;
        VEC_APPEND(&listing->cells, listing->row, listing->count);
        return;
    }
    for (int64_t value = view_next(solver, view, lower - 1); value <= upper;
         value = view_next(solver, view, value)) {
        listing->row[term] = value;
        list_solutions(listing, term + 1, rest - (Wide)coefficient * value);
    }
}

// Keeps the term with the most values last.
static void add_term(Listing *listing, ScaledView term) {
    uint32_t place = listing->count++;
    if (place > 0 && view_size(listing->solver, listing->views[place - 1]) >
                         view_size(listing->solver, term.view)) {
        listing->views[place] = listing->views[place - 1];
        listing->coefficients[place] = listing->coefficients[place - 1];
        place--;
    }
    listing->views[place] = term.view;
    listing->coefficients[place] = term.coefficient;
}

static bool is_short(const Listing *listing) {
    Wide rows = 1;
    for (uint32_t i = 0; i + 1 < listing->count && rows <= MOST_ROWS; i++) {
        rows *= view_size(listing->solver, listing->views[i]);
    }
    return rows <= MOST_ROWS;
}

void post_linear_equality(Loader *loader, const Constraint *constraint) {
    LinearArguments linear = linear_arguments(loader->model, constraint);
    post_linear(loader, constraint);
    if (constraint->strength != STRENGTH_DOMAIN || constraint->reification != REIFY_ALWAYS) return;
    if (linear.terms.count > MOST_TERMS) return;
    Listing listing = {.solver = loader->solver};
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        ScaledView term = {linear.coefficients.at[i], loader_view(loader, linear.terms.at[i])};
        if (term.coefficient != 0) add_term(&listing, term);
    }
    if (listing.count < 2 || !is_short(&listing)) return;
    list_solutions(&listing, 0, linear.limit);
    table_post(loader, listing.views, listing.count, listing.cells.items,
               listing.cells.count / listing.count);
    VEC_FREE(&listing.cells);
}
