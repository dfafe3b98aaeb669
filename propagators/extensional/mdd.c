// Domain consistency for REGULAR and MDD, on their decision diagram. Each layer keeps its live
// edges at the front; a layer is swept when it loses a value or a node. Explanations are minimal
// sets of removed values, as in Gange, Stuckey and Szymanek, "MDD propagators with explanation"
// (2011).
#include <string.h>

#include "base/sort.h"
#include "lcg/box.h"
#include "lcg/reason.h"
#include "model/expand/diagram.h"
#include "propagators/by_value.h"
#include "propagators/load/globals.h"
#include "propagators/worklist.h"

typedef struct {
    uint32_t source, target;
    uint32_t label;
} Edge;

// A value of one layer's item.
typedef struct {
    Literal literal;
    uint32_t layer;
} Label;

typedef struct {
    Edge *edges;
    uint32_t count;
    int64_t live_count; // restored on backtracking
} Layer;

// The marks of nodes and of labels in an explanation.
enum { REACHES_END = 1, IS_REACHED = 2 };
enum { WAS_REMOVED = 1, IS_CITED = 2 };

typedef struct {
    Propagator base;
    Layer *layers;
    Label *labels;
    uint32_t layer_count, label_count, node_count;
    int64_t *is_dead;                  // by node, restored on backtracking
    Worklist changed;                  // layers
    uint8_t *node_marks, *label_marks; // scratch, all zero between uses
} DiagramPaths;

static bool paths_notify(Solver *solver, Propagator *propagator, uint32_t label,
                         const Event *event) {
    (void)solver;
    DiagramPaths *paths = (DiagramPaths *)propagator;
    if (event->cause.source == propagator->number && event->cause.detail == label) return false;
    worklist_add(&paths->changed, paths->labels[label].layer);
    return true;
}

static void paths_cancel(Propagator *propagator) {
    worklist_clear(&((DiagramPaths *)propagator)->changed);
}

// Moves the dead edges behind the live ones, and marks what the live ones touch.
static uint32_t sift_edges(const Solver *solver, const DiagramPaths *paths, const Layer *layer) {
    uint32_t count = (uint32_t)layer->live_count;
    for (uint32_t i = count; i-- > 0;) {
        Edge edge = layer->edges[i];
        if (paths->is_dead[edge.source] || paths->is_dead[edge.target] ||
            literal_is_false(solver, paths->labels[edge.label].literal)) {
            layer->edges[i] = layer->edges[--count];
            layer->edges[count] = edge;
            continue;
        }
        paths->node_marks[edge.source] = paths->node_marks[edge.target] = true;
        paths->label_marks[edge.label] = true;
    }
    return count;
}

static void kill_if_unmarked(Solver *solver, DiagramPaths *paths, uint32_t node,
                             uint32_t neighbour) {
    if (paths->node_marks[node] || paths->is_dead[node]) return;
    solver_set(solver, &paths->is_dead[node], true);
    if (neighbour < paths->layer_count) worklist_add(&paths->changed, neighbour);
}

// Rules: a node with no live edge on one side is dead, and a value with no live edge is removed.
static bool sweep(Solver *solver, DiagramPaths *paths, uint32_t depth) {
    Layer *layer = &paths->layers[depth];
    uint32_t old_count = (uint32_t)layer->live_count;
    uint32_t count = sift_edges(solver, paths, layer);
    solver_count_work(solver, old_count);
    if (count < old_count) solver_set(solver, &layer->live_count, count);
    bool holds = true;
    for (uint32_t i = count; holds && i < old_count; i++) {
        Edge edge = layer->edges[i];
        kill_if_unmarked(solver, paths, edge.source, depth - 1);
        kill_if_unmarked(solver, paths, edge.target, depth + 1);
        if (paths->label_marks[edge.label]) continue;
        Literal removed = literal_negate(paths->labels[edge.label].literal);
        holds = tighten_literal(solver, removed, cause_of(&paths->base, edge.label));
    }
    for (uint32_t i = 0; i < count; i++) {
        Edge edge = layer->edges[i];
        paths->node_marks[edge.source] = paths->node_marks[edge.target] = 0;
        paths->label_marks[edge.label] = 0;
    }
    return holds;
}

static bool paths_propagate(Solver *solver, Propagator *propagator) {
    DiagramPaths *paths = (DiagramPaths *)propagator;
    while (paths->changed.count > 0) {
        if (sweep(solver, paths, worklist_take(&paths->changed))) continue;
        worklist_clear(&paths->changed);
        return false;
    }
    return true;
}

// Suppose that the item had the pruned value. Marks the nodes from which the end was then in reach.
static void mark_from_the_end(const Reason *reason, const DiagramPaths *paths, uint32_t pruned) {
    for (uint32_t i = 0; i < paths->label_count; i++) {
        Label label = paths->labels[i];
        if (label.layer == paths->labels[pruned].layer) {
            paths->label_marks[i] = i == pruned ? 0 : WAS_REMOVED | IS_CITED;
        } else {
            paths->label_marks[i] = reason_was_false(reason, label.literal) ? WAS_REMOVED : 0;
        }
    }
    paths->node_marks[DIAGRAM_END] = REACHES_END;
    for (uint32_t depth = paths->layer_count; depth-- > 0;) {
        const Layer *layer = &paths->layers[depth];
        for (const Edge *edge = layer->edges; edge < layer->edges + layer->count; edge++) {
            if (!paths->label_marks[edge->label])
                paths->node_marks[edge->source] |= paths->node_marks[edge->target];
        }
    }
}

