#include "model/floats/stairs.h"

#include <math.h>

// A shorter table is better as one equation, which gives the relaxation its convex hull.
enum { FEWEST_STEPS = 64 };

static double value_at(Stairs stairs, uint32_t place) {
    return model_real_bounds(stairs.model, stairs.items.at[place]).lower;
}

bool is_stairs(const Model *model, ElementArguments element) {
    Stairs stairs = {model, element.items, element.first};
    for (uint32_t i = 0; i < element.items.count; i++) {
        if (!model_is_fixed(model, element.items.at[i]) || !isfinite(value_at(stairs, i)) ||
            (i > 0 && value_at(stairs, i) < value_at(stairs, i - 1)))
            return false;
    }
    return element.items.count >= FEWEST_STEPS;
}

static uint32_t place_of(Stairs stairs, double index) {
    return (uint32_t)fmin(fmax(rint(index) - (double)stairs.first, 0), stairs.items.count - 1);
}

Operand stairs_item(Stairs stairs, double index) {
    return stairs.items.at[place_of(stairs, index)];
}

double stairs_value(Stairs stairs, double index) {
    return value_at(stairs, place_of(stairs, index));
}

static uint32_t count_below(Stairs stairs, double limit) {
    uint32_t below = 0;
    for (uint32_t end = stairs.items.count; below < end;) {
        uint32_t middle = below + (end - below) / 2;
        if (value_at(stairs, middle) < limit) {
            below = middle + 1;
        } else {
            end = middle;
        }
    }
    return below;
}

Interval stairs_preimage(Stairs stairs, Interval results) {
    int64_t first = stairs.first + count_below(stairs, results.lower);
    int64_t end = stairs.first + count_below(stairs, nextafter(results.upper, INFINITY));
    return (Interval){(double)first, (double)(end - 1)};
}

Interval stairs_offsets(Stairs stairs, Interval indices, double slope) {
    Interval offsets = {INFINITY, -INFINITY};
    uint32_t last = place_of(stairs, indices.upper);
    for (uint32_t i = place_of(stairs, indices.lower); i <= last; i++) {
        double offset = value_at(stairs, i) - slope * (double)(stairs.first + i);
        offsets = (Interval){fmin(offsets.lower, offset), fmax(offsets.upper, offset)};
    }
    return offsets;
}
