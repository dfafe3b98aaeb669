// Compares an answer with the list of all solutions.
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "tests/models/answer.h"

static size_t line_length(const char *line) {
    return strcspn(line, "\n");
}

static const char *next_line(const char *line) {
    return line + line_length(line) + 1;
}

// Null if it is not there.
static const char *find_line(const Answer *answer, const char *wanted) {
    for (const char *line = text_string(&answer->lines); *line; line = next_line(line)) {
        if (strncmp(line, wanted, line_length(wanted) + 1) == 0) return line;
    }
    return NULL;
}

static bool complain(Text *complaint, const char *fault, const char *line) {
    text_append_format(complaint, "%s: %.*s", fault, (int)line_length(line), line);
    return false;
}

static bool has_only_solutions(const Answer *answer, const Answer *all, Text *complaint) {
    for (const char *line = text_string(&answer->lines); *line; line = next_line(line)) {
        if (!find_line(all, line)) return complain(complaint, "this is no solution", line);
        if (!answer->may_repeat && find_line(answer, line) != line)
            return complain(complaint, "this comes twice", line);
    }
    return true;
}

static bool has_every_solution(const Answer *answer, const Answer *all, Text *complaint) {
    for (const char *line = text_string(&all->lines); *line; line = next_line(line)) {
        if (!find_line(answer, line)) return complain(complaint, "this is lost", line);
    }
    return true;
}

static bool is_better(const Draft *draft, const char *line, const char *other) {
    int64_t value = strtoll(line, NULL, 10);
    int64_t other_value = strtoll(other, NULL, 10);
    return draft->maximizes ? value > other_value : value < other_value;
}

static bool ends_at_the_optimum(const Draft *draft, const Answer *answer, const Answer *all,
                                Text *complaint) {
    const char *last = text_string(&answer->lines);
    while (*next_line(last)) last = next_line(last);
    for (const char *line = text_string(&all->lines); *line; line = next_line(line)) {
        if (is_better(draft, line, last)) return complain(complaint, "this is better", line);
    }
    return true;
}

bool answer_is_right(const Draft *draft, const Answer *answer, const Answer *all, Text *complaint) {
    if (!has_only_solutions(answer, all, complaint)) return false;
    if (!answer->is_complete) {
        bool needs_one = !draft->objective && !draft->request.all_solutions;
        return answer->error.count > 0 || (needs_one && answer->lines.count > 0) ||
               complain(complaint, "it stopped early", "");
    }
    if (!draft->objective || answer->lines.count == 0)
        return has_every_solution(answer, all, complaint);
    return ends_at_the_optimum(draft, answer, all, complaint);
}
