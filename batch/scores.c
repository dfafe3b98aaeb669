#include "batch/scores.h"

#include <math.h>

static bool is_optimising(const Entry *entry) {
    return entry->run.method != METHOD_SATISFY || entry->has_hierarchy;
}

bool entry_is_complete(const Entry *entry) {
    Answer answer = entry_answer(entry);
    return answer != ANSWER_UNKNOWN && (answer != ANSWER_SOLVED || !is_optimising(entry));
}

static bool has_solution(const Entry *entry) {
    Answer answer = entry_answer(entry);
    return answer == ANSWER_SOLVED || answer == ANSWER_OPTIMAL;
}

static bool has_objective(const Entry *entry) {
    return entry->run.method != METHOD_SATISFY && has_solution(entry);
}

double entry_seconds(const Entry *entry) {
    bool gave_up = entry_answer(entry) == ANSWER_SOLVED && entry->result.ending == ENDING_FINISHED;
    bool has_own_time = entry_is_complete(entry) || gave_up;
    return has_own_time ? entry->result.seconds : run_seconds_allowed(&entry->run);
}

static double share_by_time(const Entry *entry, const Entry *opponent) {
    double own = floor(entry_seconds(entry));
    double other = floor(entry_seconds(opponent));
    return own + other == 0 ? 0.5 : other / (own + other);
}

static double borda_points(const Entry *entry, const Entry *opponent, bool proofs_count) {
    if (entry_answer(entry) == ANSWER_UNKNOWN) return 0;
    if (entry_answer(opponent) == ANSWER_UNKNOWN) return 1;
    bool are_optimising = is_optimising(entry) && has_solution(entry) && has_solution(opponent);
    if ((proofs_count || !are_optimising) &&
        entry_is_complete(entry) != entry_is_complete(opponent))
        return entry_is_complete(entry);
    if (!are_optimising) return share_by_time(entry, opponent);
    int lead = entry_lead(entry, opponent);
    if (lead != 0) return lead > 0;
    return proofs_count ? share_by_time(entry, opponent) : 0.5;
}

// The best final and the worst first objective of a contest.
typedef struct {
    Number best, worst;
} Span;

static Span span_of(const Entry *entries, size_t count) {
    Span span = {0};
    for (const Entry *entry = entries; entry < entries + count; entry++) {
        if (!has_objective(entry)) continue;
        Number first = entry->result.finds.items[0].objective;
        Number last = result_objective(&entry->result);
        if (!span.best.is_known || method_compare(entry->run.method, last, span.best) > 0)
            span.best = last;
        if (!span.worst.is_known || method_compare(entry->run.method, first, span.worst) < 0)
            span.worst = first;
    }
    return span;
}

// Only the final solution is checked, so no earlier one counts as better.
static double distance_from_best(const Entry *entry, Number objective, Span span) {
    Number last = result_objective(&entry->result);
    if (method_compare(entry->run.method, objective, last) > 0) objective = last;
    return fmin(1, fabs((objective.real - span.best.real) / (span.worst.real - span.best.real)));
}

static double integral_of_distance(const Entry *entry, Span span) {
    const Find *finds = entry->result.finds.items;
    size_t count = entry->result.finds.count;
    double integral = finds[0].seconds;
    for (size_t i = 0; i < count && span.best.real != span.worst.real; i++) {
        double until = i + 1 < count ? finds[i + 1].seconds : entry_seconds(entry);
        integral +=
            (until - finds[i].seconds) * distance_from_best(entry, finds[i].objective, span);
    }
    return integral;
}

static double area_of(const Entry *entry, Span span) {
    if (!has_objective(entry)) return entry_seconds(entry);
    double first = entry->result.finds.items[0].seconds;
    return 0.25 * first + 0.5 * integral_of_distance(entry, span) + 0.25 * entry_seconds(entry);
}

void score_contest(Entry *entries, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (!entries[i].is_done) return;
    }
    Span span = span_of(entries, count);
    for (Entry *entry = entries; entry < entries + count; entry++) {
        entry->is_scored = true;
        entry->scores = (Scores){.area = area_of(entry, span)};
        for (const Entry *opponent = entries; opponent < entries + count; opponent++) {
            if (opponent == entry) continue;
            entry->scores.complete += borda_points(entry, opponent, true);
            entry->scores.incomplete += borda_points(entry, opponent, false);
        }
    }
}
