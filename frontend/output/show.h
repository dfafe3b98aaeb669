// Values as text, character for character as MiniZinc prints them. The type gives what a value does
// not carry: the names of enum members and of record fields. It may be null.
#ifndef FRONTEND_OUTPUT_SHOW_H
#define FRONTEND_OUTPUT_SHOW_H

#include "base/text.h"
#include "frontend/flatten/builtin.h"
#include "frontend/types/type.h"

typedef enum {
    SHOW_PLAIN,  // as `show`
    SHOW_QUOTED, // as `showDzn`: names are quoted where they need it
    SHOW_DZN,    // quoted, and arrays keep their index sets, so that it reads back as data
    SHOW_JSON,
} ShowStyle;

void show_value(const Call *call, Text *text, Value value, const Type *type, ShowStyle style);
// The same, as a string in the call's arena. It uses call_text.
Value show_to_string(const Call *call, Value value, const Type *type, ShowStyle style);
// A copy in the call's arena.
Value string_from_text(const Call *call, const Text *text);
// The line `name = value;` of a data file, with its line end. The text must not be call_text.
void show_assignment(const Call *call, Text *text, const char *name, Value value, const Type *type);
// In single quotes unless it is a plain identifier.
void show_identifier(Text *text, const char *name);
// `lower..upper`, by the names of an enum if the type is one.
void show_range(const Call *call, Text *text, Range range, const Type *type, ShowStyle style);

#endif
