#include "frontend/flatten/reflection.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "frontend/flatten/access.h"
#include "frontend/flatten/annotations.h"
#include "frontend/flatten/coercions.h"
#include "frontend/flatten/conditions.h"
#include "frontend/flatten/declarations.h"
#include "frontend/flatten/float_values.h"
#include "frontend/flatten/operands.h"
#include "frontend/flatten/set_operations.h"

static const Type *parameter_type(const Call *call) {
    return call->expr->call.function->parameters[0]->type;
}

// Bounds and domains ------------------------------------------------------------------------------

static Value bound_of(Evaluator *evaluator, Value value, bool is_upper) {
    value = content_of(value);
    if (!value_is_variable(value)) return value;
    if (value.kind == VALUE_VAR_SET) {
        return value_set((is_upper ? set_upper_bound : set_lower_bound)(
            evaluator->model, value.var_set, &evaluator->arena));
    }
    if (value_is_float(value)) {
        ExactRange bounds = real_bounds(evaluator, value);
        return value_of_exact(evaluator, is_upper ? bounds.upper : bounds.lower);
    }
    Range bounds = integer_bounds(evaluator, value);
    int64_t bound = is_upper ? bounds.upper : bounds.lower;
    return value.kind == VALUE_VAR_BOOL ? value_bool(bound != 0) : value_int(bound);
}

// Any value bounds what is absent, or an array with no items.
static Value or_zero(Value bound, const Type *type) {
    return bound.kind == VALUE_ABSENT ? zero_of_type(type) : bound;
}

static Value bounds_of(const Call *call, bool is_upper) {
    Value value = call->arguments[0];
    const Type *type = call->expr->type;
    if (value.kind != VALUE_ARRAY) return or_zero(bound_of(call->evaluator, value, is_upper), type);
    Value *bounds;
    Value result = value_with_parts(call->arena, value, &bounds);
    for (size_t i = 0; i < value.array->count; i++) {
        bounds[i] =
            or_zero(bound_of(call->evaluator, array_item(value.array, i), is_upper), type->element);
    }
    return result;
}

static Value lower_bound(const Call *call) {
    return bounds_of(call, false);
}

static Value upper_bound(const Call *call) {
    return bounds_of(call, true);
}

static Value outermost_bound(const Call *call, bool is_upper) {
    const Array *array = call->arguments[0].array;
    if (array->count == 0 && call->expr->type->kind != TYPE_SET &&
        !is_in_library(call->evaluator)) {
        call_fail(call, "an empty array has no %s bound", is_upper ? "upper" : "lower");
    }
    Value outermost = value_absent();
    for (size_t i = 0; i < array->count; i++) {
        Value bound = bound_of(call->evaluator, array_item(array, i), is_upper);
        if (bound.kind == VALUE_ABSENT) continue;
        if (bound.kind == VALUE_SET && outermost.kind == VALUE_SET) {
            outermost = set_operation(call->evaluator, is_upper ? OP_UNION : OP_INTERSECT,
                                      outermost, bound);
        } else if (outermost.kind == VALUE_ABSENT ||
                   (value_compare(bound, outermost) > 0) == is_upper) {
            outermost = bound;
        }
    }
    return or_zero(outermost, call->expr->type);
}

static Value array_lower_bound(const Call *call) {
    return outermost_bound(call, false);
}

static Value array_upper_bound(const Call *call) {
    return outermost_bound(call, true);
}

static IntSet domain_of(Evaluator *evaluator, Value value) {
    value = content_of(value);
    if (value.kind == VALUE_ABSENT) return (IntSet){0};
    Range bounds = integer_bounds(evaluator, value);
    if (value.kind != VALUE_VAR_INT || !model_has_holes(evaluator->model, value.operand)) {
        return int_set_of_range(&evaluator->arena, bounds.lower, bounds.upper);
    }
    Range storage;
    IntSet domain = model_domain(evaluator->model, value.operand, &storage);
    Range *ranges = ARENA_ARRAY(&evaluator->arena, Range, domain.count);
    for (size_t i = 0; i < domain.count; i++) {
        ranges[i].lower = i == 0 ? bounds.lower : domain.ranges[i].lower + value.integer;
        ranges[i].upper =
            i + 1 == domain.count ? bounds.upper : domain.ranges[i].upper + value.integer;
    }
    return (IntSet){ranges, domain.count};
}