// Walks from the start, and cites a removed value only where it alone blocks the way to the end.
static void paths_explain(Reason *reason, const Propagator *propagator, uint32_t pruned,
                          Bound needed) {
    (void)needed;
    const DiagramPaths *paths = (const DiagramPaths *)propagator;
    uint8_t *nodes = paths->node_marks;
    uint8_t *labels = paths->label_marks;
    mark_from_the_end(reason, paths, pruned);
    nodes[DIAGRAM_START] |= IS_REACHED;
    for (const Layer *layer = paths->layers; layer < paths->layers + paths->layer_count; layer++) {
        const Edge *end = layer->edges + layer->count;
        reason->work += layer->count;
        for (const Edge *edge = layer->edges; edge < end; edge++) {
            if (labels[edge->label] != WAS_REMOVED || !(nodes[edge->source] & IS_REACHED)) continue;
            if (!(nodes[edge->target] & REACHES_END)) continue;
            labels[edge->label] |= IS_CITED;
            reason_add_literal(reason, literal_negate(paths->labels[edge->label].literal));
        }
        for (const Edge *edge = layer->edges; edge < end; edge++) {
            if (!(labels[edge->label] & IS_CITED))
                nodes[edge->target] |= nodes[edge->source] & IS_REACHED;
        }
    }
    memset(nodes, 0, paths->node_count);
    memset(labels, 0, paths->label_count);
}

static bool paths_check(const Box *box, const Propagator *propagator) {
    const DiagramPaths *paths = (const DiagramPaths *)propagator;
    bool *is_reached = NEW_ARRAY(bool, paths->node_count);
    is_reached[DIAGRAM_START] = true;
    for (const Layer *layer = paths->layers; layer < paths->layers + paths->layer_count; layer++) {
        const Edge *end = layer->edges + layer->count;
        const Edge *chosen = layer->edges;
        while (chosen < end && !box_is_true(box, paths->labels[chosen->label].literal)) chosen++;
        for (const Edge *edge = layer->edges; edge < end; edge++) {
            if (!is_reached[edge->source] || (chosen < end && edge->label != chosen->label))
                continue;
            is_reached[edge->target] |= !box_is_false(box, paths->labels[edge->label].literal);
        }
    }
    bool is_cut = !is_reached[DIAGRAM_END];
    memory_free(is_reached);
    return is_cut;
}

static const PropagatorType DIAGRAM_PATHS = {
    .name = "diagram paths",
    .priority = PRIORITY_MEDIUM,
    .propagate = paths_propagate,
    .explain = paths_explain,
    .check = paths_check,
    .notify = paths_notify,
    .cancel = paths_cancel,
};

typedef VEC(Label) LabelVec;

static void add_layer(Loader *loader, DiagramPaths *paths, const Diagram *diagram, uint32_t depth,
                      LabelVec *labels) {
    Solver *solver = loader->solver;
    const DiagramLayer *given = &diagram->layers[depth];
    View item = loader_view(loader, diagram->items.at[depth]);
    Keyed *by_value = ARENA_ARRAY(&loader->scratch, Keyed, given->count);
    for (uint32_t i = 0; i < given->count; i++) by_value[i] = (Keyed){given->items[i].value, i};
    sort_keyed(by_value, given->count);
    Edge *edges = ARENA_ARRAY(&solver->arena, Edge, given->count);
    Int64Vec values = {0};
    for (size_t i = 0; i < given->count; i++) {
        DiagramEdge edge = given->items[by_value[i].index];
        if (values.count == 0 || edge.value != VEC_LAST(&values)) {
            VEC_PUSH(&values, edge.value);
            VEC_PUSH(labels, (Label){value_literal(solver, item, edge.value), depth});
        }
        edges[i] = (Edge){edge.source, edge.target, (uint32_t)labels->count - 1};
    }
    by_value_keep_only(solver, item, values.items, values.count, true);
    VEC_FREE(&values);
    paths->layers[depth] = (Layer){edges, (uint32_t)given->count, (int64_t)given->count};
}

void post_diagram(Loader *loader, const Constraint *constraint) {
    Solver *solver = loader->solver;
    Diagram diagram = diagram_of(loader->model, constraint, solver->stop);
    loader->is_stopped = stop_requested(solver->stop);
    if (loader->is_stopped) {
        diagram_free(&diagram);
        return;
    }
    DiagramPaths *paths = solver_add_propagator(solver, &DIAGRAM_PATHS, sizeof *paths);
    paths->layer_count = diagram.items.count;
    paths->node_count = diagram.node_count;
    paths->layers = ARENA_ARRAY(&solver->arena, Layer, paths->layer_count);
    paths->changed = worklist_new(solver, paths->layer_count);
    LabelVec labels = {0};
    for (uint32_t depth = 0; depth < paths->layer_count; depth++) {
        add_layer(loader, paths, &diagram, depth, &labels);
        worklist_add(&paths->changed, depth);
    }
    diagram_free(&diagram);
    paths->label_count = (uint32_t)labels.count;
    paths->labels = arena_copy(&solver->arena, labels.items, labels.count, sizeof(Label));
    VEC_FREE(&labels);
    paths->is_dead = ARENA_ARRAY(&solver->arena, int64_t, paths->node_count);
    paths->node_marks = ARENA_ARRAY(&solver->arena, uint8_t, paths->node_count);
    paths->label_marks = ARENA_ARRAY(&solver->arena, uint8_t, paths->label_count);
    for (uint32_t i = 0; i < paths->label_count; i++) {
        wake_on_literal(solver, &paths->base, literal_negate(paths->labels[i].literal), i);
    }
}
