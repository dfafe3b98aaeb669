#include "frontend/flatten/origins.h"

static size_t size_of(const Model *model) {
    return model->variables.count + model->constraints.count;
}

static OriginMark begin(Evaluator *evaluator, Origin origin) {
    if (evaluator->solution) return (OriginMark){0};
    Model *model = evaluator->model;
    OriginMark mark = {model_new_origin(model, origin), model->current_origin, size_of(model)};
    model->current_origin = mark.origin;
    return mark;
}

OriginMark origin_begin_item(Evaluator *evaluator, Location location, const char *name) {
    return begin(evaluator, (Origin){.location = location, .name = name});
}

OriginMark origin_begin_step(Evaluator *evaluator, const Step *step) {
    bool has_value = step->index && step->index->kind == VALUE_INT;
    return begin(evaluator, (Origin){.parent = evaluator->model->current_origin,
                                     .location = *step->location,
                                     .name = step->name,
                                     .has_value = has_value,
                                     .value = has_value ? step->index->integer : 0});
}

void origin_end_begun(Evaluator *evaluator, const OriginMark *mark) {
    Model *model = evaluator->model;
    if (size_of(model) == mark->model_size) model->origins.count = mark->origin;
    model->current_origin = mark->outer;
}
