// A set of small numbers in the order of their arrival: what a propagator has heard of since it
// last ran, or what a search has reached.
#ifndef PROPAGATORS_WORKLIST_H
#define PROPAGATORS_WORKLIST_H

#include "lcg/solver.h"

typedef struct {
    uint32_t *items;
    bool *is_listed;
    uint32_t count;
} Worklist;

// For the numbers below `limit`.
static inline Worklist worklist_new(Solver *solver, size_t limit) {
    return (Worklist){ARENA_ARRAY(&solver->arena, uint32_t, limit),
                      ARENA_ARRAY(&solver->arena, bool, limit), 0};
}

// One that an explanation, which may not change its propagator, can use as scratch.
static inline Worklist *worklist_new_scratch(Solver *solver, size_t limit) {
    Worklist *list = ARENA_NEW(&solver->arena, Worklist);
    *list = worklist_new(solver, limit);
    return list;
}

static inline void worklist_add(Worklist *list, uint32_t item) {
    if (list->is_listed[item]) return;
    list->is_listed[item] = true;
    list->items[list->count++] = item;
}

static inline uint32_t worklist_take(Worklist *list) {
    uint32_t item = list->items[--list->count];
    list->is_listed[item] = false;
    return item;
}

static inline void worklist_clear(Worklist *list) {
    while (list->count > 0) worklist_take(list);
}

#endif
