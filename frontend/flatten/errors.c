// Errors, warnings and undefined values, placed in the user's text and not in the library's.
#include <inttypes.h>

#include "frontend/flatten/evaluator.h"

enum { MOST_NOTES = 12, MOST_UNDEFINED_WARNINGS = 20 };

// Walks out of the library's functions, to the call that the model itself made.
static const Step *step_in_model(const Evaluator *evaluator, Location *location) {
    const Step *innermost = evaluator->step;
    for (const Step *step = innermost; step; step = step->outer) {
        if (step->index) continue;
        if (!step->function || !step->function->library_file) break;
        *location = *step->location;
        innermost = step;
    }
    return innermost;
}

static void note_step(Diagnostics *diagnostics, const Step *step) {
    if (step->function) {
        report_note(diagnostics, *step->location, "in call '%s'", step->name);
    } else if (!step->index) {
        report_note(diagnostics, *step->location, "in '%s'", step->name);
    } else if (step->index->kind == VALUE_INT && step->name) {
        report_note(diagnostics, *step->location, "with %s = %" PRId64, step->name,
                    step->index->integer);
    }
}

PRINTF_LIKE(4, 0)
static void report(Evaluator *evaluator, Location location, ErrorKind kind, const char *format,
                   va_list arguments) {
    const Step *step = step_in_model(evaluator, &location);
    report_error_list(evaluator->diagnostics, kind, location, format, arguments);
    for (int count = 0; step && count < MOST_NOTES; step = step->outer, count++) {
        note_step(evaluator->diagnostics, step);
    }
}

PRINTF_LIKE(3, 0)
static void record_undefined(Evaluator *evaluator, Location location, const char *format,
                             va_list arguments) {
    step_in_model(evaluator, &location);
    evaluator->undefined_location = location;
    text_truncate(&evaluator->undefined_reason, 0);
    text_append_format_list(&evaluator->undefined_reason, format, arguments);
}

static Location location_of(const Expr *expr) {
    return expr ? expr->location : (Location){0};
}

// Runs the statement with `arguments` open on the parameters after `format`.
#define WITH_ARGUMENTS(statement)    \
    do {                             \
        va_list arguments;           \
        va_start(arguments, format); \
        statement;                   \
        va_end(arguments);           \
    } while (0)

void leave(Evaluator *evaluator, EvaluationStatus status) {
    longjmp(*evaluator->exit, 1 + (int)status);
}

void raise_error(Evaluator *evaluator, ErrorKind kind, const char *format, ...) {
    WITH_ARGUMENTS(report(evaluator, location_of(evaluator->operation), kind, format, arguments));
    leave(evaluator, EVALUATION_FAILED);
}

void raise_error_at(Evaluator *evaluator, Location location, ErrorKind kind, const char *format,
                    ...) {
    WITH_ARGUMENTS(report(evaluator, location, kind, format, arguments));
    leave(evaluator, EVALUATION_FAILED);
}

Value undefined(Evaluator *evaluator, const char *format, ...) {
    WITH_ARGUMENTS(
        record_undefined(evaluator, location_of(evaluator->operation), format, arguments));
    return value_undefined();
}

Value undefined_at(Evaluator *evaluator, Location location, const char *format, ...) {
    WITH_ARGUMENTS(record_undefined(evaluator, location, format, arguments));
    return value_undefined();
}

void fail_as_undefined(Evaluator *evaluator) {
    const Text *reason = &evaluator->undefined_reason;
    raise_error_at(evaluator, evaluator->undefined_location, ERROR_UNDEFINED, "%s",
                   reason->count > 0 ? text_string(reason)
                                     : "a constraint or a domain is violated");
}

void warn_of_undefined(Evaluator *evaluator) {
    if (evaluator->undefined_reason.count == 0) return;
    if (evaluator->undefined_warning_count >= MOST_UNDEFINED_WARNINGS) return;
    evaluator->undefined_warning_count++;
    report_warning(evaluator->diagnostics, evaluator->undefined_location,
                   "undefined result becomes false in Boolean context (%s)",
                   text_string(&evaluator->undefined_reason));
}

// Services for built-ins --------------------------------------------------------------------------

void call_fail(const Call *call, const char *format, ...) {
    WITH_ARGUMENTS(
        report(call->evaluator, location_of(call->expr), ERROR_EVALUATION, format, arguments));
    leave(call->evaluator, EVALUATION_FAILED);
}

Value call_undefined(const Call *call, const char *format, ...) {
    WITH_ARGUMENTS(record_undefined(call->evaluator, location_of(call->expr), format, arguments));
    return value_undefined();
}

void call_warn(const Call *call, const char *format, ...) {
    Text message = {0};
    WITH_ARGUMENTS(text_append_format_list(&message, format, arguments));
    Location location = location_of(call->expr);
    step_in_model(call->evaluator, &location);
    report_warning(call->evaluator->diagnostics, location, "%s", text_string(&message));
    VEC_FREE(&message);
}

void call_poll(const Call *call) {
    poll_stop(call->evaluator);
}

Text *call_text(const Call *call) {
    text_truncate(&call->evaluator->text, 0);
    return &call->evaluator->text;
}

Random *call_random(const Call *call) {
    call->evaluator->effect_count++;
    return &call->evaluator->random;
}

const Program *call_program(const Call *call) {
    return call->evaluator->program;
}
