// A full assignment that stays consistent with the definitions, and the weighted violation of each
// constraint under it. A change is a trial until it is kept or undone.
//
// Each constraint is a node. A change updates the tallies of the sums and clauses that mention the
// variable, and wakes only those whose truth or violation may have changed. The nodes that are
// awake are then evaluated by level, so each once.
#ifndef HEURISTICS_LOCAL_NETWORK_H
#define HEURISTICS_LOCAL_NETWORK_H

#include "base/adjacency.h"
#include "base/sort.h"
#include "heuristics/local/tracker.h"
#include "model/structure/definitions.h"

typedef enum {
    RULE_NONE,       // the constraint is implied
    RULE_GATE,       // the output says whether the tally passes
    RULE_COMPARISON, // the same for one variable and a constant; the tally is not kept up
    RULE_SUM,        // the output takes the value that makes the tally zero
    RULE_RELATION,   // the tally must pass
    RULE_ENFORCED,   // the same, under an enforcer that is not the output
    RULE_FUNCTION,   // its result may be the output
    RULE_ACCESS,     // a function that reads an array of variables, and hears only of that item
    RULE_MEASURE,    // any other kind
} Rule;

enum { WAKES_IF_ZERO = 1, WAKES_IF_NOT_ZERO = 2 };

// What a trial reads of a node. A tally is the room that is left, so it passes if its masked bits
// are zero, or if they are not and the node is inverted.
typedef struct {
    int64_t tally, mask;
    uint32_t output; // the variable that it defines, or 0
    uint32_t level;
    uint32_t next_of_level; // one more than the next node that is awake on that level
    uint8_t rule;
    uint8_t wakes; // by the masked tally
    bool is_awake;
    bool is_inverted : 1, is_violated : 1;
} Node;

// An operand's part in a constraint.
typedef struct {
    int64_t factor; // what a unit of the variable adds to the tally, or else zero
    uint32_t variable, role;
} Part;

// The rest of a node.
typedef struct {
    double violation, weight;
    union {
        Tracker *tracker; // may be null
        double unit;      // of a tally's excess
        int64_t offset;   // of a comparison: its tally where the variable is zero
        struct {
            uint32_t item, previous, next; // the variable read, and its other readers, from 1
        } access;
    };
    uint32_t first_part, part_count;
    Operand result; // of a function
    uint32_t place; // in Network.violated, while it is there
} Detail;

// With no factor, the node is woken or its tracker is told.
typedef struct {
    int64_t factor;
    uint32_t node, role;
} Mention;

// Roles that no tracker knows. The last two stand for all of a variable's nodes of that rule.
enum { ROLE_UNTRACKED = INT32_MAX - 2, ROLE_OF_COMPARISONS, ROLE_OF_ACCESSES };

typedef struct {
    uint32_t variable;
    int64_t value;
} Change;

typedef VEC(Change) ChangeVec;

typedef struct {
    uint32_t node;
    uint8_t wakes; // before the trial
} Waking;

typedef struct {
    uint32_t node;
    double violation;
} Grade;

// It must not move. A zeroed one may be freed.
typedef struct {
    const Model *model;
    const Definitions *definitions;
    Number *values;
    Reading reading;
    Node *nodes; // by constraint
    Detail *details;
    VEC(Part) parts;
    ADJACENCY(Mention) mentions; // by variable
    // Nodes by rising constant: at twice a variable its `=` and `!=`, and after that its `<=`.
    ADJACENCY(Keyed) comparisons;
    uint32_t *first_accesses; // by variable: one more than a node that reads it now
    IndexVec violated;
    double penalty; // their weighted violation
    Arena arena;

    ChangeVec undoing;
    VEC(Waking) woken;
    VEC(Grade) regraded;
    uint32_t *first_awake; // by level: one more than a node
} Network;

// A larger network would take more memory than an engine does, for very few steps.
enum { MOST_NODES = 3000000, MOST_PARTS = 10000000 };

// Starts from a copy of `values`, which network_nearest_value would leave alone, and computes the
// defined ones. Returns false if the model or its numbers are too large; it must be freed in either
// case. The definitions must outlast it.
bool network_init(Network *network, const Model *model, const Definitions *definitions,
                  const Number *values);
void network_free(Network *network);

// Changes variables that have no definition, and returns the rise in the penalty. Once that is sure
// to exceed the limit it gives up and returns infinity; such a trial can only be undone.
double network_try(Network *network, const Change *changes, size_t count, double limit);
void network_keep(Network *network);
void network_undo(Network *network);

// Between trials:
void network_set_weight(Network *network, uint32_t index, double weight);
// Each weight keeps this part of what it has gained.
void network_decay_weights(Network *network, double kept);
int64_t network_tally(const Network *network, uint32_t index);

// For network_init.
void network_wake(Network *network, uint32_t index);

// Within the domain, and as far as that allows small enough for a tally to fit in 64 bits.
static inline int64_t network_nearest_value(const Model *model, uint32_t variable, Wide wanted) {
    const int64_t largest = INT64_C(1) << 44;
    return nearest_in_domain(model, variable, clamp_wide(wanted, -largest, largest));
}

static inline bool network_is_choice(const Network *network, uint32_t variable) {
    return network->definitions->definers[variable] == NO_DEFINER;
}

static inline bool node_has_tally(const Node *node) {
    return node->mask != 0;
}

#endif
