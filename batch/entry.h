// A run, with its result and what the batch makes of that.
#ifndef BATCH_ENTRY_H
#define BATCH_ENTRY_H

#include "batch/result.h"

// What a list says of an instance.
typedef struct {
    bool has_solution, has_no_solution;
    Number best;
    bool is_best_proved;
} KnownAnswer;

typedef struct {
    double complete, incomplete, area;
} Scores;

typedef struct {
    BatchRun run;
    Result result;
    const char *flag; // why the answer scores nothing; null if it stands
    Scores scores;
    bool is_done;
    bool is_scored; // all of its contest is done
} Entry;

// What stands of the answer.
static inline Answer entry_answer(const Entry *entry) {
    return entry->is_done && !entry->flag ? entry->result.answer : ANSWER_UNKNOWN;
}

#endif
