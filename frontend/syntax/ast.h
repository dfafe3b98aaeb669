// The syntax tree: what the parser builds, for the whole grammar. It lives in one arena and is
// never changed, so the body of a polymorphic function can be checked once for each signature.
// The type checker turns it into the typed tree of frontend/types/program.h.
//
// Names are null-terminated, without their quotes; a quoted operator is named by its ASCII
// spelling ("+", "=", "/\\"). An optional part is null, or an empty list, when it is left out.
#ifndef FRONTEND_SYNTAX_AST_H
#define FRONTEND_SYNTAX_AST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/location.h"
#include "base/vec.h"

// clang-format off
#define OPERATORS(X) /* constant, spelling */ \
    X(EQUIVALENT, "<->") X(IMPLIES, "->") X(IMPLIED_BY, "<-") X(OR, "\\/") X(XOR, "xor") \
    X(AND, "/\\") X(NOT, "not") \
    X(LESS, "<") X(LESS_EQUAL, "<=") X(GREATER, ">") X(GREATER_EQUAL, ">=") X(EQUAL, "=") \
    X(NOT_EQUAL, "!=") \
    X(IN, "in") X(SUBSET, "subset") X(SUPERSET, "superset") X(UNION, "union") X(DIFF, "diff") \
    X(SYMDIFF, "symdiff") X(INTERSECT, "intersect") \
    X(RANGE, "..") X(RANGE_ABOVE, "<..") X(RANGE_BELOW, "..<") X(RANGE_BETWEEN, "<..<") \
    X(PLUS, "+") X(MINUS, "-") X(TIMES, "*") X(DIVIDE, "/") X(DIV, "div") X(MOD, "mod") \
    X(POWER, "^") X(CONCATENATE, "++") X(DEFAULT, "default") \
    X(WEAK_EQUAL, "~=") X(WEAK_NOT_EQUAL, "~!=") X(WEAK_PLUS, "~+") X(WEAK_MINUS, "~-") \
    X(WEAK_TIMES, "~*") X(WEAK_DIVIDE, "~/") X(WEAK_DIV, "~div")
// clang-format on

#define OPERATOR_CONSTANT(constant, spelling) OP_##constant,
typedef enum { OPERATORS(OPERATOR_CONSTANT) OPERATOR_TOTAL } Operator;
#undef OPERATOR_CONSTANT

typedef struct Ast Ast;
typedef struct AstType AstType;
typedef struct AstDeclaration AstDeclaration;

typedef struct {
    Ast **items;
    uint32_t count;
} AstList;

// Expressions

typedef struct {
    const char *bytes; // null-terminated too
    size_t length;
} StringLiteral;

typedef enum {
    AST_BOOL,          // boolean
    AST_INT,           // integer
    AST_FLOAT,         // real
    AST_STRING,        // string, with escapes decoded. "a\(e)" is parsed as "a" ++ format(e).
    AST_INFINITY,      //
    AST_ABSENT,        // <>
    AST_ANONYMOUS,     // _
    AST_NAME,          // name. As an annotation, the keyword `output` is the name "output".
    AST_SET,           // list
    AST_TUPLE,         // list
    AST_RECORD,        // call: the fields and their labels, as written, and no name
    AST_ARRAY,         // array
    AST_COMPREHENSION, // comprehension
    AST_ACCESS,        // access
    AST_FIELD,         // field
    AST_UNARY,         // operation: OP_NOT, OP_PLUS or OP_MINUS, on `right`
    AST_BINARY,        // operation. A range may lack either operand, or both: a.., ..<b, ..
    AST_CALL,          // call. Also a `f` b, _(S), and f(i in S)(e) as f([e | i in S]).
    AST_IF,            // choice. An elseif is an AST_IF in `otherwise`, which may be null.
    AST_LET,           // let
    AST_ANNOTATED,     // annotated
    AST_JSON,          // json: the value of an assignment in a JSON data file, or a table
} AstKind;

enum { AST_MOST_LITERAL_DIMENSIONS = 3 };

typedef struct {
    uint32_t dimension_count;                    // 1 for [...], 2 for [| |], 3 for [| | | |]
    uint32_t sizes[AST_MOST_LITERAL_DIMENSIONS]; // their product is `count`
    uint32_t count;
    // The elements, row by row. If all are integer literals, signed or not, the parser may set
    // `integers` instead of `items`, and should: data files are mostly that.
    Ast **items;
    const int64_t *integers;
    // [i: a, j: b] has a key for each element (a tuple, for several dimensions), and [i: a, b] has
    // only the first. In two dimensions these are the rows' keys.
    AstList keys;
    AstList column_keys;
} AstArray;

// `i, j in source where filter`, or `i = source where filter`.
typedef struct {
    Location location;
    const char **names; // a null name is _
    uint32_t name_count;
    bool is_assignment;
    Ast *source, *filter;
} AstGenerator;

