// What a call of each function instance does. It is decided at the first call.
#ifndef FRONTEND_FLATTEN_BINDINGS_H
#define FRONTEND_FLATTEN_BINDINGS_H

#include "frontend/flatten/evaluator.h"

typedef enum {
    VERDICT_PROCEED,
    VERDICT_REDUNDANT, // proceed, and mark what is posted as implied by the rest of the model
    VERDICT_TRUE,      // whatever the last argument is
    VERDICT_UNDEFINED,
} Verdict;

// A function that looks at its first arguments before they are evaluated, such as `assert`. If the
// call has one argument more, that is its result, evaluated in the call's own context; otherwise
// the result is true.
typedef struct {
    const char *name;
    uint32_t own_argument_count;
    Verdict (*run)(Evaluator *evaluator, const Expr *call);
} Prelude;

typedef enum {
    FORM_UNBOUND,
    FORM_BODY,       // the model or the library defines it
    FORM_BUILTIN,    // `builtin`
    FORM_PRELUDE,    // `prelude`
    FORM_CONSTRAINT, // `kind`
    FORM_ANNOTATION,
    FORM_FORALL,
    FORM_EXISTS,
    FORM_SUM,
} Form;

typedef struct Binding {
    Form form;
    union {
        BuiltinFunction *builtin;
        const Prelude *prelude;
        Kind kind;
    };
    bool is_conversion;    // bool2int
    bool has_domains;      // on its parameters
    bool reads_domains;    // lb, ub and the like
    bool is_scan;          // a built-in that reads all of one array: see scans.h
    bool makes_variables;  // it is the model's own, and its body has made one with no definition
    bool is_remembered;    // its calls are looked up before they are made: see memo.h
    uint32_t active_count; // of calls in progress
    uint64_t costly_count, recall_count; // calls kept only for their cost, and calls spared
} Binding;

void bind_function(Evaluator *evaluator, const Function *function);

static inline Binding *binding_of_function(Evaluator *evaluator, const Function *function) {
    Binding *binding = &evaluator->bindings[function->index];
    if (UNLIKELY(binding->form == FORM_UNBOUND)) bind_function(evaluator, function);
    return binding;
}

static inline Binding *binding_of(Evaluator *evaluator, const Expr *call) {
    return binding_of_function(evaluator, call->call.function);
}

#endif
