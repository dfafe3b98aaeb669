// Tests of the whole solver, for campaigns of random cases.
#ifndef TESTS_SUPPORT_SOLVER_ORACLE_H
#define TESTS_SUPPORT_SOLVER_ORACLE_H

#include "tests/support/random_case.h"

// The status, the solutions, their order, the optimum and the bound are those of brute force.
CaseTest solver_agrees_with_brute_force;
// The same, with each case on two threads and then on eight.
CaseTest threads_agree_with_brute_force;
// The case's options and two other sets of options give the same status and optimum.
CaseTest solver_agrees_with_itself;
// As solver_agrees_with_brute_force, and adds the solve's statistics to the totals.
bool solver_agrees_counting(const RandomCase *random_case, SolveStatistics *totals,
                            Text *complaint);
// Zeroes, if it has not run.
WorkerStatistics worker_named(const SolveStatistics *totals, const char *name);

#endif
