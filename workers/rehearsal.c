#include "workers/rehearsal.h"

#include "heuristics/reinsertion/annealing.h"

enum { ROUNDS = 10, WORK_PER_ROUND = 500000 };

Rehearsal rehearse(const Model *model, const Sequencing *plan, const Stop *stop) {
    Rehearsal rehearsal = {0};
    Annealing annealing;
    if (plan->kind == SEQUENCING_NONE || !annealing_init(&annealing, plan, model, 0))
        return rehearsal;
    for (uint32_t round = 0; round < ROUNDS && !stop_requested(stop); round++) {
        annealing_run(&annealing, annealing_work(&annealing) + WORK_PER_ROUND, INT64_MIN, stop);
        annealing_check(&annealing, INT64_MIN);
    }
    const IndexVec *causes = &annealing.completion.causes;
    for (size_t i = 0; i < causes->count; i++) VEC_PUSH(&rehearsal.violated, causes->items[i]);
    rehearsal.misses_objective = annealing.completion.watches_objective;
    annealing_free(&annealing);
    return rehearsal;
}
