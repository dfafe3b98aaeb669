// Presolve passes that recover scheduling structure. Each keeps every solution, and returns whether
// it changed the model. They are meant to run once, in this order.
#ifndef MODEL_STRUCTURE_SCHEDULING_PASSES_H
#define MODEL_STRUCTURE_SCHEDULING_PASSES_H

#include <stdbool.h>

#include "model/model.h"

// Replaces a DIFFN whose rectangles have height one by a DISJUNCTIVE for each row, and a task whose
// duration is all or nothing by an optional one.
bool recover_optional_tasks(Model *model);
// Rewrites CUMULATIVE and DISJUNCTIVE constraints in place. A 0/1 demand becomes a presence, an
// option takes the start of its task, and a resource on which no two tasks fit becomes a machine.
bool simplify_tasks(Model *model);
// Adds an implied DISJUNCTIVE for each worthwhile clique of tasks that exclude one another. Tasks
// of guarded disjunctions become optional, which may add literals for `machine = k`, and tasks
// known by their ends get starts.
bool recover_machines(Model *model);
// Adds up to two implied CUMULATIVE constraints of small capacity, if they are tighter than the
// real ones.
bool infer_resources(Model *model);
// Bounds a minimised makespan by the work on each resource.
bool bound_makespan(Model *model);

#endif
