// What a solution changes of an earlier one, by the model's names.
#ifndef FRONTEND_EARLIER_CHANGES_H
#define FRONTEND_EARLIER_CHANGES_H

#include "frontend/frontend.h"

// Appends a line for each change to `text`, and one object for all of them to `json`.
void describe_changes(const Compilation *compilation, const EarlierValues *earlier,
                      const Number *solution, Text *text, Text *json);

#endif
