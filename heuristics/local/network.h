// A full assignment that stays consistent with the definitions, and the weighted violation of each
// constraint under it. A change is a trial until it is kept or undone.
#ifndef HEURISTICS_LOCAL_NETWORK_H
#define HEURISTICS_LOCAL_NETWORK_H

#include "base/adjacency.h"
#include "heuristics/local/tracker.h"
#include "model/structure/definitions.h"

typedef struct {
    Tracker tracker;
    double violation, tried_violation, weight;
    Part output;
    size_t first_part, part_count; // in Network.parts
    uint32_t place;                // in Network.violated, while it is there
    uint32_t next_of_level;        // one more than the next definer that waits on the same level
    bool is_touched, defines_enforcer;
} Node;

typedef struct {
    uint32_t node;
    int64_t factor;
} Mention;

typedef struct {
    uint32_t variable;
    int64_t value;
} Change;

typedef VEC(Change) ChangeVec;

typedef struct {
    const Model *model;
    Definitions definitions; // the caller's, which must outlast the network
    Number *values;
    Reading reading;
    Node *nodes; // by constraint; an implied one has no parts and is never violated
    PartVec parts;
    ADJACENCY(Mention) mentions; // by variable
    IndexVec violated;

    ChangeVec undoing;
    IndexVec touched;
    uint32_t *waiting_definers; // by level: one more than the first
    uint32_t waiting_count;
} Network;

// A larger network would take more memory than an engine does, for very few steps.
enum { MOST_NODES = 1500000, MOST_PARTS = 4000000 };

// Starts from a copy of `values`, which lie in their domains, and computes the defined ones.
// Returns false if the model or its numbers are too large; it must be freed in either case.
bool network_init(Network *network, const Model *model, const Definitions *definitions,
                  const Number *values);
void network_free(Network *network);

// Changes variables that have no definition, and returns the rise in the weighted violation.
double network_try(Network *network, const Change *changes, size_t count);
void network_keep(Network *network);
void network_undo(Network *network);

// Between trials: moves the limit of an inequality to this far above its present sum.
void network_set_slack(Network *network, uint32_t index, int64_t slack);
// Each weight keeps this part of what it has gained.
void network_decay_weights(Network *network, double kept);

int64_t nearest_in_domain(const Model *model, uint32_t variable, Wide wanted);

#endif
