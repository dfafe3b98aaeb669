// Domain consistency for GLOBAL_CARDINALITY, by a flow from items to values (Regin, AAAI 1996),
// explained by cuts (Downing, Feydy and Stuckey, CPAIOR 2012). Sums keep the counts' own bounds.
//
// Each item holds one of its values. A value leads to another if one of its holders could move
// there; and a value with room leads to every value that can spare a holder. An item may take a
// value only if that leads to the one that it holds.
#include <string.h>

#include "lcg/box.h"
#include "lcg/reason.h"
#include "model/arguments.h"
#include "propagators/all_different/value_graph.h"
#include "propagators/by_value.h"
#include "propagators/linear/linear.h"
#include "propagators/load/globals.h"
#include "propagators/worklist.h"

#define NOWHERE UINT32_MAX

enum { MOST_ARCS_FOR_EVERY_RUN = 2500 };

// How a value was reached: this item would move here.
typedef struct {
    uint32_t item;
    Literal literal;
} Move;

typedef struct {
    Propagator base;
    ValueGraph graph;
    View *counts;   // by value
    int64_t *flows; // by value: its holders
    Arc *held;      // by item
    Move *moves;    // by value
    Worklist *reached;
    bool *leads_everywhere; // by value, within a run: to each that has a holder which could leave
    bool *may_be_left;      // by value, within a run
} Flow;

static bool has_room(const Solver *solver, const Flow *flow, uint32_t value) {
    return flow->flows[value] < view_upper(solver, flow->counts[value]);
}

static bool is_short(const Solver *solver, const Flow *flow, uint32_t value) {
    return flow->flows[value] < view_lower(solver, flow->counts[value]);
}

static bool leads_everywhere(const Solver *solver, const Flow *flow, uint32_t value) {
    (void)solver;
    return flow->leads_everywhere[value];
}

static void reach(Flow *flow, uint32_t value, Move move) {
    if (flow->reached->is_listed[value]) return;
    flow->moves[value] = move;
    worklist_add(flow->reached, value);
}

static void reach_spare_values(const Solver *solver, Flow *flow) {
    for (uint32_t value = 0; value < flow->graph.of_value.count; value++) {
        if (flow->flows[value] > view_lower(solver, flow->counts[value]))
            reach(flow, value, (Move){NOWHERE, LITERAL_FALSE});
    }
}

typedef bool Goal(const Solver *solver, const Flow *flow, uint32_t value);

// Follows moves from the reached values, from the given place in their list on. Returns the first
// that meets the goal, or NOWHERE.
static uint32_t spread(Solver *solver, Flow *flow, uint32_t place, Goal *goal) {
    const ValueGraph *graph = &flow->graph;
    for (; place < flow->reached->count; place++) {
        uint32_t value = flow->reached->items[place];
        if (goal(solver, flow, value)) return value;
        solver_count_work(solver, ADJACENCY_DEGREE(&graph->of_value, value));
        FOR_EACH_ARC (taker, &graph->of_value, value) {
            if (flow->held[taker->node].node != value || literal_is_true(solver, taker->literal))
                continue;
            solver_count_work(solver, ADJACENCY_DEGREE(&graph->of_item, taker->node));
            FOR_EACH_ARC (arc, &graph->of_item, taker->node) {
                if (!literal_is_false(solver, arc->literal))
                    reach(flow, arc->node, (Move){taker->node, arc->literal});
            }
        }
    }
    return NOWHERE;
}

static void hold(Flow *flow, uint32_t item, Arc arc) {
    if (flow->held[item].node != NOWHERE) flow->flows[flow->held[item].node]--;
    flow->held[item] = arc;
    flow->flows[arc.node]++;
}

static void move_holders_towards(Flow *flow, uint32_t value) {
    for (Move move; (move = flow->moves[value]).item != NOWHERE;) {
        uint32_t left = flow->held[move.item].node;
        hold(flow, move.item, (Arc){move.literal, value});
        value = left;
    }
}

