// A model's interface, as MiniZinc's clients read it: the parameters it wants and the variables it
// prints, with their types.
#ifndef FRONTEND_TYPES_INTERFACE_H
#define FRONTEND_TYPES_INTERFACE_H

#include "frontend/types/program.h"

// Appends the JSON object, on one line and with no line end. The program was checked with
// allow_missing_data. `included_files` are the paths of the user's included files.
void interface_append_json(Text *text, const Program *program, const char *const *included_files,
                           size_t included_count);
// The same for the type of each of the model's declarations.
void types_append_json(Text *text, const Program *program);

#endif
