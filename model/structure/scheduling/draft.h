// A schedule's description while it is being drawn up. Its steps share this, and nothing else
// should use it. Until `draft_number_activities`, activities are numbered as they were found.
#ifndef MODEL_STRUCTURE_SCHEDULING_DRAFT_H
#define MODEL_STRUCTURE_SCHEDULING_DRAFT_H

#include "base/arithmetic.h"
#include "model/structure/scheduling/choices.h"
#include "model/structure/scheduling/conflicts.h"
#include "model/structure/scheduling/schedule.h"

typedef struct {
    Operand start;
    bool milestone;
    bool needed; // it has a task or a weight, or leads to an activity that has
    uint32_t choice;
    int64_t weight;
    int64_t *mode_costs; // null if there are none
} DraftActivity;

typedef struct {
    const Model *model;
    Schedule *schedule;
    ConflictGraph graph;
    Choices choices;
    VEC(DraftActivity) activities;
    uint32_t *activity_of; // by variable, for starts that are not fixed
    uint32_t *chooser_of;  // by choice: an activity whose modes are its options
    VEC(Resource) resources;
    VEC(const Clique *) cliques; // by resource, or null
    IndexVec arcs;               // the places in the timeline of those that join two activities
    bool partial_goal;
    Arena arena;
} Draft;

// The steps, in their order.
void draft_find_resources(Draft *draft);
void draft_find_milestones(Draft *draft);
void draft_find_choices(Draft *draft);
void draft_read_objective(Draft *draft);
void draft_number_activities(Draft *draft);
void draft_describe_modes(Draft *draft);
void draft_link_activities(Draft *draft);

// For use inside an assertion only. It asserts each promise of schedule.h, and returns true.
bool schedule_is_well_formed(const Schedule *schedule);

// The activity with this start, which is added if it is new. Each fixed start is a new one.
uint32_t draft_activity_for(Draft *draft, Operand start, bool milestone);

static inline uint32_t draft_activity_at(const Draft *draft, Operand start) {
    return draft->activity_of[operand_variable(start)];
}

// The activity whose mode decides the operand, or NO_ACTIVITY.
static inline uint32_t draft_chooser_of(const Draft *draft, Operand operand) {
    uint32_t choice = draft->choices.owners[operand_variable(operand)];
    return choice == NO_CHOICE ? NO_ACTIVITY : draft->chooser_of[choice];
}

static inline const Difference *draft_arc(const Draft *draft, size_t index) {
    return &draft->graph.timeline.arcs.items[draft->arcs.items[index]];
}

uint32_t draft_mode_count(const Draft *draft, uint32_t activity);
// The operand's value in a mode of the activity, or else its lower bound.
int64_t draft_value(const Draft *draft, uint32_t activity, uint32_t mode, Operand operand);
// The difference's lag and extras in a mode of the activity.
int64_t draft_gap(const Draft *draft, uint32_t activity, uint32_t mode, const Difference *arc);

static inline int64_t within_limit(Wide value) {
    return clamp_wide(value, -SCHEDULE_LIMIT, SCHEDULE_LIMIT);
}

#endif
