// Where encoders put their clauses: our engine, CaDiCaL, a file, or nowhere. A sink with no
// receiver only counts, which measures an encoding without storing it. Constants are folded here,
// so an encoder may use LITERAL_TRUE and LITERAL_FALSE like any other literal.
#ifndef ENCODINGS_SINK_H
#define ENCODINGS_SINK_H

#include "base/arena.h"
#include "base/pair_map.h"
#include "base/stop.h"
#include "sat/literal.h"

typedef struct {
    void (*add_clause)(void *context, const Literal *literals, size_t count);
    Literal (*new_literal)(void *context); // if null, variables are numbered from 1
    void *context;
} Receiver;

// A zeroed one counts without a limit.
typedef struct {
    Receiver receiver;
    const Stop *stop;
    uint64_t most_clauses; // zero for no limit
    uint64_t clauses;
    uint32_t variables;
    bool is_full, is_stopped; // after either, the encoding is incomplete

    Arena scratch;      // for the encoders, each of which releases what it takes
    LiteralVec pending; // the clauses that have been begun
    PairMap conjunctions;
    uint32_t calls_since_poll;
} Sink;

void sink_free(Sink *sink);

// Long loops end early once this holds.
static inline bool sink_is_spent(const Sink *sink) {
    return sink->is_full || sink->is_stopped;
}

Literal sink_new_literal(Sink *sink);

// A clause is what is pushed between its beginning and its end. Others may be made meanwhile.
static inline size_t sink_begin(const Sink *sink) {
    return sink->pending.count;
}

static inline void sink_push(Sink *sink, Literal literal) {
    VEC_PUSH(&sink->pending, literal);
}

void sink_end(Sink *sink, size_t beginning);
void sink_clause(Sink *sink, const Literal *literals, size_t count);

#define SINK_CLAUSE(sink, ...) \
    sink_clause(sink, (Literal[]){__VA_ARGS__}, sizeof((Literal[]){__VA_ARGS__}) / sizeof(Literal))

static inline void sink_imply(Sink *sink, Literal premise, Literal conclusion) {
    SINK_CLAUSE(sink, literal_negate(premise), conclusion);
}

// Gates: each returns a literal that is equivalent to its function. Equal conjunctions are shared.
Literal sink_and(Sink *sink, Literal left, Literal right);
Literal sink_or(Sink *sink, Literal left, Literal right);
Literal sink_xor(Sink *sink, Literal left, Literal right);

static inline bool literal_is_constant(Literal literal) {
    return literal_variable(literal) == 0;
}

static inline Literal literal_with_sign(Literal literal, bool is_positive) {
    return is_positive ? literal : literal_negate(literal);
}

// As DIMACS and CaDiCaL write it. It must not be constant.
static inline int literal_to_dimacs(Literal literal) {
    int variable = (int)literal_variable(literal);
    return literal.code & 1U ? -variable : variable;
}

#endif
