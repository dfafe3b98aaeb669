// The state that this folder's files share. One walk over the typed tree both evaluates and
// flattens: what is fixed is computed, and what is not goes to the builder. Fixed values never
// reach the builder, so the same walk evaluates output on a solution.
#ifndef FRONTEND_FLATTEN_EVALUATOR_H
#define FRONTEND_FLATTEN_EVALUATOR_H

#include <setjmp.h>

#include "base/diagnostics.h"
#include "base/pair_map.h"
#include "base/stack.h"
#include "frontend/build/builder.h"
#include "frontend/flatten/fingerprint.h"
#include "frontend/flatten/flatten.h"
#include "frontend/types/program.h"

// One step of the way to the expression being evaluated: a declaration, a call or a loop index.
// Steps live on the C stack. They give errors their notes, and constraints their origins.
typedef struct Step {
    const struct Step *outer;
    const Location *location;
    const char *name;
    const Function *function; // of a call
    Context context;          // of a call
    const Value *index;       // of a loop
    const Type *index_type;
} Step;

// An annotation that a variable carries, for has_ann.
typedef struct {
    uint64_t subject; // the fingerprint of the annotated value
    Value annotation;
} Attachment;

// A call of output_to_section, with the values that its text reads from the frame.
typedef struct {
    const char *section;
    bool is_json;
    const Expr *text;
    Value frame;                 // a tuple
    const Declaration **globals; // that the text names
    size_t global_count;
    size_t rank; // the number of output items before it
} DeferredOutput;

typedef struct Congruence Congruence;

struct Evaluator {
    Value *frame;
    Value *globals; // `flat_globals`, or their values in the solution
    Arena arena;    // temporaries, taken back after each loop body and each call
    Arena siding;   // holds a result while they are
    const Step *step;
    const Expr *operation; // whose values are being combined: the place of an error
    uint64_t ticks;        // loop bodies and calls so far
    Location item;         // the top-level one in hand
    uint64_t effect_count; // traces, random numbers and the like

    // The context of the nearest enclosing Boolean expression, and the conditions under which the
    // values computed inside it are defined. See conditions.h.
    Context context;
    OperandVec conditions;
    OperandVec literals; // of the connectives being gathered, innermost last
    ValueVec items;      // of the collections being gathered, innermost last

    Builder builder;
    struct Binding *bindings; // by Function.index
    size_t free_variable_count;
    uint64_t reflection_count; // calls of lb, ub and the like
    Residue reflections;       // the sum of the hashes of what those have told the model
    Congruence *congruence;    // null until a call is recorded
    Fingerprinter fingerprinter;
    PairMap memo; // from a call's fingerprint to its place in `remembered`
    ValueVec remembered;
    VEC(struct Scan *) scans;
    PairMap scan_places;
    uint64_t scanned_item_count; // of long arrays, where no kept result spared it
    VEC(struct Join) joins;
    PairMap join_places; // by the address of a generator
    uint64_t loop_count;
    VEC(Attachment) attachments;
    bool keeps_attachments;
    Value anonymous_universe; // for a set variable that is written _

    const Program *program;
    Model *model;
    Value *flat_globals;
    Arena lasting; // the values of globals and of remembered calls
    Value objective;
    VEC(DeferredOutput) deferred_outputs;

    const Number *solution; // null while flattening
    Arena solution_arena;
    Value *solution_globals; // all unset between evaluations
    IndexVec read_globals;   // the slots that are set in them

    FlattenOptions options;
    Diagnostics *diagnostics;
    jmp_buf *exit;
    bool has_failed; // in an earlier item, so a global may have been left without a value
    Text undefined_reason;
    Location undefined_location;
    uint32_t undefined_warning_count;
    Text text, log;
    const char *checker_output;
    Random random;
};

// Ends the evaluation by a long jump.
_Noreturn void leave(Evaluator *evaluator, EvaluationStatus status);
// An error at the current operation, or at the user's call if that lies in the library.
PRINTF_LIKE(3, 4)
_Noreturn void raise_error(Evaluator *evaluator, ErrorKind kind, const char *format, ...);
PRINTF_LIKE(4, 5)
_Noreturn void raise_error_at(Evaluator *evaluator, Location location, ErrorKind kind,
                              const char *format, ...);
// Records why, and returns the undefined value.
PRINTF_LIKE(2, 3) Value undefined(Evaluator *evaluator, const char *format, ...);
PRINTF_LIKE(3, 4)
Value undefined_at(Evaluator *evaluator, Location location, const char *format, ...);
// For when the last undefined value meets no Boolean expression, and when it does.
_Noreturn void fail_as_undefined(Evaluator *evaluator);
void warn_of_undefined(Evaluator *evaluator);

static inline void check_builder(Evaluator *evaluator, const Location *location) {
    if (UNLIKELY(evaluator->builder.error != NULL)) {
        raise_error_at(evaluator, *location, ERROR_ARITHMETIC, "%s", evaluator->builder.error);
    }
}

static inline void check_stack(Evaluator *evaluator, const Location *location) {
    if (UNLIKELY(stack_is_low())) {
        raise_error_at(evaluator, *location, ERROR_EVALUATION,
                       "stack overflow: the recursion is too deep");
    }
}

enum { TICKS_BETWEEN_POLLS = 1024 };

static inline void poll_stop(Evaluator *evaluator) {
    if (UNLIKELY(++evaluator->ticks % TICKS_BETWEEN_POLLS == 0) &&
        stop_requested(evaluator->options.stop)) {
        leave(evaluator, EVALUATION_STOPPED);
    }
}

// For what is kept until flattening ends, or until the solution in hand is done with.
static inline Arena *lasting_arena(Evaluator *evaluator) {
    return evaluator->solution ? &evaluator->solution_arena : &evaluator->lasting;
}

// Null outside every function.
static inline const Step *innermost_call(const Evaluator *evaluator) {
    const Step *step = evaluator->step;
    while (step && !step->function) step = step->outer;
    return step;
}

static inline bool is_in_library(const Evaluator *evaluator) {
    const Step *call = innermost_call(evaluator);
    return call && call->function->library_file;
}

static inline bool is_true(Operand literal) {
    return operand_equals(literal, OPERAND_TRUE);
}

static inline bool is_false(Operand literal) {
    return operand_equals(literal, OPERAND_FALSE);
}

static inline bool is_constant(Operand literal) {
    return operand_variable(literal) == 0;
}

#endif