static Value domain(const Call *call) {
    return value_set(domain_of(call->evaluator, call->arguments[0]));
}

// By halves, so that many different domains cost n log n.
static IntSet union_of_domains(Evaluator *evaluator, const Array *array, size_t first, size_t end) {
    if (end == first) return (IntSet){0};
    if (end == first + 1) return domain_of(evaluator, array_item(array, first));
    size_t middle = first + (end - first) / 2;
    IntSet front = union_of_domains(evaluator, array, first, middle);
    return int_set_union(&evaluator->arena, front, union_of_domains(evaluator, array, middle, end));
}

static Value array_domain(const Call *call) {
    const Array *array = call->arguments[0].array;
    return value_set(union_of_domains(call->evaluator, array, 0, array->count));
}

static Value has_bounds(const Call *call) {
    Value value = content_of(call->arguments[0]);
    if (value.kind == VALUE_ABSENT) return value_bool(true);
    return value_bool(isfinite(value_as_real(bound_of(call->evaluator, value, false))) &&
                      isfinite(value_as_real(bound_of(call->evaluator, value, true))));
}

// Fixedness ---------------------------------------------------------------------------------------

static Value is_fixed(const Call *call) {
    return value_bool(is_settled(call->evaluator, call->arguments[0]));
}

static Value fix(const Call *call) {
    Value value = call->arguments[0];
    if (call->evaluator->solution || value_is_fixed(value)) return value;
    if (!is_settled(call->evaluator, value)) call_fail(call, "the argument of fix is not fixed");
    return settled_throughout(call->evaluator, value);
}

static Value is_same(const Call *call) {
    Evaluator *evaluator = call->evaluator;
    Value left = settled_throughout(evaluator, call->arguments[0]);
    Value right = settled_throughout(evaluator, call->arguments[1]);
    return value_bool(residue_equals(fingerprint_of(&evaluator->fingerprinter, left),
                                     fingerprint_of(&evaluator->fingerprinter, right)));
}

// Optional values ---------------------------------------------------------------------------------

static Value occurs(const Call *call) {
    return value_of_literal(presence_of(call->evaluator, call->arguments[0]));
}

static Value absent(const Call *call) {
    return value_of_literal(operand_negate(presence_of(call->evaluator, call->arguments[0])));
}

// On a variable it is total, and means nothing while that is absent.
static Value deopt(const Call *call) {
    Value value = call->arguments[0];
    if (value.kind != VALUE_ABSENT) return content_of(value);
    if (parameter_type(call)->is_var) return zero_of_type(parameter_type(call));
    return call_undefined(call, "deopt of an absent value");
}

static Value content_or_zero(const Call *call) {
    return integer_or_zero(call->evaluator, call->arguments[0]);
}

// Conversions -------------------------------------------------------------------------------------

static Value convert(const Call *call) {
    return coerce_value(call->evaluator, call->arguments[0], parameter_type(call),
                        call->expr->type);
}

static Value enum_of(const Call *call) {
    const Enum *enumeration = call->expr->type->element->enumeration;
    if (enumeration) return global_value(call->evaluator, enumeration->values);
    return value_set(int_set_of_range(call->arena, -INTEGER_INFINITY, INTEGER_INFINITY));
}

static bool require_members(Evaluator *evaluator, Value members, Value value) {
    if (value.kind == VALUE_ARRAY) {
        for (size_t i = 0; i < value.array->count; i++) {
            if (!require_members(evaluator, members, array_item(value.array, i))) return false;
        }
        return true;
    }
    Operand present = presence_of(evaluator, value);
    if (is_false(present)) return true;
    Context context = is_true(present) ? evaluator->context : context_reified(evaluator->context);
    bool is_set = value.kind == VALUE_SET || value.kind == VALUE_VAR_SET;
    return require_under(evaluator, present,
                         is_set ? set_is_subset(evaluator, value, members, context)
                                : set_contains(evaluator, members, content_of(value), context));
}

