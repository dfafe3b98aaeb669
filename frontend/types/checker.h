// The type checker's state. Globals and signatures are resolved on demand, since items may come in
// any order; values and bodies wait in queues. An error abandons the item being checked, by a long
// jump, and checking goes on with the next. So all that an item allocates is in the arena.
#ifndef FRONTEND_TYPES_CHECKER_H
#define FRONTEND_TYPES_CHECKER_H

#include <setjmp.h>

#include "frontend/library/library.h"
#include "frontend/types/check.h"
#include "frontend/types/subtyping.h"

typedef struct Checker Checker;
typedef struct Overload Overload;
typedef struct Instance Instance;
typedef struct Guard Guard;

typedef enum { UNRESOLVED, RESOLVING, RESOLVED, FAILED } Progress;

typedef enum { GLOBAL_VARIABLE, GLOBAL_ENUM, GLOBAL_ENUM_CONSTANT, GLOBAL_ALIAS } GlobalKind;

// What a top-level name that is not a function stands for.
typedef struct {
    GlobalKind kind;
    Progress progress; // of its type
    Location location;
    const LibraryFile *file; // null for the model's own
    const AstDeclaration *source;
    const Ast *value;       // from the declaration or from an assignment
    const Item *assignment; // that gave the value, if one did
    bool is_registered;     // it is among the program's globals
    Declaration *declaration;
    Enum *enumeration; // of an enum or a constant
    uint32_t part;     // a constant is value number `rank`, from 1, of this part of its enum
    uint32_t rank;
} Global;

typedef struct Constructor {
    const Enum *enumeration;
    uint32_t part;
    Global *argument;
    struct Constructor *next;
} Constructor;

// All that one name means. The model's meanings and the library's are kept apart.
typedef struct {
    const char *name;
    Global *own_value, *library_value;
    Overload *own_functions, *library_functions;
    Constructor *constructors;
    bool is_loaded; // the library's items of this name have been parsed
} Symbol;

struct Checker {
    Program *program;
    Arena *arena;
    Sources *sources;
    Diagnostics *diagnostics;
    CheckOptions options;
    const ItemVec *items;
    TypeTable types;

    VEC(Symbol *) symbols;
    PairMap symbol_positions; // from a rank among equal hashes, and the hash of the name
    bool *is_included;        // for each library file
    uint32_t *source_numbers; // for each library file; zero until it is read
    bool includes_library;    // the model includes some file that is not standard
    ItemVec parsed;           // scratch, for one library item

    VEC(Global *) globals; // parallel to the program's
    size_t checked_globals, checked_functions;
    Global *named_objective; // null unless the model uses `_objective`

    jmp_buf *escape;
    uint64_t clock; // ticks at each use of a local
    bool has_warned_of_enums;
};

typedef struct Local {
    const char *name; // null if the text cannot name it
    const Type *type;
    uint32_t slot;
    uint64_t last_use; // on the checker's clock
    struct Local *outer;
} Local;

// The value of a type-inst variable. One that stands for several index types holds their tuple.
typedef struct Binding {
    const char *name;
    const Type *type;
    bool mixes_enums; // it met two different ones, which makes the call an error
    struct Binding *next;
} Binding;

// Where an expression stands. An inner scope is a copy with more locals.
typedef struct {
    Checker *checker;
    TypeTable *types;
    Local *locals;
    uint32_t *frame_size;
    const Binding *bindings;
    const Guard *guards;     // the conditions under which the expression matters
    const Global *annotated; // the declaration whose annotations these are
    Location caller;         // in library code: the model's call that first led here
    bool is_library;
    bool is_output;
    bool is_lenient; // ints pass for enums: in the library, and in a polymorphic function
} Scope;

// checker.c

void checker_init(Checker *checker, Program *program, Sources *sources, Diagnostics *diagnostics);
void checker_free(Checker *checker);

// Runs `work`, and returns false if it failed.
bool attempt(Checker *checker, void (*work)(Checker *checker, void *subject), void *subject);
// Records a type error, to which notes may be added. One in library code is placed at the caller.
PRINTF_LIKE(3, 4) void complain(const Scope *scope, Location location, const char *format, ...);
// Leaves for the innermost attempt, after an error has been recorded.
_Noreturn void abandon(Checker *checker);
#define FAIL(scope, ...) (complain(scope, __VA_ARGS__), abandon((scope)->checker))

// Each recursive step calls this, which fails before the stack runs out.
void require_stack(const Scope *scope, Location location);

Scope top_scope(Checker *checker, uint32_t *frame_size, bool is_library);
// For text that was written at the top level, but is checked into the frame of `scope`.
Scope outermost_scope(const Scope *scope, bool is_library);
Local *add_local(Scope *scope, const char *name, const Type *type);
// A slot for a rewriting's own use.
Local *add_hidden_local(const Scope *scope, const Type *type);
Local *find_local(const Scope *scope, const char *name);

// Both results live in the arena.
const char *keep_text(Checker *checker, Text *text);
const char *type_words(const Scope *scope, const Type *type);

#define SCOPE_NEW(scope, Type) ARENA_NEW((scope)->checker->arena, Type)
#define SCOPE_ARRAY(scope, Type, count) ARENA_ARRAY((scope)->checker->arena, Type, count)

// check.c

// Completes every global and every function that has been added to the program.
void drain_queues(Checker *checker);

// symbols.c

Symbol *symbol_named(Checker *checker, const char *name);
// The same, with the library's items of that name parsed.
Symbol *loaded_symbol(Checker *checker, const char *name);
void include_library_file(Checker *checker, const LibraryFile *file);
bool is_visible(const Scope *scope, const LibraryFile *file);
// Null if the name is no global that the scope can see.
Global *find_global(const Scope *scope, const char *name);

// suggestions.c

// Reports a name that means nothing here, with the missing include or the nearest name.
_Noreturn void fail_unknown_name(const Scope *scope, Location location, const char *noun,
                                 const char *name);

#endif
