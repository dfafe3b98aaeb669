#include "frontend/flatten/domains.h"

#include <assert.h>
#include <inttypes.h>

#include "frontend/flatten/bindings.h"
#include "frontend/flatten/comparisons.h"
#include "frontend/flatten/conditions.h"
#include "frontend/flatten/declarations.h"
#include "frontend/flatten/evaluate.h"
#include "frontend/flatten/float_values.h"
#include "frontend/flatten/members.h"
#include "frontend/flatten/memo.h"
#include "frontend/flatten/operands.h"
#include "frontend/flatten/scans.h"
#include "frontend/flatten/set_operations.h"

// A part of a declaration's type-inst.
typedef struct {
    const Declaration *declaration;
    const Type *type;
    const Domain *domain; // may be null
    Value allowed;        // `domain->values` once evaluated, which an array's items share
    const Array *array;   // of which this is the item at `position`, or null
    size_t position;
} Place;

static Place place_within(const Place *place, const Type *type, const Domain *domain) {
    return (Place){.declaration = place->declaration, .type = type, .domain = domain};
}

static Place place_of_field(const Place *place, uint32_t position) {
    const Domain *domain = place->domain;
    return place_within(place, place->type->parts[position],
                        domain && domain->fields ? domain->fields[position] : NULL);
}

// Unset if the domain names no values. It may be undefined.
static Value allowed_values(Evaluator *evaluator, Place *place) {
    if (place->allowed.kind == VALUE_UNSET && place->domain && place->domain->values) {
        place->allowed = evaluate(evaluator, place->domain->values);
    }
    return place->allowed;
}

static bool is_domain_left_out(Evaluator *evaluator, const Place *place) {
    if (LIKELY(!evaluator->options.members)) return false;
    const Declaration *declaration = place->declaration;
    const Type *type = place->type;
    bool is_item = place->array && declaration->type->element == type;
    return declaration->is_global && !declaration->is_library &&
           (is_item || declaration->type == type) && type->is_var &&
           (type->kind == TYPE_INT || type->kind == TYPE_FLOAT) && place->domain &&
           place->domain->values &&
           !keeps_domain(evaluator, declaration, place->array, place->position);
}

// Index sets --------------------------------------------------------------------------------------

// Returns false if it is undefined.
static bool evaluate_index_set(Evaluator *evaluator, const Expr *expr, Range *index_set) {
    Value set = evaluate(evaluator, expr);
    if (value_is_undefined(set)) return false;
    if (set.count > 1) {
        raise_error_at(evaluator, expr->location, ERROR_EVALUATION,
                       "an index set must be contiguous");
    }
    *index_set = set.count == 0 ? (Range){1, 0} : set.ranges[0];
    return true;
}

// For array[i in S] of ..., whose items each have a domain of their own.
static void bind_indices(Evaluator *evaluator, const Domain *domain, const Array *array,
                         size_t position, Place *item) {
    for (uint32_t d = array->dimension_count; d-- > 0;) {
        size_t size = range_size(array->index_sets[d]);
        assert(size > 0 && "the array has an item");
        int64_t index = array->index_sets[d].lower + (int64_t)(position % size);
        position /= size;
        if (!domain->indices[d].is_binding) continue;
        evaluator->frame[domain->indices[d].slot] = value_int(index);
        item->allowed.kind = VALUE_UNSET;
    }
}

static bool binds_indices(const Place *place) {
    for (uint32_t d = 0; d < place->type->count; d++) {
        if (place->domain->indices[d].is_binding) return true;
    }
    return false;
}

// Checking ----------------------------------------------------------------------------------------

static Value conform_at(Evaluator *evaluator, Place *place, Value value);

static Value outside_domain(Evaluator *evaluator, const Place *place, Value value) {
    const Declaration *declaration = place->declaration;
    const char *name = declaration->name ? declaration->name : "_";
    if (value.kind == VALUE_INT && !place->type->enumeration) {
        return undefined_at(evaluator, declaration->location,
                            "the value %" PRId64 " is out of range for '%s'", value.integer, name);
    }
    return undefined_at(evaluator, declaration->location, "a value is out of range for '%s'", name);
}