// The set only names the enum, so any of that enum's values will do.
static Value to_enum(const Call *call) {
    Value members = call->arguments[0], value = call->arguments[1];
    if (require_members(call->evaluator, members, value)) return value;
    return call_undefined(call, "the value is outside the range of its enum");
}

static Value slice(const Call *call) {
    const Array *array = call->arguments[0].array;
    const Array *index_sets = call->arguments[1].array;
    if (index_sets->count != array->dimension_count) {
        call_fail(call, "a slice needs one index set for each dimension");
    }
    Value part = slice_array(call->evaluator, call->expr, array, index_sets->values);
    if (value_is_undefined(part)) return part;
    Range positions = {1, (int64_t)part.array->count};
    return value_array(array_reshaped(call->arena, part.array, &positions, 1));
}

// The evaluator's own state -----------------------------------------------------------------------

static Value add_annotation(const Call *call) {
    attach(call->evaluator, call->arguments[0], call->arguments[1]);
    return value_bool(true);
}

static Value has_annotation(const Call *call) {
    return value_bool(is_attached(call->evaluator, call->arguments[0], call->arguments[1]));
}

static Value is_in_root_context(const Call *call) {
    const Step *step = innermost_call(call->evaluator);
    return value_bool(!step || step->context == CONTEXT_ROOT);
}

static Value is_debugging(const Call *call) {
    return value_bool(call->evaluator->options.debug);
}

static Value logged_text(const Call *call) {
    const Text *log = &call->evaluator->log;
    return value_copy(call->arena, value_string(text_string(log), log->count));
}

static Value checker_output(const Call *call) {
    const char *text = call->evaluator->checker_output;
    return text ? value_string(text, strlen(text)) : value_string("", 0);
}

// The absolute path of the file that makes the call.
static Value file_path(const Call *call) {
    const Sources *sources = call->evaluator->options.sources;
    const char *name = sources ? source_at(sources, call->expr->location.source)->name : "";
    Text *path = call_text(call);
    char folder[PATH_MAX];
    if (name[0] != '/' && getcwd(folder, sizeof folder)) text_append_format(path, "%s/", folder);
    text_append(path, name);
    return value_copy(call->arena, value_string(text_string(path), path->count));
}

static const Builtin DOMAIN_ROWS[] = {
    {"lb", NULL, lower_bound},
    {"ub", NULL, upper_bound},
    {"lb_array", NULL, array_lower_bound},
    {"ub_array", NULL, array_upper_bound},
    {"dom", NULL, domain},
    {"dom_array", NULL, array_domain},
    {"has_bounds", NULL, has_bounds},
    {"is_fixed", NULL, is_fixed},
    {"fix", NULL, fix},
    {"is_same", NULL, is_same},
};

BuiltinTable domain_reflection_table(void) {
    return (BuiltinTable){DOMAIN_ROWS, COUNT_OF(DOMAIN_ROWS)};
}

static const Builtin ROWS[] = {
    {"occurs", NULL, occurs},
    {"absent", NULL, absent},
    {"deopt", NULL, deopt},
    {"lazuli_content_or_zero", NULL, content_or_zero},
    {"bool2int", NULL, convert},
    {"bool2float", NULL, convert},
    {"int2float", NULL, convert},
    {"enum_of", NULL, enum_of},
    {"to_enum", NULL, to_enum},
    {"lazuli_slice", NULL, slice},
    {"annotate", NULL, add_annotation},
    {"has_ann", NULL, has_annotation},
    {"mzn_in_root_context", NULL, is_in_root_context},
    {"lazuli_is_debugging", NULL, is_debugging},
    {"showCheckerOutput", NULL, checker_output},
    {"file_path", NULL, file_path},
    {"logstream_to_string", NULL, logged_text},
};

BuiltinTable reflection_table(void) {
    return (BuiltinTable){ROWS, COUNT_OF(ROWS)};
}
