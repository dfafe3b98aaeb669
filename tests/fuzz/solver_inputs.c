// The targets for models, data and formulas. What is accepted is also solved briefly and printed.
#include <stdlib.h>
#include <string.h>

#include "api/lazuli.h"
#include "tests/fuzz/targets.h"

static const double FUZZING_SECONDS = 0.05;

static const char MODEL_FOR_DATA[] =
    "enum E; enum F; int: n; float: f; bool: b; string: t; set of int: s; opt int: o; E: e;\n"
    "array[1..n] of int: a; array[int, int] of float: m; array[E] of set of F: g;\n"
    "tuple(int, opt bool): p; array[int] of record(int: k, set of 0..9: v): r;\n"
    "output [showJSON((E, F, n, f, b, t, s, o, e, a, m, g, p, r))];";

static bool print_solution(void *context, LazuliSolution *solution) {
    (void)context;
    return lazuli_output(solution, LAZULI_SECTIONS) != NULL;
}

static void refuse_internal_errors(void *context, const LazuliMessage *message) {
    (void)context;
    if (strstr(message->kind, "internal")) abort();
}

// A replayed sample must get to its end, however slow the machine.
static LazuliOptions brief_options(void) {
    return (LazuliOptions){.time_limit = getenv("LAZULI_TARGET") ? FUZZING_SECONDS : 0,
                           .solution_limit = 2,
                           .on_solution = print_solution,
                           .on_message = refuse_internal_errors};
}

static bool solve_file(LazuliInput kind, const char *path, const char *model) {
    Lazuli *session = lazuli_new();
    if (model) lazuli_add_text(session, LAZULI_MODEL, "model", model);
    lazuli_add_file(session, kind, path);
    LazuliOptions options = brief_options();
    bool is_accepted = lazuli_solve(session, &options) != LAZULI_ERROR;
    lazuli_free(session);
    return is_accepted;
}

bool read_model(Sample sample) {
    return solve_file(LAZULI_MODEL, write_sample("sample.mzn", sample), NULL);
}

bool read_dzn(Sample sample) {
    return solve_file(LAZULI_DATA, write_sample("sample.dzn", sample), MODEL_FOR_DATA);
}

bool read_json_data(Sample sample) {
    return solve_file(LAZULI_JSON_DATA, write_sample("sample.json", sample), MODEL_FOR_DATA);
}

bool read_flatzinc(Sample sample) {
    return solve_file(LAZULI_FLATZINC, write_sample("sample.fzn", sample), NULL);
}

static bool discard(void *context, const char *bytes, size_t count) {
    (void)context;
    return bytes || count == 0;
}

bool read_dimacs(Sample sample) {
    Lazuli *session = lazuli_new();
    LazuliOptions options = brief_options();
    const char *path = write_sample("sample.cnf", sample);
    bool is_accepted = lazuli_solve_cnf(session, &options, path, discard) != LAZULI_ERROR;
    lazuli_free(session);
    return is_accepted;
}