static bool conform_cardinality(Evaluator *evaluator, const Expr *expr, Value set) {
    Value wanted = evaluate(evaluator, expr);
    if (value_is_undefined(wanted)) return false;
    Value size = set_cardinality(evaluator, set);
    Context context = evaluator->context;
    return require(evaluator, wanted.kind == VALUE_SET || wanted.kind == VALUE_VAR_SET
                                  ? set_contains(evaluator, wanted, size, context)
                                  : compare_values(evaluator, size, RELATION_EQ, wanted, context));
}

static Value conform_leaf(Evaluator *evaluator, Place *place, Value value) {
    const Expr *cardinality = place->domain->cardinality;
    if (cardinality && !conform_cardinality(evaluator, cardinality, value)) {
        return outside_domain(evaluator, place, value);
    }
    Value allowed = allowed_values(evaluator, place);
    if (allowed.kind == VALUE_UNSET || is_domain_left_out(evaluator, place)) return value;
    if (value_is_undefined(allowed)) return allowed;
    Operand present = presence_of(evaluator, value);
    if (is_false(present)) return value;
    Context context = is_true(present) ? evaluator->context : context_reified(evaluator->context);
    bool is_par = !place->type->is_var && value_is_fixed(value) && value_is_fixed(allowed);
    Operand is_inside = place->type->kind == TYPE_SET
                            ? set_is_subset(evaluator, value, allowed, context)
                        : is_par ? set_contains_parameter(evaluator, allowed, value)
                                 : set_contains(evaluator, allowed, content_of(value), context);
    if (is_true(is_inside) || require_under(evaluator, present, is_inside)) return value;
    return outside_domain(evaluator, place, value);
}

static bool index_set_fits(Range declared, Range actual) {
    if (range_size(actual) == 0) return declared.upper < declared.lower;
    return declared.lower == actual.lower && declared.upper == actual.upper;
}

static _Noreturn void fail_as_mismatch(Evaluator *evaluator, const Place *place, Range declared,
                                       Range actual) {
    const char *name = place->declaration->name;
    raise_error_at(evaluator, place->declaration->location, ERROR_EVALUATION,
                   "index set mismatch: '%s' is declared with %" PRId64 "..%" PRId64
                   " but is given %" PRId64 "..%" PRId64,
                   name ? name : "_", declared.lower, declared.upper, actual.lower, actual.upper);
}

// An empty array takes the declared index sets, if those leave it empty.
static Value conform_index_sets(Evaluator *evaluator, const Place *place, const Array *array) {
    uint32_t count = array->dimension_count;
    Range *declared = arena_copy(&evaluator->arena, array->index_sets, count, sizeof(Range));
    bool is_declared_empty = false;
    for (uint32_t d = 0; d < count; d++) {
        const IndexDomain *index = &place->domain->indices[d];
        const Expr *set = index->set;
        if (index->is_endless && declared[d].lower != index->start)
            declared[d] =
                (Range){index->start, range_size(declared[d]) > 0 ? INT64_MAX : index->start - 1};
        if (set && !evaluate_index_set(evaluator, set, &declared[d])) return value_undefined();
        if (set && range_size(declared[d]) == 0) is_declared_empty = true;
    }
    if (place->domain->is_list) declared[0] = (Range){1, (int64_t)array->count};
    if (array->count == 0 && is_declared_empty) {
        return value_array(array_reshaped(&evaluator->arena, array, declared, count));
    }
    for (uint32_t d = 0; d < count; d++) {
        if (!index_set_fits(declared[d], array->index_sets[d])) {
            fail_as_mismatch(evaluator, place, declared[d], array->index_sets[d]);
        }
    }
    return value_array(array);
}

static bool conform_items(Evaluator *evaluator, const Place *place, const Array *array) {
    Place item = place_within(place, place->type->element, place->domain->element);
    bool is_binding = binds_indices(place);
    for (size_t i = 0; i < array->count; i++) {
        if (is_binding) bind_indices(evaluator, place->domain, array, i, &item);
        Value value = array_item(array, i);
        item.array = array;
        item.position = i;
        if (value.kind == VALUE_INT && item.allowed.kind == VALUE_SET &&
            int_set_contains(value_as_set(item.allowed), value.integer)) {
            continue;
        }
        if (value_is_undefined(conform_at(evaluator, &item, value))) return false;
    }
    return true;
}

