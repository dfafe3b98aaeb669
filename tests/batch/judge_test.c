#include <criterion/criterion.h>

#include "batch/judge.h"
#include "tests/batch/contest.h"

enum { NEITHER, FIRST, SECOND, BOTH };

static int flagged(Entry first, Entry second, KnownAnswer known) {
    Entry entries[] = {first, second};
    Arena arena = {0};
    judge_instance(entries, 2, &known, &arena);
    int which = (entries[0].flag ? FIRST : 0) | (entries[1].flag ? SECOND : 0);
    entries_free(entries, 2);
    arena_free(&arena);
    return which;
}

static Entry saying(Answer answer, int64_t objective, Verdict verdict) {
    Entry entry = finding(entry_with(METHOD_MINIMIZE, answer, 1), 0, objective);
    entry.result.verdict = verdict;
    return entry;
}

Test(judge, a_checked_solution_refutes_a_proof) {
    Entry denial = entry_with(METHOD_MINIMIZE, ANSWER_UNSATISFIABLE, 1);
    cr_expect_eq(flagged(denial, saying(ANSWER_SOLVED, 4, VERDICT_ACCEPTED), (KnownAnswer){0}),
                 FIRST);
    cr_expect_eq(flagged(saying(ANSWER_SOLVED, 4, VERDICT_ACCEPTED),
                         saying(ANSWER_OPTIMAL, 5, VERDICT_ACCEPTED), (KnownAnswer){0}),
                 SECOND);
}

Test(judge, a_rejected_solution_refutes_nothing) {
    cr_expect_eq(flagged(saying(ANSWER_SOLVED, 4, VERDICT_REJECTED),
                         saying(ANSWER_OPTIMAL, 5, VERDICT_ACCEPTED), (KnownAnswer){0}),
                 FIRST);
}

Test(judge, a_contradiction_that_cannot_be_settled_flags_both) {
    cr_expect_eq(flagged(saying(ANSWER_SOLVED, 4, VERDICT_UNDECIDED),
                         saying(ANSWER_OPTIMAL, 5, VERDICT_ACCEPTED), (KnownAnswer){0}),
                 BOTH);
}

Test(judge, a_list_is_contradicted_only_by_a_proof_or_past_its_own) {
    KnownAnswer known = {.has_solution = true, .best = number_of_integer(5)};
    cr_expect_eq(flagged(saying(ANSWER_OPTIMAL, 4, VERDICT_ACCEPTED),
                         saying(ANSWER_SOLVED, 6, VERDICT_ACCEPTED), known),
                 NEITHER);
    cr_expect_eq(flagged(saying(ANSWER_OPTIMAL, 6, VERDICT_ACCEPTED),
                         saying(ANSWER_SOLVED, 6, VERDICT_ACCEPTED), known),
                 FIRST);
    known.is_best_proved = true;
    cr_expect_eq(flagged(saying(ANSWER_SOLVED, 5, VERDICT_ACCEPTED),
                         saying(ANSWER_SOLVED, 4, VERDICT_ACCEPTED), known),
                 SECOND);
}
