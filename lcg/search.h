// The search loop: propagate, learn from conflicts, restart, and decide. Decisions come from the
// assumptions, then from the plan while it is being followed, and then by activity. A search can
// be paused when its budget of work is spent, and resumed.
#ifndef LCG_SEARCH_H
#define LCG_SEARCH_H

#include "lcg/activity.h"
#include "lcg/enumeration.h"
#include "lcg/lemmas.h"
#include "lcg/plan.h"
#include "sat/restarts.h"

typedef enum {
    OUTCOME_SOLUTION,  // every variable is fixed
    OUTCOME_EXHAUSTED, // the base level has no solution, or no further one
    OUTCOME_REFUTED,   // the assumptions in `core` have none; the search is at its base level
    OUTCOME_PAUSED,
    OUTCOME_STOPPED, // by the user; the solver can only be freed now
} Outcome;

typedef struct {
    uint64_t decisions, restarts, peak_depth;
} SearchCounts;

typedef struct {
    uint32_t length, glue;
} LemmaLimits;

typedef struct {
    Solver *solver;
    Activity activity;
    Plan plan;
    bool follows_plan;
    // If set, it may replace a decision that was chosen by activity with another open bound.
    void (*advise)(void *adviser, Bound *decision);
    void *adviser;
    Restarts restarts;
    BoundVec assumptions; // backtrack to above the first that is changed or added
    BoundVec core;
    bool refutes_only; // it pauses, rather than decide, once the assumptions stand
    // If set, the longest trail without a conflict becomes the target of the branching.
    bool chases_longest_trail;
    uint32_t longest_trail;
    int64_t trial_level; // of the first suspect that is being tried, or 0; restored on backtracking
    // Clauses within the limits, learnt outside a scope over the variables below `named_variables`,
    // for the caller to take away.
    LemmaList lemmas;
    LemmaLimits lemma_limits;
    uint32_t named_variables;
    Enumeration enumeration;
    SearchCounts counts;
} Search;

// The caller then sets up the plan, if it wants one, and the restarts.
void search_init(Search *search, Solver *solver);
void search_free(Search *search);

// Runs until the engine has done `work` more work or met `conflicts` more conflicts.
Outcome search_run(Search *search, uint64_t work, uint64_t conflicts);

#define NO_LIMIT (UINT64_MAX / 2)

#endif
