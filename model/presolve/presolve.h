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
#include "model/expand/expand.h"
#include "model/model.h"

// These rows are part of the table in model/settings.h.
// clang-format off
#define PRESOLVE_SETTINGS(X) /* name, default, minimum, maximum, help */ \
    X(presolve_rounds, 5, 0, 20, "most rounds of the repeated passes; 0 for no pass at all") \
    X(presolve_bounds, 1, 0, 1, "narrow domains through linears and functions") \
    X(presolve_coefficients, 1, 0, 1, "tighten coefficients, and turn big-M terms into enforcers") \
    X(presolve_logic, 1, 0, 1, "turn linears over Booleans into clauses and at-most-ones") \
    X(presolve_duplicates, 1, 0, 1, "merge constraints that say the same") \
    X(presolve_equivalences, 1, 0, 1, "merge literals that imply each other") \
    X(presolve_dominance, 1, 0, 1, "drop what is unused, and keep only directions that matter") \
    X(presolve_substitution, 1, 0, 1, "eliminate variables that an equality defines") \
    X(presolve_tasks, 1, 0, 1, "find the optional tasks and the machines among resources") \
    X(presolve_machines, 1, 0, 1, "recover machines from tasks that exclude each other") \
    X(presolve_resources, 1, 0, 1, "infer resources from tasks that cannot all run together") \
    X(presolve_makespan, 1, 0, 1, "bound a makespan by the work on each resource") \
    X(presolve_counts, 1, 0, 1, "bound the total of the counts of several values") \
    X(presolve_all_different, 1, 0, 1, "recover all_different from cliques of !=") \
    X(presolve_symmetry, 1, 0, 1, "order interchangeable values and variables") \
    X(presolve_parity, 1, 0, 1, "solve the equalities and XORs modulo 2") \
    X(presolve_tables, 1000, 1, 1000000000, "fewest rows of a table that may become look-ups") \
    X(presolve_choices, 1, 0, 1, "turn a sum over an exactly-one group into one integer") \
    X(presolve_elimination, 0, 0, 1, "eliminate Booleans by resolution") \
    X(presolve_at_most_one, 8, 3, 1000, "fewest exclusive literals to gather in an at-most-one")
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
    // Unless it is null, the constraints that this picks are expanded, and the result simplified.
    ExpansionFilter *expands;
    const void *expands_context;
    const Stop *stop; // once it stops, the remaining passes are skipped; the result is still valid
} PresolveOptions;

typedef struct Postsolve Postsolve;

typedef struct {
    Model model; // its origins have the original's numbers; the caller may add to it and expand it
    Postsolve *postsolve;
} Presolved;

// Returns false if it was stopped, and then the result can only be freed.
bool presolve(const Model *original, const PresolveOptions *options, Presolved *presolved);
void presolved_free(Presolved *presolved);
// Writes a value for each variable of the original, given a solution of presolved->model. Threads
// may call it side by side.
void presolved_restore(const Presolved *presolved, const Number *solution, Number *original);
// Appends the values that a solution of the original gives to the variables that have survived.
// Where presolve has dropped that solution for one as good, they are no solution.
void presolved_project(const Presolved *presolved, const Number *original, HintVec *values);

#endif
