// When to restart. The focused policy restarts as soon as recent nogoods are worse than usual
// (Audemard and Simon, "Refining restarts strategies for SAT and UNSAT", 2012); the others follow a
// fixed sequence of run lengths, in conflicts.
#ifndef SAT_RESTARTS_H
#define SAT_RESTARTS_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    POLICY_NEVER,
    POLICY_FOCUSED,
    POLICY_CONSTANT,
    POLICY_LINEAR,
    POLICY_GEOMETRIC,
    POLICY_LUBY
} RestartPolicy;

typedef struct {
    RestartPolicy policy;
    double scale; // the first run's length; under POLICY_FOCUSED, the shortest
    double base;  // for POLICY_GEOMETRIC
    uint64_t runs, conflicts_in_run, conflicts;
    double run_length, recent_glue, usual_glue;
} Restarts;

Restarts restarts_with(RestartPolicy policy, double scale, double base);
void restarts_note_conflict(Restarts *restarts, uint32_t glue);
bool restarts_are_due(const Restarts *restarts);
void restarts_begin_run(Restarts *restarts);

#endif