// Joins what the domain allows to the hash. Returns false if that is not simply told.
static bool join_domain(Evaluator *evaluator, const Type *type, const Domain *domain,
                        Residue *hash) {
    if (!domain) return true;
    if (domain->indices || domain->cardinality) return false;
    for (uint32_t i = 0; domain->fields && i < type->count; i++) {
        if (!join_domain(evaluator, type->parts[i], domain->fields[i], hash)) return false;
    }
    if (!domain->values) return true;
    Value allowed = evaluate(evaluator, domain->values);
    if (value_is_undefined(allowed)) return false;
    *hash = residue_joined(*hash, fingerprint_of(&evaluator->fingerprinter, allowed));
    return true;
}

static bool conform_items_once(Evaluator *evaluator, const Place *place, const Array *array) {
    const Domain *domain = place->domain->element;
    if (!note_scan(array) || evaluator->options.members || binds_indices(place))
        return conform_items(evaluator, place, array);
    Residue check = residue_hashed(fingerprint_of(&evaluator->fingerprinter, value_array(array)),
                                   (uintptr_t)domain);
    if (!join_domain(evaluator, place->type->element, domain, &check))
        return conform_items(evaluator, place, array);
    Outcome outcome;
    if (recall(evaluator, check, evaluator->context, &outcome))
        return require(evaluator, outcome.defined);
    size_t first_condition = evaluator->conditions.count;
    if (!conform_items(evaluator, place, array)) return false;
    outcome = (Outcome){value_absent(), gather_conditions(evaluator, first_condition)};
    remember(evaluator, check, evaluator->context, outcome);
    return true;
}

static Value conform_array(Evaluator *evaluator, const Place *place, const Array *array) {
    Value result = conform_index_sets(evaluator, place, array);
    if (value_is_undefined(result) || !place->domain->element) return result;
    return conform_items_once(evaluator, place, array) ? result : value_undefined();
}

static Value conform_at(Evaluator *evaluator, Place *place, Value value) {
    if (!place->domain || value.kind == VALUE_ABSENT) return value;
    if (value.kind == VALUE_ARRAY) return conform_array(evaluator, place, value.array);
    if (value.kind != VALUE_TUPLE) return conform_leaf(evaluator, place, value);
    for (uint32_t i = 0; i < value.count; i++) {
        Place field = place_of_field(place, i);
        if (value_is_undefined(conform_at(evaluator, &field, value.fields[i]))) {
            return value_undefined();
        }
    }
    return value;
}

Value conform(Evaluator *evaluator, const Declaration *declaration, Value value) {
    Place place = {declaration, declaration->type, .domain = declaration->domain};
    return conform_at(evaluator, &place, value);
}

// New variables -----------------------------------------------------------------------------------

static Value new_at(Evaluator *evaluator, Place *place);

static Value new_set(Evaluator *evaluator, const Place *place, Value universe) {
    if (universe.kind == VALUE_UNSET) {
        raise_error_at(evaluator, place->declaration->location, ERROR_FLATTENING,
                       "the set variable '%s' needs a finite set of possible members",
                       place->declaration->name);
    }
    const SetVariable *set = build_set_variable(&evaluator->builder, value_as_set(universe));
    check_builder(evaluator, &place->declaration->location);
    return value_of_set(evaluator, set);
}

static bool is_infinity(const Expr *end) {
    return (end->kind == EXPR_UNARY ? end->operation.right : end)->kind == EXPR_INFINITY;
}

// The largest integer stands for infinity too, so only the word says that there is no bound.
static bool spells_out_infinite_ends(const Place *place, IntSet domain) {
    const Expr *range = place->domain ? place->domain->values : NULL;
    return range && range->kind == EXPR_BINARY && range->operation.op == OP_RANGE &&
           (int_set_lower(domain) > -INTEGER_INFINITY || is_infinity(range->operation.left)) &&
           (int_set_upper(domain) < INTEGER_INFINITY || is_infinity(range->operation.right));
}

