// RINS (Danna, Rothberg and Le Pape, "Exploring relaxation induced neighborhoods", 2005): the
// solution keeps those values on which the relaxation's optimum agrees with it. Each is set free
// anyway with the chance that the fraction gives.
#include "propagators/lp/relaxation.h"
#include "workers/lns/driver.h"

static Neighbourhood *create(Lns *lns) {
    Neighbourhood *rins = NEW(Neighbourhood);
    *rins = (Neighbourhood){1, lns->shared->model->variables.count, .is_thorough = true};
    return rins;
}

static bool hold(Neighbourhood *neighbourhood, Lns *lns, uint32_t variant, double fraction) {
    (void)variant;
    const Model *model = lns->shared->model;
    Searcher *searcher = lns->searcher;
    solver_count_work(&searcher->solver, neighbourhood->items);
    for (uint32_t variable = 1; variable < model->variables.count; variable++) {
        Operand operand = operand_of(variable);
        if (model->variables.items[variable].introduced || model_is_float(model, operand) ||
            variable == operand_variable(lns->shared->objective.value))
            continue;
        int64_t value = lns->current[variable].integer;
        double relaxed =
            relaxation_value(searcher->search.adviser, loader_view(&searcher->loader, operand));
        bool agrees = round(relaxed) == (double)value && !is_fractional(relaxed);
        // A value that the root has ruled out is left free.
        if (agrees && random_fraction(&lns->random) >= fraction)
            searcher_fix(searcher, operand, value);
    }
    return true;
}

static void destroy(Neighbourhood *neighbourhood) {
    memory_free(neighbourhood);
}

const NeighbourhoodType rins_neighbourhood = {create, hold, destroy};
