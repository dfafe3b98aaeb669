// Reads JSON data by the declared type: an array may be a set, a tuple or some dimensions, and a
// string may be an enum's member. Arrays take the declared index sets.
#include "frontend/types/json_data.h"

#include "frontend/types/expressions.h"
#include "frontend/types/functions.h"

static _Noreturn void fail_mismatch(const Scope *scope, const Json *json, const Type *type) {
    FAIL(scope, json->location, "expected a value of type '%s', but this is %s",
         type_words(scope, type), json_kind_words(json->kind));
}

static Expr *read_scalar(const Scope *scope, const Json *json, const Type *type) {
    Expr *value;
    if (json->kind == JSON_BOOLEAN) {
        value = make_bool(scope, json->location, json->boolean);
    } else if (json->kind == JSON_INTEGER) {
        value = make_int(scope, json->location, json->integer);
        if (type->enumeration) value->type = type_of_enum(scope->types, type->enumeration);
    } else if (json->kind == JSON_FLOAT) {
        value = make_float(scope, json->location, json->real);
    } else if (json->kind == JSON_STRING && type->kind == TYPE_STRING) {
        value = make_string(scope, json->location, json->string, json->count);
    } else if (type->kind == TYPE_ANN || type->kind == TYPE_INT) {
        value = check_expression(scope, enum_member_from_json(scope, json));
    } else {
        fail_mismatch(scope, json, type);
    }
    return coerce_or_fail(scope, value, type, "this value");
}

// Halves the list, so that the tree stays shallow.
static Expr *unite(const Scope *scope, Expr **sets, uint32_t count) {
    if (count == 1) return sets[0];
    Expr *left = unite(scope, sets, count / 2);
    Expr *right = unite(scope, sets + count / 2, count - count / 2);
    return make_binary(scope, OP_UNION, left, right, left->type);
}

// An item is a member, or a range [lower, upper].
static Expr *read_set(const Scope *scope, const Json *json, const Type *declared) {
    const Json *items = json_set_items(json);
    if (!items) fail_mismatch(scope, json, declared);
    const Type *member = declared->element, *type = type_set_of(scope->types, member);
    Expr *singles = make_node(scope, EXPR_SET, json->location, type);
    singles->list.items = make_list(scope, items->count).items;
    ExprList sets = {make_list(scope, items->count + 1).items, 1};
    sets.items[0] = singles;
    for (uint32_t i = 0; i < items->count; i++) {
        const Json *item = &items->items[i];
        if (item->kind == JSON_ARRAY && item->count == 2) {
            Expr *lower = read_scalar(scope, &item->items[0], member);
            Expr *upper = read_scalar(scope, &item->items[1], member);
            sets.items[sets.count++] = make_binary(scope, OP_RANGE, lower, upper, type);
        } else {
            singles->list.items[singles->list.count++] = read_scalar(scope, item, member);
        }
    }
    return unite(scope, sets.items, sets.count);
}

// An opt field that is left out is null.
static Json named_field(const Scope *scope, const Json *json, const Type *type, uint32_t position) {
    const Json *field = json_member(json, type->names[position]);
    if (field) return *field;
    if (type->parts[position]->is_opt) return (Json){.kind = JSON_NULL, .location = json->location};
    FAIL(scope, json->location, "this lacks the field '%s'", type->names[position]);
}

static Expr *read_structure(const Scope *scope, const Json *json, TypeInst declared) {
    const Type *type = declared.type;
    if (json->kind != (type->names ? JSON_OBJECT : JSON_ARRAY)) fail_mismatch(scope, json, type);
    if (json->count > type->count || (json->count < type->count && !type->names)) {
        FAIL(scope, json->location, "'%s' has %u fields, but this has %u", type_words(scope, type),
             type->count, json->count);
    }
    ExprList fields = make_list(scope, type->count);
    for (uint32_t i = 0; i < type->count; i++) {
        Json field = type->names ? named_field(scope, json, type, i) : json->items[i];
        Domain *domain = declared.domain ? declared.domain->fields[i] : NULL;
        fields.items[i] = check_json(scope, &field, (TypeInst){type->parts[i], domain});
    }
    return make_structure(scope, json->location, fields, type->names);
}

// The elements of nested JSON arrays, row by row.
typedef struct {
    uint32_t depth;
    uint32_t *sizes;
    const Json **elements; // null to count only
    uint32_t count;
} Grid;

static void gather_elements(const Scope *scope, const Json *json, uint32_t level, Grid *grid) {
    if (level == grid->depth) {
        if (grid->elements) grid->elements[grid->count] = json;
        grid->count++;
        return;
    }
    if (json->kind != JSON_ARRAY || json->count != grid->sizes[level]) {
        FAIL(scope, json->location, "expected an array of length %u, as the first such is",
             grid->sizes[level]);
    }
    for (uint32_t i = 0; i < json->count; i++) {
        gather_elements(scope, &json->items[i], level + 1, grid);
    }
}

