#include "frontend/build/sharing.h"

#include <assert.h>
#include <string.h>

#include "base/hash.h"
#include "frontend/build/logic.h"

// A longer array is hashed by this many samples, since the same one may come again and again.
enum { HASHED_WORDS = 4096 };

static size_t item_size(char type) {
    if (type == 'V' || type == 'B') return sizeof(Operand);
    return type == 'S' ? sizeof(Range) : sizeof(int64_t);
}

static uint64_t hash_array(uint64_t hash, char type, Argument items) {
    size_t size = items.count * item_size(type);
    size_t words = size / sizeof(uint64_t);
    size_t step = words <= HASHED_WORDS ? 1 : (words / HASHED_WORDS) | 1U;
    const char *bytes = (const char *)items.operands;
    for (size_t i = 0; i < words; i += step) {
        uint64_t word = 0;
        memcpy(&word, bytes + i * sizeof word, sizeof word);
        hash = hash_combine(hash, word);
    }
    if (size % sizeof(uint64_t) != 0)
        hash = hash_combine(hash, items.operands[items.count - 1].code);
    return hash_combine(hash, items.count);
}

static bool same_array(char type, Argument left, Argument right) {
    if (left.count != right.count) return false;
    if (left.count == 0 || left.operands == right.operands) return true;
    return memcmp(left.operands, right.operands, left.count * item_size(type)) == 0;
}

Argument stretch_argument(const Model *model, Stretch stretch) {
    if (stretch.count == 0) return argument_operands(NULL, 0);
    if (stretch.type == 'I') {
        return argument_integers(model->integers.items + stretch.start, stretch.count);
    }
    return argument_operands(model->operands.items + stretch.start, stretch.count);
}

static Stretch append_to_pool(Model *model, char type, Argument items) {
    size_t start = type == 'I' ? model->integers.count : model->operands.count;
    if (start + items.count > UINT32_MAX) memory_exhausted();
    if (type == 'I') {
        VEC_APPEND(&model->integers, items.integers, items.count);
    } else {
        VEC_APPEND(&model->operands, items.operands, items.count);
    }
    return (Stretch){(uint32_t)start, items.count, type};
}

Stretch share_array(Builder *builder, char type, Argument items) {
    uint64_t hash = hash_array((uint64_t)type, type, items);
    IndexSearch search = index_search(hash);
    for (uint32_t entry; index_next(&builder->arrays, &search, &entry);) {
        Stretch known = builder->stretches.items[entry];
        if (known.type != type) continue;
        if (same_array(type, stretch_argument(builder->model, known), items)) return known;
    }
    index_add(&builder->arrays, hash, (uint32_t)builder->stretches.count);
    Stretch stretch = append_to_pool(builder->model, type, items);
    VEC_PUSH(&builder->stretches, stretch);
    return stretch;
}

// The first arguments of a constraint, by which it is looked up.
typedef struct {
    Kind kind;
    const Argument *arguments;
    size_t count;
} Key;

static bool is_array(char type) {
    return type < 'a';
}

static uint64_t scalar_bits(char type, Argument argument) {
    return type == 'v' || type == 'b' ? argument.operand.code : (uint64_t)argument.integer;
}

// One from share_array is known by its place, and need not be read.
static uint64_t hash_array_argument(const Model *model, uint64_t hash, char type, Argument items) {
    bool is_integers = type == 'I';
    const void *pool = is_integers ? (const void *)model->integers.items : model->operands.items;
    size_t pool_size = is_integers ? model->integers.count * sizeof(int64_t)
                                   : model->operands.count * sizeof(Operand);
    size_t offset = (uintptr_t)items.operands - (uintptr_t)pool;
    return offset < pool_size ? hash_combine(hash, offset) : hash_array(hash, type, items);
}

static uint64_t hash_key(const Model *model, Key key) {
    const char *signature = kind_signature(key.kind);
    uint64_t hash = key.kind;
    for (size_t i = 0; i < key.count; i++) {
        hash = is_array(signature[i])
                   ? hash_array_argument(model, hash, signature[i], key.arguments[i])
                   : hash_combine(hash, scalar_bits(signature[i], key.arguments[i]));
    }
    return hash;
}

static bool has_key(const Model *model, const Constraint *constraint, Key key) {
    if (constraint->kind != key.kind) return false;
    const char *signature = kind_signature(key.kind);
    Argument stored[MOST_ARGUMENTS];
    model_arguments(model, constraint, stored);
    for (size_t i = 0; i < key.count; i++) {
        char type = signature[i];
        bool same = is_array(type)
                        ? same_array(type, stored[i], key.arguments[i])
                        : scalar_bits(type, stored[i]) == scalar_bits(type, key.arguments[i]);
        if (!same) return false;
    }
    return true;
}

static Constraint *find_constraint(const Builder *builder, Key key, uint64_t hash) {
    IndexSearch search = index_search(hash);
    for (uint32_t entry; index_next(&builder->constraints, &search, &entry);) {
        Constraint *constraint = &builder->model->constraints.items[entry];
        if (has_key(builder->model, constraint, key)) return constraint;
    }
    return NULL;
}

static size_t result_position(Kind kind) {
    return strlen(kind_signature(kind)) - 1;
}

bool application_find(Builder *builder, Application *application, Operand *result) {
    Key key = {application->kind, application->arguments, result_position(application->kind)};
    application->hash = hash_key(builder->model, key);
    const Constraint *known = find_constraint(builder, key, application->hash);
    if (!known) return false;
    *result = builder->model->arguments.items[known->first_argument + key.count].operand;
    return true;
}

Operand application_add(Builder *builder, Application *application, Operand result) {
    application->arguments[result_position(application->kind)] = argument_operand(result);
    uint32_t constraint = model_add(builder->model, application->kind, application->arguments);
    index_add(&builder->constraints, application->hash, constraint);
    return result;
}

Operand share_relation(Builder *builder, Kind kind, const Argument *arguments, Context context) {
    assert(!context_is_posted(context));
    Key key = {kind, arguments, strlen(kind_signature(kind))};
    uint64_t hash = hash_key(builder->model, key);
    Reification needed = context == CONTEXT_POSITIVE ? REIFY_IMPLIED : REIFY_EQUIVALENT;
    Constraint *known = find_constraint(builder, key, hash);
    if (known) {
        if (needed == REIFY_EQUIVALENT) known->reification = REIFY_EQUIVALENT;
        return build_literal(builder, known->enforcer, context);
    }
    Operand literal = model_new_boolean(builder->model);
    uint32_t constraint = model_add_reified(builder->model, kind, arguments, needed, literal);
    index_add(&builder->constraints, hash, constraint);
    return literal;
}
