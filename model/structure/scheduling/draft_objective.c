// Reads the objective as weights on starts and costs of modes, by unfolding the linear constraints
// that define it.
#include "model/arguments.h"
#include "model/structure/scheduling/draft.h"

enum { DEEPEST_DEFINITION = 4, HEAVIEST_WEIGHT = 1 << 30 };

typedef struct {
    Draft *draft;
    IndexAdjacency uses; // by variable: the linear constraints that mention it
    bool *unfolded;      // by constraint
} Reader;

static void find_uses(Reader *reader) {
    const Model *model = reader->draft->model;
    ADJACENCY_BUILD (&reader->uses, model->variables.count, &reader->draft->arena) {
        for (uint32_t i = 0; i < model->constraints.count; i++) {
            const Constraint *constraint = &model->constraints.items[i];
            if (constraint->kind != KIND_LINEAR_EQ && constraint->kind != KIND_LINEAR_LE) continue;
            if (constraint->reification != REIFY_ALWAYS) continue;
            if (constraint_adds_nothing(constraint) && constraint->kind == KIND_LINEAR_LE) continue;
            LinearArguments linear = linear_arguments(model, constraint);
            for (uint32_t k = 0; k < linear.terms.count; k++) {
                ADJACENCY_ADD(&reader->uses, operand_variable(linear.terms.at[k]), i);
            }
        }
    }
}

static bool add_mode_costs(Draft *draft, Operand term, int64_t weight) {
    uint32_t choice = draft->choices.owners[operand_variable(term)];
    if (choice == NO_CHOICE || draft->chooser_of[choice] == NO_ACTIVITY) return false;
    uint32_t index = draft->chooser_of[choice];
    DraftActivity *activity = &draft->activities.items[index];
    uint32_t count = draft_mode_count(draft, index);
    if (!activity->mode_costs) activity->mode_costs = ARENA_ARRAY(&draft->arena, int64_t, count);
    for (uint32_t i = 0; i < count; i++) {
        Wide cost = (Wide)weight * draft_value(draft, index, i, term);
        activity->mode_costs[i] = within_limit(activity->mode_costs[i] + cost);
    }
    return true;
}

static void add_term(Reader *reader, Operand term, Wide weight, int depth);

// Replaces the term by the others of a constraint that defines it, or that bounds it on the side to
// which the objective pushes it.
static bool unfold(Reader *reader, uint32_t index, Operand term, int64_t weight, int depth) {
    const Model *model = reader->draft->model;
    const Constraint *constraint = &model->constraints.items[index];
    LinearArguments linear = linear_arguments(model, constraint);
    uint32_t own = 0;
    while (own < linear.terms.count && !operand_equals(linear.terms.at[own], term)) own++;
    if (own == linear.terms.count || wide_magnitude(linear.coefficients.at[own]) != 1) return false;
    int64_t factor = -weight * linear.coefficients.at[own];
    if (constraint->kind == KIND_LINEAR_LE && factor < 0) return false;
    reader->unfolded[index] = true;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        Wide share = (Wide)factor * linear.coefficients.at[i];
        if (i != own) add_term(reader, linear.terms.at[i], share, depth + 1);
    }
    return true;
}

static bool unfold_by_kind(Reader *reader, Kind kind, Operand term, int64_t weight, int depth) {
    IndexSpan uses = adjacent_to(&reader->uses, operand_variable(term));
    for (uint32_t i = 0; i < uses.count && depth < DEEPEST_DEFINITION; i++) {
        uint32_t index = uses.at[i];
        if (reader->unfolded[index] || reader->draft->model->constraints.items[index].kind != kind)
            continue;
        if (unfold(reader, index, term, weight, depth)) return true;
    }
    return false;
}

static bool understand_term(Reader *reader, Operand term, int64_t weight, int depth) {
    Draft *draft = reader->draft;
    if (add_mode_costs(draft, term, weight)) return true;
    uint32_t index = draft_activity_at(draft, term);
    if (index == NO_ACTIVITY) {
        return unfold_by_kind(reader, KIND_LINEAR_EQ, term, weight, depth) ||
               (depth == 0 && unfold_by_kind(reader, KIND_LINEAR_LE, term, weight, depth));
    }
    if (weight < 0) return false;
    DraftActivity *activity = &draft->activities.items[index];
    activity->weight = least(activity->weight + weight, HEAVIEST_WEIGHT);
    activity->needed = true;
    return true;
}

static void add_term(Reader *reader, Operand term, Wide weight, int depth) {
    if (weight == 0 || model_is_fixed(reader->draft->model, term)) return;
    if (wide_magnitude(weight) > HEAVIEST_WEIGHT ||
        !understand_term(reader, term, (int64_t)weight, depth)) {
        reader->draft->partial_goal = true;
    }
}

void draft_read_objective(Draft *draft) {
    const Model *model = draft->model;
    if (model->strategy.objectives.count == 0) return;
    Objective objective = model->strategy.objectives.items[0];
    if (model_is_float(model, objective.value)) return;
    Reader reader = {.draft = draft,
                     .unfolded = ARENA_ARRAY(&draft->arena, bool, model->constraints.count)};
    find_uses(&reader);
    add_term(&reader, objective.value, objective.maximize ? -1 : 1, 0);
}
