#include "model/model.h"

#include <assert.h>

#include "base/memory.h"

void model_init(Model *model) {
    *model = (Model){0};
    model_new_origin(model, (Origin){0});
    Operand truth = model_new_boolean(model);
    model_restrict(model, truth, 1, 1);
}

void model_free(Model *model) {
    VEC_FREE(&model->variables);
    VEC_FREE(&model->constraints);
    VEC_FREE(&model->strategy.objectives);
    VEC_FREE(&model->strategy.hints);
    VEC_FREE(&model->strategy.relaxed);
    VEC_FREE(&model->outputs);
    VEC_FREE(&model->arguments);
    VEC_FREE(&model->operands);
    VEC_FREE(&model->integers);
    VEC_FREE(&model->reals);
    VEC_FREE(&model->ranges);
    VEC_FREE(&model->domains);
    VEC_FREE(&model->origins);
    pair_map_free(&model->constants);
    VEC_FREE(&model->exact.words);
    pair_map_free(&model->exact.places);
    pair_map_free(&model->exact.ends);
    arena_free(&model->arena);
}

uint32_t model_new_origin(Model *model, Origin origin) {
    assert((model->origins.count == 0 || origin.parent < model->origins.count) &&
           "origins form a tree");
    VEC_PUSH(&model->origins, origin);
    return (uint32_t)model->origins.count - 1;
}

// A pool of any item type.
typedef struct {
    const void *items;
    size_t count, item_size;
} Pool;

#define POOL_OF(vec) ((Pool){(vec).items, (vec).count, sizeof *(vec).items})

static Pool pool_for(const Model *model, char type) {
    switch (type) {
    case 'I': return POOL_OF(model->integers);
    case 'F': return POOL_OF(model->reals);
    case 'S': return POOL_OF(model->ranges);
    default: return POOL_OF(model->operands);
    }
}

static bool is_array(char type) {
    return type < 'a';
}

// Stores a scalar, or an array that is in its pool already. Returns false for any other array.
static bool store_in_place(const Model *model, char type, Argument argument,
                           StoredArgument *stored) {
    if (!is_array(type)) {
        if (type == 'v' || type == 'b') *stored = (StoredArgument){.operand = argument.operand};
        if (type == 'i') stored->integer = argument.integer;
        if (type == 'f') stored->real = argument.real;
        return true;
    }
    Pool pool = pool_for(model, type);
    size_t distance = (uintptr_t)argument.integers - (uintptr_t)pool.items;
    bool shared = distance < pool.count * pool.item_size;
    stored->stretch.start = shared ? (uint32_t)(distance / pool.item_size) : 0;
    stored->stretch.count = argument.count;
    return shared || argument.count == 0;
}

static uint32_t copy_to_pool(Model *model, char type, Argument argument) {
    size_t start = pool_for(model, type).count;
    if (start + argument.count > UINT32_MAX) memory_exhausted();
    switch (type) {
    case 'I': VEC_APPEND(&model->integers, argument.integers, argument.count); break;
    case 'F': VEC_APPEND(&model->reals, argument.reals, argument.count); break;
    case 'S': VEC_APPEND(&model->ranges, argument.ranges, argument.count); break;
    default: VEC_APPEND(&model->operands, argument.operands, argument.count); break;
    }
    return (uint32_t)start;
}

// Shared arrays are recognised first, because copying another may move their pool.
static void store_arguments(Model *model, const char *signature, const Argument *arguments) {
    VEC_RESERVE(&model->arguments, model->arguments.count + MOST_ARGUMENTS);
    StoredArgument *stored = model->arguments.items + model->arguments.count;
    unsigned to_copy = 0;
    unsigned count = 0;
    for (; signature[count]; count++) {
        if (!store_in_place(model, signature[count], arguments[count], &stored[count])) {
            to_copy |= 1U << count;
        }
    }
    for (unsigned i = 0; i < count; i++) {
        if (to_copy >> i & 1U)
            stored[i].stretch.start = copy_to_pool(model, signature[i], arguments[i]);
    }
    model->arguments.count += count;
}

uint32_t model_add_reified(Model *model, Kind kind, const Argument *arguments,
                           Reification reification, Operand enforcer) {
    assert(reification == REIFY_ALWAYS || kind_is_reifiable(kind));
    assert((reification != REIFY_ALWAYS || operand_equals(enforcer, OPERAND_TRUE)) &&
           "a constraint that always holds has no enforcer");
    if (model->arguments.count > UINT32_MAX - MOST_ARGUMENTS) memory_exhausted();
    Constraint constraint = {.kind = (uint8_t)kind,
                             .reification = (uint8_t)reification,
                             .enforcer = enforcer,
                             .origin = model->current_origin,
                             .first_argument = (uint32_t)model->arguments.count};
    store_arguments(model, kind_signature(kind), arguments);
    VEC_PUSH(&model->constraints, constraint);
    return (uint32_t)model->constraints.count - 1;
}

uint32_t model_add(Model *model, Kind kind, const Argument *arguments) {
    return model_add_reified(model, kind, arguments, REIFY_ALWAYS, OPERAND_TRUE);
}

static Argument unpack(const Model *model, char type, StoredArgument stored) {
    if (type == 'v' || type == 'b') return argument_operand(stored.operand);
    if (type == 'i') return argument_integer(stored.integer);
    if (type == 'f') return argument_real(stored.real);
    uint32_t start = stored.stretch.start;
    uint32_t count = stored.stretch.count;
    if (count == 0) return argument_operands(NULL, 0);
    switch (type) {
    case 'I': return argument_integers(model->integers.items + start, count);
    case 'F': return argument_reals(model->reals.items + start, count);
    case 'S': return argument_set((IntSet){model->ranges.items + start, count});
    default: return argument_operands(model->operands.items + start, count);
    }
}

uint32_t model_arguments(const Model *model, const Constraint *constraint,
                         Argument arguments[MOST_ARGUMENTS]) {
    const char *signature = kind_signature(constraint->kind);
    const StoredArgument *stored = model->arguments.items + constraint->first_argument;
    uint32_t count = 0;
    for (; signature[count]; count++) {
        arguments[count] = unpack(model, signature[count], stored[count]);
    }
    return count;
}

void model_pass_on_encoding(Model *model, Constraint source, size_t count) {
    assert(count <= model->constraints.count && "the newest constraints exist");
    for (size_t i = model->constraints.count - count; i < model->constraints.count; i++)
        model->constraints.items[i].encoding = source.encoding;
}
