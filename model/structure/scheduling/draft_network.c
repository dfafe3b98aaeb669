// The precedence network of a description: its milestones, its topological numbering, its links.

#include <assert.h>

#include "model/structure/scheduling/draft.h"

#define NO_LAG INT64_MIN

enum { LONGEST_DETOUR = 128 };

// Every time that an arc leads to from an activity is an activity too.
void draft_find_milestones(Draft *draft) {
    const Timeline *timeline = &draft->graph.timeline;
    for (size_t i = 0; i < draft->activities.count; i++) {
        IndexSpan arcs = timeline_arcs_from(timeline, draft->activities.items[i].start);
        for (uint32_t k = 0; k < arcs.count; k++) {
            const Difference *arc = &timeline->arcs.items[arcs.at[k]];
            if (model_is_fixed(draft->model, arc->to)) continue;
            draft_activity_for(draft, arc->to, true);
            VEC_PUSH(&draft->arcs, arcs.at[k]);
        }
    }
}

// By activity: the places in `draft->arcs` of those that end there, or else start there.
static IndexAdjacency group_arcs(Draft *draft, bool by_end) {
    IndexAdjacency arcs;
    ADJACENCY_BUILD (&arcs, draft->activities.count, &draft->arena) {
        for (uint32_t i = 0; i < draft->arcs.count; i++) {
            const Difference *arc = draft_arc(draft, i);
            ADJACENCY_ADD(&arcs, draft_activity_at(draft, by_end ? arc->to : arc->from), i);
        }
    }
    return arcs;
}

static void drop_needless_arcs(Draft *draft) {
    IndexAdjacency incoming = group_arcs(draft, true);
    DraftActivity *activities = draft->activities.items;
    IndexVec stack = {0};
    for (uint32_t i = 0; i < draft->activities.count; i++) {
        if (activities[i].needed) VEC_PUSH(&stack, i);
    }
    while (stack.count > 0) {
        IndexSpan arcs = adjacent_to(&incoming, VEC_POP(&stack));
        for (uint32_t i = 0; i < arcs.count; i++) {
            uint32_t earlier = draft_activity_at(draft, draft_arc(draft, arcs.at[i])->from);
            assert(earlier != NO_ACTIVITY && "the draft's arcs join activities");
            if (!activities[earlier].needed) VEC_PUSH(&stack, earlier);
            activities[earlier].needed = true;
        }
    }
    VEC_FREE(&stack);
    size_t kept = 0;
    for (size_t i = 0; i < draft->arcs.count; i++) {
        bool needed = activities[draft_activity_at(draft, draft_arc(draft, i)->to)].needed;
        if (needed) draft->arcs.items[kept++] = draft->arcs.items[i];
    }
    draft->arcs.count = kept;
}

typedef struct {
    IndexAdjacency outgoing;
    uint32_t *waiting; // by activity: its arcs from activities that are not yet numbered
    uint32_t *held;    // those of them whose gap is not negative
    uint32_t *numbers;
    IndexVec order;
    IndexVec breakers; // those that may break a cycle; the last is the best
} Numbering;

static void give_number(Numbering *numbering, uint32_t activity) {
    if (numbering->numbers[activity] != NO_ACTIVITY) return;
    numbering->numbers[activity] = (uint32_t)numbering->order.count;
    VEC_PUSH(&numbering->order, activity);
}

static bool holds_back(const Draft *draft, const Difference *arc) {
    return difference_least_gap(arc, draft->model) >= 0;
}

// A cycle is best broken at an activity that only maximal lags keep waiting.
static void review(const Draft *draft, Numbering *numbering, uint32_t activity) {
    if (numbering->waiting[activity] == 0) {
        give_number(numbering, activity);
    } else if (numbering->held[activity] == 0 && draft->activities.items[activity].weight == 0) {
        VEC_PUSH(&numbering->breakers, activity);
    }
}

static void number_topologically(Draft *draft, Numbering *numbering) {
    for (uint32_t i = (uint32_t)draft->activities.count; i-- > 0;) {
        numbering->numbers[i] = NO_ACTIVITY;
        if (draft->activities.items[i].needed) VEC_PUSH(&numbering->breakers, i);
    }
    size_t count = numbering->breakers.count;
    for (uint32_t i = 0; i < draft->activities.count; i++) {
        if (draft->activities.items[i].needed) review(draft, numbering, i);
    }
    for (size_t next = 0; next < count; next++) {
        while (next == numbering->order.count)
            give_number(numbering, VEC_POP(&numbering->breakers));
        IndexSpan arcs = adjacent_to(&numbering->outgoing, numbering->order.items[next]);
        for (uint32_t i = 0; i < arcs.count; i++) {
            const Difference *arc = draft_arc(draft, arcs.at[i]);
            uint32_t later = draft_activity_at(draft, arc->to);
            assert(numbering->waiting[later] > 0 && "each arc is counted once");
            numbering->waiting[later]--;
            numbering->held[later] -= holds_back(draft, arc);
            review(draft, numbering, later);
        }
    }
    VEC_FREE(&numbering->breakers);
}

static void renumber(const uint32_t *numbers, uint32_t *activity) {
    if (*activity != NO_ACTIVITY) *activity = numbers[*activity];
}

