#include "frontend/flatten/float_values.h"

Decimal value_decimal(Value value) {
    if (value.kind != VALUE_FLOAT)
        return isfinite(value_as_real(value)) ? decimal_new(value.integer, 0) : UNKNOWN_DECIMAL;
    double meant = value_meant_float(value);
    if (value.tail_digits == 0) return decimal_of(meant);
    return decimal_add(decimal_near(meant, EXACT_DIGITS),
                       decimal_new(value.tail_digits, value.tail_exponent));
}

Value value_with_decimal(Blur *blur, Value value, Decimal exact) {
    double meant = value_meant_float(value);
    if (exact.is_unknown || decimal_is_zero(decimal_subtract(exact, decimal_of(meant))))
        return value;
    double nearest = decimal_to_float(exact);
    if (decimal_is_zero(decimal_subtract(exact, decimal_of(nearest))))
        return value_float_meaning(value.real, nearest);
    blur_note_long_constant(blur, exact);
    Decimal tail = decimal_subtract(exact, decimal_near(meant, EXACT_DIGITS));
    if (wide_magnitude(tail.digits) > INT16_MAX || magnitude(tail.exponent) > INT8_MAX)
        return value;
    value.tail_digits = (int16_t)tail.digits;
    value.tail_exponent = (int8_t)tail.exponent;
    return value;
}

Value value_of_float_literal(Blur *blur, double number, bool is_computed) {
    Value value = value_float(number);
    if (!decimal_of(number).is_unknown) return value;
    Real reading = real_of(number);
    bool is_fraction = !reading.is_rounded && (is_computed || (double)reading.value == number);
    if (is_fraction || number == rint(number)) return value;
    return value_with_decimal(blur, value, decimal_as_written(number));
}
