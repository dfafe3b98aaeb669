// A stretch of an array that something else owns, to be read and passed by value.
#ifndef BASE_SPAN_H
#define BASE_SPAN_H

#include <stdint.h>

#define SPAN(Type)      \
    struct {            \
        const Type *at; \
        uint32_t count; \
    }

typedef SPAN(uint32_t) IndexSpan;
typedef SPAN(int64_t) IntegerSpan;
typedef SPAN(double) RealSpan;

#endif
