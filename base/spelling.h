// Finds the name that was probably meant.
#ifndef BASE_SPELLING_H
#define BASE_SPELLING_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    const char *wanted;
    size_t wanted_length;
    const char *best; // null until a candidate is near enough
    int64_t limit;    // a candidate must be nearer than this
} Spelling;

Spelling spelling_begin(const char *wanted);
// The name may be null.
void spelling_consider(Spelling *spelling, const char *name);

#endif
