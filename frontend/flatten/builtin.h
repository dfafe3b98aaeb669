// Functions of the library that are written in C. The library declares one without a body; the
// first call of each instance of it binds it to a row of a table, by name and parameter types.
#ifndef FRONTEND_FLATTEN_BUILTIN_H
#define FRONTEND_FLATTEN_BUILTIN_H

#include <stddef.h>
#include <stdint.h>

#include "base/arena.h"
#include "base/attributes.h"
#include "base/random.h"
#include "base/text.h"
#include "frontend/build/context.h"
#include "frontend/flatten/value.h"
#include "frontend/types/program.h"

typedef struct Evaluator Evaluator;

typedef struct {
    Evaluator *evaluator;
    Arena *arena;           // for the result and for temporaries; the evaluator reclaims it
    const Expr *expr;       // the call, whose arguments have the static types
    const Value *arguments; // coerced to the parameters' types, and never undefined
    uint32_t count;
    Context context; // of a Boolean result
} Call;

typedef Value BuiltinFunction(const Call *call);

// The signature has one word for each parameter, with spaces between. A word is `[` for an array
// of any dimension, then `{` for a set, then one of
//     b Boolean   i integer or enum   f float   s string   t tuple or record   a annotation
// or `*`, which matches whatever remains. So max has the rows "i i", "[i" and "{i", and length has
// "[*". Being var or opt plays no part. The first row that matches is taken; a null signature
// matches any parameters.
typedef struct {
    const char *name;
    const char *signature;
    BuiltinFunction *function;
} Builtin;

typedef struct {
    const Builtin *rows;
    size_t count;
} BuiltinTable;

// Stops the evaluation with an error at the call, by a long jump: hold no heap memory across it.
PRINTF_LIKE(2, 3) _Noreturn void call_fail(const Call *call, const char *format, ...);
// Returns the undefined value. The reason is shown if no Boolean expression encloses the call.
PRINTF_LIKE(2, 3) Value call_undefined(const Call *call, const char *format, ...);
PRINTF_LIKE(2, 3) void call_warn(const Call *call, const char *format, ...);
// Leaves by a long jump if the user's time is up. It is cheap enough for the body of a long loop.
void call_poll(const Call *call);

// An emptied buffer that the evaluator owns, so that it is safe across call_fail.
Text *call_text(const Call *call);
Random *call_random(const Call *call);
const Program *call_program(const Call *call);

#endif
