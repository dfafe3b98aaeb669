// A batch: every entrant on every instance, in every class and with every seed. Its state is the
// result files in its folder, so the same options resume it. Nothing here prints.
#ifndef BATCH_BATCH_H
#define BATCH_BATCH_H

#include "base/diagnostics.h"
#include "base/stop.h"
#include "batch/words.h"

// Longer than NFS caches the absence of a file.
enum { USUAL_RESULT_WAIT = 90 };

typedef struct Batch Batch;

typedef struct {
    Words inputs;   // folders, lists and models
    Words entrants; // each NAME=COMMAND; with none, this program
    Words classes;  // with none, "free"
    const char *folder;
    const char *encoding; // of the lists, models and data; null for UTF-8
    int64_t time_limit;   // in milliseconds
    int64_t memory_limit; // in MiB; zero for none
    int64_t jobs;         // zero for as many as there is room for
    int64_t threads;      // of the parallel class; zero for the Challenge's eight
    int64_t seeds;        // 1 up to this; zero to pass no seed

    bool uses_slurm;
    Words sbatch_options;
    int64_t runs_per_task; // zero to choose
    int64_t result_wait;   // in seconds from the end of a task, until its missing results are lost
    const char *task;      // the file of a Slurm task, which is to be done in place of all that
} BatchOptions;

typedef struct {
    size_t done, total;
    double seconds_left;
} BatchProgress;

// SIGTERM must set `stop`. The callback comes often, and there may be new diagnostics by then.
typedef struct {
    Sources *sources;
    Diagnostics *diagnostics;
    const Stop *stop;
    void (*on_progress)(void *context, const BatchProgress *progress);
    void *context;
} BatchClient;

// Does the runs that have no result yet, writes results.csv and report.html, and appends the
// ranking for a terminal. False after an error, or when stopped.
bool batch_perform(const BatchOptions *options, const BatchClient *client, Text *ranking);

#endif
