#include "heuristics/lns/free_variables.h"

#include "base/arithmetic.h"
#include "base/sort.h"
#include "model/edit.h"

enum {
    MOST_STRETCHES = 4,
    TRIES_PER_CHOICE = 20, // bounds the walks, which may not reach enough variables
    WIDEST_CONSTRAINT_FOLLOWED = 2000,
    NEIGHBOURS_PER_STEP = 4,
    MOST_COSTLY_TERMS = 3,
    CHOICES_PER_WALKED_CHOICE = 3,
    NARROW_CONSTRAINT = 4, // operands
    TERMS_PER_FURTHER_OPERAND = 4,
    CONSTRAINTS_PER_SPREAD = 8,
    SHUFFLED_FRONTIER = 16, // spreading takes any of the next so many variables
    LEAST_SPREADING_WORK = 1000,
};

void neighbourhood_init(Neighbourhood *neighbourhood, const Model *model, const CostTerms *cost,
                        const IndexVec *choices, uint64_t seed) {
    *neighbourhood = (Neighbourhood){.model = model,
                                     .occurrences = occurrence_index_new(model),
                                     .cost = cost,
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

// Lists the operands of one of the constraints that a variable is in.
static void read_constraint(Neighbourhood *neighbourhood, uint32_t variable, uint32_t place) {
    const Model *model = neighbourhood->model;
    uint32_t constraint = occurrence_at(&neighbourhood->occurrences, variable, place);
    constraint_operands(model, &model->constraints.items[constraint], &neighbourhood->operands);
    neighbourhood->work += 8 + neighbourhood->operands.count / 2;
}

static void free_operands(Neighbourhood *neighbourhood, size_t most) {
    const OperandVec *operands = &neighbourhood->operands;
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
            uint32_t degree = occurrence_count(&neighbourhood->occurrences, variable);
            read_constraint(neighbourhood, variable, pick(neighbourhood, degree));
            free_operands(neighbourhood,
                          freeing == FREE_CONNECTED ? NEIGHBOURS_PER_STEP : SIZE_MAX);
        }
    }
}

static double excess_of(const Model *model, CostTerm term, const Number *solution) {
    Operand operand = operand_of(term.variable);
    int64_t cheapest = term.weight > 0 ? model_lower(model, operand) : model_upper(model, operand);
    return (double)term.weight * (double)(solution[term.variable].integer - cheapest);
}

// In proportion to what each term costs above its least. Returns false if none does.
static bool draw_costly_term(Neighbourhood *neighbourhood, const Number *solution,
                             uint32_t *variable) {
    const CostTerms *cost = neighbourhood->cost;
    double total = 0;
    for (size_t i = 0; i < cost->terms.count; i++) {
        double excess = excess_of(neighbourhood->model, cost->terms.items[i], solution);
        if (random_prefers(&neighbourhood->random, excess, &total))
            *variable = cost->terms.items[i].variable;
    }
    neighbourhood->work += cost->terms.count;
    return total > 0;
}

// A sum of many terms is no reason to free them together: it is likely to be the cost itself.
static size_t widest_constraint_of_a_term(const Neighbourhood *neighbourhood) {
    return NARROW_CONSTRAINT + neighbourhood->cost->terms.count / TERMS_PER_FURTHER_OPERAND;
}

static void spread_from(Neighbourhood *neighbourhood, uint32_t variable, bool is_cost_term) {
    uint32_t degree = occurrence_count(&neighbourhood->occurrences, variable);
    uint32_t start = pick(neighbourhood, degree);
    size_t widest =
        is_cost_term && degree > 1 ? widest_constraint_of_a_term(neighbourhood) : SIZE_MAX;
    for (uint32_t i = 0; i < degree && i < CONSTRAINTS_PER_SPREAD; i++) {
        read_constraint(neighbourhood, variable, (start + i) % degree);
        if (neighbourhood->operands.count <= widest) free_operands(neighbourhood, SIZE_MAX);
    }
}

// Swaps one of the next few variables into this place, and returns it.
static uint32_t take_from_frontier(Neighbourhood *neighbourhood, size_t place) {
    IndexVec *frontier = &neighbourhood->frontier;
    size_t ahead = (size_t)least((int64_t)(frontier->count - place), SHUFFLED_FRONTIER);
    uint32_t *drawn = &frontier->items[place + pick(neighbourhood, ahead)];
    uint32_t variable = *drawn;
    *drawn = frontier->items[place];
    frontier->items[place] = variable;
    return variable;
}

// Frees up to `share` choices, roughly breadth first.
static void free_near(Neighbourhood *neighbourhood, uint32_t term, uint32_t share) {
    uint32_t reserved = neighbourhood->wanted - share;
    uint64_t end =
        neighbourhood->work + LEAST_SPREADING_WORK + neighbourhood->model->constraints.count;
    size_t next = neighbourhood->frontier.count;
    neighbourhood->wanted = share;
    set_free(neighbourhood, term);
    while (next < neighbourhood->frontier.count && neighbourhood->wanted > 0 &&
           neighbourhood->work < end) {
        uint32_t variable = take_from_frontier(neighbourhood, next++);
        spread_from(neighbourhood, variable, variable == term);
    }
    neighbourhood->wanted += reserved;
}

// The terms share most of the choices, and a walk from there takes the rest.
static void free_costly(Neighbourhood *neighbourhood, const Number *solution) {
    uint32_t walked = neighbourhood->wanted / CHOICES_PER_WALKED_CHOICE;
    for (uint32_t terms = 1 + pick(neighbourhood, MOST_COSTLY_TERMS); terms > 0; terms--) {
        uint32_t term = 0;
        if (!draw_costly_term(neighbourhood, solution, &term)) break;
        free_near(neighbourhood, term, (neighbourhood->wanted - walked) / terms);
    }
    free_by_walking(neighbourhood, FREE_CONNECTED);
}

void neighbourhood_choose(Neighbourhood *neighbourhood, Freeing freeing, uint32_t size,
                          const Number *solution) {
    neighbourhood->mark++;
    neighbourhood->wanted = size;
    neighbourhood->frontier.count = 0;
    neighbourhood->work = 2 * (uint64_t)size;
    if (freeing == FREE_STRETCHES) free_stretches(neighbourhood, neighbourhood->choices->items);
    if (freeing == FREE_COSTLY) free_costly(neighbourhood, solution);
    if (freeing == FREE_BY_VALUE) free_by_value(neighbourhood, solution);
    if (freeing == FREE_CONNECTED || freeing == FREE_CONSTRAINTS)
        free_by_walking(neighbourhood, freeing);
    free_at_random(neighbourhood);
}
