#include "model/expand/diagram.h"

#include <assert.h>
#include <stdlib.h>

#include "base/hash.h"

#define DEAD_NODE UINT32_MAX

enum { LONGEST_INSERTION = 64, FEWEST_ARCS_OF_A_CLASS = 3 };

Diagram diagram_new(OperandSpan items) {
    return (Diagram){items, NEW_ARRAY(DiagramLayer, items.count), DIAGRAM_START + 1};
}

void diagram_free(Diagram *diagram) {
    for (size_t i = 0; i < diagram->items.count; i++) VEC_FREE(&diagram->layers[i]);
    memory_free(diagram->layers);
}

static int compare_edges(const void *left_edge, const void *right_edge) {
    const DiagramEdge *left = left_edge;
    const DiagramEdge *right = right_edge;
    if (left->source != right->source) return left->source < right->source ? -1 : 1;
    if (left->target != right->target) return left->target < right->target ? -1 : 1;
    return (left->value > right->value) - (left->value < right->value);
}

// Edges usually come grouped by source, and then only each group needs sorting.
static void sort_edges(DiagramEdge *edges, size_t count) {
    for (size_t i = 1; i < count; i++) {
        DiagramEdge edge = edges[i];
        size_t position = i;
        for (; position > 0 && compare_edges(&edges[position - 1], &edge) > 0; position--) {
            edges[position] = edges[position - 1];
        }
        edges[position] = edge;
        if (i - position > LONGEST_INSERTION) {
            qsort(edges, count, sizeof *edges, compare_edges);
            return;
        }
    }
}

// Sends edges to their targets' representatives, and sorts those that live.
static void redirect(DiagramLayer *layer, const uint32_t *representatives) {
    size_t kept = 0;
    for (size_t i = 0; i < layer->count; i++) {
        DiagramEdge edge = layer->items[i];
        assert(edge.target != DIAGRAM_START && edge.source != DIAGRAM_END &&
               "paths run from the start to the end");
        edge.target = representatives[edge.target];
        if (edge.target != DEAD_NODE) layer->items[kept++] = edge;
    }
    layer->count = kept;
    sort_edges(layer->items, kept);
}

// Whether the node whose edges start at `twin` has just the edges start..end-1 as its own.
static bool has_same_edges(const DiagramEdge *edges, size_t twin, size_t start, size_t end) {
    uint32_t source = edges[twin].source;
    for (size_t i = start; i < end; i++, twin++) {
        if (edges[twin].source != source || edges[twin].target != edges[i].target) return false;
        if (edges[twin].value != edges[i].value) return false;
    }
    return edges[twin].source != source;
}

static void merge_nodes(DiagramLayer *layer, uint32_t *representatives) {
    DiagramEdge *edges = layer->items;
    PairMap known = {0}; // from the hash of a kept node's edges to where they start
    size_t kept = 0;
    for (size_t next = 0; next < layer->count;) {
        uint32_t source = edges[next].source;
        size_t start = kept;
        uint64_t hash = 0;
        for (; next < layer->count && edges[next].source == source; next++) {
            if (kept > start && compare_edges(&edges[kept - 1], &edges[next]) == 0) continue;
            hash =
                hash_combine(hash_combine(hash, edges[next].target), (uint64_t)edges[next].value);
            edges[kept++] = edges[next];
        }
        assert(representatives[source] == DEAD_NODE &&
               "a node lies in one layer, with its edges together");
        uint32_t twin = pair_map_get(&known, 0, (int64_t)hash);
        bool merges = twin != PAIR_MAP_ABSENT && has_same_edges(edges, twin, start, kept);
        representatives[source] = merges ? edges[twin].source : source;
        if (merges) kept = start;
        if (!merges) pair_map_put(&known, 0, (int64_t)hash, (uint32_t)start);
    }
    layer->count = kept;
    pair_map_free(&known);
}

size_t diagram_reduce(Diagram *diagram) {
    uint32_t *representatives = NEW_ARRAY(uint32_t, diagram->node_count);
    for (uint32_t node = DIAGRAM_START; node < diagram->node_count; node++) {
        representatives[node] = DEAD_NODE;
    }
    size_t edges = 0;
    for (size_t i = diagram->items.count; i-- > 0;) {
        redirect(&diagram->layers[i], representatives);
        merge_nodes(&diagram->layers[i], representatives);
        edges += diagram->layers[i].count;
    }
    memory_free(representatives);
    return edges;
}

