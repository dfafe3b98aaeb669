#include "frontend/build/builder.h"

#include "frontend/build/bounds.h"

void builder_init(Builder *builder, Model *model) {
    *builder = (Builder){.model = model};
}

void builder_finish(Builder *builder) {
    VEC_FREE(&builder->terms);
    VEC_FREE(&builder->float_terms);
    index_free(&builder->constraints);
    index_free(&builder->arrays);
    VEC_FREE(&builder->stretches);
    pair_map_free(&builder->confined);
    pair_map_free(&builder->constant_items);
    VEC_FREE(&builder->views);
    VEC_FREE(&builder->view_of);
    arena_free(&builder->scratch);
}

void builder_free(Builder *builder) {
    builder_finish(builder);
    arena_free(&builder->arena);
}

Operand build_constant(Builder *builder, int64_t value) {
    return build_within(builder, (Bounds){value, value});
}
