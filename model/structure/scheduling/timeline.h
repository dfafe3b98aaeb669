// Linear constraints read as differences between times. An end, which an equation ties to its
// start, is replaced by that start and the duration, so that all differences speak of starts.
#ifndef MODEL_STRUCTURE_SCHEDULING_TIMELINE_H
#define MODEL_STRUCTURE_SCHEDULING_TIMELINE_H

#include "base/adjacency.h"
#include "model/model.h"
#include "model/post.h"
#include "model/structure/scheduling/prober.h"

// from + lag + the sum of the extras <= to. The extras are durations and the like.
typedef struct {
    Operand from, to;
    int64_t lag;
    const WeightedOperand *extras;
    uint32_t extra_count;
} Difference;

typedef VEC(Difference) DifferenceVec;

// Whether the other constraints imply it, as the model or presolve claims.
static inline bool constraint_adds_nothing(const Constraint *constraint) {
    return constraint->redundant || constraint->implied;
}

typedef struct {
    const Model *model;
    bool *is_start;          // by variable
    uint32_t *anchors;       // by variable: one more than its place in `ends`, or zero
    DifferenceVec ends;      // each holds with equality, and defines its `to`
    DifferenceVec arcs;      // those that always hold
    IndexAdjacency outgoing; // by variable: places in `arcs`
    WeightedOperandVec terms;
    Arena arena;
} Timeline;

void timeline_init(Timeline *timeline, const Model *model);
void timeline_free(Timeline *timeline);
// Reads a LINEAR_LE, or else its negation, leaving aside any enforcer.
bool timeline_read(Timeline *timeline, const Constraint *constraint, bool negated,
                   Difference *difference);

static inline IndexSpan timeline_arcs_from(const Timeline *timeline, Operand time) {
    return adjacent_to(&timeline->outgoing, operand_variable(time));
}

// The least that the lag and the extras add up to: in any solution, or under the prober's decision.
int64_t difference_least_gap(const Difference *difference, const Model *model);
int64_t difference_probed_gap(const Difference *difference, const Prober *prober);

#endif
