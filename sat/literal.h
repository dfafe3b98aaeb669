// The engine's vocabulary. Variable v has two sides, 2v and 2v + 1, which stand for v and -v; the
// engine only ever raises a side's lower bound. A Boolean is a variable in 0..1, and its two
// literals have the same codes as its sides. A literal may also be a handle, which names a bound
// of an integer's side so that a clause can hold it.
#ifndef SAT_LITERAL_H
#define SAT_LITERAL_H

#include <stdbool.h>
#include <stdint.h>

#include "base/vec.h"

typedef struct {
    uint32_t code;
} Side;

typedef struct {
    uint32_t code;
} Literal;

// The statement side >= value.
typedef struct {
    int64_t value;
    Side side;
} Bound;

// Why a bound was raised: a propagator and whatever it needs to explain itself later.
typedef struct {
    uint32_t source; // a propagator's number, or one of the constants below
    uint32_t detail;
} Cause;

#define SOURCE_DECISION UINT32_MAX
#define SOURCE_FACT (UINT32_MAX - 1)        // it follows from the base level
#define SOURCE_RESTRICTION (UINT32_MAX - 2) // it is imposed on the base level, and does not follow
#define SOURCE_BINARY (UINT32_MAX - 3)      // the detail is the clause's other literal
#define SOURCE_CLAUSE (UINT32_MAX - 4)      // the detail is the clause's place in the arena

#define CAUSE_DECISION ((Cause){SOURCE_DECISION, 0})
#define CAUSE_FACT ((Cause){SOURCE_FACT, 0})
#define CAUSE_RESTRICTION ((Cause){SOURCE_RESTRICTION, 0})

// Variable 0 is the constant 1.
#define LITERAL_TRUE ((Literal){0})
#define LITERAL_FALSE ((Literal){1})
#define SIDE_ONE ((Side){0})
#define BOUND_FALSE ((Bound){0, {1}})

typedef VEC(Literal) LiteralVec;
typedef VEC(Bound) BoundVec;

static inline Side side_of(uint32_t variable) {
    return (Side){2 * variable};
}

static inline Side side_opposite(Side side) {
    return (Side){side.code ^ 1U};
}

static inline uint32_t side_variable(Side side) {
    return side.code >> 1;
}

static inline bool side_is_negative(Side side) {
    return side.code & 1U;
}

static inline bool side_equals(Side left, Side right) {
    return left.code == right.code;
}

static inline Literal literal_negate(Literal literal) {
    return (Literal){literal.code ^ 1U};
}

static inline uint32_t literal_variable(Literal literal) {
    return literal.code >> 1;
}

static inline bool literal_equals(Literal left, Literal right) {
    return left.code == right.code;
}

static inline bool bound_equals(Bound left, Bound right) {
    return left.value == right.value && side_equals(left.side, right.side);
}

static inline Bound bound_negate(Bound bound) {
    return (Bound){1 - bound.value, side_opposite(bound.side)};
}

// For a Boolean's literal, not a handle: b >= 1, or -b >= 0.
static inline Bound boolean_bound(Literal literal) {
    return (Bound){1 - (int64_t)(literal.code & 1U), {literal.code}};
}

#endif
