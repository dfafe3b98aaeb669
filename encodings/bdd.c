// An inequality as a reduced ordered decision diagram, with one layer for each chain. A node says
// that the layers from its own on weigh at most some allowance. It serves a whole interval of
// allowances, so equal nodes are found before they are built. Unit propagation is complete (Abío,
// Nieuwenhuis, Oliveras, Rodríguez-Carbonell and Mayer-Eichberger, "A New Look at BDDs for
// Pseudo-Boolean Constraints", 2012; Abío and Stuckey, "Encoding Linear Constraints into SAT",
// 2014).
#include <assert.h>
#include <math.h>
#include <string.h>

#include "base/arithmetic.h"
#include "base/sort.h"
#include "encodings/inequality.h"

#define ENDLESS (2 * LARGEST_TOTAL_WEIGHT)

typedef struct {
    int64_t lowest, highest; // the allowances that it stands for
    Literal literal;
} Node;

// A node whose children are being found. It has one for each prefix of its layer's chain.
typedef struct {
    Node node;
    int64_t allowance;
    uint32_t prefix;         // the length of the one whose child is due
    int64_t weight;          // of that prefix
    Literal first, previous; // of its children
} OpenNode;

typedef struct {
    const Addend *addends;
    uint32_t count;
    int64_t weight, factor; // the sum of its weights, and their common factor
    int64_t remaining;      // the weight of this layer and all after it
    VEC(Node) nodes;        // by rising allowance
    OpenNode open;
} Layer;

typedef VEC(Layer) LayerVec;

static LayerVec list_chains(const Inequality *inequality) {
    LayerVec chains = {0};
    for (size_t i = 0; i < inequality->count; i++) {
        const Addend *addend = &inequality->addends[i];
        if (i == 0 || !addend->continues_chain) VEC_PUSH(&chains, (Layer){.addends = addend});
        Layer *chain = &VEC_LAST(&chains);
        chain->count++;
        chain->weight += addend->weight;
        chain->factor = greatest_common_divisor(addend->weight, chain->factor);
    }
    return chains;
}

// Coarse chains come first, which keeps layers narrow. Of equally coarse ones the longest comes
// last, because the last layer needs no clauses.
static LayerVec list_layers(const Inequality *inequality) {
    LayerVec chains = list_chains(inequality);
    Keyed *order = NEW_ARRAY(Keyed, chains.count);
    for (uint32_t i = 0; i < chains.count; i++) order[i] = (Keyed){chains.items[i].count, i};
    sort_keyed(order, chains.count);
    for (size_t i = 0; i < chains.count; i++) order[i].key = -chains.items[order[i].index].factor;
    sort_keyed(order, chains.count);
    LayerVec layers = {0};
    VEC_RESIZE(&layers, chains.count);
    int64_t remaining = 0;
    for (size_t i = chains.count; i-- > 0;) {
        layers.items[i] = chains.items[order[i].index];
        remaining += layers.items[i].weight;
        layers.items[i].remaining = remaining;
    }
    memory_free(order);
    VEC_FREE(&chains);
    return layers;
}

double bdd_size(const Inequality *inequality) {
    LayerVec layers = list_layers(inequality);
    double nodes = 1;
    double edges = 1;
    int64_t weight = 0;
    int64_t factor = 0;
    for (size_t i = 0; i + 1 < layers.count; i++) {
        const Layer *layer = &layers.items[i];
        edges += nodes * (layer->count + 1);
        weight += layer->weight;
        factor = greatest_common_divisor(layer->factor, factor);
        int64_t least_open = greatest(0, inequality->limit - layers.items[i + 1].remaining + 1);
        int64_t open_sums = (least(weight, inequality->limit) - least_open) / factor + 1;
        nodes = fmin(nodes * (layer->count + 1), (double)open_sums);
    }
    VEC_FREE(&layers);
    return edges;
}

