// A model's search annotation, ready to run. The variable is chosen afresh at every decision, and
// ties go to the earliest.
#ifndef LCG_PLAN_H
#define LCG_PLAN_H

#include "base/random.h"
#include "lcg/solver.h"
#include "model/model.h"

typedef struct PlanNode {
    SearchKind kind;
    VariableChoice variable_choice;
    ValueChoice value_choice;
    uint32_t count;
    View *views;
    uint32_t *degrees; // how many constraints each view occurs in, if the choice asks
    struct PlanNode *children;
    int64_t first_open; // backtracks: the views or children before it are finished
    int64_t current;    // backtracks: one more than the child that a priority search is inside
} PlanNode;

typedef struct {
    Solver *solver;
    PlanNode *root; // null if there is no annotation
    Random random;
    bool weighs_conflicts;
    IndexVec conflict_counts; // by variable
} Plan;

typedef View ViewOfOperand(void *context, Operand operand);

// At level 0.
void plan_init(Plan *plan, Solver *solver, const Model *model, ViewOfOperand *view_of,
               void *context);
void plan_free(Plan *plan);

// After engine_analyze.
void plan_note_conflict(Plan *plan);
// Returns false once every variable of the annotation is fixed. The decision holds already if
// the chosen variable has a lagging bound (taken.h), which the next propagation moves.
bool plan_choose(Plan *plan, Bound *decision);

#endif
