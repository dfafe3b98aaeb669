// Reads a float whatever locale the embedding program has set.
#ifndef BASE_DECIMAL_H
#define BASE_DECIMAL_H

#include <stdbool.h>
#include <stddef.h>

// The bytes are a decimal or hexadecimal float as C writes it. False if it is too large.
bool decimal_parse(const char *bytes, size_t count, double *value);

#endif
