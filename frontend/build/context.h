// The Boolean context of an expression: what the rest of the model may need of its truth. A builder
// function that takes a context returns a literal that stands for the expression there. Half
// reification is from Feydy, Somogyi and Stuckey, "Half reification and flattening", 2011.
#ifndef FRONTEND_BUILD_CONTEXT_H
#define FRONTEND_BUILD_CONTEXT_H

#include <stdbool.h>

typedef enum {
    CONTEXT_ROOT,         // it is posted; the literal is true, or false if that failed
    CONTEXT_NEGATED_ROOT, // its negation is posted; the literal is false, or true if that failed
    CONTEXT_POSITIVE,     // literal -> expression
    CONTEXT_NEGATIVE,     // expression -> literal
    CONTEXT_MIXED,        // literal <-> expression
} Context;

static inline bool context_is_posted(Context context) {
    return context <= CONTEXT_NEGATED_ROOT;
}

// The context of `e` where `not e` has the one given.
static inline Context context_negate(Context context) {
    return context == CONTEXT_MIXED ? context : (Context)(context ^ 1U);
}

// The same polarity, with nothing posted.
static inline Context context_reified(Context context) {
    if (context == CONTEXT_ROOT) return CONTEXT_POSITIVE;
    return context == CONTEXT_NEGATED_ROOT ? CONTEXT_NEGATIVE : context;
}

// The context of one part of a conjunction, which a condition of definedness also is.
static inline Context context_of_conjunct(Context context) {
    return context == CONTEXT_NEGATED_ROOT ? CONTEXT_NEGATIVE : context;
}

static inline Context context_of_disjunct(Context context) {
    return context == CONTEXT_ROOT ? CONTEXT_POSITIVE : context;
}

#endif
