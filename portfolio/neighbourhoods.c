#include "portfolio/neighbourhoods.h"

#include "base/arithmetic.h"
#include "base/sort.h"
#include "model/edit.h"

enum {
    MOST_STRETCHES = 4,
    TRIES_PER_CHOICE = 20, // bounds the walks, which may not reach enough variables
    WIDEST_CONSTRAINT_FOLLOWED = 2000,
    NEIGHBOURS_PER_STEP = 4,
};

void neighbourhood_init(Neighbourhood *neighbourhood, const Model *model, const IndexVec *choices,
                        uint64_t seed) {
    *neighbourhood = (Neighbourhood){.model = model,
                                     .occurrences = occurrence_index_new(model),
                                     .random = random_seeded(seed),
                                     .choices = choices};
    neighbourhood->marks = NEW_ARRAY(uint32_t, model->variables.count);
    neighbourhood->is_choice = NEW_ARRAY(bool, model->variables.count);
    for (size_t i = 0; i < choices->count; i++) neighbourhood->is_choice[choices->items[i]] = true;
}

void neighbourhood_free(Neighbourhood *neighbourhood) {
    occurrence_index_free(&neighbourhood->occurrences);
    memory_free(neighbourhood->marks);
    memory_free(neighbourhood->is_choice);
    VEC_FREE(&neighbourhood->frontier);
    VEC_FREE(&neighbourhood->operands);
}

static void set_free(Neighbourhood *neighbourhood, uint32_t variable) {
    if (neighbourhood->wanted == 0 || neighbourhood_is_free(neighbourhood, variable)) return;
    neighbourhood->marks[variable] = neighbourhood->mark;
    neighbourhood->wanted -= neighbourhood->is_choice[variable];
    if (occurrence_count(&neighbourhood->occurrences, variable) > 0)
        VEC_PUSH(&neighbourhood->frontier, variable);
}

static uint32_t pick(Neighbourhood *neighbourhood, size_t count) {
    return random_below(&neighbourhood->random, (uint32_t)count);
}

static uint32_t any_choice(Neighbourhood *neighbourhood) {
    return neighbourhood->choices->items[pick(neighbourhood, neighbourhood->choices->count)];
}

static void free_at_random(Neighbourhood *neighbourhood) {
    for (uint64_t tries = (uint64_t)TRIES_PER_CHOICE * neighbourhood->wanted;
         neighbourhood->wanted > 0 && tries > 0; tries--) {
        set_free(neighbourhood, any_choice(neighbourhood));
    }
}

static void free_stretches(Neighbourhood *neighbourhood, const uint32_t *order) {
    size_t count = neighbourhood->choices->count;
    if (count == 0) return;
    for (uint32_t stretches = 1 + pick(neighbourhood, MOST_STRETCHES); stretches > 0; stretches--) {
        uint32_t length = neighbourhood->wanted / stretches;
        size_t start = pick(neighbourhood, count);
        for (size_t i = 0; i < length; i++) set_free(neighbourhood, order[(start + i) % count]);
    }
}

static void free_by_value(Neighbourhood *neighbourhood, const Number *solution) {
    size_t count = neighbourhood->choices->count;
    uint32_t *order = memory_copy(neighbourhood->choices->items, count, sizeof *order);
    Keyed *keyed = NEW_ARRAY(Keyed, count);
    random_shuffle(&neighbourhood->random, order, (uint32_t)count);
    for (size_t i = 0; i < count; i++) keyed[i] = (Keyed){solution[order[i]].integer, order[i]};
    sort_keyed(keyed, count);
    for (size_t i = 0; i < count; i++) order[i] = keyed[i].index;
    free_stretches(neighbourhood, order);
    neighbourhood->work += 10 * count;
    memory_free(keyed);
    memory_free(order);
}

// Frees up to `most` variables of one of the constraints that this variable is in.
static void free_around(Neighbourhood *neighbourhood, uint32_t variable, size_t most) {
    const Model *model = neighbourhood->model;
    OperandVec *operands = &neighbourhood->operands;
    uint32_t degree = occurrence_count(&neighbourhood->occurrences, variable);
    if (degree == 0) return;
    uint32_t constraint =
        occurrence_at(&neighbourhood->occurrences, variable, pick(neighbourhood, degree));
    constraint_operands(model, &model->constraints.items[constraint], operands);
    neighbourhood->work += 8 + operands->count / 2;
    if (operands->count > WIDEST_CONSTRAINT_FOLLOWED) return;
    size_t start = pick(neighbourhood, operands->count);
    for (size_t i = 0; i < operands->count && i < most; i++) {
        set_free(neighbourhood, operand_variable(operands->items[(start + i) % operands->count]));
    }
}

static void free_by_walking(Neighbourhood *neighbourhood, Freeing freeing) {
    const IndexVec *frontier = &neighbourhood->frontier;
    for (uint64_t tries = (uint64_t)TRIES_PER_CHOICE * neighbourhood->wanted;
         neighbourhood->wanted > 0 && tries > 0; tries--) {
        if (frontier->count == 0) {
            set_free(neighbourhood, any_choice(neighbourhood));
        } else {
            uint32_t variable = frontier->items[pick(neighbourhood, frontier->count)];
            free_around(neighbourhood, variable,
                        freeing == FREE_CONNECTED ? NEIGHBOURS_PER_STEP : SIZE_MAX);
        }
    }
}

void neighbourhood_choose(Neighbourhood *neighbourhood, Freeing freeing, uint32_t size,
                          const Number *solution) {
    neighbourhood->mark++;
    neighbourhood->wanted = size;
    neighbourhood->frontier.count = 0;
    neighbourhood->work += 2 * (uint64_t)size;
    if (freeing == FREE_STRETCHES) free_stretches(neighbourhood, neighbourhood->choices->items);
    if (freeing == FREE_BY_VALUE) free_by_value(neighbourhood, solution);
    if (freeing == FREE_CONNECTED || freeing == FREE_CONSTRAINTS)
        free_by_walking(neighbourhood, freeing);
    free_at_random(neighbourhood);
}
