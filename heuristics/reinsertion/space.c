#include "heuristics/reinsertion/space.h"

#include "heuristics/reinsertion/shops/graph.h"

// Removing whole jobs is a move only if there are several, and none is most of the plant.
static bool has_jobs(const Plant *plant) {
    enum { FEWEST_JOBS = 3 };
    for (uint32_t job = 0; job < plant->job_count; job++) {
        if (2 * (plant->job_starts[job + 1] - plant->job_starts[job]) > plant->operation_count)
            return false;
    }
    return plant->job_count >= FEWEST_JOBS;
}

Space *space_new(const Sequencing *plan, uint64_t seed) {
    if (plan->kind == SEQUENCING_LISTS) return list_space_new(&plan->lists, seed);
    if (plan->kind != SEQUENCING_PLANT || !has_jobs(&plan->plant)) return NULL;
    if (graph_suits(&plan->plant) && !plan->plant.shares_order)
        return shop_space_new(&plan->plant, seed);
    return (plan->plant.has_blocking && plan->plant.machine_count == 0) || plan->plant.shares_order
               ? NULL
               : timeline_space_new(&plan->plant, seed);
}
