// Decides what becomes of the printer's files. Only a run that has succeeded, and has something to
// show, replaces an old file that is worth keeping.
#ifndef CLI_OUTPUTS_H
#define CLI_OUTPUTS_H

#include "cli/printer.h"

// Sends what is printed to the file of -o.
void outputs_begin(Printer *printer);
// If a write has failed, or a file does not hold this run's answer, it says so and returns false.
bool outputs_end(Printer *printer, bool has_succeeded);

#endif
