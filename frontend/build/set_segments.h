// Cuts the integers into segments on which each of some sets has one literal, so that an operation
// on sets is the same operation on literals, once for each segment, however large the sets are.
#ifndef FRONTEND_BUILD_SET_SEGMENTS_H
#define FRONTEND_BUILD_SET_SEGMENTS_H

#include "frontend/build/sets.h"

// A segment reaches up to the next one's start. No set has a member before the first.
typedef struct {
    int64_t *starts; // in the scratch arena
    size_t count;
} Segments;

Segments segments_of(Builder *builder, const SetVariable *const *sets, size_t count);

#endif
