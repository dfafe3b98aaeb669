// A place in the input: a span of bytes in one of the numbered source files. Lines and columns are
// worked out only when a message needs them.
#ifndef BASE_LOCATION_H
#define BASE_LOCATION_H

#include <stdint.h>

typedef struct {
    uint32_t source; // zero means nowhere
    uint32_t offset, length;
} Location;

#endif
