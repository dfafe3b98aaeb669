#include <criterion/criterion.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#include "api/lazuli.h"

static const char queens[] = "include \"all_different.mzn\"; int: n; array[1..n] of var 1..n: q;"
                             "constraint all_different(q);"
                             "constraint all_different([q[i] + i | i in 1..n]);"
                             "constraint all_different([q[i] - i | i in 1..n]);";

static Lazuli *session_with(const char *model, const char *data) {
    Lazuli *session = lazuli_new();
    lazuli_add_text(session, LAZULI_MODEL, "model", model);
    lazuli_add_text(session, LAZULI_DATA, "data", data);
    return session;
}

typedef struct {
    int64_t objective, cells[4];
    char colour[32];
    bool refuses_misfits;
} Reading;

static bool read_values(void *context, LazuliSolution *solution) {
    Reading *reading = context;
    size_t count;
    const int64_t *cells = lazuli_integers(solution, "grid", &count);
    if (count == 4) memcpy(reading->cells, cells, sizeof reading->cells);
    lazuli_integer(solution, "_objective", &reading->objective);
    snprintf(reading->colour, sizeof reading->colour, "%s", lazuli_json(solution, "colour"));
    int64_t unused;
    reading->refuses_misfits = !lazuli_integer(solution, "grid", &unused) &&
                               !lazuli_integers(solution, "colour", &count) &&
                               !lazuli_json(solution, "nothing");
    return true;
}

Test(api, values_are_read_by_name) {
    Lazuli *session = session_with("enum Colour; var Colour: colour; constraint colour != Red;"
                                   "array[1..2, 1..2] of var 0..9: grid;"
                                   "constraint forall(i, j in 1..2)(grid[i, j] <= 2 * i + j);"
                                   "solve maximize sum(grid);",
                                   "Colour = {Red, Blue};");
    Reading reading = {0};
    LazuliOptions options = {.on_solution = read_values, .context = &reading};
    cr_expect(lazuli_solve(session, &options) == LAZULI_OPTIMAL);
    cr_expect(memcmp(reading.cells, (int64_t[]){3, 4, 5, 6}, sizeof reading.cells) == 0);
    cr_expect(reading.objective == 18 && strstr(reading.colour, "\"Blue\"") &&
              reading.refuses_misfits);
    lazuli_free(session);
}

Test(api, an_error_is_a_value_and_the_session_lives_on) {
    Lazuli *session = session_with("var 1..n: x;\n  int: n;", "");
    cr_assert(lazuli_solve(session, &(LazuliOptions){0}) == LAZULI_ERROR);
    const LazuliMessage *error = lazuli_error(session);
    cr_expect(strcmp(error->kind, "type error") == 0 && strcmp(error->file, "model") == 0);
    cr_expect(error->line == 2 && error->column == 3);
    lazuli_add_text(session, LAZULI_JSON_DATA, "more", "{\"n\": 2}");
    cr_expect(lazuli_solve(session, &(LazuliOptions){0}) == LAZULI_SATISFIED &&
              !lazuli_error(session));
    lazuli_free(session);
}

typedef struct {
    Lazuli *session;
    int count, interrupt_at;
    LazuliStatus status;
} Tally;

static bool count_solution(void *context, LazuliSolution *solution) {
    (void)solution;
    Tally *tally = context;
    if (++tally->count == tally->interrupt_at) lazuli_interrupt(tally->session);
    return true;
}

static void *enumerate(void *context) {
    Tally *tally = context;
    LazuliOptions options = {
        .all_solutions = true, .on_solution = count_solution, .context = tally};
    tally->status = lazuli_solve(tally->session, &options);
    lazuli_free(tally->session);
    return NULL;
}

Test(api, two_sessions_run_side_by_side) {
    Tally six = {.session = session_with(queens, "n = 6;")};
    Tally seven = {.session = session_with(queens, "n = 7;")};
    pthread_t thread;
    cr_assert(pthread_create(&thread, NULL, enumerate, &six) == 0);
    enumerate(&seven);
    pthread_join(thread, NULL);
    cr_expect(six.status == LAZULI_ALL_SOLUTIONS && six.count == 4);
    cr_expect(seven.status == LAZULI_ALL_SOLUTIONS && seven.count == 40);
}

Test(api, an_interrupt_ends_an_endless_enumeration, .timeout = 120) {
    Tally tally = {.session = session_with("array[1..50] of var 1..9: x;", ""), .interrupt_at = 3};
    enumerate(&tally);
    cr_expect(tally.status == LAZULI_SATISFIED && tally.count >= 3);
}

Test(api, a_setting_takes_only_its_own_range) {
    Lazuli *session = lazuli_new();
    const LazuliSetting *first = lazuli_setting(0);
    cr_expect(lazuli_set(session, first->name, first->maximum));
    cr_expect(!lazuli_set(session, first->name, first->minimum - 1));
    cr_expect(!lazuli_set(session, "no such setting", 1));
    lazuli_free(session);
}
