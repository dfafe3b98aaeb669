// From a written type-inst to its Type and its Domain.
#include "frontend/types/declarations.h"
#include "frontend/types/expressions.h"
#include "frontend/types/functions.h"

bool is_partly_inferred(const AstType *ast) {
    if (ast->kind == AST_TYPE_INFERRED) return true;
    for (uint32_t i = 0; i < ast->part_count; i++) {
        if (is_partly_inferred(ast->parts[i])) return true;
    }
    return ast->element && is_partly_inferred(ast->element);
}

static Domain *new_domain(const Scope *scope, Location location) {
    Domain *domain = SCOPE_NEW(scope, Domain);
    domain->location = location;
    return domain;
}

static TypeInst of_values(const Scope *scope, Expr *values) {
    const Type *type = values->type;
    if (type->kind != TYPE_SET || type->is_var || type->is_opt) {
        FAIL(scope, values->location,
             "a domain or an index set must be a par set, but this is '%s'",
             type_words(scope, type));
    }
    if (type->has_bottom) {
        values = coerce(scope, values, type_set_of(scope->types, scope->types->integer));
    }
    Domain *domain = new_domain(scope, values->location);
    domain->values = values;
    return (TypeInst){values->type->element, domain};
}

static Global *find_alias(const Scope *scope, const Ast *ast) {
    if (ast->kind != AST_NAME || find_local(scope, ast->name)) return NULL;
    Global *global = find_global(scope, ast->name);
    return global && global->kind == GLOBAL_ALIAS ? global : NULL;
}

// An alias is checked afresh at each use, since its domains need slots in the user's frame.
static TypeInst expand_alias(const Scope *scope, Location location, Global *alias) {
    if (alias->progress == FAILED) abandon(scope->checker);
    if (alias->progress == RESOLVING) {
        alias->progress = FAILED;
        FAIL(scope, location, "the type '%s' is defined in terms of itself", alias->source->name);
    }
    Scope outermost = outermost_scope(scope, alias->file != NULL);
    alias->progress = RESOLVING;
    TypeInst expansion = check_type_inst(&outermost, alias->source->type, FOR_VALUE, NULL);
    alias->progress = UNRESOLVED;
    return expansion;
}

static Domain *field_domain(TypeInst structure, uint32_t position) {
    return structure.domain ? structure.domain->fields[position] : NULL;
}

static TypeInst structure_of(const Scope *scope, Location location, const TypeInst *fields,
                             uint32_t count, FieldOrder order) {
    const Type **types = type_list(scope->types, count);
    Domain *domain = new_domain(scope, location);
    domain->fields = SCOPE_ARRAY(scope, Domain *, count);
    bool has_domain = false;
    for (uint32_t i = 0; i < count; i++) {
        TypeInst field = fields[order.origins ? order.origins[i] : i];
        types[i] = field.type;
        domain->fields[i] = field.domain;
        has_domain |= field.domain != NULL;
    }
    const Type *type = type_structure_of(scope->types, count, types, order.names);
    return (TypeInst){type, has_domain ? domain : NULL};
}

static TypeInst concatenate(const Scope *scope, Location location, TypeInst left, TypeInst right) {
    if (!type_is_structure(left.type) || left.type->kind != right.type->kind) {
        FAIL(scope, location, "'++' joins two tuple types or two record types, not '%s' and '%s'",
             type_words(scope, left.type), type_words(scope, right.type));
    }
    TypeInst *fields = SCOPE_ARRAY(scope, TypeInst, left.type->count + right.type->count);
    uint32_t count = 0;
    for (uint32_t i = 0; i < left.type->count; i++) {
        fields[count++] = (TypeInst){left.type->parts[i], field_domain(left, i)};
    }
    for (uint32_t i = 0; i < right.type->count; i++) {
        fields[count++] = (TypeInst){right.type->parts[i], field_domain(right, i)};
    }
    FieldOrder order = merge_field_names(scope, location, left.type, right.type);
    return structure_of(scope, location, fields, count, order);
}

static TypeInst check_type_expression(const Scope *scope, const Ast *ast) {
    require_stack(scope, ast->location);
    Global *alias = find_alias(scope, ast);
    if (alias) return expand_alias(scope, ast->location, alias);
    if (ast->kind == AST_BINARY && ast->operation.op == OP_CONCATENATE) {
        TypeInst left = check_type_expression(scope, ast->operation.left);
        TypeInst right = check_type_expression(scope, ast->operation.right);
        return concatenate(scope, ast->location, left, right);
    }
    return of_values(scope, check_expression(scope, ast));
}

