// What the scheduling workers of one thread share: the model's description, and one engine, which
// each uses only within a scope.
#ifndef WORKERS_SCHEDULING_CONTEXT_H
#define WORKERS_SCHEDULING_CONTEXT_H

#include "heuristics/scheduling/evolution.h"
#include "workers/scheduling/partial_order.h"
#include "workers/searcher.h"
#include "workers/worker.h"

typedef struct {
    Shared *shared;
    Schedule schedule;
    Searcher searcher;
    Random random;
    bool is_aimed;   // the search still leans to where the neighbourhood search left it
    bool is_planned; // a heuristic suits the goal, and its schedules hold
    double ease;     // the part of the activities that a brief search can rearrange in full
    uint32_t users;  // the last to leave frees it
} Workshop;

// Opens the engine if need be. Returns false if the solve is over.
bool workshop_is_ready(Workshop *workshop);
void workshop_leave(Workshop *workshop);

// How much the workers' shares count against the complete search's: little where a proof is in
// reach, and much where it is not.
double workshop_importance(const Workshop *workshop);

typedef struct {
    uint64_t solutions; // the last is in the searcher
    bool exhausted;
} Yield;

// In an open scope: looks for ever cheaper solutions, until this many conflicts or this much work
// have been spent.
Yield workshop_optimize(Workshop *workshop, uint64_t conflicts, uint64_t work);

Worker *planner_new(Workshop *workshop, Method method);
Worker *reviser_new(Workshop *workshop);

#endif
