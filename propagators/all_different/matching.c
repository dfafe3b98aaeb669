// An item points to the owners of its other values. It may take a value only if the owner can move
// on in turn, round a cycle or to a value with room; so the arcs to remove are those that lead into
// another strongly connected component from which no room can be reached.
//
// Once the matching is complete it stays so: a run that fails puts the old one back. It therefore
// suits the domains at every earlier inference on the trail, and explanations can wait.
#include "propagators/all_different/matching.h"

#include <assert.h>
#include <string.h>

#include "lcg/box.h"
#include "lcg/reason.h"
#include "propagators/worklist.h"

#define NOBODY UINT32_MAX
#define FINISHED (UINT32_MAX - 1)

// An item during the search for components.
typedef struct {
    uint32_t order;  // 0 before its visit, and FINISHED once its component is known
    uint32_t low;    // the earliest order that it reaches; in the end, that of its component
    const Arc *next; // to follow
    uint32_t parent; // also in the search for a path
    bool reaches_room;
} Visit;

typedef struct {
    Propagator base;
    ValueGraph graph;
    bool *may_repeat;  // by value
    uint32_t *owners;  // by value; NOBODY for one that may repeat
    Arc *held, *saved; // by item
    Visit *visits;
    uint32_t *stack;
    uint32_t stack_count, visited;
    Worklist *reached; // scratch: items
} Matching;

// Gathers the items that the first one could displace, directly or in turn. Returns the last of
// them if it has a value with room, with `next` at that arc, and otherwise NOBODY.
static uint32_t explore(const Reason *then, const Matching *matching, uint32_t first) {
    const ArcAdjacency *of_item = &matching->graph.of_item;
    Worklist *reached = matching->reached;
    worklist_clear(reached);
    worklist_add(reached, first);
    for (uint32_t i = 0; i < reached->count; i++) {
        uint32_t item = reached->items[i];
        FOR_EACH_ARC (arc, of_item, item) {
            uint32_t owner = matching->owners[arc->node];
            if (owner != NOBODY && reached->is_listed[owner]) continue;
            if (reason_was_false(then, arc->literal)) continue;
            Visit *visit = &matching->visits[owner == NOBODY ? first : owner];
            visit->parent = item;
            visit->next = arc;
            if (owner == NOBODY) return item;
            worklist_add(reached, owner);
        }
    }
    return NOBODY;
}

static bool is_inside(const Matching *matching, uint32_t value) {
    uint32_t owner = matching->owners[value];
    return owner != NOBODY && matching->reached->is_listed[owner];
}

// Says why the items reached can take no values but those that they own. Bounds stand for the
// values beyond the first and the last of these.
static void add_confinement(Reason *reason, const Matching *matching) {
    const ValueGraph *graph = &matching->graph;
    Range span = {INTEGER_LIMIT, -INTEGER_LIMIT};
    for (uint32_t i = 0; i < matching->reached->count; i++) {
        uint32_t value = matching->held[matching->reached->items[i]].node;
        if (value == NOBODY) continue;
        span = (Range){least(span.lower, graph->values[value]),
                       greatest(span.upper, graph->values[value])};
    }
    for (uint32_t i = 0; i < matching->reached->count; i++) {
        uint32_t item = matching->reached->items[i];
        View view = graph->items[item];
        Range bounds = {least(span.lower, reason_lower(reason, view)),
                        greatest(span.upper, reason_upper(reason, view))};
        reason_add_at_least(reason, view, bounds.lower);
        reason_add_at_most(reason, view, bounds.upper);
        FOR_EACH_ARC (arc, &graph->of_item, item) {
            int64_t value = graph->values[arc->node];
            if (value < bounds.lower || value > bounds.upper || is_inside(matching, arc->node))
                continue;
            reason_add_literal(reason, literal_negate(arc->literal));
        }
    }
}

static void hold(Matching *matching, uint32_t item, Arc arc) {
    matching->held[item] = arc;
    if (arc.node != NOBODY && !matching->may_repeat[arc.node]) matching->owners[arc.node] = item;
}

static void release(Matching *matching, uint32_t item) {
    if (matching->held[item].node != NOBODY) matching->owners[matching->held[item].node] = NOBODY;
    matching->held[item] = (Arc){LITERAL_FALSE, NOBODY};
}

