#include "model/structure/cost_terms.h"

#include "base/arithmetic.h"
#include "model/arguments.h"
#include "model/structure/occurrences.h"

// A part that occurs more often has a life of its own, and makes a better term than its parts do.
enum { MOST_OCCURRENCES_OF_A_PART = 3 };

typedef struct {
    const Model *model;
    OccurrenceIndex occurrences;
    bool *used;       // by constraint
    uint32_t *places; // by variable: one more than its place among the terms
    CostTerms cost;
    Wide magnitude;
} Unfolding;

static Wide largest_value(const Model *model, Operand operand) {
    return greatest(magnitude(model_lower(model, operand)), magnitude(model_upper(model, operand)));
}

static void add_term(Unfolding *unfolding, int64_t weight, Operand operand) {
    CostTerms *cost = &unfolding->cost;
    if (operand_is_negated(operand)) {
        cost->constant += weight;
        weight = -weight;
    }
    uint32_t *place = &unfolding->places[operand_variable(operand)];
    if (*place == 0) {
        VEC_PUSH(&cost->terms, (CostTerm){0, operand_variable(operand)});
        *place = (uint32_t)cost->terms.count;
    }
    cost->terms.items[*place - 1].weight += weight;
}

// The multiple of the row's slack, limit - sum, to take from the cost so that the term vanishes;
// zero if there is none. An inequality's slack may only be taken, never added.
static int64_t multiplier_for(const Constraint *constraint, LinearArguments row, CostTerm term) {
    int64_t coefficient = 0;
    for (uint32_t i = 0; i < row.terms.count; i++) {
        Operand operand = row.terms.at[i];
        if (operand_variable(operand) != term.variable) continue;
        if (coefficient != 0 || operand_is_negated(operand)) return 0;
        coefficient = row.coefficients.at[i];
    }
    if (coefficient == 0 || term.weight % coefficient != 0) return 0;
    int64_t multiplier = -(term.weight / coefficient);
    return constraint->kind == KIND_LINEAR_EQ || multiplier > 0 ? multiplier : 0;
}

// Returns false, with nothing changed, if the numbers would grow too large.
static bool substitute(Unfolding *unfolding, LinearArguments row, int64_t multiplier,
                       uint32_t variable) {
    Wide added = wide_magnitude(row.limit);
    for (uint32_t i = 0; i < row.terms.count && added <= INTEGER_LIMIT; i++) {
        if (operand_variable(row.terms.at[i]) == variable) continue;
        added += wide_magnitude(row.coefficients.at[i]) *
                 (1 + largest_value(unfolding->model, row.terms.at[i]));
    }
    if (added > INTEGER_LIMIT ||
        unfolding->magnitude + added * magnitude(multiplier) > INTEGER_LIMIT)
        return false;
    unfolding->magnitude += added * magnitude(multiplier);
    unfolding->cost.constant -= multiplier * row.limit;
    for (uint32_t i = 0; i < row.terms.count; i++)
        add_term(unfolding, multiplier * row.coefficients.at[i], row.terms.at[i]);
    return true;
}

// The variable's only unused row that can bound its term from below, if it has just one.
static bool find_definition(const Unfolding *unfolding, CostTerm term, uint32_t *definition) {
    uint32_t equations = 0;
    uint32_t inequalities = 0;
    for (uint32_t i = 0; i < occurrence_count(&unfolding->occurrences, term.variable); i++) {
        uint32_t number = occurrence_at(&unfolding->occurrences, term.variable, i);
        const Constraint *constraint = &unfolding->model->constraints.items[number];
        bool is_row = constraint->kind == KIND_LINEAR_EQ || constraint->kind == KIND_LINEAR_LE;
        if (unfolding->used[number] || constraint->implied) continue;
        if (!is_row || constraint->reification != REIFY_ALWAYS) {
            inequalities += 2; // something else may bound it, so only an equation will do
            continue;
        }
        LinearArguments row = linear_arguments(unfolding->model, constraint);
        if (multiplier_for(constraint, row, term) == 0) continue;
        if (equations == 0) *definition = number;
        *(constraint->kind == KIND_LINEAR_EQ ? &equations : &inequalities) += 1;
    }
    return equations > 0 || inequalities == 1;
}

static void unfold_term(Unfolding *unfolding, size_t place) {
    CostTerm term = unfolding->cost.terms.items[place];
    bool is_busy =
        occurrence_count(&unfolding->occurrences, term.variable) > MOST_OCCURRENCES_OF_A_PART;
    if (place > 0 && (is_busy || model_is_binary(unfolding->model, operand_of(term.variable))))
        return;
    uint32_t definition = 0;
    if (term.weight == 0 || !find_definition(unfolding, term, &definition)) return;
    const Constraint *constraint = &unfolding->model->constraints.items[definition];
    LinearArguments row = linear_arguments(unfolding->model, constraint);
    unfolding->used[definition] =
        substitute(unfolding, row, multiplier_for(constraint, row, term), term.variable);
}

CostTerms cost_terms_of(const Model *model, Objective objective) {
    Unfolding unfolding = {.model = model,
                           .occurrences = occurrence_index_new(model),
                           .used = NEW_ARRAY(bool, model->constraints.count),
                           .places = NEW_ARRAY(uint32_t, model->variables.count)};
    add_term(&unfolding, objective.maximize ? -1 : 1, objective.value);
    for (size_t place = 0; place < unfolding.cost.terms.count; place++)
        unfold_term(&unfolding, place);
    CostTerms cost = unfolding.cost;
    size_t kept = 0;
    for (size_t i = 0; i < cost.terms.count; i++) {
        if (cost.terms.items[i].weight != 0) cost.terms.items[kept++] = cost.terms.items[i];
    }
    cost.terms.count = kept;
    occurrence_index_free(&unfolding.occurrences);
    memory_free(unfolding.used);
    memory_free(unfolding.places);
    return cost;
}
