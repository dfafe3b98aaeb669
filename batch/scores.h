// The MiniZinc Challenge's complete and incomplete Borda scores, and its area score. docs/batch.md
// states the rules.
#ifndef BATCH_SCORES_H
#define BATCH_SCORES_H

#include "batch/entry.h"

// The entries are judged, and share their instance, class and seed. They are scored only if all of
// them are done.
void score_contest(Entry *entries, size_t count);
// The time limit for a run that has no answer, or that failed before its answer was complete.
double entry_seconds(const Entry *entry);
// A proof, or a solution where nothing more is asked for.
bool entry_is_complete(const Entry *entry);

#endif
