// Infers type-inst variables from arguments. A variable is bound to the common type of all that it
// meets: `any $T` then stands for that type, and `$T` for its par and present form.
#include <string.h>

#include "frontend/types/functions.h"

typedef struct {
    const Scope *scope;
    Binding **bindings;
} Binder;

const Type *bound_type(const Binding *bindings, const char *name) {
    for (; bindings; bindings = bindings->next) {
        if (strcmp(bindings->name, name) == 0) return bindings->type;
    }
    return NULL;
}

bool same_bindings(const Binding *left, const Binding *right) {
    for (; left && right; left = left->next, right = right->next) {
        if (left->type != right->type || left->name != right->name) return false;
    }
    return left == right;
}

static bool widen(Binder binder, const char *name, const Type *type, bool may_mix_enums) {
    for (Binding *binding = *binder.bindings; binding; binding = binding->next) {
        if (strcmp(binding->name, name) != 0) continue;
        binding->mixes_enums |= !may_mix_enums && enums_clash(binding->type, type);
        binding->type = common_type(binder.scope->types, binding->type, type);
        return binding->type != NULL;
    }
    Binding *binding = SCOPE_NEW(binder.scope, Binding);
    *binding = (Binding){name, type, .next = *binder.bindings};
    *binder.bindings = binding;
    return true;
}

// The type that the variable takes from an argument; null if it cannot take one.
static const Type *contribution(TypeTable *types, const AstType *pattern, const Type *type) {
    if (pattern->inst != AST_INST_ANY) type = type_with_opt(types, type_par(types, type), false);
    if (pattern->kind == AST_TYPE_ENUM_VARIABLE) {
        if (type->kind > TYPE_INT) return NULL;
        if (type->kind == TYPE_BOOL) type = common_type(types, type, types->integer);
    }
    return type;
}

static uint32_t bind_variable(Binder binder, const AstType *pattern, const Type *type) {
    type = contribution(binder.scope->types, pattern, type);
    if (!type) return COST_IMPOSSIBLE;
    // A variable that meets only bottom is left unbound, and is then int.
    bool says_nothing = type->kind == TYPE_BOTTOM && pattern->inst != AST_INST_ANY;
    if (!says_nothing && !widen(binder, pattern->name, type, binder.scope->is_lenient)) {
        return COST_IMPOSSIBLE;
    }
    if (pattern->kind == AST_TYPE_ENUM_VARIABLE) return COST_ENUM_VARIABLE;
    return pattern->inst == AST_INST_ANY ? COST_ANY_VARIABLE : COST_TYPE_VARIABLE;
}

static bool is_variable(const AstType *pattern) {
    return pattern->kind == AST_TYPE_VARIABLE || pattern->kind == AST_TYPE_ENUM_VARIABLE;
}

static uint32_t bind(Binder binder, const AstType *pattern, const Type *type);

static uint32_t bind_array(Binder binder, const AstType *pattern, const Type *type) {
    TypeTable *types = binder.scope->types;
    type = type_as_array(types, type);
    if (type->kind != TYPE_ARRAY) return COST_IMPOSSIBLE;
    uint32_t cost = bind(binder, pattern->element, type->element);
    if (pattern->part_count == 1 && pattern->parts[0]->kind == AST_TYPE_VARIABLE) {
        const Type *indices = type->count == 1
                                  ? type->parts[0]
                                  : type_structure_of(types, type->count, type->parts, NULL);
        bool agrees = widen(binder, pattern->parts[0]->name, indices, true);
        return add_costs(cost, agrees ? COST_TYPE_VARIABLE : COST_IMPOSSIBLE);
    }
    for (uint32_t i = 0; i < pattern->part_count && pattern->part_count == type->count; i++) {
        if (!is_variable(pattern->parts[i])) continue;
        bool agrees = widen(binder, pattern->parts[i]->name, type->parts[i], true);
        cost = add_costs(cost, agrees ? COST_ENUM_VARIABLE : COST_IMPOSSIBLE);
    }
    return cost;
}

static uint32_t bind_structure(Binder binder, const AstType *pattern, const Type *type) {
    TypeKind kind = pattern->kind == AST_TYPE_TUPLE ? TYPE_TUPLE : TYPE_RECORD;
    if (type->kind != kind || type->count != pattern->part_count) return COST_IMPOSSIBLE;
    uint32_t cost = 0;
    for (uint32_t i = 0; i < type->count; i++) {
        const AstType *field = pattern->parts[i];
        uint32_t position = type->names ? 0 : i;
        while (type->names && strcmp(type->names[position], field->label) != 0) {
            if (++position == type->count) return COST_IMPOSSIBLE;
        }
        cost = add_costs(cost, bind(binder, field, type->parts[position]));
    }
    return cost;
}

// Whether `var` and `opt` can be applied to what the pattern stands for.
static bool allows_inst(TypeTable *types, const AstType *pattern, const Type *type) {
    type = type_with_opt(types, type_par(types, type), false);
    if (pattern->inst == AST_INST_VAR) type = type_var(types, type);
    return type && (!pattern->is_opt || type_can_be_opt(type));
}

static uint32_t bind(Binder binder, const AstType *pattern, const Type *type) {
    if (!mentions_type_variable(pattern)) return 0;
    if (!allows_inst(binder.scope->types, pattern, type)) return COST_IMPOSSIBLE;
    if (is_variable(pattern)) return bind_variable(binder, pattern, type);
    if (type->kind == TYPE_BOTTOM) return 0;
    switch (pattern->kind) {
    case AST_TYPE_SET:
        if (type->kind != TYPE_SET) return COST_IMPOSSIBLE;
        return bind(binder, pattern->element, type->element);
    case AST_TYPE_ARRAY:
    case AST_TYPE_LIST: return bind_array(binder, pattern, type);
    case AST_TYPE_TUPLE:
    case AST_TYPE_RECORD: return bind_structure(binder, pattern, type);
    default: return 0;
    }
}

uint32_t bind_parameter(const Scope *scope, Binding **bindings, const AstType *pattern,
                        const Type *type) {
    if (type->kind != TYPE_ARRAY || !is_variable(pattern)) {
        return bind((Binder){scope, bindings}, pattern, type);
    }
    // Only `any $T` stands for a whole array, and only where no array parameter would do.
    if (pattern->inst != AST_INST_ANY) return COST_IMPOSSIBLE;
    return add_costs(bind((Binder){scope, bindings}, pattern, type), COST_TO_ENUM);
}
