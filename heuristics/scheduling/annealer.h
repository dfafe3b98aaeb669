// Simulated annealing for independent jobs on parallel machines, with release dates and set-ups. A
// move shifts one job or exchanges two, and only the two machines concerned are priced again.
//
// A makespan says nothing about all but one machine, so each machine pays instead for its own end,
// and steeply for what lies beyond the best makespan so far.
#ifndef HEURISTICS_SCHEDULING_ANNEALER_H
#define HEURISTICS_SCHEDULING_ANNEALER_H

#include <stdbool.h>
#include <stdint.h>

#include "heuristics/scheduling/activity_list.h"

// A job in one of its modes.
typedef struct {
    int64_t release, latest, duration;
    int64_t due;         // for a makespan, minus the delivery time
    double cost, weight; // of the mode, and of each unit of time from `due` to the end
    uint32_t activity, machine, task;
} Posting;

// The postings on one machine, in sequence.
typedef struct {
    uint32_t *postings;
    uint32_t count;
    int64_t end;
    double price;
} Line;

typedef struct {
    const Schedule *schedule;
    Random random;
    VEC(Posting) postings;
    uint32_t *first_postings; // by activity
    uint32_t *current;        // by activity: its posting
    IndexVec jobs;
    Line *lines; // by resource
    Line trials[2];
    double unit; // the price of a typical move
    int64_t target;
    double total, best_total;
    uint64_t moves;
    ActivityList best;
    uint64_t improvements, work;
} Annealer;

bool annealer_suits(const Schedule *schedule);
void annealer_init(Annealer *annealer, const Schedule *schedule, uint64_t seed);
void annealer_free(Annealer *annealer);
void annealer_start(Annealer *annealer, const ActivityList *list);
// Cools down over `length` moves for each job, and then returns true, unless the work reaches the
// limit first. `best` gets an order and modes.
bool annealer_run(Annealer *annealer, uint64_t length, uint64_t work_limit);

#endif
