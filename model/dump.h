// A flat model as plain text, for failed tests and internal errors. Variable 7 is `x7`, its
// negation `!x7`, and a fixed operand is its value.
#ifndef MODEL_DUMP_H
#define MODEL_DUMP_H

#include "base/text.h"
#include "model/model.h"

// One line for each variable that is not fixed and each constraint, then the strategy.
void dump_model(const Model *model, Text *text);

// These write no line break.
void dump_variable(const Model *model, uint32_t variable, Text *text);
// With an assignment, which may be null, each operand is followed by its value.
void dump_constraint(const Model *model, const Constraint *constraint, const Number *assignment,
                     Text *text);
void dump_value(const Model *model, uint32_t variable, const Number *assignment, Text *text);

#endif
