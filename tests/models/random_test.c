// Whole random models, from text to printed solutions, against brute force and against MiniZinc.
#include <criterion/criterion.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/models/answer.h"
#include "tests/support/long_run.h"
#include "tests/support/random_case.h"

enum { AGREES, DIFFERS, UNJUDGED };

typedef int Trial(const void *draft, Text *complaint);

// What a valid model may be told.
static bool is_stated_limit(const Text *error) {
    static const char *const words[] = {"overflow", "2^61", "too large", "possible members",
                                        "this condition must be fixed"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (strstr(text_string(error), words[i])) return true;
    }
    return false;
}

static int judge_error(const Answer *answer, Text *complaint) {
    text_append(complaint, text_string(&answer->error));
    return is_stated_limit(&answer->error) ? UNJUDGED : DIFFERS;
}

static int try_lazuli(const void *draft, Text *complaint) {
    Answer all = answer_of_brute_force(draft);
    Answer found = answer_of_lazuli(draft);
    int verdict = AGREES;
    if (all.error.count > 0) {
        verdict = judge_error(&all, complaint);
    } else if (!answer_is_right(draft, &found, &all, complaint)) {
        verdict = DIFFERS;
    } else if (found.error.count > 0) {
        verdict = judge_error(&found, complaint);
    }
    answer_free(&all);
    answer_free(&found);
    return verdict;
}

static int ask_peer(const Draft *draft, bool by_brute_force, Text *complaint) {
    Answer all = answer_of_brute_force(draft);
    Answer found = answer_of_peer(draft, getenv("LAZULI_PEER"), by_brute_force);
    Draft listing = *draft;
    if (by_brute_force) listing.objective = NULL;
    int verdict = UNJUDGED;
    if (all.error.count == 0 && found.is_complete)
        verdict = answer_is_right(&listing, &found, &all, complaint) ? AGREES : DIFFERS;
    answer_free(&all);
    answer_free(&found);
    return verdict;
}

// MiniZinc has faults too. If its own brute force sides with ours, the case says nothing.
static int try_peer(const void *draft, Text *complaint) {
    int verdict = try_lazuli(draft, complaint);
    if (verdict != AGREES) return verdict;
    verdict = ask_peer(draft, false, complaint);
    if (verdict != DIFFERS) return verdict;
    text_append(complaint, ", says the peer; and by its brute force, ");
    return ask_peer(draft, true, complaint) == AGREES ? UNJUDGED : DIFFERS;
}

static int run_trial(Trial *trial, const Draft *draft, Text *complaint) {
    return long_run_isolates() ? run_isolated(trial, draft, complaint) : trial(draft, complaint);
}

// Shrinking can leave a name without its declaration.
static bool lazuli_fails(const Draft *draft) {
    Text complaint = {0};
    bool fails = run_trial(try_lazuli, draft, &complaint) == DIFFERS &&
                 !strstr(text_string(&complaint), "'v");
    VEC_FREE(&complaint);
    return fails;
}

static void report_failure(Trial *trial, Draft *draft, uint64_t seed) {
    if (lazuli_fails(draft)) draft_shrink(draft, lazuli_fails);
    Text report = {0};
    run_trial(trial, draft, &report);
    text_append(&report, "\n");
    draft_append_model(&report, draft);
    random_request_format(&draft->request, &report);
    fprintf(stderr, "seed %" PRIu64 ": %s\n", seed, report.items);
    VEC_FREE(&report);
}

static void run_campaign(Trial *trial, DraftSize size, uint64_t cases) {
    enum { MOST_FAILURES = 25 };
    uint64_t first = long_run_first_seed(1);
    uint64_t counts[UNJUDGED + 1] = {0};
    cases = long_run_cases(cases);
    for (uint64_t seed = first; seed < first + cases && counts[DIFFERS] < MOST_FAILURES; seed++) {
        Draft draft = draft_generate(seed, size);
        Text complaint = {0};
        int verdict = run_trial(trial, &draft, &complaint);
        counts[verdict]++;
        if (verdict == DIFFERS) report_failure(trial, &draft, seed);
        VEC_FREE(&complaint);
        arena_free(&draft.arena);
    }
    cr_log_info("%" PRIu64 " agree, %" PRIu64 " unjudged", counts[AGREES], counts[UNJUDGED]);
    cr_expect_eq(counts[DIFFERS], 0);
    cr_expect_gt(counts[AGREES], cases * 3 / 4);
}

Test(models, shallow_ones_agree_with_brute_force) {
    run_campaign(try_lazuli, (DraftSize){.depth = 3, .most_constraints = 2, .huge_percent = 15},
                 400);
}

Test(models, deep_ones_agree_with_brute_force) {
    run_campaign(try_lazuli, (DraftSize){.depth = 5, .most_constraints = 3}, 100);
}

Test(models, small_ones_agree_with_the_peer) {
    if (!getenv("LAZULI_PEER")) cr_skip_test("LAZULI_PEER names no command");
    run_campaign(try_peer, (DraftSize){.depth = 3, .most_constraints = 1}, 100);
}

static bool is_accepted(const Draft *draft, const char *lines, const char *all_lines) {
    Answer found = {.is_complete = true};
    Answer all = {0};
    text_append(&found.lines, lines);
    text_append(&all.lines, all_lines);
    bool is_right = answer_is_right(draft, &found, &all, &found.error);
    answer_free(&found);
    answer_free(&all);
    return is_right;
}

Test(models, the_judge_sees_each_kind_of_wrong_answer) {
    Draft listing = {0};
    cr_expect(is_accepted(&listing, "0 b\n0 a\n", "0 a\n0 b\n"));
    cr_expect_not(is_accepted(&listing, "0 a\n", "0 a\n0 b\n"));
    cr_expect_not(is_accepted(&listing, "0 a\n0 a\n", "0 a\n"));
    cr_expect_not(is_accepted(&listing, "0 a\n0 ab\n", "0 a\n"));
    Draft minimizing = {.objective = &(Node){0}};
    cr_expect(is_accepted(&minimizing, "2 a\n-1 b\n", "-1 b\n2 a\n"));
    cr_expect_not(is_accepted(&minimizing, "2 a\n", "-1 b\n2 a\n"));
    cr_expect_not(is_accepted(&minimizing, "", "2 a\n"));
}
