// The typed program: what the type checker hands to the flattener. Nothing in it is looked up by
// name, and it has far fewer forms than the syntax. Its invariants:
//
// Types. Every expression has a concrete type. Where a value flows into a place (an argument, an
// operand, a branch, an element, a declaration) its type is the place's, or differs only in ways
// that leave the value as it is: par for var, present for opt, an enum for int. So a var
// expression may well yield a fixed value. Every other change is an EXPR_COERCE.
//
// Frames. A function, a global declaration and each other item has a frame of `frame_size` slots.
// A function's arguments are its first slots; each let, generator and index variable has its own.
//
// Globals. They may refer to each other in any order: evaluate each on first use, and report one
// that is reached while it is being evaluated.
//
// Output. Output items, output_only declarations and the functions that they call are typed with
// every variable as par, since they run on a solution. Such functions are separate instances. A
// built-in there may still be a var one; its arguments are then all fixed.
//
// Built-ins. A function with no body is a built-in, an annotation, or a model's own bodiless
// predicate. A built-in is declared in a library file, like any function. The flattener finds its
// C code once, by `name`, `library_file` and the types of its parameters, and keeps that in
// `binding`. Each signature of a polymorphic function, enums included, is a Function of its own.
//
// Rewritten away. These become other forms, or calls of library functions:
// - generators over var sets and var `where`s: [if c then e else <> endif | i in ub(S)], and under
//   forall, exists and sum: c -> e, c /\ e, and if c then e else 0 endif;
// - set literals and comprehensions with var or opt members: array2set of an array;
// - operators on opt operands (but for =, != and default), ~ operators, `..` on var operands, `in`
//   an array, ++ on several dimensions, and a model's overloads: calls of '+', '..' and so on;
// - open and half-open ranges, opt indices, fields of arrays and of opt structures, ++ on tuples
//   and records, a missing else, named and default arguments, aliases, enum constructors, JSON.
#ifndef FRONTEND_TYPES_PROGRAM_H
#define FRONTEND_TYPES_PROGRAM_H

#include "base/arena.h"
#include "frontend/syntax/ast.h"
#include "frontend/types/type.h"

typedef struct Expr Expr;
typedef struct Declaration Declaration;
typedef struct Domain Domain;
typedef struct Function Function;

typedef struct {
    Expr **items;
    uint32_t count;
} ExprList;

typedef enum {
    EXPR_BOOL,          // boolean
    EXPR_INT,           // integer; also most enum constants
    EXPR_FLOAT,         // number
    EXPR_STRING,        // string
    EXPR_INFINITY,      // an int or a float
    EXPR_ABSENT,        // boolean: it is an _ in output code, and is shown as that
    EXPR_ANONYMOUS,     // _, a new variable of its type: only a declaration around it bounds it
    EXPR_GLOBAL,        // global
    EXPR_LOCAL,         // local
    EXPR_SET,           // list: par members of type int, float or bool
    EXPR_TUPLE,         // list: a tuple's or a record's fields, in the type's order
    EXPR_ARRAY,         // array
    EXPR_COMPREHENSION, // comprehension: an array or a par set, as its type says
    EXPR_ACCESS,        // access: an int, par or var but not opt, for each dimension
    // access: for each dimension a par int, which drops it, or a par set of int, which keeps it
    // with that index set. An infinite end of the set stands for that end of the dimension.
    EXPR_SLICE,
    EXPR_FIELD, // field, of a tuple or record that is not opt
    EXPR_UNARY, // operation: OP_NOT or OP_MINUS, on `right`
    // operation. Both operands have one type, but for par/var, enums and `in` (member, set):
    //   <-> -> <- \/ xor /\      bool
    //   = !=                     anything; <> equals only <>
    //   < <= > >=                anything without opt; arrays and structures lexicographically
    //   in subset superset union diff symdiff intersect      sets
    //   ..                       par int, float or bool
    //   + - * ^   div mod   /    int or float, int, float
    //   ++                       strings, or arrays of one dimension
    //   default                  anything; the left operand may be opt when the result is not
    EXPR_BINARY,
    EXPR_CALL,      // call, with an argument for each parameter. An annotation's atom is one too.
    EXPR_IF,        // choice, with both branches. The condition is a par or var bool.
    EXPR_LET,       // let
    EXPR_ANNOTATED, // annotated
    // operand, converted from its type to this one: bool to int or float, int to float, par set to
    // array, bottom to anything; and the same inside opt, sets, arrays, tuples and records.
    EXPR_COERCE,
} ExprKind;

typedef struct {
    uint32_t count;
    uint32_t
        sizes[AST_MOST_LITERAL_DIMENSIONS]; // for each of the type's dimensions; indices from 1
    Expr **items;                           // row by row; null if `integers` is set
    const int64_t *integers;                // par ints, which outlive the program's use
    // If set, it replaces `sizes`: each item's par index, an int or a tuple of them. The keys come
    // in any order, and must fill a box exactly once.
    Expr **keys;
} ArrayLiteral;

// Binds one slot: to each member of a par set of int or bool, to each element of an array (of any
// dimensions, whose elements may be var), or, as an assignment, to the source itself.
typedef struct {
    const char *name;
    const Type *type;
    uint32_t slot;
    bool is_assignment;
    Expr *source;
    ExprList filters; // par bools, to test in order once the slot is bound
} Generator;

typedef struct {
    Generator *generators; // at least one
    uint32_t generator_count;
    Expr *key; // null, or as a key of an ArrayLiteral
    Expr *body;
} Comprehension;

// One of the two is set. A constraint is a par or var bool.
typedef struct {
    Declaration *declaration;
    Expr *constraint;
} LetItem;

