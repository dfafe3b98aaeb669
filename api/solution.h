// A solution as the user sees it: its output and its values, evaluated when they are asked for.
#ifndef API_SOLUTION_H
#define API_SOLUTION_H

#include "api/session.h"

typedef struct {
    Printout printout;
    Text sections, plan;
    bool is_ready;
} Rendering;

// It starts zeroed but for `run`, and serves each solution of the run in turn.
struct LazuliSolution {
    Run *run;
    const Number *assignment;
    Rendering output, report; // the report is the checker's
    Printout assignments;
    Text csv, goals;
    Arena values; // what the user has asked for by name
};

// Moves on to this assignment, which must last until the next.
void solution_load(LazuliSolution *solution, const Number *assignment);
// Leaves its report in the solution.
void solution_run_checker(LazuliSolution *solution);
void solution_free(LazuliSolution *solution);

#endif
