// Spots the decimal commas of other locales, for messages.
#ifndef BASE_DECIMAL_H
#define BASE_DECIMAL_H

#include <stdbool.h>
#include <stddef.h>

// Words to end a syntax error at this offset: empty, unless it is at or after the comma of `1,5`.
const char *decimal_comma_advice(const char *text, size_t offset);
// Whether a list of whole numbers is spaced like `[1,5, 2, 3,25]`.
bool seems_to_list_decimal_commas(const char *bytes, size_t count);

#endif