static Clipping clipping_of(const Place *place, IntSet domain) {
    if (int_set_lower(domain) >= -INTEGER_LIMIT && int_set_upper(domain) <= INTEGER_LIMIT)
        return CLIPPED_NEVER;
    for (size_t i = 0; i < 2 * domain.count; i++) {
        int64_t end = i % 2 ? domain.ranges[i / 2].upper : domain.ranges[i / 2].lower;
        if (is_near_integer_limit(end) && wide_magnitude(end) < INTEGER_INFINITY)
            return CLIPPED_UNSEEN;
    }
    return spells_out_infinite_ends(place, domain) ? CLIPPED_OPEN : CLIPPED_FAR;
}

static Value new_integer(Evaluator *evaluator, const Place *place, Value allowed) {
    Model *model = evaluator->model;
    if (allowed.kind == VALUE_UNSET) {
        return value_of_integer(evaluator, model_new_integer(model, -INTEGER_LIMIT, INTEGER_LIMIT));
    }
    IntSet domain = value_as_set(allowed);
    int64_t lower = int_set_lower(domain);
    int64_t upper = int_set_upper(domain);
    if ((lower < -INTEGER_LIMIT && lower > -INTEGER_INFINITY) ||
        (upper > INTEGER_LIMIT && upper < INTEGER_INFINITY)) {
        raise_error_at(evaluator, place->declaration->location, ERROR_ARITHMETIC,
                       "integer overflow: the domain of '%s' reaches beyond 2^61",
                       place->declaration->name);
    }
    Operand variable = domain.count == 1 ? model_new_integer(model, lower, upper)
                                         : model_new_integer_in(model, domain);
    if (!model_has_bounds(model, variable))
        model_variable(model, variable)->clipping = (uint8_t)clipping_of(place, domain);
    return value_of_integer(evaluator, variable);
}

static Value new_float(Evaluator *evaluator, Value allowed) {
    if (allowed.kind == VALUE_UNSET) {
        return value_of_float(evaluator, model_new_float(evaluator->model, -INFINITY, INFINITY));
    }
    if (allowed.kind == VALUE_SET) allowed = float_set_of(evaluator, allowed);
    ExactRange hull = {
        value_exact(evaluator, float_range_end(allowed.float_ranges[0], false)),
        value_exact(evaluator, float_range_end(allowed.float_ranges[allowed.count - 1], true))};
    Operand variable = model_new_exact_float(evaluator->model, hull);
    Value value = value_of_float(evaluator, variable);
    if (allowed.count > 1) set_contains(evaluator, allowed, value, CONTEXT_ROOT);
    return value;
}

static Value new_boolean(Evaluator *evaluator, Value allowed) {
    if (allowed.kind == VALUE_SET && int_set_size(value_as_set(allowed)) == 1) {
        return value_bool(allowed.ranges[0].lower != 0);
    }
    return value_of_literal(model_new_boolean(evaluator->model));
}

static Value new_content(Evaluator *evaluator, const Place *place, Value allowed) {
    switch (place->type->kind) {
    case TYPE_BOOL: return new_boolean(evaluator, allowed);
    case TYPE_FLOAT: return new_float(evaluator, allowed);
    case TYPE_SET: return new_set(evaluator, place, allowed);
    default: return new_integer(evaluator, place, allowed);
    }
}

// Where no variable can be made, as in an output item, a domain of one integer still has a value.
static Value only_value(Evaluator *evaluator, const Place *place, Value allowed) {
    if (place->type->kind == TYPE_INT && allowed.kind == VALUE_SET &&
        int_set_size(value_as_set(allowed)) == 1) {
        return value_int(allowed.ranges[0].lower);
    }
    raise_error_at(evaluator, place->declaration->location, ERROR_EVALUATION, "'%s' has no value",
                   place->declaration->name);
}

static void count_free_variable(Evaluator *evaluator) {
    const Step *call = innermost_call(evaluator);
    if (call && !call->function->library_file)
        binding_of_function(evaluator, call->function)->makes_variables = true;
    evaluator->free_variable_count++;
}

