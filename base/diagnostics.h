// Errors and warnings, recorded as values. Nothing here prints. A zeroed Diagnostics is empty.
#ifndef BASE_DIAGNOSTICS_H
#define BASE_DIAGNOSTICS_H

#include <stdarg.h>
#include <stdbool.h>

#include "base/attributes.h"
#include "base/location.h"
#include "base/source.h"
#include "base/text.h"

// The words are those of MiniZinc's JSON stream, from which its clients pick an exception class.
#define ERROR_KINDS(X)                                      \
    X(ERROR_GENERAL, "error")                               \
    X(ERROR_SYNTAX, "syntax error")                         \
    X(ERROR_INCLUDE, "include error")                       \
    X(ERROR_CYCLIC_INCLUDE, "cyclic include error")         \
    X(ERROR_JSON, "JSON parsing error")                     \
    X(ERROR_TYPE, "type error")                             \
    X(ERROR_EVALUATION, "evaluation error")                 \
    X(ERROR_ASSERTION, "assertion failed")                  \
    X(ERROR_UNDEFINED, "result of evaluation is undefined") \
    X(ERROR_ARITHMETIC, "arithmetic error")                 \
    X(ERROR_FLATTENING, "flattening error")                 \
    X(ERROR_UNSUPPORTED, "unsupported feature")             \
    X(ERROR_INTERNAL, "internal error")

#define ERROR_KIND_CONSTANT(constant, words) constant,
typedef enum { ERROR_KINDS(ERROR_KIND_CONSTANT) } ErrorKind;
#undef ERROR_KIND_CONSTANT

// One step of the way to a diagnostic, such as "in call 'f'" or "with i = 3"; innermost first.
typedef struct {
    Location location;
    char *message;
} Note;

typedef struct {
    bool is_warning;
    ErrorKind kind;
    Location location;
    char *message; // starts in lower case, and has no full stop
    VEC(Note) notes;
} Diagnostic;

// A phase that could go on after an error gives up after so many.
enum { MOST_ERRORS = 20 };

typedef struct Diagnostics {
    Diagnostic *items;
    size_t count, capacity;
    size_t error_count;
    bool dropped_last; // so its notes are dropped too
} Diagnostics;

// Records an error and returns false, so that a caller can `return report_error(...)`.
PRINTF_LIKE(4, 5)
bool report_error(Diagnostics *diagnostics, ErrorKind kind, Location location, const char *format,
                  ...);
PRINTF_LIKE(4, 0)
bool report_error_list(Diagnostics *diagnostics, ErrorKind kind, Location location,
                       const char *format, va_list arguments);
// A warning that repeats an earlier one is dropped, as are all past a limit.
PRINTF_LIKE(3, 4)
void report_warning(Diagnostics *diagnostics, Location location, const char *format, ...);
// Adds a note to the diagnostic that was reported last. Returns false, as report_error does.
PRINTF_LIKE(3, 4)
bool report_note(Diagnostics *diagnostics, Location location, const char *format, ...);
// Adds a note that names the character and says what to write instead, unless it is null. Returns
// false.
bool report_character(Diagnostics *diagnostics, const char *character);
// The same for the first lookalike in the last error's message. It suits a message that quotes a
// word which would be right without one.
bool report_quoted_lookalike(Diagnostics *diagnostics);
// If the span holds bytes that could not be decoded, reports the first and returns false.
bool require_decoded(Diagnostics *diagnostics, const Sources *sources, Location span);

static inline bool has_errors(const Diagnostics *diagnostics) {
    return diagnostics->error_count > 0;
}

// Forgets all but the first `count`.
void diagnostics_truncate(Diagnostics *diagnostics, size_t count);
void diagnostics_free(Diagnostics *diagnostics);

const char *error_kind_words(ErrorKind kind);
// Its location; but a fault met inside the library is placed at the user's call, if a note has one.
Location diagnostic_place(const Sources *sources, const Diagnostic *diagnostic);
// Appends "file:line:column: kind: message", the source line, a caret under the place, and the
// notes.
void diagnostic_render(Text *text, const Sources *sources, const Diagnostic *diagnostic);
// Appends the one-line object of MiniZinc's JSON stream, with no line end.
void diagnostic_render_json(Text *text, const Sources *sources, const Diagnostic *diagnostic);
// The member "location" of such a message, and a comma.
void location_append_json(Text *text, const Sources *sources, Location location);

#endif
