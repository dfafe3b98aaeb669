#include "frontend/build/bounds.h"

Wide saturating_product(Wide left, Wide right) {
    if (left == (int64_t)left && right == (int64_t)right) {
        Wide product = left * right;
        if (wide_magnitude(product) < WIDE_INFINITY) return product;
    }
    if (left == 0 || right == 0) return 0;
    if (wide_magnitude(left) < WIDE_INFINITY / wide_magnitude(right)) return left * right;
    return (left < 0) == (right < 0) ? WIDE_INFINITY : -WIDE_INFINITY;
}

Bounds bounds_product(Bounds left, Bounds right) {
    Bounds product = EMPTY_BOUNDS;
    product = bounds_including(product, saturating_product(left.lower, right.lower));
    product = bounds_including(product, saturating_product(left.lower, right.upper));
    product = bounds_including(product, saturating_product(left.upper, right.lower));
    return bounds_including(product, saturating_product(left.upper, right.upper));
}

// Saturating downwards keeps an upper bound valid, and infinity absorbs what is added to it.
static Wide upper_sum(Wide left, Wide right) {
    if (left >= WIDE_INFINITY || right >= WIDE_INFINITY) return WIDE_INFINITY;
    Wide sum = left + right;
    if (sum < -WIDE_INFINITY) return -WIDE_INFINITY;
    return sum > WIDE_INFINITY ? WIDE_INFINITY : sum;
}

Bounds bounds_sum(Bounds left, Bounds right) {
    return (Bounds){-upper_sum(-left.lower, -right.lower), upper_sum(left.upper, right.upper)};
}

void builder_overflow(Builder *builder) {
    builder->error = "integer overflow: the values of a variable expression must lie within "
                     "-2^61..2^61, and its coefficients must fit in 64 bits";
}

Operand build_within(Builder *builder, Bounds bounds) {
    if (bounds.lower > INTEGER_LIMIT || bounds.upper < -INTEGER_LIMIT) {
        builder_overflow(builder);
        return OPERAND_TRUE;
    }
    int64_t lower = clamp_wide(bounds.lower, -INTEGER_LIMIT, INTEGER_LIMIT);
    int64_t upper = clamp_wide(bounds.upper, -INTEGER_LIMIT, INTEGER_LIMIT);
    if (bounds.lower == bounds.upper) return model_constant(builder->model, lower);
    Operand result = model_new_integer(builder->model, lower, upper);
    Variable *variable = model_variable(builder->model, result);
    if (bounds_magnitude(bounds) == INTEGER_LIMIT) variable->clipping = CLIPPED_NEVER;
    if ((bounds.upper > INTEGER_LIMIT && lower > 0 && is_near_integer_limit(lower)) ||
        (bounds.lower < -INTEGER_LIMIT && upper < 0 && is_near_integer_limit(upper)))
        variable->clipping = CLIPPED_UNSEEN;
    return result;
}