// The holders of the reached values cannot leave them. Either those values are full, or the others
// need all the remaining items.
static Cause explain_cut(Solver *solver, Flow *flow, bool others_are_needy) {
    const bool *is_reached = flow->reached->is_listed;
    Reason *reason = reason_begin(solver);
    for (uint32_t item = 0; item < flow->graph.of_item.count; item++) {
        Arc held = flow->held[item];
        if (!is_reached[held.node]) continue;
        if (literal_is_true(solver, held.literal)) {
            reason_add_literal(reason, held.literal);
            continue;
        }
        FOR_EACH_ARC (arc, &flow->graph.of_item, item) {
            if (!is_reached[arc->node]) reason_add_literal(reason, literal_negate(arc->literal));
        }
    }
    for (uint32_t value = 0; value < flow->graph.of_value.count; value++) {
        if (others_are_needy && !is_reached[value]) reason_add_lower(reason, flow->counts[value]);
        if (!others_are_needy && is_reached[value]) reason_add_upper(reason, flow->counts[value]);
    }
    return reason_end(solver, &flow->base);
}

static void start_from(Flow *flow, uint32_t value) {
    worklist_clear(flow->reached);
    reach(flow, value, (Move){NOWHERE, LITERAL_FALSE});
}

// Clauses have left each item a value.
static void give_every_item_a_value(const Solver *solver, Flow *flow) {
    for (uint32_t item = 0; item < flow->graph.of_item.count; item++) {
        FOR_EACH_ARC (arc, &flow->graph.of_item, item) {
            if (!literal_is_false(solver, flow->held[item].literal)) break;
            hold(flow, item, *arc);
        }
    }
}

// Rule: it is a conflict if a value has too many holders, or too few, and no moves mend that.
static bool repair(Solver *solver, Flow *flow) {
    uint32_t values = flow->graph.of_value.count;
    give_every_item_a_value(solver, flow);
    for (uint32_t value = 0; value < values; value++) {
        while (flow->flows[value] > view_upper(solver, flow->counts[value])) {
            start_from(flow, value);
            uint32_t end = spread(solver, flow, 0, has_room);
            if (end == NOWHERE) return solver_fail(solver, explain_cut(solver, flow, false));
            move_holders_towards(flow, end);
        }
    }
    for (uint32_t value = 0; value < values; value++) {
        while (is_short(solver, flow, value)) {
            worklist_clear(flow->reached);
            reach_spare_values(solver, flow);
            uint32_t end = spread(solver, flow, 0, is_short);
            if (end == NOWHERE) return solver_fail(solver, explain_cut(solver, flow, true));
            move_holders_towards(flow, end);
        }
    }
    return true;
}

static bool has_reached_room(const Solver *solver, const Flow *flow) {
    for (uint32_t i = 0; i < flow->reached->count; i++) {
        if (has_room(solver, flow, flow->reached->items[i])) return true;
    }
    return false;
}

static bool is_wanted_elsewhere(const Solver *solver, const Flow *flow, uint32_t value) {
    FOR_EACH_ARC (arc, &flow->graph.of_value, value) {
        if (!flow->reached->is_listed[flow->held[arc->node].node] &&
            !literal_is_false(solver, arc->literal))
            return true;
    }
    return false;
}

static bool has_reached_all_that_may_be_left(const Flow *flow) {
    for (uint32_t value = 0; value < flow->graph.of_value.count; value++) {
        if (flow->may_be_left[value] && !flow->reached->is_listed[value]) return false;
    }
    return true;
}