static bool restrict_to_keys(Expander *expander, Operand item, const KeyedVec *supports) {
    int64_t *values = ARENA_ARRAY(&expander->arena, int64_t, supports->count);
    for (size_t i = 0; i < supports->count; i++) values[i] = supports->items[i].key;
    IntSet supported = int_set_of_values(&expander->arena, values, supports->count);
    return model_restrict_to(expander->model, item, supported);
}

static size_t end_of_run(const KeyedVec *supports, size_t start) {
    size_t end = start;
    while (end < supports->count && supports->items[end].key == supports->items[start].key) end++;
    return end;
}

// Posts `premise -> one of the literals`, for the supports from `start` that share a key.
// Returns where they end.
static size_t post_support_run(Expander *expander, Operand premise, const KeyedVec *supports,
                               size_t start) {
    assert(expander->clause.count == 0 && "a support clause starts from its premise");
    bool is_trivial = false;
    size_t end = end_of_run(supports, start);
    VEC_PUSH(&expander->clause, operand_negate(premise));
    for (size_t i = start; i < end; i++) {
        Operand support = {supports->items[i].index};
        is_trivial |= operand_equals(support, premise);
        VEC_PUSH(&expander->clause, support);
    }
    if (!is_trivial) post_scratch_clause(expander);
    expander->clause.count = 0;
    return end;
}

void post_supports(Expander *expander, Operand item, KeyedVec *supports) {
    sort_keyed(supports->items, supports->count);
    if (!restrict_to_keys(expander, item, supports)) return;
    for (size_t next = 0; next < supports->count;) {
        Operand taken = is_equal(expander, item, supports->items[next].key);
        next = post_support_run(expander, taken, supports, next);
    }
}

// An arc is all the edges from one node to another.
typedef struct {
    Operand literal;
    uint32_t arcs_in, arcs_out;
    bool has_literal;
} NodeState;

typedef struct {
    Expander *expander;
    NodeState *nodes;
    KeyedVec by_value, by_node; // arcs; a node's key is twice its number, plus one for arcs out
    KeyedVec by_class;          // each value's run in `by_value`, under the first with its arcs
    KeyedVec by_arc;            // the literals of classes
} LayerEncoder;

static bool starts_arc(const DiagramLayer *layer, size_t position) {
    const DiagramEdge *edge = &layer->items[position];
    return position == 0 || edge[-1].source != edge->source || edge[-1].target != edge->target;
}

static void count_arcs(const DiagramLayer *layer, NodeState *nodes) {
    size_t targets = 0;
    for (size_t i = 0; i < layer->count; i++) {
        if (!starts_arc(layer, i)) continue;
        nodes[layer->items[i].source].arcs_out++;
        targets += nodes[layer->items[i].target].arcs_in++ == 0;
    }
    if (targets != 1) return;
    nodes[layer->items[0].target].literal = OPERAND_TRUE;
    nodes[layer->items[0].target].has_literal = true;
}

// An arc shares the literal of a node that has no other arc on that side.
static Operand link_arc(LayerEncoder *encoder, DiagramEdge edge) {
    Model *model = encoder->expander->model;
    const NodeState *source = &encoder->nodes[edge.source];
    NodeState *target = &encoder->nodes[edge.target];
    assert((source->has_literal || edge.source == DIAGRAM_START) &&
           "a node is entered before it is left");
    assert(source->arcs_out > 0 && target->arcs_in > 0 && "the arcs have been counted");
    Operand arc = source->arcs_out == 1 ? source->literal : model_new_boolean(model);
    if (!target->has_literal)
        target->literal = target->arcs_in == 1 ? arc : model_new_boolean(model);
    target->has_literal = true;
    if (!operand_equals(arc, source->literal)) model_post_implication(model, arc, source->literal);
    if (!operand_equals(arc, target->literal)) model_post_implication(model, arc, target->literal);
    VEC_PUSH(&encoder->by_node, (Keyed){2 * (int64_t)edge.source + 1, arc.code});
    VEC_PUSH(&encoder->by_node, (Keyed){2 * (int64_t)edge.target, arc.code});
    return arc;
}

static bool have_same_arcs(const KeyedVec *by_value, size_t first, size_t second) {
    size_t length = end_of_run(by_value, first) - first;
    if (end_of_run(by_value, second) - second != length) return false;
    for (size_t i = 0; i < length; i++) {
        if (by_value->items[first + i].index != by_value->items[second + i].index) return false;
    }
    return true;
}

