#include "frontend/flatten/origins.h"

#include "frontend/flatten/names.h"

static size_t size_of(const Model *model) {
    return model->variables.count + model->constraints.count;
}

// Charges the time since the last change to the place in hand, and takes up another.
static void turn_to_place(PlaceTimes *times, uint32_t place) {
    double now = clock_seconds();
    if (times->current > 0) times->places.items[times->current - 1].seconds += now - times->since;
    times->current = place;
    times->since = now;
}

static void time_location(const Evaluator *evaluator, Location location) {
    PlaceTimes *times = evaluator->options.times;
    if (location.source == 0 || source_at(evaluator->options.sources, location.source)->is_library)
        return;
    if (pair_map_get(&times->numbers, location.source, location.offset) == PAIR_MAP_ABSENT) {
        VEC_PUSH(&times->places, (PlaceTime){location, 0});
        pair_map_put(&times->numbers, location.source, location.offset,
                     (uint32_t)times->places.count);
    }
    turn_to_place(times, pair_map_get(&times->numbers, location.source, location.offset));
}

static OriginMark begin(Evaluator *evaluator, Origin origin) {
    if (evaluator->solution) return (OriginMark){0};
    Model *model = evaluator->model;
    OriginMark mark = {model_new_origin(model, origin), model->current_origin, size_of(model), 0};
    model->current_origin = mark.origin;
    if (evaluator->options.times) {
        mark.outer_place = evaluator->options.times->current;
        time_location(evaluator, origin.location);
    }
    return mark;
}

OriginMark origin_begin_item(Evaluator *evaluator, Location location, const char *name) {
    return begin(evaluator, (Origin){.location = location, .name = name});
}

OriginMark origin_begin_step(Evaluator *evaluator, const Step *step) {
    if (evaluator->solution) return (OriginMark){0};
    bool has_value = step->index && step->index->kind == VALUE_INT;
    bool is_enum = has_value && step->index_type->enumeration && !is_in_library(evaluator);
    return begin(
        evaluator,
        (Origin){.parent = evaluator->model->current_origin,
                 .location = *step->location,
                 .name = step->name,
                 .has_value = has_value,
                 .value = has_value ? step->index->integer : 0,
                 .value_name = is_enum ? show_index(evaluator, &evaluator->lasting, step) : NULL});
}

void origin_end_begun(Evaluator *evaluator, const OriginMark *mark) {
    Model *model = evaluator->model;
    if (size_of(model) == mark->model_size) model->origins.count = mark->origin;
    model->current_origin = mark->outer;
    if (evaluator->options.times) turn_to_place(evaluator->options.times, mark->outer_place);
}
