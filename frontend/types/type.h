// Type-insts. They are interned: two types are the same exactly when their pointers are.
#ifndef FRONTEND_TYPES_TYPE_H
#define FRONTEND_TYPES_TYPE_H

#include <stdbool.h>
#include <stdint.h>

#include "base/text.h"

typedef struct Enum Enum;
typedef struct Type Type;

typedef enum {
    TYPE_BOTTOM, // of <>, and of the elements of [] and {}, where nothing says more
    TYPE_BOOL,
    TYPE_INT, // also every enum: its values are the integers from 1
    TYPE_FLOAT,
    TYPE_STRING,
    TYPE_ANN,
    TYPE_SET,
    TYPE_ARRAY,
    TYPE_TUPLE,
    TYPE_RECORD, // a tuple whose fields have names, and stand in the order of strcmp on them
} TypeKind;

struct Type {
    TypeKind kind;
    bool is_var;  // only a bool, an int, a float or a set of int can be
    bool is_opt;  // never an array; a set, tuple or record only if it has no var
    bool has_var; // it, or something inside it, is var
    bool has_opt;
    bool has_bottom;
    uint32_t depth;           // of nesting; 0 for a scalar
    uint32_t count;           // an array's dimensions, or the fields of a tuple or a record
    const Enum *enumeration;  // of an int that is an enum
    const Type *element;      // of a set (par, and not opt) or an array (which may be an array)
    const Type *const *parts; // the `count` index types (par int or enum), or field types
    const char *const *names; // of a record's fields
};

static inline bool type_is_structure(const Type *type) {
    return type->kind == TYPE_TUPLE || type->kind == TYPE_RECORD;
}

// As MiniZinc writes it: array[int] of var opt Colour.
void type_describe(Text *text, const Type *type);

#endif
