// Flags the answers that are wrong, and those that contradict each other.
#ifndef BATCH_JUDGE_H
#define BATCH_JUDGE_H

#include "batch/entry.h"

// The entries are all those of one instance, whatever their class and seed.
void judge_instance(Entry *entries, size_t count, const KnownAnswer *known, Arena *arena);

#endif
