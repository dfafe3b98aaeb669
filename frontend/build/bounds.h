// Interval arithmetic for the bounds of integer results. It saturates at an infinity so far beyond
// INTEGER_LIMIT that a quotient of it is still beyond.
#ifndef FRONTEND_BUILD_BOUNDS_H
#define FRONTEND_BUILD_BOUNDS_H

#include "base/arithmetic.h"
#include "frontend/build/builder.h"

#define WIDE_INFINITY ((Wide)1 << 125)

typedef struct {
    Wide lower, upper;
} Bounds;

#define EMPTY_BOUNDS ((Bounds){WIDE_INFINITY, -WIDE_INFINITY})

static inline Bounds bounds_of(const Model *model, Operand operand) {
    int64_t lower = model_lower(model, operand);
    int64_t upper = model_upper(model, operand);
    if (lower == upper) return (Bounds){lower, upper};
    return (Bounds){lower == -INTEGER_LIMIT ? -WIDE_INFINITY : lower,
                    upper == INTEGER_LIMIT ? WIDE_INFINITY : upper};
}

static inline Bounds bounds_including(Bounds bounds, Wide value) {
    return (Bounds){value < bounds.lower ? value : bounds.lower,
                    value > bounds.upper ? value : bounds.upper};
}

static inline Wide bounds_magnitude(Bounds bounds) {
    return -bounds.lower > bounds.upper ? -bounds.lower : bounds.upper;
}

Wide saturating_product(Wide left, Wide right);
Bounds bounds_product(Bounds left, Bounds right);
Bounds bounds_sum(Bounds left, Bounds right);

void builder_overflow(Builder *builder);
// A new variable, or a constant if the bounds meet. They are clipped to INTEGER_LIMIT, and it is an
// overflow if no value remains.
Operand build_within(Builder *builder, Bounds bounds);

#endif
