#include "model/structure/cost_terms.h"

#include <assert.h>

#include "base/arithmetic.h"
#include "model/arguments.h"
#include "model/structure/occurrences.h"

// A part that occurs more often has a life of its own, and makes a better term than its parts do.
enum { MOST_OCCURRENCES_OF_A_PART = 3 };

// A variable's term in a row. The coefficient is zero if the term is negated.
typedef struct {
    int64_t coefficient;
    uint32_t constraint;
} RowTerm;

typedef struct {
    const Model *model;
    LeafTest *is_leaf; // null unless only the weights are wanted
    const void *context;
    OccurrenceIndex occurrences;
    ADJACENCY(RowTerm) row_terms; // by variable, so that no row need be searched for it
    bool *used;                   // by constraint
    uint32_t *places;             // by variable: one more than its place among the terms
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

static bool is_row(const Constraint *constraint) {
    return (constraint->kind == KIND_LINEAR_EQ || constraint->kind == KIND_LINEAR_LE) &&
           constraint->reification == REIFY_ALWAYS && !constraint->implied;
}

static void index_row(Unfolding *unfolding, uint32_t number) {
    const Model *model = unfolding->model;
    LinearArguments row = linear_arguments(model, &model->constraints.items[number]);
    for (uint32_t i = 0; i < row.terms.count; i++) {
        Operand operand = row.terms.at[i];
        if (model_is_fixed(model, operand)) continue;
        int64_t coefficient = operand_is_negated(operand) ? 0 : row.coefficients.at[i];
        ADJACENCY_ADD(&unfolding->row_terms, operand_variable(operand),
                      (RowTerm){coefficient, number});
    }
}

static void index_rows(Unfolding *unfolding) {
    const Model *model = unfolding->model;
    ADJACENCY_BUILD (&unfolding->row_terms, model->variables.count, NULL) {
        for (uint32_t i = 0; i < model->constraints.count; i++) {
            if (is_row(&model->constraints.items[i])) index_row(unfolding, i);
        }
    }
}

// The multiple of the row's slack, limit - sum, to take from the cost so that the term vanishes;
// zero if there is none. An inequality's slack may only be taken, never added.
static int64_t multiplier_for(const Constraint *constraint, int64_t coefficient, CostTerm term) {
    if (coefficient == 0 || term.weight % coefficient != 0) return 0;
    int64_t multiplier = -(term.weight / coefficient);
    return constraint->kind == KIND_LINEAR_EQ || multiplier > 0 ? multiplier : 0;
}

// Returns false, with nothing changed, if the numbers would grow too large.
static bool substitute(Unfolding *unfolding, LinearArguments row, int64_t multiplier,
                       uint32_t variable) {
    assert(multiplier != 0 && "the row can cancel the term");
    unfolding->cost.work += row.terms.count;
    Wide added = wide_magnitude(row.limit);
    for (uint32_t i = 0; i < row.terms.count && added <= INTEGER_LIMIT; i++) {
        if (operand_variable(row.terms.at[i]) == variable) continue;
        Wide size = unfolding->is_leaf ? 0 : largest_value(unfolding->model, row.terms.at[i]);
        added += wide_magnitude(row.coefficients.at[i]) * (1 + size);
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

static bool occurs_outside_rows(const Unfolding *unfolding, uint32_t variable) {
    IndexSpan uses = adjacent_to(&unfolding->occurrences, variable);
    for (uint32_t i = 0; i < uses.count; i++) {
        const Constraint *constraint = &unfolding->model->constraints.items[uses.at[i]];
        if (!constraint->implied && !is_row(constraint)) return true;
    }
    return false;
}

// An unused equation that can cancel the term, or else the only constraint that can bound it from
// below, if that is an unused row.
static bool find_definition(const Unfolding *unfolding, CostTerm term, CostRow *definition) {
    const RowTerm *first = ADJACENCY_BEGIN(&unfolding->row_terms, term.variable);
    const RowTerm *end = ADJACENCY_END(&unfolding->row_terms, term.variable);
    uint32_t inequalities = 0;
    for (const RowTerm *use = first; use < end; use++) {
        bool is_repeated = (use > first && use[-1].constraint == use->constraint) ||
                           (use + 1 < end && use[1].constraint == use->constraint);
        if (is_repeated || unfolding->used[use->constraint]) continue;
        const Constraint *constraint = &unfolding->model->constraints.items[use->constraint];
        int64_t multiplier = multiplier_for(constraint, use->coefficient, term);
        if (multiplier == 0) continue;
        *definition = (CostRow){multiplier, use->constraint};
        if (constraint->kind == KIND_LINEAR_EQ) return true;
        inequalities++;
    }
    return inequalities == 1 && !occurs_outside_rows(unfolding, term.variable);
}

static bool stays_whole(const Unfolding *unfolding, uint32_t variable, bool is_objective) {
    if (unfolding->is_leaf) return unfolding->is_leaf(unfolding->context, variable);
    bool is_busy = occurrence_count(&unfolding->occurrences, variable) > MOST_OCCURRENCES_OF_A_PART;
    return !is_objective && (is_busy || model_is_binary(unfolding->model, operand_of(variable)));
}

static void unfold_term(Unfolding *unfolding, size_t place) {
    CostTerm term = unfolding->cost.terms.items[place];
    if (term.weight == 0 || stays_whole(unfolding, term.variable, place == 0)) return;
    unfolding->cost.work += occurrence_count(&unfolding->occurrences, term.variable);
    CostRow definition;
    if (!find_definition(unfolding, term, &definition)) return;
    const Constraint *constraint = &unfolding->model->constraints.items[definition.constraint];
    if (unfolding->is_leaf && place > 0 && constraint->kind == KIND_LINEAR_LE) return;
    LinearArguments row = linear_arguments(unfolding->model, constraint);
    if (!substitute(unfolding, row, definition.multiplier, term.variable)) return;
    unfolding->used[definition.constraint] = true;
    if (!unfolding->is_leaf) VEC_PUSH(&unfolding->cost.rows, definition);
    assert(unfolding->cost.terms.items[place].weight == 0 && "a substituted term vanishes");
}

static void add_directions(CostTermVec *directions, Objective objective, LinearArguments row) {
    int64_t own = 0;
    for (uint32_t i = 0; i < row.terms.count; i++) {
        if (operand_equals(row.terms.at[i], objective.value)) own = row.coefficients.at[i];
    }
    for (uint32_t i = 0; i < row.terms.count && own != 0; i++) {
        Operand term = row.terms.at[i];
        if (operand_equals(term, objective.value)) continue;
        bool raises_objective =
            ((row.coefficients.at[i] > 0) != (own > 0)) != operand_is_negated(term);
        VEC_PUSH(directions, (CostTerm){raises_objective != objective.maximize ? 1 : -1,
                                        operand_variable(term)});
    }
}

static void find_directions(Unfolding *unfolding, Objective objective) {
    const Model *model = unfolding->model;
    IndexSpan uses = adjacent_to(&unfolding->occurrences, operand_variable(objective.value));
    for (uint32_t i = 0; i < uses.count; i++) {
        const Constraint *constraint = &model->constraints.items[uses.at[i]];
        if (kind_is_linear(constraint->kind) && constraint->reification == REIFY_ALWAYS)
            add_directions(&unfolding->cost.directions, objective,
                           linear_arguments(model, constraint));
    }
}

static CostTerms unfold(const Model *model, Objective objective, LeafTest *is_leaf,
                        const void *context) {
    Unfolding unfolding = {.model = model,
                           .is_leaf = is_leaf,
                           .context = context,
                           .occurrences = occurrence_index_new(model),
                           .used = NEW_ARRAY(bool, model->constraints.count),
                           .places = NEW_ARRAY(uint32_t, model->variables.count)};
    index_rows(&unfolding);
    add_term(&unfolding, objective.maximize ? -1 : 1, objective.value);
    for (size_t place = 0; place < unfolding.cost.terms.count; place++)
        unfold_term(&unfolding, place);
    if (!is_leaf) find_directions(&unfolding, objective);
    CostTerms cost = unfolding.cost;
    size_t kept = 0;
    for (size_t i = 0; i < cost.terms.count; i++) {
        if (cost.terms.items[i].weight != 0) cost.terms.items[kept++] = cost.terms.items[i];
    }
    cost.terms.count = kept;
    occurrence_index_free(&unfolding.occurrences);
    ADJACENCY_FREE(&unfolding.row_terms);
    memory_free(unfolding.used);
    memory_free(unfolding.places);
    return cost;
}

CostTerms cost_terms_of(const Model *model, Objective objective) {
    return unfold(model, objective, NULL, NULL);
}

void cost_terms_free(CostTerms *cost) {
    VEC_FREE(&cost->terms);
    VEC_FREE(&cost->rows);
    VEC_FREE(&cost->directions);
}

CostTermVec cost_weights_of(const Model *model, Objective objective, LeafTest *is_leaf,
                            const void *context) {
    return unfold(model, objective, is_leaf, context).terms;
}
