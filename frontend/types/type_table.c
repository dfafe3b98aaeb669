#include "frontend/types/type_table.h"

#include <string.h>

#include "base/hash.h"

static uint64_t hash_type(const Type *type) {
    uint64_t hash = (uint64_t)type->kind << 2 | (uint64_t)type->is_var << 1 | type->is_opt;
    hash = hash_combine(hash, (uintptr_t)type->enumeration);
    hash = hash_combine(hash, (uintptr_t)type->element);
    for (uint32_t i = 0; i < type->count; i++) {
        hash = hash_combine(hash, (uintptr_t)type->parts[i]);
        if (type->names) hash ^= hash_bytes(type->names[i], strlen(type->names[i]));
    }
    return hash;
}

static bool same_shape(const Type *left, const Type *right) {
    if (left->kind != right->kind || left->is_var != right->is_var ||
        left->is_opt != right->is_opt || left->enumeration != right->enumeration ||
        left->element != right->element || left->count != right->count) {
        return false;
    }
    for (uint32_t i = 0; i < left->count; i++) {
        if (left->parts[i] != right->parts[i]) return false;
        if (left->names && strcmp(left->names[i], right->names[i]) != 0) return false;
    }
    return true;
}

static void inherit(Type *type, const Type *inner) {
    type->has_var |= inner->has_var;
    type->has_opt |= inner->has_opt;
    type->has_bottom |= inner->has_bottom;
    if (inner->depth >= type->depth) type->depth = inner->depth + 1;
}

static const Type *keep(Arena *arena, const Type *shape) {
    Type *type = arena_copy(arena, shape, 1, sizeof *shape);
    type->has_var = type->is_var;
    type->has_opt = type->is_opt;
    type->has_bottom = type->kind == TYPE_BOTTOM;
    type->depth = 0;
    if (type->element) inherit(type, type->element);
    for (uint32_t i = 0; i < type->count; i++) inherit(type, type->parts[i]);
    if (type->parts) type->parts = arena_copy(arena, type->parts, type->count, sizeof(Type *));
    if (type->names) type->names = arena_copy(arena, type->names, type->count, sizeof(char *));
    return type;
}

const Type *type_intern(TypeTable *table, Type shape) {
    int64_t hash = (int64_t)hash_type(&shape);
    for (uint32_t rank = 0;; rank++) {
        uint32_t position = pair_map_get(&table->positions, rank, hash);
        if (position == PAIR_MAP_ABSENT) {
            pair_map_put(&table->positions, rank, hash, (uint32_t)table->all.count);
            VEC_PUSH(&table->all, keep(table->arena, &shape));
            return VEC_LAST(&table->all);
        }
        if (same_shape(table->all.items[position], &shape)) return table->all.items[position];
    }
}

void type_table_init(TypeTable *table, Arena *arena) {
    *table = (TypeTable){.arena = arena};
    table->bottom = type_intern(table, (Type){.kind = TYPE_BOTTOM});
    table->boolean = type_intern(table, (Type){.kind = TYPE_BOOL});
    table->integer = type_intern(table, (Type){.kind = TYPE_INT});
    table->real = type_intern(table, (Type){.kind = TYPE_FLOAT});
    table->string = type_intern(table, (Type){.kind = TYPE_STRING});
    table->annotation = type_intern(table, (Type){.kind = TYPE_ANN});
}

void type_table_free(TypeTable *table) {
    VEC_FREE(&table->all);
    pair_map_free(&table->positions);
}

const Type **type_list(TypeTable *table, uint32_t count) {
    return ARENA_ARRAY(table->arena, const Type *, count);
}

const Type *type_of_enum(TypeTable *table, const Enum *enumeration) {
    return type_intern(table, (Type){.kind = TYPE_INT, .enumeration = enumeration});
}

const Type *type_set_of(TypeTable *table, const Type *element) {
    return type_intern(table, (Type){.kind = TYPE_SET, .element = element});
}

const Type *type_array_of(TypeTable *table, uint32_t count, const Type *const *indices,
                          const Type *element) {
    if (!indices) {
        const Type **integers = type_list(table, count);
        for (uint32_t i = 0; i < count; i++) integers[i] = table->integer;
        indices = integers;
    }
    Type shape = {.kind = TYPE_ARRAY, .count = count, .parts = indices, .element = element};
    return type_intern(table, shape);
}

const Type *type_structure_of(TypeTable *table, uint32_t count, const Type *const *fields,
                              const char *const *names) {
    TypeKind kind = names ? TYPE_RECORD : TYPE_TUPLE;
    Type shape = {.kind = kind, .count = count, .parts = fields, .names = names};
    return type_intern(table, shape);
}

const Type *type_with_element(TypeTable *table, const Type *type, const Type *element) {
    Type shape = *type;
    shape.element = element;
    return type->element == element ? type : type_intern(table, shape);
}

static const Type *type_with_parts(TypeTable *table, const Type *type, const Type *const *parts) {
    Type shape = *type;
    shape.parts = parts;
    return type_intern(table, shape);
}

const Type *type_with_opt(TypeTable *table, const Type *type, bool is_opt) {
    Type shape = *type;
    shape.is_opt = is_opt;
    return type->is_opt == is_opt ? type : type_intern(table, shape);
}

const Type *type_with_var(TypeTable *table, const Type *type, bool is_var) {
    Type shape = *type;
    shape.is_var = is_var;
    return type->is_var == is_var ? type : type_intern(table, shape);
}

// Applies `change` to an array's element or to each field. Null if it gives null.
static const Type *change_inside(TypeTable *table, const Type *type,
                                 const Type *(*change)(TypeTable *, const Type *)) {
    if (type->kind == TYPE_ARRAY) {
        const Type *element = change(table, type->element);
        return element ? type_with_element(table, type, element) : NULL;
    }
    const Type **fields = type_list(table, type->count);
    for (uint32_t i = 0; i < type->count; i++) {
        fields[i] = change(table, type->parts[i]);
        if (!fields[i]) return NULL;
    }
    return type_with_parts(table, type, fields);
}

const Type *type_par(TypeTable *table, const Type *type) {
    if (!type->has_var) return type;
    return type->is_var ? type_with_var(table, type, false) : change_inside(table, type, type_par);
}

const Type *type_var(TypeTable *table, const Type *type) {
    switch (type->kind) {
    case TYPE_STRING:
    case TYPE_ANN: return NULL;
    case TYPE_SET:
        if (type->is_opt) return NULL;
        if (type->element->kind == TYPE_BOTTOM) type = type_set_of(table, table->integer);
        return type->element->kind == TYPE_INT ? type_with_var(table, type, true) : NULL;
    case TYPE_ARRAY:
    case TYPE_TUPLE:
    case TYPE_RECORD: return type->is_opt ? NULL : change_inside(table, type, type_var);
    default: return type_with_var(table, type, true);
    }
}
