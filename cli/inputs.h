// The options that name an input, or say where inputs are found.
#ifndef CLI_INPUTS_H
#define CLI_INPUTS_H

#include "cli/options.h"

// Takes it for a model, data or parameter file, as its name's ending says.
bool command_add_file(Command *command, const char *path);
// Keeps the outputs from overwriting the file that the value names.
void option_protect_input(const Use *use);

// For these two, the detail is a LazuliInput. A file's name may only refine that.
bool add_named_file(const Use *use);
bool add_text(const Use *use);

bool add_table(const Use *use);
bool add_standard_input(const Use *use);
bool add_formula(const Use *use);
bool ask_to_pack_checker(const Use *use);
bool add_include_folder(const Use *use);
bool push_folder(const Use *use);
bool pop_folder(const Use *use);

#endif
