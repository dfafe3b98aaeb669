// Where the items of an earlier array lie in today's. A dimension whose members the file names is
// matched by name. Numbers and positions do not say which item came or went, so any other
// dimension must have kept its size.
#include <string.h>

#include "frontend/earlier/matching.h"
#include "frontend/output/indices.h"

// One dimension as it is written: a key for each index, or else a run of indices.
typedef struct {
    Location location;
    size_t size;
    AstList keys;
    bool has_first; // without it, only positions are known
    int64_t first;
    bool first_is_named; // so the run may lie anywhere in today's dimension
} Axis;

// One dimension of today's array.
typedef struct {
    Range indices;
    const Type *type;
} Dimension;

static Axis axis_of_keys(Matching *matching, Location location, size_t size, AstList keys,
                         const Type *type) {
    Axis axis = {.location = location, .size = size};
    if (keys.count == size) {
        axis.keys = keys;
    } else if (keys.count > 0) {
        axis.has_first = true;
        axis.first_is_named = named_enum(type) && !is_numbered(keys.items[0]);
        axis.first = given_integer(matching, keys.items[0], type);
        warn_of_position(matching, location, type);
    }
    return axis;
}

// A range from 1 is how a size alone is written.
static Axis axis_of_set(Matching *matching, const Ast *set, const Type *type) {
    if (set->kind == AST_SET)
        return axis_of_keys(matching, set->location, set->list.count, set->list, type);
    bool is_of_numbers =
        is_range(set) && is_numbered(in_dzn_syntax(matching, set->operation.left, type));
    IntSet indices = given_set(matching, set, is_of_numbers ? &(Type){.kind = TYPE_INT} : type);
    if (indices.count > 1) fail_as_other_type(matching, set->location);
    int64_t first = indices.count > 0 ? int_set_lower(indices) : 1;
    return (Axis){.location = set->location,
                  .size = int_set_size(indices),
                  .has_first = first != 1 || !is_of_numbers,
                  .first = first,
                  .first_is_named = named_enum(type) && is_range(set) && !is_of_numbers};
}

// The members of the enum, if the earlier solution lists them as data would.
static AstList earlier_members(const Matching *matching, const Type *type) {
    const Declaration *values = type->enumeration ? type->enumeration->values : NULL;
    const Ast *members = values ? matching->given[values->slot] : NULL;
    if (members) members = in_dzn_syntax(matching, members, values->type);
    return members && members->kind == AST_SET ? members->list : (AstList){0};
}

static bool names_members(const Matching *matching, AstList keys, const Type *type) {
    for (uint32_t i = 0; i < keys.count && named_enum(type); i++) {
        if (!is_numbered(in_dzn_syntax(matching, keys.items[i], type))) return true;
    }
    return false;
}

static _Noreturn void fail_as_other_size(const Matching *matching, Location location, size_t size,
                                         size_t today, const Type *type) {
    Text *remedy = call_text(&matching->call);
    const Enum *enumeration = named_enum(type);
    if (enumeration) {
        text_append_format(remedy, "add to it the members that '%s' had, as data gives them",
                           enumeration->name);
    } else {
        text_append(remedy, "delete those that are gone, and write _ or null for new ones");
    }
    matching_fail(matching, location,
                  "'%s' had %zu items here and has %zu now, and the warm start does not name them, "
                  "so it is unknown which are which: %s",
                  matching->name, size, today, remedy->items);
}

static size_t offset_of(int64_t index, Range indices) {
    bool is_inside = index >= indices.lower && index <= indices.upper;
    return is_inside ? (size_t)index - (size_t)indices.lower : SIZE_MAX;
}

// For each index of the axis, how far into today's dimension it lies, or SIZE_MAX.
static const size_t *offsets_of(Matching *matching, Axis axis, Dimension today) {
    AstList members = earlier_members(matching, today.type);
    if (axis.keys.count == 0 && !axis.has_first && members.count == axis.size) axis.keys = members;
    if (!axis.first_is_named && !names_members(matching, axis.keys, today.type)) {
        size_t size = range_size(today.indices);
        if (axis.size != size)
            fail_as_other_size(matching, axis.location, axis.size, size, today.type);
        warn_of_position(matching, axis.location, today.type);
    }
    size_t *offsets = ARENA_ARRAY(matching->call.arena, size_t, axis.size);
    uint64_t first = (uint64_t)(axis.has_first ? axis.first : today.indices.lower);
    for (size_t i = 0; i < axis.size; i++) {
        int64_t index = axis.keys.count > 0
                            ? given_integer(matching, axis.keys.items[i], today.type)
                            : (int64_t)(first + i);
        offsets[i] = offset_of(index, today.indices);
    }
    return offsets;
}

// Moves a position one dimension inwards.
static size_t refined(size_t position, Range indices, size_t offset) {
    return position == SIZE_MAX || offset == SIZE_MAX ? SIZE_MAX
                                                      : position * range_size(indices) + offset;
}

