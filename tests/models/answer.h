// What Lazuli, brute force or another MiniZinc makes of a draft.
#ifndef TESTS_MODELS_ANSWER_H
#define TESTS_MODELS_ANSWER_H

#include "tests/models/draft.h"

typedef struct {
    Text lines; // one for each solution
    bool is_complete;
    bool may_repeat;
    Text error; // or a warning that nothing is proved
} Answer;

Answer answer_of_lazuli(const Draft *draft);
Answer answer_of_brute_force(const Draft *draft);
// The peer is a command that takes the arguments of `minizinc`.
Answer answer_of_peer(const Draft *draft, const char *peer, bool by_brute_force);
void answer_free(Answer *answer);

// Says how the answer departs from the list of all solutions, if it does.
bool answer_is_right(const Draft *draft, const Answer *answer, const Answer *all, Text *complaint);

#endif
