// Writes the flat model as FlatZinc in JSON.
#ifndef FRONTEND_OUTPUT_FLATZINC_JSON_H
#define FRONTEND_OUTPUT_FLATZINC_JSON_H

#include "frontend/frontend.h"
#include "model/flatzinc.h"

// Returns false after an error, when told to stop, or if the sink did.
bool output_flatzinc_as_json(const Compilation *compilation, const Stop *stop, TextSink sink);

#endif
