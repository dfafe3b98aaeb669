// A worker is one way of finding solutions or bounds. It is resumable: it runs for a budget of work
// and returns, so that several can be interleaved on one thread. It reports what it finds through
// claims.h and how it is getting on in its own struct, and has no other say in when it runs.
#ifndef WORKERS_WORKER_H
#define WORKERS_WORKER_H

#include "workers/claims.h"

// The outlook of a method that is known to suit the model only in part.
#define FAINT_OUTLOOK 0.2

// A worker's struct begins with this.
typedef struct {
    Shared *shared;
    double outlook;    // from 0 to 1: how well its method suits the model, by its own evidence
    size_t setup;      // the arguments of constraints that it must go through besides loading
    bool has_advanced; // in its last run, by a measure of its own; it starts each run false
    bool retired;      // it has nothing more to try
} Worker;

typedef struct {
    bool is_alone;         // no other worker can finish the search
    bool obeys_annotation; // the search annotation is to be followed exactly
    bool takes_cubes;      // it takes part in a divided search
} Assignment;

typedef struct {
    const char *name;
    // Null if it is switched off, or has nothing to do on this model. Whatever is costly, and an
    // engine above all, waits for the first run.
    Worker *(*create)(Shared *shared, Assignment assignment);
    // Returns the work done, which may overshoot the budget by one step. A unit takes about 10 ns.
    uint64_t (*run)(Worker *worker, uint64_t budget);
    void (*destroy)(Worker *worker); // frees the worker too
    bool needs_solution;             // it runs only once there is one
} WorkerType;

// For a worker whose struct has this size. The rest of it is zero.
static inline void *worker_new(Shared *shared, size_t size) {
    Worker *worker = memory_allocate(1, size);
    *worker = (Worker){.shared = shared, .outlook = 1};
    return worker;
}

#endif