// Rule: no item takes a value that does not lead to the one that it holds.
static bool reserve_value(Solver *solver, Flow *flow, uint32_t value) {
    start_from(flow, value);
    if (!is_wanted_elsewhere(solver, flow, value)) return true;
    bool is_open = spread(solver, flow, 0, leads_everywhere) != NOWHERE;
    bool finds_room = !is_open && has_reached_room(solver, flow);
    if (finds_room) {
        uint32_t place = flow->reached->count;
        reach_spare_values(solver, flow);
        is_open = spread(solver, flow, place, leads_everywhere) != NOWHERE;
    }
    flow->leads_everywhere[value] = is_open || has_reached_all_that_may_be_left(flow);
    if (is_open || !is_wanted_elsewhere(solver, flow, value)) return true;
    Cause cause = explain_cut(solver, flow, finds_room);
    FOR_EACH_ARC (arc, &flow->graph.of_value, value) {
        if (!flow->reached->is_listed[flow->held[arc->node].node] &&
            !tighten_literal(solver, literal_negate(arc->literal), cause))
            return false;
    }
    return true;
}

static bool flow_propagate(Solver *solver, Propagator *propagator) {
    Flow *flow = (Flow *)propagator;
    uint32_t values = flow->graph.of_value.count;
    if (!repair(solver, flow)) return false;
    solver_count_work(solver, flow->graph.of_item.count + 4 * (uint64_t)values);
    memset(flow->leads_everywhere, 0, values * sizeof(bool));
    memset(flow->may_be_left, 0, values * sizeof(bool));
    for (uint32_t item = 0; item < flow->graph.of_item.count; item++)
        flow->may_be_left[flow->held[item].node] |=
            !literal_is_true(solver, flow->held[item].literal);
    size_t events = solver->engine.trail.count;
    // A pruning may touch what is held, where items share a variable. It wakes this again.
    for (uint32_t value = 0; value < values && solver->engine.trail.count == events; value++) {
        if (!reserve_value(solver, flow, value)) return false;
    }
    if (solver->engine.trail.count > events) solver_enqueue(solver, propagator);
    return true;
}

// Places an item on a value that has fewer holders than its limit, displacing others as needed.
typedef struct {
    const Box *box;
    const ValueGraph *graph;
    int64_t *spaces;  // by value
    uint32_t *places; // by item: one more than its value
    bool *tried;
} Seating;

static bool seat(const Seating *seating, uint32_t item) {
    const ValueGraph *graph = seating->graph;
    FOR_EACH_ARC (arc, &graph->of_item, item) {
        uint32_t value = arc->node;
        if (seating->tried[value] ||
            !box_contains(seating->box, graph->items[item], graph->values[value]))
            continue;
        seating->tried[value] = true;
        bool fits = seating->spaces[value] > 0;
        seating->spaces[value] -= fits;
        for (uint32_t other = 0; other < graph->of_item.count && !fits; other++)
            fits = seating->places[other] == value + 1 && seat(seating, other);
        if (fits) seating->places[item] = value + 1;
        if (fits) return true;
    }
    return false;
}

// Whether the items can fill all the lower bounds, or else can all fit under the upper ones.
static bool can_seat(const Box *box, const Flow *flow, bool fills_lower_bounds) {
    uint32_t values = flow->graph.of_value.count;
    uint32_t items = flow->graph.of_item.count;
    Seating seating = {box, &flow->graph, NEW_ARRAY(int64_t, values), NEW_ARRAY(uint32_t, items),
                       NEW_ARRAY(bool, values)};
    int64_t wanted = fills_lower_bounds ? 0 : items;
    for (uint32_t value = 0; value < values; value++) {
        View count = flow->counts[value];
        seating.spaces[value] = fills_lower_bounds ? box_lower(box, count) : box_upper(box, count);
        if (fills_lower_bounds) wanted += greatest(0, seating.spaces[value]);
    }
    for (uint32_t item = 0; item < items; item++) {
        memset(seating.tried, 0, values * sizeof(bool));
        wanted -= seat(&seating, item);
    }
    memory_free(seating.spaces);
    memory_free(seating.places);
    memory_free(seating.tried);
    return wanted <= 0;
}

static bool flow_check(const Box *box, const Propagator *propagator) {
    const Flow *flow = (const Flow *)propagator;
    for (uint32_t value = 0; value < flow->graph.of_value.count; value++) {
        if (box_upper(box, flow->counts[value]) < 0) return true;
    }
    return !can_seat(box, flow, false) || !can_seat(box, flow, true);
}

