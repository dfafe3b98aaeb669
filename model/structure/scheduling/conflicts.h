// The graph of tasks that exclude one another in time, and a cover of it by cliques. A clique is a
// machine, whether or not the model calls it one.
#ifndef MODEL_STRUCTURE_SCHEDULING_CONFLICTS_H
#define MODEL_STRUCTURE_SCHEDULING_CONFLICTS_H

#include "base/pair_map.h"
#include "model/structure/scheduling/disjunctions.h"

// A task that is there when its condition holds.
typedef struct {
    Operand start;
    Hint condition;
} Occupant;

typedef enum {
    CONFLICT_STATED,  // the model relies on this disjunction
    CONFLICT_IMPLIED, // it follows from a resource, or is marked as redundant
    CONFLICT_ORDERED, // precedences or bounds fix the order: only the first side is meant
} ConflictKind;

typedef struct {
    uint32_t occupants[2]; // each is the `from` of the side at the same position
    uint32_t disjunction;
    ConflictKind kind;
    bool covered;
} Conflict;

typedef struct {
    const uint32_t *occupants;
    uint32_t count;
    uint32_t new_conflicts[2]; // by ConflictKind: how many no earlier clique covers
} Clique;

typedef struct {
    Timeline timeline;
    Prober prober;
    DisjunctionVec disjunctions;
    VEC(Occupant) occupants;
    VEC(Conflict) conflicts;
    PairMap conflict_between; // from the lower and the higher occupant
    VEC(Clique) cliques;
    Arena arena;
} ConflictGraph;

// Whether the model has anything from which a resource could be recovered. It is quick.
bool model_may_schedule(const Model *model);
void conflict_graph_init(ConflictGraph *graph, const Model *model);
void conflict_graph_free(ConflictGraph *graph);
// Fills in `cliques`. Stated conflicts are covered first.
void conflict_graph_cover(ConflictGraph *graph);

// Null if there is none.
static inline Conflict *conflict_between(const ConflictGraph *graph, uint32_t one, uint32_t other) {
    uint32_t index = pair_map_get(&graph->conflict_between, one < other ? one : other,
                                  one < other ? other : one);
    return index == PAIR_MAP_ABSENT ? NULL : &graph->conflicts.items[index];
}

// What holds if the occupant comes first, or null if it cannot.
static inline const Difference *conflict_side(const ConflictGraph *graph, const Conflict *conflict,
                                              uint32_t first) {
    bool reversed = conflict->occupants[0] != first;
    if (reversed && conflict->kind == CONFLICT_ORDERED) return NULL;
    return &graph->disjunctions.items[conflict->disjunction].sides[reversed];
}

#endif
