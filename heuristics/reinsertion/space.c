#include "heuristics/reinsertion/space.h"

#include "heuristics/reinsertion/shops/graph.h"

// Removing whole jobs is a move only if there are several.
Space *space_new(const Sequencing *plan, uint64_t seed) {
    enum { FEWEST_JOBS = 3 };
    if (plan->kind == SEQUENCING_LISTS) return list_space_new(&plan->lists, seed);
    if (plan->kind != SEQUENCING_PLANT || plan->plant.job_count < FEWEST_JOBS) return NULL;
    if (graph_suits(&plan->plant) && !plan->plant.shares_order)
        return shop_space_new(&plan->plant, seed);
    return (plan->plant.has_blocking && plan->plant.machine_count == 0) || plan->plant.shares_order
               ? NULL
               : timeline_space_new(&plan->plant, seed);
}
