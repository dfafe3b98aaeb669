#include "frontend/flatten/temporaries.h"

#include "frontend/flatten/linear_value.h"

enum {
    LEAST_WORTH_RELEASING = 1 << 10,
    USE_ACROSS_BLOCKS = 1 << 20, // assumed, where the arena has moved on to another block
};

static size_t own_size(Value value) {
    switch (value.kind) {
    case VALUE_SET: return value.count * sizeof(Range);
    case VALUE_FLOAT_SET: return value.count * sizeof(FloatRange);
    case VALUE_STRING: return value.count;
    case VALUE_ARRAY: return value.array->integers ? value.array->count * sizeof(int64_t) : 0;
    case VALUE_LINEAR: return value.linear->count * sizeof(Term);
    case VALUE_FLOAT_LINEAR: return value.float_linear->count * sizeof(FloatTerm);
    case VALUE_VAR_OPT: return own_size(value.optional->value);
    default: return 0;
    }
}

// Takes the size of a copy from the budget. Returns false as soon as that runs out.
static bool fits_in(Value value, size_t *budget) {
    if (value.kind == VALUE_ARRAY && value.array->is_lasting) return true;
    size_t count;
    const Value *parts = value_parts(value, &count);
    size_t size = own_size(value) + count * sizeof(Value);
    if (size > *budget) return false;
    *budget -= size;
    for (size_t i = 0; i < count; i++) {
        if (value_is_boxed(parts[i]) && !fits_in(parts[i], budget)) return false;
    }
    return true;
}

Value release_all_but_boxed(Evaluator *evaluator, ArenaMark mark, Value kept) {
    Arena *arena = &evaluator->arena;
    size_t used =
        arena->block == mark.block ? (size_t)(arena->next - mark.next) : USE_ACROSS_BLOCKS;
    size_t budget = used / 2;
    if (used < LEAST_WORTH_RELEASING || !fits_in(kept, &budget)) return kept;
    ArenaMark siding_mark = arena_mark(&evaluator->siding);
    kept = value_copy(&evaluator->siding, kept);
    arena_release(arena, mark);
    kept = value_copy(arena, kept);
    arena_release(&evaluator->siding, siding_mark);
    return kept;
}