static TypeInst check_variable(const Scope *scope, const AstType *ast, Purpose purpose) {
    const Type *type = bound_type(scope->bindings, ast->name);
    if (!type && !scope->is_lenient) {
        FAIL(scope, ast->location, "a type-inst variable belongs in a polymorphic function");
    }
    if (!type) type = scope->types->integer;
    if (ast->inst != AST_INST_ANY) {
        type = type_with_opt(scope->types, type_par(scope->types, type), false);
    }
    if (purpose != FOR_NEW_VARIABLE || !type->enumeration) return (TypeInst){type, NULL};
    Expr *values = make_global(scope, ast->location, type->enumeration->values);
    return (TypeInst){type, of_values(scope, values).domain};
}

static Expr *check_cardinality(const Scope *scope, const Ast *ast) {
    TypeTable *types = scope->types;
    Expr *cardinality = check_expression(scope, ast);
    bool is_set = cardinality->type->kind == TYPE_SET;
    const Type *wanted = is_set ? type_set_of(types, types->integer) : types->integer;
    return coerce_or_fail(scope, cardinality, type_var(types, wanted), "a cardinality");
}

static TypeInst check_set_type(const Scope *scope, const AstType *ast, Purpose purpose,
                               const Type *inferred) {
    TypeInst set =
        check_type_inst(scope, ast->element, purpose, inferred ? inferred->element : NULL);
    if (!is_par_member(scope, ast->element->location, set.type)) {
        FAIL(scope, ast->element->location, "the members of a set cannot be var or opt");
    }
    set.type = type_set_of(scope->types, set.type);
    if (!ast->expression) return set;
    if (purpose == FOR_SIGNATURE)
        FAIL(scope, ast->location, "a set's cardinality is only allowed in variable declarations");
    if (!set.domain) set.domain = new_domain(scope, ast->location);
    set.domain->cardinality = check_cardinality(scope, ast->expression);
    return set;
}

// The k of k..infinity, or null.
static const Ast *start_of_endless_index(const AstType *ast) {
    const Ast *range = ast->kind == AST_TYPE_EXPRESSION ? ast->expression : NULL;
    if (!range || range->kind != AST_BINARY || range->operation.op != OP_RANGE) return NULL;
    const Ast *lower = range->operation.left, *upper = range->operation.right;
    return lower && lower->kind == AST_INT && (!upper || upper->kind == AST_INFINITY) ? lower
                                                                                      : NULL;
}

// 1..infinity, which makes an array of one dimension a list.
static bool is_endless_index(const Scope *scope, const AstType *ast) {
    const Ast *start = start_of_endless_index(ast);
    if (!start || start->integer == 1) return start != NULL;
    FAIL(scope, ast->location, "an index set with no upper bound must start at 1");
}

// Adds the index's own variable to the scope, if it has one.
static const Type *check_index_type(Scope *scope, const AstType *ast, Purpose purpose,
                                    const Type *inferred, IndexDomain *domain) {
    if (ast->kind == AST_TYPE_INFERRED) return inferred ? inferred : scope->types->integer;
    const Ast *start = start_of_endless_index(ast);
    if (start && !ast->label) {
        *domain = (IndexDomain){.is_endless = true, .start = start->integer};
        return scope->types->integer;
    }
    TypeInst index = check_type_inst(scope, ast, purpose, NULL);
    if (index.type->kind != TYPE_INT || index.type->is_var || index.type->is_opt) {
        FAIL(scope, ast->location, "an index type must be a par int or enum, but this is '%s'",
             type_words(scope, index.type));
    }
    domain->set = index.domain ? index.domain->values : NULL;
    if (!ast->label) return index.type;
    if (purpose == FOR_SIGNATURE || !domain->set) {
        FAIL(scope, ast->location, "only an index set in a variable's declaration can be named");
    }
    domain->is_binding = true;
    domain->slot = add_local(scope, ast->label, index.type)->slot;
    return index.type;
}

// The index types for which the $U of array[$U] stands, if they are several.
static const Type *several_indices(const Scope *scope, const AstType *ast) {
    if (ast->part_count != 1 || ast->parts[0]->kind != AST_TYPE_VARIABLE) return NULL;
    const Type *type = bound_type(scope->bindings, ast->parts[0]->name);
    return type && type->kind == TYPE_TUPLE ? type : NULL;
}