void draft_number_activities(Draft *draft) {
    drop_needless_arcs(draft);
    size_t count = draft->activities.count;
    Numbering numbering = {.outgoing = group_arcs(draft, false),
                           .waiting = ARENA_ARRAY(&draft->arena, uint32_t, count),
                           .held = ARENA_ARRAY(&draft->arena, uint32_t, count),
                           .numbers = ARENA_ARRAY(&draft->arena, uint32_t, count)};
    for (size_t i = 0; i < draft->arcs.count; i++) {
        uint32_t later = draft_activity_at(draft, draft_arc(draft, i)->to);
        numbering.waiting[later]++;
        numbering.held[later] += holds_back(draft, draft_arc(draft, i));
    }
    number_topologically(draft, &numbering);
    const DraftActivity *old =
        arena_copy(&draft->arena, draft->activities.items, count, sizeof *old);
    draft->activities.count = numbering.order.count;
    for (size_t i = 0; i < numbering.order.count; i++)
        draft->activities.items[i] = old[numbering.order.items[i]];
    for (size_t i = 0; i < draft->model->variables.count; i++)
        renumber(numbering.numbers, &draft->activity_of[i]);
    for (size_t i = 0; i < draft->choices.choices.count; i++)
        renumber(numbering.numbers, &draft->chooser_of[i]);
    for (size_t i = 0; i < draft->resources.count; i++) {
        Resource *resource = &draft->resources.items[i];
        for (uint32_t k = 0; k < resource->task_count; k++)
            renumber(numbering.numbers, &resource->tasks[k].activity);
    }
    VEC_FREE(&numbering.order);
}

// If the lag after the end differs from mode to mode, the longest is taken.
static int64_t lag_of(const Draft *draft, const Difference *arc) {
    uint32_t from = draft_activity_at(draft, arc->from);
    const TimedActivity *activity = &draft->schedule->activities[from];
    int64_t lag = -SCHEDULE_LIMIT;
    for (uint32_t i = 0; i < activity->mode_count; i++) {
        lag = greatest(lag, draft_gap(draft, from, i, arc) - activity->modes[i].duration);
    }
    return lag;
}

static Link *link_to(Links links, const uint32_t *places, uint32_t activity) {
    uint32_t place = places[activity];
    return place < links.count && links.items[place].activity == activity ? &links.items[place]
                                                                          : NULL;
}

// Leaves out the arcs that lead backwards. Of two links to one activity, the longer stays.
static Links successors_of(Draft *draft, uint32_t activity, IndexSpan arcs, uint32_t *places) {
    Links links = {ARENA_ARRAY(&draft->schedule->arena, Link, arcs.count), 0};
    for (uint32_t i = 0; i < arcs.count; i++) {
        const Difference *arc = draft_arc(draft, arcs.at[i]);
        assert(draft_activity_at(draft, arc->from) == activity && "the arcs leave this activity");
        Link link = {draft_activity_at(draft, arc->to), lag_of(draft, arc)};
        Link *known = link_to(links, places, link.activity);
        if (known) {
            known->lag = greatest(known->lag, link.lag);
        } else if (link.activity > activity) {
            places[link.activity] = links.count;
            links.items[links.count++] = link;
        }
    }
    return links;
}

// Drops each link that another link and the path onward from there imply. A path is followed only
// until it forks, which is enough for the jobs of a shop.
static void drop_shortcuts(const Schedule *schedule, Links *links, const uint32_t *places) {
    for (uint32_t i = 0; i < links->count && links->count > 1; i++) {
        Link reach = links->items[i];
        for (int depth = 0; depth < LONGEST_DETOUR && reach.lag != NO_LAG; depth++) {
            const TimedActivity *middle = &schedule->activities[reach.activity];
            int64_t lag = reach.lag + shortest_duration(middle);
            for (uint32_t k = 0; k < middle->successors.count; k++) {
                Link onward = middle->successors.items[k];
                Link *shortcut = link_to(*links, places, onward.activity);
                if (shortcut && shortcut->lag <= lag + onward.lag) shortcut->lag = NO_LAG;
            }
            if (middle->successors.count != 1) break;
            reach =
                (Link){middle->successors.items[0].activity, lag + middle->successors.items[0].lag};
        }
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < links->count; i++) {
        if (links->items[i].lag != NO_LAG) links->items[kept++] = links->items[i];
    }
    links->count = kept;
}

static void mirror_links(Schedule *schedule) {
    TimedActivity *activities = schedule->activities;
    for (uint32_t i = 0; i < schedule->activity_count; i++) {
        Links later = activities[i].successors;
        for (uint32_t k = 0; k < later.count; k++) {
            Links *earlier = &activities[later.items[k].activity].predecessors;
            earlier->items[earlier->count++] = (Link){i, later.items[k].lag};
        }
    }
}

void draft_link_activities(Draft *draft) {
    Schedule *schedule = draft->schedule;
    IndexAdjacency incoming = group_arcs(draft, true);
    IndexAdjacency outgoing = group_arcs(draft, false);
    uint32_t *places = ARENA_ARRAY(&draft->arena, uint32_t, schedule->activity_count);
    for (uint32_t i = schedule->activity_count; i-- > 0;) {
        TimedActivity *activity = &schedule->activities[i];
        activity->predecessors.items =
            ARENA_ARRAY(&schedule->arena, Link, adjacent_to(&incoming, i).count);
        activity->successors = successors_of(draft, i, adjacent_to(&outgoing, i), places);
        drop_shortcuts(schedule, &activity->successors, places);
    }
    mirror_links(schedule);
    schedule->back_links = ARENA_ARRAY(&schedule->arena, BackLink, draft->arcs.count);
    for (size_t i = 0; i < draft->arcs.count; i++) {
        const Difference *arc = draft_arc(draft, i);
        BackLink link = {draft_activity_at(draft, arc->from), draft_activity_at(draft, arc->to),
                         lag_of(draft, arc)};
        if (link.from > link.to) schedule->back_links[schedule->back_link_count++] = link;
    }
}
