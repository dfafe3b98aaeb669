// The one policy by which a thread divides its work among its workers.
//
// A worker's share is its weight in the table times the outlook that it reports. It gets that much
// again for its merit, which is 1 when it has just improved the solution or is closing the gap
// fast, and wears off with fruitless work. A worker that is paid by payoff has only a tenth of the
// first part, and less still while the solve is young, since the complete search ends most short
// solves; but its merit doubles with large gains in cost, and shrinks beside a worker that gains
// faster. While the gap is small, the complete search's share grows as solutions stop coming.
#ifndef PORTFOLIO_ALLOCATOR_H
#define PORTFOLIO_ALLOCATOR_H

#include "portfolio/table.h"

typedef struct {
    const WorkerType *type;
    Worker *worker;
    Terms terms;
    double weight;
    uint64_t delay;      // in slices of the thread's work
    double most_urgency; // by how much its share may grow as solutions stop; zero if it does not
    bool is_complete;    // it could finish the solve alone
    bool is_prompt;      // it may have found the first solution, so it is not late on any terms
    bool has_started;

    double due;             // the earliest runs next
    double gain, gain_work; // the fraction of the cost that it has lately taken off, and its work
    double payoff, recent_closing, recent_work;
    uint64_t work;
} Member;

typedef struct {
    Shared *shared;
    VEC(Member) members;
    bool favours_search; // the thread's complete search is one of few
    uint64_t work;
    uint64_t known_solutions, work_at_solution; // of any thread
} Allocator;

// What one turn brought.
typedef struct {
    uint64_t work, solutions;
    double gain;       // as a fraction of the cost
    double gap_closed; // from below, as a fraction of the gap
} Yield;

void allocator_add(Allocator *allocator, Member member);
// Null if no worker can run.
Member *allocator_next(Allocator *allocator);
uint64_t allocator_slice(const Allocator *allocator);
void allocator_account(Allocator *allocator, Member *member, Yield yield);

#endif
