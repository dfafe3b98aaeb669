#include "tests/support/certificate.h"

#include <string.h>

#include "portfolio/solve.h"

static bool append(void *text, const char *bytes, size_t count) {
    text_append_bytes(text, bytes, count);
    return true;
}

TextSink sink_into(Text *text) {
    return (TextSink){append, text};
}

typedef struct {
    const char *next;
    size_t left;
} Unread;

static size_t read_some(void *context, char *bytes, size_t size) {
    Unread *unread = context;
    size_t count = size < unread->left ? size : unread->left;
    memcpy(bytes, unread->next, count);
    *unread = (Unread){unread->next + count, unread->left - count};
    return count;
}

Verdict check_text(const Model *model, const char *text, size_t count) {
    return certificate_check(model, (ByteSource){read_some, &(Unread){text, count}}, NULL);
}

typedef struct {
    Number *values;
    size_t count;
} Best;

static bool keep(void *context, const Number *solution) {
    const Best *best = context;
    memcpy(best->values, solution, best->count * sizeof *solution);
    return true;
}

SolveStatus solve_for_best(const Model *model, SolveRequest request, Number *best) {
    request.all_solutions = false;
    request.on_solution = keep;
    request.context = &(Best){best, model->variables.count};
    SolveResult result = solve(model, &request);
    VEC_FREE(&result.message);
    return result.status;
}
