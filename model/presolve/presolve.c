#include "model/presolve/presolve.h"

#include <string.h>

#include "model/edit.h"

struct Postsolve {
    size_t original_count;
};

void presolve(const Model *original, const PresolveOptions *options, Presolved *presolved) {
    (void)options;
    model_copy(&presolved->model, original);
    presolved->postsolve = NEW(Postsolve);
    presolved->postsolve->original_count = original->variables.count;
}

void presolved_free(Presolved *presolved) {
    model_free(&presolved->model);
    memory_free(presolved->postsolve);
}

void presolved_restore(const Presolved *presolved, const Number *solution, Number *original) {
    memcpy(original, solution, presolved->postsolve->original_count * sizeof *original);
}
