#include "tests/batch/contest.h"

enum { SECONDS_ALLOWED = 20 };

Entry entry_with(SolveMethod method, Answer answer, double seconds) {
    Ending ending = seconds < SECONDS_ALLOWED ? ENDING_FINISHED : ENDING_TIME_LIMIT;
    return (Entry){.run = {.entrant = "other",
                           .method = method,
                           .time_limit = SECONDS_ALLOWED * INT64_C(1000)},
                   .is_done = true,
                   .result = {.answer = answer, .ending = ending, .seconds = seconds}};
}

Entry finding(Entry entry, double seconds, int64_t objective) {
    VEC_PUSH(&entry.result.finds, (Find){seconds, number_of_integer(objective)});
    entry.result.verdict = VERDICT_ACCEPTED;
    return entry;
}

void entries_free(Entry *entries, size_t count) {
    for (size_t i = 0; i < count; i++) result_free(&entries[i].result);
}
