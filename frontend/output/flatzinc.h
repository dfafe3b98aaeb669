// Writes a flattened program as FlatZinc, with its output declarations annotated for printing.
#ifndef FRONTEND_OUTPUT_FLATZINC_H
#define FRONTEND_OUTPUT_FLATZINC_H

#include "frontend/flatten/flatten.h"
#include "frontend/types/program.h"
#include "model/flatzinc.h"

typedef void NamedOperandsUser(void *context, const FlatZincOutput *outputs, size_t count);
// Calls `use` with the output declarations that are numbers or arrays of them.
EvaluationStatus output_name_operands(Evaluator *evaluator, const Program *program,
                                      const Model *model, NamedOperandsUser *use, void *context);
// If the sink refuses text, writing ends and the status is still EVALUATION_DONE.
EvaluationStatus output_flatzinc(Evaluator *evaluator, const Program *program, const Model *model,
                                 TextSink sink);

#endif
