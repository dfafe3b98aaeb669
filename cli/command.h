// From the process's arguments to a Command.
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "cli/options.h"

// Faults are left in the command's diagnostics. The command must be freed either way.
void command_read(Command *command, Lazuli *session, int count, char *const *arguments);
void command_free(Command *command);

// The use's value is further options, with spaces between them.
bool command_apply_words(const Use *use);

#endif
