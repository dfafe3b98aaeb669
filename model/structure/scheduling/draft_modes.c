// The modes of a description: which choice each activity has, and what its options take from the
// resources and the budgets.
#include <assert.h>

#include "model/arguments.h"
#include "model/structure/scheduling/draft.h"

enum { SHORTEST_BUDGET = 3 };

typedef VEC(Demand) DemandVec;

// A variable that shapes an activity.
typedef struct {
    uint32_t activity, variable;
} Feature;

typedef VEC(Feature) FeatureVec;

typedef struct {
    Draft *draft;
    uint32_t *first_mode; // by activity, in `demands`
    DemandVec *demands;
} Modes;

// Choices -----------------------------------------------------------------------------------------

static void add_feature(const Draft *draft, FeatureVec *features, uint32_t activity,
                        Operand feature) {
    if (!model_is_fixed(draft->model, feature))
        VEC_PUSH(features, (Feature){activity, operand_variable(feature)});
}

// A length that the start decides is no matter of choice.
static void add_length(Draft *draft, FeatureVec *features, uint32_t activity, Operand length) {
    const DraftActivity *owner = &draft->activities.items[activity];
    if (owner->milestone || model_is_fixed(draft->model, length)) return;
    if (!prober_decides(&draft->graph.prober, owner->start, length))
        add_feature(draft, features, activity, length);
}

// Lists, by activity, the variables that shape it.
static void list_features(Draft *draft, FeatureVec *features) {
    for (size_t i = 0; i < draft->resources.count; i++) {
        const Resource *resource = &draft->resources.items[i];
        for (uint32_t k = 0; k < resource->task_count; k++) {
            Task task = resource->tasks[k];
            add_feature(draft, features, task.activity, task.presence.operand);
            add_feature(draft, features, task.activity, task.demand);
            add_length(draft, features, task.activity, task.duration);
        }
    }
    for (size_t i = 0; i < draft->arcs.count; i++) {
        const Difference *arc = draft_arc(draft, i);
        for (uint32_t k = 0; k < arc->extra_count; k++) {
            add_length(draft, features, draft_activity_at(draft, arc->from),
                       arc->extras[k].operand);
        }
    }
}

void draft_find_choices(Draft *draft) {
    FeatureVec features = {0};
    list_features(draft, &features);

    bool *wanted = ARENA_ARRAY(&draft->arena, bool, draft->model->variables.count);
    for (size_t i = 0; i < features.count; i++) wanted[features.items[i].variable] = true;
    choices_find(&draft->choices, &draft->graph.prober, wanted);
    const Choice *choices = draft->choices.choices.items;
    for (size_t i = 0; i < features.count; i++) {
        uint32_t owner = draft->choices.owners[features.items[i].variable];
        uint32_t *choice = &draft->activities.items[features.items[i].activity].choice;
        if (owner == NO_CHOICE) continue;
        if (*choice == NO_CHOICE || choices[*choice].reach < choices[owner].reach) *choice = owner;
    }
    VEC_FREE(&features);
    draft->chooser_of = ARENA_ARRAY(&draft->arena, uint32_t, draft->choices.choices.count);
    for (size_t i = 0; i < draft->choices.choices.count; i++) draft->chooser_of[i] = NO_ACTIVITY;
    for (uint32_t i = 0; i < draft->activities.count; i++) {
        uint32_t choice = draft->activities.items[i].choice;
        if (choice != NO_CHOICE) draft->chooser_of[choice] = i;
    }
}

// Activities --------------------------------------------------------------------------------------

