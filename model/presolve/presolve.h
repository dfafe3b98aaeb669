// Presolve: a list of small passes that turn a flat model into a simpler one, and a record of how
// to turn a solution of that back into a solution of the original.
//
// The new model is satisfiable if the original is, with the same optimum, and its objectives take
// the same values as the original's do on the restored solution.
#ifndef MODEL_PRESOLVE_PRESOLVE_H
#define MODEL_PRESOLVE_PRESOLVE_H

#include <stdbool.h>
#include <stdint.h>

#include "base/stop.h"
#include "model/model.h"

// These rows are part of the table in model/settings.h.
// clang-format off
#define PRESOLVE_SETTINGS(X) /* name, default, minimum, maximum, help */ \
    X(presolve_rounds, 4, 0, 20, "most rounds of the presolve passes")
// clang-format on

#define PRESOLVE_FIELD(name, initial, minimum, maximum, help) int64_t name;
typedef struct {
    PRESOLVE_SETTINGS(PRESOLVE_FIELD)
} PresolveSettings;
#undef PRESOLVE_FIELD

typedef struct {
    // Solutions that differ on the new model's outputs stand, one to one, for the solutions that
    // differ on the original's.
    bool keep_all_solutions;
    // The operands of the search annotation keep every combination of values that is part of a
    // solution, so a search that follows it meets the same solutions in the same order.
    bool keep_search_order;
    PresolveSettings settings;
    const Stop *stop; // once it stops, the remaining passes are skipped; the result is still valid
} PresolveOptions;

typedef struct Postsolve Postsolve;

typedef struct {
    Model model; // its origins have the original's numbers; the caller may add to it and expand it
    Postsolve *postsolve;
} Presolved;

void presolve(const Model *original, const PresolveOptions *options, Presolved *presolved);
void presolved_free(Presolved *presolved);
// Writes a value for each variable of the original, given a solution of presolved->model. Threads
// may call it side by side.
void presolved_restore(const Presolved *presolved, const Number *solution, Number *original);

#endif
