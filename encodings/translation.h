// From any integer model to clauses, within a limit on their number. The globals are expanded, and
// the encoding is rehearsed into a sink that only counts. If it proves too large, it is rehearsed
// again with more integers in binary. Only an encoding that fits is then made in earnest.
#ifndef ENCODINGS_TRANSLATION_H
#define ENCODINGS_TRANSLATION_H

#include "base/text.h"
#include "encodings/encoder.h"

// It must never move. A zeroed one may be freed.
typedef struct {
    const Model *model;
    const Settings *settings;
    const Stop *stop;
    uint64_t most_clauses;
    Model *expansion;   // a copy of the model, if that has globals
    Encoder encoder;    // its model is null until the rehearsal starts
    uint64_t discarded; // the clauses that were counted in earlier runs of the encoder
} Translation;

void translation_init(Translation *translation, const Model *model, const Settings *settings,
                      const Stop *stop, uint64_t most_clauses);
void translation_free(Translation *translation);

// As encoder_run. When it is done, the encoder's sink has the counts.
EncodingOutcome translation_rehearse(Translation *translation, uint64_t clauses);
// After the rehearsal: sets the encoder up to make the same clauses for a receiver.
void translation_start(Translation *translation, Receiver receiver);
// Says why the model is too large or refused. The encoder's origin says where.
void translation_describe_failure(const Translation *translation, Text *message);

static inline uint64_t translation_clause_limit(const Settings *settings) {
    return (uint64_t)settings->million_clauses * 1000000;
}

#endif