static void describe_activity(Draft *draft, uint32_t index) {
    const Model *model = draft->model;
    const DraftActivity *source = &draft->activities.items[index];
    Arena *arena = &draft->schedule->arena;
    TimedActivity *activity = &draft->schedule->activities[index];
    int64_t lower = model_lower(model, source->start);
    int64_t latest = within_limit(model_upper(model, source->start));
    *activity =
        (TimedActivity){.start = source->start,
                        .release = lower < -SCHEDULE_LIMIT ? least(0, latest) : within_limit(lower),
                        .latest = latest,
                        .weight = source->weight,
                        .milestone = source->milestone,
                        .mode_count = draft_mode_count(draft, index)};
    Range storage;
    if (model_has_holes(model, source->start)) {
        activity->starts = int_set_copy(arena, model_domain(model, source->start, &storage));
    }
    activity->modes = ARENA_ARRAY(arena, Mode, activity->mode_count);
    for (uint32_t i = 0; i < activity->mode_count; i++) {
        bool chosen = source->choice != NO_CHOICE;
        activity->modes[i].selector =
            chosen ? draft->choices.choices.items[source->choice].options[i] : ALWAYS;
        activity->modes[i].cost = source->mode_costs ? source->mode_costs[i] : 0;
    }
}

// Notes the term if it is a part of the duration that follows from the start.
static void try_stretching(Draft *draft, TimedActivity *activity, WeightedOperand term) {
    if (activity->stretching.coefficient != 0) return;
    if (model_is_fixed(draft->model, term.operand) || activity->milestone) return;
    if (!prober_decides(&draft->graph.prober, activity->start, term.operand)) return;
    activity->stretching = term;
}

static void find_stretching(Draft *draft) {
    TimedActivity *activities = draft->schedule->activities;
    for (size_t i = 0; i < draft->resources.count; i++) {
        const Resource *resource = &draft->resources.items[i];
        for (uint32_t k = 0; k < resource->task_count; k++) {
            Task task = resource->tasks[k];
            try_stretching(draft, &activities[task.activity], (WeightedOperand){1, task.duration});
        }
    }
    for (size_t i = 0; i < draft->arcs.count; i++) {
        const Difference *arc = draft_arc(draft, i);
        TimedActivity *activity = &activities[draft_activity_at(draft, arc->from)];
        if (arc->extra_count == 1) try_stretching(draft, activity, arc->extras[0]);
    }
}

static void classify_goal(Draft *draft) {
    Schedule *schedule = draft->schedule;
    uint32_t weighted = 0;
    bool has_costs = false;
    for (uint32_t i = 0; i < schedule->activity_count; i++) {
        has_costs |= draft->activities.items[i].mode_costs != NULL;
        if (schedule->activities[i].weight == 0) continue;
        weighted++;
        schedule->makespan = i;
    }
    if (weighted == 0 && !has_costs) {
        schedule->goal = GOAL_UNKNOWN;
    } else if (draft->partial_goal) {
        schedule->goal = GOAL_PARTIAL;
    } else {
        bool single =
            weighted == 1 && !has_costs && schedule->activities[schedule->makespan].milestone;
        schedule->goal = single ? GOAL_MAKESPAN : GOAL_WEIGHTED;
    }
    if (schedule->goal != GOAL_MAKESPAN) schedule->makespan = NO_ACTIVITY;
}

// Demands -----------------------------------------------------------------------------------------

static bool is_present(const Draft *draft, const Task *task, uint32_t mode) {
    Hint presence = task->presence;
    int64_t value = model_lower(draft->model, presence.operand);
    uint32_t choice = draft->activities.items[task->activity].choice;
    bool known = model_is_fixed(draft->model, presence.operand) ||
                 choices_value(&draft->choices, choice, mode, presence.operand, &value);
    return known && value == presence.value;
}

static void add_demand(Modes *modes, uint32_t activity, uint32_t mode, Demand demand) {
    assert(mode < draft_mode_count(modes->draft, activity) && "the mode is one of the activity's");
    DemandVec *demands = &modes->demands[modes->first_mode[activity] + mode];
    if (demand.amount == 0) return;
    if (demands->count > 0 && VEC_LAST(demands).resource == demand.resource) {
        VEC_LAST(demands).amount = within_limit(VEC_LAST(demands).amount + demand.amount);
    } else {
        VEC_PUSH(demands, demand);
    }
}