// The position of the first node that reaches the allowance.
static size_t find_node(const Layer *layer, int64_t allowance) {
    size_t low = 0;
    for (size_t high = layer->nodes.count; low < high;) {
        size_t middle = (low + high) / 2;
        if (layer->nodes.items[middle].highest < allowance) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static void insert_node(Layer *layer, size_t position, Node node) {
    assert((position == 0 || layer->nodes.items[position - 1].highest < node.lowest) &&
           "the intervals of a layer are disjoint and rising");
    assert((position == layer->nodes.count || node.highest < layer->nodes.items[position].lowest) &&
           "the intervals of a layer are disjoint and rising");
    VEC_PUSH(&layer->nodes, node);
    Node *place = &layer->nodes.items[position];
    memmove(place + 1, place, (layer->nodes.count - 1 - position) * sizeof node);
    *place = node;
}

// The nodes of the last layer are its own literals.
static void fill_last_layer(Layer *layer) {
    int64_t weight = 0;
    for (uint32_t i = 0; i < layer->count; i++) {
        Addend addend = layer->addends[i];
        VEC_PUSH(&layer->nodes,
                 (Node){weight, weight + addend.weight - 1, literal_negate(addend.literal)});
        weight += addend.weight;
    }
}

// Returns false if the node has yet to be built.
static bool look_up(const Sink *sink, const Layer *layer, int64_t allowance, Node *node) {
    if (allowance < 0 || sink_is_spent(sink)) {
        *node = (Node){-ENDLESS, -1, LITERAL_FALSE};
    } else if (allowance >= layer->remaining) {
        *node = (Node){layer->remaining, ENDLESS, LITERAL_TRUE};
    } else {
        size_t position = find_node(layer, allowance);
        if (position == layer->nodes.count || layer->nodes.items[position].lowest > allowance)
            return false;
        *node = layer->nodes.items[position];
    }
    return true;
}

// A node gets a literal of its own when two of its children first differ.
static void add_child(Sink *sink, Layer *layer, Node child) {
    OpenNode *open = &layer->open;
    Node *node = &open->node;
    if (open->prefix == 0) {
        *node = child;
        open->first = open->previous = child.literal;
    }
    node->lowest = greatest(node->lowest, child.lowest + open->weight);
    node->highest = least(node->highest, child.highest + open->weight);
    if (literal_equals(child.literal, open->previous)) return;
    if (literal_equals(node->literal, open->first)) {
        node->literal = sink_new_literal(sink);
        sink_imply(sink, node->literal, open->first);
    }
    SINK_CLAUSE(sink, literal_negate(node->literal),
                literal_negate(layer->addends[open->prefix - 1].literal), child.literal);
    open->previous = child.literal;
}

// Returns false if the open node has all the children that it needs.
static bool lengthen_prefix(Layer *layer) {
    OpenNode *open = &layer->open;
    if (open->prefix == layer->count || open->weight > open->allowance) return false;
    open->weight += layer->addends[open->prefix++].weight;
    return true;
}

// Depth first, with the layers' open nodes for a stack: a long sum has more layers than a thread
// has room for calls.
static Node build_root(Sink *sink, Layer *top, int64_t allowance) {
    for (Layer *layer = top;;) {
        Node node;
        for (; !look_up(sink, layer, allowance, &node); layer++) {
            assert(layer->remaining > layer->weight && "the last layer has all its nodes");
            layer->open = (OpenNode){.allowance = allowance};
        }
        for (;; layer--) {
            if (layer == top) return node;
            Layer *parent = layer - 1;
            add_child(sink, parent, node);
            if (lengthen_prefix(parent)) break;
            node = parent->open.node;
            insert_node(parent, find_node(parent, parent->open.allowance), node);
        }
        allowance = layer[-1].open.allowance - layer[-1].open.weight;
    }
}

void bdd_encode(Sink *sink, const Inequality *inequality) {
    assert(inequality->limit >= 0 && "a negative limit is refuted without a diagram");
    LayerVec layers = list_layers(inequality);
    if (layers.count == 0) return;
    fill_last_layer(&VEC_LAST(&layers));
    sink_imply(sink, inequality->enforcer,
               build_root(sink, layers.items, inequality->limit).literal);
    for (size_t i = 0; i < layers.count; i++) VEC_FREE(&layers.items[i].nodes);
    VEC_FREE(&layers);
}
