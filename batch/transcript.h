// Turns what an entrant prints, which should be MiniZinc's JSON stream, into a result. Solutions
// and proofs that come after the time limit do not count.
#ifndef BATCH_TRANSCRIPT_H
#define BATCH_TRANSCRIPT_H

#include "batch/process.h"
#include "batch/result.h"

typedef struct {
    const BatchRun *run;
    Result *result;
    bool is_complete;    // a status has come
    Text error, rubbish; // the first of each
} Transcript;

// A ProcessRequest's on_line, whose context is a Transcript.
void transcript_add_line(void *context, const char *line, size_t length, double seconds);
// Completes the result, and frees the transcript.
void transcript_end(Transcript *transcript, const ProcessOutcome *outcome);

#endif