// Finds a value for an item that has none, by moving others along.
static bool augment(Solver *solver, Matching *matching, uint32_t first) {
    assert(matching->held[first].node == NOBODY && "the item has no value yet");
    Reason now = {solver, (uint32_t)solver->engine.trail.count, NULL, 0};
    uint32_t last = explore(&now, matching, first);
    solver_count_work(solver,
                      (uint64_t)matching->reached->count * matching->graph.of_value.count / 2);
    if (last == NOBODY) return false;
    uint32_t item = first;
    do {
        const Visit *visit = &matching->visits[item];
        item = visit->parent;
        hold(matching, item, *visit->next);
    } while (item != first);
    assert(matching->held[first].node != NOBODY && "the path ends by giving the item a value");
    return true;
}

// Rule: some items that have fewer values between them than their number are a conflict.
static bool repair(Solver *solver, Matching *matching) {
    uint32_t count = matching->graph.of_item.count;
    memcpy(matching->saved, matching->held, count * sizeof *matching->saved);
    for (uint32_t item = 0; item < count; item++) {
        if (literal_is_false(solver, matching->held[item].literal)) release(matching, item);
    }
    for (uint32_t item = 0; item < count; item++) {
        if (matching->held[item].node != NOBODY || augment(solver, matching, item)) continue;
        add_confinement(reason_begin(solver), matching);
        for (uint32_t i = 0; i < count; i++) release(matching, i);
        for (uint32_t i = 0; i < count; i++) hold(matching, i, matching->saved[i]);
        return solver_fail(solver, reason_end(solver, &matching->base));
    }
    return true;
}

static void enter(Solver *solver, Matching *matching, uint32_t item, uint32_t parent) {
    solver_count_work(solver, ADJACENCY_DEGREE(&matching->graph.of_item, item));
    uint32_t order = ++matching->visited;
    matching->visits[item] =
        (Visit){order, order, ADJACENCY_BEGIN(&matching->graph.of_item, item), parent, false};
    matching->stack[matching->stack_count++] = item;
}

static void close_component(Matching *matching, uint32_t root) {
    Visit closed = matching->visits[root];
    closed.order = FINISHED;
    uint32_t item = NOBODY;
    while (item != root) {
        assert(matching->stack_count > 0 && "the root is on the stack");
        item = matching->stack[--matching->stack_count];
        matching->visits[item] = closed;
    }
}

// Follows the item's arcs up to one whose owner is new, and returns that owner; or NOBODY at the
// end.
static uint32_t advance(const Solver *solver, const Matching *matching, uint32_t item) {
    Visit *visit = &matching->visits[item];
    const Arc *end = ADJACENCY_END(&matching->graph.of_item, item);
    for (; visit->next < end; visit->next++) {
        if (literal_is_false(solver, visit->next->literal)) continue;
        uint32_t owner = matching->owners[visit->next->node];
        if (owner == NOBODY) {
            visit->reaches_room = true;
            continue;
        }
        const Visit *other = &matching->visits[owner];
        if (other->order == 0) return owner;
        visit->reaches_room |= other->reaches_room;
        if (other->order != FINISHED && other->low < visit->low) visit->low = other->low;
    }
    return NOBODY;
}

// Tarjan's algorithm.
static void find_components(Solver *solver, Matching *matching, uint32_t item) {
    enter(solver, matching, item, NOBODY);
    while (item != NOBODY) {
        uint32_t child = advance(solver, matching, item);
        if (child != NOBODY) {
            enter(solver, matching, child, item);
            item = child;
            continue;
        }
        Visit visit = matching->visits[item];
        if (visit.low == visit.order) close_component(matching, item);
        item = visit.parent;
    }
}

// Rule: no other item takes a value from a component that is confined to its own values.
static bool reserve_value(Solver *solver, const Matching *matching, uint32_t owner) {
    const ArcAdjacency *of_value = &matching->graph.of_value;
    uint32_t value = matching->held[owner].node;
    assert(matching->owners[value] == owner && "a confined item owns its value");
    FOR_EACH_ARC (arc, of_value, value) {
        if (matching->visits[arc->node].low == matching->visits[owner].low) continue;
        Cause cause = cause_of(&matching->base, value);
        if (!tighten_literal(solver, literal_negate(arc->literal), cause)) return false;
    }
    return true;
}

