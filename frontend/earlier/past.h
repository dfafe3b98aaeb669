// Replanning at a moment in time. A task whose earlier start lies before it has begun, and keeps
// its start and its machine. No other task may start before it.
#ifndef FRONTEND_EARLIER_PAST_H
#define FRONTEND_EARLIER_PAST_H

#include "frontend/frontend.h"

typedef struct {
    int64_t now;
    // The array of starts and then those that a task keeps, with commas between. If it is null,
    // they are found in the model.
    const char *names;
    // Filled in once, and then used for any flattening of the same program.
    VEC(const Declaration *) starts, kept;
    size_t begun_count;
} Past;

// Narrows the flat model. Returns false after an error.
bool past_impose(Past *past, Compilation *compilation, const EarlierValues *earlier);
void past_describe(const Past *past, Text *text);
void past_free(Past *past);

#endif
