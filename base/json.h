// JSON: a parser whose values remember where they stood, and the quoting of strings. As in
// MiniZinc, comments and a comma before a closing bracket are allowed.
#ifndef BASE_JSON_H
#define BASE_JSON_H

#include <stdbool.h>
#include <stdint.h>

#include "base/arena.h"
#include "base/diagnostics.h"

typedef enum {
    JSON_NULL,
    JSON_BOOLEAN,
    JSON_INTEGER, // written with no fraction or exponent
    JSON_FLOAT,
    JSON_STRING,
    JSON_ARRAY,
    JSON_OBJECT,
} JsonKind;

typedef struct Json Json;
typedef struct JsonMember JsonMember;

struct Json {
    JsonKind kind;
    Location location;
    uint32_t count; // of a string's bytes, an array's items or an object's members
    union {
        bool boolean;
        int64_t integer;
        double real;
        const char *string; // unescaped, and ends with a null character
        const Json *items;
        const JsonMember *members; // in the order written
    };
};

struct JsonMember {
    Json key, value;
};

// Whether a brace comes first, after any spaces and comments.
bool json_starts_object(const char *text);
// Parses a whole source into the arena. On a fault it reports an error and returns null.
const Json *json_parse(Arena *arena, const Sources *sources, uint32_t source,
                       Diagnostics *diagnostics);
// The same for the value at the start of `rest`, which then spans what is left of the source.
const Json *json_parse_next(Arena *arena, const Sources *sources, Location *rest,
                            Diagnostics *diagnostics);
// Null if the value is no object, or has no such member.
const Json *json_member(const Json *object, const char *key);
// "an object", "a string" and so on, for messages.
const char *json_kind_words(JsonKind kind);

// Both append a quoted and escaped string.
void json_append_string(Text *text, const char *string);
void json_append_bytes(Text *text, const char *bytes, size_t count);
// Appends JSON without its line ends.
void json_append_on_one_line(Text *text, const char *json);

#endif
