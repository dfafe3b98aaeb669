// Round a cycle of linear inequalities, bounds may creep in small steps through a wide domain. When
// one propagation grows long, this propagator traces the latest event back through its causes. If
// the trace comes round, it adds the inequalities up so that the creeping variables cancel, and
// fails at once if that sum cannot hold.
#ifndef PROPAGATORS_LINEAR_CREEP_H
#define PROPAGATORS_LINEAR_CREEP_H

#include "lcg/solver.h"

void creep_watch(Solver *solver);

#endif
