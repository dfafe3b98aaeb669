// How likely CaDiCaL is to beat lazy clause generation on a model, judged from its encoding.
#ifndef ENCODINGS_SUITABILITY_H
#define ENCODINGS_SUITABILITY_H

#include "encodings/encoder.h"

// A larger encoding is not tried unless the user asks for it.
enum { MOST_PROMISING_CLAUSES = 600000 };

// From 0 to 1. The encoder must be done.
double sat_suitability(const Encoder *encoder);

#endif
