// Type-insts, and what is declared with them: variables, aliases and enums.
#ifndef FRONTEND_TYPES_DECLARATIONS_H
#define FRONTEND_TYPES_DECLARATIONS_H

#include "frontend/types/nodes.h"

// type_insts.c
typedef struct {
    const Type *type;
    Domain *domain;
} TypeInst;

typedef enum {
    FOR_SIGNATURE,    // a parameter or a result
    FOR_VALUE,        // a declaration that has a value
    FOR_NEW_VARIABLE, // one that has none, so that a $$E in it must bring its enum as a domain
} Purpose;

// `inferred` is the type of the value, for `any` and `_`; it may be null.
TypeInst check_type_inst(const Scope *scope, const AstType *ast, Purpose purpose,
                         const Type *inferred);
// Whether it has an `any` or a `_`.
bool is_partly_inferred(const AstType *ast);

// declarations.c
// Makes a global with no name in any table.
Global *new_global(Checker *checker, GlobalKind kind, const char *name, Location location,
                   const LibraryFile *file);
// Enters the global under its name. Fails if that is taken.
void name_global(Checker *checker, Global *global);
Global *declare_global(Checker *checker, const Item *item, const LibraryFile *file);
// Adds it to the program, which queues it for complete_global.
void register_global(Checker *checker, Global *global);
Expr *refer_to_global(const Scope *scope, Location location, Global *global);
// Checks what is left of it: its type, its value and its annotations.
void complete_global(Checker *checker, Global *global);
// Adds the variable to the scope.
Declaration *check_local_declaration(Scope *scope, const AstDeclaration *source);

// enums.c
// Declares the constants and constructors of an enum that has been given its value, if any.
void declare_enum_members(Checker *checker, Global *global);
// Builds the values of the enum's declarations.
void complete_enum(const Scope *scope, Global *global);
// The number of values in the parts before `part`.
Expr *enum_offset(const Scope *scope, Location location, const Enum *enumeration, uint32_t part);
Expr *enum_constant(const Scope *scope, Location location, const Global *constant);
// Null if no constructor of this name takes the argument. With none, C() is the set of its values.
Expr *try_constructor(const Scope *scope, Location location, const char *name, Expr *argument,
                      bool is_inverse);

#endif