struct Expr {
    ExprKind kind;
    Location location;
    const Type *type;
    union {
        bool boolean;
        int64_t integer;
        struct {
            double real;
            const char *text; // at the location; null if that does not say more than the float
        } number;
        StringLiteral string;
        Declaration *global;
        struct {
            uint32_t slot;
            const char *name;
        } local;
        ExprList list;
        ArrayLiteral *array;
        Comprehension *comprehension;
        struct {
            Expr *array;
            ExprList indices;
        } access;
        struct {
            Expr *subject;
            uint32_t position; // from 0
        } field;
        struct {
            Operator op;
            Expr *left, *right;
        } operation;
        struct {
            Function *function;
            ExprList arguments;
        } call;
        struct {
            Expr *condition, *then, *otherwise;
        } choice;
        struct {
            LetItem *items;
            uint32_t count;
            Expr *body;
        } let;
        struct {
            Expr *subject;
            ExprList annotations; // of type ann; a string s has become mzn_expression_name(s)
        } annotated;
        Expr *operand;
    };
};

typedef struct {
    Expr *set;       // a par set of int; null if any index set will do
    bool is_binding; // array[i in set]: `slot` holds the index while the element's domain is read
    uint32_t slot;
    bool is_endless; // array[start.., ...]: it has no `set`, and ends where its value does
    int64_t start;
} IndexDomain;

// What a declared type-inst says beyond its Type, in the Type's shape. A null Domain, at any
// depth, says nothing more.
struct Domain {
    Location location;
    Expr *values;         // a par set: of a scalar's values, or of a set's possible members
    Expr *cardinality;    // of a set: an int or a set of int, par or var
    IndexDomain *indices; // of an array: one for each dimension, never null
    bool is_list;         // of an array: its index set must start at 1, unless it is empty
    Domain *element;      // of an array
    Domain **fields;      // of a tuple or record
};

struct Declaration {
    const char *name;
    Location location;
    const Type *type;
    Domain *domain;
    // Without a value, a variable's type is var throughout and its arrays have index sets. The
    // exceptions are a function's parameters, locals in output code (an error once reached), and
    // missing data where that was allowed. An opt parameter that was given no value has <>.
    Expr *value;
    ExprList annotations;
    uint32_t slot;       // in its frame; for a global, its position in Program.globals
    uint32_t frame_size; // a global's, for its domain, value and annotations together
    bool is_global;
    bool is_library;        // from the library, or made by the checker: evaluate it only on demand
    bool is_monotone;       // a function's parameter with ::promise_ctx_monotone
    bool is_antitone;       // and with ::promise_ctx_antitone
    bool is_input;          // a parameter that the model leaves to data
    bool is_data;           // a parameter that an assignment gives
    bool is_output;         // printed by the default, dzn and JSON outputs
    bool is_output_only;    // evaluated on each solution, and never while flattening
    bool is_used_by_output; // output code names it
    const Enum *defined_enum; // the enum whose set of values this is
};

typedef enum { ENUM_NAMES, ENUM_ANONYMOUS, ENUM_CONSTRUCTOR } EnumPartKind;

// A run of an enum's values: those after the previous part's, up to `last`.
typedef struct {
    EnumPartKind kind;
    Declaration *last;     // a global int
    const char **names;    // ENUM_NAMES
    uint32_t name_count;   //
    const char *name;      // ENUM_CONSTRUCTOR: its k-th value is name(k-th member of `argument`)
    Declaration *argument; // ENUM_CONSTRUCTOR: a global set of int or of another enum
} EnumPart;

struct Enum {
    const char *name;
    Declaration *values; // the global set 1..n
    EnumPart *parts;
    uint32_t part_count;
};

struct Function {
    const char *name;
    Location location;
    const char *library_file; // such as "par_sets.mzn"; null for a model's own
    uint32_t index;           // its position in Program.functions
    Declaration **parameters;
    uint32_t parameter_count;
    const Type *result;
    Domain *result_domain;
    Expr *body;
    uint32_t frame_size;
    bool is_annotation; // with no body: a call builds the annotation term name(arguments)
    bool is_total;      // ::promise_total
    bool is_cached;     // ::cache_result
    bool is_for_output;
    // name_reif and name_imp for a predicate, if declared: the same parameters, then a var bool.
    Function *reified, *implied;
    Function *decomposed; // name_decomposed for a bodiless predicate, if declared
    // The model's other overloads that take some of these parameters as par or as not opt, best
    // first. A call goes to one of them if its arguments turn out to fit.
    Function **refinements;
    uint32_t refinement_count;
    const void *binding; // the flattener's own
};

// An expression with a frame of its own.
typedef struct {
    Location location;
    Expr *expression;
    uint32_t frame_size;
} Statement;

typedef struct {
    Statement text; // an array of strings, of one dimension
    Expr *section;  // a par string in the same frame; null for the default section
    bool is_json;   // a json_section: the text is already JSON
} OutputItem;

typedef struct {
    Goal goal;
    Statement objective;  // an int or a float, not opt; no expression for GOAL_SATISFY
    ExprList annotations; // of type ann, in the objective's frame
} SolveItem;

typedef struct {
    Arena arena;
    VEC(Declaration *) globals; // those of the model are in the order of its text
    VEC(Function *) functions;
    VEC(Statement) constraints; // par or var bools; a named one is an EXPR_ANNOTATED
    VEC(OutputItem) outputs;
    SolveItem solve;
    VEC(const char *) used_globals; // the library's global constraints that the model calls
    bool is_flatzinc;
    bool has_var_floats; // in some expression or declaration
} Program;

void program_free(Program *program);

#endif
