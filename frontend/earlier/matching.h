// What the files of this folder share while they read one earlier solution by the model's types.
// A fault leaves by the evaluator's long jump, so all that they make lives in its arena.
#ifndef FRONTEND_EARLIER_MATCHING_H
#define FRONTEND_EARLIER_MATCHING_H

#include "frontend/frontend.h"

// In place of a member that its enum no longer has.
#define MEMBER_GONE INT64_MIN

typedef struct {
    const char *name;
    int64_t number;
} Named;

// Sorted by name.
typedef struct {
    Named *items;
    size_t count;
} Names;

typedef struct {
    Compilation *compilation;
    const EarlierSolution *earlier;
    EarlierValues *values;
    ValuePlace place; // of the part in hand
    Call call;
    Names globals;     // the model's own, with their slots
    const Ast **given; // by a global's slot: its value in the earlier solution, or null
    Names *members;    // by the slot of an enum: its named members, once they are needed
    const char *name;  // of the variable in hand
    Location location; // of its earlier value
    Text path;         // to the part of it that is in hand, as in frontend/output/indices.h
    bool has_warned_of_gone, has_warned_of_position; // for that variable
} Matching;

// An array as it is written. Its items lie row by row.
typedef struct {
    uint32_t count;
    Ast *const *items; // null if `integers` is set
    const int64_t *integers;
    // For each item, its position in today's array, or SIZE_MAX if it has none.
    size_t *positions;
} GivenArray;

// values.c

PRINTF_LIKE(3, 4)
_Noreturn void matching_fail(const Matching *matching, Location location, const char *format, ...);
_Noreturn void fail_as_other_type(const Matching *matching, Location location);
// Warns that the order of an enum's members has to be taken on trust, if they have names.
void warn_of_position(Matching *matching, Location location, const Type *type);
void names_sort(Names names);
// Null if there is none.
const Named *names_find(Names names, const char *name);

// Whether it is a number, or an anonymous member of an enum.
bool is_numbered(const Ast *ast);
// An integer, a Boolean, or today's number for a member of an enum, which may be MEMBER_GONE.
int64_t given_integer(Matching *matching, const Ast *ast, const Type *type);
bool is_range(const Ast *ast);
// Without the members that are gone.
IntSet given_set(Matching *matching, const Ast *ast, const Type *member);

// json_values.c

// The outermost level of a JSON value, as .dzn would spell it. Any other syntax stays as it is.
const Ast *in_dzn_syntax(const Matching *matching, const Ast *ast, const Type *type);

// hints.c

// Gives the hints for the part in hand.
void match_value(Matching *matching, Value variable, const Ast *given, const Type *type);

// sheet_values.c

void match_sheet(Matching *matching, const Sheet *given);

// arrays.c

GivenArray given_array(Matching *matching, const Ast *ast, const Array *today, const Type *type);

#endif