static void add_task_demands(Modes *modes, uint32_t resource_index) {
    const Draft *draft = modes->draft;
    const Resource *resource = &draft->resources.items[resource_index];
    for (uint32_t i = 0; i < resource->task_count; i++) {
        const Task *task = &resource->tasks[i];
        TimedActivity *activity = &draft->schedule->activities[task->activity];
        for (uint32_t k = 0; k < activity->mode_count; k++) {
            int64_t duration = draft_value(draft, task->activity, k, task->duration);
            if (!is_present(draft, task, k)) continue;
            if (duration <= 0 && !resource->orders && activity->mode_count > 1) continue;
            activity->modes[k].duration = greatest(activity->modes[k].duration, duration);
            int64_t amount = greatest(0, draft_value(draft, task->activity, k, task->demand));
            add_demand(modes, task->activity, k, (Demand){resource_index, i, amount});
        }
    }
}

// A budget is a limit on a sum whose terms depend on the modes of several activities.
static bool is_budget(const Draft *draft, const Constraint *constraint) {
    if (constraint->kind != KIND_LINEAR_LE || constraint->reification != REIFY_ALWAYS) return false;
    LinearArguments linear = linear_arguments(draft->model, constraint);
    bool several = false;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        uint32_t chooser = draft_chooser_of(draft, linear.terms.at[i]);
        if (chooser == NO_ACTIVITY) return false;
        several |= chooser != draft_chooser_of(draft, linear.terms.at[0]);
    }
    return several && linear.terms.count >= SHORTEST_BUDGET && !constraint_adds_nothing(constraint);
}

static void add_budget(Modes *modes, LinearArguments linear) {
    Draft *draft = modes->draft;
    uint32_t resource = (uint32_t)draft->resources.count;
    VEC_PUSH(&draft->resources,
             (Resource){.kind = RESOURCE_BUDGET, .capacity = within_limit(linear.limit)});
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        Operand term = linear.terms.at[i];
        uint32_t activity = draft_chooser_of(draft, term);
        assert(activity != NO_ACTIVITY && "a mode decides each term of a budget");
        for (uint32_t k = 0; k < draft_mode_count(draft, activity); k++) {
            Wide amount = (Wide)linear.coefficients.at[i] * draft_value(draft, activity, k, term);
            add_demand(modes, activity, k, (Demand){resource, 0, within_limit(amount)});
        }
    }
}

// Durations and set-ups on cliques ----------------------------------------------------------------

// The gap that the clique demands when one task comes before another, or -1 if it cannot.
static int64_t clique_gap(const Draft *draft, size_t resource, uint32_t earlier, uint32_t later,
                          uint32_t mode) {
    if (earlier == later) return -1;
    const uint32_t *occupants = draft->cliques.items[resource]->occupants;
    const Conflict *conflict =
        conflict_between(&draft->graph, occupants[earlier], occupants[later]);
    assert(conflict && "the members of a clique conflict pairwise");
    if (conflict->kind == CONFLICT_ORDERED) return -1;
    uint32_t activity = draft->resources.items[resource].tasks[earlier].activity;
    return draft_gap(draft, activity, mode,
                     conflict_side(&draft->graph, conflict, occupants[earlier]));
}

// The least positive gap to a successor, other than a tardiness, whose gap includes a due date.
static int64_t gap_to_successors(const Draft *draft, uint32_t activity, uint32_t mode) {
    const Timeline *timeline = &draft->graph.timeline;
    IndexSpan arcs = timeline_arcs_from(timeline, draft->activities.items[activity].start);
    int64_t shortest = INT64_MAX;
    for (uint32_t i = 0; i < arcs.count; i++) {
        const Difference *arc = &timeline->arcs.items[arcs.at[i]];
        uint32_t later = draft_activity_at(draft, arc->to);
        if (later == NO_ACTIVITY) continue;
        if (draft->activities.items[later].milestone && draft->schedule->goal != GOAL_MAKESPAN)
            continue;
        int64_t gap = draft_gap(draft, activity, mode, arc);
        if (gap > 0) shortest = least(shortest, gap);
    }
    return shortest;
}