typedef struct {
    bool is_set;
    Ast *key; // [key: body | ...]
    Ast *body;
    AstGenerator *generators;
    uint32_t generator_count;
} AstComprehension;

typedef struct {
    const char *name;
    AstList arguments;
    // Null if no argument is named; otherwise a label for each argument, null where it has none.
    const char **labels;
    bool is_inverse; // C^-1(x)
} AstCall;

// One of the two is set.
typedef struct {
    AstDeclaration *declaration;
    Ast *constraint;
} AstLetItem;

struct Ast {
    AstKind kind;
    Location location;
    union {
        bool boolean;
        int64_t integer;
        double real;
        StringLiteral string;
        const char *name;
        AstList list;
        AstArray *array;
        AstComprehension *comprehension;
        AstCall *call;
        struct {
            Ast *array;
            AstList indices;
        } access;
        struct {
            Ast *subject;
            const char *name; // null for t.1
            int64_t position; // as written, from 1
        } field;
        struct {
            Operator op;
            Ast *left, *right;
        } operation;
        struct {
            Ast *condition, *then, *otherwise;
        } choice;
        struct {
            AstLetItem *items;
            uint32_t count;
            Ast *body;
        } let;
        struct {
            Ast *subject;
            AstList annotations;
        } annotated;
        struct {
            const struct Json *json;
            const struct Sheet *sheet; // if the value is a table; `json` is then null in JSON
        };
    };
};

// Type-insts

typedef enum {
    AST_TYPE_BOOL,
    AST_TYPE_INT,
    AST_TYPE_FLOAT,
    AST_TYPE_STRING,
    AST_TYPE_ANN,
    AST_TYPE_INFERRED,      // `any` alone, or _ as an index
    AST_TYPE_EXPRESSION,    // expression: a set, or the name of an enum or of an alias
    AST_TYPE_VARIABLE,      // $name
    AST_TYPE_ENUM_VARIABLE, // $$name
    AST_TYPE_SET,           // set of element, or set(expression) of element
    AST_TYPE_ARRAY,         // array[parts] of element
    AST_TYPE_LIST,          // list of element
    AST_TYPE_TUPLE,         // parts
    AST_TYPE_RECORD,        // parts, each with its label, as written
    AST_TYPE_CONCATENATION, // two parts. A ++ B may also come as an AST_TYPE_EXPRESSION.
} AstTypeKind;

typedef enum { AST_INST_UNSTATED, AST_INST_PAR, AST_INST_VAR, AST_INST_ANY } AstInst;

// In `var opt set of int`, the inst and `opt` belong to the set, not to its element.
struct AstType {
    AstTypeKind kind;
    Location location;
    AstInst inst;
    bool is_opt;
    const char *name;  // of a type-inst variable, without its dollars
    const char *label; // as a record's field, its name; as an index, the i of array[i in S]
    Ast *expression;
    AstType *element;
    AstType **parts;
    uint32_t part_count;
};

// Items

// A variable, a parameter of a function (whose value is its default), or a type alias.
struct AstDeclaration {
    Location location;
    const char *name; // null for a function's parameter that has only a type
    AstType *type;    // null for an enum
    AstList annotations;
    Ast *value;
};

typedef enum { AST_FUNCTION, AST_PREDICATE, AST_TEST, AST_ANNOTATION } AstFunctionKind;

typedef struct {
    AstFunctionKind kind;
    Location location;
    const char *name; // that of an inverse, f^-1, is "f⁻¹"
    AstType *result;  // for AST_FUNCTION only
    AstDeclaration **parameters;
    uint32_t parameter_count;
    const char *captured_annotations; // the name in `predicate p(...) ann: name = ...`
    AstList annotations;
    Ast *body;
} AstFunction;

typedef enum { GOAL_SATISFY, GOAL_MINIMIZE, GOAL_MAXIMIZE } Goal;

typedef enum {
    ITEM_INCLUDE,     // name
    ITEM_DECLARATION, // declaration
    ITEM_ENUM,        // declaration, whose value is an ordinary expression: {A, B} ++ C(S) ++ _(S)
    ITEM_ALIAS,       // declaration
    ITEM_ASSIGNMENT,  // name, expression
    ITEM_CONSTRAINT,  // expression, annotations (its name)
    ITEM_SOLVE,       // goal, expression (the objective), annotations
    ITEM_OUTPUT,      // expression, annotations (its section)
    ITEM_FUNCTION,    // function
} ItemKind;

typedef struct {
    ItemKind kind;
    Location location;
    Goal goal;
    const char *name;
    Ast *expression;
    AstList annotations;
    AstDeclaration *declaration;
    AstFunction *function;
} Item;

typedef VEC(Item) ItemVec;

#endif
