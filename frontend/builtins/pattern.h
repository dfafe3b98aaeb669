// The regular expressions of regular(x, "..."), over integers and the names of enum members.
#ifndef FRONTEND_BUILTINS_PATTERN_H
#define FRONTEND_BUILTINS_PATTERN_H

#include "frontend/flatten/builtin.h"
#include "frontend/types/type.h"

typedef enum { PATTERN_SYMBOLS, PATTERN_SEQUENCE, PATTERN_CHOICE, PATTERN_REPEAT } PatternKind;

enum { REPEAT_WITHOUT_END = -1 };

typedef struct Pattern {
    PatternKind kind;
    IntSet symbols;                 // one of these
    const struct Pattern *parts;    // the last part, or what is repeated
    const struct Pattern *previous; // among the parts of a sequence or a choice
    int64_t fewest, most;           // repetitions
} Pattern;

// Into the call's arena. A name is looked up in the given enum, if any, and then in all others.
const Pattern *pattern_parse(const Call *call, const char *text, const Type *symbol_type);

#endif
