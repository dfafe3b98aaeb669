// The instances, entrants and runs of a batch.
#ifndef BATCH_PLAN_H
#define BATCH_PLAN_H

#include "batch/batch.h"
#include "batch/entry.h"

typedef struct {
    const char *name;
    Words files; // the model, and then its data
    SolveMethod method;
    uint64_t fingerprint; // of the contents of all its files, included ones too
    KnownAnswer known;
} Instance;

typedef struct {
    const char *name, *version;
    Words command;        // its program as a full path
    uint64_t fingerprint; // of the command as it was typed, and of the files that it names
    Words unknown_flags;  // which its runs go without
} Entrant;

// The entries are ordered by instance, class, seed and entrant. So those that compete, a contest,
// stand together.
struct Batch {
    const BatchOptions *options;
    const BatchClient *client;
    Arena arena;
    const char *folder, *program; // full paths
    VEC(Instance) instances;
    VEC(Entrant) entrants;
    Words classes;
    Words other_inputs; // the lists, and the files that models include
    VEC(Entry) entries;
    size_t done_count, resumed_count;
    double start;
};

// Each of these returns false after reporting an error.
bool plan_entrants(Batch *batch);
bool plan_instances(Batch *batch);
bool plan_entries(Batch *batch);
// Warns of each entrant that does not know the flag, and notes that. The value may be null.
void plan_optional_flag(Batch *batch, const char *flag, const char *value);

static inline size_t seed_count(const Batch *batch) {
    return batch->options->seeds > 0 ? (size_t)batch->options->seeds : 1;
}

static inline size_t entries_per_class(const Batch *batch) {
    return seed_count(batch) * batch->entrants.count;
}

static inline size_t entries_per_instance(const Batch *batch) {
    return batch->classes.count * entries_per_class(batch);
}

// Reports an error that has no place in a file, and returns false.
PRINTF_LIKE(2, 3) bool batch_fail(const Batch *batch, const char *format, ...);
// Reads the entry's result if there is one by now, and says whether there is.
bool batch_collect(Batch *batch, Entry *entry);
void batch_show_progress(const Batch *batch);
// After an error or a signal.
bool batch_must_end(const Batch *batch);

#endif
