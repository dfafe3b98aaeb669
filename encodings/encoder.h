// A whole flat model as clauses. Globals are expanded first; what remains is encoded here, one
// constraint at a time, so that the work can be paused. A run into a sink that only counts gives
// the exact size, and ends as soon as that passes the sink's limit.
#ifndef ENCODINGS_ENCODER_H
#define ENCODINGS_ENCODER_H

#include "encodings/integer.h"
#include "model/model.h"
#include "model/settings.h"

// It must never move.
typedef struct {
    const Model *model;
    const Settings *settings;
    Sink sink;
    IntegerPool pool;
    uint64_t most_unary_values; // of an integer whose form is left to us
    SumEncoding sums;           // for the constraint in hand
    Literal *literals;          // by variable within 0..1; LITERAL_TRUE until it is made
    Integer **integers;         // by operand; null until it is made
    size_t steps;
    uint64_t adder_clauses; // those of the sink's clauses that do arithmetic in binary
    const char *refusal;    // why the model cannot be encoded at any size
    uint32_t origin;        // of what was encoded last
} Encoder;

typedef enum {
    ENCODING_DONE,
    ENCODING_PAUSED,
    ENCODING_STOPPED,
    ENCODING_TOO_LARGE,
    ENCODING_REFUSED,
} EncodingOutcome;

// The model must have no constraint with an expansion. The encoder takes the sink over.
void encoder_init(Encoder *encoder, const Model *model, const Settings *settings, Sink sink);
// Pauses after the constraint with which it has made `clauses` more clauses.
EncodingOutcome encoder_run(Encoder *encoder, uint64_t clauses);
void encoder_free(Encoder *encoder);

Literal encoder_literal(Encoder *encoder, Operand operand);
Integer *encoder_integer(Encoder *encoder, Operand operand);
// An integer that the model lacks.
Integer *encoder_new_integer(Encoder *encoder, int64_t lower, int64_t upper);

// Once it is done: these go between values of the model's variables and of the sink's.
int64_t encoder_read(const Encoder *encoder, uint32_t variable, const bool *truths);
void encoder_spell(const Encoder *encoder, uint32_t variable, int64_t value, LiteralVec *literals);

#endif
