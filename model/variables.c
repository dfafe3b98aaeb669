// The flat model's variables and their domains.
#include "model/model.h"

#include <assert.h>

#include "base/arithmetic.h"
#include "base/memory.h"

static Operand new_variable(Model *model, VariableType type, Number lower, Number upper) {
    if (model->variables.count >= INT32_MAX) memory_exhausted();
    Variable variable = {.lower = lower,
                         .upper = upper,
                         .origin = model->current_origin,
                         .type = (uint8_t)type,
                         .introduced = true};
    VEC_PUSH(&model->variables, variable);
    return operand_of((uint32_t)model->variables.count - 1);
}

static bool fail(Model *model) {
    model->inconsistent = true;
    return false;
}

Operand model_new_boolean(Model *model) {
    return new_variable(model, VARIABLE_BOOLEAN, (Number){.integer = 0}, (Number){.integer = 1});
}

Operand model_new_integer(Model *model, int64_t lower, int64_t upper) {
    lower = greatest(lower, -INTEGER_LIMIT);
    upper = least(upper, INTEGER_LIMIT);
    if (lower > upper) {
        fail(model);
        lower = upper = 0;
    }
    return new_variable(model, VARIABLE_INTEGER, (Number){.integer = lower},
                        (Number){.integer = upper});
}

Operand model_new_integer_in(Model *model, IntSet domain) {
    Operand operand = model_new_integer(model, -INTEGER_LIMIT, INTEGER_LIMIT);
    if (!model_restrict_to(model, operand, domain)) model_restrict(model, operand, 0, 0);
    return operand;
}

Operand model_new_float(Model *model, double lower, double upper) {
    if (lower > upper) {
        fail(model);
        lower = upper = 0;
    }
    return new_variable(model, VARIABLE_FLOAT, (Number){.real = lower}, (Number){.real = upper});
}

static Operand constant_of(Model *model, VariableType type, Number value) {
    uint32_t known = pair_map_get(&model->constants, type, value.integer);
    if (known != PAIR_MAP_ABSENT) return (Operand){known};
    Operand constant = new_variable(model, type, value, value);
    pair_map_put(&model->constants, type, value.integer, constant.code);
    return constant;
}

Operand model_constant(Model *model, int64_t value) {
    assert(value >= -INTEGER_LIMIT && value <= INTEGER_LIMIT);
    if (value == 0) return OPERAND_FALSE;
    if (value == 1) return OPERAND_TRUE;
    return constant_of(model, VARIABLE_INTEGER, (Number){.integer = value});
}

Operand model_float_constant(Model *model, double value) {
    return constant_of(model, VARIABLE_FLOAT, (Number){.real = value});
}

IntSet model_domain(const Model *model, Operand operand, Range *storage) {
    const Variable *variable = model_variable(model, operand);
    if (variable->domain != 0) return model->domains.items[variable->domain - 1];
    *storage = (Range){model_lower(model, operand), model_upper(model, operand)};
    return (IntSet){storage, 1};
}

uint64_t model_domain_size(const Model *model, Operand operand) {
    Range storage;
    return int_set_size(model_domain(model, operand, &storage));
}

bool model_domain_contains(const Model *model, Operand operand, int64_t value) {
    if (value < model_lower(model, operand) || value > model_upper(model, operand)) return false;
    Range storage;
    return !model_has_holes(model, operand) ||
           int_set_contains(model_domain(model, operand, &storage), value);
}

static void set_bounds(Model *model, Operand operand, int64_t lower, int64_t upper) {
    assert(lower <= upper && "no domain is ever empty");
    assert(!model_is_float(model, operand) && "only integers have integer bounds");
    Variable *variable = model_variable(model, operand);
    bool negated = operand_is_negated(operand);
    variable->lower.integer = negated ? 1 - upper : lower;
    variable->upper.integer = negated ? 1 - lower : upper;
    variable->domain = 0;
}

// Neighbouring variables usually have the same holes, and then share one copy.
static uint32_t keep_domain(Model *model, IntSet domain) {
    if (model->domains.count == 0 || !int_set_equals(VEC_LAST(&model->domains), domain)) {
        VEC_PUSH(&model->domains, int_set_copy(&model->arena, domain));
    }
    return (uint32_t)model->domains.count;
}

static bool replace_domain(Model *model, Operand operand, IntSet domain) {
    if (domain.count == 0) return fail(model);
    assert(int_set_lower(domain) >= model_lower(model, operand) &&
           int_set_upper(domain) <= model_upper(model, operand) && "domains only shrink");
    assert((domain.count == 1 || !operand_is_negated(operand)) &&
           "a negated operand is a Boolean, which has no holes");
    set_bounds(model, operand, int_set_lower(domain), int_set_upper(domain));
    if (domain.count > 1) model_variable(model, operand)->domain = keep_domain(model, domain);
    return true;
}

