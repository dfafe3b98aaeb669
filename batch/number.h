// An objective or a bound. Integers stay exact over all 64 bits. A zeroed number is unknown.
#ifndef BATCH_NUMBER_H
#define BATCH_NUMBER_H

#include "base/json.h"

typedef struct {
    bool is_known, is_float;
    int64_t integer;
    double real; // also of an integer
} Number;

Number number_of_integer(int64_t value);
// Unknown for a null pointer, and for a value that is no number.
Number number_of_json(const Json *value);
// Reads the number at the start of the text. `end`, if not null, is told where it stops.
Number number_parse(const char *text, const char **end);
// Negative, zero or positive. Floats that differ by less than a millionth are equal.
int number_compare(Number left, Number right);
void number_append(Text *text, Number number, const char *if_unknown);

#endif
