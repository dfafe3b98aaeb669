// One entrant on one instance, described fully enough for another machine to do it.
#ifndef BATCH_RUN_H
#define BATCH_RUN_H

#include "base/json.h"
#include "batch/number.h"
#include "batch/words.h"

// MiniZinc's word for the kind of solve item.
typedef enum { METHOD_SATISFY, METHOD_MINIMIZE, METHOD_MAXIMIZE } SolveMethod;

typedef struct {
    const char *key; // the fingerprint of all that can change the result
    const char *instance, *entrant, *version, *class_name;
    SolveMethod method;
    Number seed;
    int64_t threads;
    int64_t time_limit;   // in milliseconds
    int64_t memory_limit; // in MiB; zero for none
    const char *encoding; // of the files, or null
    Words files;          // the model, and then its data
    Words command;
} BatchRun;

static inline double run_seconds_allowed(const BatchRun *run) {
    return (double)run->time_limit / 1000;
}

const char *method_word(SolveMethod method);
// False if the word is none of "sat", "min" and "max".
bool method_parse(const char *word, SolveMethod *method);
// Positive if the first objective is the better, and zero if they are equal or there is none.
int method_compare(SolveMethod method, Number first, Number second);

void run_append_json(Text *json, const BatchRun *run);
// The run points into the JSON. False if a member is missing.
bool run_from_json(BatchRun *run, Arena *arena, const Json *json);

#endif