static Value new_leaf(Evaluator *evaluator, Place *place) {
    const Type *type = place->type;
    Value allowed = allowed_values(evaluator, place);
    if (value_is_undefined(allowed)) return allowed;
    if (is_domain_left_out(evaluator, place)) allowed = (Value){0};
    const Enum *enumeration = (type->kind == TYPE_SET ? type->element : type)->enumeration;
    if (allowed.kind == VALUE_UNSET && enumeration) {
        allowed = global_value(evaluator, enumeration->values);
    }
    if (evaluator->solution || !type->is_var) return only_value(evaluator, place, allowed);
    if (allowed.kind != VALUE_UNSET && allowed.count == 0 && type->kind != TYPE_SET) {
        if (type->is_opt) return value_absent();
        return undefined_at(evaluator, place->declaration->location, "the domain of '%s' is empty",
                            place->declaration->name);
    }
    Value value = new_content(evaluator, place, allowed);
    if (type->is_opt) {
        Optional optional = {model_new_boolean(evaluator->model), .owns_value = true, value};
        value = value_of_optional(&evaluator->arena, optional);
    }
    if (value_is_variable(value)) count_free_variable(evaluator);
    const Expr *cardinality = place->domain ? place->domain->cardinality : NULL;
    if (!cardinality || conform_cardinality(evaluator, cardinality, value)) return value;
    return outside_domain(evaluator, place, value);
}

// Null if an index set is undefined.
static Array *new_shape(Evaluator *evaluator, const Place *place) {
    const Declaration *declaration = place->declaration;
    uint32_t count = place->type->count;
    Range *index_sets = ARENA_ARRAY(&evaluator->arena, Range, count);
    Wide size = 1;
    for (uint32_t d = 0; d < count; d++) {
        const Expr *set = place->domain ? place->domain->indices[d].set : NULL;
        if (!set) {
            raise_error_at(evaluator, declaration->location, ERROR_EVALUATION,
                           "'%s' has neither a value nor its index sets", declaration->name);
        }
        if (!evaluate_index_set(evaluator, set, &index_sets[d])) return NULL;
        size = clamp_wide(size * (Wide)range_size(index_sets[d]), 0, INT64_MAX);
    }
    if (size > INT32_MAX / 2) {
        raise_error_at(evaluator, declaration->location, ERROR_EVALUATION,
                       "'%s' is too large: a model has room for about a billion variables",
                       declaration->name);
    }
    Array *items = array_of_values(&evaluator->arena, (size_t)size);
    return array_reshaped(&evaluator->arena, items, index_sets, count);
}

static Value new_array(Evaluator *evaluator, const Place *place) {
    Array *array = new_shape(evaluator, place);
    if (!array) return value_undefined();
    assert(place->domain && "it gave the index sets");
    Place item = place_within(place, place->type->element, place->domain->element);
    bool is_binding = binds_indices(place);
    for (size_t i = 0; i < array->count; i++) {
        poll_stop(evaluator);
        if (is_binding) bind_indices(evaluator, place->domain, array, i, &item);
        item.array = array;
        item.position = i;
        array->values[i] = new_at(evaluator, &item);
        if (value_is_undefined(array->values[i])) return value_undefined();
    }
    return value_array(array);
}

static Value new_at(Evaluator *evaluator, Place *place) {
    if (place->type->kind == TYPE_ARRAY) return new_array(evaluator, place);
    if (!type_is_structure(place->type)) return new_leaf(evaluator, place);
    Value *fields = new_values(evaluator, place->type->count);
    for (uint32_t i = 0; i < place->type->count; i++) {
        Place field = place_of_field(place, i);
        fields[i] = new_at(evaluator, &field);
        if (value_is_undefined(fields[i])) return fields[i];
    }
    return value_tuple(fields, place->type->count);
}

Value new_variables(Evaluator *evaluator, const Declaration *declaration) {
    Place place = {declaration, declaration->type, .domain = declaration->domain};
    return new_at(evaluator, &place);
}

Value new_anonymous_variable(Evaluator *evaluator, const Expr *expr) {
    Declaration declaration = {.name = "_", .location = expr->location};
    Place place = {.declaration = &declaration, .type = expr->type};
    if (expr->type->kind == TYPE_SET) place.allowed = evaluator->anonymous_universe;
    return new_at(evaluator, &place);
}
