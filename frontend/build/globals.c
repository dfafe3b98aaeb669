#include "frontend/build/globals.h"

#include "frontend/build/sharing.h"

void build_global(Builder *builder, Kind kind, const Argument *arguments) {
    const char *signature = kind_signature(kind);
    Stretch stretches[MOST_ARGUMENTS] = {0};
    for (size_t i = 0; signature[i]; i++) {
        if (signature[i] == 'I') stretches[i] = share_array(builder, 'I', arguments[i]);
    }
    Argument shared[MOST_ARGUMENTS] = {0};
    for (size_t i = 0; signature[i]; i++) {
        bool is_pooled = signature[i] == 'I';
        shared[i] = is_pooled ? stretch_argument(builder->model, stretches[i]) : arguments[i];
    }
    model_add(builder->model, kind, shared);
}
