// Reads the objective as weights on starts and costs of modes.
#include "model/structure/cost_terms.h"
#include "model/structure/scheduling/draft.h"

enum { HEAVIEST_WEIGHT = 1 << 30 };

static bool is_start_or_mode(const void *draft, uint32_t variable) {
    return draft_chooser_of(draft, operand_of(variable)) != NO_ACTIVITY ||
           draft_activity_at(draft, operand_of(variable)) != NO_ACTIVITY;
}

static void add_mode_costs(Draft *draft, uint32_t index, CostTerm term) {
    DraftActivity *activity = &draft->activities.items[index];
    uint32_t count = draft_mode_count(draft, index);
    if (!activity->mode_costs) activity->mode_costs = ARENA_ARRAY(&draft->arena, int64_t, count);
    for (uint32_t i = 0; i < count; i++) {
        Wide cost = (Wide)term.weight * draft_value(draft, index, i, operand_of(term.variable));
        activity->mode_costs[i] = within_limit(activity->mode_costs[i] + cost);
    }
}

// Returns false if the description has no place for the term.
static bool add_term(Draft *draft, CostTerm term) {
    Operand operand = operand_of(term.variable);
    if (model_is_fixed(draft->model, operand)) return true;
    if (magnitude(term.weight) > HEAVIEST_WEIGHT) return false;
    uint32_t chooser = draft_chooser_of(draft, operand);
    if (chooser != NO_ACTIVITY) {
        add_mode_costs(draft, chooser, term);
        return true;
    }
    uint32_t index = draft_activity_at(draft, operand);
    if (index == NO_ACTIVITY || term.weight < 0) return false;
    draft->activities.items[index].weight = term.weight;
    draft->activities.items[index].needed = true;
    return true;
}

void draft_read_objective(Draft *draft) {
    const Model *model = draft->model;
    if (model->strategy.objectives.count == 0) return;
    Objective objective = model->strategy.objectives.items[0];
    if (model_is_float(model, objective.value)) return;
    CostTermVec terms = cost_weights_of(model, objective, is_start_or_mode, draft);
    for (size_t i = 0; i < terms.count; i++)
        draft->partial_goal |= !add_term(draft, terms.items[i]);
    VEC_FREE(&terms);
}
