#include "portfolio/team.h"

#include "portfolio/scheduling/workers.h"
#include "portfolio/tree_search.h"

static bool has_operands(const SearchNode *node) {
    for (uint32_t i = 0; i < node->child_count; i++) {
        if (has_operands(&node->children[i])) return true;
    }
    return node->operand_count > 0;
}

bool team_obeys_annotation(const Model *model, const SolveRequest *request) {
    return !request->free_search && request->threads <= 1 && has_operands(&model->strategy.search);
}

void team_assemble(Shared *shared, WorkerVec *workers) {
    bool obeys_annotation = team_obeys_annotation(shared->original, shared->request);
    bool enumerates = shared->request->all_solutions && !shared->optimizes;
    if (!obeys_annotation && !enumerates) {
        scheduling_workers_add(shared, shared->request->seed, workers);
    }
    VEC_PUSH(workers, tree_search_new(shared, obeys_annotation));
}
