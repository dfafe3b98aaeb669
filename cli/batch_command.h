// `lazuli batch`: a progress bar and messages on standard error, and the ranking at the end.
#ifndef CLI_BATCH_COMMAND_H
#define CLI_BATCH_COMMAND_H

#include "cli/printer.h"

bool run_batch_command(Command *command, Printer *printer);

#endif
