// Who found each solution and each bound, kept as runs of findings by one worker.
#ifndef API_CREDITS_H
#define API_CREDITS_H

#include "portfolio/solve.h"

typedef struct {
    Finding last;
    uint64_t count;
} Streak;

typedef VEC(Streak) Credits;

// Whole numbers are written in full, and others to 15 digits.
bool is_whole_objective(ObjectiveValue value);
void append_objective(Text *text, ObjectiveValue value);

void credits_add(Credits *credits, Finding finding);
// Appends a JSON string such as "search@0 x3 to 950, lns@1 to 930".
void credits_describe(const Credits *credits, bool with_values, Text *text);

#endif
