#include "batch/number.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>

static const double FLOAT_TOLERANCE = 1e-6;

Number number_of_integer(int64_t value) {
    return (Number){.is_known = true, .integer = value, .real = (double)value};
}

static Number number_of_float(double value) {
    return (Number){.is_known = isfinite(value), .is_float = true, .real = value};
}

Number number_of_json(const Json *value) {
    if (value && value->kind == JSON_INTEGER) return number_of_integer(value->integer);
    return value && value->kind == JSON_FLOAT ? number_of_float(value->real) : (Number){0};
}

Number number_parse(const char *text, const char **end) {
    char *float_end;
    char *integer_end;
    double real = strtod(text, &float_end);
    errno = 0;
    int64_t integer = strtoll(text, &integer_end, 10);
    if (end) *end = float_end;
    if (float_end == text) return (Number){0};
    bool is_integer = errno == 0 && integer_end == float_end;
    return is_integer ? number_of_integer(integer) : number_of_float(real);
}

int number_compare(Number left, Number right) {
    if (!left.is_float && !right.is_float)
        return (left.integer > right.integer) - (left.integer < right.integer);
    double scale = fmax(1, fmax(fabs(left.real), fabs(right.real)));
    if (fabs(left.real - right.real) <= FLOAT_TOLERANCE * scale) return 0;
    return left.real < right.real ? -1 : 1;
}

void number_append(Text *text, Number number, const char *if_unknown) {
    if (!number.is_known) {
        text_append(text, if_unknown);
    } else if (!number.is_float) {
        text_append_integer(text, number.integer);
    } else {
        bool looks_whole = number.real == trunc(number.real) && fabs(number.real) < 1e17;
        text_append_format(text, looks_whole ? "%.1f" : "%.17g", number.real);
    }
}
