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
    bool has_hierarchy; // some run of its instance has values of goals
    bool is_scored;     // all of its contest is done
} Entry;

// What stands of the answer.
static inline Answer entry_answer(const Entry *entry) {
    return entry->is_done && !entry->flag ? entry->result.answer : ANSWER_UNKNOWN;
}

// Positive if the entry's solution is the better, and zero if they are as good.
static inline int entry_lead(const Entry *entry, const Entry *opponent) {
    if (entry->has_hierarchy) return hierarchy_compare(entry->result.goals, opponent->result.goals);
    return method_compare(entry->run.method, result_objective(&entry->result),
                          result_objective(&opponent->result));
}

#endif
