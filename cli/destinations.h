// Looks at the files that a command will write before the work starts, so that a slip in a path
// costs neither a long search, nor an input, nor another output.
#ifndef CLI_DESTINATIONS_H
#define CLI_DESTINATIONS_H

#include "cli/options.h"

// Faults are left in the command's diagnostics. No file is made or changed.
void check_destinations(Command *command);
// Where the FlatZinc or the formula goes; null or "-" for standard output.
const char *destination_of_compiling(Command *command);
// Whether a file is there that holds more than what a run with no solution prints.
bool is_worth_keeping(const char *destination);

#endif
