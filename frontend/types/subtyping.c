#include "frontend/types/subtyping.h"

#include <string.h>

static bool is_number(const Type *type) {
    return type->kind == TYPE_BOOL || type->kind == TYPE_INT || type->kind == TYPE_FLOAT;
}

static bool is_plain_set(const Type *type) {
    return type->kind == TYPE_SET && !type->is_var && !type->is_opt;
}

// The type of [], which fits any number of dimensions.
static bool is_empty_array(const Type *type) {
    return type->kind == TYPE_ARRAY && type->count == 1 && type->element->kind == TYPE_BOTTOM &&
           !type->has_var && !type->has_opt;
}

static bool have_same_fields(const Type *left, const Type *right) {
    if (left->kind != right->kind || left->count != right->count) return false;
    for (uint32_t i = 0; left->names && i < left->count; i++) {
        if (strcmp(left->names[i], right->names[i]) != 0) return false;
    }
    return true;
}

static uint32_t number_cost(const Type *from, const Type *to, bool is_lenient) {
    if (!is_number(to) || from->kind > to->kind) return COST_IMPOSSIBLE;
    uint32_t cost = 0;
    if (from->kind == TYPE_BOOL && to->kind != TYPE_BOOL) cost += COST_BOOL_TO_INT;
    if (from->kind != TYPE_FLOAT && to->kind == TYPE_FLOAT) cost += COST_INT_TO_FLOAT;
    if (from->enumeration == to->enumeration) return cost;
    if (!to->enumeration) return cost + COST_ENUM_TO_INT;
    return is_lenient ? cost + COST_TO_ENUM : COST_IMPOSSIBLE;
}

static uint32_t array_cost(const Type *from, const Type *to, bool is_lenient) {
    if (to->kind != TYPE_ARRAY) return COST_IMPOSSIBLE;
    uint32_t cost = coercion_cost(from->element, to->element, is_lenient);
    if (from->count != to->count) {
        return is_empty_array(from) ? add_costs(cost, COST_SET_TO_ARRAY) : COST_IMPOSSIBLE;
    }
    for (uint32_t i = 0; i < from->count; i++) {
        bool may_gain_enum = is_lenient || !from->parts[i]->enumeration;
        cost = add_costs(cost, coercion_cost(from->parts[i], to->parts[i], may_gain_enum));
    }
    return cost;
}

static uint32_t set_cost(const Type *from, const Type *to, bool is_lenient) {
    if (to->kind == TYPE_SET) return coercion_cost(from->element, to->element, is_lenient);
    if (to->kind != TYPE_ARRAY || to->count != 1 || !is_plain_set(from)) return COST_IMPOSSIBLE;
    if (from->element->kind == TYPE_FLOAT) return COST_IMPOSSIBLE;
    return add_costs(COST_SET_TO_ARRAY, coercion_cost(from->element, to->element, is_lenient));
}

static uint32_t structure_cost(const Type *from, const Type *to, bool is_lenient) {
    if (!have_same_fields(from, to)) return COST_IMPOSSIBLE;
    uint32_t cost = 0;
    for (uint32_t i = 0; i < from->count; i++) {
        cost = add_costs(cost, coercion_cost(from->parts[i], to->parts[i], is_lenient));
    }
    return cost;
}

// Where nothing says more, int is the likeliest type.
static uint32_t bottom_cost(const Type *to) {
    if (to->kind == TYPE_BOTTOM) return 0;
    if (to->kind == TYPE_INT) return 1;
    return to->kind == TYPE_BOOL ? 2 : COST_TO_ENUM;
}

static uint32_t kind_cost(const Type *from, const Type *to, bool is_lenient) {
    switch (from->kind) {
    case TYPE_BOTTOM: return bottom_cost(to);
    case TYPE_STRING:
    case TYPE_ANN: return from->kind == to->kind ? 0 : COST_IMPOSSIBLE;
    case TYPE_SET: return set_cost(from, to, is_lenient);
    case TYPE_ARRAY: return array_cost(from, to, is_lenient);
    case TYPE_TUPLE:
    case TYPE_RECORD: return structure_cost(from, to, is_lenient);
    default: return number_cost(from, to, is_lenient);
    }
}

