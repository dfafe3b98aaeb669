// Makes and interns types. The table copies what it keeps of its arguments, except field names.
#ifndef FRONTEND_TYPES_TYPE_TABLE_H
#define FRONTEND_TYPES_TYPE_TABLE_H

#include "base/arena.h"
#include "base/pair_map.h"
#include "frontend/types/type.h"

typedef struct {
    Arena *arena;
    VEC(const Type *) all;
    PairMap positions; // from a rank among equal hashes, and the hash, to a position in `all`
    const Type *bottom, *boolean, *integer, *real, *string, *annotation;
} TypeTable;

void type_table_init(TypeTable *table, Arena *arena);
void type_table_free(TypeTable *table);

// The type with the fields of `shape`; those that are derived from others need not be set.
const Type *type_intern(TypeTable *table, Type shape);

const Type *type_of_enum(TypeTable *table, const Enum *enumeration);
const Type *type_set_of(TypeTable *table, const Type *element);
// Null `indices` are all int.
const Type *type_array_of(TypeTable *table, uint32_t count, const Type *const *indices,
                          const Type *element);
// A record if it has `names`, which are sorted, and otherwise a tuple.
const Type *type_structure_of(TypeTable *table, uint32_t count, const Type *const *fields,
                              const char *const *names);

const Type *type_with_element(TypeTable *table, const Type *type, const Type *element);
// These two change only the outermost level.
const Type *type_with_opt(TypeTable *table, const Type *type, bool is_opt);
const Type *type_with_var(TypeTable *table, const Type *type, bool is_var);

// With no var at any depth.
const Type *type_par(TypeTable *table, const Type *type);
// With var at every depth; null if some part cannot be var.
const Type *type_var(TypeTable *table, const Type *type);

// Room for `count` types, to fill and pass to the functions above.
const Type **type_list(TypeTable *table, uint32_t count);

#endif
