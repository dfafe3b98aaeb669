// Writes a model as DIMACS CNF. The formula is satisfiable exactly if the model is; an objective is
// left out. Comment lines say which literals spell each output: see docs/encodings.md.
#ifndef ENCODINGS_DIMACS_H
#define ENCODINGS_DIMACS_H

#include "encodings/translation.h"
#include "model/flatzinc.h"

// The translation must be new. Nothing is written unless the rehearsal succeeds, and if the sink
// refuses text the outcome is ENCODING_STOPPED.
EncodingOutcome dimacs_write(Translation *translation, const FlatZincOutput *outputs,
                             size_t output_count, TextSink sink);

#endif
