#include "frontend/build/set_segments.h"

#include "base/sort.h"

static void cut_around(Segments *segments, Range range) {
    segments->starts[segments->count++] = range.lower;
    if (range.upper < INT64_MAX) segments->starts[segments->count++] = range.upper + 1;
}

Segments segments_of(Builder *builder, const SetVariable *const *sets, size_t count) {
    size_t pieces = 0;
    for (size_t i = 0; i < count; i++) pieces += sets[i]->count + sets[i]->certain.count;
    Segments segments = {arena_allocate_raw(&builder->scratch, 2 * pieces * sizeof(int64_t)), 0};
    for (size_t i = 0; i < count; i++) {
        const SetVariable *set = sets[i];
        for (size_t j = 0; j < set->certain.count; j++)
            cut_around(&segments, set->certain.ranges[j]);
        for (size_t j = 0; j < set->count; j++) {
            cut_around(&segments, (Range){set->values[j], set->values[j]});
        }
    }
    segments.count = sort_distinct_integers(segments.starts, segments.count);
    return segments;
}
