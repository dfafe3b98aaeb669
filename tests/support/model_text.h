// Reads a flat model in the notation of model/dump.h, so that a test can state one in a line:
//   "x1 in {0..3, 5}; x2 in {0..1}; x2 -> linear_le([1], [x1], 2); minimize x1; output [x1]"
// Variables come first, numbered from 1. Of a strategy it reads only the objectives.
#ifndef TESTS_SUPPORT_MODEL_TEXT_H
#define TESTS_SUPPORT_MODEL_TEXT_H

#include "model/model.h"

// Initialises the model. It aborts on text that it cannot read.
void model_from_text(Model *model, const char *text);

#endif