// A duration is what all of an activity's gaps have in common.
static void find_duration(const Draft *draft, uint32_t activity, uint32_t mode_index) {
    Mode *mode = &draft->schedule->activities[activity].modes[mode_index];
    if (mode->duration > 0) return;
    int64_t shortest = gap_to_successors(draft, activity, mode_index);
    for (uint32_t i = 0; i < mode->demand_count; i++) {
        Demand demand = mode->demands[i];
        const Resource *resource = &draft->resources.items[demand.resource];
        for (uint32_t k = 0; resource->orders && k < resource->task_count; k++) {
            int64_t gap = clique_gap(draft, demand.resource, demand.task, k, mode_index);
            if (gap >= 0) shortest = least(shortest, gap);
        }
    }
    if (shortest != INT64_MAX) mode->duration = shortest;
}

static void find_setups(Draft *draft, const Mode *mode, uint32_t mode_index, Demand demand) {
    Resource *machine = &draft->resources.items[demand.resource];
    size_t count = machine->task_count;
    for (uint32_t k = 0; machine->orders && k < count; k++) {
        int64_t setup =
            clique_gap(draft, demand.resource, demand.task, k, mode_index) - mode->duration;
        if (setup <= 0) continue;
        if (!machine->setups)
            machine->setups = ARENA_ARRAY(&draft->schedule->arena, int64_t, count * count);
        int64_t *entry = &machine->setups[demand.task * count + k];
        *entry = greatest(*entry, setup);
    }
}

static void finish_mode(Modes *modes, uint32_t activity, uint32_t mode_index) {
    Draft *draft = modes->draft;
    Mode *mode = &draft->schedule->activities[activity].modes[mode_index];
    DemandVec *demands = &modes->demands[modes->first_mode[activity] + mode_index];
    mode->demand_count = (uint32_t)demands->count;
    mode->demands =
        arena_copy(&draft->schedule->arena, demands->items, demands->count, sizeof(Demand));
    VEC_FREE(demands);
    if (draft->activities.items[activity].milestone) return;
    find_duration(draft, activity, mode_index);
    for (uint32_t i = 0; i < mode->demand_count; i++)
        find_setups(draft, mode, mode_index, mode->demands[i]);
}

void draft_describe_modes(Draft *draft) {
    Schedule *schedule = draft->schedule;
    schedule->activity_count = (uint32_t)draft->activities.count;
    schedule->activities = ARENA_ARRAY(&schedule->arena, TimedActivity, schedule->activity_count);
    Modes modes = {draft, ARENA_ARRAY(&draft->arena, uint32_t, schedule->activity_count + 1), NULL};
    for (uint32_t i = 0; i < schedule->activity_count; i++) {
        describe_activity(draft, i);
        modes.first_mode[i + 1] = modes.first_mode[i] + schedule->activities[i].mode_count;
    }
    classify_goal(draft);
    find_stretching(draft);
    modes.demands =
        ARENA_ARRAY(&draft->arena, DemandVec, modes.first_mode[schedule->activity_count]);
    for (uint32_t i = 0; i < draft->resources.count; i++) add_task_demands(&modes, i);
    for (size_t i = 0; i < draft->model->constraints.count; i++) {
        const Constraint *constraint = &draft->model->constraints.items[i];
        if (is_budget(draft, constraint))
            add_budget(&modes, linear_arguments(draft->model, constraint));
    }
    for (uint32_t i = 0; i < schedule->activity_count; i++) {
        for (uint32_t k = 0; k < schedule->activities[i].mode_count; k++) finish_mode(&modes, i, k);
    }
    schedule->resource_count = (uint32_t)draft->resources.count;
    schedule->resources = arena_copy(&schedule->arena, draft->resources.items,
                                     draft->resources.count, sizeof(Resource));
}
