// Runs a child under limits, and hands on its output line by line. However it ends, nothing that it
// started in its session outlives it.
#ifndef BATCH_PROCESS_H
#define BATCH_PROCESS_H

#include "base/stop.h"
#include "batch/words.h"

typedef struct {
    Words command;
    void (*work)(const void *task); // in place of a command; it writes to standard output
    const void *task;
    double time_limit;    // in seconds; then comes SIGTERM, and a second later SIGKILL
    int64_t memory_limit; // in KiB; zero for none
    const Stop *stop;
    // With no callback, the lines are kept in the outcome. The time counts from the start.
    void (*on_line)(void *context, const char *line, size_t length, double seconds);
    void *context;
} ProcessRequest;

typedef enum {
    PROCESS_EXITED,    // with `code`
    PROCESS_SIGNALLED, // by the signal `code`, which was not ours
    PROCESS_OUT_OF_TIME,
    PROCESS_OUT_OF_MEMORY,
    PROCESS_STOPPED,
    PROCESS_NOT_STARTED, // for the errno `code`
} ProcessEnd;

typedef struct {
    ProcessEnd end;
    int code;
    double seconds;
    int64_t memory; // the most that was seen, in KiB; a short run is not looked at
    Text output;
    Text errors; // the last few thousand bytes of standard error
} ProcessOutcome;

ProcessOutcome process_run(const ProcessRequest *request);
bool process_succeeded(const ProcessOutcome *outcome);
void process_outcome_free(ProcessOutcome *outcome);

// Returns early on a signal.
void pause_for(double seconds);

#endif
