// A worked example of each of the Challenge's scoring rules.
#include <criterion/criterion.h>
#include <math.h>

#include "batch/scores.h"
#include "tests/batch/contest.h"

static Entry proved(int64_t objective, double seconds) {
    return finding(entry_with(METHOD_MINIMIZE, ANSWER_OPTIMAL, seconds), 0, objective);
}

static Entry unproved(int64_t objective) {
    return finding(entry_with(METHOD_MINIMIZE, ANSWER_SOLVED, 20), 0, objective);
}

static Entry silent(SolveMethod method) {
    return entry_with(method, ANSWER_UNKNOWN, 3);
}

typedef struct {
    double complete[2], incomplete[2];
} Points;

static bool is_near(double value, double expected) {
    return fabs(value - expected) < 1e-9;
}

static bool earn(Entry first, Entry second, Points expected) {
    Entry entries[] = {first, second};
    score_contest(entries, 2);
    bool is_right = true;
    for (size_t i = 0; i < 2; i++) {
        is_right &= is_near(entries[i].scores.complete, expected.complete[i]);
        is_right &= is_near(entries[i].scores.incomplete, expected.incomplete[i]);
    }
    entries_free(entries, 2);
    return is_right;
}

static bool have_areas(Entry first, Entry second, double first_area, double second_area) {
    Entry entries[] = {first, second};
    score_contest(entries, 2);
    entries_free(entries, 2);
    return is_near(entries[0].scores.area, first_area) &&
           is_near(entries[1].scores.area, second_area);
}

Test(scores, no_answer_scores_nothing_even_against_no_answer) {
    cr_expect(earn(silent(METHOD_MINIMIZE), silent(METHOD_MINIMIZE), (Points){{0, 0}, {0, 0}}));
}

Test(scores, a_solution_beats_none) {
    cr_expect(earn(unproved(7), silent(METHOD_MINIMIZE), (Points){{1, 0}, {1, 0}}));
}

Test(scores, a_proof_wins_the_complete_score_only) {
    cr_expect(earn(proved(7, 19), unproved(7), (Points){{1, 0}, {0.5, 0.5}}));
}

Test(scores, the_better_objective_wins_in_either_direction) {
    cr_expect(earn(unproved(7), unproved(8), (Points){{1, 0}, {1, 0}}));
    Entry low = finding(entry_with(METHOD_MAXIMIZE, ANSWER_SOLVED, 20), 0, INT64_MAX - 1);
    Entry high = finding(entry_with(METHOD_MAXIMIZE, ANSWER_SOLVED, 20), 0, INT64_MAX);
    cr_expect(earn(low, high, (Points){{0, 1}, {0, 1}}));
}

Test(scores, equal_answers_share_by_whole_seconds) {
    cr_expect(earn(proved(7, 1.9), proved(7, 3.2), (Points){{0.75, 0.25}, {0.5, 0.5}}));
    cr_expect(earn(proved(7, 0.1), proved(7, 0.9), (Points){{0.5, 0.5}, {0.5, 0.5}}));
    cr_expect(earn(proved(7, 0.9), proved(7, 1.0), (Points){{1, 0}, {0.5, 0.5}}));
}

Test(scores, one_that_is_still_running_has_used_the_limit) {
    Entry gave_up = finding(entry_with(METHOD_MINIMIZE, ANSWER_SOLVED, 5), 0, 7);
    cr_expect(earn(unproved(7), gave_up, (Points){{0.2, 0.8}, {0.5, 0.5}}));
}

Test(scores, satisfaction_and_refutation_go_by_time_in_both_scores) {
    cr_expect(earn(entry_with(METHOD_SATISFY, ANSWER_SOLVED, 2),
                   entry_with(METHOD_SATISFY, ANSWER_SOLVED, 8), (Points){{0.8, 0.2}, {0.8, 0.2}}));
    cr_expect(earn(entry_with(METHOD_MINIMIZE, ANSWER_UNSATISFIABLE, 6),
                   entry_with(METHOD_MINIMIZE, ANSWER_UNSATISFIABLE, 2),
                   (Points){{0.25, 0.75}, {0.25, 0.75}}));
}

Test(scores, a_flagged_answer_is_no_answer) {
    Entry liar = proved(1, 0);
    liar.flag = "wrong";
    cr_expect(earn(liar, unproved(7), (Points){{0, 1}, {0, 1}}));
}

Test(scores, points_add_up_over_opponents) {
    Entry entries[] = {proved(7, 1), proved(7, 3), unproved(9), silent(METHOD_MINIMIZE)};
    score_contest(entries, COUNT_OF(entries));
    const double expected[] = {2.75, 2.25, 1, 0};
    for (size_t i = 0; i < COUNT_OF(entries); i++)
        cr_expect(is_near(entries[i].scores.complete, expected[i]));
    entries_free(entries, COUNT_OF(entries));
}

// The best is 10 and the worst first 30. The first integral is 2 + 4 * 1, and the second 4 + 16
// / 2.
Test(scores, the_area_weighs_first_solution_quality_and_end) {
    Entry quick = finding(finding(entry_with(METHOD_MINIMIZE, ANSWER_OPTIMAL, 8), 2, 30), 6, 10);
    Entry slow = finding(entry_with(METHOD_MINIMIZE, ANSWER_SOLVED, 20), 4, 20);
    cr_expect(
        have_areas(quick, slow, 0.25 * 2 + 0.5 * 6 + 0.25 * 8, 0.25 * 4 + 0.5 * 12 + 0.25 * 20));
}

Test(scores, with_one_objective_the_integral_is_the_first_time_and_no_solution_costs_the_limit) {
    Entry only = finding(entry_with(METHOD_MAXIMIZE, ANSWER_OPTIMAL, 12), 4, 5);
    cr_expect(have_areas(only, silent(METHOD_MAXIMIZE), 0.25 * 4 + 0.5 * 4 + 0.25 * 12, 20));
}

Test(scores, without_objectives_the_area_is_the_time) {
    cr_expect(have_areas(entry_with(METHOD_SATISFY, ANSWER_SOLVED, 2.5), silent(METHOD_SATISFY),
                         2.5, 20));
    cr_expect(have_areas(entry_with(METHOD_MINIMIZE, ANSWER_UNSATISFIABLE, 7),
                         silent(METHOD_MINIMIZE), 7, 20));
}