static bool matching_propagate(Solver *solver, Propagator *propagator) {
    Matching *matching = (Matching *)propagator;
    const ArcAdjacency *of_item = &matching->graph.of_item;
    if (!repair(solver, matching)) return false;
    solver_count_work(solver, of_item->count);
    matching->visited = 0;
    for (uint32_t item = 0; item < of_item->count; item++) {
        assert(!literal_is_false(solver, matching->held[item].literal) &&
               "the matching is complete after repair");
        bool is_fixed = literal_is_true(solver, matching->held[item].literal);
        matching->visits[item] = is_fixed ? (Visit){.order = FINISHED} : (Visit){0};
    }
    for (uint32_t item = 0; item < of_item->count; item++) {
        if (matching->visits[item].order == 0) find_components(solver, matching, item);
    }
    for (uint32_t item = 0; item < of_item->count; item++) {
        const Visit *visit = &matching->visits[item];
        if (visit->low == 0 || visit->reaches_room) continue;
        if (!reserve_value(solver, matching, item)) return false;
    }
    return true;
}

static void matching_explain(Reason *reason, const Propagator *propagator, uint32_t value,
                             Bound needed) {
    (void)needed;
    const Matching *matching = (const Matching *)propagator;
    assert(matching->owners[value] != NOBODY && "a reserved value keeps an owner");
    explore(reason, matching, matching->owners[value]);
    add_confinement(reason, matching);
}

static bool place_in_box(const Box *box, const Matching *matching, uint32_t item, uint32_t *takers,
                         bool *tried) {
    const ValueGraph *graph = &matching->graph;
    FOR_EACH_ARC (arc, &graph->of_item, item) {
        uint32_t value = arc->node;
        if (tried[value] || !box_contains(box, graph->items[item], graph->values[value])) continue;
        if (matching->may_repeat[value]) return true;
        tried[value] = true;
        if (takers[value] != 0 && !place_in_box(box, matching, takers[value] - 1, takers, tried))
            continue;
        takers[value] = item + 1;
        return true;
    }
    return false;
}

// Tries to build a matching from nothing.
static bool matching_check(const Box *box, const Propagator *propagator) {
    const Matching *matching = (const Matching *)propagator;
    uint32_t values = matching->graph.of_value.count;
    uint32_t *takers = NEW_ARRAY(uint32_t, values);
    bool all_placed = true;
    for (uint32_t item = 0; all_placed && item < matching->graph.of_item.count; item++) {
        bool *tried = NEW_ARRAY(bool, values);
        all_placed = place_in_box(box, matching, item, takers, tried);
        memory_free(tried);
    }
    memory_free(takers);
    return !all_placed;
}

static const PropagatorType MATCHING = {
    .name = "matching",
    .priority = PRIORITY_COSTLY,
    .propagate = matching_propagate,
    .explain = matching_explain,
    .check = matching_check,
};

void matching_post(Solver *solver, const ValueGraph *graph, IntSet may_repeat) {
    Matching *matching = solver_add_propagator(solver, &MATCHING, sizeof *matching);
    Arena *arena = &solver->arena;
    uint32_t items = graph->of_item.count;
    uint32_t values = graph->of_value.count;
    matching->graph = *graph;
    matching->may_repeat = ARENA_ARRAY(arena, bool, values);
    matching->owners = ARENA_ARRAY(arena, uint32_t, values);
    matching->held = ARENA_ARRAY(arena, Arc, items);
    matching->saved = ARENA_ARRAY(arena, Arc, items);
    matching->visits = ARENA_ARRAY(arena, Visit, items);
    matching->stack = ARENA_ARRAY(arena, uint32_t, items);
    matching->reached = worklist_new_scratch(solver, items);
    for (uint32_t value = 0; value < values; value++) {
        matching->may_repeat[value] = int_set_contains(may_repeat, graph->values[value]);
        matching->owners[value] = NOBODY;
    }
    for (uint32_t item = 0; item < items; item++)
        matching->held[item] = (Arc){LITERAL_FALSE, NOBODY};
    for (uint32_t i = 0; i < ADJACENCY_SIZE(&graph->of_item); i++) {
        wake_on_literal(solver, &matching->base, literal_negate(graph->of_item.items[i].literal),
                        0);
    }
}
