// Entries for worked examples, in a contest with a limit of 20 seconds.
#ifndef TESTS_BATCH_CONTEST_H
#define TESTS_BATCH_CONTEST_H

#include "batch/entry.h"

// It ended by itself after so many seconds, or at the limit if that is 20.
Entry entry_with(SolveMethod method, Answer answer, double seconds);
// Adds a solution, which has passed its check.
Entry finding(Entry entry, double seconds, int64_t objective);
void entries_free(Entry *entries, size_t count);

#endif
