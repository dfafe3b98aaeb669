#include "model/structure/scheduling/schedule.h"

#include <assert.h>

#include "model/structure/scheduling/draft.h"

uint32_t draft_activity_for(Draft *draft, Operand start, bool milestone) {
    uint32_t known = draft_activity_at(draft, start);
    if (known != NO_ACTIVITY) return known;
    uint32_t activity = (uint32_t)draft->activities.count;
    VEC_PUSH(&draft->activities, (DraftActivity){start, milestone, !milestone, NO_CHOICE, 0, NULL});
    if (!model_is_fixed(draft->model, start))
        draft->activity_of[operand_variable(start)] = activity;
    return activity;
}

uint32_t draft_mode_count(const Draft *draft, uint32_t activity) {
    uint32_t choice = draft->activities.items[activity].choice;
    return choice == NO_CHOICE ? 1 : draft->choices.choices.items[choice].option_count;
}

int64_t draft_value(const Draft *draft, uint32_t activity, uint32_t mode, Operand operand) {
    assert(mode < draft_mode_count(draft, activity) && "the mode is one of the activity's");
    int64_t value = model_lower(draft->model, operand);
    choices_value(&draft->choices, draft->activities.items[activity].choice, mode, operand, &value);
    return within_limit(value);
}

int64_t draft_gap(const Draft *draft, uint32_t activity, uint32_t mode, const Difference *arc) {
    int64_t gap = arc->lag;
    for (uint32_t i = 0; i < arc->extra_count; i++) {
        WeightedOperand extra = arc->extras[i];
        int64_t value = extra.coefficient > 0 ? model_lower(draft->model, extra.operand)
                                              : model_upper(draft->model, extra.operand);
        choices_value(&draft->choices, draft->activities.items[activity].choice, mode,
                      extra.operand, &value);
        gap += extra.coefficient * value;
    }
    return within_limit(gap);
}

static void draft_free(Draft *draft) {
    conflict_graph_free(&draft->graph);
    choices_free(&draft->choices);
    VEC_FREE(&draft->activities);
    VEC_FREE(&draft->resources);
    VEC_FREE(&draft->cliques);
    VEC_FREE(&draft->arcs);
    arena_free(&draft->arena);
}

static bool complete_draft(Draft *draft) {
    draft_find_resources(draft);
    if (draft->resources.count == 0) return false;
    draft_find_milestones(draft);
    if (draft->activities.count > MOST_ACTIVITIES) return false;
    draft_find_choices(draft);
    draft_read_objective(draft);
    draft_number_activities(draft);
    draft_describe_modes(draft);
    draft_link_activities(draft);
    assert(schedule_is_well_formed(draft->schedule) && "the heuristics rely on the description");
    return true;
}

bool schedule_describe(Schedule *schedule, const Model *model) {
    *schedule = (Schedule){.model = model};
    if (!model_may_schedule(model)) return false;
    Draft draft = {.model = model, .schedule = schedule};
    draft.activity_of = ARENA_ARRAY(&draft.arena, uint32_t, model->variables.count);
    for (size_t i = 0; i < model->variables.count; i++) draft.activity_of[i] = NO_ACTIVITY;
    conflict_graph_init(&draft.graph, model);
    bool described = complete_draft(&draft);
    draft_free(&draft);
    if (!described) schedule_free(schedule);
    return described;
}

void schedule_free(Schedule *schedule) {
    arena_free(&schedule->arena);
    *schedule = (Schedule){0};
}