typedef IntSet SetOperation(Arena *arena, IntSet left, IntSet right);

static bool combine_domain(Model *model, Operand operand, SetOperation *operation, IntSet other) {
    Range storage;
    Arena scratch = {0};
    IntSet domain = operation(&scratch, model_domain(model, operand, &storage), other);
    bool consistent = replace_domain(model, operand, domain);
    arena_free(&scratch);
    return consistent;
}

bool model_has_bounds(const Model *model, Operand operand) {
    return model_lower(model, operand) > -INTEGER_LIMIT &&
           model_upper(model, operand) < INTEGER_LIMIT;
}

static bool can_be_open(const Model *model, Operand operand) {
    const Variable *variable = model_variable(model, operand);
    return variable->type == VARIABLE_INTEGER && variable->clipping != CLIPPED_NEVER &&
           !model_is_fixed(model, operand);
}

bool model_is_open_below(const Model *model, Operand operand) {
    return can_be_open(model, operand) && model_lower(model, operand) == -INTEGER_LIMIT;
}

bool model_is_open_above(const Model *model, Operand operand) {
    return can_be_open(model, operand) && model_upper(model, operand) == INTEGER_LIMIT;
}

bool model_is_open(const Model *model, Operand operand) {
    return model_is_open_below(model, operand) || model_is_open_above(model, operand);
}

void model_note_split(Model *model, Operand operand, Wide value) {
    if (is_near_integer_limit(value) &&
        (value > 0 ? model_is_open_above(model, operand) : model_is_open_below(model, operand)))
        model_variable(model, operand)->clipping = CLIPPED_UNSEEN;
}

static void note_spared_values(Model *model, Operand operand, IntSet allowed) {
    bool above = model_is_open_above(model, operand) && int_set_upper(allowed) > INTEGER_LIMIT &&
                 !int_set_contains(allowed, INTEGER_LIMIT);
    bool below = model_is_open_below(model, operand) && int_set_lower(allowed) < -INTEGER_LIMIT &&
                 !int_set_contains(allowed, -INTEGER_LIMIT);
    if (above || below) model_variable(model, operand)->clipping = CLIPPED_UNSEEN;
}

bool model_restrict(Model *model, Operand operand, int64_t lower, int64_t upper) {
    if (lower <= model_lower(model, operand) && upper >= model_upper(model, operand)) return true;
    if (lower <= upper) note_spared_values(model, operand, (IntSet){&(Range){lower, upper}, 1});
    Range kept = {greatest(lower, model_lower(model, operand)),
                  least(upper, model_upper(model, operand))};
    if (kept.lower > kept.upper) return fail(model);
    if (model_has_holes(model, operand)) {
        return combine_domain(model, operand, int_set_intersection, (IntSet){&kept, 1});
    }
    set_bounds(model, operand, kept.lower, kept.upper);
    return true;
}

bool model_restrict_to(Model *model, Operand operand, IntSet allowed) {
    if (allowed.count == 0) return fail(model);
    if (allowed.count == 1) {
        return model_restrict(model, operand, int_set_lower(allowed), int_set_upper(allowed));
    }
    Range storage;
    if (int_set_is_subset(model_domain(model, operand, &storage), allowed)) return true;
    note_spared_values(model, operand, allowed);
    return combine_domain(model, operand, int_set_intersection, allowed);
}

bool model_remove_value(Model *model, Operand operand, int64_t value) {
    if (!model_domain_contains(model, operand, value)) return true;
    Range removed = {value, value};
    return combine_domain(model, operand, int_set_difference, (IntSet){&removed, 1});
}

static double real_below(int64_t value) {
    if (value == -INTEGER_LIMIT) return -INFINITY;
    double real = (double)value;
    return (int64_t)real > value ? nextafter(real, -INFINITY) : real;
}

Interval integer_bounds_as_reals(int64_t lower, int64_t upper) {
    return (Interval){real_below(lower), 0.0 - real_below(-upper)};
}

Interval model_real_bounds(const Model *model, Operand operand) {
    const Variable *variable = model_variable(model, operand);
    if (variable->type == VARIABLE_FLOAT)
        return (Interval){variable->lower.real, variable->upper.real};
    Interval bounds =
        integer_bounds_as_reals(model_lower(model, operand), model_upper(model, operand));
    if (can_be_open(model, operand)) return bounds;
    return (Interval){fmax(bounds.lower, -(double)INTEGER_LIMIT),
                      fmin(bounds.upper, (double)INTEGER_LIMIT)};
}
