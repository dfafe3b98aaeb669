// A worker is one way of finding solutions or bounds. It is resumable: it runs for a budget of
// work and returns, so that the scheduler can interleave several on one thread.
#ifndef WORKERS_WORKER_H
#define WORKERS_WORKER_H

#include "workers/shared.h"

typedef struct Worker Worker;

// A worker's struct begins with this. A unit of work takes about ten nanoseconds.
struct Worker {
    const char *name;
    // Returns the work done, which may overshoot the budget by one step. Costly setting up belongs
    // in the first run, not in the constructor.
    uint64_t (*run)(Worker *worker, uint64_t budget);
    void (*destroy)(Worker *worker); // frees the worker too
    double resting_share; // its weight while it finds nothing; the complete search has about 1
    double paying_share;  // and while it improves the solution or closes the gap
    bool is_complete;     // it could finish the solve alone
    bool needs_solution;  // it runs only once there is one
    bool is_held_back;    // beside a solution, its shares are cut while the solve is young
    bool retired;         // set by the worker when it has nothing more to try

    double due; // it first runs when the others have done about this much work

    // The scheduler's own:
    double payoff, recent_closing, recent_work;
    uint64_t work;
    bool has_started;
};

typedef VEC(Worker *) WorkerVec;

// Interleaves the workers until the solve is over, and gives time to those that have lately paid.
// It destroys and removes those that retire, or that the memory limit leaves no room for.
void scheduler_run(Shared *shared, WorkerVec *workers);

#endif
