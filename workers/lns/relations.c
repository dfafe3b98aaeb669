// Neighbourhoods that hold how wide variables relate, and not their values. Positions, times and
// quantities all stay open. The narrow choices keep their values, and a comparison of wide
// variables keeps its truth, unless one of them is set free.
#include <math.h>

#include "heuristics/lns/free_variables.h"
#include "model/arguments.h"
#include "workers/lns/driver.h"

enum { WIDEST_NARROW = 24, FEWEST_WIDE = 4, LONGEST_DEFINITION = 4 };

static const Freeing FREEINGS[] = {FREE_AT_RANDOM, FREE_STRETCHES, FREE_CONNECTED, FREE_COSTLY};

typedef struct {
    Neighbourhood base;
    IndexVec choices;
    IndexVec comparisons;
    FreeVariables freeing; // set up by the first move
} Relations;

static bool is_wide(const Model *model, Operand operand) {
    return model_domain_size(model, operand) > WIDEST_NARROW;
}

static bool compares_wide_variables(const Model *model, const Constraint *constraint) {
    if (constraint->kind != KIND_LINEAR_LE || constraint->reification == REIFY_ALWAYS) return false;
    OperandSpan terms = linear_arguments(model, constraint).terms;
    uint32_t wide = 0;
    for (uint32_t i = 0; i < terms.count; i++) wide += is_wide(model, terms.at[i]);
    return wide >= 2;
}

static Neighbourhood *create(Lns *lns) {
    const Model *model = lns->shared->model;
    Relations found = {0};
    if (!list_choices(model, lns->shared->objective, &found.choices)) return NULL;
    size_t wide = 0;
    for (size_t i = 0; i < found.choices.count; i++)
        wide += is_wide(model, operand_of(found.choices.items[i]));
    for (uint32_t i = 0; i < model->constraints.count; i++) {
        if (compares_wide_variables(model, &model->constraints.items[i]))
            VEC_PUSH(&found.comparisons, i);
    }
    size_t held = found.choices.count - wide + found.comparisons.count;
    if (wide < FEWEST_WIDE || 2 * held < wide) {
        VEC_FREE(&found.choices);
        VEC_FREE(&found.comparisons);
        return NULL;
    }
    found.base = (Neighbourhood){COUNT_OF(FREEINGS), .items = found.choices.count};
    return memory_copy(&found, 1, sizeof found);
}

// What a short equation ties to a free choice, such as its end, is free too.
static void free_dependants(FreeVariables *freeing, uint32_t variable) {
    const Model *model = freeing->model;
    for (uint32_t i = 0; i < occurrence_count(freeing->occurrences, variable); i++) {
        const Constraint *constraint =
            &model->constraints.items[occurrence_at(freeing->occurrences, variable, i)];
        freeing->work++;
        if (constraint->kind != KIND_LINEAR_EQ || constraint->reification != REIFY_ALWAYS) continue;
        OperandSpan terms = linear_arguments(model, constraint).terms;
        for (uint32_t j = 0; j < terms.count && terms.count <= LONGEST_DEFINITION; j++) {
            if (!freeing->is_choice[operand_variable(terms.at[j])])
                freeing->marks[operand_variable(terms.at[j])] = freeing->mark;
        }
    }
}

static bool hold_comparison(const FreeVariables *freeing, Lns *lns, const Constraint *constraint) {
    LinearArguments linear = linear_arguments(freeing->model, constraint);
    Wide sum = 0;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        if (free_variables_has(freeing, operand_variable(linear.terms.at[i]))) return true;
        sum += (Wide)linear.coefficients.at[i] * operand_value(linear.terms.at[i], lns->current);
    }
    int64_t truth = operand_value(constraint->enforcer, lns->current);
    if (truth != (sum <= linear.limit) || (!truth && constraint->reification == REIFY_IMPLIED) ||
        free_variables_has(freeing, operand_variable(constraint->enforcer)))
        return true;
    return searcher_fix(lns->searcher, constraint->enforcer, truth);
}

static bool hold(Neighbourhood *neighbourhood, Lns *lns, uint32_t variant, double fraction) {
    Relations *relations = (Relations *)neighbourhood;
    FreeVariables *freeing = &relations->freeing;
    const IndexVec *choices = &relations->choices;
    Shared *shared = lns->shared;
    const Model *model = shared->model;
    if (!freeing->model) {
        free_variables_init(freeing, model, stages_occurrences(shared->stages), &shared->cost,
                            choices, shared->request->seed);
    }
    uint32_t size = (uint32_t)ceil(fraction * (double)choices->count);
    free_variables_choose(freeing, FREEINGS[variant], size, lns->current);
    bool is_consistent = true;
    for (size_t i = 0; i < choices->count && is_consistent; i++) {
        uint32_t variable = choices->items[i];
        if (free_variables_has(freeing, variable)) {
            VEC_PUSH(&lns->freed, operand_of(variable));
            free_dependants(freeing, variable);
        } else if (!is_wide(model, operand_of(variable))) {
            is_consistent =
                searcher_fix(lns->searcher, operand_of(variable), lns->current[variable].integer);
        }
    }
    for (size_t i = 0; i < relations->comparisons.count && is_consistent; i++)
        is_consistent = hold_comparison(freeing, lns,
                                        &model->constraints.items[relations->comparisons.items[i]]);
    solver_count_work(&lns->searcher->solver,
                      freeing->work + 3 * (choices->count + relations->comparisons.count));
    return is_consistent;
}

static void destroy(Neighbourhood *neighbourhood) {
    Relations *relations = (Relations *)neighbourhood;
    free_variables_free(&relations->freeing);
    VEC_FREE(&relations->choices);
    VEC_FREE(&relations->comparisons);
    memory_free(relations);
}

const NeighbourhoodType relation_neighbourhood = {create, hold, destroy};
