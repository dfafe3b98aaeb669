// Writes a flattened program as FlatZinc, with its output declarations annotated for printing.
#ifndef FRONTEND_OUTPUT_FLATZINC_H
#define FRONTEND_OUTPUT_FLATZINC_H

#include "frontend/flatten/flatten.h"
#include "frontend/types/program.h"
#include "model/flatzinc.h"

// If the sink refuses text, writing ends and the status is still EVALUATION_DONE.
EvaluationStatus output_flatzinc(Evaluator *evaluator, const Program *program, const Model *model,
                                 TextSink sink);

#endif
