#include "api/credits.h"

#include <inttypes.h>
#include <string.h>

bool is_whole_objective(ObjectiveValue value) {
    return fabsl(value) <= INTEGER_LIMIT && value == floorl(value);
}

void append_objective(Text *text, ObjectiveValue value) {
    if (is_whole_objective(value)) {
        text_append_integer(text, (int64_t)value);
    } else {
        text_append_format(text, "%.15g", (double)value);
    }
}

static bool is_same_finder(Finder left, Finder right) {
    return left.thread == right.thread && strcmp(left.worker, right.worker) == 0;
}

void credits_add(Credits *credits, Finding finding) {
    if (credits->count == 0 || !is_same_finder(VEC_LAST(credits).last.finder, finding.finder))
        VEC_PUSH(credits, (Streak){.count = 0});
    VEC_LAST(credits).last = finding;
    VEC_LAST(credits).count++;
}

void credits_describe(const Credits *credits, bool with_values, Text *text) {
    text_append_character(text, '"');
    for (size_t i = 0; i < credits->count; i++) {
        Streak streak = credits->items[i];
        Finder finder = streak.last.finder;
        text_append_format(text, "%s%s@%" PRIu32, i > 0 ? ", " : "", finder.worker, finder.thread);
        if (streak.count > 1) text_append_format(text, " x%" PRIu64, streak.count);
        if (!with_values) continue;
        text_append(text, " to ");
        append_objective(text, streak.last.objective);
    }
    text_append_character(text, '"');
}
