// The state that the presolve passes share. They edit a copy of the model in which variables keep
// their numbers; only the last step renumbers.
//
// An edit marks variables as changed and constraints as dirty, and `simplify` then works through
// both, so every pass starts on a clean model: no constraint mentions a variable that has been
// merged into another, and canonical ones mention no fixed variable. What a pass knows about how a
// variable is used holds only for as long as that variable is unchanged.
#ifndef MODEL_PRESOLVE_PRESOLVER_H
#define MODEL_PRESOLVE_PRESOLVER_H

#include "base/arithmetic.h"
#include "base/sort.h"
#include "model/arguments.h"
#include "model/post.h"
#include "model/presolve/postsolve.h"
#include "model/presolve/presolve.h"

typedef struct {
    Operand parent;     // what it equals; the variable itself unless it was merged
    uint32_t first_use; // in Presolver.uses, or zero
    bool is_named;      // the strategy or the outputs need it to exist
    bool is_frozen;     // it must keep every value that it has in some solution
    bool is_changed;
} VariableState;

typedef struct {
    bool is_removed : 1;
    bool is_dirty : 1;
    // A canonical clause, XOR or AT_MOST_ONE has sorted literals of distinct variables. So has a
    // linear, whose operands are not negated, and whose coefficients have no common factor and add
    // up in magnitude to at most LARGEST_WEIGHT.
    bool is_canonical : 1;
    bool is_long : 1;
    bool owns_arrays : 1; // no other constraint shares them
    bool is_listed : 1;   // scratch for presolver_list_uses
} ConstraintState;

#define LARGEST_WEIGHT (INT64_C(1) << 62)

// A link in a variable's list of the constraints that mention it, or once did.
typedef struct {
    uint32_t constraint, next;
} Use;

typedef struct {
    IndexVec constraints;
    size_t next;
} ConstraintQueue;

typedef struct {
    Model *model;
    const PresolveOptions *options;
    Postsolve *postsolve;
    VEC(VariableState) variables;
    VEC(ConstraintState) constraints;
    VEC(Use) uses;
    IndexVec changed;
    ConstraintQueue dirty[2]; // the short constraints and the long ones
    bool has_merged;          // some variable has been
    bool is_stopped;
    uint32_t polls;
    uint64_t reductions;
    int64_t credit;          // operands that may still be revisited merely because a bound moved
    uint64_t positions_read; // of arrays, by the rules for accesses

    // Scratch, which no function expects to survive a call to `simplify`.
    Arena arena;
    OperandVec operands;
    Int64Vec codes;
    KeyedVec keyed;
    WeightedOperandVec terms;
    VEC(Number) assignment;
} Presolver;

void presolver_init(Presolver *presolver, Model *model, const PresolveOptions *options,
                    Postsolve *postsolve);
void presolver_free(Presolver *presolver);
// Takes in the variables and constraints that have been added to the model, as dirty.
void presolver_adopt(Presolver *presolver);
// Leaves a model with no removed constraint and no merged variable, for code that knows nothing of
// presolve. presolver_adopt takes it back.
void presolver_release(Presolver *presolver);
// Whether to give up, because the model has no solution or the user's stop has come.
bool presolver_is_done(Presolver *presolver);

// For qsort.
static inline int compare_operands(const void *left, const void *right) {
    uint32_t first = ((const Operand *)left)->code;
    uint32_t second = ((const Operand *)right)->code;
    return (first > second) - (first < second);
}

// Variables ---------------------------------------------------------------------------------------

static inline VariableState *state_of(const Presolver *presolver, Operand operand) {
    return &presolver->variables.items[operand_variable(operand)];
}

// Whether a pass may choose among its values, or may replace it by a rule for the postsolve.
static inline bool is_choosable(const Presolver *presolver, Operand operand) {
    const VariableState *state = state_of(presolver, operand);
    return !state->is_frozen && !state->is_changed && !model_is_fixed(presolver->model, operand) &&
           operand_variable(state->parent) == operand_variable(operand);
}

static inline bool is_removable(const Presolver *presolver, Operand operand) {
    return is_choosable(presolver, operand) && !state_of(presolver, operand)->is_named;
}

Operand presolver_resolve(const Presolver *presolver, Operand operand);
// An OperandVisitor, with the presolver as its context.
void presolver_resolve_in_place(void *presolver, Operand *operand);
void presolver_restrict(Presolver *presolver, Operand operand, Wide lower, Wide upper);
void presolver_restrict_to(Presolver *presolver, Operand operand, IntSet allowed);
void presolver_exclude(Presolver *presolver, Operand operand, IntSet excluded);
// Makes two integer or Boolean operands one.
void presolver_merge(Presolver *presolver, Operand left, Operand right);

static inline void presolver_fix(Presolver *presolver, Operand operand, int64_t value) {
    presolver_restrict(presolver, operand, value, value);
}

// Constraints -------------------------------------------------------------------------------------

static inline Constraint *constraint_at(const Presolver *presolver, uint32_t index) {
    return &presolver->model->constraints.items[index];
}

static inline bool is_live(const Presolver *presolver, uint32_t index) {
    return !presolver->constraints.items[index].is_removed;
}

static inline bool is_canonical(const Presolver *presolver, uint32_t index) {
    return presolver->constraints.items[index].is_canonical;
}

// Whether it is canonical, of this kind, and holds always.
static inline bool is_plain(const Presolver *presolver, uint32_t index, Kind kind) {
    const Constraint *constraint = constraint_at(presolver, index);
    return constraint->kind == kind && constraint->reification == REIFY_ALWAYS &&
           is_canonical(presolver, index);
}

// These last until the next addition to the model.
static inline OperandSpan literals_at(const Presolver *presolver, uint32_t index) {
    return logic_arguments(presolver->model, constraint_at(presolver, index)).literals;
}

static inline LinearArguments linear_at(const Presolver *presolver, uint32_t index) {
    return linear_arguments(presolver->model, constraint_at(presolver, index));
}

// Whether no other live constraint can mention the variable.
bool presolver_is_only_use(const Presolver *presolver, Operand operand, uint32_t index);
// Replaces the list's contents by the live constraints that may mention the variable, each once.
void presolver_list_uses(Presolver *presolver, Operand operand, IndexVec *constraints);
void presolver_add_use(Presolver *presolver, Operand operand, uint32_t index);
void presolver_mark_dirty(Presolver *presolver, uint32_t index);
// What is added to the model next takes over the removed constraint's origin.
void presolver_remove(Presolver *presolver, uint32_t index);
// Removes a constraint whose relation is known to hold, or to fail, and draws the consequence.
void presolver_settle(Presolver *presolver, uint32_t index, bool holds);
// These rewrite in place, to no more items than there were: the operands that are a constraint's
// first argument, or a linear.
void presolver_store_operands(Presolver *presolver, uint32_t index, const OperandVec *literals);
void presolver_store_terms(Presolver *presolver, uint32_t index, const WeightedOperandVec *terms,
                           int64_t limit);
// Replaces the scratch terms by the linear's, times a sign, and returns them.
WeightedOperandVec *presolver_copy_terms(Presolver *presolver, LinearArguments linear,
                                         int64_t sign);
// Records how the postsolve sets `target` from the constraint as it now stands.
void presolver_record(Presolver *presolver, StepKind kind, Operand target, uint32_t index);

#endif
