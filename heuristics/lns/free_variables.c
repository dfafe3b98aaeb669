#include "heuristics/lns/free_variables.h"

#include "base/arithmetic.h"
#include "base/sort.h"
#include "model/edit.h"

enum {
    FEWEST_CHOICES = 4,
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

typedef struct {
    const Model *model;
    bool *is_listed;
    IndexVec *choices;
} ChoiceList;

static void list_choice(ChoiceList *list, Operand operand) {
    uint32_t variable = operand_variable(operand);
    if (list->is_listed[variable] || model_is_fixed(list->model, operand)) return;
    list->is_listed[variable] = true;
    VEC_PUSH(list->choices, variable);
}

static void list_annotated(ChoiceList *list, const SearchNode *node) {
    for (uint32_t i = 0; i < node->operand_count && node->kind == SEARCH_VARIABLES; i++)
        list_choice(list, node->operands[i]);
    for (uint32_t i = 0; i < node->child_count; i++) list_annotated(list, &node->children[i]);
}

bool list_choices(const Model *model, Objective objective, IndexVec *choices) {
    ChoiceList list = {model, NEW_ARRAY(bool, model->variables.count), choices};
    list.is_listed[operand_variable(objective.value)] = true;
    for (size_t i = 0; i < model->strategy.relaxed.count; i++)
        list_choice(&list, model->strategy.relaxed.items[i]);
    if (choices->count < FEWEST_CHOICES) list_annotated(&list, &model->strategy.search);
    for (int introduced = 0; introduced <= 1 && choices->count < FEWEST_CHOICES; introduced++) {
        for (uint32_t variable = 0; variable < model->variables.count; variable++) {
            if (model->variables.items[variable].introduced == introduced)
                list_choice(&list, operand_of(variable));
        }
    }
    memory_free(list.is_listed);
    if (choices->count < FEWEST_CHOICES) VEC_FREE(choices);
    return choices->count > 0;
}

void free_variables_init(FreeVariables *chosen, const Model *model,
                         const OccurrenceIndex *occurrences, const CostTerms *cost,
                         const IndexVec *choices, uint64_t seed) {
    *chosen = (FreeVariables){.model = model,
                              .occurrences = occurrences,
                              .cost = cost,
                              .random = random_seeded(seed),
                              .choices = choices};
    chosen->marks = NEW_ARRAY(uint32_t, model->variables.count);
    chosen->is_choice = NEW_ARRAY(bool, model->variables.count);
    for (size_t i = 0; i < choices->count; i++) chosen->is_choice[choices->items[i]] = true;
}

void free_variables_free(FreeVariables *chosen) {
    memory_free(chosen->marks);
    memory_free(chosen->is_choice);
    VEC_FREE(&chosen->frontier);
    VEC_FREE(&chosen->operands);
}

static void set_free(FreeVariables *chosen, uint32_t variable) {
    if (chosen->wanted == 0 || free_variables_has(chosen, variable)) return;
    chosen->marks[variable] = chosen->mark;
    chosen->wanted -= chosen->is_choice[variable];
    if (occurrence_count(chosen->occurrences, variable) > 0) VEC_PUSH(&chosen->frontier, variable);
}

static uint32_t pick(FreeVariables *chosen, size_t count) {
    return random_below(&chosen->random, (uint32_t)count);
}

static uint32_t any_choice(FreeVariables *chosen) {
    return chosen->choices->items[pick(chosen, chosen->choices->count)];
}

static void free_at_random(FreeVariables *chosen) {
    for (uint64_t tries = (uint64_t)TRIES_PER_CHOICE * chosen->wanted;
         chosen->wanted > 0 && tries > 0; tries--) {
        set_free(chosen, any_choice(chosen));
    }
}

static void free_stretches(FreeVariables *chosen, const uint32_t *order) {
    size_t count = chosen->choices->count;
    if (count == 0) return;
    for (uint32_t stretches = 1 + pick(chosen, MOST_STRETCHES); stretches > 0; stretches--) {
        uint32_t length = chosen->wanted / stretches;
        size_t start = pick(chosen, count);
        for (size_t i = 0; i < length; i++) set_free(chosen, order[(start + i) % count]);
    }
}

static void free_by_value(FreeVariables *chosen, const Number *solution) {
    size_t count = chosen->choices->count;
    uint32_t *order = memory_copy(chosen->choices->items, count, sizeof *order);
    Keyed *keyed = NEW_ARRAY(Keyed, count);
    random_shuffle(&chosen->random, order, (uint32_t)count);
    for (size_t i = 0; i < count; i++) keyed[i] = (Keyed){solution[order[i]].integer, order[i]};
    sort_keyed(keyed, count);
    for (size_t i = 0; i < count; i++) order[i] = keyed[i].index;
    free_stretches(chosen, order);
    chosen->work += 10 * count;
    memory_free(keyed);
    memory_free(order);
}

// Lists the operands of one of the constraints that a variable is in.
static void read_constraint(FreeVariables *chosen, uint32_t variable, uint32_t place) {
    const Model *model = chosen->model;
    uint32_t constraint = occurrence_at(chosen->occurrences, variable, place);
    constraint_variables(model, &model->constraints.items[constraint], &chosen->operands);
    chosen->work += 8 + chosen->operands.count / 2;
}

static void free_operands(FreeVariables *chosen, size_t most) {
    const OperandVec *operands = &chosen->operands;
    if (operands->count > WIDEST_CONSTRAINT_FOLLOWED) return;
    size_t start = pick(chosen, operands->count);
    for (size_t i = 0; i < operands->count && i < most; i++) {
        set_free(chosen, operand_variable(operands->items[(start + i) % operands->count]));
    }
}

static void free_by_walking(FreeVariables *chosen, Freeing freeing) {
    const IndexVec *frontier = &chosen->frontier;
    for (uint64_t tries = (uint64_t)TRIES_PER_CHOICE * chosen->wanted;
         chosen->wanted > 0 && tries > 0; tries--) {
        if (frontier->count == 0) {
            set_free(chosen, any_choice(chosen));
        } else {
            uint32_t variable = frontier->items[pick(chosen, frontier->count)];
            uint32_t degree = occurrence_count(chosen->occurrences, variable);
            read_constraint(chosen, variable, pick(chosen, degree));
            free_operands(chosen, freeing == FREE_CONNECTED ? NEIGHBOURS_PER_STEP : SIZE_MAX);
        }
    }
}

static double excess_of(const Model *model, CostTerm term, const Number *solution) {
    Operand operand = operand_of(term.variable);
    int64_t cheapest = term.weight > 0 ? model_lower(model, operand) : model_upper(model, operand);
    return (double)term.weight * (double)(solution[term.variable].integer - cheapest);
}

// In proportion to what each term costs above its least. Returns false if none does.
static bool draw_costly_term(FreeVariables *chosen, const Number *solution, uint32_t *variable) {
    const CostTerms *cost = chosen->cost;
    double total = 0;
    for (size_t i = 0; i < cost->terms.count; i++) {
        double excess = excess_of(chosen->model, cost->terms.items[i], solution);
        if (random_prefers(&chosen->random, excess, &total))
            *variable = cost->terms.items[i].variable;
    }
    chosen->work += cost->terms.count;
    return total > 0;
}

// A sum of many terms is no reason to free them together: it is likely to be the cost itself.
static size_t widest_constraint_of_a_term(const FreeVariables *chosen) {
    return NARROW_CONSTRAINT + chosen->cost->terms.count / TERMS_PER_FURTHER_OPERAND;
}

static void spread_from(FreeVariables *chosen, uint32_t variable, bool is_cost_term) {
    uint32_t degree = occurrence_count(chosen->occurrences, variable);
    uint32_t start = pick(chosen, degree);
    size_t widest = is_cost_term && degree > 1 ? widest_constraint_of_a_term(chosen) : SIZE_MAX;
    for (uint32_t i = 0; i < degree && i < CONSTRAINTS_PER_SPREAD; i++) {
        read_constraint(chosen, variable, (start + i) % degree);
        if (chosen->operands.count <= widest) free_operands(chosen, SIZE_MAX);
    }
}

// Swaps one of the next few variables into this place, and returns it.
static uint32_t take_from_frontier(FreeVariables *chosen, size_t place) {
    IndexVec *frontier = &chosen->frontier;
    size_t ahead = (size_t)least((int64_t)(frontier->count - place), SHUFFLED_FRONTIER);
    uint32_t *drawn = &frontier->items[place + pick(chosen, ahead)];
    uint32_t variable = *drawn;
    *drawn = frontier->items[place];
    frontier->items[place] = variable;
    return variable;
}

// Frees up to `share` choices, roughly breadth first.
static void free_near(FreeVariables *chosen, uint32_t term, uint32_t share) {
    uint32_t reserved = chosen->wanted - share;
    uint64_t end = chosen->work + LEAST_SPREADING_WORK + chosen->model->constraints.count;
    size_t next = chosen->frontier.count;
    chosen->wanted = share;
    set_free(chosen, term);
    while (next < chosen->frontier.count && chosen->wanted > 0 && chosen->work < end) {
        uint32_t variable = take_from_frontier(chosen, next++);
        spread_from(chosen, variable, variable == term);
    }
    chosen->wanted += reserved;
}

// The terms share most of the choices, and a walk from there takes the rest.
static void free_costly(FreeVariables *chosen, const Number *solution) {
    uint32_t walked = chosen->wanted / CHOICES_PER_WALKED_CHOICE;
    for (uint32_t terms = 1 + pick(chosen, MOST_COSTLY_TERMS); terms > 0; terms--) {
        uint32_t term = 0;
        if (!draw_costly_term(chosen, solution, &term)) break;
        free_near(chosen, term, (chosen->wanted - walked) / terms);
    }
    free_by_walking(chosen, FREE_CONNECTED);
}

void free_variables_choose(FreeVariables *chosen, Freeing freeing, uint32_t size,
                           const Number *solution) {
    chosen->mark++;
    chosen->wanted = size;
    chosen->frontier.count = 0;
    chosen->work = 2 * (uint64_t)size;
    if (freeing == FREE_STRETCHES) free_stretches(chosen, chosen->choices->items);
    if (freeing == FREE_COSTLY) free_costly(chosen, solution);
    if (freeing == FREE_BY_VALUE) free_by_value(chosen, solution);
    if (freeing == FREE_CONNECTED || freeing == FREE_CONSTRAINTS) free_by_walking(chosen, freeing);
    free_at_random(chosen);
}
