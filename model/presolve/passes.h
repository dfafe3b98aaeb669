// The presolve passes. Each takes a clean model (see presolver.h) and may leave a dirty one.
#ifndef MODEL_PRESOLVE_PASSES_H
#define MODEL_PRESOLVE_PASSES_H

#include "model/presolve/presolver.h"

typedef void Pass(Presolver *presolver);

// Makes the model clean, unless the presolver is done first.
Pass simplify;

Pass merge_duplicates, compare_parallel_linears;
Pass merge_equivalent_literals;
Pass drop_dominated;
Pass substitute_variables;
Pass recover_all_different, gather_at_most_ones;
Pass order_interchangeable_values, order_interchangeable_variables;
Pass merge_strict_comparisons, solve_parities;
Pass recover_lookups, recover_choices, total_counts;
Pass eliminate_booleans;

// Writes what remains of a released model as a new one, with its variables numbered afresh.
// Unless it `keeps_outputs`, an output that nothing else mentions is left out.
void compact(Model *source, bool keeps_outputs, Postsolve *postsolve, Model *compacted);

#endif
