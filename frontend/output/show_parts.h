// What the files of this folder share while they print one value.
#ifndef FRONTEND_OUTPUT_SHOW_PARTS_H
#define FRONTEND_OUTPUT_SHOW_PARTS_H

#include "frontend/output/show.h"

typedef struct {
    const Call *call;
    Text *text;
    ShowStyle style;
} Printer;

static inline const Type *element_type(const Type *type) {
    return type ? type->element : NULL;
}

// Of an array's index, or of a field.
static inline const Type *part_type(const Type *type, size_t position) {
    return type && position < type->count ? type->parts[position] : NULL;
}

void print_value(const Printer *printer, Value value, const Type *type);
// As a number, a Boolean or an enum's member, as the type says.
void print_integer(const Printer *printer, int64_t value, const Type *type);
void print_float(const Printer *printer, double value);
void print_members(const Printer *printer, IntSet set, const Type *member, const char *separator);
void print_int_set(const Printer *printer, IntSet set, const Type *member);
void print_float_set(const Printer *printer, const FloatRange *ranges, size_t count);

#endif