// A literal, or a call such as array2d with the literal as its last argument.
typedef struct {
    Location location;
    const AstArray *literal;
    AstList index_sets;
    uint32_t dimension_count;
} Shape;

static Shape shape_of(const Matching *matching, const Ast *ast) {
    Shape shape = {.location = ast->location};
    bool is_reshaped = ast->kind == AST_CALL && ast->call->arguments.count > 0 &&
                       strncmp(ast->call->name, "array", strlen("array")) == 0;
    if (is_reshaped) {
        shape.index_sets = ast->call->arguments;
        ast = shape.index_sets.items[--shape.index_sets.count];
    }
    if (ast->kind != AST_ARRAY) fail_as_other_type(matching, ast->location);
    shape.literal = ast->array;
    shape.dimension_count =
        shape.index_sets.count > 0 ? shape.index_sets.count : ast->array->dimension_count;
    return shape;
}

static Axis axis_of(Matching *matching, const Shape *shape, uint32_t dimension, const Type *type) {
    if (shape->index_sets.count > 0)
        return axis_of_set(matching, shape->index_sets.items[dimension], type);
    const AstArray *literal = shape->literal;
    AstList keys = dimension == 0 ? literal->keys : literal->column_keys;
    return axis_of_keys(matching, shape->location, literal->sizes[dimension], keys, type);
}

static void place_by_axes(Matching *matching, const Shape *shape, const Array *today,
                          const Type *type, size_t *positions) {
    size_t count = shape->literal->count;
    size_t stride = count;
    for (uint32_t i = 0; i < today->dimension_count; i++) {
        Axis axis = axis_of(matching, shape, i, type->parts[i]);
        bool is_last = i + 1 == today->dimension_count;
        if (axis.size == 0 || stride % axis.size != 0 || (is_last && stride != axis.size)) {
            matching_fail(matching, shape->location,
                          "today these index sets do not hold %zu items: list the members that "
                          "they had, as in {A, B, C}",
                          count);
        }
        stride /= axis.size;
        const size_t *offsets =
            offsets_of(matching, axis, (Dimension){today->index_sets[i], type->parts[i]});
        for (size_t k = 0; k < count; k++)
            positions[k] =
                refined(positions[k], today->index_sets[i], offsets[k / stride % axis.size]);
    }
}

// As in [(A, 1): 5, (B, 2): 7].
static void place_by_tuples(Matching *matching, AstList keys, const Array *today, const Type *type,
                            size_t *positions) {
    for (uint32_t k = 0; k < keys.count; k++) {
        const Ast *key = keys.items[k];
        if (key->kind != AST_TUPLE || key->list.count != today->dimension_count)
            fail_as_other_type(matching, key->location);
        for (uint32_t i = 0; i < today->dimension_count; i++) {
            int64_t index = given_integer(matching, key->list.items[i], type->parts[i]);
            Range indices = today->index_sets[i];
            positions[k] = refined(positions[k], indices, offset_of(index, indices));
        }
    }
}

// One side is a flat list of all the other's items, as FlatZinc's arrays are.
static void place_in_order(Matching *matching, const Shape *shape, const Array *today,
                           const Type *type, size_t *positions) {
    size_t count = shape->literal->count;
    bool is_flat = shape->dimension_count == 1 || today->dimension_count == 1;
    if (!is_flat || shape->literal->keys.count > 0 || shape->literal->column_keys.count > 0)
        fail_as_other_type(matching, shape->location);
    if (count != today->count)
        fail_as_other_size(matching, shape->location, count, today->count,
                           &(Type){.kind = TYPE_INT});
    for (uint32_t i = 0; i < today->dimension_count; i++)
        warn_of_position(matching, shape->location, type->parts[i]);
    for (size_t k = 0; k < count; k++) positions[k] = k;
}

static void refuse_repeats(const Matching *matching, Location location, const GivenArray *given,
                           size_t today_count) {
    bool *is_taken = ARENA_ARRAY(matching->call.arena, bool, today_count);
    for (uint32_t k = 0; k < given->count; k++) {
        if (given->positions[k] == SIZE_MAX) continue;
        if (is_taken[given->positions[k]])
            matching_fail(matching, location, "this gives an index of '%s' twice", matching->name);
        is_taken[given->positions[k]] = true;
    }
}

GivenArray given_array(Matching *matching, const Ast *ast, const Array *today, const Type *type) {
    Shape shape = shape_of(matching, ast);
    const AstArray *literal = shape.literal;
    if (literal->count == 0 || today->count == 0) return (GivenArray){0};
    GivenArray given = {literal->count, literal->items, literal->integers,
                        ARENA_ARRAY(matching->call.arena, size_t, literal->count)};
    if (shape.dimension_count == today->dimension_count) {
        place_by_axes(matching, &shape, today, type, given.positions);
    } else if (literal->keys.count == literal->count) {
        place_by_tuples(matching, literal->keys, today, type, given.positions);
    } else {
        place_in_order(matching, &shape, today, type, given.positions);
    }
    refuse_repeats(matching, shape.location, &given, today->count);
    return given;
}