// The nesting is as deep as the dimensions are many, or else the array is read as a flat one.
static Grid read_grid(const Scope *scope, const Json *json, uint32_t dimensions) {
    Grid grid = {.sizes = SCOPE_ARRAY(scope, uint32_t, dimensions)};
    const Json *first = json;
    while (first && grid.depth < dimensions && first->kind == JSON_ARRAY) {
        grid.sizes[grid.depth++] = first->count;
        first = first->count > 0 ? first->items : NULL;
    }
    if (first && grid.depth < dimensions) grid.depth = 1;
    gather_elements(scope, json, 0, &grid);
    grid.elements = SCOPE_ARRAY(scope, const Json *, grid.count);
    grid.count = 0;
    gather_elements(scope, json, 0, &grid);
    return grid;
}

static Expr *read_elements(const Scope *scope, Location location, Grid grid, TypeInst element) {
    bool are_integers = element.type->kind == TYPE_INT && grid.count > 0;
    for (uint32_t i = 0; i < grid.count && are_integers; i++) {
        are_integers = grid.elements[i]->kind == JSON_INTEGER;
    }
    const Type *type = type_par(scope->types, element.type);
    if (are_integers) {
        int64_t *integers = SCOPE_ARRAY(scope, int64_t, grid.count);
        for (uint32_t i = 0; i < grid.count; i++) integers[i] = grid.elements[i]->integer;
        Expr *packed = make_array(scope, location, (ExprList){NULL, grid.count}, type);
        packed->array->integers = integers;
        return packed;
    }
    ExprList items = make_list(scope, grid.count);
    for (uint32_t i = 0; i < grid.count; i++) {
        items.items[i] = check_json(scope, grid.elements[i], element);
    }
    return make_array(scope, location, items, type);
}

static Expr *range_of_size(const Scope *scope, Expr *first, Expr *size) {
    const Type *integer = scope->types->integer;
    Expr *before =
        make_binary(scope, OP_MINUS, first, make_int(scope, first->location, 1), integer);
    Expr *last = make_binary(scope, OP_PLUS, before, size, integer);
    return make_binary(scope, OP_RANGE, first, last, type_set_of(scope->types, integer));
}

static Expr *declared_index_set(TypeInst declared, uint32_t dimension) {
    return declared.domain ? declared.domain->indices[dimension].set : NULL;
}

// For flat data, the size that the declared index sets leave for the one that is not declared.
static Expr *remaining_size(const Scope *scope, Location location, Grid grid, TypeInst declared) {
    Expr *size = make_int(scope, location, grid.count);
    for (uint32_t i = 0; i < declared.type->count && grid.count > 0; i++) {
        Expr *set = declared_index_set(declared, i);
        if (!set) continue;
        Expr *divisor = call_library(scope, location, "card", 1, &set);
        size = make_binary(scope, OP_DIV, size, divisor, scope->types->integer);
    }
    return size;
}

// Nested data keeps its own sizes, so that a wrong shape is reported and never rearranged.
static Expr *index_set_for(const Scope *scope, Location location, Grid grid, TypeInst declared,
                           uint32_t dimension) {
    Expr *set = declared_index_set(declared, dimension);
    bool is_nested = grid.depth == declared.type->count;
    if (set && (!is_nested || grid.depth == 1 || grid.count == 0)) return set;
    const IndexDomain *index = declared.domain ? &declared.domain->indices[dimension] : NULL;
    Expr *first = set ? call_library(scope, location, "min", 1, &set)
                      : make_int(scope, location, index && index->is_endless ? index->start : 1);
    Expr *size = is_nested ? make_int(scope, location, grid.sizes[dimension])
                           : remaining_size(scope, location, grid, declared);
    return range_of_size(scope, first, size);
}

// An element's domain cannot be read here if it depends on the element's index.
static Domain *element_domain(TypeInst array) {
    for (uint32_t i = 0; array.domain && i < array.type->count; i++) {
        if (array.domain->indices[i].is_binding) return NULL;
    }
    return array.domain ? array.domain->element : NULL;
}

static Expr *read_array(const Scope *scope, const Json *json, TypeInst declared) {
    const Type *type = declared.type;
    if (json->kind != JSON_ARRAY) fail_mismatch(scope, json, type);
    Grid grid = read_grid(scope, json, type->count);
    TypeInst element = {type->element, element_domain(declared)};
    Expr *elements = read_elements(scope, json->location, grid, element);
    if (type->count == 1 && !declared_index_set(declared, 0)) return elements;
    ExprList arguments = make_list(scope, type->count + 1);
    for (uint32_t i = 0; i < type->count; i++) {
        arguments.items[i] = index_set_for(scope, json->location, grid, declared, i);
    }
    arguments.items[type->count] = elements;
    Text name = {0};
    text_append_format(&name, "array%ud", type->count);
    Expr *array = call_library(scope, json->location, keep_text(scope->checker, &name),
                               arguments.count, arguments.items);
    return retyped(scope, array, type_par(scope->types, type));
}

Expr *check_json(const Scope *scope, const Json *json, TypeInst declared) {
    const Type *type = declared.type;
    if (json->kind == JSON_NULL) {
        if (type->is_opt) return make_absent(scope, json->location, type);
        if (type->is_var) return make_node(scope, EXPR_ANONYMOUS, json->location, type);
        fail_mismatch(scope, json, type);
    }
    if (type->kind == TYPE_ARRAY) return read_array(scope, json, declared);
    if (type->kind == TYPE_SET) return read_set(scope, json, type);
    if (type_is_structure(type)) return read_structure(scope, json, declared);
    return read_scalar(scope, json, type);
}
