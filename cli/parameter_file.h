// Parameter files (.mpc): a JSON object that stands for options. A key without a dash gains two,
// true gives the bare option, an array repeats it, and paths are relative to the file.
#ifndef CLI_PARAMETER_FILE_H
#define CLI_PARAMETER_FILE_H

#include "cli/options.h"

// The use's value is the file's path.
bool parameter_file_apply(const Use *use);
// The same, with its paths taken from the command's folder and not from its own.
bool parameter_file_apply_here(const Use *use);

#endif