uint32_t coercion_cost(const Type *from, const Type *to, bool is_lenient) {
    if (from == to) return 0;
    if ((from->is_opt && !to->is_opt) || (from->is_var && !to->has_var)) return COST_IMPOSSIBLE;
    uint32_t cost = kind_cost(from, to, is_lenient);
    if (to->is_var && !from->is_var) cost = add_costs(cost, COST_TO_VAR);
    if (to->is_opt && !from->is_opt) cost = add_costs(cost, COST_TO_OPT);
    return cost;
}

bool coercion_changes_value(const Type *from, const Type *to) {
    if (from == to) return false;
    if (from->kind != to->kind || from->count != to->count) return true;
    if (from->element) return coercion_changes_value(from->element, to->element);
    for (uint32_t i = 0; i < from->count; i++) {
        if (coercion_changes_value(from->parts[i], to->parts[i])) return true;
    }
    return false;
}

const Type *coerced_type(TypeTable *table, const Type *from, const Type *to) {
    if (from->kind == TYPE_BOTTOM) {
        return from->is_var ? to : type_with_opt(table, type_par(table, to), from->is_opt);
    }
    Type shape = *to;
    shape.is_var = from->is_var;
    shape.is_opt = from->is_opt;
    if (to->element) shape.element = coerced_type(table, from->element, to->element);
    if (type_is_structure(to)) {
        const Type **fields = type_list(table, to->count);
        for (uint32_t i = 0; i < to->count; i++) {
            fields[i] = coerced_type(table, from->parts[i], to->parts[i]);
        }
        shape.parts = fields;
    }
    return type_intern(table, shape);
}

const Type *type_as_array(TypeTable *table, const Type *type) {
    return is_plain_set(type) ? type_array_of(table, 1, &table->integer, type->element) : type;
}

bool type_can_be_opt(const Type *type) {
    if (type->kind == TYPE_ARRAY) return false;
    return !type->has_var || is_number(type) || type->kind == TYPE_BOTTOM;
}

bool type_contains_array(const Type *type) {
    if (type->kind == TYPE_ARRAY) return true;
    for (uint32_t i = 0; i < type->count; i++) {
        if (type_contains_array(type->parts[i])) return true;
    }
    return false;
}

// For two sets, arrays or structures of one shape.
static const Type *common_inside(TypeTable *table, const Type *left, const Type *right) {
    Type shape = {.kind = left->kind, .count = left->count, .names = left->names};
    if (left->element) {
        shape.element = common_type(table, left->element, right->element);
        if (!shape.element) return NULL;
    }
    const Type **parts = left->count > 0 ? type_list(table, left->count) : NULL;
    for (uint32_t i = 0; i < left->count; i++) {
        parts[i] = common_type(table, left->parts[i], right->parts[i]);
        if (!parts[i]) return NULL;
    }
    shape.parts = parts;
    return type_intern(table, shape);
}

// Leaves the outermost var and opt to the caller.
static const Type *common_kind(TypeTable *table, const Type *left, const Type *right) {
    if (left->kind == TYPE_BOTTOM) return right;
    if (right->kind == TYPE_BOTTOM) return left;
    if (is_number(left) && is_number(right)) {
        if (left->kind == TYPE_FLOAT || right->kind == TYPE_FLOAT) return table->real;
        bool agree = left->kind == right->kind && left->enumeration == right->enumeration;
        return agree ? left : table->integer;
    }
    if (left->kind == TYPE_ARRAY || right->kind == TYPE_ARRAY) {
        left = type_as_array(table, left);
        right = type_as_array(table, right);
        if (left->kind != right->kind) return NULL;
        if (is_empty_array(left)) return right;
        if (is_empty_array(right)) return left;
    }
    return have_same_fields(left, right) ? common_inside(table, left, right) : NULL;
}

const Type *common_type(TypeTable *table, const Type *left, const Type *right) {
    if (left == right) return left;
    const Type *common = common_kind(table, left, right);
    if (common && (left->is_var || right->is_var)) common = type_var(table, common);
    if (!common || !(left->is_opt || right->is_opt)) return common;
    return type_can_be_opt(common) ? type_with_opt(table, common, true) : NULL;
}

bool enums_clash(const Type *left, const Type *right) {
    if (left->enumeration && right->enumeration) return left->enumeration != right->enumeration;
    if (left->element && right->element) return enums_clash(left->element, right->element);
    if (!type_is_structure(left) || !have_same_fields(left, right)) return false;
    for (uint32_t i = 0; i < left->count; i++) {
        if (enums_clash(left->parts[i], right->parts[i])) return true;
    }
    return false;
}
