#include "batch/transcript.h"

#include <math.h>
#include <string.h>

#include "batch/document.h"

enum { MOST_FINDS = 1000000, LONGEST_QUOTE = 200 };

// A detail is short, and only ASCII, since a process may print any bytes.
static void append_quote(Text *text, const char *bytes, size_t count) {
    for (size_t i = 0; i < count && i < LONGEST_QUOTE; i++) {
        bool is_printable = bytes[i] >= ' ' && bytes[i] <= '~';
        text_append_bytes(text, is_printable ? &bytes[i] : " ", 1);
    }
}

static void keep_first(Text *text, const char *complaint) {
    if (text->count == 0) append_quote(text, complaint, strlen(complaint));
}

// That of the last assignment, which is also the one that the check will see.
static Number objective_in(const char *solution) {
    static const char opening[] = "_objective = ";
    Number objective = {0};
    for (const char *at = solution; (at = strstr(at, opening)); at++) {
        if (at > solution && !strchr("\n; ", at[-1])) continue;
        const char *end;
        Number number = number_parse(at + strlen(opening), &end);
        objective = *end == ';' ? number : (Number){0};
    }
    return objective;
}

static void take_solution(Transcript *transcript, const Json *output, double seconds) {
    static const char *const sections[] = {"dzn", "raw", "default"};
    Result *result = transcript->result;
    const char *solution = NULL;
    for (size_t i = 0; i < COUNT_OF(sections) && !solution; i++)
        solution = string_member(output, sections[i]);
    bool needs_objective = transcript->run->method != METHOD_SATISFY;
    Number objective = solution && needs_objective ? objective_in(solution) : (Number){0};
    if (!solution || (needs_objective && !objective.is_known)) {
        keep_first(&transcript->rubbish, "a solution without its text or its _objective");
        return;
    }
    if (result->finds.count == MOST_FINDS) result->finds.count--;
    VEC_PUSH(&result->finds, (Find){seconds, objective});
    text_truncate(&result->solution, 0);
    text_append(&result->solution, solution);
    result->answer = ANSWER_SOLVED;
}

static void take_status(Transcript *transcript, const Json *message, double seconds) {
    Result *result = transcript->result;
    if (has_string_member(message, "status", "UNSATISFIABLE")) {
        result->answer = ANSWER_UNSATISFIABLE;
    } else if (has_string_member(message, "status", "UNBOUNDED")) {
        result->answer = ANSWER_UNBOUNDED;
    } else if (has_string_member(message, "status", "OPTIMAL_SOLUTION") ||
               has_string_member(message, "status", "ALL_SOLUTIONS")) {
        if (result->finds.count == 0) keep_first(&transcript->rubbish, "a proof with no solution");
        bool is_optimum = transcript->run->method != METHOD_SATISFY ||
                          has_string_member(message, "status", "OPTIMAL_SOLUTION");
        if (result->finds.count > 0 && is_optimum) result->answer = ANSWER_OPTIMAL;
    } else {
        if (has_string_member(message, "status", "ERROR"))
            keep_first(&transcript->error, "it reported an error");
        return;
    }
    transcript->is_complete = true;
    result->seconds = seconds;
}

static void take_bound(Result *result, const Json *holder, const char *key) {
    Number bound = number_of_json(holder ? json_member(holder, key) : NULL);
    if (bound.is_known) result->bound = bound;
}

static void take_message(Transcript *transcript, const Json *message, double seconds) {
    bool counts = !transcript->is_complete && seconds <= run_seconds_allowed(transcript->run);
    if (has_string_member(message, "type", "statistics")) {
        take_bound(transcript->result, json_member(message, "statistics"), "objectiveBound");
    } else if (has_string_member(message, "type", "error")) {
        const char *words = string_member(message, "message");
        keep_first(&transcript->error, words ? words : "it reported an error");
    } else if (counts && has_string_member(message, "type", "solution")) {
        take_solution(transcript, json_member(message, "output"), seconds);
        take_bound(transcript->result, message, "bound");
    } else if (counts && has_string_member(message, "type", "status")) {
        take_status(transcript, message, seconds);
    }
}

void transcript_add_line(void *context, const char *line, size_t length, double seconds) {
    Transcript *transcript = context;
    if (line[0] == '%' || strspn(line, " \r") == length) return;
    Document document = {0};
    const Json *message = line[0] == '{' ? document_parse(&document, line, length) : NULL;
    if (string_member(message, "type")) {
        take_message(transcript, message, seconds);
    } else if (transcript->rubbish.count == 0) {
        append_quote(&transcript->rubbish, line, length);
    }
    document_free(&document);
}

static void append_last_errors(Text *detail, const Text *errors) {
    if (errors->count == 0) return;
    size_t skipped = errors->count > LONGEST_QUOTE ? errors->count - LONGEST_QUOTE : 0;
    text_append(detail, ": ");
    append_quote(detail, errors->items + skipped, errors->count - skipped);
    while (VEC_LAST(detail) == ' ') text_truncate(detail, detail->count - 1);
}

static Ending ending_of(const Transcript *transcript, const ProcessOutcome *outcome, Text *detail) {
    bool has_answer = transcript->result->answer != ANSWER_UNKNOWN;
    if (outcome->end == PROCESS_OUT_OF_MEMORY) return ENDING_MEMORY_LIMIT;
    if (outcome->end == PROCESS_SIGNALLED) {
        text_append(detail, strsignal(outcome->code));
        append_last_errors(detail, &outcome->errors);
        return ENDING_CRASH;
    }
    if (transcript->error.count > 0) {
        text_append(detail, transcript->error.items);
        return ENDING_ERROR;
    }
    if (outcome->end == PROCESS_EXITED && outcome->code != 0) {
        text_append_format(detail, "exit status %d", outcome->code);
        append_last_errors(detail, &outcome->errors);
        return ENDING_ERROR;
    }
    if (transcript->rubbish.count > 0 && !has_answer) {
        text_append(detail, transcript->rubbish.items);
        return ENDING_RUBBISH;
    }
    bool is_late = outcome->seconds >= run_seconds_allowed(transcript->run);
    return is_late && !transcript->is_complete ? ENDING_TIME_LIMIT : ENDING_FINISHED;
}

void transcript_end(Transcript *transcript, const ProcessOutcome *outcome) {
    Result *result = transcript->result;
    result->ending = ending_of(transcript, outcome, &result->ending_detail);
    if (!transcript->is_complete)
        result->seconds = fmin(outcome->seconds, run_seconds_allowed(transcript->run));
    VEC_FREE(&transcript->error);
    VEC_FREE(&transcript->rubbish);
}
