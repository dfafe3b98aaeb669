// Random models with decimal ties, from MiniZinc text to printed answers, against brute force in
// exact fractions.
#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "api/lazuli.h"
#include "tests/floats/puzzle.h"
#include "tests/support/long_run.h"

typedef enum { ROUTE_PLAIN, ROUTE_UNSCALED, ROUTE_FLATZINC, ROUTE_COUNT } Route;

typedef struct {
    const Puzzle *puzzle;
    int listings[POINT_COUNT];
    int last; // the point, or -1
    Text printed, messages;
} Answer;

static bool note_solution(void *context, LazuliSolution *solution) {
    Answer *answer = context;
    answer->printed.count = 0;
    text_append(&answer->printed, lazuli_output(solution, LAZULI_TEXT));
    answer->last = 0;
    for (int i = INTEGER_COUNT - 1; i >= 0; i--) {
        char start[] = {(char)('a' + i), ' ', '=', '\0'};
        const char *line = strstr(answer->printed.items, start);
        long place = line ? strtol(line + strlen(start), NULL, 10) - answer->puzzle->lowest[i] : -1;
        if (place < 0 || place >= VALUE_COUNT) cr_assert_fail("printed %s", answer->printed.items);
        answer->last = answer->last * VALUE_COUNT + (int)place;
    }
    answer->listings[answer->last]++;
    return true;
}

static void note_message(void *context, const LazuliMessage *message) {
    text_append_format(&((Answer *)context)->messages, "%s\n", message->message);
}

static bool collect(void *context, const char *bytes, size_t count) {
    text_append_bytes(context, bytes, count);
    return true;
}

static Lazuli *session_with(LazuliInput kind, const char *text) {
    Lazuli *session = lazuli_new();
    lazuli_add_text(session, kind, "puzzle", text);
    return session;
}

static Lazuli *session_for(const Puzzle *puzzle, Route route) {
    Lazuli *session = session_with(LAZULI_MODEL, puzzle->model.items);
    if (route == ROUTE_UNSCALED) lazuli_set(session, "scale_floats", 0);
    if (route != ROUTE_FLATZINC) return session;
    Text flat = {0};
    lazuli_compile(session, &(LazuliOptions){.context = &flat, .all_solutions = true}, collect);
    lazuli_free(session);
    session = session_with(LAZULI_FLATZINC, text_string(&flat));
    VEC_FREE(&flat);
    return session;
}

static bool is_better(const Puzzle *puzzle, int point, int other) {
    const Rational *values = puzzle->objective.at;
    return rational_compare(values[other], values[point]) == puzzle->sense;
}

// Null if there is none.
static const char *fault_of(const Answer *answer, LazuliStatus status) {
    const Puzzle *puzzle = answer->puzzle;
    if (status < LAZULI_ALL_SOLUTIONS || status > LAZULI_UNSATISFIABLE) return "no claim";
    for (int point = 0; point < POINT_COUNT; point++) {
        if (answer->listings[point] > puzzle->is_solution[point]) return "a false solution";
    }
    for (int point = 0; point < POINT_COUNT; point++) {
        if (!puzzle->is_solution[point] || answer->listings[point] > 0) continue;
        if (puzzle->sense == 0 || answer->last < 0) return "a lost solution";
        if (is_better(puzzle, point, answer->last)) return "a false optimum";
    }
    return NULL;
}

// As a batch does, with the solution given back as data.
static bool is_verified(const Answer *answer) {
    Lazuli *session = session_with(LAZULI_MODEL, answer->puzzle->model.items);
    lazuli_add_text(session, LAZULI_CLAIM, "solution", answer->printed.items);
    LazuliStatus status = lazuli_solve(session, &(LazuliOptions){0});
    lazuli_free(session);
    return status >= LAZULI_SATISFIED && status <= LAZULI_OPTIMAL;
}

static int judge_route(const Puzzle *puzzle, Route route, Text *complaint) {
    Answer answer = {puzzle, .last = -1};
    Lazuli *session = session_for(puzzle, route);
    LazuliOptions options = {.time_limit = 30, // so that a search with no end is reported
                             .all_solutions = true,
                             .intermediate_solutions = true,
                             .output_objective = route != ROUTE_FLATZINC,
                             .context = &answer,
                             .on_solution = note_solution,
                             .on_message = note_message};
    const char *fault = fault_of(&answer, lazuli_solve(session, &options));
    if (!fault && answer.last >= 0 && !is_verified(&answer))
        fault = "a solution that is not verified";
    if (fault) {
        text_append_format(complaint, "route %d gives %s\n%s%s", route, fault,
                           text_string(&answer.printed), text_string(&answer.messages));
    }
    lazuli_free(session);
    VEC_FREE(&answer.printed);
    VEC_FREE(&answer.messages);
    return fault != NULL;
}

static int judge(const void *puzzle, Text *complaint) {
    int verdict = 0;
    for (Route route = 0; route < ROUTE_COUNT && verdict == 0; route++)
        verdict = judge_route(puzzle, route, complaint);
    return verdict;
}

Test(exact, decimal_ties_agree_with_brute_force_in_fractions) {
    uint64_t first = long_run_first_seed(1);
    uint64_t cases = long_run_cases(300);
    uint64_t satisfiable = 0;
    for (uint64_t seed = first; seed < first + cases; seed++) {
        Puzzle puzzle;
        puzzle_draw(&puzzle, seed);
        satisfiable += memchr(puzzle.is_solution, true, POINT_COUNT) != NULL;
        Text complaint = {0};
        if (long_run_isolates() ? run_isolated(judge, &puzzle, &complaint)
                                : judge(&puzzle, &complaint))
            cr_expect_fail("seed %llu: %s\n%s", (unsigned long long)seed, text_string(&complaint),
                           puzzle.model.items);
        VEC_FREE(&complaint);
        puzzle_free(&puzzle);
    }
    cr_assert_geq(satisfiable, cases / 3);
}
