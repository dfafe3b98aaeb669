// What the program says about itself: help, version, and the answers that MiniZinc's clients need.
#ifndef CLI_ABOUT_H
#define CLI_ABOUT_H

#include "base/text.h"
#include "cli/options.h"

// The action is one that needs no model.
void about_append(Text *text, const Command *command);

#endif
