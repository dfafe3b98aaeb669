// Declarations of variables, at the top level and in a `let`.
#include "frontend/types/declarations.h"

#include "base/decimal.h"
#include "frontend/tables/table_data.h"
#include "frontend/types/expressions.h"
#include "frontend/types/functions.h"
#include "frontend/types/json_data.h"

// The annotations that say how a declaration is printed. They are acted on here.
static const char *const OUTPUT_MARKS[] = {"output", "add_to_output", "no_output", "output_only"};

Global *new_global(Checker *checker, GlobalKind kind, const char *name, Location location,
                   const LibraryFile *file) {
    Global *global = ARENA_NEW(checker->arena, Global);
    *global = (Global){.kind = kind, .location = location, .file = file};
    global->declaration = ARENA_NEW(checker->arena, Declaration);
    *global->declaration =
        (Declaration){.name = name, .location = location, .is_global = true, .is_library = file};
    return global;
}

void name_global(Checker *checker, Global *global) {
    Symbol *symbol = symbol_named(checker, global->declaration->name);
    Global **place = global->file ? &symbol->library_value : &symbol->own_value;
    if (*place) {
        report_error(checker->diagnostics, ERROR_TYPE, global->location, "'%s' is already defined",
                     symbol->name);
        report_note(checker->diagnostics, (*place)->location, "it was first defined here");
        abandon(checker);
    }
    *place = global;
}

Global *declare_global(Checker *checker, const Item *item, const LibraryFile *file) {
    const AstDeclaration *source = item->declaration;
    GlobalKind kind = item->kind == ITEM_ENUM ? GLOBAL_ENUM : GLOBAL_VARIABLE;
    if (item->kind == ITEM_ALIAS) kind = GLOBAL_ALIAS;
    Global *global = new_global(checker, kind, source->name, source->location, file);
    global->source = source;
    global->value = source->value;
    global->declaration->is_output_only = has_annotation(source->annotations, "output_only");
    name_global(checker, global);
    if (!file && kind != GLOBAL_ALIAS) register_global(checker, global);
    return global;
}

void register_global(Checker *checker, Global *global) {
    if (global->is_registered) return;
    global->is_registered = true;
    global->declaration->slot = (uint32_t)checker->globals.count;
    VEC_PUSH(&checker->globals, global);
    VEC_PUSH(&checker->program->globals, global->declaration);
}

// Whether a declaration of this type needs no value.
static bool is_var_throughout(const Type *type) {
    if (type->kind == TYPE_ARRAY) return is_var_throughout(type->element);
    for (uint32_t i = 0; i < type->count; i++) {
        if (!is_var_throughout(type->parts[i])) return false;
    }
    return type->has_var;
}

static bool has_index_sets(const Type *type, const Domain *domain) {
    for (uint32_t i = 0; i < type->count; i++) {
        bool has_them = type->kind == TYPE_ARRAY
                            ? domain && domain->indices[i].set
                            : has_index_sets(type->parts[i], domain ? domain->fields[i] : NULL);
        if (!has_them) return false;
    }
    if (type->kind != TYPE_ARRAY) return true;
    return domain && has_index_sets(type->element, domain->element);
}

static void warn_of_enum_as_int(const Scope *scope, const Expr *value, const Type *declared) {
    Checker *checker = scope->checker;
    bool loses_enum = value->type->enumeration && !declared->enumeration;
    if (!loses_enum || scope->is_lenient || checker->has_warned_of_enums) return;
    checker->has_warned_of_enums = true;
    report_warning(checker->diagnostics, value->location,
                   "using an enum as an int is deprecated; write enum2int(...)");
}

// `[1,5, 2,25]` is a valid list of four numbers, which is rarely what was meant.
static void warn_of_decimal_commas(const Scope *scope, const Expr *value, const Type *declared) {
    Location place = value->location;
    if (declared->kind != TYPE_ARRAY || declared->element->kind != TYPE_FLOAT || place.source == 0)
        return;
    const char *text = source_at(scope->checker->sources, place.source)->text + place.offset;
    if (*text != '[' || !seems_to_list_decimal_commas(text, place.length)) return;
    report_warning(scope->checker->diagnostics, place,
                   "every comma here separates two items: a decimal comma is written as a point");
}

static void set_value(const Scope *scope, Declaration *declaration, Expr *value) {
    if (coercion_cost(value->type, declaration->type, scope->is_lenient) == COST_IMPOSSIBLE) {
        FAIL(scope, value->location, "'%s' is declared as '%s', but its value is '%s'",
             declaration->name, type_words(scope, declaration->type),
             type_words(scope, value->type));
    }
    warn_of_enum_as_int(scope, value, declaration->type);
    warn_of_decimal_commas(scope, value, declaration->type);
    declaration->value = coerce(scope, value, declaration->type);
}

// Sets the type and the domain, and also the value if the type is inferred from it.
static void check_head(const Scope *scope, Declaration *declaration, const AstType *written,
                       const Ast *value) {
    bool is_inferred = value && value->kind != AST_JSON && is_partly_inferred(written);
    Expr *checked = is_inferred ? check_expression(scope, value) : NULL;
    TypeInst declared = check_type_inst(scope, written, value ? FOR_VALUE : FOR_NEW_VARIABLE,
                                        checked ? checked->type : NULL);
    const Type *type = declared.type;
    if (type->has_bottom && !scope->is_lenient) {
        FAIL(scope, declaration->location, "the type of '%s' cannot be inferred from '%s'",
             declaration->name, type_words(scope, type));
    }
    declaration->type = type;
    note_type_in_use(scope, type);
    declaration->domain = declared.domain;
    if (checked) set_value(scope, declaration, checked);
}

