// What one run came to, and the file that holds it. docs/batch.md defines the format.
#ifndef BATCH_RESULT_H
#define BATCH_RESULT_H

#include "batch/hierarchy.h"

enum { RESULT_FORMAT = 1 };

// What the entrant says.
typedef enum {
    ANSWER_UNKNOWN,
    ANSWER_SOLVED,
    ANSWER_OPTIMAL,
    ANSWER_UNSATISFIABLE,
    ANSWER_UNBOUNDED,
} Answer;

// How its process ended.
typedef enum {
    ENDING_FINISHED,
    ENDING_TIME_LIMIT,
    ENDING_MEMORY_LIMIT,
    ENDING_CRASH,
    ENDING_ERROR,
    ENDING_RUBBISH,
} Ending;

// What the model says of the final solution.
typedef enum { VERDICT_NONE, VERDICT_ACCEPTED, VERDICT_REJECTED, VERDICT_UNDECIDED } Verdict;

typedef struct {
    double seconds;
    Number objective;
} Find;

// A zeroed result is that of a run which said nothing.
typedef struct {
    Answer answer;
    Ending ending;
    Verdict verdict;
    double seconds;           // until the answer was complete, or else the process ended
    int64_t memory;           // the most that it held, in KiB
    double processor_seconds; // zero if it is not known
    Number bound;
    VEC(Find) finds;
    Hierarchy goals; // of the last solution, as the check found them; only under `solve satisfy`
    Text solution;   // the last, in .dzn
    Text ending_detail, verdict_detail;
    Text version; // of the entrant, as a file has it
} Result;

const char *answer_word(Answer answer);
const char *ending_word(Ending ending);
const char *verdict_word(Verdict verdict);

static inline Number result_objective(const Result *result) {
    return result->finds.count > 0 ? VEC_LAST(&result->finds).objective : (Number){0};
}

// The folder is the batch's own. Returns an errno, or zero.
int result_write(const Result *result, const BatchRun *run, const char *folder);

typedef enum { RESULT_READ, RESULT_MISSING, RESULT_DAMAGED, RESULT_TOO_NEW } ResultReading;

// The solution's text is left in the file. The result stays zeroed unless it is read.
ResultReading result_read(Result *result, const char *folder, const char *key);
const char *result_path(Arena *arena, const char *folder, const char *key);
void result_free(Result *result);

#endif
