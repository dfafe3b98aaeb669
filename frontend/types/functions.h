// Overloads, the choice among them, and their instances.
#ifndef FRONTEND_TYPES_FUNCTIONS_H
#define FRONTEND_TYPES_FUNCTIONS_H

#include "frontend/types/nodes.h"

#define NO_POSITION UINT32_MAX

// One function item.
struct Overload {
    const AstFunction *source;
    const LibraryFile *file;   // null for the model's own
    uint32_t subject_position; // of its ::annotated_expression parameter
    bool is_polymorphic;
    bool is_resolving; // a signature of it is being checked, so it cannot be called
    bool has_failed;
    Instance *instances;
    Overload *next;
};

// An overload with a type for each type-inst variable. Its signature is checked when it is first
// considered for a call, and its body only once it is used.
struct Instance {
    Function function; // first, so that a Function leads back here
    Overload *overload;
    Scope scope; // holds the parameters
    bool is_used;
    Instance *next;
};

typedef struct {
    const char *name;
    Location location;
    ExprList arguments;
    const char *const *labels; // as in an AstCall
    Expr *subject;             // if set, only overloads that take an annotated expression match
    bool is_own_only, is_library_only;
} Call;

// functions.c
void declare_function(Checker *checker, const AstFunction *source, const LibraryFile *file);
// Null while the overload's signature is being checked.
Instance *find_instance(Checker *checker, Overload *overload, const Binding *bindings,
                        bool is_output);
// Adds it to the program, which queues it for complete_function.
Function *use_instance(const Scope *scope, Location location, Instance *instance);
void complete_function(Checker *checker, Function *function);
bool captures_annotations(const Function *function);

// signatures.c
bool mentions_type_variable(const AstType *ast);
// Checks a model's own function, also if nothing calls it, and against its other overloads.
void check_own_function(Checker *checker, const AstFunction *source);
// A polymorphic function that nothing calls is checked with int for its type-inst variables.
void use_if_uncalled(Checker *checker, const AstFunction *source);

// bindings.c
// Extends the bindings so that `pattern` accepts `type`. Gives the cost of being polymorphic, or
// COST_IMPOSSIBLE.
uint32_t bind_parameter(const Scope *scope, Binding **bindings, const AstType *pattern,
                        const Type *type);
// Null if it has none.
const Type *bound_type(const Binding *bindings, const char *name);
bool same_bindings(const Binding *left, const Binding *right);

// overloads.c
typedef struct {
    Instance *instance; // null if nothing matches
    Expr **arguments;   // for each parameter; null where its default applies
    uint32_t cost;
    bool mixes_enums;      // in one type-inst variable
    const Instance *rival; // differs from the instance only in the names of its parameters
} Match;

Match match_overload(const Scope *scope, const Call *call, Overload *overload);
Match best_match(const Scope *scope, const Call *call);
// Whether the scope may call it, given that it matches.
bool is_candidate(const Scope *scope, const Call *call, const Overload *overload);

// calls.c
Expr *check_call(const Scope *scope, const Ast *ast);
// Null if nothing matches.
Expr *try_call(const Scope *scope, const Call *call);
// For a rewriting: a model's own functions are not considered.
Expr *call_library(const Scope *scope, Location location, const char *name, uint32_t count,
                   Expr **arguments);

#endif