static void check_value(const Scope *scope, Declaration *declaration, const Ast *value) {
    if (declaration->value) return;
    if (value && value->kind == AST_JSON && value->sheet) {
        set_value(scope, declaration, check_table(scope, value->sheet, declaration));
    } else if (value) {
        TypeInst declared = {declaration->type, declaration->domain};
        set_value(scope, declaration,
                  value->kind == AST_JSON ? check_json(scope, value->json, declared)
                                          : check_expression(scope, value));
    } else if (is_var_throughout(declaration->type)) {
        if (has_index_sets(declaration->type, declaration->domain)) return;
        FAIL(scope, declaration->location, "'%s' needs a value, or index sets to give it a size",
             declaration->name);
    } else if (declaration->type->is_opt && declaration->is_global) {
        declaration->value = make_absent(scope, declaration->location, declaration->type);
    }
}

static bool is_output_mark(const Ast *annotation) {
    for (size_t i = 0; i < COUNT_OF(OUTPUT_MARKS); i++) {
        if (is_name(annotation, OUTPUT_MARKS[i])) return true;
    }
    return false;
}

static ExprList check_declared_annotations(const Scope *scope, AstList written, Expr *subject) {
    ExprList checked = make_list(scope, written.count);
    checked.count = 0;
    for (uint32_t i = 0; i < written.count; i++) {
        if (is_output_mark(written.items[i])) continue;
        checked.items[checked.count++] = check_annotation(scope, written.items[i], subject);
    }
    return checked;
}

Declaration *check_local_declaration(Scope *scope, const AstDeclaration *source) {
    Declaration *declaration = SCOPE_NEW(scope, Declaration);
    *declaration = (Declaration){.name = source->name, .location = source->location};
    check_head(scope, declaration, source->type, source->value);
    check_value(scope, declaration, source->value);
    if (!declaration->value && !is_var_throughout(declaration->type) && !scope->is_output) {
        FAIL(scope, source->location, "the local parameter '%s' needs a value", source->name);
    }
    Local *local = add_local(scope, source->name, declaration->type);
    declaration->slot = local->slot;
    declaration->annotations = check_declared_annotations(
        scope, source->annotations, make_local(scope, source->location, local));
    return declaration;
}

static Scope scope_of(Checker *checker, const Global *global) {
    Scope scope = top_scope(checker, &global->declaration->frame_size, global->file != NULL);
    scope.is_output = global->declaration->is_output_only;
    return scope;
}

static void check_global_head(Checker *checker, void *subject) {
    Global *global = subject;
    Scope scope = scope_of(checker, global);
    check_head(&scope, global->declaration, global->source->type, global->value);
}

// A global that has failed makes its users fail too, with no further message.
static void resolve_global(Checker *checker, Global *global) {
    if (global->progress == UNRESOLVED) {
        global->progress = RESOLVING;
        global->progress = attempt(checker, check_global_head, global) ? RESOLVED : FAILED;
    }
    if (global->progress == FAILED) abandon(checker);
}

Expr *refer_to_global(const Scope *scope, Location location, Global *global) {
    const char *name = global->declaration->name;
    if (global->kind == GLOBAL_ENUM_CONSTANT) return enum_constant(scope, location, global);
    if (global->kind == GLOBAL_ALIAS) FAIL(scope, location, "'%s' is a type, not a value", name);
    if (global->progress == RESOLVING || global == scope->annotated) {
        FAIL(scope, location, "'%s' is defined in terms of itself", name);
    }
    register_global(scope->checker, global);
    resolve_global(scope->checker, global);
    return make_global(scope, location, global->declaration);
}

// `ann: a;` with no value declares an atom, as `annotation a;` does.
static Expr *make_atom(const Scope *scope, const Declaration *declaration) {
    AstFunction *source = SCOPE_NEW(scope, AstFunction);
    *source = (AstFunction){AST_ANNOTATION, declaration->location, .name = declaration->name};
    declare_function(scope->checker, source, NULL);
    return try_call(
        scope, &(Call){.name = source->name, .location = source->location, .is_own_only = true});
}

void complete_global(Checker *checker, Global *global) {
    Declaration *declaration = global->declaration;
    if (!global->source) return;
    Scope scope = scope_of(checker, global);
    resolve_global(checker, global);
    if (global->kind == GLOBAL_ENUM) {
        complete_enum(&scope, global);
    } else if (!global->value && declaration->type == checker->types.annotation) {
        declaration->value = make_atom(&scope, declaration);
        return;
    } else {
        check_value(&scope, declaration, global->value);
    }
    if (declaration->is_output_only && !global->value && global->source->type &&
        global->source->type->inst == AST_INST_VAR) {
        FAIL(&scope, global->location, "'%s' is output_only, so it cannot be var",
             declaration->name);
    }
    declaration->is_data = global->assignment && !declaration->type->has_var;
    declaration->is_input =
        !global->value && !global->file && !is_var_throughout(declaration->type);
    if (global->source->annotations.count == 0) return;
    scope.annotated = global;
    declaration->annotations = check_declared_annotations(
        &scope, global->source->annotations, make_global(&scope, global->location, declaration));
}
