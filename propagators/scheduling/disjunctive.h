// A machine's tasks as its rules see them: a snapshot in one direction of time. Each rule is
// written for pushing tasks later, and runs again on the mirror image to push them earlier.
#ifndef PROPAGATORS_SCHEDULING_DISJUNCTIVE_H
#define PROPAGATORS_SCHEDULING_DISJUNCTIVE_H

#include "base/sort.h"
#include "propagators/scheduling/tasks.h"
#include "propagators/scheduling/theta_tree.h"

// A task that is not absent, with its shortest duration, which is positive.
typedef struct {
    int64_t earliest, latest; // starts
    int64_t duration;
    View start; // in the mirror: minus the end
    const Task *task;
    bool present;
    bool chosen; // scratch: it belongs to the set that a rule is looking at
} Job;

typedef struct {
    Propagator base;
    const Task *tasks;
    uint32_t task_count;
    int64_t rules; // as in the setting machine_rules
    bool mirrored;
    Keyed *start_orders[2]; // of all the tasks, by direction; kept from run to run
    Job *jobs;              // by rising earliest start
    uint32_t job_count;
    Keyed *by_latest_start, *by_end;
    const Literal *orders; // if not null, by later task and earlier task: it implies that order
    ThetaTree tree;
} Disjunctive;

static inline int64_t job_earliest_end(const Job *job) {
    return job->earliest + job->duration;
}

static inline int64_t job_latest_end(const Job *job) {
    return job->latest + job->duration;
}

static inline Literal disjunctive_order(const Disjunctive *disjunctive, const Task *earlier,
                                        const Task *later) {
    return disjunctive->orders[(later - disjunctive->tasks) * disjunctive->task_count +
                               (earlier - disjunctive->tasks)];
}

// The rules, on jobs[0..job_count). Each returns false on a conflict.
bool disjunctive_find_edges(Solver *solver, Disjunctive *disjunctive);
bool disjunctive_detect_precedences(Solver *solver, Disjunctive *disjunctive);
bool disjunctive_follow_predecessors(Solver *solver, Disjunctive *disjunctive);
bool disjunctive_find_not_last(Solver *solver, Disjunctive *disjunctive);

bool disjunctive_check(const Box *box, const Propagator *propagator);

#endif
