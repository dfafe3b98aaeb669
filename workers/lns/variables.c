// The neighbourhoods of any model: some of its choices are set free, and the others are fixed.
#include <math.h>

#include "heuristics/lns/free_variables.h"
#include "workers/lns/driver.h"

typedef struct {
    Neighbourhood base;
    IndexVec choices;
    FreeVariables freeing; // set up by the first move
} Variables;

static Neighbourhood *create(Lns *lns) {
    const Model *model = lns->shared->model;
    IndexVec choices = {0};
    if (!list_choices(model, lns->shared->objective, &choices)) return NULL;
    Variables *variables = NEW(Variables);
    variables->base = (Neighbourhood){FREEING_TOTAL, .items = choices.count};
    if (model->strategy.relaxed.count > 0) {
        variables->base.usual_items =
            (double)choices.count * (1 - (double)model->strategy.kept_percent / 100);
    }
    variables->choices = choices;
    return &variables->base;
}

static bool hold(Neighbourhood *neighbourhood, Lns *lns, uint32_t variant, double fraction) {
    Variables *variables = (Variables *)neighbourhood;
    FreeVariables *freeing = &variables->freeing;
    const IndexVec *choices = &variables->choices;
    Shared *shared = lns->shared;
    if (!freeing->model) {
        free_variables_init(freeing, shared->model, stages_occurrences(shared->stages),
                            &shared->cost, choices, shared->request->seed);
    }
    uint32_t size = (uint32_t)ceil(fraction * (double)choices->count);
    free_variables_choose(freeing, (Freeing)variant, size, lns->current);
    solver_count_work(&lns->searcher->solver, freeing->work + 3 * choices->count);
    for (size_t i = 0; i < choices->count; i++) {
        uint32_t variable = choices->items[i];
        if (free_variables_has(freeing, variable)) {
            VEC_PUSH(&lns->freed, operand_of(variable));
        } else if (!searcher_fix(lns->searcher, operand_of(variable),
                                 lns->current[variable].integer)) {
            return false;
        }
    }
    return true;
}

static void destroy(Neighbourhood *neighbourhood) {
    Variables *variables = (Variables *)neighbourhood;
    free_variables_free(&variables->freeing);
    VEC_FREE(&variables->choices);
    memory_free(variables);
}

const NeighbourhoodType variable_neighbourhood = {create, hold, destroy};