static TypeInst check_array_type(const Scope *scope, const AstType *ast, Purpose purpose,
                                 const Type *inferred) {
    const Type *several = several_indices(scope, ast);
    bool is_list = ast->kind == AST_TYPE_LIST ||
                   (ast->part_count == 1 && is_endless_index(scope, ast->parts[0]));
    uint32_t count = several ? several->count : is_list ? 1 : ast->part_count;
    if (inferred) inferred = type_as_array(scope->types, inferred);
    bool can_infer = inferred && inferred->kind == TYPE_ARRAY && inferred->count == count;
    Domain *domain = new_domain(scope, ast->location);
    domain->indices = SCOPE_ARRAY(scope, IndexDomain, count);
    domain->is_list = is_list;
    bool has_domain = is_list;
    Scope inner = *scope;
    const Type **indices = type_list(scope->types, count);
    for (uint32_t i = 0; i < count; i++) {
        if (several || is_list) {
            indices[i] = several ? several->parts[i] : scope->types->integer;
            continue;
        }
        indices[i] = check_index_type(&inner, ast->parts[i], purpose,
                                      can_infer ? inferred->parts[i] : NULL, &domain->indices[i]);
        has_domain |= domain->indices[i].set || domain->indices[i].is_endless;
    }
    TypeInst element =
        check_type_inst(&inner, ast->element, purpose, can_infer ? inferred->element : NULL);
    domain->element = element.domain;
    const Type *type = type_array_of(scope->types, count, indices, element.type);
    return (TypeInst){type, has_domain || element.domain ? domain : NULL};
}

static TypeInst check_structure_type(const Scope *scope, const AstType *ast, Purpose purpose,
                                     const Type *inferred) {
    uint32_t count = ast->part_count;
    FieldOrder order = {0};
    if (ast->kind == AST_TYPE_RECORD) {
        order.names = SCOPE_ARRAY(scope, const char *, count);
        for (uint32_t i = 0; i < count; i++) order.names[i] = ast->parts[i]->label;
        order.origins = sort_field_names(scope, ast->location, order.names, count);
    }
    bool can_infer = inferred && type_is_structure(inferred) && inferred->count == count;
    TypeInst *fields = SCOPE_ARRAY(scope, TypeInst, count);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t origin = order.origins ? order.origins[i] : i;
        fields[origin] = check_type_inst(scope, ast->parts[origin], purpose,
                                         can_infer ? inferred->parts[i] : NULL);
    }
    return structure_of(scope, ast->location, fields, count, order);
}

static TypeInst check_base_type(const Scope *scope, const AstType *ast, Purpose purpose,
                                const Type *inferred) {
    switch (ast->kind) {
    case AST_TYPE_BOOL: return (TypeInst){scope->types->boolean, NULL};
    case AST_TYPE_INT: return (TypeInst){scope->types->integer, NULL};
    case AST_TYPE_FLOAT: return (TypeInst){scope->types->real, NULL};
    case AST_TYPE_STRING: return (TypeInst){scope->types->string, NULL};
    case AST_TYPE_ANN: return (TypeInst){scope->types->annotation, NULL};
    case AST_TYPE_EXPRESSION: return check_type_expression(scope, ast->expression);
    case AST_TYPE_VARIABLE:
    case AST_TYPE_ENUM_VARIABLE: return check_variable(scope, ast, purpose);
    case AST_TYPE_SET: return check_set_type(scope, ast, purpose, inferred);
    case AST_TYPE_ARRAY:
    case AST_TYPE_LIST: return check_array_type(scope, ast, purpose, inferred);
    case AST_TYPE_TUPLE:
    case AST_TYPE_RECORD: return check_structure_type(scope, ast, purpose, inferred);
    case AST_TYPE_CONCATENATION: {
        TypeInst left = check_type_inst(scope, ast->parts[0], purpose, NULL);
        TypeInst right = check_type_inst(scope, ast->parts[1], purpose, NULL);
        return concatenate(scope, ast->location, left, right);
    }
    case AST_TYPE_INFERRED: break;
    }
    if (!inferred) FAIL(scope, ast->location, "this type needs a value to be inferred from");
    return (TypeInst){inferred, NULL};
}

static const Type *apply_inst(const Scope *scope, const AstType *ast, const Type *base) {
    const Type *type = base;
    if (ast->inst == AST_INST_PAR) type = type_par(scope->types, base);
    if (ast->inst == AST_INST_VAR) type = type_var(scope->types, base);
    if (!type) FAIL(scope, ast->location, "'%s' cannot be var", type_words(scope, base));
    if (!ast->is_opt) return type;
    if (!type_can_be_opt(type)) {
        FAIL(scope, ast->location, "'%s' cannot be opt", type_words(scope, type));
    }
    return type_with_opt(scope->types, type, true);
}

TypeInst check_type_inst(const Scope *scope, const AstType *ast, Purpose purpose,
                         const Type *inferred) {
    require_stack(scope, ast->location);
    TypeInst checked = check_base_type(scope, ast, purpose, inferred);
    checked.type = apply_inst(scope, ast, checked.type);
    if (scope->is_output) checked.type = type_par(scope->types, checked.type);
    return checked;
}