// Values that label the same arcs form a class, unless the arcs are too few to repay its literal.
static void find_classes(LayerEncoder *encoder) {
    const KeyedVec *by_value = &encoder->by_value;
    PairMap known = {0}; // from the hash of a run's arcs to its start
    for (size_t start = 0, end; start < by_value->count; start = end) {
        end = end_of_run(by_value, start);
        uint64_t hash = 0;
        for (size_t i = start; i < end; i++) hash = hash_combine(hash, by_value->items[i].index);
        uint32_t twin = pair_map_get(&known, 0, (int64_t)hash);
        if (end - start < FEWEST_ARCS_OF_A_CLASS || twin == PAIR_MAP_ABSENT ||
            !have_same_arcs(by_value, twin, start)) {
            twin = (uint32_t)start;
            pair_map_put(&known, 0, (int64_t)hash, twin);
        }
        VEC_PUSH(&encoder->by_class, (Keyed){twin, (uint32_t)start});
    }
    sort_keyed(encoder->by_class.items, encoder->by_class.count);
    pair_map_free(&known);
}

// The literal for the item's taking a value of the class that starts at this place in `by_class`.
static Operand class_literal(LayerEncoder *encoder, Operand item, size_t start) {
    Expander *expander = encoder->expander;
    const KeyedVec *by_class = &encoder->by_class;
    size_t end = end_of_run(by_class, start);
    size_t others = by_class->count - (end - start);
    if (others == 0) return OPERAND_TRUE;
    if (others == 1 && end - start > 1)
        return operand_negate(class_literal(encoder, item, start == 0 ? end : 0));
    Operand *members = ARENA_ARRAY(&expander->arena, Operand, end - start);
    for (size_t i = start; i < end; i++) {
        int64_t value = encoder->by_value.items[by_class->items[i].index].key;
        members[i - start] = is_equal(expander, item, value);
    }
    return model_define_any(expander->model, members, end - start);
}

// A class needs one of its arcs, and an arc one of its classes.
static void link_classes(LayerEncoder *encoder, Operand item) {
    Expander *expander = encoder->expander;
    const KeyedVec *by_class = &encoder->by_class;
    for (size_t next = 0; next < by_class->count; next = end_of_run(by_class, next)) {
        Operand taken = class_literal(encoder, item, next);
        size_t first = by_class->items[next].index;
        size_t end = post_support_run(expander, taken, &encoder->by_value, first);
        for (size_t i = first; i < end; i++)
            VEC_PUSH(&encoder->by_arc, (Keyed){encoder->by_value.items[i].index, taken.code});
    }
    sort_keyed(encoder->by_arc.items, encoder->by_arc.count);
    for (size_t next = 0; next < encoder->by_arc.count;) {
        Operand arc = {(uint32_t)encoder->by_arc.items[next].key};
        next = post_support_run(expander, arc, &encoder->by_arc, next);
    }
}

static void link_nodes(LayerEncoder *encoder, const DiagramLayer *layer) {
    count_arcs(layer, encoder->nodes);
    Operand arc = OPERAND_TRUE;
    for (size_t i = 0; i < layer->count; i++) {
        if (starts_arc(layer, i)) arc = link_arc(encoder, layer->items[i]);
        VEC_PUSH(&encoder->by_value, (Keyed){layer->items[i].value, arc.code});
    }
    sort_keyed(encoder->by_node.items, encoder->by_node.count);
    for (size_t next = 0; next < encoder->by_node.count;) {
        Operand node = encoder->nodes[encoder->by_node.items[next].key / 2].literal;
        next = post_support_run(encoder->expander, node, &encoder->by_node, next);
    }
}

static void encode_layer(LayerEncoder *encoder, const DiagramLayer *layer, Operand item) {
    encoder->by_value.count = encoder->by_node.count = 0;
    encoder->by_class.count = encoder->by_arc.count = 0;
    link_nodes(encoder, layer);
    sort_keyed(encoder->by_value.items, encoder->by_value.count);
    if (!restrict_to_keys(encoder->expander, item, &encoder->by_value)) return;
    find_classes(encoder);
    link_classes(encoder, item);
}

void diagram_encode(Expander *expander, Diagram *diagram) {
    LayerEncoder encoder = {expander, .nodes = NEW_ARRAY(NodeState, diagram->node_count)};
    encoder.nodes[DIAGRAM_START].literal = OPERAND_TRUE;
    for (size_t i = 0; i < diagram->items.count && may_go_on(expander); i++) {
        encode_layer(&encoder, &diagram->layers[i], diagram->items.at[i]);
    }
    memory_free(encoder.nodes);
    VEC_FREE(&encoder.by_value);
    VEC_FREE(&encoder.by_node);
    VEC_FREE(&encoder.by_class);
    VEC_FREE(&encoder.by_arc);
}
