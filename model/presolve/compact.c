// The last step: copies the variables that are still in use, and the constraints, to a new model.
// Arrays that constraints share stay shared.
#include <assert.h>

#include "model/edit.h"
#include "model/invariants.h"
#include "model/presolve/passes.h"

// Sharing a shorter array is not worth looking it up.
enum { SHORTEST_SHARED_ARRAY = 8 };

typedef struct {
    Model *source, *target;
    IndexVec *images;
    PairMap arrays; // from a type, an old start and a count to the new start
} Compaction;

static void mark_used(void *images, Operand *operand) {
    ((IndexVec *)images)->items[operand_variable(*operand)] = 0;
}

static void renumber(void *context, Operand *operand) {
    Compaction *compaction = context;
    uint32_t image = compaction->images->items[operand_variable(*operand)];
    if (image == NO_IMAGE) {
        assert(model_is_fixed(compaction->source, *operand) &&
               "only a fixed variable that is in use has no image");
        *operand = model_constant(compaction->target, model_lower(compaction->source, *operand));
    } else {
        operand->code = operand_of(image).code | operand_is_negated(*operand);
    }
}

// Any value will do, but "unbounded" is not a value to print.
static int64_t plain_value(const Model *model, Operand operand) {
    if (model_lower(model, operand) > -INTEGER_LIMIT) return model_lower(model, operand);
    return model_domain_contains(model, operand, 0) ? 0 : model_upper(model, operand);
}

static void copy_variable(Compaction *compaction, Operand operand) {
    Model *target = compaction->target;
    const Variable *variable = model_variable(compaction->source, operand);
    Operand image = operand_of((uint32_t)target->variables.count);
    compaction->images->items[operand_variable(operand)] = operand_variable(image);
    VEC_PUSH(&target->variables, *variable);
    if (variable->domain == 0) return;
    Range storage;
    model_variable(target, image)->domain = 0;
    model_restrict_to(target, image, model_domain(compaction->source, operand, &storage));
}

static void copy_variables(Compaction *compaction, Postsolve *postsolve, bool keeps_outputs) {
    Model *source = compaction->source;
    IndexVec *images = compaction->images;
    VEC_RESIZE(&postsolve->leftovers, source->variables.count);
    while (images->count < source->variables.count) VEC_PUSH(images, NO_IMAGE);
    for (size_t i = 0; i < source->constraints.count; i++) {
        constraint_visit_variables(source, &source->constraints.items[i], mark_used, images);
    }
    strategy_visit_operands(&source->strategy, mark_used, images);
    for (size_t i = 0; keeps_outputs && i < source->outputs.count; i++) {
        mark_used(images, &source->outputs.items[i]);
    }
    for (uint32_t i = 0; i < source->variables.count; i++) {
        Operand operand = operand_of(i);
        if (model_is_float(source, operand) ||
            (images->items[i] != NO_IMAGE && !model_is_fixed(source, operand))) {
            copy_variable(compaction, operand);
        } else {
            images->items[i] = NO_IMAGE;
            postsolve->leftovers.items[i].integer = plain_value(source, operand);
        }
    }
}

// Appends the array to its pool in the new model, and returns where it starts.
static size_t append_array(Compaction *compaction, char type, Argument array) {
    Model *target = compaction->target;
    switch (type) {
    case 'I':
        VEC_APPEND(&target->integers, array.integers, array.count);
        return target->integers.count - array.count;
    case 'F':
        VEC_APPEND(&target->reals, array.reals, array.count);
        return target->reals.count - array.count;
    case 'S':
        VEC_APPEND(&target->ranges, array.ranges, array.count);
        return target->ranges.count - array.count;
    default: break;
    }
    size_t start = target->operands.count;
    VEC_APPEND(&target->operands, array.operands, array.count);
    for (size_t i = start; i < target->operands.count; i++)
        renumber(compaction, &target->operands.items[i]);
    return start;
}

static uint32_t copy_array(Compaction *compaction, char type, StoredArgument stored, Argument array,
                           bool may_be_shared) {
    if (!may_be_shared || array.count < SHORTEST_SHARED_ARRAY) {
        return (uint32_t)append_array(compaction, type, array);
    }
    uint32_t start = pair_map_get(&compaction->arrays, (uint32_t)type, stored.integer);
    if (start != PAIR_MAP_ABSENT) return start;
    start = (uint32_t)append_array(compaction, type, array);
    pair_map_put(&compaction->arrays, (uint32_t)type, stored.integer, start);
    return start;
}

static void copy_constraint(Compaction *compaction, Constraint constraint) {
    Model *target = compaction->target;
    Argument arguments[MOST_ARGUMENTS];
    uint32_t count = model_arguments(compaction->source, &constraint, arguments);
    const StoredArgument *old_stored =
        compaction->source->arguments.items + constraint.first_argument;
    const char *signature = kind_signature(constraint.kind);
    bool may_share = !kind_is_logic(constraint.kind) && !kind_is_linear(constraint.kind);
    constraint.first_argument = (uint32_t)target->arguments.count;
    renumber(compaction, &constraint.enforcer);
    VEC_PUSH(&target->constraints, constraint);
    for (uint32_t i = 0; i < count; i++) {
        StoredArgument stored = old_stored[i];
        if (signature[i] == 'v' || signature[i] == 'b') renumber(compaction, &stored.operand);
        if (signature[i] < 'a') {
            stored.stretch.start =
                copy_array(compaction, signature[i], stored, arguments[i], may_share);
        }
        VEC_PUSH(&target->arguments, stored);
    }
}

static void copy_outputs(Compaction *compaction) {
    for (size_t i = 0; i < compaction->source->outputs.count; i++) {
        Operand output = compaction->source->outputs.items[i];
        if (compaction->images->items[operand_variable(output)] == NO_IMAGE) continue;
        renumber(compaction, &output);
        VEC_PUSH(&compaction->target->outputs, output);
    }
}

void compact(Model *source, bool keeps_outputs, Postsolve *postsolve, Model *compacted) {
    Compaction compaction = {source, compacted, &postsolve->images, {0}};
    model_init(compacted);
    compacted->inconsistent = source->inconsistent;
    if (source->inconsistent) source->constraints.count = 0;
    compacted->origins.count = 0;
    VEC_APPEND(&compacted->origins, source->origins.items, source->origins.count);
    copy_variables(&compaction, postsolve, keeps_outputs);
    for (size_t i = 0; i < source->constraints.count; i++) {
        copy_constraint(&compaction, source->constraints.items[i]);
    }
    model_copy_strategy(compacted, &source->strategy);
    strategy_visit_operands(&compacted->strategy, renumber, &compaction);
    copy_outputs(&compaction);
    assert(model_is_well_formed(compacted) && "presolve writes valid constraints");
    pair_map_free(&compaction.arrays);
}