static const PropagatorType VALUE_FLOW = {
    .name = "value flow",
    .priority = PRIORITY_COSTLY,
    .propagate = flow_propagate,
    .check = flow_check,
};

static Flow *new_flow(Solver *solver, ValueGraph graph) {
    Flow *flow = solver_add_propagator(solver, &VALUE_FLOW, sizeof *flow);
    uint32_t values = graph.of_value.count;
    flow->graph = graph;
    flow->counts = ARENA_ARRAY(&solver->arena, View, values);
    flow->flows = ARENA_ARRAY(&solver->arena, int64_t, values);
    flow->held = ARENA_ARRAY(&solver->arena, Arc, graph.of_item.count);
    flow->moves = ARENA_ARRAY(&solver->arena, Move, values);
    flow->leads_everywhere = ARENA_ARRAY(&solver->arena, bool, values);
    flow->may_be_left = ARENA_ARRAY(&solver->arena, bool, values);
    flow->reached = worklist_new_scratch(solver, values);
    for (uint32_t item = 0; item < graph.of_item.count; item++) {
        flow->held[item] = (Arc){LITERAL_FALSE, NOWHERE};
        FOR_EACH_ARC (arc, &graph.of_item, item)
            wake_on_literal(solver, &flow->base, literal_negate(arc->literal), 0);
    }
    return flow;
}

static void post_sum(Loader *loader, const ValueGraph *graph, int64_t value, View count) {
    uint32_t items = graph->of_item.count;
    ScaledView *terms = NEW_ARRAY(ScaledView, items + 1);
    for (uint32_t i = 0; i < items; i++)
        terms[i] =
            (ScaledView){1, view_of_boolean(value_literal(loader->solver, graph->items[i], value))};
    terms[items] = (ScaledView){-1, count};
    linear_post_equal(loader, LITERAL_TRUE, terms, items + 1, 0);
    memory_free(terms);
}

// The flow prunes only items, so this tells the counts that each item takes one value.
static void post_total(Loader *loader, const Flow *flow) {
    uint32_t values = flow->graph.of_value.count;
    ScaledView *terms = NEW_ARRAY(ScaledView, values);
    for (uint32_t value = 0; value < values; value++)
        terms[value] = (ScaledView){1, flow->counts[value]};
    linear_post_equal(loader, LITERAL_TRUE, terms, values, flow->graph.of_item.count);
    memory_free(terms);
}

void post_global_cardinality(Loader *loader, const Constraint *constraint) {
    CardinalityArguments cardinality = cardinality_arguments(loader->model, constraint);
    Solver *solver = loader->solver;
    uint32_t items = cardinality.items.count;
    ValueGraph graph;
    if (!value_graph_build(loader, loader_views(loader, cardinality.items), items, &graph)) return;
    const View *counts = loader_views(loader, cardinality.counts);
    PairMap places = {0};
    for (uint32_t i = 0; i < cardinality.values.count; i++) {
        post_sum(loader, &graph, cardinality.values.at[i], counts[i]);
        pair_map_put(&places, 0, cardinality.values.at[i], i);
    }
    Flow *flow = new_flow(solver, graph);
    // The sums enforce the constraint, so a large flow need run only as often as it pays.
    flow->base.optional = (uint64_t)items * graph.of_value.count > MOST_ARCS_FOR_EVERY_RUN;
    for (uint32_t value = 0; value < graph.of_value.count; value++) {
        uint32_t place = pair_map_get(&places, 0, graph.values[value]);
        if (place == PAIR_MAP_ABSENT) {
            flow->counts[value] = solver_new_range(solver, 0, items);
            post_sum(loader, &graph, graph.values[value], flow->counts[value]);
        } else {
            flow->counts[value] = counts[place];
        }
        wake_on_bounds(solver, &flow->base, flow->counts[value], 0);
    }
    post_total(loader, flow);
    pair_map_free(&places);
}
