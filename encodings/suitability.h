// How likely CaDiCaL is to beat lazy clause generation on a model, judged from its encoding.
#ifndef ENCODINGS_SUITABILITY_H
#define ENCODINGS_SUITABILITY_H

#include "encodings/encoder.h"

// A larger encoding is not tried unless the user asks for it.
enum { MOST_PROMISING_CLAUSES = 600000 };

// The SAT worker's weight beside the complete search's 1, or zero. The encoder must be done.
double sat_share(const Encoder *encoder);

#endif
